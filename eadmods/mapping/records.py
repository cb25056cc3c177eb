"""Builds a unit's record from what the map selects."""

import re
from collections.abc import Mapping
from dataclasses import replace
from urllib.parse import quote

from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault
from eadmods.mapping.fields import FIELDS
from eadmods.mapping.hierarchy import Hierarchy
from eadmods.mapping.items import first_text, text_of, texts_of
from eadmods.mapping.links import Link, archives_own, read_links
from eadmods.mapping.maps import Map
from eadmods.mapping.names import make_name, read_names, read_subjects
from eadmods.mapping.pages import PageReader, finish, plain_pages
from eadmods.mapping.rights import read_licence
from eadmods.model import (
    Dating,
    Extra,
    FindingAid,
    Issue,
    Language,
    Level,
    Licence,
    Media,
    Name,
    Note,
    Record,
    Say,
    Supply,
    Title,
    say_nothing,
)
from eadmods.settings import Settings
from eadmods.sources.ead.units import Unit
from eadmods.sources.namespaces import HREF
from eadmods.values import addresses
from eadmods.values.dates.reading import join_dates, read_date
from eadmods.values.languages import language_code
from eadmods.values.licences import licence_name
from eadmods.values.mediatypes import Kind
from eadmods.values.paths import file_name, short_hash, slug
from eadmods.values.text import tidy
from eadmods.xpath.expression import Item

# The fields that only `Mapper.record` reads, and for each unit anew.
_DESCRIPTION = tuple(
    key
    for key in FIELDS
    if key not in ("id", "title", "shelfmark", "institution", "context", "unit", "images", "page_name")
)


def _dating(items: list[Item], say: Say) -> Dating | None:
    dates = [read_date(text_of(item), "" if isinstance(item, str) else item.get("normal", ""), say) for item in items]
    return join_dates(dates)


def _languages(items: list[Item], say: Say) -> tuple[Language, ...]:
    languages = []
    for item in items:
        stated, script = ("", "") if isinstance(item, str) else (item.get("langcode", ""), item.get("scriptcode", ""))
        if code := language_code(stated.strip()) or language_code(text_of(item)):
            script = script.strip().title()
            languages.append(Language(code, script if len(script) == 4 and script.isalpha() else "Zyyy"))
        elif wording := stated or text_of(item):
            say("value-unusable", f'The language "{wording}" has no ISO 639-2 code.')
    return tuple(dict.fromkeys(languages))


def _abstracts(items: list[Item]) -> tuple[Note, ...]:
    notes = (Note("" if isinstance(item, str) else tidy(item.get("type", "")), text_of(item)) for item in items)
    return tuple(note for note in notes if note.text)


def _notes(kind: str, items: list[Item]) -> tuple[Note, ...]:
    return tuple([Note(kind, text) for text in texts_of(items)]) if items else ()


def _genres(items: list[Item]) -> tuple[str, ...]:
    return texts_of([item if isinstance(item, str) or text_of(item) else item.get("normal", "") for item in items])


class Mapper:
    """Maps the units of one finding aid. `supplies` holds pages from outside it, by frame number."""

    def __init__(self, map_: Map, settings: Settings, aid: FindingAid, supplies: Mapping[int, Supply]) -> None:
        self.hierarchy = Hierarchy(map_, aid.id, supplies)
        self._map = map_
        self._settings = settings
        self._aid = aid
        self._supplies = supplies
        self._our_folder = settings.urls.mets_base and f"{settings.urls.mets_base}{file_name(aid.id)}/"
        uri = settings.rights.license
        self._default_licence = Licence(uri, licence_name(uri), from_settings=True) if uri else None
        self._last_licence: tuple[list[Item], Licence | None] = ([], None)

    def media(self, unit: Unit, say: Say) -> tuple[Media, str]:
        """The unit's pages, and the archive's own viewer for them."""
        items = self.hierarchy.select("images", unit.element)
        supply = self._supplies.get(unit.frame.number)
        if not supply and (plain := plain_pages(items, self._settings, self._page_names)):
            return finish(plain, self._settings.rewrite, say), ""
        links = read_links(items, say_nothing if supply else say)
        if supply and supply.error:
            raise Fault(*supply.error)
        if supply and supply.media.pages:
            media = supply.media
        else:
            media = PageReader(self._settings, self._page_names, say).read(links)
            media = media._replace(downloads=supply.media.downloads) if supply else media
            self._explain_links(links, media, say)
        viewers = map(addresses.absolute, archives_own(links, Kind.VIEWER, self._our_folder))
        return finish(media, self._settings.rewrite, say), next(filter(None, viewers), "")

    def _page_names(self, links: list[Element]) -> list[tuple[str, ...]]:
        return list(map(texts_of, self.hierarchy.select_each("page_name", links)))

    def _explain_links(self, links: list[Link], media: Media, say: Say) -> None:
        if not media.pages and not media.downloads:
            if links:
                say("no-media", "It has no images of its own, only links to a viewer, a METS file or a web page.")
            return
        if len(media.pages) == 1 and archives_own(links, Kind.METS, self._our_folder):
            say("preview-only", "It has one image beside a METS file of its own, so that is probably a preview.")
        for link in links:
            if link.kind is Kind.OTHER:
                say("link-left-out", f'"{link.address}" is not known as an image, by role or by extension.')

    def record(self, unit: Unit, stated_id: str, media: Media, presentation: str, say: Say) -> Record:
        element = unit.element
        found = self.hierarchy.select_all(_DESCRIPTION, element)
        own = self.hierarchy.level(unit, stated_id)
        date = _dating(found["date"], say)
        self._report_gaps(own, stated_id, date, say)
        extras = [
            Extra(rule.path, text)
            for rule in self._map.mods
            for text in map(text_of, rule.select.select(element, self.hierarchy.tree))
            if text
        ]
        names, subjects = read_names(found["names"], say), read_subjects(found["subjects"], say)
        if extras:
            names, subjects = names + _added_names(extras, 2), subjects + _added_names(extras, 3)
            extras = [extra for extra in extras if extra.path[-1].tag != "mods:namePart"]
        return Record(
            id=own.id,
            title=own.title if own.title.text else Title(own.shelfmark or own.id),
            aid=self._aid,
            level=unit.level,
            position=unit.position,
            institution=self.hierarchy.read("institution", element, first_text) or self._settings.archive.name,
            shelfmark=own.shelfmark,
            date=date,
            context=self.hierarchy.read("context", element, self.hierarchy.levels),
            path=(*self.hierarchy.ancestors, own),
            media=media,
            former_shelfmarks=texts_of(found["former_shelfmark"]),
            abstracts=_abstracts(found["abstract"]),
            names=names,
            subjects=subjects,
            genres=_genres(found["genre"]),
            record_type=first_text(found["record_type"]),
            languages=_languages(found["language"], say),
            extents=texts_of(found["extent"] + found["dimensions"]),
            materials=texts_of(found["material"]),
            notes=_notes("physical description", found["physical_note"]) + _notes("content", found["note"]),
            access=texts_of(found["access"]),
            licence=self._licence(found["licence"], say),
            permalink=self._permalink(found["backlink"], stated_id, own.shelfmark, say),
            urn=first_text(found["urn"]),
            presentation=presentation,
            extras=tuple(extras),
        )

    def as_issue(self, unit: Unit, record: Record, say: Say) -> Record:
        """The record with the fields that only a newspaper needs."""

        def select(key: str) -> list[Item]:
            return self.hierarchy.select(key, unit.element)

        newspaper = next(reversed(self.hierarchy.levels(select("newspaper"))), None)
        if newspaper and not newspaper.id:
            title = newspaper.title.text
            newspaper = newspaper._replace(id=f"{slug(title)}-{short_hash(self._aid.id + title)}")
        issue = Issue(
            newspaper=newspaper,
            languages=record.languages or _languages(select("newspaper_language"), say),
            zdb_id=first_text(select("zdb_id")).upper() or self._settings.newspaper.zdb_id,
            print_zdb_id=first_text(select("print_zdb_id")).upper() or self._settings.newspaper.print_zdb_id,
            volume=first_text(select("volume")),
            number=first_text(select("issue_number")),
        )
        return replace(record, issue=issue)

    def _report_gaps(self, own: Level, stated_id: str, date: Dating | None, say: Say) -> None:
        if not stated_id:
            say("id-derived", "It has no id, so one was derived from what it says of itself.")
        if not own.title.text:
            say("title-missing", f"It has no title, so its {'shelfmark' if own.shelfmark else 'id'} stands in.")
        if not own.shelfmark:
            say("shelfmark-missing", "It has no shelfmark.")
        if not date:
            say("date-missing", "It has no date.")

    def _licence(self, items: list[Item], say: Say) -> Licence | None:
        if items != self._last_licence[0]:
            self._last_licence = items, next(filter(None, map(read_licence, reversed(items))), None)
        licence = self._last_licence[1] or self._default_licence
        if licence and not licence.uri:
            say("licence-without-address", f'Its terms of use, "{licence.label[:80]}", have no address.')
        return licence

    def _permalink(self, items: list[Item], stated_id: str, shelfmark: str, say: Say) -> str:
        for item in items:
            typed = item if isinstance(item, str) else item.get(HREF) or text_of(item)
            if address := addresses.absolute(typed):
                return address
            if typed.strip():
                say("value-unusable", f'The backlink "{typed}" is no web address.')
        # The archive's site knows no id that we derived.
        values = {"id": stated_id, "shelfmark": shelfmark, "finding_aid": self._aid.id}
        pattern = self._settings.urls.record
        if not pattern or not all(values[key] for key in re.findall(r"\{(\w+)\}", pattern)):
            return ""
        return addresses.encode(re.sub(r"\{(\w+)\}", lambda key: quote(values[key[1]], safe=""), pattern))


def _added_names(extras: list[Extra], depth: int) -> tuple[Name, ...]:
    """Names from `[[mods]]` become names like any other, since the profile wants parts and a role."""
    names = []
    for extra in extras:
        if len(extra.path) == depth and extra.path[-1].tag == "mods:namePart":
            attributes = dict(extra.path[-2].attributes)
            names.append(make_name(extra.text, attributes["type"], attributes["role"]))
    return tuple(names)
