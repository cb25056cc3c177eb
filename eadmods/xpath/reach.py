"""Tells whether an expression can see more than the tree of a streamed document holds.

That tree has the current element and its ancestors, each with its own content, but none of the other elements that
are streamed. These and the outer elements are the frames. So it is enough to follow how far below the nearest frame
a result lies at the least: its depth.
"""

from collections.abc import Mapping
from typing import NamedTuple

from elementpath import XPathToken

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.xpath.tokens import bindings

_NO_NODE = 1 << 20
_NEED_NO_TEXT = {"and", "or", "not", "boolean", "exists", "empty", "count", "name", "local-name", "is", "<<", ">>"}
_PASS_NODES_ON = {"(", ",", "|", "union", "intersect", "except"}
_READ_CONTEXT_TEXT = {"string", "normalize-space", "string-length", "number"}
_UNBOUNDED = {"following", "preceding", "id", "idref", "element-with-id"}


class Frames(NamedTuple):
    """The tags of the elements that are streamed, and of those that stand once around them."""

    streamed: frozenset[str] = frozenset()
    outer: frozenset[str] = frozenset()


class _Beyond(Exception):
    pass


def needs_whole_document(token: XPathToken, frames: Frames, depth: int, gives_text: bool) -> bool:
    """Raises Unusable for a variable that nothing binds."""
    _check_variables(token, frozenset())
    try:
        return _depth(token, frames, depth, {}) == 0 and gives_text
    except _Beyond:
        return True


def _check_variables(token: XPathToken, bound: frozenset[str]) -> None:
    if token.symbol == "$" and token[0].value not in bound:
        raise Unusable(Message("xpath.unbound", name=token[0].value))
    for operand in token:
        _check_variables(operand, bound | {name for name, _ in bindings(token)})


def _child(test: XPathToken, frames: Frames, depth: int) -> int:
    if depth:
        return depth + 1
    if test.symbol != "(name)" or test.value in frames.streamed:
        raise _Beyond
    return 0 if test.value in frames.outer else 1


def _descend(depth: int) -> int:
    if not depth:
        raise _Beyond
    return depth


def _step(token: XPathToken, frames: Frames, depth: int) -> int | None:
    """The depth after a step along an axis, or None if the token is no such step."""
    match token.symbol:
        case "." | "self":
            return depth
        case ".." | "parent":
            return max(0, depth - 1)
        case "ancestor" | "ancestor-or-self":
            return 0
        case "@" | "attribute" | "namespace":
            return depth + 1
        case "child":
            return _child(token[0], frames, depth)
        case "descendant" | "descendant-or-self":
            return _descend(depth)
        case "following-sibling" | "preceding-sibling":
            return _child(token[0], frames, _descend(depth) - 1)
    is_name_test = token.symbol == "(name)" or (token.symbol == "*" and not len(token))
    if token.symbol == ":" and "function" not in str(token[1].label):
        return _child(token[1], frames, depth)
    return _child(token, frames, depth) if is_name_test or token.label == "kind test" else None


def _depth(token: XPathToken, frames: Frames, depth: int, variables: Mapping[str, int]) -> int:
    symbol = token.symbol
    if symbol in _UNBOUNDED:
        raise _Beyond
    if (after_step := _step(token, frames, depth)) is not None:
        return after_step
    if symbol in ("/", "//"):
        start = _depth(token[0], frames, depth, variables) if len(token) == 2 else 0
        return _depth(token[-1], frames, _descend(start) if symbol == "//" else start, variables) if len(token) else 0
    if symbol == "[":
        selected = _depth(token[0], frames, depth, variables)
        _depth(token[1], frames, selected, variables)
        return selected
    if symbol == "$":
        return variables[str(token[0].value)]
    if symbol == ":":
        return _depth(token[1], frames, depth, variables)
    if bound := bindings(token):
        for name, sequence in bound:
            variables = {**variables, name: _depth(sequence, frames, depth, variables)}
        result = _depth(token[-1], frames, depth, variables)
        return result if symbol == "for" else _NO_NODE
    operands = [_depth(operand, frames, depth, variables) for operand in token]
    if symbol == "root":
        return 0
    if symbol in _NEED_NO_TEXT:
        return _NO_NODE
    if symbol == "if":
        return min(operands[1:])
    if symbol in _READ_CONTEXT_TEXT and not operands:
        operands = [depth]
    if 0 in operands and symbol not in _PASS_NODES_ON:
        raise _Beyond  # the text of a frame includes that of its components
    return min(operands, default=_NO_NODE)
