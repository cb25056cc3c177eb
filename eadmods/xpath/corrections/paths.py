"""Steps, paths and predicates.

elementpath walks by moving one shared context, so an operand can find it wherever the last one left it. It also
takes an attribute for one of its element's children, and gives nodes in the order in which it finds them.
"""

from collections.abc import Callable, Iterable, Iterator
from copy import copy
from operator import attrgetter
from typing import Any

from elementpath import MissingContextError, XPathNode, XPathToken

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.xpath.corrections.atoms import NUMBERS, type_of, wrong_type
from eadmods.xpath.tokens import Run, Step, step_of, unfiltered

_REVERSE_AXES = ("ancestor", "ancestor-or-self", "preceding", "preceding-sibling")


def _ancestors(node: Any) -> list[Any]:
    """Like every axis here, in document order."""
    return [] if node.parent is None else [*_ancestors(node.parent), node.parent]


def _descendants_or_self(node: Any) -> Iterable[Any]:
    return node.iter_descendants() if node.node_kind in ("element", "document") else (node,)


def _siblings(node: Any, after: bool) -> list[Any]:
    if node.node_kind == "attribute" or not _ancestors(node):
        return []
    index = node.parent.children.index(node)
    return list(node.parent.children[index + 1 :] if after else node.parent.children[:index])


def _following(node: Any) -> Iterator[Any]:
    for level in reversed([*_ancestors(node), node]):
        for later in level.parent.children if level.node_kind == "attribute" else _siblings(level, after=True):
            yield from _descendants_or_self(later)


def _preceding(node: Any) -> Iterator[Any]:
    for level in [*_ancestors(node), node]:
        for earlier in _siblings(level, after=False):
            yield from _descendants_or_self(earlier)


_AXES: dict[str, Callable[[Any], Iterable[Any]]] = {
    "self": lambda node: (node,),
    "child": lambda node: getattr(node, "children", None) or (),
    "attribute": lambda node: node.attributes or (),
    "parent": lambda node: _ancestors(node)[-1:],
    "ancestor": _ancestors,
    "ancestor-or-self": lambda node: [*_ancestors(node), node],
    "descendant": lambda node: list(_descendants_or_self(node))[1:],
    "descendant-or-self": _descendants_or_self,
    "following-sibling": lambda node: _siblings(node, after=True),
    "preceding-sibling": lambda node: _siblings(node, after=False),
    "following": _following,
    "preceding": _preceding,
}


def node_test(test: XPathToken | None, kind: str = "element") -> Callable[[Any], bool]:
    """`kind` is the kind of node that a name stands for."""
    if test is None or test.symbol == "node":
        return lambda node: True
    if test.symbol == "document-node":
        root_passes = node_test(test[0] if len(test) else None)
        return lambda node: node.node_kind == "document" and root_passes(node.getroot())
    if test.label == "kind test":
        return node_test(test[0], test.symbol) if len(test) else lambda node: node.node_kind == test.symbol
    name = test.name if test.symbol == ":" else str(test.value)
    return lambda node: node.node_kind == kind and (name == "*" or node.match_name(name))


def _item(context: Any) -> Any:
    if context.item is None:
        raise MissingContextError("")
    return context.item


def _node(item: Any) -> Any:
    if not isinstance(item, XPathNode):
        raise wrong_type("/", "node()", item)
    return item


def along(step: Step) -> Run:
    axis, passes = _AXES[step.axis], node_test(step.test, "attribute" if step.axis == "attribute" else "element")
    return lambda context: filter(passes, axis(_node(_item(context))))


def _focused(items: list[Any], context: Any) -> Iterator[Any]:
    """The context is a new one, and moves on as soon as the next is asked for."""
    inner = copy(context)
    inner.size = len(items)
    for inner.position, inner.item in enumerate(items, 1):
        yield inner


def root_of(item: Any) -> Any:
    return [*_ancestors(_node(item)), item][0]


def _document(context: Any) -> Any:
    root = root_of(_item(context))
    if root.node_kind != "document":
        raise Unusable(Message("xpath.no-place"))
    return root


def _in_document_order(nodes: Iterable[Any]) -> list[Any]:
    return sorted(set(nodes), key=attrgetter("position"))


def _path(token: XPathToken, context: Any) -> list[Any]:
    starts = list(map(_node, token[0].select(context))) if len(token) == 2 else [_document(context)]
    if not len(token):
        return starts
    if token.symbol == "//":
        starts = _in_document_order(node for start in starts for node in _descendants_or_self(start))
    found = [item for inner in _focused(starts, context) for item in token[-1].select(inner)]
    nodes = sum(isinstance(item, XPathNode) for item in found)
    if 0 < nodes < len(found):
        raise Unusable(Message("xpath.mixed-path"))
    return _in_document_order(found) if nodes else found


def _filtered(token: XPathToken, context: Any) -> list[Any]:
    step = step_of(unfiltered(token))
    direction = -1 if step and step.axis in _REVERSE_AXES else 1
    kept = []
    for inner in _focused(list(token[0].select(context))[::direction], context):
        result = list(token[1].select(inner))
        is_position = len(result) == 1 and not isinstance(result[0], XPathNode) and type_of(result[0]) in NUMBERS
        if result[0] == inner.position if is_position else token.boolean_value(result):
            kept.append(inner.item)
    return kept[::direction]


OPERATORS = {"/": _path, "//": _path, "[": _filtered, ".": lambda token, context: [_item(context)]}
