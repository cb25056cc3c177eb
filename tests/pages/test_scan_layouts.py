"""Scans as contractors deliver them."""

import time
from dataclasses import fields
from urllib.parse import unquote

import pytest
from helpers import SETTINGS, codes, findbuch, image, link, only, unit
from PIL import Image

from eadmods.model import FindingAid, Fonds
from eadmods.pages.folders import assign_scans
from eadmods.pages.matching import Candidate, UnitIndex
from eadmods.settings import Scans

ALTO = '<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"/>'
INTERNAL = 'audience="internal"'
CLOSED = "<accessrestrict><p>gesperrt bis 2160</p></accessrestrict>"


def fonds(*units, id="koch", shelfmark="NL Koch", title="Nachlass Robert Koch"):
    top = f"<unitid>{shelfmark}</unitid><unittitle>{title}</unittitle>"
    return findbuch(*units, id=id).replace("<unitid>A</unitid><unittitle>Bestand</unittitle>", top)


def numbered(*shelfmarks, id="k"):
    return [unit(f"{id}-{'abcdef'[n]}", "", shelfmark=shelfmark) for n, shelfmark in enumerate(shelfmarks)]


KOCH = fonds(*numbered("2", "21", "3"))
REKTORAT = fonds(*numbered("3", "4", id="r"), id="rek", shelfmark="Rektorat", title="Akten des Rektors")


def run(desk, eads, *names, root="scans", settings="", **options):
    for name in names:
        desk.write(f"{root}/{name}", ALTO if name.endswith(".xml") else "x")
    for number, ead in enumerate([eads] if isinstance(eads, str) else eads):
        desk.write(f"in/{number}.xml", ead)
    return desk.convert(desk.folder / "in", scans=desk.folder / root, settings=SETTINGS + settings, **options)


def pages(desk, id="k-a", use="DEFAULT", aid="koch"):
    return [unquote(url.partition("/m/")[2]) for url in desk.mets(id, aid).urls(use)]


def said(report):
    return [found.code for found in report.findings if found.code.startswith("scan")]


@pytest.mark.parametrize("name", ["Rektorat/0003/1.jpg", "Rektorat/Nr. 3/1.jpg", "JPG/Rektorat/0003_001.jpg"])
def test_a_number_below_an_unknown_folder_needs_a_look(desk, name):
    report = run(desk, KOCH, name, "Rektorat/0002/1.jpg")
    found = only(report, "scans-doubtful")
    assert (report.verdict, pages(desk, "k-c")) == ("review", [name])
    assert '"Rektorat"' in found.message and "2 units" in found.message and '"NL Koch"' in found.remedy


@pytest.mark.parametrize(("id", "shelfmark", "name"), [("77", "X 1", "77"), ("u", "3a", "3a"), ("u", "3/1", "3/1")])
def test_other_numbers_alone(desk, id, shelfmark, name):
    ead = fonds(unit(id, "", shelfmark=shelfmark))
    assert run(desk, ead, f"Senat/{name}/1.jpg").verdict == "review"
    assert run(desk, ead, f"NL Koch/{name}/1.jpg", root="scans2").findings == []


def test_a_number_below_another_fonds_is_no_match(desk):
    report = run(desk, [KOCH, REKTORAT], "Rektorat/0003/1.jpg", "Rektorat/0002/1.jpg", "Akten des Rektors/21.pdf")
    assert (desk.names, said(report)) == (["r-a"], ["scans-unmatched"] * 2)


@pytest.mark.parametrize(
    ("root", "eads", "verdict"),
    [
        ("Digitalisate 2024", [KOCH], "ready"),
        ("Senat", [KOCH], "review"),
        ("Senat/JPG", [KOCH], "review"),
        ("scans", [KOCH, REKTORAT], "review"),
        ("NL_Koch/Scans/JPG", [KOCH, REKTORAT], "ready"),
    ],
)
def test_a_number_in_the_scan_folder_itself(desk, root, eads, verdict):
    assert (run(desk, eads, "0002/1.jpg", root=root).verdict, desk.names) == (verdict, ["k-a"])


def test_each_unknown_folder_of_a_delivery_has_its_finding(desk):
    report = run(desk, KOCH, "Lieferung 1/Rat/2/1.jpg", "Lieferung 1/Rat/Box 2/3/1.jpg", "Lieferung 1/Senat/21/1.jpg")
    assert [found.message.split('"')[1] for found in report.findings] == ["Lieferung 1/Rat", "Lieferung 1/Senat"]


def test_a_name_that_several_fonds_share_is_that_of_none(desk):
    eads = [ead.replace(f">{id}</eadid>", ">stadt</eadid>") for ead, id in ((KOCH, "koch"), (REKTORAT, "rek"))]
    assert said(run(desk, eads, "stadt/2/1.jpg", "Bestand/4/1.jpg")) == ["scans-doubtful"] * 2


def test_what_is_sure_beats_a_number_alone(desk):
    names = ["NL_Koch_3/1.jpg", "Rektorat_3/1.jpg", "Senat/3/1.jpg", "NL_Koch_2/1.jpg", "Senat/2/2.jpg", "Senat/2.pdf"]
    report = run(desk, [KOCH, REKTORAT], *names)
    assert (pages(desk), pages(desk, use="DOWNLOAD"), pages(desk, "k-c")) == ([names[3]], [], [names[0]])
    assert said(report) == ["scans-unmatched"] and "3 files" in only(report, "scans-unmatched").message


def test_a_number_that_two_fonds_have_is_an_error(desk):
    assert said(run(desk, [KOCH, REKTORAT], "Senat/3/1.jpg")) == ["scans-ambiguous"] * 2


@pytest.mark.parametrize(
    ("scheme", "verdict"),
    [
        (r"pattern = 'Senat/(?P<unit>\d+)/'", "ready"),
        (r"pattern = '(?P<unit>\d+)/\d+\.jpg'", "review"),
        ("pattern = '(?P<unit>\\d+)/'\nunit = 'NL Koch {unit}'", "review"),
    ],
)
def test_a_pattern_that_spells_the_folder_out_settles_it(desk, scheme, verdict):
    assert (run(desk, KOCH, "Senat/0002/1.jpg", settings=f"[scans]\n{scheme}").verdict, desk.names) == (
        verdict,
        ["k-a"],
    )


FITTING = [
    *("NL Koch Nr. 2/1.jpg", "HUB_UA_NL_Koch_0002/1.jpg", "hub_ua_nl_koch_0002_001.jpg", "DE-Own1_NL_Koch_2_1.jpg"),
    *("Nachlass Robert Koch 2/1.jpg", "Nachlass_Robert_Koch/Nr. 2/1.jpg", "koch/2/1.jpg", "HUB_UA_NL_Koch/0002/1.jpg"),
    *("NL Koch/Karton 1/0002/1.jpg", "NL Koch/JPG/0002_001.jpg", "NL_Koch_JPG/0002/1.jpg", "NL_Koch_0002_jpg/1.jpg"),
    *("Lieferung 1/0002/NL_Koch_0002_0001.jpg", "NL_Koch_2/images/NL_Koch_2_media/1.jpg", "NL_Koch_0002_0001_r.jpg"),
    *("01_JPG/NL_Koch_2/1.jpg", "NL Koch 2 Bl. 1 verso.jpg", "NL_Koch_0002v.jpg", "NL Koch 2 (1).jpg"),
]


@pytest.mark.parametrize("name", FITTING)
@pytest.mark.parametrize(("shelfmark", "joined"), [("2", "false"), ("2", "true"), ("NL Koch Nr. 2", "false")])
def test_names_that_fit(desk, name, shelfmark, joined):
    settings = f"[description]\nfonds_in_shelfmark = {joined}"
    report = run(desk, [fonds(*numbered(shelfmark, "21")), REKTORAT], name, settings=settings)
    assert (pages(desk), desk.names, said(report)) == ([name], ["k-a"], [])


@pytest.mark.parametrize("held", [{"attrs": INTERNAL, "body": ""}, {"body": CLOSED}])
def test_all_those_names_are_held_back_for_an_internal_or_closed_unit(desk, held):
    report = run(desk, fonds(unit("k-a", shelfmark="2", **held)), *FITTING, "Senat/2/1.jpg", "SBB_NL_Koch_2.jpg")
    assert (desk.names, said(report)) == ([], ["scans-held-back"])
    assert f"{len(FITTING) + 2} files" in only(report, "scans-held-back").message


@pytest.mark.parametrize(
    "name",
    [
        *("NL Kocher 2/1.jpg", "NL_Kocher_0002/0002_0001.jpg", "NL_Koch_22_1.jpg", "TNL Koch 2/1.jpg", "Koch 2 a.jpg"),
        *("DE-Other7_NL_Koch_2/1.jpg", "Kopie NL Koch 2/1.jpg", "alt_nl_koch_2/1.jpg", "Rektorat_NL_Koch_2/1.jpg"),
        *("NL Koch/02_JPG/0002.jpg", "JPG_300/0002.jpg", "NL Koch/21/2/1.jpg", "Senat/0002.jpg", "UA_Senat_0002/1.jpg"),
    ],
)
def test_names_that_do_not_fit(desk, name):
    assert (said(run(desk, KOCH, name)), desk.names) == (["scans-unmatched"], [])


@pytest.mark.parametrize("name", ["SBB_NL_Koch_2", "StadtA_Speyer_NL_Koch_2"])
def test_what_is_only_perhaps_a_siglum_needs_a_look(desk, name):
    assert (run(desk, KOCH, f"{name}/1.jpg").verdict, desk.names) == ("review", ["k-a"])


@pytest.mark.parametrize("top", ["RH 26-18", "BArch RH 26-18", ""])
def test_a_siglum_in_the_shelfmark(desk, top):
    ead = fonds(*numbered("BArch RH 26-18/121", "BArch RH 26-18/12"), shelfmark=top)
    report = run(desk, ead, "RH_26-18_121/1.jpg", "LABW_RH_26-18_12/1.jpg")
    assert (desk.names, said(report)) == (["k-a"], ["scans-unmatched"])


def test_a_loose_spelling_yields_to_an_exact_one_but_not_over_an_internal_unit(desk):
    ead = fonds(*numbered("A Nr. 5", "A 5", "A 6"), unit("x", "", shelfmark="A Nr. 6", attrs=INTERNAL))
    report = run(desk, ead, "A_5/1.jpg", "A_6/1.jpg")
    assert (desk.names, only(report, "scans-ambiguous").unit) == (["k-b"], "k-c")


def test_parallel_trees(desk):
    trees = ["TIFF_Master/NL_Koch_0002/{}.tif", "jpg 150dpi/NL Koch Nr. 2/{}.jpg", "ALTO/0002/{}.xml"]
    trees += ["thumbs/NL_Koch_0002_{}_thumb.jpg"]
    report = run(desk, KOCH, *(tree.format(n) for tree in trees for n in ("0001", "0002")), "PDF/NL_Koch_0002.pdf")
    for use, tree in zip(("DEFAULT", "FULLTEXT", "THUMBS"), trees[1:], strict=True):
        assert pages(desk, use=use) == [tree.format("0001"), tree.format("0002")]
    assert (pages(desk, use="DOWNLOAD"), report.findings) == (["PDF/NL_Koch_0002.pdf"], [])


def test_two_deliveries_are_not_parallel_trees(desk):
    assert said(run(desk, KOCH, "alt/TIFF/NL_Koch_2/1.tif", "neu/JPG/NL_Koch_2/2.jpg")) == ["scans-ambiguous"]
    assert said(run(desk, KOCH, "Rat/2/1.tif", "Senat/2/1.jpg", root="scans2")) == ["scans-ambiguous"]


@pytest.mark.parametrize(
    ("master", "copy", "name"),
    [("MasterTIFF", "JPG (Nutzung)", "0002"), ("tiff400", "JPEG-Q80", "0002"), ("Archiv", "Lesesaal", "NL_Koch_2")],
)
def test_other_names_of_trees(desk, master, copy, name):
    report = run(desk, KOCH, f"{master}/{name}/1.tif", f"{copy}/{name}/1.jpg")
    assert (pages(desk), report.findings) == ([f"{copy}/{name}/1.jpg"], [])


def test_trees_whose_names_do_not_pair_need_a_look(desk):
    assert run(desk, KOCH, "PNG/NL_Koch_2/a1.png", "JPG/NL_Koch_2/b1.jpg").verdict == "review"


def test_a_fonds_may_be_named_like_a_rendition(desk):
    eads = [KOCH, fonds(*numbered("2", id="b"), id="b", shelfmark="Bilder", title="Fotos")]
    assert said(run(desk, eads, "Bilder/2/1.jpg", "NL_Koch_3/Bilder/2.jpg")) == [] and desk.names == ["b-a", "k-c"]


def test_an_internal_page_is_held_back_in_every_tree(desk):
    hidden = f"<daogrp {INTERNAL}>{link('NL_Koch_0002_0002.tif')}</daogrp>"
    item = unit("i", image("NL_Koch_0002/3.jpg"), level="item", attrs=INTERNAL)
    names = [f"{tree}/NL Koch Nr. 2/{page}.jpg" for tree in ("JPG", "thumbs") for page in ("01", "02", "03")]
    report = run(desk, fonds(unit("k-a", image() + hidden + item, shelfmark="2")), *names, "NL_Koch_2_2_thumb.jpg")
    assert (pages(desk), pages(desk, use="THUMBS")) == ([names[0]], [names[3]])
    assert "5 files" in only(report, "scans-held-back").message


@pytest.mark.parametrize("name", ["NL_Koch_0002_{}.jpg", "NL_Koch_0002/{}.jpg", "NL_Koch_2/NL_Koch_2_{}.jpg"])
def test_recto_and_verso_reach_the_label(desk, name):
    names = [name.format(page) for page in ("0001_r", "0001_v", "0002_VS", "0002_RS", "0003_recto", "0010v")]
    run(desk, KOCH, *names)
    assert (pages(desk), desk.mets("k-a", "koch").labels) == (names, ["1r", "1v", "2r", "2v", "3r", "10v"])


def test_the_number_of_the_unit_is_not_that_of_a_leaf(desk):
    run(desk, KOCH, "NL_Koch_0002_r.jpg", "NL_Koch_0002_v.jpg")
    assert desk.mets("k-a", "koch").labels == ["recto", "verso"]


@pytest.mark.parametrize("name", ["NL_Kocher_0021/1.jpg", "Koch-Nachlass_21_0001.jpg", "NL_Koch_21 Briefe/1.jpg"])
def test_the_nearest_unit_and_a_name_that_fits_are_shown(desk, name):
    message = only(run(desk, [KOCH, REKTORAT], name), "scans-unmatched").message
    assert message.endswith('The nearest unit is "21", which the name "NL_Koch_21" would fit.')


def test_the_nearest_unit_is_never_one_that_has_its_scans(desk):
    for name in ("A_3", "A_5"):
        desk.write(f"scans/{name}/1.jpg", "image")
    report = desk.convert(findbuch(unit(body="", shelfmark="A 3")), scans=desk.folder / "scans")
    assert only(report, "scans-unmatched").message == "No unit fits 1 file: 1.jpg"


def test_the_nearest_unit_is_never_an_internal_one(desk):
    ead = fonds(*numbered("2"), unit("x", "", shelfmark="77", attrs=INTERNAL))
    assert '"NL_Koch_2"' in only(run(desk, ead, "NL_Kocher_77/1.jpg"), "scans-unmatched").message


def test_ignore(desk):
    names = ["NL_Koch_2/1.jpg", "NL_Koch_2/0_KEIL.jpg", "NL_Koch_2/[x]1.jpg", "Alt/NL_Koch_2/1.jpg", "Alt/a/b.jpg"]
    report = run(desk, KOCH, *names, settings='[scans]\nignore = ["*keil", "[x]?.jpg", "alt"]')
    assert (pages(desk), codes(report)) == (names[:1], ["scans-ignored"]) and "4 files" in report.findings[0].message


@pytest.mark.parametrize(
    "target",
    ["NL_Koch_2/0000_Farbkeil.jpg", "NL_Koch_2/ColorChecker.jpg", "NL_Koch_2/Lineal 1.jpg", "NL_Koch_2_0_target.jpg"],
)
def test_a_target_is_not_the_first_image(desk, target):
    page = target[:10] + "Seite_1.jpg"
    report = run(desk, KOCH, target, page)
    assert pages(desk) == [page, target] and target in only(report, "scan-target").message


def test_a_target_alone_is_no_page_but_a_map_with_a_scale_is(desk):
    report = run(desk, KOCH, "NL_Koch_2/Farbkeil.jpg", "Farbkeil_21.jpg", "NL_Koch_3/Karte mit Maßstab.jpg")
    assert desk.names == ["k-c"] and "2 files" in only(report, "scan-target").message


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("thumbs/NL_Koch_2/9.jpg", "scan-left-out"),
        ("ALTO/NL_Koch_3/1.xml", "scan-left-out"),
        ("NL_Koch_2/images/1.jpg", "scan-left-out"),
        ("NL_Koch_2/jpg 72dpi/1.jpg", "scans-passed-over"),
        ("Sonstiges.zip", "scan-left-out"),
    ],
)
def test_what_is_not_used_is_named(desk, name, code):
    desk.write("scans/NL_Koch_2/1.jpg", "larger")
    report = run(desk, KOCH, name)
    assert (pages(desk), desk.names, codes(report)) == (["NL_Koch_2/1.jpg"], ["k-a"], [code])
    assert name in report.findings[0].message


def test_files_beside_the_pages_are_counted_by_type(desk):
    report = run(desk, KOCH, "NL_Koch_2/1.jpg", "NL_Koch_2/1.dng", "NL_Koch_2/1.md5", "Lieferschein.docx")
    assert [found.message.partition(": ")[2] for found in report.findings] == ["3 files of the types .dng, .docx, .md5"]


def test_names_that_differ_only_in_zeros_stay_two_pages(desk):
    run(desk, KOCH, "NL_Koch_2/01.jpg", "NL_Koch_2/1.jpg")
    assert len(pages(desk)) == 2


def test_a_file_in_another_units_folder_needs_a_look(desk):
    report = run(desk, KOCH, "NL_Koch_2/NL_Koch_2_1.jpg", "NL_Koch_2/NL_Koch_21_1.jpg")
    assert report.verdict == "review" and "NL_Koch_21_1.jpg" in only(report, "scans-doubtful").message


def test_a_numbered_folder_whose_files_name_another_fonds_needs_a_look(desk):
    assert run(desk, KOCH, "0002/Scan_0002_001.jpg", "0003/IMG_0003.jpg").verdict == "ready"
    assert run(desk, KOCH, "0021/Senat_0021_001.jpg").verdict == "review"


def test_derivatives_keep_the_label(desk):
    for side in "rv":
        Image.new("L", (9, 9)).save(desk.write(f"scans/NL_Koch_0002_0001_{side}.tif", b""))
    run(desk, KOCH, derivatives=True)
    assert desk.mets("k-a", "koch").labels == ["1r", "1v"]


def test_the_shelfmark_of_the_fonds_may_stand_in_archdesc(desk):
    ead = fonds(*numbered("2"), shelfmark="").replace("<did><repository>", "<did><unitid>NL Koch</unitid><repository>")
    assert (said(run(desk, ead, "NL_Koch_2/1.jpg")), desk.names) == ([], ["k-a"])


def test_the_time_for_scans_that_fit_nothing_is_linear(tmp_path, monkeypatch):
    blank = dict.fromkeys((field.name for field in fields(FindingAid)), "")
    aid = FindingAid(**blank | {"id": "koch", "fonds": Fonds("koch", "NL Koch")})

    def seconds(count):
        units = [Candidate(0, n, "", aid, f"u{n}", str(n), "NL Koch", True, False, "") for n in range(count)]
        tree = [(tmp_path / f"NL_Kocher_{n}", ["1.jpg"]) for n in range(count)]
        monkeypatch.setattr("eadmods.pages.folders.walk", lambda *_: tree)
        notices, start = [], time.process_time()
        assign_scans(tmp_path, UnitIndex(units), Scans(), notices, bool)
        assert [notice.message.values["unit"] for notice in notices] == [one.shelfmark for one in units]
        return time.process_time() - start

    assert seconds(1000) < 30 * seconds(100)
