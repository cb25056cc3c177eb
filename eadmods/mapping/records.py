"""Builds a unit's record from what the map selects."""

import re
from collections.abc import Iterable, Mapping, Set
from dataclasses import replace
from urllib.parse import quote

from lxml.etree import _Element as Element

from eadmods.findings.messages import Message, Say
from eadmods.mapping.access import RightsReader, Statement
from eadmods.mapping.builder import build, build_own, place, place_anew
from eadmods.mapping.fields import Field
from eadmods.mapping.guard import finished
from eadmods.mapping.hierarchy import Hierarchy
from eadmods.mapping.items import first_text, heading_of, lines_of, text_of, text_without_heading
from eadmods.mapping.left_out import LeftOut, left_out, unused_links
from eadmods.mapping.maps import Map
from eadmods.mapping.media import MediaReader
from eadmods.mapping.readers import read_dates
from eadmods.mapping.selector import LINK_TAG, Selector
from eadmods.model import Dating, FindingAid, Level, Media, ModsElement, Record, RecordId, SuppliedPages, Title
from eadmods.mods.elements import having
from eadmods.mods.values import Value
from eadmods.settings import Settings
from eadmods.sources.namespaces import HREF
from eadmods.sources.units import Unit
from eadmods.values import addresses
from eadmods.values.ids import with_prefix
from eadmods.values.paths import short_hash, slug
from eadmods.values.record_types import resource_type
from eadmods.values.text import fits_any
from eadmods.xpath.expression import Item


class Mapper:
    """Maps the units of one finding aid. `supplied` holds pages from outside it, by the unit's number."""

    def __init__(self, map_: Map, settings: Settings, aid: FindingAid, supplied: Mapping[int, SuppliedPages]) -> None:
        self.map = map_
        self.aid = aid
        self.selector = Selector(map_)
        self.hierarchy = Hierarchy(self.selector, map_, settings, aid.id, supplied)
        self.media = MediaReader(self.selector, map_, settings, aid, supplied)
        self.rights = RightsReader(self.selector, settings.rights)
        self._settings = settings
        # A book's own year of digitization comes before that of the settings.
        self._digitized = replace(settings.digitization, date="") if aid.is_catalogue else settings.digitization
        self._placed = [field for field in map_.fields if field.targets]
        self._own = set(map_.own.values())

    def record(
        self, unit: Unit, stated_id: str, media: Media, presentation: str, access: list[Statement], say: Say
    ) -> Record:
        element, hierarchy, select = unit.element, self.hierarchy, self.selector.select
        stated = hierarchy.level(unit, stated_id)
        own = hierarchy.cited(stated, unit)
        periods = select("closure", element) if access else []
        dates = read_dates([item for item in select("date", element) if item not in periods], say)
        _report_gaps(unit, own, stated_id, dates, say)
        record = Record(
            id=own.id,
            title=own.title if own.title.text else Title(own.shelfmark or own.id),
            aid=self.aid,
            level=unit.level,
            position=unit.position,
            institution=first_text(select("institution", element)) or self._settings.archive.name,
            shelfmark=own.shelfmark,
            date=dates[0] if dates else None,
            context=hierarchy.context(element),
            path=(*hierarchy.ancestors, own),
            media=media,
            record_type=first_text(select("record-type", element)),
            media_type=first_text(select("media-type", element)),
            licence=self.rights.licence(element, access, say),
            permalink=self._permalink(select("backlink", element), stated_id, stated.shelfmark, say),
            presentation=presentation,
            newspaper=self._newspaper(select("newspaper", element)),
        )
        return record._replace(description=self._description(record, element, say))

    def _description(self, record: Record, element: Element, say: Say) -> tuple[ModsElement, ...]:
        own, selector = _own_values(record), self.selector
        placed: dict[str, tuple[ModsElement, ...]] = {}
        for entry in selector.relevant(self._placed, element):
            if entry.reader == "terms-of-use":
                elements = tuple([e for term in self.rights.terms(element, record.licence) for e in place(entry, term)])
            elif entry.reader == "remarks":
                elements = self._remarks(entry, element) if self._settings.description.odd else ()
            elif entry.is_own and entry.parts and (value := own.get(entry.reader)):
                elements = build_own(entry, value, selector.items(entry.selection, element), selector.tree, say)
            elif entry in self._own:
                put = place if entry.recurs else place_anew
                elements = put(entry, value) if (value := own.get(entry.reader)) else ()
            elif entry.unless not in placed and (items := selector.items(entry.selection, element)):
                elements = build(entry, items, selector.tree, say)
                elements = _line_by_line(elements, items) if elements and elements[0].tag == "abstract" else elements
            else:
                continue
            if elements:
                placed[entry.key] = elements
        return finished(placed, self.map, self._digitized, record, say)

    def _remarks(self, entry: Field, element: Element) -> tuple[ModsElement, ...]:
        """Only those under the headings that the settings list, since exports keep staff names and the like there."""
        wanted, dropped = self._settings.description.odd, self._settings.export.drop_odd
        notes: list[ModsElement] = []
        for item in self.selector.select_aside("remarks", element):
            heading = heading_of(item)
            if fits_any(heading, wanted) and not fits_any(heading, dropped) and (text := text_without_heading(item)):
                notes += [having(note, displayLabel=heading.rstrip(":")) for note in place(entry, text)]
                self.selector.tree.read.add(item)  # type: ignore[arg-type]
        return tuple(notes)

    def account(self, unit: Unit, has_record: bool, say: Say) -> tuple[LeftOut, ...]:
        """Names the links that nothing has used, and gives the kinds of content that the record lacks."""
        selector, element = self.selector, unit.element
        taken = selector.tree.read
        if not unit.is_made and (links := selector.own_links()):
            if not has_record:
                selector.select("backlink", element)
            for message in self._unused(links, element, taken):
                say(message)
        return left_out(element, selector.nodes, taken, say) if has_record else ()

    def unused_outer_links(self, root: Element, taken: Set[object]) -> list[Message]:
        """Those in the description of the finding aid itself."""
        frames = self.map.frames
        holders = [root, *(inner for inner in root if inner.tag in frames.outer)]
        parts = [
            (holder, part) for holder in holders for part in holder if part.tag not in frames.outer | frames.streamed
        ]
        return [
            message
            for holder, part in parts
            for message in self._unused(part.iter(LINK_TAG, "daoloc"), holder, taken)
            if part.tag != "daogrp"
        ]

    def _unused(self, links: Iterable[Element], holder: Element, taken: Set[object]) -> list[Message]:
        """The links in terms of use count as used, since they hold for all below."""
        if not (unused := [link for link in links if link not in taken]):
            return []
        terms = {item for reader in ("licence", "terms-of-use") for item in self.selector.select_aside(reader, holder)}
        return unused_links((link for link in unused if terms.isdisjoint(link.iterancestors())), taken)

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
                if len(items) > 1:
                    self.selector.tree.read.difference_update(items[items.index(item) + 1 :])
                return address
            if typed.strip():
                say(Message("value-unusable.backlink", value=addresses.without_password(typed)))
        # The archive's site knows no id that we derived.
        values = {"id": stated_id, "shelfmark": shelfmark, "finding_aid": self.aid.id}
        pattern = self._settings.urls.record
        if not pattern or not all(values[key] for key in re.findall(r"\{(\w+)\}", pattern)):
            return ""
        return addresses.encode(re.sub(r"\{(\w+)\}", lambda key: quote(values[key[1]], safe=""), pattern))


def _own_values(record: Record) -> dict[str, Value | None]:
    """By reader, what the unit's own fields come to once the settings and the stand-ins have filled their gaps."""
    return {
        "id": RecordId(with_prefix(record.id, record.aid.id_prefix), record.aid.isil),
        "title": record.title,
        "shelfmark": record.shelfmark,
        "institution": record.institution,
        "date": record.date,
        "record-type": resource_type(record.record_type),
        "licence": record.licence,
        "backlink": record.permalink,
    }


def _line_by_line(abstracts: tuple[ModsElement, ...], items: list[Item]) -> tuple[ModsElement, ...]:
    """An abstract for each line, since the viewer would run the lines of one together."""
    broken = {text_of(item): lines for item in items if len(lines := lines_of(item)) > 1}
    if not broken:
        return abstracts
    result: list[ModsElement] = []
    for abstract in abstracts:
        for line in broken.get(abstract.text, [abstract.text]):
            # Equal elements are written once, so a repeated line joins the one before it.
            is_repeated = abstract.text in broken and abstract._replace(text=line) in result
            result.append(abstract._replace(text=f"{result.pop().text} / {line}" if is_repeated else line))
    return tuple(result)


def _report_gaps(unit: Unit, own: Level, stated_id: str, dates: list[Dating], say: Say) -> None:
    for remark in unit.remarks:
        say(remark)
    if not stated_id:
        say(Message("id-derived"))
    if not own.title.text:
        say(Message("title-missing" if own.shelfmark else "title-missing.id"))
    # A work leaves these to its volumes.
    if not own.shelfmark and not unit.volumes:
        say(Message("shelfmark-missing"))
    if not dates and not unit.volumes:
        say(Message("date-missing"))
