import base64
import io
import re

from helpers import findbuch, unit
from openpyxl import load_workbook

from eadmods import Finding, Report
from eadmods.findings.table import findings_table


def test_the_report_holds_all_findings_as_a_table_in_which_text_stays_text(desk):
    shelfmarks = ["1/2", "007", "1E5", "=1+1", "-3", "@a", *map(str, range(100, 220))]
    units = (
        unit(f"u{n}", shelfmark=mark, title="=CMD() & <b>".replace("& <b>", "&amp; &lt;b>"), date="")
        for n, mark in enumerate(shelfmarks)
    )
    desk.convert(findbuch(*units), lang="de")
    page = (desk.out / "report.html").read_text("utf-8")
    (content,) = re.findall(r'download="meldungen.xlsx" href="data:[^;]*;base64,([^"]*)"', page)
    header, *rows = load_workbook(io.BytesIO(base64.b64decode(content))).active.iter_rows()
    assert [cell.value for cell in header[:3]] == ["Art", "Signatur", "Titel"]
    assert [row[1].value for row in rows] == shelfmarks
    assert {(cell.data_type, cell.number_format) for row in rows for cell in row[:3]} == {("s", "@")}
    assert (rows[0][2].value, rows[0][6].value, rows[0][8].value) == ("=CMD() & <b>", 9, "date-missing")
    assert page.index("Was ist zu tun?") < page.index("1/2 – =CMD()") < page.index("METS-Dateien</th>")


def test_what_xml_cannot_hold_is_escaped():
    table = findings_table(Report([Finding("error", "c", "a\x01_x0041_", "f\udcff.xml")]))
    _, row = load_workbook(io.BytesIO(table)).active.iter_rows(values_only=True)
    assert (row[3], row[5]) == ("a_x0001__x005F_x0041_", "f_xDCFF_.xml")
