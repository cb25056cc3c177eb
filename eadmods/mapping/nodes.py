"""elementpath's node tree, built only as far as an expression walks it."""

from typing import Any

from elementpath.xpath_nodes import EtreeDocumentNode, EtreeElementNode, TextNode
from lxml.etree import _Element as Element

# Document order is a number. Each level of nesting gets this many bits of it, so that a node's
# position is known without counting the nodes before it. The parser allows 256 levels.
_BITS = 24
_ROOT_SPAN = 1 << (_BITS * 260)


class _Node(EtreeElementNode):
    __slots__ = ("_children", "_span")

    def __init__(self, element: Element, parent: Any, position: int, span: int) -> None:
        self.name = element.tag  # type: ignore[assignment]
        self.value = element  # type: ignore[assignment]
        self.parent = parent
        self.position = position
        self.tree = parent.tree
        self.xsd_type = self.xsd_element = self._nsmap = None
        self._span = span
        self._children: list[Any] | None = None
        self.tree.elements[element] = self

    @property
    def children(self) -> list[Any]:  # type: ignore[override]
        if self._children is None:
            self._children = children = []
            element: Any = self.value
            step = self._span >> _BITS
            position = self.position + step
            if element.text:
                TextNode(element.text, self, position)
            for child in element:
                position += step
                children.append(_Node(child, self, position, step))
                if child.tail:
                    position += step
                    TextNode(child.tail, self, position)
        return self._children

    @property
    def string_value(self) -> str:
        element: Any = self.value
        return "".join(element.itertext()) if len(element) else element.text or ""

    compat_string_value = string_value


class NodeTree:
    """The nodes for one state of an lxml tree. Make a new one when the tree has changed."""

    def __init__(self) -> None:
        self.document: Any = None

    def node(self, element: Element) -> Any:
        if self.document is None:
            tree = element.getroottree()
            self.document = EtreeDocumentNode(tree)  # type: ignore[arg-type]
            self.document.children.append(_Node(tree.getroot(), self.document, 2, _ROOT_SPAN))
        known = self.document.tree.elements
        if element not in known:
            for ancestor in reversed(list(element.iterancestors())):
                _ = known[ancestor].children
        return known[element]
