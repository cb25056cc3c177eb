"""Pages from a table: a unit gets all its rows or none, and nothing is left out in silence."""

import pytest
from helpers import codes, findbuch, only, shared, unit
from openpyxl import Workbook

import eadmods
from eadmods.pages.matching import UnitIndex
from eadmods.pages.page_table import Table
from eadmods.pages.table_rows import read_rows

BASE = "https://img.example.org/m/"
HEADER = ["Signatur", "Link"]


def units(*shelfmarks):
    return findbuch(*(unit(f"u{number}", "", shelfmark=mark) for number, mark in enumerate(shelfmarks, 1)))


FGH = units("F", "G", "H")


def files(desk, aid="fonds"):
    return {name: [url.removeprefix(BASE) for url in desk.mets(name, aid).urls()] for name in desk.names}


def workbook(*rows, **other_sheets):
    book = Workbook()
    for sheet, own in [(book.active, rows), *((book.create_sheet(name), own) for name, own in other_sheets.items())]:
        for row in own:
            sheet.append(row)
    return book


def convert(desk, table, ead=FGH):
    path = desk.folder / "pages"
    desk.write("pages", table) if isinstance(table, str | bytes) else table.save(path)
    return desk.convert(ead, pages=path)


def is_partial(desk):
    table = Table("pages", BASE, [])
    table.supplied(read_rows(desk.folder / "pages"), UnitIndex([]))
    return table.is_partial


@pytest.mark.parametrize(
    ("name", "expected", "findings"),
    [
        ("numbers.xlsx", {"b": ["fuer-1.10.jpg"], "c": ["c.jpg"], "e": ["e.jpg"]}, ["scans-unmatched"]),
        ("hidden-sheet.xlsx", {"f": ["neu.jpg"]}, ["sheet-unused"]),
        (
            "hyperlink.xlsx",
            {"f": ["https://scans.example.org/F/001.jpg"], "g": ["https://scans.example.org/G/1.jpg"]},
            [],
        ),
        ("merged.xlsx", {"f": ["1.jpg", "2.jpg", "3.jpg"]}, []),
        ("open-quote.csv", {"g": ["1.jpg"]}, ["row-unusable", "row-unusable"]),
    ],
)
def test_the_shared_cases(desk, name, expected, findings):
    report = desk.convert(shared("cases/tables/finding-aid.xml"), pages=shared(f"cases/tables/{name}"))
    assert files(desk, "F1") == expected and codes(report) == findings
    if name == "numbers.xlsx":
        assert desk.mets("c", "F1").labels == ["1-2"] and "as a date" in report.findings[0].message
    if name == "open-quote.csv":
        assert [(found.severity, found.unit) for found in report.findings] == [("error", None), ("error", "f")]
        assert report.findings[0].line == 2


ROWS = [
    ["Digitalisate, Stand Mai"],
    ["Signatur", "Seite", "URL", "Vorschau", "Volltext"],
    ["A 1 Nr. 5", "Rückseite", "b/ü.jpg", "t/ü.jpg", "a/ü.xml"],
    ["", "", "", "", ""],
    ["a_1_nr_005 ", 2, "https://a.example.org/2.png"],
    ["A 1 Nr. 5", "", "alles.pdf"],
]


@pytest.mark.parametrize("form", [";cp1252", ",utf-8-sig", "\tutf-16", "xlsx"])
def test_a_table_as_excel_saves_it(desk, form):
    text = "\r\n".join(form[0].join(map(str, row)) for row in ROWS)
    report = convert(desk, workbook(*ROWS) if form == "xlsx" else text.encode(form[1:]), units("A 1 Nr. 5"))
    mets = desk.mets()
    assert mets.labels == ["Rückseite", "2"] and report.findings == [] and not is_partial(desk)
    firsts = [mets.urls(use)[0].removeprefix(BASE) for use in ("DEFAULT", "THUMBS", "FULLTEXT", "DOWNLOAD")]
    assert firsts == ["b/%C3%BC.jpg", "t/%C3%BC.jpg", "a/%C3%BC.xml", "alles.pdf"]


def test_bad_rows_are_reported_with_their_line(desk):
    report = convert(desk, "id,url\nu1,1.jpg\nu2,\n,2.jpg\nu9,3.jpg\nu3,Bild öffnen")
    assert [(found.code, found.line) for found in report.findings[:2]] == [("row-unusable", 4), ("scans-unmatched", 5)]
    assert [found.message[:6] for found in report.findings[2:]] == ["Line 3", "Line 6"] and desk.names == ["u1"]


@pytest.mark.parametrize(
    ("row", "kept"),
    [
        (",2.jpg,", ["u2", "u3"]),
        ("#NV,2.jpg,", ["u3"]),
        ('F",2.jpg,"x', ["u2", "u3"]),
        ('?,2.jpg,"x', ["u3"]),
        ("F,2.jpg,Titel, vorn", ["u2", "u3"]),
        ("F,2.jpg,#BEZUG!", ["u2", "u3"]),
    ],
)
def test_no_unit_gets_only_some_of_its_rows(desk, row, kept):
    report = convert(desk, f"Signatur,Link,Seite\nF,1.jpg,1\n{row}\nG,3.jpg,1\nH,4.jpg,1")
    assert desk.names == kept and set(codes(report, "error")) == {"row-unusable"}


def test_a_row_that_cannot_be_read_makes_the_table_partial(desk):
    convert(desk, 'Signatur,Link\nF,"1.jpg\nG,2.jpg')
    assert is_partial(desk)


def test_hidden_rows_and_columns_are_named_and_not_published(desk):
    book = workbook(["Link", *HEADER, "Seite"], ["alt.jpg", "F", "1.jpg", "x"], ["", "F", "2.jpg"], ["", "G", "3.jpg"])
    book.active.row_dimensions[3].hidden = book.active.row_dimensions[4].hidden = True
    book.active.column_dimensions["A"].hidden = book.active.column_dimensions["D"].hidden = True
    report = convert(desk, book)
    assert files(desk) == {"u1": ["1.jpg"]} and "x" not in desk.mets().labels and is_partial(desk)
    assert only(report, "rows-unread").line == 3 and "2 rows" in only(report, "rows-unread").message
    assert '"Link", "Seite"' in only(report, "columns-unused").message
    book.active.column_dimensions["B"].hidden = True
    with pytest.raises(eadmods.UsageError, match="hidden columns"):
        convert(desk, book)


def test_what_is_not_read_is_named(desk):
    first = [[*HEADER, "Bemerkung", "Leer", "Gesperrt"], ["F", "1.jpg", "a", None, "ja", "b"]]
    report = convert(desk, workbook(*first, Hinweise=[["Gescannt im Mai"]], Rest=[["G", "2.jpg"]]))
    assert files(desk) == {"u1": ["1.jpg"]} and is_partial(desk)
    assert only(report, "columns-unused").message.endswith('"Bemerkung", F.')
    assert '"Gesperrt"' in only(report, "column-restricts").message
    assert '"Hinweise"' in only(report, "sheet-unused").message
    assert only(report, "rows-unread").place.endswith("pages [Rest]:1")


def test_headings_may_come_again_in_another_order(desk):
    book = workbook(HEADER, ["F", "1.jpg"], HEADER[::-1], ["2.jpg", "F"], Zwei=[HEADER, ["F", "3.jpg"]])
    assert convert(desk, book).findings == [] and files(desk) == {"u1": ["1.jpg", "2.jpg", "3.jpg"]}


@pytest.mark.parametrize(
    ("table", "cause"), [("a;b\n1;2", "headings url"), ("", "headings url"), ("id;url", "no rows")]
)
def test_a_table_without_pages_is_refused(desk, table, cause):
    with pytest.raises(eadmods.UsageError, match=cause):
        convert(desk, table)


def test_the_exact_spelling_tells_shelfmarks_apart_unless_excel_may_have_changed_it(desk):
    table = "Signatur;Link\n1.1;a.jpg\n1.10;b.jpg\n1.01;c.jpg\n7;d.jpg"
    report = convert(desk, table, units("1.1", "1.10", "1.01", "7", "007"))
    assert files(desk) == {"u1": ["a.jpg"], "u2": ["b.jpg"], "u3": ["c.jpg"]}
    assert codes(report) == ["scans-ambiguous"] * 2


def test_a_number_that_may_have_lost_its_zero_needs_a_look(desk):
    report = convert(desk, workbook(HEADER, [1.1, "a.jpg"], [1.2, "b.jpg"]), units("1.1", "1.10", "1.2"))
    assert only(report, "row-doubtful").unit == "u1" and desk.names == ["u1", "u3"]


def test_id_and_shelfmark_must_not_name_different_units(desk):
    report = convert(desk, "id;Signatur;Link\nu1;G;1.jpg\nu3;H;2.jpg\nu3;alt 5;3.jpg")
    assert codes(report) == ["row-unusable"] * 2 and files(desk) == {"u3": ["2.jpg", "3.jpg"]}


def test_hyperlinks_that_are_stale_or_local(desk):
    book = workbook(
        HEADER, ["F", "https://a.example.org/2.jpg"], ["G", "G/1.jpg"], ["H", "https://a.example.org/a b.jpg"]
    )
    links = ["https://a.example.org/1.jpg", "file:///C:/Scans/G/1.jpg", "https://a.example.org/a%20b.jpg"]
    for row, link in enumerate(links, 2):
        book.active.cell(row, 2).hyperlink = link
    report = convert(desk, book)
    assert files(desk) == {"u1": [links[0]], "u2": ["G/1.jpg"], "u3": [links[2]]}
    assert only(report, "row-doubtful").line == 2 and "computer" in only(report, "columns-unused").message
