"""XPath 2.0 expressions. elementpath and our corrections define what they mean; lxml runs the parts where it agrees."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from functools import cached_property
from typing import TYPE_CHECKING

from elementpath import ElementPathError, XPathToken
from lxml.etree import _Element as Element

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.xpath.dependence import required_tags
from eadmods.xpath.narrowing import narrowed, without_last_predicates
from eadmods.xpath.nodes import NodeTree
from eadmods.xpath.parsing import parse
from eadmods.xpath.places import from_lxml
from eadmods.xpath.portable import Path, in_lxml, portable
from eadmods.xpath.reach import Frames, needs_whole_document
from eadmods.xpath.sharing import shared_parts
from eadmods.xpath.structural import tested_attributes
from eadmods.xpath.tokens import starts_with_step

if TYPE_CHECKING:
    from eadmods.xpath.evaluation import Evaluation

# An element, or the string value of anything else.
Item = Element | str
Compiled = Callable[[Element], list[Item]]


class Expression:
    """One parsed expression. It raises Unusable if it is faulty, or fails on a document.

    `depth` says how far below a frame its context lies; `gives_text`, that the text of its result will be read;
    `gives_contexts`, that other expressions will start from its results.
    """

    def __init__(
        self, text: str, frames: Frames, *, gives_text: bool = True, gives_contexts: bool = False, depth: int = 0
    ) -> None:
        self.text = text
        with _as_unusable():
            self._token = parse(text)
            self.needs_whole_document = needs_whole_document(self._token, frames, depth, gives_text)
            self.required_tags = required_tags(self._token)
            self._shared = list(shared_parts(self._token)) if self.needs_whole_document else []
            self._gives_contexts = gives_contexts
            self._names: frozenset[object] = frozenset(name.value for name in self._token.iter("(name)"))
            self._narrowed: dict[frozenset[object], Expression] = {}
            self._compile(self._token, None if self._shared else portable(self._token))
            wider = None if self._in_lxml or self._shared else portable(without_last_predicates(self._token))
            # lxml can often tell that there is nothing to test, and then the corrections are never loaded.
            self._candidates = in_lxml(wider.text) if wider else None
            if self._in_lxml is None and not starts_with_step(self._token):
                self._evaluation.try_without_document()

    def _compile(self, token: XPathToken, path: Path | None) -> None:
        self.tested_attributes = tested_attributes(token) if path else None
        needs_places = bool(path and ("text" in path.kinds or (self._gives_contexts and "attribute" in path.kinds)))
        self._in_lxml: Compiled | None = in_lxml(path.text, smart_strings=needs_places) if path else None
        # Callers may run this themselves: its results are final, and `NodeTree.read` need not know of them.
        self.compiled: Compiled | None = None if needs_places else self._in_lxml

    def among(self, tags: frozenset[object]) -> "Expression":
        """The same but faster, for an element below which all elements have one of these tags."""
        if self._in_lxml is None:
            return self
        names = self._names & tags
        if names not in self._narrowed:
            self._narrowed[names] = expression = copy(self)
            if (token := narrowed(self._token, names)) is None:
                expression.compiled = expression._in_lxml = lambda element: []
            else:
                expression._compile(token, portable(token))
        return self._narrowed[names]

    def select(self, context: Item, tree: NodeTree) -> list[Item]:
        if self._in_lxml is None or isinstance(context, str):
            if self._candidates and not isinstance(context, str) and not self._candidates(context):
                return []
            with _as_unusable():
                return self._evaluation.select(context, tree)
        items: list[Item] = self._in_lxml(context)
        return [_with_place(item, tree) for item in items] if items and self.compiled is None else items

    def holds(self, element: Element, tree: NodeTree) -> bool:
        if self._in_lxml is not None:
            return bool(self._in_lxml(element))
        with _as_unusable():
            return self._evaluation.holds(element, tree)

    @cached_property
    def _evaluation(self) -> "Evaluation":
        # Most maps run wholly in lxml, and start faster without the corrections.
        from eadmods.xpath.evaluation import Evaluation

        return Evaluation(self._token, self._shared)


@contextmanager
def _as_unusable() -> Iterator[None]:
    try:
        yield
    except (ElementPathError, ArithmeticError, RecursionError, ValueError, TypeError) as error:
        raise Unusable(Message("xpath.engine", cause=str(error))) from error


def _with_place(item: Item, tree: NodeTree) -> Item:
    if not isinstance(item, str):
        return item
    placed = from_lxml(item)
    if not placed.attribute:
        tree.read.add(placed.holder)
    return placed
