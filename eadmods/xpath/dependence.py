"""Tells which elements below its context an expression depends on, so that it need not be run where they are absent."""

from itertools import takewhile

from elementpath import XPathToken

from eadmods.xpath.sharing import first_steps
from eadmods.xpath.tokens import unfiltered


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


def _steps(token: XPathToken) -> list[XPathToken]:
    return [*_steps(token[0]), token[1]] if token.symbol == "/" and len(token) == 2 else [token]
