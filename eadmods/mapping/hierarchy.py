"""A unit's identity and its place among its ancestors, each of which is worked out once."""

from collections.abc import Mapping
from urllib.parse import unquote

from lxml.etree import _Element as Element

from eadmods.findings.messages import say_nothing
from eadmods.mapping.items import first_text, text_of, texts_of, title_of
from eadmods.mapping.links import Link, read_links
from eadmods.mapping.maps import Map
from eadmods.mapping.selector import Selector
from eadmods.model import Level, SuppliedPages, Title
from eadmods.settings import Settings
from eadmods.sources.units import Unit
from eadmods.values.id_links import counts_for_id
from eadmods.values.ids import without_prefix
from eadmods.values.mediatypes import REFERENCES
from eadmods.values.paths import mets_address, short_hash, slug
from eadmods.values.shelfmarks import with_fonds
from eadmods.xpath.expression import Item


def _position(unit: Unit) -> str:
    """Counted from below the fonds, as in 2.3."""
    lineage = unit.lineage()
    below_fonds = lineage[1:] if lineage[0].level == "collection" and len(lineage) > 1 else lineage
    return ".".join(str(step.position) for step in below_fonds)


class Hierarchy:
    """For the units of one finding aid."""

    def __init__(
        self, selector: Selector, map_: Map, settings: Settings, aid_id: str, supplied: Mapping[int, SuppliedPages]
    ) -> None:
        self._selector, self._select = selector, selector.select
        self._settings = settings
        self._aid_id = aid_id
        self._has_numbers = bool(map_.own["number"].expressions)
        self._supplied = supplied
        self._unit_tags = map_.frames.streamed
        self._holder: Element | None = None
        self._levels: dict[Element, Level] = {}
        self._context: tuple[list[Item], tuple[Level, ...]] = ([], ())

    def enter(self, unit: Unit) -> None:
        """Call this before reading a unit."""
        self._selector.enter(unit)
        if (holder := unit.element.getparent()) is not self._holder:
            known, self._levels, self._holder = self._levels, {}, None
            for ancestor in unit.lineage()[:-1]:
                self._levels[ancestor.element] = known.get(ancestor.element) or self._ancestor(ancestor)
            self._holder = holder
            self._selector.tree.read.clear()

    @property
    def ancestors(self) -> tuple[Level, ...]:
        return tuple(self._levels.values())

    def _first(self, reader: str, element: Element) -> list[Item]:
        """For a field that has one value. What else it finds is not taken."""
        items = self._select(reader, element)
        if len(items) < 2:
            return items
        first = [item for item in items if text_of(item)][:1]
        self._selector.tree.read.difference_update(
            item for item in items if item not in first and [text_of(item)] != list(map(text_of, first))
        )
        return first

    def links(self, unit: Unit) -> list[Link]:
        return read_links(self._select("links", unit.element), say_nothing)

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
        outer = (self._select("shelfmark", above) for above in unit.lineage()[0].element.iterancestors())
        return top.shelfmark or next(filter(None, map(first_text, outer)), "") or top.title.text

    def is_chosen(self, unit: Unit) -> bool:
        return self._selector.holds("unit", unit.element)

    def stated_id(self, unit: Unit) -> str:
        """Unchanged but for padding, since portal permalinks derive from it."""
        for item in self._select("id", unit.element):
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
            marks += [level.title.text for level in self.ancestors]
            marks += texts_of(self._select("date", unit.element))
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
        return self._levels.get(nearest)

    def context(self, element: Element) -> tuple[Level, ...]:
        items = self._select("context", element)
        if items is not self._context[0]:
            self._context = items, self.levels(items)
        return self._context[1]

    def levels(self, items: list[Item]) -> tuple[Level, ...]:
        """The ancestors that these titles belong to, under those titles."""
        owners = [self._owner(item) for item in items]
        if all(isinstance(item, str) for item in items) and len(items) == len(self._levels):
            owners = list(self.ancestors)
        levels: dict[object, Level] = {}
        for index, (item, owner) in enumerate(zip(items, owners, strict=True)):
            if owner is None and text_of(item):
                levels[index] = Level("", title_of([item]))
            elif owner and (id(owner) not in levels or not levels[id(owner)].title.text):
                levels[id(owner)] = owner if item in self._levels else owner._replace(title=title_of([item]))
        return tuple(
            level if level.title.text else level._replace(title=Title(level.shelfmark)) for level in levels.values()
        )
