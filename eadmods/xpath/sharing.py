"""Tells what the units of a finding aid have in common, such as the `count(//c)` in a larger expression.

A part is shared if it has no variable from outside and leaves its context only upwards. Its value then depends on
nothing but the nodes that those first steps reach. With none of them, it is the same throughout the finding aid.
"""

from collections.abc import Iterator
from typing import NamedTuple

from elementpath import XPathToken

from eadmods.xpath.tokens import (
    UPWARD_AXES,
    free_variables,
    operands,
    step_of,
    subexpressions,
    unfiltered,
)


class SharedPart(NamedTuple):
    token: XPathToken
    first_steps: list[XPathToken]


def first_steps(token: XPathToken) -> list[XPathToken] | None:
    """The upward steps through which alone a token depends on its context. None if it does in another way."""
    is_path = token.symbol in ("/", "//")
    if (is_path and len(token) < 2) or (token.symbol == "root" and token[0].symbol == "."):
        return []
    if step := step_of(unfiltered(token)):
        return [token] if step.axis in UPWARD_AXES and not free_variables(token) else None
    if token.symbol in (".", "position", "last"):
        return None
    steps = []
    for operand in token[:1] if is_path or token.symbol == "[" else operands(token):
        if (found := first_steps(operand)) is None:
            return None
        steps += found
    return steps


def shared_parts(token: XPathToken, outer_steps: int | None = None) -> Iterator[SharedPart]:
    """Inside a shared part, only those that more units have in common."""
    steps = None if free_variables(token) else first_steps(token)
    has_path = any(part.symbol in ("/", "//") for part in subexpressions(token))
    if steps is not None and has_path and (outer_steps is None or len(steps) < outer_steps):
        yield SharedPart(token, steps)
        outer_steps = len(steps)
    for index, operand in enumerate(operands(token)):
        has_own_context = token.symbol in ("/", "//", "[") and index == len(token) - 1
        is_repeated = has_own_context or token.symbol in ("for", "some", "every")
        yield from shared_parts(operand, None if is_repeated else outer_steps)
