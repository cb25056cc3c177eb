"""Lists as people keep them, to a Findbuch."""

import os
from datetime import date
from itertools import product

import pytest
import xlwt
from helpers import SAMPLES, SETTINGS, Xml, codes, ead_errors, mets_files, only, run_cli
from lxml import etree
from openpyxl import Workbook, load_workbook

import eadmods
from eadmods.commands.importing import write_template
from eadmods.findings.languages import speaking

HREF = "{http://www.w3.org/1999/xlink}href"
BASE = "https://img.example.org/m/"


class Imported:
    def __init__(self, desk, table, settings=SETTINGS, name="liste.csv", output="liste.xml", **options):
        if isinstance(table, Workbook):
            table.save(desk.folder / "liste.xlsx")
            table = desk.folder / "liste.xlsx"
        self.table = desk.write(name, table) if isinstance(table, str) else table
        self.path = desk.folder / output
        self.report = eadmods.import_list(self.table, self.path, config=desk.write("eadmods.toml", settings), **options)
        self.text = self.path.read_text("utf-8")
        self.root = etree.parse(self.path).getroot()
        components = [c for c in self.root.iter("{*}c") if c.get("level") in ("file", "item")]
        self.units = {c.findtext("{*}did/{*}unitid"): c for c in components}
        self.ids = {shelfmark: c.get("id") for shelfmark, c in self.units.items()}

    @property
    def trails(self):
        def trail(unit):
            return " > ".join([c.findtext("{*}did/{*}unittitle") for c in unit.iterancestors("{*}c")][-2::-1])

        return {shelfmark: trail(unit) for shelfmark, unit in self.units.items()}

    def images(self, shelfmark):
        return [link.get(HREF).removeprefix(BASE) for link in self.units[shelfmark].iterfind("{*}daogrp/{*}daoloc")]

    def lines(self, code):
        return [found.line for found in self.report.findings if found.code == code]


def workbook(*rows, title="Tabelle1"):
    book = Workbook()
    book.active.title = title
    for row in rows:
        book.active.append(row)
    return book


def test_the_sample_is_valid_and_ready_for_every_command(desk):
    made = Imported(desk, SAMPLES / "findliste.csv")
    assert ead_errors(made.path) == []
    assert "Schließplan" not in made.text and "Regal" not in made.text
    assert '"Lagerort"' in only(made.report, "list-columns-unused").message
    assert made.images("B 2 Nr. 1") == ["A_1_Nr_17/001.jpg", "A_1_Nr_17/002.jpg"]
    assert eadmods.validate(made.path).verdict == "ready"
    report = desk.export(made.path)
    assert (report.verdict, report.counts["files"]) == ("ready", 3)
    assert eadmods.validate(desk.out).verdict == "ready"


def test_every_field_is_valid_and_reaches_the_mets(desk):
    cells = {
        "Signatur": "A 1",
        "Titel": "Rat\x0bund_x000B_Tat\x01",
        "von": "1871",
        "bis": "1874",
        "Enthält": '"a\nb"',
        "Darin": "Foto",
        "Umfang": "2 Bl.",
        "Alte Signatur": "X 9",
        "Az.": "12/3",
        "Provenienz": "Magistrat",
        "Archivalienart": "Urkunde",
        "Material": "Pergament",
        "Maße": "3 cm",
        "Sprache": "Deutsch, Latein",
        "Anmerkung": "beschädigt",
        "Personen": "Kurz, Ida",
        "Orte": "Ulm",
        "Schlagworte": "Zoll",
        "Bild": "1.jpg",
        "Lizenz": "CC BY 4.0",
        "Sperrfrist": "1990",
    }
    made = Imported(desk, f"{';'.join(cells)}\n{';'.join(cells.values())}\n")
    assert ead_errors(made.path) == [] and "list-columns-unused" not in codes(made.report)
    assert made.units["A 1"].find("{*}did/{*}unitdate").get("normal") == "1871/1874"
    assert desk.convert(made.path).verdict == "ready"
    mets = next(desk.out.glob("mets/liste/*.xml")).read_text("utf-8")
    expected = "Rat und Tat|Foto|2 Bl.|X 9|12/3|Magistrat|Pergament|3 cm|>lat<|beschädigt|Kurz, Ida|Ulm|Zoll|by/4.0"
    assert [value for value in expected.split("|") if value not in mets] == []


def test_without_settings_nothing_is_invented(desk):
    made = Imported(desk, "Shelfmark,Title\n1,Minutes\n", settings="")
    assert ead_errors(made.path) == [] and not made.root.findtext(".//{*}corpname")
    assert "name, isil" in only(made.report, "list-archive-unknown").message


def test_ids_stay_and_differ(desk):
    first = Imported(desk, "Signatur;Titel;Gliederung\n1/2;a;X\n3;b;Y\n").ids
    later = Imported(desk, "Signatur;Titel;Gliederung\n3;b;Z\n1.2;c;X\n1/2;neu;X\n", name="liste v2.csv").ids
    assert first.items() < later.items() and len(set(later.values())) == 3
    assert first["3"] == "liste_3-4e07408562"
    other = Imported(desk, "Signatur;Titel\n3;anders\n", name="1950 Fotos.csv")
    assert other.ids["3"] == "b-1950-fotos_3-4e07408562"
    assert Imported(desk, "Kennung: rat\nSignatur;Titel\n3;anders\n").ids["3"] == "rat_3-4e07408562"


def test_two_lists_cannot_share_an_id_unnoticed(desk):
    Imported(desk, "Signatur;Titel\n1;a\n", output="a.xml")
    assert Imported(desk, "Signatur;Titel\n1;a\n2;b\n", output="copy.xml").report.verdict == "ready"
    assert "a.xml, copy.xml" in only(Imported(desk, "Signatur;Titel\n1;z\n").report, "list-id").message
    assert Imported(desk, "Bestand:;Rat\nSignatur;Titel\n1;y\n").ids["1"].startswith("rat_1-")


def test_saving_the_table_again_changes_no_byte(desk):
    made = Imported(desk, "Signatur;Titel\n1;a\n")
    os.utime(made.table, (1e9, 1e9))
    assert Imported(desk, made.table).text == made.text
    assert 'normal="2001-09-0' in Imported(desk, made.table, output="neu.xml").text


@pytest.mark.parametrize(
    ("table", "trails"),
    [
        ("Gliederung;Signatur;Titel\nA > B;1;t\n;2;t\nC;;\n;3;t", ["A > B", "A > B", "C"]),
        ("Gliederung;Signatur;Titel\nA;1;t\nA;2;t\n;3;t", ["A", "A", ""]),
        ("Gliederung;Signatur;Titel\n1.1 Rat;1;t\n1 Amt;2;t", ["1 Amt > 1.1 Rat", "1 Amt"]),
        ("Ebene 1;Ebene 2;Signatur;Titel\nA;B;1;t\n;C;2;t\n;;3;t\nD;;4;t", ["A > B", "A > C", "A > C", "D"]),
        ("Signatur;Titel\n;Amt\n;Rat\n1;t\n;Wahl\n2;t\n;Bau\n;Weg\n3;t", ["Amt > Rat", "Amt > Wahl", "Bau > Weg"]),
        ("Signatur;Titel\nI. Amt;\n1. Rat;\nA 1;t\nII. Bau;\nA 2;t", ["I. Amt > 1. Rat", "II. Bau"]),
        ("Signatur;Titel;Jahr\n1;Amt;\n1.1;Rat;\nA 1;t;1900\n2;Bau;\nA 2;t;", ["1 Amt > 1.1 Rat", "2 Bau"]),
        ("Lfd. Nr.;Signatur;Titel\nBauwesen;;\n1;A 1;t", ["Bauwesen"]),
        ("Ebene;Signatur;Titel\nSerie;;S\nAkte;1;F\nVorgang;2;t\nAkte;3;t", ["S", "S > F", "S"]),
        ("Bestand;Signatur;Titel\nA;1;t\nB;2;t\n;3;t", ["A", "B", "B"]),
    ],
)
def test_the_hierarchy(desk, table, trails):
    made = Imported(desk, table)
    assert made.report.ok and [trail for _, trail in sorted(made.trails.items())] == trails


@pytest.mark.parametrize(
    ("heading", "public", "withheld"),
    [
        ("intern", ["", "nein", "FALSCH", "-"], ["ja", "x", "WAHR", "teilweise", "?"]),
        ("Sperrfrist abgelaufen", ["ja"], ["nein", ""]),
        ("Nur intern?", ["no"], ["yes"]),
        ("öffentlich", ["ja", "X"], ["", "nein", "später"]),
        (
            "Sperrfrist",
            ["", "keine", "-", "1990", "gesperrt bis 31.12.2090", "bis 2090 (Personalakte)"],
            ["ja", "?", "30 Jahre", "60 Jahre ab 1990", "31.12.30", "47848", "offen", "gesperrt"],
        ),
    ],
)
def test_what_is_not_plainly_public_stays_out(desk, heading, public, withheld):
    rows = "".join(f"A {at};Titel;{value}\n" for at, value in enumerate(public + withheld))
    made = Imported(desk, f"Signatur;Titel;{heading}\n{rows}")
    assert list(made.units) == [f"A {at}" for at in range(len(public))]
    assert made.report.counts["withheld"] == len(withheld)


def test_values_are_not_taken_for_headings(desk):
    made = Imported(desk, "No.;Title;Internal;Closed\n1;a;no;closed until 2090\nNo.;Title;;\n2;b;yes;\n")
    assert list(made.units) == ["1"] and made.report.counts["withheld"] == 1


@pytest.mark.parametrize(
    "table",
    [
        "Signatur;Titel;intern;Sperrfrist\n;Geheim;x;\n1;a;nein;\n;Personal;;2090\n2;b;;\n;Rat;;\n3;c;;",
        *(
            f"{column};Signatur;Titel;intern;Sperrfrist\nGeheim;;;x;\n;1;a;nein;\nPersonal;;;;2090\n;2;b;;\nRat;;;;\n;3;c;;"
            for column in ("Gliederung", "Bestand")
        ),
    ],
)
def test_a_restriction_holds_for_all_below(desk, table):
    made = Imported(desk, table)
    assert "Geheim" not in made.text
    assert {key: unit.findtext("{*}accessrestrict/{*}p") for key, unit in made.units.items()} == {
        "2": "2090",
        "3": None,
    }


@pytest.mark.parametrize(
    ("opener", "order"),
    [
        *product(["{};;;;", ";{};;;", ";;;{};", ";;1.1;{};"], ["M 1 R 3 U 2", "U 1 R 3 M 2", "M 1 R 3 | U 2"]),
        # Plain headings in a row would lie in each other.
        *product(["{};;;;", ";{};;;", ";;1.1;{};"], ["M U 1 2 R 3", "M R 3 U 1 2"]),
    ],
)
@pytest.mark.parametrize(("column", "mark"), [("intern", "x"), ("Sperrfrist", "2090")])
def test_a_restriction_holds_wherever_its_class_is_opened(desk, opener, order, column, mark):
    rows = {"M": opener.format("Personal") + mark, "U": opener.format("Personal"), "R": opener.format("Rat")}
    book = Workbook()
    for number, steps in enumerate(order.split("|"), 1):
        sheet = book.create_sheet(f"Tabelle{number}")
        sheet.append(["Bestand", "Gliederung", "Signatur", "Titel", column, "Laufzeit"])
        for step in steps.split():
            sheet.append(rows.get(step, f";;A {step};Akte;;1900").split(";"))
    closures = {key: unit.findtext("{*}accessrestrict/{*}p") for key, unit in Imported(desk, book).units.items()}
    assert closures == {"A 3": None} | ({} if column == "intern" else {"A 1": "2090", "A 2": "2090"})


@pytest.mark.parametrize("top", ["{};;;;", ";;;I. {};"])
def test_a_class_of_the_same_name_elsewhere_is_not_restricted(desk, top):
    rows = [top.format("Rat"), ";Personal;;;x", ";;A 1;a;", top.format("Schule"), ";Personal;;;", ";;A 2;b;"]
    assert list(Imported(desk, "\n".join(["Bestand;Gliederung;Signatur;Titel;intern", *rows])).units) == ["A 2"]


def test_a_closed_unit_is_held_back_wherever_its_pages_come_from(desk):
    table = "Signatur;Titel;Bild;Sperrfrist\nA 1;a;1.jpg;2090\nA 2;b;2.jpg;1990\n"
    made = Imported(desk, table)
    assert made.images("A 1") == [] and made.lines("list-closed") == [2]
    report = desk.convert(made.path, pages=desk.write("pages.csv", "Signatur;url\nA 1;1.jpg\n"))
    assert (report.counts["closed"], desk.names) == (1, [made.ids["A 2"]])
    assert Imported(desk, table, SETTINGS + 'closed = "publish"').images("A 1") == ["1.jpg"]


def test_faulty_rows_are_named_and_the_rest_goes_on(desk):
    made = Imported(desk, "Liste\n\nSignatur;Titel;Laufzeit\n1;a;neulich\n2;;1900\n\n3;b;\n4;c;\n3;d;\n5;#NV;\n")
    assert list(made.units) == ["1", "4"] and not made.report.ok
    assert (made.lines("list-row-faulty"), made.lines("row-unusable")) == ([5, 7, 9], [10])
    assert only(made.report, "list-date-unclear").message.startswith("Row 4: ")


@pytest.mark.parametrize(
    ("cell", "images"),
    [
        ("a/1.jpg; a/2.jpg\na/3 x.JPG", ["a/1.jpg", "a/2.jpg", "a/3%20x.JPG"]),
        ("s_08.jpg - s_10.jpg", ["s_08.jpg", "s_09.jpg", "s_10.jpg"]),
        (
            "https://b.example.org/1.jpg https://b.example.org/2",
            ["https://b.example.org/1.jpg", "https://b.example.org/2"],
        ),
        (r"C:\Users\ida\Scans\A1\1.jpg", ["A1/1.jpg"]),
        (r"\\server\x\1.jpg", ["1.jpg"]),
        ("1.jpg; vorhanden", []),
        ("a.jpg bis z.jpg", []),
    ],
)
def test_images(desk, cell, images):
    made = Imported(
        desk, workbook(["Signatur", "Titel", "Bild"], ["1", "a", cell]), SETTINGS + '[scans]\nfolder="scans"'
    )
    assert made.images("1") == images
    assert bool(made.lines("list-image-unusable")) == (not images)


def test_a_workbook_with_merged_cells_links_hidden_parts_and_sheets(desk):
    book = workbook(
        ["Nachlass Kurz"],
        ["Signatur", "Titel", "Laufzeit", None, "Bild", "intern", "Enthält"],
        [None, None, "von", "bis"],
        ["N 1", "Briefe", 1900, 1910, "ansehen", None, "verborgen"],
        [None, None, None, None, "2.jpg"],
        ["N 2", "Geheim", None, None, None, "x"],
        ["N 3", "Gefiltert"],
        title="Briefe",
    )
    sheet = book.active
    for area in ("A2:A3", "B2:B3", "C2:D2", "A4:A5", "B4:B5"):
        sheet.merge_cells(area)
    sheet["E4"].hyperlink = "https://b.example.org/1.jpg"
    sheet.row_dimensions[7].hidden = sheet.column_dimensions["F"].hidden = sheet.column_dimensions["G"].hidden = True
    for name in ("Fotos", "intern"):
        other = book.create_sheet(name)
        other.append(["Title", "Shelfmark"])
        other.append(["Bild", name])
    book.create_sheet("Notizen").append(["nichts"])
    made = Imported(desk, book)
    assert made.trails == {"N 1": "Briefe", "Fotos": "Fotos"} and "verborgen" not in made.text
    assert made.images("N 1") == ["https://b.example.org/1.jpg", "2.jpg"] and 'normal="1900/1910"' in made.text
    assert made.root.findtext(".//{*}titleproper") == "Nachlass Kurz"
    assert {"list-rows-hidden", "list-sheet-unused", "list-columns-unused"} <= set(codes(made.report))


def test_a_list_in_xls(desk):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Tabelle1")
    rows = [
        ["Bestand:", "Bauamt"],
        ["Signatur", "Titel", "Laufzeit", "Bild", "intern"],
        [17, "Brücke", 1901, xlwt.Formula('HYPERLINK("https://b.example.org/1.jpg";"ansehen")'), False],
        [18, "Mühle", date(1912, 3, 9), "2.jpg"],
        [19, "Geheim", 1950, "3.jpg", True],
    ]
    for row, values in enumerate(rows):
        for column, value in enumerate(values):
            sheet.write(row, column, value, xlwt.easyxf(num_format_str="M/D/YY" if isinstance(value, date) else None))
    sheet.col(4).hidden = True
    book.save(str(desk.folder / "liste.xls"))
    made = Imported(desk, desk.folder / "liste.xls")
    assert ead_errors(made.path) == [] and made.report.verdict == "ready"
    assert made.root.findtext(".//{*}titleproper") == "Bauamt"
    assert {key: made.images(key) for key in made.units} == {"17": ["https://b.example.org/1.jpg"], "18": ["2.jpg"]}
    assert [when.get("normal") for when in made.root.iter("{*}unitdate")] == ["1901", "1912-03-09"]


def test_columns_can_be_named(desk):
    table = "Fach;Sache;Titel;Oben;Unten;Status\n1;a;nicht dies;O;U;ok\n"
    columns = [("shelfmark", "Fach"), ("title", "sache"), ("context", "Oben"), ("context", "Unten")]
    made = Imported(desk, table, columns=columns)
    assert made.trails == {"1": "O > U"} and "nicht dies" not in made.text and made.report.verdict == "review"
    assert Imported(desk, table, columns=[*columns, ("unused", "Status")]).report.verdict == "ready"
    for wrong, words in (
        ({"titl": "Sache"}, "mean title"),
        ([*columns, ("date", "Wann")], "Fach, Sache"),
        ({}, "--column"),
    ):
        with pytest.raises(eadmods.UsageError, match=words):
            Imported(desk, table, columns=wrong)


def test_only_its_own_unchanged_file_is_overwritten(desk):
    made = Imported(desk, "Signatur;Titel\n1;alt\n")
    assert "neu" in Imported(desk, "Signatur;Titel\n1;neu\n").text
    made.path.write_text(made.text.replace("alt", "von Hand"), "utf-8")
    for target in (made.path, made.table):
        before = target.read_bytes()
        with pytest.raises(eadmods.UsageError):
            eadmods.import_list(made.table, target)
        assert target.read_bytes() == before


@pytest.mark.parametrize("lang", ["de", "en"])
@pytest.mark.parametrize(("kind", "count"), [("list", "units"), ("books", "books")])
def test_every_column_of_a_template_is_understood(desk, lang, kind, count):
    path = desk.folder / "vorlage.xlsx"
    with speaking(lang):
        write_template(kind, path)
    book = load_workbook(path)
    special = {"Bild": "1.jpg", "Image": "1.jpg", "Gehört zu": None, "Part of": None, "intern": "no", "Internal": "no"}
    book.active.append([special.get(cell.value, "1990") for cell in book.active[book.active.max_row]])
    made = Imported(desk, book)
    assert made.report.counts[count] == 1 and set(codes(made.report)) <= {"list-id", "list-title"}
    with pytest.raises(eadmods.UsageError):
        write_template(kind, path)


BOOKS = """Kennung;Gehört zu;Verfasser;Titel;Band;Verlag;Signatur;intern
;;"Kurz, Ida; Lang, Uwe";^Die% Brücke;;Amsel;L 1;
w;;;Chronik;;;;
;Chronik;;;Bd. 2;;L 2;
;w;;;;;L 3;
g;;;Geheim;;;;ja
;g;;;1;;L 4;
"""


def test_books_become_mabxml(desk):
    made = Imported(desk, BOOKS)
    single, work, volume = ({f.get("nr") + f.get("ind"): f.text for f in record} for record in made.root)
    assert (single["100 "], single["104a"], single["412 "], single["544 "]) == (
        "Kurz, Ida",
        "Lang, Uwe",
        "Amsel",
        "L 1",
    )
    assert (volume["010 "], volume["089 "]) == (work["001 "], "Bd. 2")
    assert made.lines("list-row-faulty") == [5] and made.report.counts["withheld"] == 2


def test_convert_takes_the_imported_books(desk):
    made = Imported(desk, BOOKS)
    for shelfmark in ("L 1", "L 2", "L 4"):
        desk.write(f"scans/{shelfmark}/1.jpg", "image")
    assert desk.convert(made.path, scans=desk.folder / "scans").ok
    kinds = [Xml(path).all("//mets:div[@ADMID]/@TYPE")[0] for path in mets_files(desk.out)]
    assert sorted(kinds) == ["monograph", "multivolume_work", "volume"]


def test_the_command(desk):
    desk.write("l.csv", "Signatur;Sache\n0;a\n" + "".join(f"{n};\n" for n in range(1, 6)))
    done = run_cli("import", desk.folder / "l.csv", "-o", desk.folder / "l.xml", "--column", "title=Sache", "--lang=de")
    assert done.returncode == 1 and "Zeile 7: " in done.stdout and "1 Verzeichnungseinheit;" in done.stdout
    assert run_cli("import", "--template", "books", "-o", desk.folder / "b.xlsx").returncode == 0
    assert run_cli("import", desk.folder / "l.csv").returncode == 2
