"""A sheet as a workbook stores it, and the way from there to what it shows."""

import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.sources.spreadsheets.formulas import Place, evaluate, has_link
from eadmods.sources.spreadsheets.number_formats import Value, formatted
from eadmods.sources.spreadsheets.sheets import Cell, Sheet, SheetRow

# A few bytes can merge or repeat a cell a million times in each direction.
_MAX_CELLS = 5_000_000


class Stored(NamedTuple):
    """`value` is None for a formula that was saved without its result."""

    value: Value | None
    format: str = "General"
    formula: str = ""
    link: str = ""
    is_error: bool = False
    # LibreOffice saves what it shows.
    shown: Cell | None = None


@dataclass
class Grid:
    """Rows count from 1, columns from 0."""

    name: str
    is_hidden: bool
    cells: dict[Place, Stored] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    _merged: list[tuple[range, range]] = field(default_factory=list)
    _size: int = 0

    def put(self, place: Place, stored: Stored) -> None:
        self._count(1)
        self.cells[place] = stored

    def merge(self, rows: range, columns: range) -> None:
        self._count(len(rows) * len(columns))
        self._merged.append((rows, columns))

    def _count(self, cells: int) -> None:
        self._size += cells
        if self._size > _MAX_CELLS:
            raise Fault(Message("table-cause.too-large", cells=_MAX_CELLS))

    def as_shown(self) -> Sheet:
        """A merged cell stands in each of its rows, in its first column."""
        shown = {place: self._cell(stored) for place, stored in self.cells.items()}
        for rows, columns in self._merged:
            first = shown.get((rows[0], columns[0]), Cell())
            for row in rows:
                for column in columns:
                    shown.pop((row, column), None)
                shown[row, columns[0]] = first
        by_row: dict[int, list[Cell]] = {}
        for (row, column), cell in sorted(shown.items()):
            if not cell.is_empty:
                cells = by_row.setdefault(row, [])
                cells += [Cell()] * (column - len(cells)) + [cell]
        listed = [SheetRow(row, cells, row in self.hidden_rows) for row, cells in by_row.items()]
        return Sheet(self.name, listed, self.is_hidden, self.hidden_columns)

    def _value_at(self, place: Place) -> Value | None:
        stored = self.cells.get(place, Stored(""))
        return None if stored.is_error else stored.value

    def _cell(self, stored: Stored) -> Cell:
        value, link, fault = stored.value, stored.link, None
        if stored.is_error:
            return Cell(str(value), fault=Message("row-unusable.error-cell", shown=value))
        if value is None or has_link(stored.formula):
            if result := evaluate(stored.formula, self._value_at):
                value, link = value or result.text, result.link or link
            elif value:
                fault = Message("row-unusable.link-formula")
        if value is None:
            return Cell(fault=Message("row-unusable.no-result"))
        cell = stored.shown or formatted(value, stored.format)
        return Cell(unicodedata.normalize("NFC", cell.text.strip()), cell.kind, link.strip(), fault)
