"""LibreOffice's workbooks. They hold the text that each cell shows."""

from itertools import product
from zipfile import ZipFile

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.sources.namespaces import HREF
from eadmods.sources.spreadsheets.grid import Grid, Stored
from eadmods.sources.spreadsheets.sheets import Cell, Sheet

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
# No program has more rows.
_MOST = 2**24


def _count(element: Element, name: str) -> int:
    return min(int(element.get(f"{_TABLE}number-{name}", "1")), _MOST)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _text(element: Element) -> str:
    if element.tag in _SPACES:
        return _SPACES[element.tag] * min(int(element.get(f"{_TEXT}c", "1")), 100)
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)


def _stored(cell: Element) -> Stored | None:
    # A comment's paragraphs lie deeper.
    text = "\n".join(map(_text, cell.iterchildren(f"{_TEXT}p")))
    kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula", "")
    if cell.get(f"{_CALC}value-type") == "error":
        return Stored(text, is_error=True)
    has_text = cell.find(f"{_TEXT}p") is not None
    if not kind and not has_text:
        return Stored(None, formula=formula) if formula else None
    link = next((anchor.get(HREF, "") for anchor in cell.iterfind(f"{_TEXT}p//{_TEXT}a")), "")
    # A relative link starts inside the package, and one to a cell is no address.
    link = "" if link.startswith("#") else link.removeprefix("../")
    if number := cell.get(f"{_OFFICE}value"):
        return Stored(float(number), formula=formula, link=link, shown=Cell(text, "number") if has_text else None)
    value = cell.get(f"{_OFFICE}string-value") or text or cell.get(f"{_OFFICE}date-value", "")
    shown = Cell(text if has_text else value, "date" if kind == "date" else "text")
    return Stored(value, formula=formula, link=link, shown=shown)


def _add_rows(grid: Grid, element: Element, rows: range) -> None:
    start = 0
    for cell in element:
        columns = range(start, start := start + _count(cell, "columns-repeated"))
        if stored := _stored(cell):
            for place in product(rows, columns):
                grid.put(place, stored)
            if _is_hidden(element):
                grid.hidden_rows.update(rows)
        height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if height * width > 1:
            grid.merge(range(rows[0], rows[0] + height), range(columns[0], columns[0] + width))


def _grid(table: Element, hidden_styles: set[str | None]) -> Grid:
    grid = Grid(table.get(f"{_TABLE}name", "?"), table.get(f"{_TABLE}style-name", "") in hidden_styles)
    column, row = 0, 1
    for element in table.iter(f"{_TABLE}table-column"):
        columns = range(column, column := column + _count(element, "columns-repeated"))
        if _is_hidden(element):
            grid.hidden_columns.update(columns)
    for element in table.iter(f"{_TABLE}table-row"):
        _add_rows(grid, element, range(row, row := row + _count(element, "rows-repeated")))
    return grid


def read_ods(package: ZipFile) -> list[Sheet]:
    if b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise Fault(Message("table-cause.password"))
    with package.open("content.xml") as content:
        root = etree.parse(content, etree.XMLParser(resolve_entities=False, remove_comments=True)).getroot()
    hidden_styles = {
        style.get(f"{_STYLE}name")
        for style in root.iterfind(f"{_OFFICE}automatic-styles/{_STYLE}style")
        if style.find(f"{_STYLE}table-properties[@{_TABLE}display='false']") is not None
    }
    tables = root.iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table")
    return [_grid(table, hidden_styles).as_shown() for table in tables]
