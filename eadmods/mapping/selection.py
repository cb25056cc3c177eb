"""What a map says with XPath."""

from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault, Unusable, UsageError
from eadmods.findings.messages import Message
from eadmods.mapping.items import text_of
from eadmods.xpath.expression import Expression, Item
from eadmods.xpath.nodes import NodeTree
from eadmods.xpath.reach import Frames


class Selection:
    """Expressions of which the first to find something wins. `origin` names the map and the key."""

    takes = True

    def __init__(self, expressions: list[Expression], origin: str = "") -> None:
        self.expressions = expressions
        tags = [expression.required_tags for expression in expressions]
        self.required_tags = None if None in tags else frozenset().union(*filter(None, tags))
        # Unless this is None, it takes the same elements from all units that are built alike and agree in these.
        self.tested_attributes = expressions[0].tested_attributes if len(expressions) == 1 and self.takes else None
        self._origin = origin
        # The usual case, one expression that lxml can run.
        self._compiled = expressions[0].compiled if len(expressions) == 1 else None

    def alternatives(self) -> list["Selection"]:
        return [Selection([expression], self._origin) for expression in self.expressions]

    def among(self, tags: frozenset[object]) -> "Selection":
        """The same but faster, for an element below which all elements have one of these tags."""
        return type(self)([expression.among(tags) for expression in self.expressions], self._origin)

    def holds(self, element: Element, tree: NodeTree) -> bool:
        try:
            if self._compiled:
                return bool(self._compiled(element))
            return any(expression.holds(element, tree) for expression in self.expressions)
        except Unusable as error:
            raise self._fault(error) from error

    def select(self, context: Item, tree: NodeTree) -> list[Item]:
        """The tree remembers what was selected, so that it is known what was not."""
        compiled = self._compiled
        items = compiled(context) if compiled and not isinstance(context, str) else self._first_found(context, tree)
        tree.read.update(items)  # type: ignore[arg-type]  # the strings among them may be addresses
        return items

    def select_each(self, contexts: list[Element], tree: NodeTree) -> list[list[Item]]:
        if not self._compiled:
            return [self.select(context, tree) for context in contexts]
        found = list(map(self._compiled, contexts))
        tree.read.update(*found)  # type: ignore[arg-type]
        return found

    def _first_found(self, context: Item, tree: NodeTree) -> list[Item]:
        try:
            for expression in self.expressions:
                items = expression.select(context, tree)
                if items and (len(self.expressions) == 1 or any(map(_has_content, items))):
                    return items
        except Unusable as error:
            raise self._fault(error) from error
        return []

    def _fault(self, error: Unusable) -> Fault:
        return Fault(Message("map-failed", origin=self._origin, cause=error.reason))


def _has_content(item: Item) -> bool:
    return bool(text_of(item) or (not isinstance(item, str) and any("href" in name for name in item.keys())))  # noqa: SIM118


def parse_selection(
    value: object, where: str, frames: Frames, *, gives_text: bool = True, gives_contexts: bool = False, depth: int = 0
) -> Selection:
    expressions = []
    for text in value if isinstance(value, list) else [value]:
        if not isinstance(text, str) or not text.strip():
            raise UsageError(Message("map.not-xpath", where=where))
        try:
            expressions.append(
                Expression(text, frames, gives_text=gives_text, gives_contexts=gives_contexts, depth=depth)
            )
        except Unusable as error:
            raise UsageError(Message("map.faulty-xpath", where=where, text=text, cause=error.reason)) from error
    return Selection(expressions, where)
