"""A unit's identity and its place among its ancestors, each of which is worked out once."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from operator import attrgetter
from urllib.parse import unquote

from lxml.etree import _Element as Element

from eadmods.findings.messages import say_nothing
from eadmods.mapping.fields import Field
from eadmods.mapping.items import first_text, text_of, texts_of, title_of
from eadmods.mapping.links import Link, read_links
from eadmods.mapping.maps import Map
from eadmods.mapping.readers import OWN_READERS
from eadmods.mapping.selection import Selection
from eadmods.model import Level, SuppliedPages, Title
from eadmods.settings import Settings
from eadmods.sources.units import Unit
from eadmods.values.id_links import counts_for_id
from eadmods.values.ids import without_prefix
from eadmods.values.mediatypes import REFERENCES
from eadmods.values.paths import mets_address, short_hash, slug
from eadmods.values.shelfmarks import with_fonds
from eadmods.xpath.expression import Item
from eadmods.xpath.nodes import NodeTree

# Every link that is no image's looks like this to a map.
LINK_TAG = "extref"
_tag = attrgetter("tag")


def _position(unit: Unit) -> str:
    """Counted from below the fonds, as in 2.3."""
    lineage = unit.lineage()
    below_fonds = lineage[1:] if lineage[0].level == "collection" and len(lineage) > 1 else lineage
    return ".".join(str(step.position) for step in below_fonds)


class _Narrowed(dict[Selection, Selection | None]):
    """Each selection as it is run for a unit with these tags; None if such a unit has no part in it."""

    def __init__(self, tags: frozenset[object]) -> None:
        self._tags = tags

    def __missing__(self, selection: Selection) -> Selection | None:
        required = selection.required_tags
        self[selection] = selection.among(self._tags) if required is None or required & self._tags else None
        return self[selection]


class Hierarchy:
    """Reads the fields of the units of one finding aid."""

    def __init__(self, map_: Map, settings: Settings, aid_id: str, supplied: Mapping[int, SuppliedPages]) -> None:
        self._settings = settings
        self._own = {reader: field.selection for reader, field in map_.own.items()}
        self._streams = not map_.needs_whole_document
        self._aid_id = aid_id
        self._has_numbers = bool(self._own["number"].expressions)
        self._supplied = supplied
        self._unit_tags = map_.frames.streamed
        self._holder: Element | None = None
        self._ancestors: dict[Element, Level] = {}
        self._inherited: dict[Selection, list[Item]] = {}
        self._context: tuple[list[Item], tuple[Level, ...]] = ([], ())
        self._element: Element | None = None
        self._relevant: dict[object, list[Field]] = {}
        # The elements of the current unit's description, and their tags.
        self.nodes: list[Element] = []
        self.tags: frozenset[object] = frozenset()
        self._narrowed_for = lru_cache(maxsize=256)(_Narrowed)
        self._narrowed = self._narrowed_for(self.tags)
        self.tree = NodeTree()

    def enter(self, unit: Unit) -> None:
        """Call this before reading a unit."""
        element = unit.element  # the tree must be complete before any node of it is made
        holder = element.getparent()
        if self._streams:
            self.tree = NodeTree()
        if holder is not self._holder:
            known, self._ancestors, self._holder = self._ancestors, {}, None
            for ancestor in unit.lineage()[:-1]:
                self._ancestors[ancestor.element] = known.get(ancestor.element) or self._ancestor(ancestor)
            self._holder, self._inherited, self._relevant = holder, {}, {}
        self.tree.read.clear()
        if self._streams:
            self._element, self.nodes = element, list(element.iter())
        else:
            self.nodes = [
                element,
                *(node for part in element if part.tag not in self._unit_tags for node in part.iter()),
            ]
        self.tags = frozenset(map(_tag, self.nodes))
        self._narrowed = self._narrowed_for(self.tags)

    @property
    def ancestors(self) -> tuple[Level, ...]:
        return tuple(self._ancestors.values())

    def select(self, reader: str, element: Element) -> list[Item]:
        """What the unit's own field with this reader selects."""
        return self.items(self._own[reader], element)

    def items(self, selection: Selection, element: Element) -> list[Item]:
        """What the unit itself has no part in is selected once for all its siblings."""
        if element is not self._element:
            return selection.select(element, self.tree)
        if narrowed := self._narrowed[selection]:
            return narrowed.select(element, self.tree)
        if selection not in self._inherited:
            self._inherited[selection] = selection.select(element, self.tree)
        return self._inherited[selection]

    def select_aside(self, reader: str, element: Element) -> list[Item]:
        """Without counting it as taken."""
        return self._own[reader].select(element, NodeTree())

    def _first(self, reader: str, element: Element) -> list[Item]:
        """For a field that has one value. What else it finds is not taken."""
        items = self.select(reader, element)
        if len(items) < 2:
            return items
        first = [item for item in items if text_of(item)][:1]
        self.tree.read.difference_update(
            item for item in items if item not in first and [text_of(item)] != list(map(text_of, first))
        )
        return first

    def own_links(self, element: Element) -> Iterable[Element]:
        """The links in the current unit's description, but for those to its images."""
        return element.iter(LINK_TAG) if self._streams else [node for node in self.nodes if node.tag == LINK_TAG]

    def links(self, unit: Unit) -> list[Link]:
        return read_links(self.select("links", unit.element), say_nothing)

    def relevant(self, fields: list[Field], element: Element) -> list[Field]:
        """Those that may find something for the current unit. Most fields are for what most units lack."""
        if self.tags not in self._relevant:
            self._relevant[self.tags] = [
                field
                for field in fields
                if field.reader in OWN_READERS
                or not self._streams
                or self._narrowed[field.selection]
                or self.items(field.selection, element)
            ]
        return self._relevant[self.tags]

    def cited(self, level: Level, unit: Unit) -> Level:
        """With the shelfmark as it is to be published."""
        if not self._settings.description.fonds_in_shelfmark or unit.level not in ("file", "item"):
            return level
        shelfmark = with_fonds(level.shelfmark, self.fonds_name(unit))
        return level._replace(shelfmark=shelfmark, number=shelfmark or level.number)

    def fonds_name(self, unit: Unit) -> str:
        """The shelfmark of the fonds above a unit, or else its title."""
        top = self.ancestors[0] if self.ancestors else None
        if not top or top.level != "collection":
            return ""
        outer = (self.select("shelfmark", above) for above in unit.lineage()[0].element.iterancestors())
        return top.shelfmark or next(filter(None, map(first_text, outer)), "") or top.title.text

    def is_chosen(self, unit: Unit) -> bool:
        return self._own["unit"].holds(unit.element, self.tree)

    def stated_id(self, unit: Unit) -> str:
        """Unchanged but for padding, since portal permalinks derive from it."""
        for item in self.select("id", unit.element):
            if identifier := item.strip() if isinstance(item, str) and item.isprintable() else text_of(item):
                return self._as_first_exported(unit, identifier) if self._settings.export.id_prefix else identifier
        return ""

    def _as_first_exported(self, unit: Unit, identifier: str) -> str:
        """If the unit's link shows that `export` has put the prefix there, it keeps the address of its own id."""
        own = without_prefix(identifier, self._settings.export.id_prefix)
        address = mets_address(self._settings.urls.mets_base, self._aid_id, own)
        return own if own != identifier and any(link.address == address for link in self.links(unit)) else identifier

    def level(self, unit: Unit, stated_id: str) -> Level:
        shelfmark = first_text(self._first("shelfmark", unit.element))
        title = title_of(self._first("title", unit.element))
        identifier = stated_id or self._derived_id(unit, shelfmark, title.text)
        if self._has_numbers:
            return Level(identifier, title, unit.level, first_text(self._first("number", unit.element)), shelfmark)
        # A grouping that only repeats the shelfmark of the level above has none of its own.
        is_inherited = unit.level in ("class", "series") and any(shelfmark == a.shelfmark for a in self.ancestors)
        number = shelfmark if shelfmark and not is_inherited else _position(unit)
        return Level(identifier, title, unit.level, number, shelfmark)

    def _derived_id(self, unit: Unit, shelfmark: str, title: str) -> str:
        """Made only from what the unit says of itself, so that other units can come and go."""
        marks = [self._aid_id, shelfmark, title]
        if not shelfmark:
            links = self.links(unit)
            marks += [level.title.text for level in self._ancestors.values()]
            marks += texts_of(self.select("date", unit.element))
            first = next((link for link in links if counts_for_id(link.address, link.role)), None)
            marks += [unquote(first.address).rpartition("/")[2]] if first else []
        return f"{slug(shelfmark or title)[:24].strip('-')}-{short_hash(chr(0).join(marks))}"

    def _ancestor(self, unit: Unit) -> Level:
        level = self.cited(self.level(unit, self.stated_id(unit)), unit)
        links = self.links(unit)
        has_media = unit.number in self._supplied or any(link.kind not in REFERENCES for link in links)
        return level._replace(has_media=has_media and self.is_chosen(unit))

    def _owner(self, item: Item) -> Level | None:
        if isinstance(item, str):
            return None
        nearest = item if item.tag in self._unit_tags else next(item.iterancestors(*self._unit_tags), item)
        return self._ancestors.get(nearest)

    def context(self, element: Element) -> tuple[Level, ...]:
        items = self.select("context", element)
        if items is not self._context[0]:
            self._context = items, self.levels(items)
        return self._context[1]

    def levels(self, items: list[Item]) -> tuple[Level, ...]:
        """The ancestors that these titles belong to, under those titles."""
        owners = [self._owner(item) for item in items]
        if all(isinstance(item, str) for item in items) and len(items) == len(self._ancestors):
            owners = list(self.ancestors)
        levels: dict[object, Level] = {}
        for index, (item, owner) in enumerate(zip(items, owners, strict=True)):
            if owner is None and text_of(item):
                levels[index] = Level("", title_of([item]))
            elif owner and (id(owner) not in levels or not levels[id(owner)].title.text):
                levels[id(owner)] = owner if item in self._ancestors else owner._replace(title=title_of([item]))
        return tuple(
            level if level.title.text else level._replace(title=Title(level.shelfmark)) for level in levels.values()
        )
