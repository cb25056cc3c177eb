"""A record's MODS: what the map gives, with what the settings and the viewer add to it."""

from functools import lru_cache

from eadmods.model import ModsElement, Record
from eadmods.mods.arrangement import arranged
from eadmods.mods.elements import parent_element, text_element
from eadmods.mods.values import title_info
from eadmods.settings import Digitization

_STANDARD = parent_element("recordInfo", text_element("descriptionStandard", "DFG-Viewer/Archiv v2.3"))


@lru_cache(maxsize=4)
def digitization(details: Digitization) -> tuple[ModsElement, ...]:
    event = parent_element(
        "originInfo",
        parent_element("place", text_element("placeTerm", details.place, type="text")),
        text_element("publisher", details.publisher),
        text_element("dateCaptured", details.date, encoding="iso8601"),
        eventType="digitization",
    )
    return event, parent_element("physicalDescription", text_element("digitalOrigin", details.origin))


def backlink(record: Record) -> ModsElement:
    return parent_element("location", text_element("url", record.backlink, access="object in context"))


def original(record: Record) -> ModsElement:
    """From version 7 on the viewer reads institution, shelfmark, date, extent and notes only here."""
    held, extents, notes = [], [], []
    for element in record.description:
        if element.tag == "location":
            held += [child for child in element.children if child.tag != "url"]
        elif element.tag == "physicalDescription":
            extents += [child for child in element.children if child.tag == "extent"]
        elif element.tag == "note":
            notes.append(element)
    wording = text_element("dateCreated", record.date.wording if record.date else "", keyDate="yes")
    return parent_element(
        "relatedItem",
        title_info(record.title),
        parent_element("location", *sorted(held)),
        parent_element("originInfo", wording, eventType="production"),
        parent_element("physicalDescription", *dict.fromkeys(extents)),
        *dict.fromkeys(notes),
        type="original",
    )


def mods_of(record: Record, *added: ModsElement) -> tuple[ModsElement, ...]:
    """`added` is what the profile contributes."""
    return arranged([*record.description, *added, _STANDARD])


def usual_mods(record: Record, digitized: Digitization, *relations: ModsElement) -> tuple[ModsElement, ...]:
    return mods_of(record, *digitization(digitized), *relations, original(record), backlink(record))


def child_mods(record: Record) -> tuple[ModsElement, ...]:
    """The viewer allows one recordInfo and one physicalDescription in a whole file, so a child has neither."""
    own = [e for e in usual_mods(record, Digitization()) if e.tag not in ("recordInfo", "physicalDescription")]
    return (*own, text_element("identifier", record.id, type="local"))
