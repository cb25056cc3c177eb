"""The units of a list as a Findbuch in EAD(DDB) 1.2."""

import re
from collections.abc import Iterator
from datetime import date

from lxml.builder import ElementMaker
from lxml.etree import _Element as Element

from eadmods.findings.messages import Message
from eadmods.lists.cover import Cover
from eadmods.lists.ids import part_id
from eadmods.lists.images import Images
from eadmods.lists.outline import Trail
from eadmods.lists.restrictions import CLOSURE_HEADING, closures, is_closed
from eadmods.lists.rows import Remarks, Row
from eadmods.lists.units import Unit
from eadmods.settings import Settings
from eadmods.sources.namespaces import EAD, HREF, ROLE, XLINK
from eadmods.values import addresses
from eadmods.values.dates.wordings import read_wording, says_undated
from eadmods.values.ids import is_xml_name
from eadmods.values.language_names import code_of_name
from eadmods.values.languages import is_ead_language_code
from eadmods.values.licences import licence_name, licence_uri
from eadmods.values.mediatypes import mime_of
from eadmods.values.text import fold

E = ElementMaker(namespace=EAD, nsmap={None: EAD, "xlink": XLINK})

_RECORD_TYPES = {
    "Urkunden": "urkunden?",
    "Siegel": "siegel",
    "Amtsbücher, Register und Grundbücher": "amtsbuch|amtsbuecher",
    "Akten": "(?:sach)?akten?",
    "Karten und Pläne": "karten?|plan|plaene",
    "Plakate und Flugblätter": "plakate?|flugblatt|flugblaetter",
    "Drucksachen": "drucksachen?",
    "Bilder": "bild(?:er)?|fotos?|fotografien?",
    "Handschriften": "handschrift(?:en)?",
}
_MEDIA_TYPES = {"application": "TEXT", "audio": "AUDIO", "video": "VIDEO"}
_INDEX = {"persons": "persname", "places": "geogname", "subjects": "subject"}


def _lines(tag: str, text: str, **attributes: str) -> Element:
    first, *rest = text.split("\n")
    element: Element = E(tag, first, *(part for line in rest for part in (E.lb(), line)), attributes)
    return element


def _licence(typed: str) -> Element:
    if uri := licence_uri(typed):
        return E.userestrict(E.p(E.extref(licence_name(uri), {HREF: uri})), type="dao")
    return E.userestrict(E.p(typed))


def _genre(text: str) -> Element:
    kinds = [kind for kind, words in _RECORD_TYPES.items() if kind == text or re.fullmatch(words, fold(text))]
    return E.genreform(text, {"normal": kinds[0]} if kinds else {})


def _language(name: str) -> Element:
    code = code_of_name(name)
    return E.language(name, {"langcode": code} if is_ead_language_code(code) else {})


class Findbuch:
    def __init__(self, cover: Cover, settings: Settings, images: Images, remarks: Remarks) -> None:
        self._cover, self._settings, self._images, self._remarks = cover, settings, images, remarks

    def document(self, units: list[Unit], made: date) -> Element:
        cover, archive, licence = self._cover, self._settings.archive, self._settings.rights.license
        shelfmark = [cover.shelfmark] if cover.shelfmark else []
        top = E.c(E.did(*map(E.unitid, shelfmark), E.unittitle(cover.title)), level="collection", id=cover.id)
        classes: dict[Trail, Element] = {(): top}
        has_several_fonds = len({unit.row.text("fonds") for unit in units}) > 1
        for unit in units:
            fonds = unit.row.text("fonds")
            is_shown = fonds and (has_several_fonds or fonds != cover.title) and unit.trail[:1] != (fonds,)
            self._class((fonds, *unit.trail) if is_shown else unit.trail, classes).append(self._component(unit))
        known = {"mainagencycode": archive.isil, "url": archive.url}
        root: Element = E.ead(
            E.eadheader(
                E.eadid(cover.id, {key: value for key, value in known.items() if value}),
                E.filedesc(E.titlestmt(E.titleproper(cover.title))),
                E.profiledesc(E.creation(E.date(f"{made:%d.%m.%Y}", normal=made.isoformat()))),
            ),
            E.archdesc(
                E.did(*map(E.unitid, shelfmark), self._repository()),
                *([_licence(licence)] if licence else []),
                E.dsc(top),
                level="collection",
                type="Findbuch",
            ),
            audience="external",
        )
        return root

    def _repository(self) -> Element:
        archive = self._settings.archive
        name = E.corpname(archive.name, {"id": archive.isil} if archive.isil else {}, role=self._cover.archive_type)
        repository: Element = E.repository(name, {"label": archive.state} if archive.state else {})
        if archive.contact.startswith("mailto:"):
            repository.append(E.address(E.addressline(archive.contact.removeprefix("mailto:"))))
        if archive.url:
            repository.append(E.extref(archive.name, {ROLE: "url_archive", HREF: archive.url}))
        return repository

    def _class(self, trail: Trail, classes: dict[Trail, Element]) -> Element:
        if trail not in classes:
            identifier = part_id(f"{self._cover.id}_g", *reversed(trail))
            classes[trail] = E.c(E.did(E.unittitle(trail[-1])), level="class", id=identifier)
            self._class(trail[:-1], classes).append(classes[trail])
        return classes[trail]

    def _component(self, unit: Unit) -> Element:
        row, stated = unit.row, unit.row.text("id")
        terms = [E.indexentry(E(tag, term)) for name, tag in _INDEX.items() for term in row.entries(name)]
        component: Element = E.c(
            E.did(*self._description(row)),
            *(E.accessrestrict(E.head(CLOSURE_HEADING), E.p(text)) for text in closures(row)),
            *map(_licence, row.texts("licence")),
            *([E.index(*terms)] if terms else []),
            *self._groups(row),
            *map(self._component, unit.items),
            level="item" if unit.parent else "file",
            id=stated if is_xml_name(stated) and stated != self._cover.id else part_id(self._cover.id, *unit.key),
        )
        return component

    def _description(self, row: Row) -> Iterator[Element]:
        yield from map(E.unitid, filter(None, [row.text("shelfmark")]))
        yield from (E.unitid(text, type="Altsignatur") for text in row.entries("former_shelfmark"))
        yield from (E.unitid(text, type="Aktenzeichen") for text in row.entries("file_reference"))
        yield E.unittitle(row.text("title"))
        yield from self._dates(row)
        yield from (_lines("abstract", text, type="Enthält") for text in row.texts("abstract"))
        yield from (_lines("abstract", text, type="Darin") for text in row.texts("includes"))
        yield from (E.origination(name, label="Provenienz") for name in row.entries("names"))
        measures = [_lines(name, text) for name in ("extent", "dimensions") for text in row.texts(name)]
        if physical := [*map(_genre, row.entries("genre")), *measures]:
            yield E.physdesc(*physical)
        yield from map(E.materialspec, filter(None, [row.text("material")]))
        if row.languages:
            yield E.langmaterial(*map(_language, row.languages))
        yield from (E.note(*map(E.p, text.split("\n"))) for text in row.texts("note"))

    def _dates(self, row: Row) -> Iterator[Element]:
        first, last = row.text("date_from"), row.text("date_to")
        span = f"bis {last}" if last and not first else " - ".join(dict.fromkeys(filter(None, [first, last])))
        for wording in dict.fromkeys(filter(None, [", ".join(row.entries("date")), span])):
            read = read_wording(wording)
            if not (read.start or read.end or says_undated(wording)):
                self._remarks.say(Message("list-date-unclear", text=wording), row)
            normal = "/".join(dict.fromkeys([read.start, read.end]))
            yield E.unitdate(wording, {"normal": normal} if read.start and read.end else {})

    def _groups(self, row: Row) -> Iterator[Element]:
        """A closed unit gets none, since a delivery would show where its images are."""
        images, base = self._images.of(row), self._settings.urls.media_base
        if images and is_closed(row) and self._settings.rights.closed != "publish":
            self._remarks.say(Message("list-closed"), row)
            return
        for address in images:
            media_type = _MEDIA_TYPES.get(mime_of(address).partition("/")[0], "BILD")
            yield E.daogrp(
                E.daodesc(E.list(E.item(E.genreform(media_type)))),
                E.daoloc({ROLE: "image_full", HREF: addresses.resolve(address, base) or address}),
            )
