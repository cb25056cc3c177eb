"""Runs a map's selections on the units of one finding aid, but for what earlier units have answered already."""

from itertools import count

from lxml.etree import _Element as Element

from eadmods.mapping.fields import Field
from eadmods.mapping.maps import Map
from eadmods.mapping.readers import OWN_READERS
from eadmods.mapping.selection import Selection
from eadmods.sources.outline import Outline, outline_of
from eadmods.sources.units import Unit
from eadmods.xpath.expression import Item
from eadmods.xpath.nodes import NodeTree

# Every link that is no image's looks like this to a map.
LINK_TAG = "extref"


class Selector:
    def __init__(self, map_: Map) -> None:
        self._own = {reader: field.selection for reader, field in map_.own.items()}
        self._streams = not map_.needs_whole_document
        self._unit_tags = map_.frames.streamed
        self._precedents = map_.precedents
        # For all units in one holder.
        self._holder: Element | None = None
        self._inherited: dict[Selection, list[Item]] = {}
        self._relevant: dict[object, list[Field]] = {}
        # For the current unit. `nodes` are the elements of its description.
        self._element: Element | None = None
        self.nodes: list[Element] = []
        self._numbers: dict[Item, int] = {}
        self._narrowed, self._taken = self._precedents.of(Outline([], None))
        self.tree = NodeTree()

    def enter(self, unit: Unit) -> None:
        """Call this before reading a unit."""
        element = unit.element
        if (holder := element.getparent()) is not self._holder:
            self._holder, self._inherited, self._relevant = holder, {}, {}
        if self._streams:
            outline = unit.outline or outline_of(element)
            self._element, self.nodes, self._numbers, self.tree = element, outline.nodes, {}, NodeTree()
            self._narrowed, self._taken = self._precedents.of(outline)
        else:
            parts = (part for part in element if part.tag not in self._unit_tags)
            self.nodes = [element, *(node for part in parts for node in part.iter())]
            self.tree.read.clear()

    def leave(self) -> None:
        """lxml frees a unit faster if nothing refers to its elements any more."""
        if self._streams:
            self._element, self.nodes, self._numbers = None, [], {}
            self.tree.forget()

    def select(self, reader: str, element: Element) -> list[Item]:
        """What the unit's own field with this reader selects."""
        return self.items(self._own[reader], element)

    def items(self, selection: Selection, element: Element) -> list[Item]:
        if element is not self._element:
            return selection.select(element, self.tree)
        if self._taken and selection in self._taken:
            found: list[Item] = list(map(self.nodes.__getitem__, self._taken[selection]))
            self.tree.read.update(found)  # type: ignore[arg-type]
            return found
        if narrowed := self._narrowed.selections[selection]:
            found = narrowed.select(element, self.tree)
            if self._taken is not None and narrowed.tested_attributes is not None:
                self._numbers = self._numbers or dict(zip(self.nodes, count()))
                self._taken[selection] = [self._numbers[item] for item in found]
            return found
        # What the unit itself has no part in is the same for all its siblings.
        if selection not in self._inherited:
            self._inherited[selection] = selection.select(element, self.tree)
        return self._inherited[selection]

    def select_aside(self, reader: str, element: Element) -> list[Item]:
        """Without counting it as taken."""
        return self._own[reader].select(element, NodeTree())

    def holds(self, reader: str, element: Element) -> bool:
        """Nothing counts as taken by this."""
        return self._own[reader].holds(element, self.tree)

    def own_links(self) -> list[Element]:
        """The links in the current unit's description, but for those to its images."""
        may_have = not self._streams or LINK_TAG in self._narrowed.tags
        return [node for node in self.nodes if node.tag == LINK_TAG] if may_have else []

    def relevant(self, fields: list[Field], element: Element) -> list[Field]:
        """Those that may find something for the current unit. Most fields are for what most units lack."""
        tags = self._narrowed.tags
        if tags not in self._relevant:
            self._relevant[tags] = [
                field
                for field in fields
                if field.reader in OWN_READERS
                or not self._streams
                or self._narrowed.selections[field.selection]
                or self.items(field.selection, element)
            ]
        return self._relevant[tags]
