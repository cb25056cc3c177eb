"""Repairs of dates and links, the gaps that the settings fill, and the remarks that they leave out."""

from copy import deepcopy
from posixpath import basename, splitext

from lxml.etree import _Element as Element

from eadmods.checks.ead_rules import ARCHIVE
from eadmods.checks.ead_values import DATE, ID, ISIL
from eadmods.checks.rules import select, values
from eadmods.delivery.editing import Note, add_after, address_and_role, drop, id_of_top, make, prepend
from eadmods.findings.messages import Message
from eadmods.mapping.items import first_text, text_of
from eadmods.model import FindingAid, Page
from eadmods.sources.ead.components import Component
from eadmods.sources.namespaces import HREF
from eadmods.sources.parsing import words_in
from eadmods.values import addresses
from eadmods.values.dates.iso import read_normal
from eadmods.values.dates.wordings import read_wording
from eadmods.values.mediatypes import REFERENCES, Kind, classify
from eadmods.values.text import fits_any, tidy
from eadmods.values.vocabulary import archive_type

_NORMALS = "e:did/e:unitdate[@normal] | e:odd/e:p/e:date[@normal] | e:accessrestrict/e:p/e:date[@normal]"


def _iso_form(date: Element) -> str:
    if not (span := read_normal(date.get("normal", ""))):
        read = read_wording(text_of(date))
        span = read.start, read.end
    return "/".join(dict.fromkeys(span)) if all(span) else ""


def _set_normal(date: Element, normal: str, note: Note) -> None:
    note(Message("repaired-normal", old=date.get("normal", ""), new=normal), date)
    date.set("normal", normal)


def repair_dates(component: Component, note: Note) -> None:
    for date in select(_NORMALS, component.element):
        normal = date.attrib["normal"]
        if read_normal(normal) and DATE.allow(normal):
            continue
        if repaired := _iso_form(date):
            _set_normal(date, repaired, note)
        elif not DATE.allow(normal):
            del date.attrib["normal"]
            note(Message("repaired-normal.removed", old=normal), date)


def _stem(address: str) -> str:
    return splitext(basename(address))[0]


def _repair_link(link: Element, media_base: str, by_stem: dict[str, str], note: Note) -> None:
    typed, role = address_and_role(link)
    # The address of a viewer may need the very characters that an image's must not have.
    if typed.startswith(("https://", "http://")) and classify(typed, role)[0] in REFERENCES:
        return
    if not (parts := addresses.mend(typed)[0]):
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


def repair_links(component: Component, media_base: str, supplied: tuple[Page, ...], note: Note) -> None:
    element = component.element
    if not all(map(addresses.is_plain, values("e:daogrp/e:daoloc/@xlink:href", element))):
        by_stem = {_stem(page.default.url): page.default.url for page in supplied}
        for link in select("e:daogrp/e:daoloc[@xlink:href]", element):
            _repair_link(link, media_base, by_stem, note)


def drop_remarks(component: Component, headings: tuple[str, ...], note: Note) -> None:
    for remark in [odd for part in component.parts for odd in part.iter("{*}odd", "{*}note")]:
        heads = remark.findall("{*}head")
        heading = first_text(heads) or tidy(remark.get("label") or remark.get("type", ""))
        # A line may also break within a word.
        if any(fits_any(text, headings) for text in (heading, *filter(None, map(words_in, heads[:1])))):
            note(Message("odd-dropped", heading=heading), remark)
            drop(component, remark)


def isil_for(aid: FindingAid, setting: str) -> str:
    """The one that the METS files state, if the schema takes it."""
    spelled = (f"{country.upper()}-{rest}" for country, _, rest in (own.partition("-") for own in (aid.isil, setting)))
    return aid.isil if ISIL.allow(aid.isil) else next(filter(ISIL.allow, spelled), aid.isil)


def complete_header(root: Component, isil: str, note: Note) -> None:
    for header in select("e:eadheader", root.element):
        top_id = id_of_top(root)
        if top_id and header.find("{*}eadid") is None:
            prepend(header, make(header, "eadid"))
        for eadid in select("e:eadid", header):
            if top_id and not text_of(eadid):
                eadid.text = top_id
                note(Message("filled-in.eadid", id=top_id), header)
            if isil and not eadid.get("mainagencycode"):
                eadid.set("mainagencycode", isil)
                note(Message("filled-in.isil", isil=isil), eadid)
        for date in select("e:profiledesc/e:creation/e:date", header):
            if not DATE.allow(date.get("normal", "")) and (repaired := _iso_form(date)):
                _set_normal(date, repaired, note)


def name_archive_by_isil(top: Component, isil: str, note: Note) -> None:
    """In a Tektonik the schema takes any unique name as the archive's id, but the Findbuch must have the ISIL."""
    taken = values("@id | ancestor-or-self::*/e:did/e:repository/e:corpname/@id", top.element)
    for name in select(f"{ARCHIVE}[@id]", top.element)[:1]:
        if not ISIL.allow(old := name.attrib["id"]) and ID.allow(isil) and isil not in taken:
            name.set("id", isil)
            note(Message("repaired-value", name="corpname", attribute="id", old=old, new=isil), name)


def state_archive_type(component: Component, setting: str, note: Note) -> None:
    """Of several names, none is surely that of the archive whose settings these are."""
    names = select(ARCHIVE, component.element)
    if setting and len(names) == 1 and not archive_type(old := names[0].get("role", "")):
        names[0].set("role", setting)
        replaced = Message("repaired-value", name="corpname", attribute="role", old=old, new=setting)
        note(replaced if old.strip() else Message("filled-in.archive-type", type=setting), names[0])
