"""Excel's workbooks since 2007."""

import io
import warnings
from datetime import date, datetime, time, timedelta
from functools import cache
from typing import Any

from openpyxl import load_workbook
from openpyxl.worksheet.worksheet import Worksheet

from eadmods.sources.spreadsheets.date_formats import DAY_ZERO
from eadmods.sources.spreadsheets.formulas import Place
from eadmods.sources.spreadsheets.grid import Grid, Stored
from eadmods.sources.spreadsheets.number_formats import Value
from eadmods.sources.spreadsheets.sheets import Sheet


def _value(value: object) -> Value:
    match value:
        case bool():
            return "WAHR" if value else "FALSCH"
        case int() | float():
            return float(value)
        case datetime():
            return value
        case date():
            return datetime.combine(value, time())
        case time():
            return datetime.combine(DAY_ZERO, value)
        case timedelta():
            return DAY_ZERO + value
    return str(value or "").replace("_x000D_", "")


def _stored(cell: Any) -> Stored:
    link = getattr(cell, "hyperlink", None)
    address = "#".join(filter(None, [link.target, link.location])) if link and link.target else ""
    if cell.data_type == "f":
        return Stored(None, cell.number_format, getattr(cell.value, "text", str(cell.value)), address)
    return Stored(_value(cell.value), cell.number_format, link=address, is_error=cell.data_type == "e")


def _grid(sheet: Worksheet) -> Grid:
    grid = Grid(sheet.title, sheet.sheet_state != "visible")
    # iter_rows() would make every cell up to the last one that has a colour, which may be a million rows down.
    for (row, column), cell in sheet._cells.items():
        if cell.value is not None:
            grid.put((row, column - 1), _stored(cell))
    for area in sheet.merged_cells.ranges:
        grid.merge(range(area.min_row, area.max_row + 1), range(area.min_col - 1, area.max_col))
    grid.hidden_rows = {number for number, row in sheet.row_dimensions.items() if row.hidden or row.height == 0}
    for columns in sheet.column_dimensions.values():
        if columns.hidden and columns.min and columns.max:
            grid.hidden_columns.update(range(columns.min - 1, columns.max))
    return grid


def _results(sheet: Any, formulas: set[Place]) -> dict[Place, Stored]:
    sheet.reset_dimensions()
    results = {
        (row, column): _stored(cell)
        for row, cells in enumerate(sheet.iter_rows(), 1)
        for column, cell in enumerate(cells)
        if (row, column) in formulas and (cell.value is not None or cell.data_type == "str")
    }
    # Some programs that cannot calculate save 0 for every result.
    return results if any(result.value != 0 for result in results.values()) else {}


def read_xlsx(data: bytes) -> list[Sheet]:
    @cache
    def calculated() -> Any:
        """openpyxl gives either the formulas or their results."""
        return load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)

    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
        grids = [_grid(sheet) for sheet in load_workbook(io.BytesIO(data), keep_links=False).worksheets]
        for grid in grids:
            if formulas := {place for place, stored in grid.cells.items() if stored.formula}:
                for place, result in _results(calculated()[grid.name], formulas).items():
                    grid.cells[place] = grid.cells[place]._replace(value=result.value, is_error=result.is_error)
    return [grid.as_shown() for grid in grids]
