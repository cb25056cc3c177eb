"""The MODS elements for a record. A profile picks from them and adds how the record relates to others."""

from functools import lru_cache

from eadmods.mets.markup import attribute, branch, leaf, leaves
from eadmods.model import Dating, Extra, Language, Name, Record, Step, Term, Title
from eadmods.settings import Digitization

_GND = ' authority="gnd" authorityURI="https://d-nb.info/gnd/"'
_RELATOR = ' type="code" authority="marcrelator" authorityURI="http://id.loc.gov/vocabulary/relators"'
_RESOURCE_TYPES = {
    **dict.fromkeys(["Akten", "Urkunden", "Amtsbücher", "Drucksachen", "Handschriften"], "text"),
    **dict.fromkeys(["Bilder", "Plakate"], "still image"),
    "Karten": "cartographic",
    "Siegel": "three dimensional object",
}
# The profile allows each of these once, so what a map adds goes into ours.
_SHARED = ("mods:originInfo", "mods:physicalDescription", "mods:recordInfo")


def kind_of(record: Record) -> str:
    """The first word of EAD(DDB)'s record type, as in "Amtsbücher, Register und Grundbücher"."""
    return record.record_type.partition(" ")[0].rstrip(",")


def title_info(title: Title) -> str:
    rest = title.text[len(title.non_sort) :]
    return branch("mods:titleInfo", leaf("mods:nonSort", title.non_sort) + leaf("mods:title", rest))


@lru_cache(maxsize=4096)
def name(name: Name) -> str:
    if name.type == "personal":
        parts = leaf("mods:namePart", name.family, ' type="family"') + leaf(
            "mods:namePart", name.given, ' type="given"'
        )
    else:
        parts = leaf("mods:namePart", name.display)
    role = leaf("mods:roleTerm", name.role_code, _RELATOR) + leaf("mods:roleTerm", name.role_text, ' type="text"')
    content = parts + leaf("mods:displayForm", name.display) + branch("mods:role", role)
    authority = _GND + attribute("valueURI", name.gnd) if name.gnd else ""
    return branch("mods:name", content, f' type="{name.type}"{authority}')


@lru_cache(maxsize=4096)
def subject(term: Name | Term) -> str:
    if isinstance(term, Name):
        content = name(term)
    else:
        content = leaf(f"mods:{term.element}", term.text, attribute("valueURI", term.gnd))
    return branch("mods:subject", content, ' authority="gnd"' if term.gnd else "")


@lru_cache(maxsize=256)
def languages(spoken: tuple[Language, ...]) -> str:
    return "".join(
        branch(
            "mods:language",
            leaf("mods:languageTerm", language.code, ' type="code" authority="iso639-2b"')
            + leaf("mods:scriptTerm", language.script, ' type="code" authority="iso15924"'),
        )
        for language in spoken
    )


def iso_dates(tag: str, date: Dating | None) -> str:
    if not date:
        return ""
    if not date.start and not date.end:
        return leaf(tag, date.wording)
    iso, key, qualifier = ' encoding="iso8601"', ' keyDate="yes"', attribute("qualifier", date.qualifier)
    if date.start == date.end:
        return leaf(tag, date.start, iso + key + qualifier)
    start = leaf(tag, date.start, f'{iso} point="start"{key}{qualifier}')
    return start + leaf(tag, date.end, f'{iso} point="end"{"" if start else key}{qualifier}')


@lru_cache(maxsize=4)
def digitization(details: Digitization) -> str:
    return (
        branch("mods:place", leaf("mods:placeTerm", details.place, ' type="text"'))
        + leaf("mods:publisher", details.publisher)
        + leaf("mods:dateCaptured", details.date, ' encoding="iso8601"')
    )


def _nested(path: tuple[Step, ...], text: str) -> str:
    attrs = "".join(attribute(*pair) for pair in path[0].attributes)
    return leaf(path[0].tag, text, attrs) if len(path) == 1 else branch(path[0].tag, _nested(path[1:], text), attrs)


def _added(extras: tuple[Extra, ...]) -> dict[str, str]:
    """What a map adds: under the tag of the element that it goes into, or under "" if it stands by itself."""
    added = dict.fromkeys(["", "mods:note", *_SHARED], "")
    for extra in extras:
        tag = extra.path[0].tag
        added[tag if tag in added else ""] += _nested(extra.path[tag in _SHARED :], extra.text)
    return added


def origins(record: Record, events: dict[str, str]) -> str:
    """One originInfo for each event type, given what we know of each."""
    for extra in record.extras:
        if extra.path[0].tag == "mods:originInfo":
            event = dict(extra.path[0].attributes)["eventType"]
            events[event] = events.get(event, "") + _nested(extra.path[1:], extra.text)
    return "".join([branch("mods:originInfo", inner, attribute("eventType", event)) for event, inner in events.items()])


@lru_cache(maxsize=256)
def detail(kind: str, number: str, title: str = "") -> str:
    return branch("mods:detail", leaf("mods:number", number) + leaf("mods:title", title), f' type="{kind}"')


def record_info(identifier: str, isil: str, more: str = "") -> str:
    return branch("mods:recordInfo", leaf("mods:recordIdentifier", identifier, attribute("source", isil)) + more)


def holding(institution: str, shelfmark: str) -> str:
    return leaf("mods:physicalLocation", institution) + leaf("mods:shelfLocator", shelfmark)


def _original(record: Record, title: str, held: str, notes: str) -> str:
    """From version 7 on the viewer reads institution, shelfmark, date, extent and notes only here."""
    wording = leaf("mods:dateCreated", record.date.wording if record.date else "", ' keyDate="yes"')
    content = (
        title
        + branch("mods:location", held)
        + leaves("mods:identifier", record.former_shelfmarks, ' type="shelfLocator" invalid="yes"')
        + branch("mods:originInfo", wording, ' eventType="production"')
        + branch("mods:physicalDescription", leaves("mods:extent", record.extents))
        + leaves("mods:note", record.materials, ' type="medium"')
        + notes
    )
    return branch("mods:relatedItem", content, ' type="original"')


def _conditions(record: Record) -> str:
    restrictions = leaves("mods:accessCondition", record.access, ' type="restriction on access"')
    if not record.licence:
        return restrictions
    attrs = ' type="use and reproduction"' + attribute("xlink:href", record.licence.uri)
    return leaf("mods:accessCondition", record.licence.label, attrs) + restrictions


def sections(record: Record, digitized: Digitization) -> dict[str, str]:
    """A record's elements in the order in which they are written. "relations" is the profile's to fill."""
    added = _added(record.extras)
    title, held = title_info(record.title), holding(record.institution, record.shelfmark)
    notes = (
        "".join([leaf("mods:note", note.text, f' type="{note.type}"') for note in record.notes]) + added["mods:note"]
    )
    physical = (
        leaves("mods:form", record.materials, ' type="material"')
        + leaves("mods:extent", record.extents)
        + leaf("mods:digitalOrigin", digitized.origin)
        + added["mods:physicalDescription"]
    )
    link = leaf("mods:url", record.backlink, ' access="object in context"')
    standard = leaf("mods:descriptionStandard", "DFG-Viewer/Archiv v2.3") + added["mods:recordInfo"]
    events = {"production": iso_dates("mods:dateCreated", record.date), "digitization": digitization(digitized)}
    return {
        "title": title,
        "names": "".join(map(name, record.names)),
        "type": leaf("mods:typeOfResource", _RESOURCE_TYPES.get(kind_of(record), "")),
        "genres": leaves("mods:genre", record.genres),
        "origins": origins(record, events),
        "languages": languages(record.languages),
        "physical": branch("mods:physicalDescription", physical),
        "abstracts": "".join(
            [leaf("mods:abstract", a.text, attribute("displayLabel", a.type)) for a in record.abstracts]
        ),
        "notes": notes,
        "subjects": "".join(map(subject, record.subjects)),
        "added": added[""],
        "relations": "",
        "original": _original(record, title, held, notes),
        "identifiers": leaf("mods:identifier", record.permalink, ' type="purl"')
        + leaf("mods:identifier", record.urn, ' type="urn"'),
        "location": branch("mods:location", held + link),
        "conditions": _conditions(record),
        "record": record_info(record.id, record.aid.isil, standard),
    }


def child_sections(record: Record) -> dict[str, str]:
    """The viewer allows one recordInfo and one physicalDescription in a whole file, so a child has neither."""
    return sections(record, Digitization()) | {
        "physical": "",
        "record": leaf("mods:identifier", record.id, ' type="local"'),
    }
