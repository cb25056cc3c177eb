"""What the first rows of a table tell: whether it is a list to import, rather than a table of pages."""

import warnings
from contextlib import closing
from pathlib import Path

from eadmods.lists.headings import Headings
from eadmods.sources.spreadsheets.reading import read_sheets

_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv")
_FIRST_ROWS = 40
_DESCRIBING = {"date", "date_from", "abstract", "context"}


def _heads_a_list(texts: list[str]) -> bool:
    """A table of pages has shelfmarks too, and may call its pages' labels Bezeichnung."""
    headings = Headings().fitted_to(texts)
    describes = ("title", 1) in map(headings.meaning, texts) or _DESCRIBING.intersection(
        headings.fields(texts).values()
    )
    return bool(describes) and headings.are_in(texts)


def _first_rows(path: Path) -> list[list[str]]:
    if path.suffix.lower() not in (".xlsx", ".xlsm"):
        sheets = read_sheets(path, lambda row: _heads_a_list([cell.text for cell in row.cells]))
        return [[cell.text for cell in row.cells] for sheet in sheets for row in sheet.rows[:_FIRST_ROWS]]
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"), closing(load_workbook(path, read_only=True)) as book:
        rows = (row for sheet in book.worksheets for row in sheet.iter_rows(max_row=_FIRST_ROWS, values_only=True))
        return [[str(value or "") for value in row] for row in rows]


def is_finding_list(path: Path) -> bool:
    """True for a list of books too, and false for whatever cannot be read."""
    try:
        return path.suffix.lower() in _SUFFIXES and any(map(_heads_a_list, _first_rows(path)))
    except Exception:  # the libraries raise all kinds
        return False
