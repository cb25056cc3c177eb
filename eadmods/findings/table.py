"""The findings as a table for Excel.

In CSV, Excel would take the shelfmark 1/2 for a day, and a title that starts with = for a formula. So this is an
xlsx file with text cells. It is made for every report, and loading openpyxl alone takes longer than a small run.
"""

import io
import re
from collections.abc import Iterable
from html import escape
from zipfile import ZIP_DEFLATED, ZipFile

from eadmods.findings.messages import words
from eadmods.findings.notices import kind_of
from eadmods.findings.report import Report

# With their widths, in characters.
_COLUMNS = {"shelfmark": 22, "title": 45, "message": 70, "remedy": 70, "file": 30, "line": 8, "unit": 22, "code": 24}
_MAX_ROWS, _MAX_CHARACTERS = 1_048_575, 32_767
# What XML cannot hold, and what would be taken for its escape.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN, _RELATIONS = f"{_SCHEMAS}/spreadsheetml/2006/main", f"{_SCHEMAS}/officeDocument/2006/relationships"
_PARTS = {"workbook": "sheet.main", "worksheet": "worksheet", "styles": "styles"}
# The second format is Excel's "Text", which keeps a cell text when it is edited.
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}"><fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills><fill><patternFill patternType="none"/></fill></fills><borders><border/></borders>'
    '<cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf numFmtId="49" applyNumberFormat="1"/></cellXfs>'
    '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)


def _cell(value: str | int | None) -> str:
    if not isinstance(value, str):
        return f"<c><v>{value}</v></c>" if value else "<c/>"
    text = _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", escape(value[:_MAX_CHARACTERS]))
    return f'<c s="1" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'


def _row(values: Iterable[str | int | None]) -> bytes:
    return f"<row>{''.join(map(_cell, values))}</row>".encode()


def _relations(**targets: str) -> str:
    entries = (f'<Relationship Id="{kind}" Type="{_RELATIONS}/{kind}" Target="{to}"/>' for kind, to in targets.items())
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{"".join(entries)}</Relationships>'


def _frame() -> dict[str, str]:
    """All of a workbook but its one sheet."""
    media = "application/vnd.openxmlformats"
    types = "".join(
        f'<Override PartName="/xl/{name}.xml" ContentType="{media}-officedocument.spreadsheetml.{kind}+xml"/>'
        for name, kind in _PARTS.items()
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{media}-package.relationships+xml"/>{types}</Types>',
        "_rels/.rels": _relations(officeDocument="xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": _relations(worksheet="worksheet.xml", styles="styles.xml"),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}"><sheets>'
        f'<sheet name="{words("report.findings")}" sheetId="1" r:id="worksheet"/></sheets></workbook>',
        "xl/styles.xml": _STYLES,
    }


def findings_table(report: Report) -> bytes:
    findings = [finding for group in report.groups() for finding in group][:_MAX_ROWS]
    widths = enumerate([12, *_COLUMNS.values()], 1)
    columns = "".join(f'<col min="{at}" max="{at}" width="{width}" customWidth="1"/>' for at, width in widths)
    with ZipFile(stream := io.BytesIO(), "w", ZIP_DEFLATED, compresslevel=1) as book:
        for name, content in _frame().items():
            with book.open(name, "w") as part:
                part.write(content.encode())
        with book.open("xl/worksheet.xml", "w") as sheet:
            sheet.write(f'<worksheet xmlns="{_MAIN}"><cols>{columns}</cols><sheetData>'.encode())
            sheet.write(_row(words(f"column.{name}") for name in ("kind", *_COLUMNS)))
            for finding in findings:
                sheet.write(_row([words(f"kind.{kind_of(finding)}"), *(getattr(finding, name) for name in _COLUMNS)]))
            sheet.write(f'</sheetData><autoFilter ref="A1:I{len(findings) + 1}"/></worksheet>'.encode())
    return stream.getvalue()
