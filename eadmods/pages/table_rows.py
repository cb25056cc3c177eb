"""The rows of a table of pages, by its headings, and a remark on all else that it holds."""

import re
from collections.abc import Iterator, Set
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.sources.spreadsheets.reading import read_sheets
from eadmods.sources.spreadsheets.sheets import Cell, Sheet, SheetRow, column_letters
from eadmods.values.mediatypes import mime_of
from eadmods.values.text import fold

_HEADINGS = {
    "id": "id|identifier|kennung|unitid",
    "shelfmark": "shelfmark|signatur|bestellsignatur|bestellnummer|archivsignatur",
    "url": "url|link|adresse|bild|bildurl|bildadresse|image|imageurl|datei|dateiname|pfad",
    "label": "label|seite|page|blatt|folio|bezeichnung|beschriftung|seitenname",
    "thumbnail": "thumbnail|thumb|vorschau|vorschaubild",
    "fulltext": "fulltext|volltext|alto|ocr",
}
_COLUMNS = {heading: column for column, headings in _HEADINGS.items() for heading in headings.split("|")}
_ADDRESSES = ("url", "thumbnail", "fulltext")
_RESTRICTS = re.compile(
    r"sperr|schutzfrist|\bintern(?:al)?\b|vertraulich|oeffentlich|freigabe|closed|restrict|audience"
)
_LOCAL = re.compile(r"file:|[a-z]:[\\/]|\\\\|\.\.[\\/]", re.IGNORECASE)


class Row(NamedTuple):
    """`sheet` is empty if the table has only one. With a `fault`, the whole line is in doubt."""

    sheet: str
    line: int
    fault: Message | None
    id: Cell = Cell()
    shelfmark: Cell = Cell()
    url: Cell = Cell()
    label: Cell = Cell()
    thumbnail: Cell = Cell()
    fulltext: Cell = Cell()


class Remark(NamedTuple):
    message: Message
    sheet: str = ""
    line: int | None = None
    loses_rows: bool = False


def address_in(cell: Cell) -> str:
    return cell.link if cell.link and not _LOCAL.match(cell.link) else cell.text


def _columns(row: SheetRow, hidden: Set[int] = frozenset()) -> dict[str, int]:
    """Empty unless the row is a header."""
    named = [(_COLUMNS.get(re.sub("[^a-z]", "", fold(cell.text))), index) for index, cell in enumerate(row.cells)]
    columns = {column: index for column, index in reversed(named) if column and index not in hidden}
    return columns if "url" in columns and columns.keys() & {"id", "shelfmark"} else {}


def _is_header(row: SheetRow) -> bool:
    return bool(_columns(row))


def _names_a_file(row: SheetRow) -> bool:
    return any(mime_of(address_in(cell)) for cell in row.cells)


def _on_columns(sheet: Sheet, header: SheetRow, rows: list[SheetRow]) -> Iterator[Message]:
    def names(indexes: Set[int]) -> list[str]:
        return [f'"{text}"' if (text := header.at(at).text) else column_letters(at) for at in sorted(indexes)]

    columns = _columns(header, sheet.hidden_columns)
    filled = {index for row in rows for index, cell in enumerate(row.cells) if not cell.is_empty}
    unused = filled.difference(columns.values())
    restricting = {index for index in unused if _RESTRICTS.search(fold(header.at(index).text))}
    yield from (Message("column-restricts", name=name) for name in names(restricting))
    if hidden := (unused - restricting) & sheet.hidden_columns:
        yield Message("columns-unused.hidden", names=names(hidden))
    if others := unused - restricting - hidden:
        yield Message("columns-unused", names=names(others))
    addresses = {columns[column] for column in _ADDRESSES if column in columns}
    if local := {index for index in addresses if any(_LOCAL.match(row.at(index).link) for row in rows)}:
        yield Message("columns-unused.local-links", names=names(local))


def _below(sheet: Sheet, name: str, header: SheetRow, rows: list[SheetRow]) -> Iterator[Row]:
    columns = _columns(header, sheet.hidden_columns)
    for row in rows:
        # Only in a CSV file, which has no sheet's name, can cells slip into the next column.
        is_too_long = not sheet.name and not all(cell.is_empty for cell in row.cells[len(header.cells) :])
        fault = row.fault or (Message("row-unusable.too-long") if is_too_long else None)
        cells = {column: row.at(index) for column, index in columns.items()}
        if fault or not all(cell.is_empty for cell in cells.values()):
            yield Row(name, row.number, fault, **cells)


def _read_sheet(sheet: Sheet, name: str) -> Iterator[Row | Remark]:
    """A title may stand above the header, and the header may come again, also with other columns."""
    rows = sheet.rows
    starts = [index for index, row in enumerate(rows) if _columns(row, sheet.hidden_columns)]
    above = rows[: starts[0]] if starts else rows
    if files := list(filter(_names_a_file, above)):
        yield Remark(Message("rows-unread.no-headings", count=len(files)), name, files[0].number, loses_rows=True)
    elif not starts:
        yield Remark(Message("sheet-unused.no-headings", name=sheet.name))
    hidden: list[SheetRow] = []
    on_columns: list[Message] = []
    for start, end in pairwise([*starts, len(rows)]):
        header, own = rows[start], rows[start + 1 : end]
        hidden += [row for row in own if row.is_hidden]
        shown = [row for row in own if not row.is_hidden]
        yield from _below(sheet, name, header, shown)
        on_columns += [message for message in _on_columns(sheet, header, shown) if message not in on_columns]
    if hidden:
        yield Remark(Message("rows-unread", count=len(hidden)), name, hidden[0].number, loses_rows=True)
    yield from (Remark(message, name) for message in on_columns)


def read_rows(path: Path) -> list[Row | Remark]:
    sheets = read_sheets(path, _is_header)
    if not any(_columns(row, sheet.hidden_columns) for sheet in sheets if not sheet.is_hidden for row in sheet.rows):
        are_hidden = any(_is_header(row) for sheet in sheets for row in sheet.rows)
        raise UsageError(Message("table.hidden-headings" if are_hidden else "table.no-headings", path=path))
    read: list[Row | Remark] = []
    for sheet in sheets:
        if sheet.is_hidden:
            read.append(Remark(Message("sheet-unused", name=sheet.name)))
        else:
            read += _read_sheet(sheet, sheet.name if len(sheets) > 1 else "")
    if not any(isinstance(item, Row) or item.loses_rows for item in read):
        raise UsageError(Message("table.no-rows", path=path))
    return read
