"""Tells the expressions that select the same nodes in XPath 1.0 and 2.0. In doubt the answer is no."""

from elementpath import XPathToken

from eadmods.xpath.tokens import unfiltered

_AXES = {
    *("self", "child", "parent", "attribute", "ancestor", "ancestor-or-self", "descendant", "descendant-or-self"),
    *("following-sibling", "preceding-sibling"),
}


def is_portable(token: XPathToken) -> bool:
    match token.symbol, len(token):
        case "/" | "//", 1:
            return _is_step(token[0])
        case "/" | "//", 2:
            return is_portable(token[0]) and _is_step(token[1])
        case "|" | "(", 1 | 2:
            return all(map(is_portable, token))
        case "[", 2:
            return is_portable(token[0]) and _is_predicate(token[1])
    return _is_step(token)


def selects_elements(token: XPathToken) -> bool:
    """For a portable expression: whether its last step can select nothing but elements."""
    match token.symbol:
        case "/" | "//":
            return selects_elements(token[-1])
        case "[" | "(":
            return selects_elements(token[0])
        case "|":
            return all(map(selects_elements, token))
    return token.symbol not in ("@", "attribute", "text", ".", "..")


def may_select_text(token: XPathToken) -> bool:
    """For a portable expression."""
    match token.symbol:
        case "/" | "//" if unfiltered(token[-1]).symbol == ".":
            return token.symbol == "//" or may_select_text(token[0])
        case "/" | "//":
            return may_select_text(token[-1])
        case "[" | "(":
            return may_select_text(token[0])
        case "|":
            return any(map(may_select_text, token))
    return token.symbol == "text"


def _is_name(token: XPathToken) -> bool:
    if token.symbol == ":":
        return all(part.symbol == "(name)" for part in token)
    return token.symbol in ("(name)", "*") and not len(token)


def _is_step(token: XPathToken) -> bool:
    if token.symbol == "[":
        return _is_step(token[0]) and _is_predicate(token[1])
    if token.symbol == "@" or (token.symbol in _AXES and token.label == "axis"):
        return _is_name(token[0])
    return token.symbol in (".", "..", "text") or _is_name(token)


def _is_predicate(token: XPathToken) -> bool:
    return token.symbol in ("(integer)", "last") or _is_condition(token)


def _is_condition(token: XPathToken) -> bool:
    match token.symbol, len(token):
        case ("and" | "or", 2) | ("not" | "(", 1):
            return all(map(_is_condition, token))
        case "=" | "!=", 2:
            return all(side.symbol == "(string)" or is_portable(side) for side in token)
        case "contains" | "starts-with", 2:
            return all(map(_is_one_string, token))
    return is_portable(token)


def _is_one_string(token: XPathToken) -> bool:
    """Given several nodes, 1.0 takes the first where 2.0 fails."""
    return token.symbol in ("(string)", ".") or (token.symbol == "@" and _is_name(token[0]) and token[0].symbol != "*")
