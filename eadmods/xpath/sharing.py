"""Evaluates once what the units of a finding aid have in common, such as the `count(//c)` in a larger expression.

A part is shared if it has no variable from outside and leaves its context only upwards. Its value then depends on
nothing but the nodes that those first steps reach. With none of them, it is the same throughout the finding aid.
"""

from collections.abc import Iterator
from copy import copy
from typing import Any, NamedTuple

from elementpath import XPathToken

from eadmods.xpath.origins import Origins
from eadmods.xpath.tokens import (
    UPWARD_AXES,
    free_variables,
    operands,
    present_run,
    replace_run,
    step_of,
    subexpressions,
    unfiltered,
)

# How many values of one part are kept. Units come in document order, so few are in use at a time.
_KEPT = 64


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


def share(part: SharedPart) -> None:
    """The values are kept in `context.shared`, with the origins of their text."""
    run, steps = present_run(part.token), [present_run(step) for step in part.first_steps]

    def shared(context: Any) -> Any:
        if context.document is None:
            return list(run(context))
        known = context.shared.setdefault(shared, {})
        key = tuple(tuple(step(context)) for step in steps)
        if key not in known:
            if len(known) == _KEPT:
                del known[next(iter(known))]
            inner = copy(context)
            inner.origins = Origins()
            items = list(run(inner))
            known[key] = items, inner.origins.only(items)
        items, origins = known[key]
        context.origins.include(origins)
        return items

    replace_run(part.token, shared)
