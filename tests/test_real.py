"""The finding aids that archives really exported."""

import pytest
from helpers import SAMPLES, Xml, assert_schema_valid, codes, contents, ead_errors, mets_files, only, shared

import eadmods

COUNTS = {
    "speyer-lutz": (159, 4358),
    "labw-staatstheater": (358, 2616),
    "bayhsta-metten": (154, 154),
    "bergisch-gladbach": (373, 379),
    "fr-marne-oai": (6, 130),
    "ead3-ncsu-mc00062": (0, 0),
}


def convert(path, out, **options):
    return eadmods.convert(shared(path), out, config=shared("eadmods.toml"), **options)


@pytest.mark.parametrize("name", COUNTS)
def test_counts_schemas_and_what_the_viewer_shows(name, tmp_path):
    report = convert(f"real/{name}.xml", tmp_path)
    files = [Xml(path) for path in mets_files(tmp_path)]
    assert report.ok
    assert (len(files), sum(len(mets.urls()) for mets in files)) == COUNTS[name]
    assert (report.counts["files"], report.counts["pages"]) == COUNTS[name]
    assert_schema_valid(tmp_path)
    for mets in files:
        assert mets.mods("mods:titleInfo/mods:title") and mets.context
        assert mets.mods("mods:relatedItem[@type='original']//mods:physicalLocation")
        assert not mets.all("//mods:*[not(*) and not(normalize-space())]")


@pytest.mark.parametrize(
    ("name", "code", "count"),
    [
        ("labw-staatstheater", "cut-short", 209),
        ("bayhsta-metten", "preview-only", 154),
        ("bayhsta-metten", "mime-assumed", 154),
        ("bergisch-gladbach", "shelfmark-missing", 0),
        ("ead3-ncsu-mc00062", "no-media", 97),
    ],
)
def test_findings(name, code, count, tmp_path):
    assert codes(convert(f"real/{name}.xml", tmp_path, dry_run=True)).count(code) == count


def test_staff_names_in_odd_are_not_published(tmp_path):
    convert("real/bayhsta-metten.xml", tmp_path)
    assert not any(b"staff-login" in content for content in contents(tmp_path).values())


def test_official_examples_give_files_or_a_reason(tmp_path):
    for path in shared("ead-ddb").glob("*.xml"):
        report = convert(path, tmp_path / path.stem)
        assert report.ok
        assert report.counts["files"] or {"tektonik", "nothing-digitized"} & set(codes(report))
        assert_schema_valid(tmp_path / path.stem)


def test_quirks(desk):
    report = desk.report = convert("cases/quirks.xml", desk.out)

    def mets(id):
        return desk.mets(id, "quirks")

    def said(id):
        return [found.code for found in report.findings if found.unit == id]

    assert mets("markup").mods("mods:titleInfo/mods:title") == ["Bau der Brücke & <Steg> am Mühlbach"]
    assert mets("markup").mods("mods:location/*[position() < 3]") == ["Stadtarchiv Oberau", "A 1 Nr. 1"]
    assert mets("markup").all("//dv:license") == ["http://creativecommons.org/licenses/by/3.0/de/"]
    assert mets("markup").urls() == ["https://a.example.org/Ber.%20Rt.%20%283%29/M%C3%BChle%201.JPG"]
    assert mets("escaped").mods("mods:titleInfo/mods:title") == ["Erste Zeile zweite Zeile"]
    assert mets("escaped").mods("mods:originInfo/mods:dateCreated") == ["1850", "1902"]
    assert mets("untitled").mods("mods:titleInfo/mods:title") == ["A 1 Nr. 3"]
    assert {"title-missing", "mime-assumed"} <= set(said("untitled"))
    assert mets("derivatives").labels == ["fol. 3v", "fol. 4r"]
    assert [len(mets("derivatives").urls(use)) for use in ("THUMBS", "DOWNLOAD")] == [2, 1]
    assert "not-displayable" in said("Meißen/1")
    assert mets("Meißen/1").all("//dv:license") == ["http://rightsstatements.org/vocab/InC/1.0/"]
    assert mets("child").context[-1] == "Akte ohne eigene Bilder"
    assert said("viewer-only") == ["no-media"]
    assert len(mets("partly-internal").urls()) == 1
    assert not any(b"GEHEIM" in content for content in contents(desk.out).values())
    assert report.counts["internal"] == 2
    assert only(report, "id-derived").unit in desk.names
    assert "line 14 and at line 63" in only(report, "duplicate-id").message
    assert len(desk.names) == 8


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.xml")), ids=lambda path: path.stem)
def test_samples_are_valid_ead_ddb(path):
    assert ead_errors(path, "Tektonik" if path.stem == "tektonik" else "Findbuch") == []


def test_samples_convert_without_a_warning(tmp_path):
    report = eadmods.convert(SAMPLES, tmp_path, config=SAMPLES / "eadmods.toml")
    assert (report.counts["files"], report.counts["errors"], report.counts["warnings"]) == (8, 0, 0)
    assert_schema_valid(tmp_path)
