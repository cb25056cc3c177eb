"""Tells whether an expression can see more than the tree of a streamed document holds.

That tree has the current element and its ancestors, each with its own content, but none of the other elements that
are streamed. These and the outer elements are the frames. So it is enough to follow how far below the nearest frame
a result lies at the least: its depth.
"""

from collections.abc import Mapping
from typing import NamedTuple

from elementpath import XPathToken

from eadmods.xpath.tokens import Step, bindings, operands, step_of

_NO_NODE = 1 << 20
_NEED_NO_TEXT = {"and", "or", "not", "boolean", "exists", "empty", "count", "name", "local-name", "is", "<<", ">>"}
_PASS_NODES_ON = {"(", ",", "|", "union", "intersect", "except", "treat", "reverse"}


class Frames(NamedTuple):
    """The tags of the elements that are streamed, and of those that stand once around them."""

    streamed: frozenset[str] = frozenset()
    outer: frozenset[str] = frozenset()


class _Beyond(Exception):
    pass


def needs_whole_document(token: XPathToken, frames: Frames, depth: int, gives_text: bool) -> bool:
    try:
        return _depth(token, frames, depth, {}) == 0 and gives_text
    except _Beyond:
        return True


def _child(test: XPathToken | None, frames: Frames, depth: int) -> int:
    if depth:
        return depth + 1
    if test is None or test.symbol != "(name)" or test.value in frames.streamed:
        raise _Beyond
    return 0 if test.value in frames.outer else 1


def _descend(depth: int) -> int:
    if not depth:
        raise _Beyond
    return depth


def _after(step: Step, frames: Frames, depth: int) -> int:
    match step.axis:
        case "self":
            return depth
        case "parent":
            return max(0, depth - 1)
        case "ancestor" | "ancestor-or-self":
            return 0
        case "attribute":
            return depth + 1
        case "child":
            return _child(step.test, frames, depth)
        case "descendant" | "descendant-or-self":
            return _descend(depth)
        case "following-sibling" | "preceding-sibling":
            return _child(step.test, frames, _descend(depth) - 1)
    raise _Beyond


def _depth(token: XPathToken, frames: Frames, depth: int, variables: Mapping[str, int]) -> int:
    symbol = token.symbol
    if symbol == ".":
        return depth
    if step := step_of(token):
        return _after(step, frames, depth)
    if symbol in ("/", "//"):
        start = _depth(token[0], frames, depth, variables) if len(token) == 2 else 0
        return _depth(token[-1], frames, _descend(start) if symbol == "//" else start, variables) if len(token) else 0
    if symbol == "[":
        selected = _depth(token[0], frames, depth, variables)
        _depth(token[1], frames, selected, variables)
        return selected
    if symbol == "$":
        return variables[str(token.value)]
    if bound := bindings(token):
        for name, sequence in bound:
            variables = {**variables, name: _depth(sequence, frames, depth, variables)}
        result = _depth(token[-1], frames, depth, variables)
        return result if symbol == "for" else _NO_NODE
    depths = [_depth(operand, frames, depth, variables) for operand in operands(token)]
    if symbol == "root":
        return 0
    if symbol in _NEED_NO_TEXT:
        return _NO_NODE
    if symbol == "if":
        return min(depths[1:])
    if 0 in depths and symbol not in _PASS_NODES_ON:
        raise _Beyond  # the text of a frame includes that of its components
    return min(depths, default=_NO_NODE)
