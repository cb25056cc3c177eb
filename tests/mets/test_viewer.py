"""What the visitor sees, each once."""

import pytest
from helpers import MODS, SAMPLES, SETTINGS, Xml, findbuch, image, mets_files, section, unit

import eadmods

ORIGINAL = "mods:relatedItem[@type='original']"


def test_what_the_viewer_would_not_show_is_a_note_in_the_original(desk):
    did = """<origination>Bauamt</origination><origination><persname role="pht">Roth, Eva</persname></origination>
    <origination label="Autor">Blau, Udo</origination><langmaterial><language langcode="lat"/></langmaterial>"""
    terms = "<accessrestrict><p>Nur im Lesesaal</p></accessrestrict><userestrict><p>Nur privat</p></userestrict>"
    mets = desk.one(findbuch(unit(did=did, body=terms + image())))
    assert sorted(mets.mods(f"{ORIGINAL}/mods:note")) == [
        "Benutzung: Nur im Lesesaal",
        "Fotograf: Roth, Eva",
        "Nutzungsbedingungen: Nur privat",
        "Provenienz: Bauamt",
        "Sprache: Latein",
    ]
    assert len(mets.mods(f"{ORIGINAL}/mods:note[@type='statement of responsibility']")) == 2
    assert mets.mods(f"{ORIGINAL}/mods:titleInfo | {MODS}/{ORIGINAL}/mods:recordInfo/*") == ["u1"]
    assert mets.all("//mets:div[@TYPE='physSequence']/@CONTENTIDS") == ["https://settings.example.org/u/u1"]


def test_a_urn_is_the_persistent_link_where_there_is_no_other(desk):
    mets = desk.one(
        findbuch(unit(did='<unitid type="urn">urn:nbn:de:0-1</unitid>')), settings=SETTINGS.replace("record =", "#")
    )
    assert mets.all("//@CONTENTIDS") == ["urn:nbn:de:0-1"]


@pytest.mark.parametrize(
    ("did", "body", "lines"),
    [
        ("<abstract>Lustspiel<lb/>Regie: A<lb/><lb/>Bühne: B</abstract>", "", ["Lustspiel", "Regie: A", "Bühne: B"]),
        ("<abstract>eins&lt;br/>zwei\n   geht weiter</abstract>", "", ["eins", "zwei geht weiter"]),
        ("<abstract>Foto<lb/>Brief<lb/>Foto</abstract>", "", ["Foto", "Brief / Foto"]),
        ("", "<scopecontent><head>H</head><p>a<lb/>b</p><list><item>c</item></list></scopecontent>", ["a", "b", "c"]),
    ],
)
def test_the_lines_of_an_abstract_stay_lines(desk, did, body, lines):
    assert desk.one(findbuch(unit(did=did, body=body + image()))).mods("mods:abstract") == lines


@pytest.mark.parametrize(
    ("level", "genre", "pages", "expected"),
    [
        ("item", "", 1, "document"),
        ("item", "", 3, "dossier"),
        ("file", "Postkarte", 2, "image"),
        ("file", "Postkarten", 9, "file"),
    ],
)
def test_a_single_sheet_is_no_dossier(desk, level, genre, pages, expected):
    body = "".join(image(f"{n}.jpg").replace("BILD", "TEXT") for n in range(pages))
    mets = desk.one(findbuch(unit(body=body, level=level, did=f"<physdesc><genreform>{genre}</genreform></physdesc>")))
    assert mets.all("//mets:div[@DMDID]/@TYPE") == [expected]


def test_newspaper_years_are_listed_by_their_year(tmp_path):
    eadmods.convert(SAMPLES / "zeitung.xml", tmp_path, config=SAMPLES / "eadmods.toml", profile="ddb-newspaper")
    assert Xml(tmp_path / "mets/lif-z1/lif-z1.xml").all("//mets:div[@TYPE='year']/@LABEL") == ["1913", "1914"]
    assert Xml(tmp_path / "mets/lif-z1/lif-z1_1914.xml").mods("mods:part//mods:number") == ["13. Jahrgang"]


@pytest.mark.parametrize("children", ["", unit("i", "", level="item")])
def test_a_collection_within_the_fonds_is_not_the_fonds(desk, children):
    mets = desk.one(findbuch(unit(body=image() + children, level="collection", shelfmark="Karte 9")))
    assert mets.all("//mods:detail[@type='collection']/*") == ["A"]


def test_the_fonds_in_front_of_a_bare_number_changes_no_address(desk):
    ead = findbuch(unit("", shelfmark="2"), unit(shelfmark="B 7"), unit("u2", shelfmark="Nr. 3a")).replace(
        ">A<", ">NL Koch<"
    )
    desk.convert(ead)
    names = desk.names
    desk.convert(ead, settings=SETTINGS + "[description]\nfonds_in_shelfmark = true")
    marks = [Xml(path).mods("mods:location/mods:shelfLocator")[0] for path in mets_files(desk.out)]
    assert (marks, desk.names) == (["NL Koch 2", "B 7", "NL Koch Nr. 3a"], names)


def test_the_id_prefix_reaches_every_record_id_and_no_address(desk):
    settings = SETTINGS + '[export]\nid_prefix = "ve-"'
    report = desk.convert(findbuch(section("2", unit("17"), unit("ve-1")), id="1"), settings=settings)
    mets = desk.mets("17", "1")
    assert report.ok and desk.names == ["17", "ve-1"]
    assert mets.all("//mods:recordIdentifier") == ["ve-1", "ve-2", "ve-17", "ve-17"]
    assert mets.all("//dv:reference") == ["https://settings.example.org/u/17"]
