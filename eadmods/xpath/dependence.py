"""Tells which elements below its context an expression depends on, so that it need not be run where they are absent."""

from itertools import takewhile

from elementpath import XPathToken

from eadmods.xpath.sharing import first_steps
from eadmods.xpath.tokens import step_of, unfiltered

_JOINTS = ("|", "union", "(", "[", "not", "and", "or", "(integer)", "last")


def required_tags(token: XPathToken) -> frozenset[str] | None:
    """Siblings that hold no element with one of these tags all give the same result. None if that is not known."""
    steps = first_steps(token)
    if steps is not None and all(unfiltered(step).symbol != "ancestor-or-self" for step in steps):
        return frozenset()
    if token.symbol == "|" or (token.symbol == "(" and len(token) == 1):
        sides = list(map(required_tags, token))
        return None if None in sides else frozenset().union(*filter(None, sides))
    if token.symbol == "[" and token[0].symbol == "(":
        return required_tags(token[0])
    first, *rest = _steps(token)
    # A predicate on the context itself might ask anything of it.
    below = rest if first.symbol == "ancestor-or-self" else [first, *rest]
    names = [str(step.value) for step in takewhile(lambda step: step.symbol == "(name)", map(unfiltered, below))]
    return frozenset(names[-1:]) or None


def sees_only_nesting(token: XPathToken) -> bool:
    """Whether nothing matters to a path but the tags of the elements below its context, and which holds which."""
    if step := step_of(token):
        is_by_tag = step.test is not None and step.test.symbol in ("(name)", "*")
        return is_by_tag and step.axis in ("self", "child", "descendant")
    is_joint = token.symbol in _JOINTS or (token.symbol == "/" and len(token) == 2)
    return is_joint and all(map(sees_only_nesting, token))


def _steps(token: XPathToken) -> list[XPathToken]:
    return [*_steps(token[0]), token[1]] if token.symbol == "/" and len(token) == 2 else [token]
