"""XPath 2.0 expressions. elementpath defines what they mean; lxml runs the parts for which it agrees."""

from collections.abc import Iterator
from operator import attrgetter
from typing import Any, cast

from elementpath import ElementPathError, XPath2Parser, XPathContext, XPathNode, XPathToken
from elementpath.xpath_nodes import TextNode
from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.xpath.dependence import required_tags
from eadmods.xpath.nodes import NodeTree, node_of
from eadmods.xpath.origins import Origins, follow_text
from eadmods.xpath.portable import is_portable, may_select_text, selects_elements
from eadmods.xpath.reach import Frames, needs_whole_document

# An element, or the string value of anything else.
Item = Element | str

_NAMESPACES = {"xlink": "http://www.w3.org/1999/xlink"}
_CODEPOINTS = "http://www.w3.org/2005/xpath-functions/collation/codepoint"
_LOADERS = ("doc", "doc-available", "collection")
_PATTERN_FUNCTIONS = ("matches", "replace", "tokenize")
_EVALUATION_ERRORS = (ElementPathError, ArithmeticError, RecursionError, ValueError, TypeError)


class Expression:
    """One parsed expression. It raises Unusable if it is faulty, or fails on a document.

    `depth` says how far below a frame its context lies; `gives_text`, that the text of its result will be read.
    """

    def __init__(self, text: str, frames: Frames, *, gives_text: bool = True, depth: int = 0) -> None:
        self.text = text
        try:
            self._token = _parse(text)
            for token in self._token.iter():
                _check_call(token)
            self.needs_whole_document = needs_whole_document(self._token, frames, depth, gives_text)
        except _EVALUATION_ERRORS as error:
            raise Unusable(Message("xpath.engine", cause=str(error))) from error
        self.required_tags = required_tags(self._token)
        portable = is_portable(self._token)
        selects_text = portable and may_select_text(self._token)
        self._in_lxml = _compile(text, smart_strings=selects_text) if portable else None
        # Callers may run this themselves, since it reads no text that `NodeTree.read` should know of.
        self.compiled = None if selects_text else self._in_lxml
        if self._in_lxml is None:
            for path in self._token.iter("/", "//"):
                _keep_document_order(path)
            _hand_over_paths(self._token)
            follow_text(self._token)

    def select(self, context: Item, tree: NodeTree) -> list[Item]:
        if self._in_lxml is None or isinstance(context, str):
            origins = Origins()
            return [self._item(result, origins, tree) for result in self._evaluate(context, tree, origins)]
        items: list[Item] = self._in_lxml(context)
        return [_plain(item, tree) for item in items] if items and self.compiled is None else items

    def holds(self, element: Element, tree: NodeTree) -> bool:
        if self._in_lxml is not None:
            return bool(self._in_lxml(element))
        return any(isinstance(result, XPathNode) or result for result in self._evaluate(element, tree, Origins()))

    def _evaluate(self, item: Item, tree: NodeTree, origins: Origins) -> list[Any]:
        try:
            if isinstance(item, str):
                # Like an attribute or a text, it has nothing below it.
                context = XPathContext(item=TextNode(item))
            else:
                node = tree.node(item)
                context = XPathContext(tree.document, item=node)
            vars(context).update(origins=origins)
            return list(self._token.select(context))
        except _EVALUATION_ERRORS as error:
            raise Unusable(Message("xpath.engine", cause=str(error))) from error

    def _item(self, result: Any, origins: Origins, tree: NodeTree) -> Item:
        if isinstance(result, XPathNode) and isinstance(result.value, Element):
            return result.value
        tree.read.update(origins.of(result))
        return self._token.string_value(result)


def _plain(item: Any, tree: NodeTree) -> Item:
    """lxml's smart strings know the element that they stand in, or after."""
    if not isinstance(item, etree._ElementUnicodeResult):
        return cast(Element, item)
    if not item.is_attribute:
        before: Any = item.getparent()
        tree.read.add(before.getparent() if item.is_tail else before)
    return str(item)


def _parse(text: str) -> XPathToken:
    """With a fixed collation, since the default would follow the machine's locale."""
    return XPath2Parser(_NAMESPACES, default_collation=_CODEPOINTS).parse(text)


def _keep_document_order(path: XPathToken) -> None:
    """XPath demands it of a path's nodes, but elementpath gives them as it finds them."""
    unordered = path.select

    def select(context: Any = None) -> Iterator[Any]:
        found: list[Any] = list(unordered(context))
        if all(isinstance(item, XPathNode) for item in found):
            found.sort(key=attrgetter("position"))
        return iter(found)

    path.select = select  # type: ignore[method-assign]


def _compile(text: str, *, smart_strings: bool = False) -> etree.XPath | None:
    try:
        return etree.XPath(text, namespaces=_NAMESPACES, smart_strings=smart_strings, regexp=False)
    except etree.XPathSyntaxError:
        return None  # syntax that only XPath 2.0 has


def _hand_over_paths(token: XPathToken) -> None:
    """Let lxml run the plain paths inside an expression, which is where elementpath spends most of its time."""
    if token.symbol not in ("/", "[") or not is_portable(token) or not selects_elements(token):
        # What a predicate filters must stay, since its axis decides which way positions count.
        for operand in token[token.symbol == "[" :]:
            _hand_over_paths(operand)
        return
    compiled, by_definition = _compile(token.source), token.select
    if compiled is None or _parse(token.source).tree != token.tree:
        return

    def select(context: Any = None) -> Iterator[Any]:
        node: Any = context and context.item
        if not isinstance(getattr(node, "value", None), Element) or context.axis:
            return by_definition(context)
        return iter([node_of(element, node.elements) for element in compiled(node.value)])

    token.select = select  # type: ignore[method-assign]


def _check_call(token: XPathToken) -> None:
    if "function" not in str(token.label):
        return
    if token.symbol in _LOADERS:
        raise Unusable(Message("xpath.loader", function=token.symbol))
    if token.symbol in _PATTERN_FUNCTIONS and all(argument.symbol == "(string)" for argument in token[1:]):
        # A faulty pattern would otherwise show only at the first unit that has a value.
        trial = ", ".join("'" + str(argument.value).replace("'", "''") + "'" for argument in token[1:])
        _parse(f"{token.symbol}('x', {trial})").evaluate()
