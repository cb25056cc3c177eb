"""Excel's workbooks up to 2003."""

import io
import re
import struct
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc
from xlrd.formula import FMLA_TYPE_CELL, FMLA_TYPE_SHARED, decompile_formula

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.sources.spreadsheets.formulas import Place
from eadmods.sources.spreadsheets.grid import Grid, Stored
from eadmods.sources.spreadsheets.sheets import Sheet

# The types of record in [MS-XLS], section 2.3.
_FORMULA, _SHARED_FORMULA, _SHEET_ENTRY, _START, _END, _PASSWORD = 0x06, 0x4BC, 0x85, 0x809, 0x0A, 0x2F
_CALLS_HYPERLINK = re.compile(rb"[\x22\x42\x62][\x01\x02]\x67\x01")


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Those of the part that starts there: the workbook's own, or a sheet with the charts inside it."""
    depth = 0
    while True:
        kind, length = struct.unpack_from("<HH", stream, at)
        yield kind, stream[at + 4 : at + 4 + length]
        at += 4 + length
        depth += (kind == _START) - (kind == _END)
        if not depth:
            return


def _link_formulas(book: xlrd.Book, stream: bytes, start: int) -> Iterator[tuple[Place, str]]:
    """xlrd passes over formulas, and the text that =HYPERLINK() shows must not be taken for its address."""
    shared: dict[bytes, bytes] = {}
    formulas: list[bytes] = []
    for kind, record in _records(stream, start):
        if kind == _FORMULA:
            formulas.append(record)
        elif kind == _SHARED_FORMULA:
            # It follows the first cell that uses it, and all of them name that cell.
            shared[formulas[-1][22:]] = record[10:]
    for record in formulas:
        code = shared.get(record[22:], record[22:])
        if _CALLS_HYPERLINK.search(code):
            row, column = struct.unpack_from("<HH", record)
            text, kind = None, FMLA_TYPE_SHARED if record[22:] in shared else FMLA_TYPE_CELL
            with suppress(Exception):  # then the link counts as one that cannot be worked out
                text = decompile_formula(book, code, len(code), kind, row, column)
            yield (row + 1, column), text or "HYPERLINK("


def _links(hyperlinks: list[Any]) -> Iterator[tuple[Place, str]]:
    for link in hyperlinks:
        if target := link.url_or_path:
            address = target if isinstance(target, str) else target.decode("cp1252", "replace")
            for place in product(range(link.frowx + 1, link.lrowx + 2), range(link.fcolx, link.lcolx + 1)):
                yield place, "#".join(filter(None, [address, link.textmark]))


def _stored(book: xlrd.Book, cell: xlrd.sheet.Cell) -> Stored:
    code = book.format_map[book.xf_list[cell.xf_index or 0].format_key].format_str or "General"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Stored(xlrd.error_text_from_code[int(cell.value)], is_error=True)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return Stored("WAHR" if cell.value else "FALSCH")
    if cell.ctype != xlrd.XL_CELL_DATE:
        return Stored(cell.value, code)
    # Before 1900, which only LibreOffice has, xlrd would be a day late.
    days = float(cell.value) - (float(cell.value) < 1 and not book.datemode)
    try:
        return Stored(xlrd.xldate_as_datetime(days, book.datemode), code)
    except OverflowError:
        return Stored("#####", is_error=True)


def _grid(book: xlrd.Book, sheet: xlrd.sheet.Sheet, formulas: dict[Place, str]) -> Grid:
    grid = Grid(sheet.name, bool(sheet.visibility))
    links = dict(_links(sheet.hyperlink_list))
    for row, cells in enumerate(sheet.get_rows(), 1):
        for column, cell in enumerate(cells):
            place = row, column
            if cell.value != "" or place in formulas:
                grid.put(
                    place, _stored(book, cell)._replace(formula=formulas.get(place, ""), link=links.get(place, ""))
                )
    for top, end, left, right in sheet.merged_cells:
        grid.merge(range(top + 1, end + 1), range(left, right))
    grid.hidden_rows = {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
    grid.hidden_columns = {column for column, info in sheet.colinfo_map.items() if info.hidden}
    return grid


def read_xls(data: bytes) -> list[Sheet]:
    log = io.StringIO()
    parts = CompDoc(data, logfile=log)
    stream = parts.get_named_stream("Workbook") or parts.get_named_stream("Book")
    if not stream:
        is_locked = parts.get_named_stream("EncryptionInfo")
        raise Fault(Message("table-cause.password" if is_locked else "table-cause.other-format"))
    records = list(_records(stream, 0))
    if any(kind == _PASSWORD for kind, _ in records):
        raise Fault(Message("table-cause.password"))
    book = xlrd.open_workbook(file_contents=data, logfile=log, formatting_info=True, ragged_rows=True)
    # An entry has the place of its sheet, and then 0 for a sheet of cells.
    starts = [int.from_bytes(entry[:4], "little") for kind, entry in records if kind == _SHEET_ENTRY and not entry[5]]
    return [
        _grid(book, sheet, dict(_link_formulas(book, stream, start))).as_shown()
        for sheet, start in zip(book.sheets(), starts, strict=True)
    ]
