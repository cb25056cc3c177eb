"""The rows of a CSV or xlsx file as Excel saves it."""

import csv
import io
import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.sources.encodings import decode
from eadmods.values.text import fold, tidy

_HEADINGS = {
    "id": "id|identifier|kennung|unitid",
    "shelfmark": "shelfmark|signatur|bestellsignatur|bestellnummer|archivsignatur",
    "url": "url|link|adresse|bild|bildurl|bildadresse|image|imageurl|datei|dateiname|pfad",
    "label": "label|seite|page|blatt|folio|bezeichnung|beschriftung|seitenname",
    "thumbnail": "thumbnail|thumb|vorschau|vorschaubild",
    "fulltext": "fulltext|volltext|alto|ocr",
}
_COLUMNS = {heading: column for column, headings in _HEADINGS.items() for heading in headings.split("|")}

_Table = Iterable[tuple[int, list[str]]]


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    id: str = ""
    shelfmark: str = ""
    url: str = ""
    label: str = ""
    thumbnail: str = ""
    fulltext: str = ""


def _columns(cells: list[str]) -> dict[str, int]:
    """Empty unless the cells are the header."""
    named = [(_COLUMNS.get(re.sub("[^a-z]", "", fold(cell))), index) for index, cell in enumerate(cells)]
    columns = {column: index for column, index in reversed(named) if column}
    return columns if "url" in columns and columns.keys() & {"id", "shelfmark"} else {}


def _rows(table: _Table) -> list[Row] | None:
    """None if the table has no header. Whatever stands above the header is a title."""
    lines = iter(table)
    columns = next(filter(None, (_columns(cells) for _, cells in lines)), None)
    if not columns:
        return None
    rows = []
    for line, cells in lines:
        values = {column: cells[index].strip() for column, index in columns.items() if index < len(cells)}
        if any(values.values()) and _columns(cells) != columns:
            rows.append(Row(line, **values | {"label": tidy(values.get("label", ""))}))
    return rows


def _csv_rows(data: bytes) -> list[Row] | None:
    text = decode(data)
    for delimiter in ";,\t|":
        reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
        if (rows := _rows((reader.line_num, cells) for cells in reader)) is not None:
            return rows
    return None


def _cell(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else decode(str(value).encode())


def _sheets(data: bytes) -> Iterator[_Table]:
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
        for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()
            yield enumerate(([_cell(value) for value in row] for row in sheet.iter_rows(values_only=True)), 1)


def read_rows(path: Path) -> list[Row]:
    try:
        data = path.read_bytes()
        tables = [_rows(sheet) for sheet in _sheets(data)] if data.startswith(b"PK\x03\x04") else [_csv_rows(data)]
    except Exception as error:  # openpyxl raises all kinds
        cause = getattr(error, "strerror", None) or error
        raise UsageError(Message("table.unreadable", path=path, cause=cause)) from error
    if all(table is None for table in tables):
        raise UsageError(Message("table.no-headings", path=path))
    if not any(tables):
        raise UsageError(Message("table.no-rows", path=path))
    return [row for table in tables for row in table or []]
