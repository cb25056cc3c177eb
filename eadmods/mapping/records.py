"""Builds a unit's record from what the map selects."""

import re
from collections.abc import Mapping
from urllib.parse import quote

from lxml.etree import _Element as Element

from eadmods.findings.messages import Message, Say
from eadmods.mapping.access import RightsReader, Statement
from eadmods.mapping.builder import build, place
from eadmods.mapping.hierarchy import Hierarchy
from eadmods.mapping.items import first_text, text_of
from eadmods.mapping.maps import Map
from eadmods.mapping.media import MediaReader
from eadmods.mapping.readers import read_dates, read_terms_of_use
from eadmods.model import Dating, FindingAid, Level, Media, ModsElement, Record, RecordId, SuppliedPages, Title
from eadmods.mods.values import Value
from eadmods.settings import Settings
from eadmods.sources.namespaces import HREF
from eadmods.sources.units import Unit
from eadmods.values import addresses
from eadmods.values.paths import short_hash, slug
from eadmods.values.record_types import resource_type
from eadmods.xpath.expression import Item


class Mapper:
    """Maps the units of one finding aid. `supplied` holds pages from outside it, by the unit's number."""

    def __init__(self, map_: Map, settings: Settings, aid: FindingAid, supplied: Mapping[int, SuppliedPages]) -> None:
        self.map = map_
        self.aid = aid
        self.hierarchy = Hierarchy(map_, settings, aid.id, supplied)
        self._settings = settings
        self.media = MediaReader(self.hierarchy, map_, settings, aid, supplied)
        self._placed = [(field, map_.own.get(field.reader) is field) for field in map_.fields if field.targets]
        self.rights = RightsReader(self.hierarchy, settings.rights)

    def record(
        self, unit: Unit, stated_id: str, media: Media, presentation: str, access: list[Statement], say: Say
    ) -> Record:
        element, hierarchy = unit.element, self.hierarchy
        own = hierarchy.level(unit, stated_id)
        periods = hierarchy.select("closure", element) if access else []
        date = next(
            iter(read_dates([item for item in hierarchy.select("date", element) if item not in periods], say)), None
        )
        _report_gaps(own, stated_id, date, say)
        record = Record(
            id=own.id,
            title=own.title if own.title.text else Title(own.shelfmark or own.id),
            aid=self.aid,
            level=unit.level,
            position=unit.position,
            institution=first_text(hierarchy.select("institution", element)) or self._settings.archive.name,
            shelfmark=own.shelfmark,
            date=date,
            context=hierarchy.context(element),
            path=(*hierarchy.ancestors, own),
            media=media,
            record_type=first_text(hierarchy.select("record-type", element)),
            licence=self.rights.licence(element, access, say),
            permalink=self._permalink(hierarchy.select("backlink", element), stated_id, own.shelfmark, say),
            presentation=presentation,
            newspaper=self._newspaper(hierarchy.select("newspaper", element)),
        )
        return record._replace(description=self._description(record, element, say))

    def _description(self, record: Record, element: Element, say: Say) -> tuple[ModsElement, ...]:
        own, hierarchy = own_values(record), self.hierarchy
        description: list[ModsElement] = []
        found: set[str] = set()
        for entry, is_own in self._placed:
            if entry.reader == "terms-of-use":
                terms = read_terms_of_use(hierarchy.items(entry.selection, element), say)
                label = record.licence and record.licence.label
                elements = tuple(e for term in terms if term.label != label for e in place(entry, term))
            elif is_own:
                elements = place(entry, value) if (value := own.get(entry.reader)) else ()
            elif (items := hierarchy.items(entry.selection, element)) and entry.unless not in found:
                elements = build(entry, items, hierarchy.tree, say)
            else:
                continue
            if elements:
                description += elements
                found.add(entry.key)
        return tuple(description)

    def _newspaper(self, titles: list[Item]) -> Level | None:
        newspaper = next(reversed(self.hierarchy.levels(titles)), None) if titles else None
        if not newspaper or newspaper.id:
            return newspaper
        title = newspaper.title.text
        return newspaper._replace(id=f"{slug(title)}-{short_hash(self.aid.id + title)}")

    def _permalink(self, items: list[Item], stated_id: str, shelfmark: str, say: Say) -> str:
        for item in items:
            typed = item if isinstance(item, str) else item.get(HREF) or text_of(item)
            if address := addresses.absolute(typed):
                return address
            if typed.strip():
                say(Message("value-unusable.backlink", value=typed))
        # The archive's site knows no id that we derived.
        values = {"id": stated_id, "shelfmark": shelfmark, "finding_aid": self.aid.id}
        pattern = self._settings.urls.record
        if not pattern or not all(values[key] for key in re.findall(r"\{(\w+)\}", pattern)):
            return ""
        return addresses.encode(re.sub(r"\{(\w+)\}", lambda key: quote(values[key[1]], safe=""), pattern))


def own_values(record: Record) -> dict[str, Value | None]:
    """By reader, what the unit's own fields come to once the settings and the stand-ins have filled their gaps."""
    return {
        "id": RecordId(record.id, record.aid.isil),
        "title": record.title,
        "shelfmark": record.shelfmark,
        "institution": record.institution,
        "date": record.date,
        "record-type": resource_type(record.record_type),
        "licence": record.licence,
        "backlink": record.permalink,
    }


def _report_gaps(own: Level, stated_id: str, date: Dating | None, say: Say) -> None:
    if not stated_id:
        say(Message("id-derived"))
    if not own.title.text:
        say(Message("title-missing" if own.shelfmark else "title-missing.id"))
    if not own.shelfmark:
        say(Message("shelfmark-missing"))
    if not date:
        say(Message("date-missing"))
