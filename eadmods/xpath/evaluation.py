"""Runs an expression in elementpath, corrected."""

from contextlib import suppress
from datetime import timedelta
from typing import Any

from elementpath import AttributeNode, MissingContextError, XPathContext, XPathNode, XPathToken
from elementpath.datatypes import Timezone
from elementpath.xpath_nodes import TextNode
from lxml.etree import _Element as Element

from eadmods.xpath.corrections.applying import correct
from eadmods.xpath.corrections.atoms import is_nan, text_of
from eadmods.xpath.nodes import NodeTree
from eadmods.xpath.origins import Origins, follow_text
from eadmods.xpath.places import Placed, from_node
from eadmods.xpath.sharing import SharedPart
from eadmods.xpath.shortcuts import share, take_shortcuts

# Not the machine's, so that results are the same everywhere.
_TIMEZONE = Timezone(timedelta(0))


class Evaluation:
    """It changes the tokens that it is given."""

    def __init__(self, token: XPathToken, shared: list[SharedPart]) -> None:
        correct(token)
        take_shortcuts(token)
        follow_text(token)
        for part in shared:
            share(part)
        self._run = token.select

    def select(self, item: Element | str, tree: NodeTree) -> list[Element | str]:
        origins = Origins()
        results = list(self._run(_context(item, tree, origins)))
        return [_item(result, origins, tree) for result in results]

    def holds(self, element: Element, tree: NodeTree) -> bool:
        results = self._run(_context(element, tree, Origins()))
        return any(isinstance(result, XPathNode) or (result and not is_nan(result)) for result in results)

    def try_without_document(self) -> None:
        """What fails before it looks at a document would fail for every unit."""
        context: Any = _context("", NodeTree(), Origins())
        context.item = None
        with suppress(MissingContextError):
            list(self._run(context))


def _context(item: Element | str, tree: NodeTree, origins: Origins) -> XPathContext:
    if isinstance(item, str) and not isinstance(item, Placed):
        # A text on its own, with nothing above or below it.
        context = XPathContext(item=TextNode(item), timezone=_TIMEZONE)
    else:
        node = item.node(tree) if isinstance(item, Placed) else tree.node(item)
        context = XPathContext(tree.document, item=node, timezone=_TIMEZONE)
    vars(context).update(origins=origins, shared=tree.shared)
    return context


def _item(result: Any, origins: Origins, tree: NodeTree) -> Element | str:
    if isinstance(result, XPathNode) and isinstance(result.value, Element):
        return result.value
    tree.read.update(origins.of(result))
    has_place = isinstance(result, AttributeNode | TextNode) and result.parent is not None
    return from_node(result) if has_place else text_of(result)
