"""Faults against the schema that have one safe repair, and gaps that the settings fill."""

from collections.abc import Callable
from copy import deepcopy
from fnmatch import fnmatchcase
from posixpath import basename, splitext

from lxml.etree import _Element as Element

from eadmods.checks.ead import own_licence
from eadmods.checks.ead_rules import is_schema_date
from eadmods.checks.rules import select, values
from eadmods.delivery.editing import add_after, address_and_role, drop, make, prepend
from eadmods.findings.messages import Message
from eadmods.mapping.items import first_text, text_of
from eadmods.model import Page
from eadmods.settings import Settings
from eadmods.sources.ead.components import Component
from eadmods.sources.namespaces import HREF
from eadmods.values import addresses
from eadmods.values.dates.iso import read_normal
from eadmods.values.dates.wordings import read_wording
from eadmods.values.licences import licence_name
from eadmods.values.mediatypes import IIIF, JPEG, PDF, REFERENCES, Kind, classify
from eadmods.values.text import fold

# Reports a finding about an element.
Note = Callable[[Message, Element], None]

_NORMALS = "e:did/e:unitdate[@normal] | e:odd/e:p/e:date[@normal] | e:accessrestrict/e:p/e:date[@normal]"


def description(group: Element, mime: str) -> Element:
    """A daodesc that says no more than the kind of file."""
    kind = "BILD" if mime.startswith(("image/", IIIF)) else "AUDIO" if mime.startswith("audio/") else "OHNE MEDIENTYP"
    node = make(group, "genreform", "TEXT" if mime == PDF else kind)
    for name in ("item", "list", "daodesc"):
        outer = make(group, name)
        outer.append(node)
        node = outer
    return node


def _describe(group: Element, note: Note) -> None:
    kinds = (classify(*address_and_role(link)) for link in group.iterfind("{*}daoloc"))
    mime = next((mime or JPEG for kind, mime in kinds if kind not in (*REFERENCES, Kind.FULLTEXT)), "")
    prepend(group, description(group, mime))
    note(Message("repaired-daodesc"), group)


def _repair_normal(date: Element, note: Note) -> None:
    normal = date.attrib["normal"]
    span = read_normal(normal)
    if span and is_schema_date(normal):
        return
    read = read_wording(text_of(date))
    start, end = span or (read.start, read.end)
    if start and end:
        date.set("normal", start if start == end else f"{start}/{end}")
        note(Message("repaired-normal", old=normal, new=date.get("normal")), date)
    elif not is_schema_date(normal):
        del date.attrib["normal"]
        note(Message("repaired-normal.removed", old=normal), date)


def _stem(address: str) -> str:
    return splitext(basename(address))[0]


def _repair_link(link: Element, media_base: str, by_stem: dict[str, str], note: Note) -> None:
    typed, role = address_and_role(link)
    parts = addresses.mend(typed)[0]
    if not parts or classify(parts[0], role)[0] in REFERENCES:
        return
    urls = [addresses.resolve(part, media_base) for part in parts]
    if addresses.is_relative(parts[0]):
        # media_base may now serve derivatives, which lie elsewhere than the scans that the link meant.
        urls = [by_stem.get(_stem(url), url) if classify(url, role)[0] is Kind.IMAGE else url for url in urls]
    if not all(urls) or urls == [typed]:
        return
    link.set(HREF, urls[0])
    for url in reversed(urls[1:]):
        further = deepcopy(link)
        further.set(HREF, url)
        add_after(link, further)
    note(Message("repaired-link", old=typed, new=urls), link)


def repair(component: Component, media_base: str, supplied: tuple[Page, ...], note: Note) -> None:
    element = component.element
    for group in select("e:daogrp[not(e:daodesc)]", element):
        _describe(group, note)
    for date in select(_NORMALS, element):
        _repair_normal(date, note)
    if not all(map(addresses.is_plain, values("e:daogrp/e:daoloc/@xlink:href", element))):
        by_stem = {_stem(page.default.url): page.default.url for page in supplied}
        for link in select("e:daogrp/e:daoloc[@xlink:href]", element):
            _repair_link(link, media_base, by_stem, note)


def drop_remarks(component: Component, headings: tuple[str, ...], note: Note) -> None:
    for remark in [odd for part in component.parts for odd in part.iter("{*}odd", "{*}note")]:
        heading = first_text(remark.findall("{*}head")) or remark.get("label") or remark.get("type", "")
        if any(fnmatchcase(fold(heading).rstrip(":"), fold(pattern).rstrip(":")) for pattern in headings):
            note(Message("odd-dropped", heading=heading), remark)
            drop(component, remark)


def fill_isil(root: Component, isil: str, note: Note) -> None:
    eadid = root.element.find("{*}eadheader/{*}eadid")
    if isil and eadid is not None and not eadid.get("mainagencycode"):
        eadid.set("mainagencycode", isil)
        note(Message("filled-in.isil", isil=isil), eadid)


def fill_licence(archdesc: Component, settings: Settings, note: Note) -> None:
    """The METS files state the licence from the settings, so the delivery must state the same."""
    did, uri = archdesc.element.find("{*}did"), settings.rights.license
    if did is None or own_licence(archdesc.element):
        return
    rights, paragraph = make(did, "userestrict", attributes={"type": "dao"}), make(did, "p")
    paragraph.append(make(did, "extref", licence_name(uri), {HREF: uri}))
    rights.append(paragraph)
    add_after(did, rights)
    archdesc.parts.append(rights)
    note(Message("filled-in.licence", licence=uri), did)
