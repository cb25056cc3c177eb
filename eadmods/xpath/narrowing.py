"""Spares the work on what cannot find anything, such as a side of a union, whose steps lxml would take all the same."""

from collections.abc import Container

from elementpath import XPathToken

from eadmods.xpath.tokens import new_token, step_of, unfiltered

_DOWNWARD_AXES = ("child", "descendant")


def narrowed(token: XPathToken, tags: Container[object]) -> XPathToken | None:
    """The path for a context below which all elements have one of these tags. None if it finds nothing there."""
    match token.symbol, len(token):
        case "|" | "union", 2:
            left, right = (narrowed(side, tags) for side in token)
            return right if left is None else left if right is None else new_token(token, "|", left, right)
        case "/", 2 if _stays_below(token[0]) and narrowed(unfiltered(token[1]), tags) is None:
            return None
        case ("/" | "[", 2) | ("(", 1):
            start = narrowed(token[0], tags)
            return None if start is None else new_token(token, token.symbol, start, *token[1:])
    step = step_of(token)
    if step and step.axis in _DOWNWARD_AXES and step.test is not None and step.test.symbol == "(name)":
        return token if step.test.value in tags else None
    return token


def without_last_predicates(token: XPathToken) -> XPathToken:
    """Where this finds nothing, the whole finds nothing either."""
    if token.symbol == "/" and len(token) == 2:
        return new_token(token, "/", token[0], unfiltered(token[1]))
    return unfiltered(token)


def _stays_below(token: XPathToken) -> bool:
    match token.symbol, len(token):
        case ("/" | "|" | "union", 2) | ("(", 1):
            return all(map(_stays_below, token))
        case "[", 2:
            return _stays_below(token[0])
    step = step_of(token)
    return bool(step and step.axis in _DOWNWARD_AXES)
