"""A list of books as MABxml: monographs, works in several volumes, and their volumes."""

from collections.abc import Iterator

from lxml.builder import ElementMaker
from lxml.etree import _Element as Element

from eadmods.findings.messages import Message
from eadmods.lists.ids import part_id
from eadmods.lists.restrictions import CLOSURE_HEADING, Withheld, closures, inherit
from eadmods.lists.rows import Remarks, Row, numbers_of
from eadmods.values.language_names import code_of_name

_MABXML = "http://www.ddb.de/professionell/mabxml/mabxml-1.xsd"
E = ElementMaker(namespace=_MABXML, nsmap={None: _MABXML})

# A field's number, then its indicator.
_PLAIN = {
    "volume": "089 ",
    "order": "090 ",
    "title": "331 ",
    "subtitle": "335 ",
    "responsibility": "359 ",
    "edition": "403 ",
    "place": "410 ",
    "publisher": "412 ",
    "date": "425 ",
    "volumes_held": "432 ",
    "extent": "433 ",
    "series": "451 ",
    "note": "501 ",
    "shelfmark": "544 ",
    "abstract": "750 ",
}
_LISTED = {"isbn": "540a", "issn": "542a", "subjects": "710 "}
_MOST_NAMES = 25


def _own_id(row: Row) -> str:
    """Volumes often share a shelfmark, or have none."""
    known_by = ("shelfmark",) if row.text("shelfmark") else ("title", "context", "authors", "date", "edition")
    key = [*filter(None, map(row.text, known_by)), row.text("volume")]
    return row.text("id") or part_id("buch", *key)


def _names(row: Row) -> tuple[list[tuple[str, str]], list[str]]:
    persons = [(name, "a") for name in row.entries("authors")] + [(name, "b") for name in row.entries("contributors")]
    return persons, row.entries("bodies")


def _fields(row: Row, work: Row | None) -> Iterator[tuple[str, str]]:
    yield "001 ", _own_id(row)
    if work:
        yield "010 ", _own_id(work)
    yield from ((number, row.text(name)) for name, number in _PLAIN.items() if row.text(name))
    yield from ((number, text) for name, number in _LISTED.items() for text in row.entries(name))
    yield from (("037b", code_of_name(name) or name) for name in row.languages)
    persons, bodies = _names(row)
    for at, (name, indicator) in enumerate(persons):
        yield f"{100 + 4 * at}{' ' if not at and indicator == 'a' else indicator}", name
    yield from ((f"{200 + 4 * at}b", name) for at, name in enumerate(bodies))
    yield from (("669b", f"{CLOSURE_HEADING}: {text}") for text in closures(row))


def _record(row: Row, work: Row | None) -> Element:
    fields = (E.feld(text, nr=key[:3], ind=key[3]) for key, text in sorted(_fields(row, work), key=lambda f: f[0][:3]))
    record: Element = E.datensatz(*fields, typ="u" if work else "h", status="n", mabVersion="M2.0")
    return record


def _fault(row: Row, works: list[Row], alike: list[Row]) -> Message | None:
    if row.fault:
        return row.fault
    if row.text("context") and len(works) != 1:
        return Message("list-row-faulty.work", name=row.text("context"))
    if works and not row.text("volume"):
        return Message("list-row-faulty.volume")
    if not works and not row.text("title"):
        return Message("list-row-faulty")
    if any(len(names) > _MOST_NAMES for names in _names(row)):
        return Message("list-row-faulty.names", count=_MOST_NAMES)
    if others := [other for other in alike if other is not row]:
        name = row.text("id") or row.text("shelfmark") or row.text("title") or row.text("volume")
        return Message("list-row-faulty.twice", name=name, rows=numbers_of(others[:10]))
    return None


def catalogue(rows: list[Row], withheld: Withheld, remarks: Remarks) -> Element:
    """A volume names its work by that row's id, shelfmark or title."""
    by_name: dict[str, list[Row]] = {}
    by_id: dict[str, list[Row]] = {}
    for row in rows:
        by_id.setdefault(_own_id(row), []).append(row)
        if not row.text("context"):
            for name in {row.text("id"), row.text("shelfmark"), row.text("title")} - {""}:
                by_name.setdefault(name, []).append(row)
    root: Element = E.datei()
    written = set()
    for row in sorted(rows, key=lambda row: bool(row.text("context"))):
        works = by_name.get(row.text("context"), [])
        for work in works:
            inherit(row, work)
        if withheld.takes(row):
            continue
        if fault := _fault(row, works, by_id[_own_id(row)]):
            remarks.say(fault, row)
        elif works and _own_id(works[0]) not in written:
            remarks.say(Message("list-row-faulty.parent", rows=numbers_of(works)), row)
        else:
            written.add(_own_id(row))
            root.append(_record(row, works[0] if works else None))
    return root
