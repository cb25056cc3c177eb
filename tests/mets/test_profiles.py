"""METS for DDB: direct delivery, and newspapers."""

import pytest
from helpers import SAMPLES, SETTINGS, Xml, codes, findbuch, group, image, link, mets_files, only, section, shared, unit

import eadmods

HOST = "mods:relatedItem[@type='host']"
NEWSPAPER = SETTINGS + '[newspaper]\nzdb_id = "1234567-x"\nprint_zdb_id = "76543-2"'
GERMAN = '<langmaterial><language langcode="ger"/></langmaterial>'
PAGE = group(link("1.jpg"), link("t1.jpg", "image_thumb"), link("1.xml", "fulltext"))


def assert_ddb_accepts(folder, profile):
    report = eadmods.validate(folder / "mets", profile=profile, official=True)
    assert [found for found in report.findings if found.severity == "error"] == []
    return report


def assert_pointers_lead_to_files(folder, base):
    pointers = [href for path in mets_files(folder) for href in Xml(path).all("//mets:mptr/@xlink:href")]
    assert pointers and all((folder / "mets" / href.removeprefix(base)).is_file() for href in pointers)


def test_a_unit_in_a_series_is_a_volume_and_any_other_a_single_record(desk):
    extent = "<physdesc><extent>2 Bl., online</extent></physdesc>"
    series = section("s", unit("v1"), unit("v2"), level="series", title="Reihe")
    desk.convert(findbuch(section("k", series, unit(did=extent))), profile="ddb")
    volume, anchor, single = desk.mets("v2"), desk.mets("s"), desk.mets()
    record = "mods:recordInfo/mods:recordIdentifier"
    assert volume.mods(f"{HOST}/{record}") == anchor.mods(record) == ["s"]
    assert volume.mods(f"{HOST}/{record}/@source") == anchor.mods(f"{record}/@source") == ["DE-Own1"]
    assert volume.all("//mets:mptr/@xlink:href") == ["https://mets.example.org/fonds/s.xml"]
    assert anchor.all("//mets:mptr/@xlink:href") == [f"https://mets.example.org/fonds/v{n}.xml" for n in (1, 2)]
    assert not single.mods(HOST)
    assert single.mods("mods:relatedItem[@type='series']//mods:title") == ["Bestand > k"]
    assert_ddb_accepts(desk.out, "ddb")


def test_a_series_with_images_of_its_own_keeps_its_file(desk):
    assert desk.convert(findbuch(unit("s", image() + unit(), level="series")), profile="ddb").ok
    assert desk.mets("s").urls() and not desk.mets().mods(HOST)


def test_what_ddb_would_reject_is_an_error(desk):
    report = desk.convert(findbuch(unit("a/b")), profile="ddb", settings=SETTINGS.replace("license", "#"))
    assert "a licence that DDB accepts; an id without space or slash" in only(report, "profile-unmet").message
    assert desk.names == []


def test_every_real_file_passes_ddbs_schematron(tmp_path):
    report = eadmods.convert(shared("real"), tmp_path, config=shared("eadmods.toml"), profile="ddb")
    assert report.ok and report.counts["files"] >= 1050
    assert "not-applied" not in codes(assert_ddb_accepts(tmp_path, "ddb"))


@pytest.mark.parametrize("nest", [False, True])
def test_the_samples_pass_ddbs_schematron(tmp_path, nest):
    assert eadmods.convert(SAMPLES, tmp_path, config=SAMPLES / "eadmods.toml", profile="ddb", nest=nest).ok
    assert_ddb_accepts(tmp_path, "ddb")
    assert_pointers_lead_to_files(tmp_path, "https://stadtarchiv-lindenfurt.example.org/mets/")


def test_the_sample_newspaper_passes_ddbs_schematron(tmp_path):
    report = eadmods.convert(
        SAMPLES / "zeitung.xml", tmp_path, config=SAMPLES / "eadmods.toml", profile="ddb-newspaper"
    )
    assert report.findings == [] and report.counts["files"] == 4 + 2 + 1
    assert codes(assert_ddb_accepts(tmp_path, "ddb-newspaper")) == ["not-applied"] * 3
    assert_pointers_lead_to_files(tmp_path, "https://stadtarchiv-lindenfurt.example.org/mets/")
    issues = [Xml(path) for path in mets_files(tmp_path) if Xml(path).urls()]
    assert [issue.mods("mods:part/@order")[0] for issue in issues] == [
        "19131129",
        "19131206",
        "1914080101",
        "1914080102",
    ]
    assert issues[3].mods("mods:part/mods:detail/*") == ["13. Jahrgang", "Nr. 31a, 1. August 1914", "Extrablatt"]
    assert len(Xml(tmp_path / "mets/lif-z1/lif-z1_1914.xml").all("//mets:div[@TYPE='day']/*/mets:mptr")) == 2


def test_an_issue(desk):
    mets = desk.one(
        findbuch(unit(body=PAGE + image("x.pdf"), date="3.5.1916", did=GERMAN)),
        settings=NEWSPAPER,
        profile="ddb-newspaper",
    )
    assert mets.all("//mets:structMap[1]//mets:div/@TYPE") == ["newspaper", "year", "month", "day", "issue"]
    assert mets.all("//mets:div[mets:mptr]/@TYPE") == ["newspaper", "year"]
    assert mets.all("//@USE") == ["DEFAULT", "THUMBS", "FULLTEXT"]
    assert mets.mods(f"{HOST}//*[not(*)]") == ["Bestand", "1234567-X", "76543-2", "fonds"]
    assert mets.mods("mods:originInfo/@eventType") == ["publication", "digitization"]
    assert mets.mods("mods:location/mods:physicalLocation") == ["DE-Own1"]


def test_a_map_can_name_the_newspaper_and_its_zdb_id(desk):
    map = """[fields]\nnewspaper = "parent::c/did/unittitle"\nzdb_id = "concat(count(ancestor::c), '1-1')"\n"""
    ead = findbuch(section("bote", unit(body=PAGE, date="3.5.1916", did=GERMAN)))
    mets = desk.one(ead, map=map, profile="ddb-newspaper")
    assert mets.mods(f"{HOST}/mods:identifier") == ["21-1"] and desk.names == ["bote", "bote_1916", "u1"]


@pytest.mark.parametrize(
    ("body", "date", "missing"),
    [
        (PAGE, "Mai 1916", "a date exact to the day"),
        (PAGE, "3.-4.5.1916", "a date exact to the day"),
        (PAGE + image(), "3.5.1916", "thumbnails for all pages; full text for all pages"),
    ],
)
def test_an_incomplete_issue_is_an_error_naming_what_is_missing(desk, body, date, missing):
    report = desk.convert(findbuch(unit(body=body, date=date, did=GERMAN)), settings=NEWSPAPER, profile="ddb-newspaper")
    assert missing in only(report, "profile-unmet").message and desk.names == []
