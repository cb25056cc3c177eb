"""The classification of each row: from its columns, from the heading rows above it, and from its sheet."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from eadmods.findings.messages import Message
from eadmods.lists.headings import RESTRICTING, plain
from eadmods.lists.restrictions import inherit
from eadmods.lists.rows import Remarks, Row, numbers_of, one_line
from eadmods.values.text import fold

# The titles of the classes that a unit lies in, from the top.
Trail = tuple[str, ...]

_LEVELS = {
    "class": "class bestand fonds collection teilbestand subfonds gliederung gliederungspunkt klassifikation",
    "series": "series serie subseries unterserie",
    "file": "file akte akten archivale verzeichnungseinheit ve",
    "item": "item vorgang dokument einzelstueck stueck",
}
_LEVEL_OF = {word: level for level, words in _LEVELS.items() for word in words.split()}
_STEP = re.compile(r"\s*(?:-+>|>+|[»→|\\])\s*|\s+/\s+")
_NUMBER = re.compile(r"(\d{1,3}(?:\.\d+)*)\.?(?:\s|$)|([IVX]+)[.)](?:\s|$)|([A-Z])[.)](?:\s|$)")
_UNNAMED_SHEET = re.compile(r"(?:tabelle|tabellenblatt|blatt|sheet|table|liste|findliste|findinglist|seite)?\d{0,2}")
_PLACING = {"context", "fonds", "level", *RESTRICTING}


class _Place(NamedTuple):
    """`path` has the hidden headings too. A row without a `trail` is no unit, but opens the class at its path."""

    row: Row
    path: Trail
    trail: Trail | None = None


def level_of(row: Row) -> str:
    return _LEVEL_OF.get(plain(row.text("level")), "")


def _sort_out_levels(rows: list[Row]) -> None:
    """A column "Ebene" or "Level" holds either the names of levels or the titles of classes."""
    for name, other in (("context", "level"), ("level", "context")):
        values = {plain(text) for row in rows for text in row.texts(name)}
        are_levels = values <= _LEVEL_OF.keys() and len({_LEVEL_OF[value] for value in values}) > 1
        is_misplaced = are_levels if name == "context" else values and values.isdisjoint(_LEVEL_OF)
        if is_misplaced and not any(other in row.cells for row in rows):
            for row in rows:
                row.cells[other] = row.cells.pop(name, [])
            return


def _words(text: str) -> set[str]:
    return set(re.findall(r"[a-z]{3,}", fold(text)))


def _heading_rows(rows: list[Row]) -> dict[int, str]:
    """By row number, the rows that describe no unit but head those below."""
    own = {row.number: row.filled - _PLACING for row in rows}
    marked = [row for row in rows if {"shelfmark", "title"} <= own[row.number]]
    numbered = [row for row in marked if _NUMBER.fullmatch(row.text("shelfmark"))]
    # "1.2 | Schulen" among shelfmarks that look otherwise, and among units that say more.
    bare = [row for row in marked if len(own[row.number]) == 2]
    are_classes = all(len(own[row.number]) == 2 for row in numbered) and len(bare) < len(marked)
    classes = {row.number for row in numbered} if are_classes else set()
    usual = {word for row in marked for word in _words(row.text("shelfmark"))}
    headings = {}
    for row in rows:
        shelfmark, title, filled = row.text("shelfmark"), row.text("title"), own[row.number]
        if level_of(row):
            is_heading = level_of(row) in ("class", "series") and bool(title)
        elif filled == {"shelfmark"}:
            is_heading = bool(_words(shelfmark) - usual)
        else:
            is_heading = row.number in classes or (filled == {"title"} and bool(marked))
        if is_heading and not row.fault:
            headings[row.number] = f"{shelfmark} {title}".strip()
    return headings


def _rank(row: Row, title: str) -> tuple[str, int]:
    """The kind of a heading's numbering, and its depth in that."""
    if not (number := _NUMBER.match(title)):
        return plain(row.text("level")), 0
    return ("1", number[1].count(".")) if number[1] else ("I" if number[2] else "A", 0)


def _stacked(stack: list[tuple[Row, str]], run: list[tuple[Row, str]]) -> Iterator[list[tuple[Row, str]]]:
    """After each heading. A numbered one ends the last of its rank. Two plain ones in a row replace the last two."""
    unranked = [at for at, heading in enumerate(stack) if not _rank(*heading)[0]]
    if unranked and (count := sum(not _rank(*heading)[0] for heading in run)):
        stack = stack[: unranked[-count:][0]]
    for heading in run:
        kind, depth = _rank(*heading)
        ended = (
            at for at, above in enumerate(stack) if kind and _rank(*above)[0] == kind and _rank(*above)[1] >= depth
        )
        stack = [*stack[: next(ended, len(stack))], heading]
        yield stack


def _stated(row: Row) -> list[str]:
    return [one_line(cell.text) for cell in row.cells.get("context", ())]


def _is_given_once(rows: list[Row]) -> bool:
    """In a list that repeats the class in each row, an empty cell means none."""
    stated = [_stated(row) for row in rows]
    repeats = sum(any(first) and first == second for first, second in pairwise(stated))
    return sum(not any(cells) for cells in stated) > repeats


def _numbered_parents(title: str, by_number: dict[str, str]) -> list[str]:
    parts = (number[1] or "").split(".") if (number := _NUMBER.match(title)) else []
    numbers = (".".join(parts[:end]) for end in range(1, len(parts)))
    return [by_number[above] for above in numbers if above in by_number]


def _steps(cells: list[str], by_number: dict[str, str]) -> list[str]:
    if len(cells) != 1:
        return list(filter(None, cells))
    steps = list(filter(None, _STEP.split(cells[0])))
    return [*_numbered_parents(steps[0], by_number), *steps] if steps else []


def _placed_in_sheet(rows: list[Row], remarks: Remarks) -> Iterator[_Place]:
    headings, carries = _heading_rows(rows), _is_given_once(rows)
    titles = (step for row in rows for text in _stated(row) for step in _STEP.split(text))
    by_number = {number[1]: title for title in titles if (number := _NUMBER.match(title)) and number[1]}
    stack: list[tuple[Row, str]] = []
    # The last row that holds nothing but a class, by what it states.
    openers: dict[Trail, Row] = {}
    cells: list[str] = []
    fonds: Row | None = None
    for is_heading, group in groupby(rows, lambda row: row.number in headings):
        run = list(group)
        if is_heading:
            stacks = list(_stacked(stack, [(row, headings[row.number]) for row in run]))
            yield from (_Place(above[-1][0], tuple(title for _, title in above)) for above in stacks)
            stack, cells = stacks[-1], []
        for row in run:
            stated, is_opener = _stated(row), not row.fault and row.filled <= _PLACING
            if any(stated):
                first = next(at for at, text in enumerate(stated) if text)
                cells = [*(cells or stated)[:first], *stated[first:]]
            elif not carries and row.filled & {"shelfmark", "title"} and tuple(_steps(cells, by_number)) not in openers:
                cells = []
            fonds = row if row.text("fonds") else fonds
            steps = tuple(_steps(cells, by_number))
            path = (*(title for _, title in stack if title not in steps), *steps)
            if is_opener and any(stated):
                openers[steps] = row
                yield _Place(row, path)
            elif is_opener and row.text("fonds"):
                yield _Place(row, ())
            elif not is_heading:
                row.cells["fonds"] = fonds.cells["fonds"] if fonds else []
                opened = [openers[steps[:end]] for end in range(1, len(steps) + 1) if steps[:end] in openers]
                for above in [*(heading for heading, _ in stack), *opened]:
                    inherit(row, above)
                shown = [title for heading, title in stack if not heading.is_hidden and title not in steps]
                yield _Place(row, path, (*shown, *steps))
    _report([row for row in rows if row.number in headings], rows[-1], remarks)


def _report(headings: list[Row], last: Row, remarks: Remarks) -> None:
    if headings and headings[-1] is last:
        remarks.say(Message("list-row-unused"), headings.pop())
    if headings:
        remarks.say(Message("list-headings", rows=numbers_of(headings)))
    for row in headings:
        if row.filled - _PLACING - {"shelfmark", "title"}:
            remarks.say(Message("list-row-unused.heading"), row)


def _restrict(places: list[_Place]) -> None:
    """A class or fonds may be opened several times. What one of these rows says holds for all that lies in it."""
    marks: dict[Trail, dict[tuple[str, ...], Row]] = {}
    fonds = ""
    # A row that names no fonds opens a class in that of the units below it.
    for row, path, trail in reversed(places):
        if trail is not None:
            fonds = row.text("fonds")
        elif any(said := tuple(map(row.text, RESTRICTING))):
            marks.setdefault((row.text("fonds") or fonds, *path), {})[said] = row
    for row, path, trail in places if marks else ():
        for end in range(len(path) + 1) if trail is not None else ():
            for above in reversed(marks.get((row.text("fonds"), *path[:end]), {}).values()):
                inherit(row, above)


def placed(rows: list[Row], remarks: Remarks) -> list[tuple[Row, Trail]]:
    """The rows that describe units. Each has taken on the fonds and the restrictions of the classes that it lies in."""
    _sort_out_levels(rows)
    places = []
    for sheet, own in groupby(rows, lambda row: row.sheet):
        top = () if _UNNAMED_SHEET.fullmatch(plain(sheet)) else (one_line(sheet),)
        for row, path, trail in _placed_in_sheet(list(own), remarks):
            if trail is None:
                places.append(_Place(row, path and _below(top, path)))
            else:
                places.append(_Place(row, _below(top, path), _below(top, trail)))
    _restrict(places)
    return [(row, trail) for row, _, trail in places if trail is not None]


def _below(top: Trail, trail: Trail) -> Trail:
    return trail if trail[:1] == top else (*top, *trail)
