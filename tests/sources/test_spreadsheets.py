"""Cells count as Excel or LibreOffice shows them."""

import csv
import io
import zipfile
from datetime import date, datetime, time

import pytest
import xlwt
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

import eadmods
from eadmods.sources.spreadsheets.delimited import read_csv
from eadmods.sources.spreadsheets.formulas import evaluate
from eadmods.sources.spreadsheets.reading import read_sheets

DAY = datetime(2024, 3, 1, 14, 5)
SHOWN = [
    (17, "General", "17"),
    (0.1 + 0.2, "General", "0.3"),
    (123456789012, "General", "123456789012"),
    (1.1, "0.00", "1.10"),
    (1.005, "0.00", "1.01"),
    (2.5, "0", "3"),
    (1.5, "0.0#", "1.5"),
    (7, "000", "007"),
    (1234, "000", "1234"),
    (7, '"A 1 Nr. "000"r"', "A 1 Nr. 007r"),
    (312, "00\\/00", "03/12"),
    (1234567.891, "#,##0.00", "1,234,567.89"),
    (-3, '0;(0);"-"', "(3)"),
    (-3, "[Red]0.0", "-3.0"),
    (12, '[<10]"00"0;[<100]"0"0;0', "012"),
    (0.25, "0%", "25%"),
    (0.25, "# ?/?", "1/4"),
    (0.25, "?/12", "3/12"),
    (1500, "0.00E+00", "1.50E+03"),
    (5, "@", "5"),
    ("1.10", "0.0", "1.10"),
    ("5", '"A "@', "A 5"),
    (DAY, "d-m", "1-3"),
    (DAY, "m/yy", "3/24"),
    (DAY, "dd/mm/yyyy", "01.03.2024"),
    (DAY, "dd\\/mm\\/yyyy", "01/03/2024"),
    (DAY, "yyyy-mm-dd h:mm:ss", "2024-03-01 14:05:00"),
    (DAY, "[$-407]d\\. mmmm yyyy;@", "1. März 2024"),
    (DAY, "[$-409]ddd, mmm d h:mm AM/PM", "Fri, Mar 1 2:05 PM"),
    (time(9, 30), "hh:mm", "09:30"),
]


def read(path):
    return read_sheets(path, lambda row: len(row.cells) > 1)


def texts(sheet):
    return {row.number: [cell.text for cell in row.cells] for row in sheet.rows}


def faults(row):
    return [cell.fault and cell.fault.key.removeprefix("row-unusable.") for cell in row.cells]


@pytest.fixture
def saved(tmp_path):
    """Without an extension, since the content tells the kind."""

    def save(book):
        book.save(str(tmp_path / "book"))
        return read(tmp_path / "book")

    return save


def test_number_formats_in_xlsx(saved):
    # The last is the system's short date.
    cases = [*SHOWN, (date(1912, 3, 9), "mm-dd-yy", "09.03.1912")]
    book = Workbook()
    for row, (value, code, _) in enumerate(cases, 1):
        book.active.cell(row, 1, value).number_format = code
    assert [row.at(0).text for row in saved(book)[0].rows] == [shown for *_, shown in cases]


def test_number_formats_in_xls(saved):
    cases = [*SHOWN, (date(1912, 3, 9), "M/D/YY", "09.03.1912"), (-1, "yyyy-mm-dd", "1899-12-29")]
    book = xlwt.Workbook()
    sheet = book.add_sheet("a")
    for row, (value, code, _) in enumerate(cases):
        sheet.write(row, 0, value, xlwt.easyxf(num_format_str=code))
    assert [row.at(0).text for row in saved(book)[0].rows] == [shown for *_, shown in cases]


def assert_layout(sheets):
    first, second = sheets
    assert texts(first) == {2: ["F", "", "1.jpg"], 3: ["F", "", "Bild"]}
    assert [(row.is_hidden, row.at(2).link) for row in first.rows] == [
        (False, ""),
        (True, "https://x.example.org/1.jpg"),
    ]
    assert (first.name, first.is_hidden, first.hidden_columns) == ("a", False, {1, 2})
    assert (second.name, second.is_hidden) == ("b", True)


def test_merged_hidden_and_linked_in_xlsx(saved):
    book = Workbook()
    sheet = book.active
    sheet.title, sheet["A2"], sheet["C2"], sheet["C3"] = (
        "a",
        "F",
        "1.jpg",
        '=HYPERLINK("https://x.example.org/"&C2,"Bild")',
    )
    sheet.merge_cells("A2:B3")
    sheet.row_dimensions[3].hidden = True
    sheet.column_dimensions.group("B", "C", hidden=True)
    sheet["Z1000000"].number_format = "0.00"
    other = book.create_sheet("b")
    other["A1"], other.sheet_state = "x", "veryHidden"
    assert_layout(saved(book))


def test_merged_hidden_and_linked_in_xls(desk):
    book = xlwt.Workbook()
    sheet, other = book.add_sheet("a"), book.add_sheet("b")
    sheet.write_merge(1, 2, 0, 1, "F")
    sheet.write(1, 2, "1.jpg")
    sheet.write(2, 2, xlwt.Formula('HYPERLINK("https://x.example.org/"&C2;"Bild")'))
    sheet.row(2).hidden = sheet.col(1).hidden = sheet.col(2).hidden = other.visibility = True
    other.write(0, 0, "x")
    book.save(str(desk.folder / "book"))
    assert_layout(read(desk.folder / "book"))


def ods(desk, tables, styles="", manifest="<manifest/>"):
    prefixes = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    with zipfile.ZipFile(desk.folder / "book", "w") as package:
        package.writestr("META-INF/manifest.xml", manifest)
        package.writestr(
            "content.xml",
            f"""<office:document-content {prefixes} xmlns:xlink="http://www.w3.org/1999/xlink"
            xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0">
            <office:automatic-styles>{styles}</office:automatic-styles>
            <office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>""",
        )
    return read(desk.folder / "book")


def ods_cell(text, attributes='office:value-type="string"', comment=""):
    return f"<table:table-cell {attributes}>{comment}<text:p>{text}</text:p></table:table-cell>"


def test_merged_hidden_and_linked_in_ods(desk):
    formula = """table:formula='of:=HYPERLINK("https://x.example.org/"&amp;[.C2];"Bild")'"""
    merged = ods_cell("F", 'table:number-rows-spanned="2" table:number-columns-spanned="2"')
    tables = f"""<table:table table:name="a"><table:table-column/>
    <table:table-column table:number-columns-repeated="2" table:visibility="collapse"/>
    <table:table-row><table:table-cell table:number-columns-repeated="16384"/></table:table-row>
    <table:table-row-group><table:table-row>{merged}<table:covered-table-cell/>{ods_cell("1.jpg")}</table:table-row>
    <table:table-row table:visibility="filter"><table:covered-table-cell table:number-columns-repeated="2"/>
    {ods_cell("Bild", formula)}</table:table-row></table:table-row-group>
    <table:table-row table:number-rows-repeated="1048573"><table:table-cell/></table:table-row></table:table>
    <table:table table:name="b" table:style-name="t"><table:table-row>{ods_cell("x")}</table:table-row></table:table>"""
    style = '<style:style style:name="t"><style:table-properties table:display="false"/></style:style>'
    assert_layout(ods(desk, tables, style))


def test_what_an_ods_cell_shows(desk):
    cells = [
        ods_cell("1,10", 'office:value-type="float" office:value="1.1"'),
        ods_cell(
            "A<text:s/><text:span>1</text:span>", comment="<office:annotation><text:p>!</text:p></office:annotation>"
        ),
        ods_cell('<text:a xlink:href="../scans/1.jpg">Bild</text:a>'),
        ods_cell("#NV", 'calcext:value-type="error"'),
        '<table:table-cell table:formula="of:=NOW()"/>',
    ]
    row = f'<table:table-row table:number-rows-repeated="2">{"".join(cells)}</table:table-row>'
    (sheet,) = ods(desk, f"<table:table>{row}</table:table>")
    assert texts(sheet) == {number: ["1,10", "A 1", "Bild", "#NV", ""] for number in (1, 2)}
    assert sheet.rows[0].at(2).link == "scans/1.jpg" and faults(sheet.rows[0])[2:] == [None, "error-cell", "no-result"]


def with_results(book, path, results):
    """openpyxl saves no results of formulas, so they are put in afterwards."""
    book.save(plain := io.BytesIO())
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(path, "w") as package:
        for name in source.namelist():
            part = source.read(name).decode().replace("<v/>", "<v></v>")
            for formula, (kind, result) in results.items():
                part = part.replace(f"><f>{formula}</f><v>", f' t="{kind}"><f>{formula}</f><v>{result}')
            package.writestr(name, part)
    return read(path)[0].rows[0]


def test_formulas_in_xlsx(desk):
    results = {"1+6": ("n", 7), "T(1)": ("str", ""), "1/0": ("e", "#DIV/0!"), "HYPERLINK(LOWER(A1),1)": ("n", 1)}
    book = Workbook()
    book.active.append([*(f"={formula}" for formula in results), "=NOW()", '=A9&"x.jpg"'])
    book.active["A1"].number_format = "000"
    row = with_results(book, desk.folder / "book", results)
    assert [cell.text for cell in row.cells] == ["007", "", "#DIV/0!", "1", "", "x.jpg"]
    assert faults(row) == [None, None, "error-cell", "link-formula", "no-result", None]
    assert faults(with_results(book, desk.folder / "book", {"1+6": ("n", 0)}))[0] == "no-result"


@pytest.mark.parametrize(
    ("formula", "result"),
    [
        ('=HYPERLINK("a,""b"".jpg")', ('a,"b".jpg', 'a,"b".jpg')),
        ('=hyperlink( $A$1 & "/" & B1 & ".jpg" , B1 )', ("7", "x/7.jpg")),
        ('=HYPERLINK(_xlfn.CONCAT(A1,TEXT(B1,"000")),"Bild")', ("Bild", "x007")),
        ('=HYPERLINK(Blatt2!A1,"Bild")', None),
        ('=HYPERLINK(B1+1,"Bild")', None),
        ('=IF(B1,HYPERLINK("a"),"")', None),
        ('=HYPERLINK(C1,"Bild")', None),
    ],
)
def test_where_a_formula_leads(formula, result):
    assert evaluate(formula, {(1, 0): "x", (1, 1): 7.0}.get) == result


@pytest.mark.parametrize(
    ("lines", "open_lines"),
    [
        (['F,1,"a', "F,2,b", "G,3,c"], [2]),
        (["F,1,a", "F,2,b", 'G,3,"c'], [4]),
        (['"F,1,a', 'F,2,"b"', "G,3,c"], [2]),
        (['F,1,"a', 'F,2,"b', "G,3,c"], [2, 3]),
        (['F,1,"a', "F,2,b", 'G,3,5"'], [2]),
        (['F,1,"a" b', 'F,2,5"', "G,3,c"], []),
    ],
)
def test_an_open_quote_spoils_only_its_own_line(desk, lines, open_lines):
    (sheet,) = read(desk.write("t", "\r\n".join(["a,b,c", *lines])))
    assert [cells[:2] for cells in texts(sheet).values()][1:] == [["F", "1"], ["F", "2"], ["G", "3"]]
    assert [row.number for row in sheet.rows if row.fault] == open_lines


def test_a_cell_of_several_lines_counts_from_its_first(desk):
    (sheet,) = read(desk.write("t", 'a;b;c\n\nF;#NV;"x;\ny"\nG;2;z'))
    assert texts(sheet) == {1: ["a", "b", "c"], 3: ["F", "#NV", "x;\ny"], 5: ["G", "2", "z"]}
    assert faults(sheet.rows[1]) == [None, "error-cell", None]


@given(st.lists(st.lists(st.text('a;," ', min_size=1).filter(str.strip), min_size=3, max_size=3), max_size=4))
def test_any_csv_is_read_back(rows):
    csv.writer(written := io.StringIO(), delimiter=";").writerows(rows)
    sheet = read_csv(written.getvalue().encode(), lambda row: True)
    assert list(texts(sheet).values()) == [[cell.strip() for cell in row] for row in rows]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"PK\x03\x04broken", "zip"), (b"\xd0\xcf\x11\xe0", "OLE2"), (b"<html><table>", "another format")],
)
def test_an_unreadable_file_is_refused(desk, content, cause):
    with pytest.raises(eadmods.UsageError, match=cause):
        read(desk.write("t.xls", content))


def test_a_locked_or_endless_workbook_is_refused(desk):
    with pytest.raises(eadmods.UsageError, match="password"):
        ods(desk, "", manifest="<manifest><encryption-data/></manifest>")
    cell = ods_cell("x", 'table:number-rows-spanned="1048576" table:number-columns-spanned="1024"')
    with pytest.raises(eadmods.UsageError, match="more than"):
        ods(desk, f"<table:table><table:table-row>{cell}</table:table-row></table:table>")
