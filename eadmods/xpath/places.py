"""Texts and attributes are given as strings. These know where they stood, so that they can be a context again."""

from typing import Any

from lxml.etree import _Element as Element

from eadmods.xpath.nodes import NodeTree


class Placed(str):
    """An attribute of `holder`, or its text after the child `previous`."""

    holder: Element
    attribute: str | None
    previous: Element | None

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)

    def node(self, tree: NodeTree) -> Any:
        holder = tree.node(self.holder)
        if self.attribute:
            return next(node for node in holder.attributes if node.name == self.attribute)
        return holder.children[0 if self.previous is None else holder.children.index(tree.node(self.previous)) + 1]


def _placed(text: str, holder: Element, attribute: str | None, previous: Element | None) -> Placed:
    placed = Placed(text)
    placed.holder, placed.attribute, placed.previous = holder, attribute, previous
    return placed


def from_lxml(smart_string: Any) -> Placed:
    element = smart_string.getparent()
    if smart_string.is_tail:
        return _placed(smart_string, element.getparent(), None, element)
    return _placed(smart_string, element, smart_string.attrname, None)


def from_node(node: Any) -> Placed:
    if node.node_kind == "attribute":
        return _placed(node.string_value, node.parent.value, node.name, None)
    index = node.parent.children.index(node)
    return _placed(node.value, node.parent.value, None, node.parent.children[index - 1].value if index else None)
