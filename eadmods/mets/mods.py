"""A record's MODS: what the map gives, with what the settings and the viewer add to it."""

from functools import lru_cache

from eadmods.model import FindingAid, ModsElement, Record
from eadmods.mods.arrangement import arranged
from eadmods.mods.elements import (
    find,
    find_text,
    is_filled,
    new_element,
    parent_element,
    recurring,
    text_element,
    without_empty,
)
from eadmods.mods.values import record_info
from eadmods.settings import Digitization
from eadmods.values.ids import with_prefix
from eadmods.values.language_names import name_of_language
from eadmods.values.roles import role_label

_STANDARD = recurring(parent_element("recordInfo", text_element("descriptionStandard", "DFG-Viewer/Archiv v2.3")))

_ONCE_IN_A_FILE = ("recordInfo", "physicalDescription")
_NOTED = {"note", "name", "language", "accessCondition"}
_SHOWN_ROLES = {"aut", "arr", "cmp", "cnd", "dte", "fmd", "fmk", "fnd", "ive", "lbt", "prf", "scr"}
_CONDITIONS = {"restriction on access": "Benutzung", "use and reproduction": "Nutzungsbedingungen"}


@lru_cache(maxsize=4)
def digitization(details: Digitization) -> tuple[ModsElement, ...]:
    event = parent_element(
        "originInfo",
        parent_element("place", text_element("placeTerm", details.place, type="text")),
        text_element("publisher", details.publisher),
        text_element("dateCaptured", details.date, encoding="iso8601"),
        eventType="digitization",
    )
    origin = parent_element("physicalDescription", text_element("digitalOrigin", details.origin))
    return without_empty(event), without_empty(origin)


def backlink(record: Record) -> ModsElement:
    return parent_element("location", text_element("url", record.backlink, access="object in context"))


def _as_note(element: ModsElement) -> ModsElement | None:
    """For what the viewer shows only as a note inside `original`."""
    if element.tag == "note":
        label = element.get("displayLabel")
        return element._replace(text=f"{label}: {element.text}") if label else element
    if element.tag == "language":
        code = find_text([element], "language/languageTerm")
        return text_element("note", f"Sprache: {name_of_language(code)}", type="language") if code else None
    if element.tag == "accessCondition":
        is_licence = element.get("xlink:href") or not element.text
        label = element.get("displayLabel") or _CONDITIONS.get(element.get("type"), "Rechte")
        return None if is_licence else text_element("note", f"{label}: {element.text}", type="restriction")
    code = find_text(element.children, "role/roleTerm:code")
    if code in _SHOWN_ROLES:
        return None
    role = find_text(element.children, "role/roleTerm:text") or role_label(code)
    name = find_text(element.children, "displayForm") or ", ".join(
        part.text for part in find(element.children, "namePart")
    )
    return text_element("note", f"{role}: {name}", type="statement of responsibility")


@lru_cache(maxsize=1024)
def _notes(noted: tuple[ModsElement, ...]) -> tuple[ModsElement, ...]:
    return tuple(map(recurring, dict.fromkeys(filter(None, map(_as_note, noted)))))


@lru_cache(maxsize=1024)
def _extent(described: tuple[ModsElement, ...]) -> ModsElement:
    extents = (child for element in described for child in element.children if child.tag == "extent")
    return recurring(parent_element("physicalDescription", *dict.fromkeys(extents)))


def _production(wording: str) -> ModsElement:
    date = new_element(("dateCreated", (("keyDate", "yes"),), wording, ()))
    return new_element(("originInfo", (("eventType", "production"),), "", (date,)))


def original(record: Record, origin: ModsElement | None = None) -> ModsElement:
    """From version 7 on the viewer reads institution, shelfmark, date, extent and notes only here.

    A title here would be shown a second time, so the record id stands in for it.
    `origin` replaces the date of creation.
    """
    held, described, noted = [], [], []
    for element in record.description:
        if (tag := element.tag) == "location":
            held += [child for child in element.children if child.tag != "url"]
        elif tag == "physicalDescription":
            described.append(element)
        elif tag in _NOTED:
            noted.append(element)
    return parent_element(
        "relatedItem",
        parent_element("location", *sorted(held)),
        origin or _production(record.date.wording if record.date else ""),
        _extent(tuple(described)),
        *_notes(tuple(noted)),
        identity(record.id, record.aid),
        type="original",
    )


def identity(identifier: str, aid: FindingAid) -> ModsElement:
    return record_info(with_prefix(identifier, aid.id_prefix), aid.isil)


def mods_of(record: Record, *added: ModsElement) -> tuple[ModsElement, ...]:
    """`added` is what the profile contributes."""
    stated = [c.tag for element in record.description if element.tag == "recordInfo" for c in element.children]
    return arranged([*record.description, *added, *[_STANDARD] * ("descriptionStandard" not in stated)])


def usual_mods(record: Record, digitized: Digitization, *relations: ModsElement) -> tuple[ModsElement, ...]:
    return mods_of(record, *filter(is_filled, digitization(digitized)), *relations, original(record), backlink(record))


def child_mods(record: Record) -> tuple[ModsElement, ...]:
    """The viewer allows one recordInfo and one physicalDescription in a whole file, so a child's go into `original`."""
    source = original(record)
    source = source._replace(children=tuple(_with_the_rest(part, record) for part in source.children))
    own = [element for element in mods_of(record, source, backlink(record)) if element.tag not in _ONCE_IN_A_FILE]
    return (*own, text_element("identifier", with_prefix(record.id, record.aid.id_prefix), type="local"))


def _with_the_rest(part: ModsElement, record: Record) -> ModsElement:
    if part.tag not in _ONCE_IN_A_FILE:
        return part
    stated = [child for element in record.description if element.tag == part.tag for child in element.children]
    return part._replace(children=tuple(dict.fromkeys([*part.children, *stated])))
