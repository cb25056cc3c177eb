"""elementpath's node tree, built only as far as an expression walks it."""

from typing import Any

from elementpath.xpath_nodes import EtreeDocumentNode, EtreeElementNode, TextNode
from lxml.etree import _Element as Element

# Document order is a number. Each level of nesting gets this many bits of it, so that a node's
# position is known without counting the nodes before it. The parser allows 256 levels.
_BITS = 24
_FEW = 50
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

    def child(self, element: Element, index: int) -> "_Node":
        """Positions between those of the children are left for the texts."""
        step = self._span >> _BITS
        return _Node(element, self, self.position + 2 * (index + 1) * step, step)

    @property
    def children(self) -> list[Any]:  # type: ignore[override]
        if self._children is None:
            self._children = children = []
            element: Any = self.value
            step, known = self._span >> _BITS, self.tree.elements
            if element.text:
                TextNode(element.text, self, self.position + step)
            for index, child in enumerate(element):
                node = known[child] if child in known else self.child(child, index)
                children.append(node)
                if child.tail:
                    TextNode(child.tail, self, node.position + step)
        return self._children

    def forget_children(self) -> None:
        self._children = None

    @property
    def string_value(self) -> str:
        element: Any = self.value
        return "".join(element.itertext()) if len(element) else element.text or ""

    compat_string_value = string_value


def node_of(element: Element, known: dict[Any, Any]) -> Any:
    """The node for an element, given the nodes that its tree has so far."""
    missing = []
    while element not in known:
        missing.append(element)
        element = element.getparent()  # type: ignore[assignment]
    node = known[element]
    for child in reversed(missing):
        index = node.value.index(child)
        if index > _FEW:
            _ = node.children  # counting siblings anew for each of many would be quadratic
        node = known[child] if child in known else node.child(child, index)
    return node


class NodeTree:
    """The nodes for one state of an lxml tree. Make a new one when the tree has changed.

    `read` gathers the elements whose string value or own text has reached the result of an `Expression.select`.
    """

    def __init__(self) -> None:
        self.read: set[Element] = set()
        self.document: Any = None
        self.shared: dict[object, Any] = {}

    def forget(self) -> None:
        """Nodes refer to each other, and would hold their elements until Python next looks for cycles."""
        self.read.clear()
        if self.document is not None:
            for node in self.document.tree.elements.values():
                node.forget_children()
            self.document.tree.elements.clear()
            self.document.children.clear()
            self.document = None

    def node(self, element: Element) -> Any:
        if self.document is None:
            tree = element.getroottree()
            self.document = EtreeDocumentNode(tree)  # type: ignore[arg-type]
            self.document.children.append(_Node(tree.getroot(), self.document, 2, _ROOT_SPAN))
        return node_of(element, self.document.tree.elements)
