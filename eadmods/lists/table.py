"""The rows of a list by its headings, what stands above them, and a remark on all else that it holds."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest
from pathlib import Path

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.lists.headings import RESTRICTING, UNUSED, Headings, plain
from eadmods.lists.rows import Remarks, Row, one_line
from eadmods.sources.spreadsheets.reading import read_sheets
from eadmods.sources.spreadsheets.sheets import Cell, Sheet, SheetRow, column_letters
from eadmods.values.text import fold

_MAY_RESTRICT = re.compile(
    r"sperr|frist|benutz|zugaengl|oeffentlich|freig|schutz|restrict|access\b|publi[cs]h?\b|status"
)
_SUBHEADINGS = {"", "von", "bis", "from", "to"}
_INTERNAL_SHEET = re.compile(r"\bintern(?:al)?\b|gesperrt|vertraulich|nicht ?oeffentlich|confidential|\bclosed\b")


@dataclass
class Table:
    """`above` has the cells of the rows that stand above each sheet's headings."""

    is_of_books: bool
    rows: list[Row] = field(default_factory=list)
    above: list[tuple[Row, list[str]]] = field(default_factory=list)


def _texts(row: SheetRow) -> list[str]:
    return [one_line(cell.text) for cell in row.cells]


def _joined(upper: list[str], lower: list[str], headings: Headings) -> list[str]:
    """Headings in two rows, as "Laufzeit" above "von" and "bis"."""
    joined, spanning = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        spanning = above or spanning
        both = f"{spanning} {below}"
        joined.append(above if below in ("", above) else both if headings.meaning(both)[0] else below)
    return joined


def _blocks(sheet: Sheet, headings: Headings) -> Iterator[tuple[list[str], int, list[SheetRow]]]:
    """Each row of headings, its number, and the rows below it. Headings may come again, also with other columns."""
    rows = sheet.rows
    starts = [index for index, row in enumerate(rows) if headings.are_in(_texts(row))]
    starts[1:] = [at for at in starts[1:] if headings.come_again_in(_texts(rows[at]), _texts(rows[starts[0]]))]
    texts: list[str] = []
    for start, end in pairwise([*starts, len(rows)]):
        own, below = _texts(rows[start]), rows[start + 1 : end]
        if start - 1 in starts:
            texts = _joined(texts, own, headings)
        elif any(text not in ("", earlier) for text, earlier in zip_longest(own, texts, fillvalue="")):
            texts = own
        if below and set(map(plain, _texts(below[0]))) <= _SUBHEADINGS:
            texts = _joined(texts, _texts(below.pop(0)), headings)
        yield texts, rows[start].number, below


def _on_columns(sheet: Sheet, texts: list[str], unused: set[int], headings: Headings) -> Iterator[Message]:
    def heading(column: int) -> str:
        return texts[column] if column < len(texts) else ""

    def names(columns: set[int]) -> list[Message | str]:
        return [
            Message("list.quoted", text=heading(at)) if heading(at) else column_letters(at) for at in sorted(columns)
        ]

    doubtful = {at for at in unused if _MAY_RESTRICT.search(fold(heading(at)))}
    doubtful = {at for at in doubtful if headings.meaning(heading(at))[0] != UNUSED}
    if doubtful:
        yield Message("list-column-restricts", names=names(doubtful))
    if hidden := (unused - doubtful) & sheet.hidden_columns:
        yield Message("list-columns-unused.hidden", names=names(hidden))
    if others := unused - doubtful - hidden:
        yield Message("list-columns-unused", names=names(others))


def _is_spanning_title(row: SheetRow, rows: list[SheetRow]) -> bool:
    """A cell that is merged across a row stands in the first column, which may be one of running numbers."""

    def has_more(row: SheetRow) -> bool:
        return not all(cell.is_empty for cell in row.cells[1:])

    if has_more(row) or not re.search(r"[^\W\d]{3}", row.at(0).text):
        return False
    return all(re.fullmatch(r"[\d.]*", other.at(0).text) for other in rows if has_more(other))


def _rows(sheet: Sheet, name: str, texts: list[str], below: list[SheetRow], fields: dict[int, str]) -> Iterator[Row]:
    for row in below:
        cells: dict[str, list[Cell]] = {}
        for column, known in fields.items():
            cells.setdefault(known, []).append(row.at(column))
        if 0 not in fields and 0 not in sheet.hidden_columns and _is_spanning_title(row, below):
            cells["title"] = [row.at(0)]
        if _INTERNAL_SHEET.search(fold(sheet.name)):
            cells.setdefault("internal", []).append(Cell("intern"))
        faults = [row.fault, *(cell.fault for own in cells.values() for cell in own)]
        # Only in a CSV file, which has no sheet's name, can cells slip into the next column.
        if not sheet.name and not all(cell.is_empty for cell in row.cells[len(texts) :]):
            faults.append(Message("row-unusable.too-long"))
        if any(cell.kind == "date" for cell in cells.get("shelfmark", ())):
            faults.append(Message("list-row-faulty.shelfmark-is-date"))
        read = Row(name, row.number, cells, row.is_hidden, next(filter(None, faults), None))
        if read.fault or read.filled:
            yield read


def _fitted(sheets: list[Sheet], headings: Headings, path: Path) -> Headings:
    shown = (_texts(row) for sheet in sheets if not sheet.is_hidden for row in sheet.rows)
    if not (first := next((texts for texts in shown if headings.fitted_to(texts).are_in(texts)), None)):
        raise UsageError(Message("list.no-headings", path=path))
    return headings.fitted_to(first)


def read_table(path: Path, headings: Headings, remarks: Remarks) -> Table:
    sheets = read_sheets(path, lambda row: headings.fitted_to(_texts(row)).are_in(_texts(row)))
    headings = _fitted(sheets, headings, path)
    table = Table(headings.for_books)
    said: list[Message] = []
    seen: dict[str, None] = {}
    blocks = {sheet.name: list(_blocks(sheet, headings)) for sheet in sheets if not sheet.is_hidden}
    for sheet in sheets:
        if not blocks.get(sheet.name):
            key = "list-sheet-unused.hidden" if sheet.is_hidden else "list-sheet-unused"
            remarks.say(Message(key, name=sheet.name))
            continue
        name = sheet.name if sum(map(bool, blocks.values())) > 1 else ""
        for row in sheet.rows:
            if row.number < blocks[sheet.name][0][1]:
                shown = [text for at, text in enumerate(_texts(row)) if text and at not in sheet.hidden_columns]
                table.above += [(Row(name, row.number, {}, row.is_hidden), shown)] if shown else []
        for texts, _, below in blocks[sheet.name]:
            seen |= dict.fromkeys(filter(None, texts))
            # What restricts a row counts even if it is hidden.
            fields = {
                column: known
                for column, known in headings.fields(texts).items()
                if column not in sheet.hidden_columns or known in RESTRICTING
            }
            table.rows += _rows(sheet, name, texts, below, fields)
            filled = {column for row in below for column, cell in enumerate(row.cells) if not cell.is_empty}
            said += [new for new in _on_columns(sheet, texts, filled - fields.keys(), headings) if new not in said]
    for heading, known in headings.named:
        if not any(plain(text) == plain(heading) and headings.meaning(text) == (known, 0) for text in seen):
            raise UsageError(Message("list.no-such-column", path=path, field=known, name=heading, names=list(seen)))
    if not table.rows:
        raise UsageError(Message("table.no-rows", path=path))
    if not any("title" in row.cells for row in table.rows):
        raise UsageError(Message("list.no-title", path=path, names=list(seen)))
    for message in said:
        remarks.say(message)
    return table
