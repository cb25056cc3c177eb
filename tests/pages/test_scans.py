"""Pages from folders, tables, IIIF and address rules; and nesting."""

from urllib.parse import unquote

import pytest
from helpers import (
    SAMPLES,
    SETTINGS,
    Xml,
    codes,
    contents,
    ead_errors,
    findbuch,
    group,
    image,
    licence,
    link,
    mets_files,
    only,
    unit,
)
from PIL import Image

import eadmods

M = "https://img.example.org/m/"
INTERNAL = 'audience="internal"'
FIVE = findbuch(unit(body="", shelfmark="A 1 Nr. 5"), unit("u50", "", shelfmark="A 1 Nr. 50"))
ALTO = '<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"/>'


def with_scans(desk, ead, *names, **options):
    for name in names:
        desk.write(f"scans/{name}", ALTO if name.endswith(".xml") else "x")
    return desk.convert(ead, scans=desk.folder / "scans", **options)


def paths(mets, use="DEFAULT"):
    return [unquote(url.removeprefix(M)) for url in mets.urls(use)]


@pytest.mark.parametrize(
    "names",
    [
        ["A_1_Nr_005/2.jpg", "A_1_Nr_005/10.JPG"],
        ["x/U1/S 2.jpg", "x/U1/S 10.jpg"],
        ["a-1-nr-5_2.jpg", "a-1-nr-5_10.jpg"],
        ["A1Nr5 Bl. 1r.jpg", "A1Nr5 Bl. 1v.jpg"],
        ["A 1/Nr 5/1.jpg", "A 1/Nr 5/2.jpg"],
        ["A 1/Nr 5_1.jpg", "A 1/Nr 5_2.jpg"],
        ["A_1_Nr_5.jpg"],
    ],
)
def test_scans_are_matched_and_in_natural_order(desk, names):
    report = with_scans(desk, FIVE, *names, "Thumbs.db", "u50/._1.jpg", "u50/.DS_Store")
    assert (paths(desk.mets()), desk.names, report.findings) == (names, ["u1"], [])


def test_scans_replace_the_finding_aids_pages_and_bring_their_companions(desk):
    names = [
        "u1/1.tif",
        "u1/jpg/1.jpg",
        "u1/thumbs/1.jpg",
        "u1/alto/1.xml",
        "u1/2.jpg",
        "u1/2.xml",
        "u1.pdf",
    ]
    report = with_scans(desk, findbuch(unit(body=image("C:/vorschau"))), *names)
    found = [paths(desk.mets(), use) for use in ("DEFAULT", "THUMBS", "FULLTEXT", "DOWNLOAD")]
    assert found == [["u1/jpg/1.jpg", "u1/2.jpg"], ["u1/thumbs/1.jpg"], ["u1/alto/1.xml", "u1/2.xml"], ["u1.pdf"]]
    assert codes(report) == ["links-passed-over"]


def test_the_id_wins_and_the_rest_is_reported(desk):
    report = with_scans(desk, FIVE, "u1/1.jpg", "A_1_Nr_5/1.jpg", "A_1_Nr_7/1.jpg", "u1/Anlage/1.jpg")
    assert (paths(desk.mets()), codes(report)) == (["u1/1.jpg"], ["scans-unmatched"] * 3)


def test_an_id_beats_another_units_shelfmark_only_if_spelled_exactly(desk):
    ead = findbuch(unit("c1", "", shelfmark="C 2"), unit("c2", "", shelfmark="C 1"))
    assert with_scans(desk, ead, "c1/1.jpg").findings == [] and desk.names == ["c1"]
    assert codes(with_scans(desk, ead, "C 2/1.jpg"), "error") == ["scans-ambiguous"] * 2


def test_a_file_of_unknown_type_in_a_units_folder_is_reported(desk):
    assert "2.heic" in only(with_scans(desk, FIVE, "u1/1.jpg", "u1/2.heic", "u1/1.md5"), "scan-left-out").message


def test_a_page_number_is_not_taken_for_an_id(desk):
    assert codes(with_scans(desk, findbuch(unit("1", "")), "unbekannt/001.jpg"), "warning") == ["scans-unmatched"]


@pytest.mark.parametrize(
    ("other", "names", "errors"),
    [("A 1/5", ["A_1_5/1.jpg"], 2), ("A 1 5/1", ["A_1_5_1.jpg"], 2), ("B", ["A_1_5/1.jpg", "a-1-05/1.jpg"], 1)],
)
def test_an_ambiguous_match_is_an_error(desk, other, names, errors):
    report = with_scans(desk, findbuch(unit(body="", shelfmark="A 1.5"), unit("u2", "", shelfmark=other)), *names)
    assert (codes(report), desk.names) == (["scans-ambiguous"] * errors, [])


def test_a_pattern_covers_other_schemes(desk):
    scheme = "[scans]\npattern = '(?P<page>\\d+)_DE9_(?P<unit>\\d+)'\nunit = 'A 1 Nr. {unit}'"
    with_scans(desk, FIVE, "10_DE9_05.jpg", "9_DE9_05.jpg", settings=SETTINGS + scheme)
    assert paths(desk.mets()) == ["9_DE9_05.jpg", "10_DE9_05.jpg"]


def master(desk, name, picture=None, **options):
    path = desk.write(f"scans/{name}", b"")
    (picture or Image.new("RGB", (40, 30), "red")).save(path, **options)
    return path


def derive(desk, ead=FIVE, command=eadmods.convert, **options):
    return desk.run(command, ead, scans=desk.folder / "scans", derivatives=True, **options)


def derived(desk, use="DEFAULT"):
    pictures = []
    for path in paths(desk.mets(), use):
        with Image.open(desk.out / "media" / path) as picture:
            assert (picture.format, picture.mode) == ("JPEG", "RGB")
            pictures.append(picture.copy())
    return pictures


def test_from_tiffs_to_a_delivery_whose_every_address_is_a_file(desk):
    master(desk, "A_1_Nr_5/Blatt ü (1).tif", Image.new("L", (3000, 4000), 200))
    master(desk, "A_1_Nr_5/Blatt ü (2).png")
    desk.write("scans/A_1_Nr_5/Blatt ü (1).xml", ALTO)
    desk.write("scans/A_1_Nr_5/alles.pdf", "%PDF")
    before = contents(desk.folder / "scans")
    assert derive(desk, command=eadmods.export).ok
    assert [picture.size for picture in derived(desk)] == [(1500, 2000), (40, 30)]
    assert [max(picture.size) for picture in derived(desk, "THUMBS")] == [150, 40]
    urls = desk.mets().all("//mets:FLocat/@xlink:href")
    assert len(urls) == 6 and all((desk.out / "media" / unquote(url.removeprefix(M))).is_file() for url in urls)
    assert paths(desk.mets())[0] == "fonds/u1/Blatt ü (1).jpg"
    assert contents(desk.folder / "scans") == before
    assert eadmods.validate(desk.out).ok
    assert Xml(desk.out / "findbuch/fonds.xml").all("//e:daoloc/@xlink:role") == [
        "image_full",
        "METS",
        "externer_viewer",
    ]
    assert ead_errors(desk.out / "findbuch/fonds.xml") == []


def test_scans_of_what_is_internal_are_never_copied_or_named(desk):
    hidden_page = f"<daogrp {INTERNAL}>{link('GEHEIM4.tif')}</daogrp>"
    ead = findbuch(
        unit(body=image() + hidden_page),
        unit("GEHEIM1", "", shelfmark="GEHEIM 2", attrs=INTERNAL),
        unit("all-hidden", hidden_page),
        unit("twin", "", shelfmark="B 1"),
        unit("GEHEIM5", "", shelfmark="B/1", attrs=INTERNAL),
    )
    for name in ("u1/1", "u1/GEHEIM4", "GEHEIM1/1", "GEHEIM_2_1", "GEHEIM1/more/1", "all-hidden/1", "B_1/1"):
        master(desk, f"{name}.tif")
    report = derive(desk, ead)
    assert sorted(contents(desk.out / "media", "*.jpg")) == ["fonds/u1/1.jpg", "fonds/u1/thumbs/1.jpg"]
    assert not any(b"GEHEIM" in content.upper() for content in contents(desk.out).values())
    assert only(report, "scans-ambiguous").unit == "twin" and "5 files" in only(report, "scans-held-back").message


@pytest.mark.parametrize("folder", ["x", "https://a.example.org/scans/2020/05/12"])
def test_an_internal_items_scans_in_its_files_folder_are_held_back(desk, folder):
    closed = unit(
        "i", image(f"{folder}/geheim.jpg") + image("u1/2.jpg") + image("other/1.jpg"), level="item", attrs=INTERNAL
    )
    with_scans(desk, findbuch(unit(body=closed)), "u1/1.jpg", "u1/2.jpg", "u1/geheim.jpg")
    assert paths(desk.mets()) == ["u1/1.jpg"]


def test_a_finding_aid_that_breaks_off_takes_no_scans(desk):
    report = with_scans(desk, findbuch(unit(body=""), unit("u2", title="a & b")), "u1/1.jpg")
    assert (desk.names, codes(report)) == ([], ["scans-ambiguous", "xml-broken"])


def test_prune_removes_the_derivatives_of_what_has_gone(desk):
    for name in ("u1/1", "u1/2", "u50/1"):
        master(desk, f"{name}.tif")
    derive(desk)
    desk.write("out/media/fonds/u1/theirs.jpg", "x")
    (desk.folder / "scans/u1/2.tif").unlink()
    closed = FIVE.replace('id="u50"', f'id="u50" {INTERNAL}')
    assert derive(desk, closed).counts["stale"] == 6
    derive(desk, closed, prune=True)
    assert sorted(contents(desk.out / "media/fonds", "*.jpg")) == ["u1/1.jpg", "u1/theirs.jpg", "u1/thumbs/1.jpg"]
    assert not (desk.out / "media/fonds/u50").exists()


def test_the_samples_go_the_whole_way(tmp_path):
    report = eadmods.export(
        SAMPLES, tmp_path, config=SAMPLES / "eadmods.toml", scans=SAMPLES / "scans", derivatives=True
    )
    assert (report.counts["files"], report.counts["errors"], report.counts["warnings"]) == (14, 0, 0)
    images = [url for path in mets_files(tmp_path) for url in Xml(path).all("//mets:FLocat/@xlink:href")]
    images += Xml(tmp_path / "findbuch/lif-a1.xml").all("//e:daoloc[@xlink:role='image_full']/@xlink:href")
    assert all((tmp_path / url.partition(".org/")[2]).is_file() for url in images)


@pytest.mark.parametrize(
    ("href", "role"),
    [
        ("https://a.example.org/x/1/info.json", ""),
        ("https://a.example.org/iiif/2/1.tif", "image_full"),
        ("https://a.example.org/x/1/", "iiif"),
    ],
)
def test_an_image_service_becomes_a_iiif_page(desk, href, role):
    mets = desk.one(findbuch(unit(body=group(link(href, role)))))
    base = href.removesuffix("info.json").rstrip("/")
    assert (mets.urls(), mets.urls("THUMBS")) == ([base], [base + "/full/150,/0/default.jpg"])
    assert mets.all("//@MIMETYPE") == ["application/vnd.kitodo.iiif", "image/jpeg"]
    assert eadmods.validate(desk.out).ok


def test_one_image_from_a_service_stays_an_image(desk):
    mets = desk.one(findbuch(unit(body=image("https://a.example.org/iiif/2/1/full/max/0/default.jpg"))))
    assert mets.all("//@MIMETYPE") == ["image/jpeg"]


def test_rewrite_rules(desk):
    rules = r"""[[rewrite]]
    match = '/m/(\w+)\.jpg'
    thumbnail = '/t/\1.png'
    fulltext = '/alto/\1.xml'
    [[rewrite]]
    match = '.*/(\w+)\.tif'
    service = 'https://i.example.org/\1'"""
    mets = desk.one(findbuch(unit(body=image("1.jpg") + image("2.tif"))), settings=SETTINGS + rules)
    assert mets.urls() == [M + "1.jpg", "https://i.example.org/2"]
    assert mets.urls("THUMBS")[0] == "https://img.example.org/t/1.png" and len(mets.urls("THUMBS")) == 2
    assert mets.urls("FULLTEXT") == ["https://img.example.org/alto/1.xml"] and desk.report.findings == []


def item(id, body):
    return unit(id, body, level="item", title=id)


def test_nest(desk):
    items = item("a", image("2.jpg") + image("3.jpg")) + item("none", "") + item("b", item("c", image("1.jpg")))
    report = desk.export(findbuch(unit(body=image("1.jpg") + items), unit("u2")), nest=True)
    mets = desk.mets()
    assert desk.names == ["u1", "u2"] and report.counts["pages"] == 4
    assert mets.all("//mets:div/@LABEL") == ["Akte", "a", "b", "c"]
    assert paths(mets) == ["1.jpg", "2.jpg", "3.jpg"]
    assert mets.all("//mets:smLink[@xlink:from='LOG_1' or @xlink:from='LOG_2']/@xlink:to") == [
        "PHYS_2",
        "PHYS_3",
        "PHYS_1",
    ]
    assert mets.all("//mets:dmdSec[2]//mods:mods/mods:location/mods:shelfLocator") == ["A a"]
    assert eadmods.validate(desk.out / "mets").findings == []
    linked = Xml(desk.out / "findbuch/fonds.xml").all("//e:c[e:daogrp/e:daoloc[contains(@xlink:href, '/u1.xml')]]/@id")
    assert linked == ["u1", "a", "b", "c"]


def test_nest_takes_a_file_without_images_but_not_an_item_under_other_terms(desk):
    report = desk.convert(findbuch(unit(body=item("a", image()) + item("b", licence() + image()))), nest=True)
    assert (desk.names, codes(report)) == (["b", "u1"], ["not-nested"])


@pytest.mark.parametrize(("body", "words"), [("", "--derivatives"), (image(), "only a download")])
def test_an_alto_beside_a_pdf_is_named(desk, body, words):
    desk.write("scans/u1/akte.pdf", b"%PDF-1.4")
    desk.write("scans/u1/akte.xml", "<alto/>")
    found = only(desk.convert(findbuch(unit(body=body)), scans=desk.folder / "scans"), "fulltext-unused")
    assert "u1/akte.xml" in found.message and words in found.message + found.remedy
