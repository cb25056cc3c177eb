"""XPath 2.0 expressions. elementpath and our corrections define what they mean; lxml runs the parts where it agrees."""

from contextlib import suppress
from datetime import timedelta
from functools import cached_property
from typing import Any, cast

from elementpath import ElementPathError, MissingContextError, XPathContext, XPathNode, XPathToken
from elementpath.datatypes import Timezone
from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.xpath.corrections import correct
from eadmods.xpath.corrections.atoms import is_nan, text_of
from eadmods.xpath.dependence import required_tags
from eadmods.xpath.nodes import NodeTree, Placeless
from eadmods.xpath.origins import Origins, follow_text
from eadmods.xpath.parsing import parse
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

    `depth` says how far below a frame its context lies; `gives_text`, that the text of its result will be read.
    """

    def __init__(self, text: str, frames: Frames, *, gives_text: bool = True, depth: int = 0) -> None:
        self.text = text
        try:
            self._token = parse(text)
            self.needs_whole_document = needs_whole_document(self._token, frames, depth, gives_text)
            self.required_tags = required_tags(self._token)
            self._shared = list(shared_parts(self._token)) if self.needs_whole_document else []
            path = None if self._shared else portable(self._token)
            selects_text = path is not None and "text" in path.kinds
            self._in_lxml = in_lxml(path.text, smart_strings=selects_text) if path else None
            # Callers may run this themselves, since it reads no text that `NodeTree.read` should know of.
            self.compiled = None if selects_text else self._in_lxml
            if self._in_lxml is None:
                self._try_without_document()
        except _EVALUATION_ERRORS as error:
            raise Unusable(Message("xpath.engine", cause=str(error))) from error

    def select(self, context: Item, tree: NodeTree) -> list[Item]:
        if self._in_lxml is None or isinstance(context, str):
            origins = Origins()
            return [_item(result, origins, tree) for result in self._evaluate(context, tree, origins)]
        items: list[Item] = self._in_lxml(context)
        return [_plain(item, tree) for item in items] if items and self.compiled is None else items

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
    if isinstance(item, str):
        context = XPathContext(item=Placeless(item), timezone=_TIMEZONE)
    else:
        node = tree.node(item)
        context = XPathContext(tree.document, item=node, timezone=_TIMEZONE)
    vars(context).update(origins=origins, shared=tree.shared)
    return context


def _item(result: Any, origins: Origins, tree: NodeTree) -> Item:
    if isinstance(result, XPathNode) and isinstance(result.value, Element):
        return result.value
    tree.read.update(origins.of(result))
    return text_of(result)


def _plain(item: Any, tree: NodeTree) -> Item:
    """lxml's smart strings know the element that they stand in, or after."""
    if not isinstance(item, etree._ElementUnicodeResult):
        return cast(Element, item)
    if not item.is_attribute:
        before: Any = item.getparent()
        tree.read.add(before.getparent() if item.is_tail else before)
    return str(item)
