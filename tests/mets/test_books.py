"""Books: the table of the DLC specification, and works with their volumes."""

import json

import pytest
from helpers import SETTINGS, codes, only, shared
from mab_records import band, book, convert, mets, volume

import eadmods

WORK = ("hn", "001 w", "331 Werk", "100 Roth, Anna")
HOST = "relatedItem[@type='host']"
PRINT, DIGITAL = "originInfo[@eventType='publication']", "originInfo[@eventType='digitization']"
TYPES = "//mets:structMap[@TYPE='LOGICAL']//mets:div/@TYPE"
GND = "https://d-nb.info/gnd/"

# Fields, then where their values go, and the values.
TABLE = [
    (
        "100 Roth, Anna|104aLenz, Ute|112aKurz, Eva",
        "name[role/roleTerm='aut']/displayForm",
        "Roth, Anna|Lenz, Ute|Kurz, Eva",
    ),
    ("108bKarl <Kaiser, VI.>", "name[@type='personal'][role/roleTerm='asn']/*[not(*)]", "Karl|Karl <Kaiser, VI.>"),
    ("116fAlt, Max", "name[role/roleTerm='hnr']/displayForm", "Alt, Max"),
    ("200 Rat|204bVerein", "name[@type='corporate']/*[not(*)][1]", "Rat|Verein"),
    ("310 <<Der>> Kern", "titleInfo[@type='alternative']/*", "Der |Kern"),
    ("331a<<Die>> Chronik|335 Zusatz|341 Chronicle", "titleInfo[not(@type)]/*", "Die |Chronik|Zusatz|= Chronicle"),
    ("304 Annales", "titleInfo[@type='uniform']/title", "Annales"),
    ("359 von A. R.|369 von allen", "note[@type='statement of responsibility']", "von A. R.|von allen"),
    ("360 Reihe A", "note[@displayLabel='Unterreihe']", "Reihe A"),
    ("403 2. Aufl.", f"{PRINT}/edition", "2. Aufl."),
    ("410 Ulm|410aBonn|415 Kiel", f"{PRINT}/place/placeTerm", "Ulm|Bonn|Kiel"),
    ("412 Ebner|417aWeiß", f"{PRINT}/publisher", "Ebner|Weiß"),
    ("425 1747 [erschienen 1748]|425a1748", f"{PRINT}/dateIssued[@keyDate][@encoding='iso8601']", "1748"),
    ("433 52 S.|435 21 cm", "physicalDescription/extent", "52 S.|21 cm"),
    ("451 Hefte ; 3|451aStudien", "relatedItem[@type='series'][not(@displayLabel)]//title", "Hefte ; 3|Studien"),
    ("519 Erfurt, Univ., Diss.", "note[@type='thesis']", "Erfurt, Univ., Diss."),
    ("540aISBN 3-401-00329-1", "identifier[@type='isbn'][not(@invalid or @displayLabel)]", "3-401-00329-1"),
    ("542aISSN 0724-8679", "identifier[@type='issn'][not(@invalid or @displayLabel)]", "0724-8679"),
    ("540b3-401-00329|542b0724-867", "identifier[@invalid='yes'][not(@displayLabel)]", "3-401-00329|0724-867"),
    ("501 Text lat.", "note[not(@displayLabel)]", "Text lat."),
    ("432 1 - 4|429 3 fehlt", "note[@type='numbering']", "1 - 4|3 fehlt"),
    ("431 Reg. in 4", "note[@displayLabel='Register']", "Reg. in 4"),
    ("025z47918-4", "identifier[@type='zdb']", "47918-4"),
    ("580 VD17 1:018553C", "identifier[@type='otherID' or @type='vd17']", "VD17 1:018553C|1:018553C"),
    ("552a10.1/x|552burn:nbn:de:1-2", "identifier[@type='doi' or @type='urn']", "10.1/x|urn:nbn:de:1-2"),
    ("361 Anhang|365 alles neu", "note[@type='content'][starts-with(@displayLabel, 'Beigefügt')]", "Anhang|alles neu"),
    ("902s  4061835-3           UNIX|902 Quelle|947 Recht", "subject[@authority='rswk'][1]/topic", "UNIX|Quelle"),
    ("334 Musikdruck", "physicalDescription/form[@type='material']", "Musikdruck"),
    ("037bgerukr|037ade", "language/languageTerm", "ger|ukr"),
    ("001 b1", "recordInfo/*", "b1"),
    ("544 A 1|646 Stadtbibliothek", "location/*[position() < 3]", "Stadtbibliothek|A 1"),
    ("646bB 2", "note[@displayLabel='Signatur']", "B 2"),
    ("619 2011|640 Online|611 Trier|613 Scanhaus", f"{DIGITAL}//*[not(*)]", "2011|Online|Trier|Scanhaus"),
    ("634a978-3-621-27834-8|635b1476-468", "identifier[@displayLabel]", "978-3-621-27834-8|1476-468"),
    ("647 Rechenzentrum|637 60 Bilder", "note[@type='reproduction']", "Rechenzentrum|60 Bilder"),
    ("621 Drucke", "relatedItem[@displayLabel='Sammlung']//title", "Drucke"),
    ("659 \x1faCopyright Verlag\x1fbgesichert", "accessCondition[not(@xlink:href)]", "Copyright Verlag|gesichert"),
    ("653 \x1faTIFF\x1fc400 dpi", "physicalDescription/form[not(@type)]", "TIFF ; 400 dpi"),
    ("655e\x1fuhttps://b.example.org/", "location/url[@usage='primary display']", "https://b.example.org/"),
]


def values(desk, path, id="b1"):
    """The path needs no prefixes."""
    document = mets(desk, id)
    for element in document.tree.iter("{http://www.loc.gov/mods/v3}*"):
        element.tag = element.tag.rpartition("}")[2]
    return document.all(f"/mets:mets/mets:dmdSec[1]//mods/{path}")


@pytest.mark.parametrize("profile", ["dfg", "ddb"])
def test_the_whole_table(desk, profile):
    fields = [field for row in TABLE for field in row[0].split("|")]
    settings = SETTINGS + '[digitization]\nplace = "Ulm"\ndate = "2026"'
    report = convert(desk, band(("hn", *fields)), profile=profile, settings=settings)
    assert {path: "|".join(values(desk, path)) for _, path, _ in TABLE} == {path: text for _, path, text in TABLE}
    assert (
        codes(report) == ["licence-contradicted"] and json.loads(report.to_json())["finding_aids"][0]["left_out"] == []
    )
    assert mets(desk).all(TYPES) == ["monograph"] and eadmods.validate(desk.out / "mets", profile=profile).ok


def test_the_viewer_finds_the_imprint_in_the_original(desk):
    convert(desk, band(("hn", "001 b1", "331 T", "410 Ulm", "412 Ebner", "425 [ca. 1780]")))
    assert values(desk, f"relatedItem[@type='original']/{PRINT}//*[not(*)]") == ["Ulm", "Ebner", "[ca. 1780]"]
    assert values(desk, f"{PRINT}/dateIssued[@qualifier='approximate']") == ["1780"]


def test_names_from_subfields_and_their_gnd_numbers(desk):
    aleph = "100 \x1fpHildegardis\x1fcBingensis\x1fd1098-1179\x1f9(DE-588)118550993"
    convert(
        desk, band(book("b1", aleph, "104bZeller, Otto ¬[Hrsg.]¬", "106a107444763", "108aLokal, Lo", "110c107444763"))
    )
    assert values(desk, "name[1]/*[not(*)]") == ["Hildegardis", "1098-1179", "Hildegardis <Bingensis>"]
    assert values(desk, "name/@valueURI") == [f"{GND}118550993", f"{GND}107444763"]
    assert values(desk, "name[3]/role/*") == ["asn", "Hrsg."]


@pytest.mark.parametrize("profile", ["dfg", "ddb"])
def test_a_work_and_its_volumes_point_at_each_other(desk, profile):
    volumes = (
        volume("v10", "w", "089 Bd. 10", "037 ger"),
        volume("v2", "w", "089 [2]", "331 Zweiter"),
        volume("v3", "w", "089 3"),
    )
    assert codes(convert(desk, band(*volumes, WORK), ("v10", "v2"), profile=profile, nest=True)) == []
    assert desk.names == ["v10", "v2", "w"]
    assert mets(desk, "v10").all(TYPES) == ["multivolume_work", "volume"]
    assert mets(desk, "v10").all("//mets:mptr/@xlink:href") == ["https://mets.example.org/buecher/w.xml"]
    assert values(desk, f"{HOST}//*[not(*)]", "v10") == ["Werk", "w"]
    assert values(desk, "part/@order", "v10") + values(desk, "part/detail/number", "v10") == ["10", "Bd. 10"]
    assert values(desk, "titleInfo/*", "v10") == ["Werk", "Bd. 10"]
    assert mets(desk, "w").all("//mets:div[mets:mptr]/@LABEL") == ["Zweiter", "Werk ; Bd. 10"]
    assert values(desk, "name/displayForm", "w") + values(desk, "language/languageTerm", "w") == ["Roth, Anna", "ger"]


@pytest.mark.parametrize(
    ("fields", "orders"),
    [
        (["089 1|090 20", "089 2|090 7"], ["20", "7"]),
        (["089 Teil IX", "089 Teil V"], ["9", "5"]),
        (["089 2,1", "089 1,10", "089 Register", "089 1,2"], ["3", "2", "4", "1"]),
        (["089 1", "089 1"], ["1", "2"]),
        (["451 Werk ; 4", "455 2"], ["4", "2"]),
    ],
)
def test_the_order_of_volumes(desk, fields, orders):
    ids = [f"v{n}" for n in range(len(fields))]
    convert(desk, band(WORK, *(volume(id, "w", *own.split("|")) for id, own in zip(ids, fields, strict=True))), ids)
    assert [order for id in ids for order in values(desk, "part/@order", id)] == orders


def test_a_section_is_part_of_the_numbering_and_a_series_above_is_no_host(desk):
    series, section = ("hn", "001 s", "331 Reihe", "052 r"), ("yn", "001 y", "010 w", "089 Abt. 2", "331 Briefe")
    records = series, (*WORK, "010 s"), section, volume("v", "y", "089 1"), book("b1", "010 s")
    assert codes(convert(desk, band(*records), ("v", "b1"), profile="ddb")) == []
    assert desk.names == ["b1", "s", "v", "w"] and mets(desk).all(TYPES) == ["periodical", "volume"]
    assert values(desk, f"{HOST}/recordInfo/*", "v") + values(desk, "part/detail/*", "v") == [
        "w",
        "Abt. 2, 1",
        "Briefe",
    ]
    assert values(desk, "relatedItem[@type='series' or @type='host']/@type", "w") == ["series"]


def test_field_453_names_the_work_unless_that_is_a_series(desk):
    records = WORK, ("hn", "001 s", "331 Reihe", "052 r"), book("b1", "453mw", "455 2"), book("b2", "453rs")
    convert(desk, band(*records), ("b1", "b2"))
    assert values(desk, "part/detail/number") == ["2"] and mets(desk, "b2").all(TYPES) == ["monograph"]


@pytest.mark.parametrize(("profile", "kind", "hosts"), [("dfg", "volume", ["w"]), ("ddb", "monograph", [])])
def test_a_volume_without_its_main_record(desk, profile, kind, hosts):
    report = convert(desk, band(volume("v1", "w", "331 Teil"), volume("v2", "w")), ["v1"], profile=profile)
    assert codes(report) == ["main-record-missing"] and report.findings[0].needs_review and desk.names == ["v1"]
    assert mets(desk, "v1").all(TYPES) == [kind] and values(desk, f"{HOST}//recordIdentifier", "v1") == hosts
    assert eadmods.validate(desk.out / "mets", profile=profile).ok


def test_a_work_with_pages_of_its_own(desk):
    records = band(WORK, volume("v1", "w"))
    convert(desk, records, ("w", "v1"))
    assert mets(desk, "w").urls() and mets(desk, "w").all(TYPES) == ["multivolume_work", "volume"]
    assert only(convert(desk, records, ("w", "v1"), profile="ddb"), "anchor-pages-unused").unit == "w"
    assert not mets(desk, "w").urls()
    convert(desk, records, ["w"], profile="ddb", prune=True)
    assert mets(desk, "w").urls() and mets(desk, "w").all(TYPES) == ["monograph"]


def test_pointers_need_the_address_of_the_mets_files(desk):
    settings, records = SETTINGS.replace("mets_base", "# mets_base"), band(WORK, volume("v1", "w"))
    assert "volumes-not-linked" in codes(convert(desk, records, ["v1"], settings=settings))
    assert "profile-unmet" in codes(convert(desk, records, ["v1"], settings=settings, profile="ddb"))


def test_the_real_records_pass_ddbs_schematron(desk):
    convert(desk, shared("mab/dlc-band-iso5426.mab"), ("441458", "43841", "515613", "515614", "63912"), profile="ddb")
    assert len(desk.names) == 7
    assert codes(eadmods.validate(desk.out / "mets", profile="ddb", official=True), "error") == []
