"""XPath 2.0 expressions. elementpath and our corrections define what they mean; lxml runs the parts where it agrees."""

from contextlib import suppress
from datetime import timedelta
from functools import cached_property
from typing import Any

from elementpath import AttributeNode, ElementPathError, MissingContextError, XPathContext, XPathNode, XPathToken
from elementpath.datatypes import Timezone
from elementpath.xpath_nodes import TextNode
from lxml.etree import _Element as Element

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.xpath.corrections import correct
from eadmods.xpath.corrections.atoms import is_nan, text_of
from eadmods.xpath.dependence import required_tags
from eadmods.xpath.nodes import NodeTree
from eadmods.xpath.origins import Origins, follow_text
from eadmods.xpath.parsing import parse
from eadmods.xpath.places import Placed, from_lxml, from_node
from eadmods.xpath.portable import portable
from eadmods.xpath.reach import Frames, needs_whole_document
from eadmods.xpath.sharing import share, shared_parts
from eadmods.xpath.shortcuts import in_lxml, take_shortcuts

# An element, or the string value of anything else.
Item = Element | str

_EVALUATION_ERRORS = (ElementPathError, ArithmeticError, RecursionError, ValueError, TypeError)
# Not the machine's, so that results are the same everywhere.
_TIMEZONE = Timezone(timedelta(0))


class Expression:
    """One parsed expression. It raises Unusable if it is faulty, or fails on a document.

    `depth` says how far below a frame its context lies; `gives_text`, that the text of its result will be read;
    `gives_contexts`, that other expressions will start from its results.
    """

    def __init__(
        self, text: str, frames: Frames, *, gives_text: bool = True, gives_contexts: bool = False, depth: int = 0
    ) -> None:
        self.text = text
        try:
            self._token = parse(text)
            self.needs_whole_document = needs_whole_document(self._token, frames, depth, gives_text)
            self.required_tags = required_tags(self._token)
            self._shared = list(shared_parts(self._token)) if self.needs_whole_document else []
            path = None if self._shared else portable(self._token)
            needs_places = bool(path and ("text" in path.kinds or (gives_contexts and "attribute" in path.kinds)))
            self._in_lxml = in_lxml(path.text, smart_strings=needs_places) if path else None
            # Callers may run this themselves: its results are final, and `NodeTree.read` need not know of them.
            self.compiled = None if needs_places else self._in_lxml
            if self._in_lxml is None:
                self._try_without_document()
        except _EVALUATION_ERRORS as error:
            raise Unusable(Message("xpath.engine", cause=str(error))) from error

    def select(self, context: Item, tree: NodeTree) -> list[Item]:
        if self._in_lxml is None or isinstance(context, str):
            origins = Origins()
            return [_item(result, origins, tree) for result in self._evaluate(context, tree, origins)]
        items: list[Item] = self._in_lxml(context)
        return [_with_place(item, tree) for item in items] if items and self.compiled is None else items

    def holds(self, element: Element, tree: NodeTree) -> bool:
        if self._in_lxml is not None:
            return bool(self._in_lxml(element))
        results = self._evaluate(element, tree, Origins())
        return any(isinstance(result, XPathNode) or (result and not is_nan(result)) for result in results)

    @cached_property
    def _prepared(self) -> XPathToken:
        """Most expressions only ever run in lxml."""
        correct(self._token)
        take_shortcuts(self._token)
        follow_text(self._token)
        for part in self._shared:
            share(part)
        return self._token

    def _try_without_document(self) -> None:
        """What fails before it looks at a document would fail for every unit."""
        context: Any = _context("", NodeTree(), Origins())
        context.item = None
        with suppress(MissingContextError):
            list(self._prepared.select(context))

    def _evaluate(self, item: Item, tree: NodeTree, origins: Origins) -> list[Any]:
        try:
            return list(self._prepared.select(_context(item, tree, origins)))
        except _EVALUATION_ERRORS as error:
            raise Unusable(Message("xpath.engine", cause=str(error))) from error


def _context(item: Item, tree: NodeTree, origins: Origins) -> XPathContext:
    if isinstance(item, str) and not isinstance(item, Placed):
        # A text on its own, with nothing above or below it.
        context = XPathContext(item=TextNode(item), timezone=_TIMEZONE)
    else:
        node = item.node(tree) if isinstance(item, Placed) else tree.node(item)
        context = XPathContext(tree.document, item=node, timezone=_TIMEZONE)
    vars(context).update(origins=origins, shared=tree.shared)
    return context


def _item(result: Any, origins: Origins, tree: NodeTree) -> Item:
    if isinstance(result, XPathNode) and isinstance(result.value, Element):
        return result.value
    tree.read.update(origins.of(result))
    has_place = isinstance(result, AttributeNode | TextNode) and result.parent is not None
    return from_node(result) if has_place else text_of(result)


def _with_place(item: Item, tree: NodeTree) -> Item:
    if not isinstance(item, str):
        return item
    placed = from_lxml(item)
    if not placed.attribute:
        tree.read.add(placed.holder)
    return placed
