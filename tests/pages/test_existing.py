"""--pages with METS files and IIIF manifests."""

import json

import pytest
from helpers import SETTINGS, Xml, codes, contents, findbuch, group, image, licence, link, only, shared, unit
from page_lists import A, canvas, linking, manifest, mets, page, record_id, shelfmark

import eadmods
from eadmods.values.addresses import in_viewer
from eadmods.values.mediatypes import IIIF, JPEG

M = "https://img.example.org/m/"
TWO = [A + "1.jpg", A + "2.jpg"]
INTERNAL = 'audience="internal"'
CLOSED = "<accessrestrict><p>Gesperrt bis 2999</p></accessrestrict>"


def join(desk, files, *units, command="convert", **options):
    for name, content in files.items():
        desk.write(f"lists/{name}", content)
    return getattr(desk, command)(findbuch(*units or [unit(body="")]), pages=desk.folder / "lists", **options)


def joined(desk, content, **options):
    join(desk, {"u1.json" if content.startswith("{") else "u1.xml": content}, **options)
    return desk.mets()


def test_the_real_files(desk):
    bavarian = linking("by", "http://www.gda.bayern.de/mets/296ac728-06ea-4ae6-b10a-6a0f702b4f69")
    ead = findbuch(bavarian, unit("he", "", shelfmark="Q 4 8/155-2/16"))
    report = desk.convert(ead, pages=shared("real/mets"))
    assert codes(report) == ["links-passed-over"] and eadmods.validate(desk.out).ok
    assert [len(desk.mets("he").urls(use)) for use in ("DEFAULT", "THUMBS", "DOWNLOAD")] == [109] * 3
    assert len(desk.mets("he").all("//mets:div[@TYPE='page']/mets:fptr[starts-with(@FILEID, 'DOWNLOAD')]")) == 109
    assert desk.mets("by").all("//mets:fileGrp[@USE='DEFAULT']//@MIMETYPE") == [IIIF] * 195
    assert desk.mets("by").urls("THUMBS")[194].endswith("/195/full/150,/0/default.jpg")


def test_a_single_file_and_the_setting(desk):
    desk.write("eine.xml", mets(mods=record_id("u1")))
    assert desk.one(findbuch(), settings=SETTINGS + "[scans]\ntable = 'eine.xml'").urls() == TWO


def test_all_that_a_page_and_a_unit_may_have(desk):
    groups = {
        "LOCAL": ["file:///srv/1.tif"],
        "Max": [A + "max.jpg"],
        "default": [A + "image/800/1.tif image/jpg"],
        "thumbs": [A + "t.png"],
        "FULLTEXT": [A + "alto/1"],
        "TEI": [A + "tei.xml text/xml"],
        "DOWNLOAD": [A + "1.pdf", A + "all application/pdf"],
    }
    divs = '<m:fptr FILEID="DOWNLOAD2"/>' + page(*(f"{use}1" for use in groups), ORDERLABEL=" 1r ")
    written = joined(desk, mets(groups, divs))
    assert [written.urls(use) for use in ("DEFAULT", "THUMBS", "FULLTEXT")] == [
        [A + name] for name in ("image/800/1.tif", "t.png", "alto/1")
    ]
    assert written.all("//mets:file[@ID = //mets:div[@TYPE='physSequence']/*/@FILEID]//@xlink:href") == [A + "all"]
    assert sorted(written.urls("DOWNLOAD")) == [A + "1.pdf", A + "all"]
    assert (written.labels, desk.report.findings) == (["1r"], []) and eadmods.validate(desk.out).ok


@pytest.mark.parametrize(
    ("groups", "expected", "said"),
    [
        ({"MIN": [A + "min.jpg"]}, "min.jpg", []),
        ({"MIN": [A + "min.jpg"], "MAX": [A + "max.jpg"]}, "max.jpg", []),
        ({"DEFAULT": [A + "1.tif"], "MIN": [A + "min.jpg"]}, "min.jpg", []),
        ({"Bilder": [A + "get?id=1"]}, "get?id=1", ["mime-assumed"]),
        ({"THUMBS": [A + "t.jpg"]}, "t.jpg", ["preview-only"]),
    ],
)
def test_the_group_that_suits_best(desk, groups, expected, said):
    assert (joined(desk, mets(groups)).urls(), codes(desk.report)) == ([A + expected], said)


@pytest.mark.parametrize(
    ("divs", "expected"),
    [
        (page("D1", ORDER=10) + page("D2", ORDER=9) + page("D3", ORDER=1), "321"),
        (page("D2") + page("D3") + page("D1"), "231"),
        (page("D1", ORDER=2) + page("D2") + page("D3", ORDER=1), "312"),
        (f"<m:div>{page('D3')}{page('D3')}</m:div>{page('D1')}", "31"),
        ('<m:div><m:fptr><m:seq><m:area FILEID="D2" COORDS="0,0,9,9"/></m:seq></m:fptr></m:div>', "2"),
        ("", "123"),
    ],
)
def test_the_order_of_pages(desk, divs, expected):
    written = joined(desk, mets({"D": [f"{A}{number}.jpg" for number in "123"]}, divs))
    assert written.urls() == [f"{A}{number}.jpg" for number in expected]


def test_a_page_without_an_image_is_named(desk):
    assert joined(desk, mets(divs=page("DEFAULT1") + page("gone"))).urls() == TWO[:1]
    assert codes(desk.report, "warning") == ["pages-missing"]


@pytest.mark.parametrize(
    ("name", "body", "expected"),
    [
        ("u1/mets.xml", "", M + "u1/jpg/1.jpg"),
        ("u1.xml", group(link(A + "data/17/mets.xml", "METS")), A + "data/17/jpg/1.jpg"),
        ("17/mets.xml", group(link(A + "data/17/mets.xml", "METS")), A + "data/17/jpg/1.jpg"),
    ],
)
def test_what_relative_links_start_from(desk, name, body, expected):
    assert join(desk, {name: mets({"DEFAULT": ["jpg/1.jpg"]})}, unit(body=body)).counts["warnings"] == 0
    assert desk.mets().urls() == [expected]


def test_a_page_that_is_not_on_the_web_fails_its_unit(desk):
    found = only(join(desk, {"u1.xml": mets({"DEFAULT": ["file:///srv/1.jpg"]})}), "link-unusable")
    assert (found.unit, desk.names) == ("u1", []) and "u1.xml" in found.message


def test_a_manifest_of_version_2(desk):
    service = {"@id": A + "i/1/", "profile": ["http://iiif.io/api/image/2/level1.json", {"formats": ["png"]}]}
    choice = {"@type": "oa:Choice", "default": {"@id": A + "2.jpg"}, "item": [{"@id": A + "uv.jpg"}]}
    canvases = [
        {
            "label": [{"@value": "cover", "@language": "en"}, {"@value": "Deckel", "@language": "de"}],
            "images": [{"resource": {"@id": A + "i/1", "service": service}}],
            "seeAlso": {"@id": A + "ocr/1", "profile": "http://www.loc.gov/standards/alto/v3/alto.xsd"},
        },
        {"label": 7, "images": [{"resource": choice}], "thumbnail": A + "t2.jpg"},
    ]
    sequence = {"canvases": canvases, "rendering": {"@id": A + "pdf", "format": "application/pdf"}}
    content = json.dumps({"@type": "sc:Manifest", "sequences": [sequence]})
    written = joined(desk, content)
    assert (written.urls(), written.labels) == ([A + "i/1", A + "2.jpg"], ["Deckel", "7"])
    assert written.urls("THUMBS") == [A + "i/1/full/150,/0/default.jpg", A + "t2.jpg"]
    assert (written.urls("FULLTEXT"), written.urls("DOWNLOAD")) == ([A + "ocr/1"], [A + "pdf"])
    assert joined(desk, content, profile="ddb").urls()[0] == A + "i/1/full/full/0/default.jpg"


@pytest.mark.parametrize(
    ("service", "shown", "thumbnails"),
    [
        ({"type": "ImageService3", "profile": "level2"}, ("s", IIIF), ["150,/0/default"]),
        ({"type": "ImageService3", "profile": "level0"}, ("s/full/max/0/default.jpg", JPEG), []),
        (
            {"type": "ImageService3", "profile": "level0", "sizes": [{"width": 200, "height": 300}]},
            ("s/full/max/0/default.jpg", JPEG),
            ["200,300/0/default"],
        ),
        ({"@type": "ImageService2", "profile": "level0"}, ("s/full/full/0/default.jpg", JPEG), []),
        (
            {"profile": "http://library.stanford.edu/iiif/image-api/1.1/compliance.html#level1"},
            ("s/full/full/0/native.jpg", JPEG),
            ["150,/0/native"],
        ),
    ],
)
def test_services_of_each_version_and_level(desk, service, shown, thumbnails):
    services = [{"id": A + "login", "type": "AuthCookieService1"}, {"id": A + "s", **service}]
    choice = {"type": "Choice", "items": [{"id": A + "master.tif", "service": services}, {"id": A + "uv.jpg"}]}
    written = joined(desk, manifest(canvas(choice, label={"en": ["p. 1"], "none": ["1r"]})))
    assert (written.urls(), written.all("//@MIMETYPE")[0], written.labels) == ([A + shown[0]], shown[1], ["1r"])
    assert written.urls("THUMBS") == [f"{A}s/full/{end}.jpg" for end in thumbnails]


@pytest.mark.parametrize(
    ("name", "content", "own"),
    [
        ("x.json", manifest(id=A + "p/7/manifest"), linking("u1", "http://a.example.org/p/7/manifest/", "iiif")),
        ("x.json", manifest(id=A + "p/7"), linking("u1", f"{A}uv?manifest={A}p/7", "externer_viewer")),
        ("x.json", manifest(metadata=[{"label": {"de": ["Signatur"]}, "value": {"none": ["A u1"]}}]), None),
        ("4711.xml", mets(), linking("u1", in_viewer(A + "mets?id=4711"), "externer_viewer")),
        ("4711", mets(), linking("u1", A + "mets/4711")),
        ("x.xml", mets(mods=record_id("u1") + shelfmark("Z 9")), None),
        ("x.xml", mets(mods=record_id(A + "show?id=v28439")), unit("v28439", "")),
        ("x.xml", mets(mods=shelfmark("StAN, A u1")), None),
        ("A_u1/mets.xml", mets(), None),
        ("u1_mets.xml", mets(mods=shelfmark("A u2")), None),
    ],
)
def test_the_ways_to_a_unit(desk, name, content, own):
    report = join(desk, {name: content}, own or unit(body=""), unit("u2", ""))
    assert (len(desk.names), report.counts["warnings"]) == (1, 0)
    assert desk.names != ["u2"] and report.counts["pages"] > 1


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("x.xml", mets(mods=shelfmark("A 1 Nr. 51"))),
        ("x.xml", mets(mods=shelfmark("StAN 5"))),
        ("x.xml", mets(mods=record_id("U-1"))),
        ("5.xml", mets(mods=shelfmark("B 7"))),
        ("x.json", manifest(label="5")),
    ],
)
def test_never_by_a_guess(desk, name, content):
    report = join(desk, {name: content}, unit(body="", shelfmark="A 1 Nr. 5"), unit("u2", "", shelfmark="5"))
    assert desk.names == [] and only(report, "pages-unmatched").file.endswith(name)


@pytest.mark.parametrize(
    "files",
    [
        {"x.xml": mets(mods=record_id("u1") + shelfmark("A u2"))},
        {"x.xml": mets(mods=record_id("u1")), "y.xml": mets({"MAX": [A + "9.jpg"]}, mods=shelfmark("A u1"))},
    ],
)
def test_a_doubt_is_an_error(desk, files):
    report = join(desk, files, unit(), unit("u2", ""))
    assert "pages-ambiguous" in codes(report, "error") and desk.names == []


def test_two_linked_files_follow_each_other(desk):
    own = unit(body=group(link(A + "mets/b2", "METS"), link(A + "mets/b1", "METS")))
    assert "pages-missing" in codes(join(desk, {"b1.xml": mets()}, own))
    assert join(desk, {"b2.xml": mets({"MAX": [A + "0.jpg"]})}, own).findings == []
    assert desk.mets().urls() == [A + "0.jpg", *TWO]


@pytest.mark.parametrize(
    "held",
    [
        linking("GEHEIM", A + "mets/GEHEIM77", attrs=INTERNAL),
        unit("u2", "", shelfmark="GEHEIM 77", attrs=INTERNAL),
        unit("u2", CLOSED, shelfmark="GEHEIM 77"),
        unit("u2", group(link(A + "mets/GEHEIM77", "METS").replace("/>", f" {INTERNAL}/>"))),
    ],
)
@pytest.mark.parametrize("content", [mets({"DEFAULT": [A + "GEHEIM.jpg"]}), "<mets>"])
def test_an_internal_or_closed_unit_is_held_back_and_not_named(desk, held, content):
    report = join(desk, {"GEHEIM77.xml": content}, unit(), held)
    assert desk.names == ["u1"] and only(report, "pages-held-back") and report.ok
    assert not any(b"GEHEIM" in written for written in contents(desk.out).values())


def test_a_file_that_a_closed_unit_links_too(desk):
    closed = unit("u2", CLOSED + group(link(A + "mets/77", "METS")))
    assert only(join(desk, {"77.xml": mets()}, linking("u1", A + "mets/77"), closed), "pages-shared").unit == "u1"
    assert desk.mets().urls() == [A + "preview-u1.jpg"]


@pytest.mark.parametrize(
    "body",
    [
        image(A + "i/1") + image(A + "i/b/full/600,/0/default.jpg").replace("<daogrp", f"<daogrp {INTERNAL}"),
        unit("u2", image("http://a.example.org/i/b/info.json"), level="item", attrs=INTERNAL),
        unit("u2", CLOSED + image(A + "thumbs/b.jpg"), level="item"),
    ],
)
def test_internal_pages_are_held_back_with_the_download(desk, body):
    groups = {"DEFAULT": [f"{A}i/{name} {IIIF}" for name in "ab"], "PDF": [A + "all.pdf"]}
    report = join(desk, {"u1.xml": mets(groups, page("DEFAULT1") + page("DEFAULT2"))}, unit(body=body))
    assert (desk.mets().urls(), desk.mets().urls("DOWNLOAD")) == ([A + "i/a"], [])
    assert "1 page" in only(report, "pages-held-back").message and "internal-in-pages" not in codes(report)


def test_an_internal_item_whose_pages_are_unknown_needs_a_look(desk):
    report = join(desk, {"u1.xml": mets()}, unit(body=unit("u2", "", level="item", attrs=INTERNAL)))
    assert only(report, "internal-in-pages").unit == "u1" and report.verdict == "review"


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (mets()[:-30], "xml-broken"),
        ("<!DOCTYPE html><html><body>Fehler<br></body>", "page-list-unusable"),
        (manifest()[:-9], "page-list-unusable"),
        ("", "page-list-unusable"),
        ('{"type": "Collection", "items": [{"type": "Manifest"}]}', "page-list-empty"),
        (mets(mods=record_id("nobody")), "pages-unmatched"),
        ("<error>no such record</error>", "pages-unmatched"),
    ],
)
def test_a_file_in_doubt_is_named_and_nothing_is_pruned(desk, content, code):
    units = unit(body=""), unit("u2", "")
    join(desk, {"u1.xml": mets(), "x.xml": mets(mods=record_id("u2"))}, *units)
    report = join(desk, {"u1.xml": mets({"MAX": [A + "new.jpg"]}), "x.xml": content}, *units, prune=True)
    assert only(report, code).file.endswith("x.xml") and only(report, "page-source-missing")
    assert (desk.mets().urls(), desk.mets("u2").urls()) == ([A + "new.jpg"], TWO)


def test_other_files_in_the_folder_are_counted(desk):
    files = {
        "u1/mets.xml": mets(),
        "u1/1.xml": "<alto/>",
        "u1/1.jpg": "",
        "u1/info.json": '{"protocol": ""}',
        "liesmich.txt": "x",
    }
    report = join(desk, files)
    assert codes(report) == ["page-lists-unused"] and "4 files" in report.findings[0].message


@pytest.mark.parametrize(
    "preview",
    [
        link(A + "1.jpg"),
        link(A + "1.jpg", "image_thumb") + link(A + "2.jpg", "image_thumb"),
        link(A + "1.jpg") + link(A + "2.jpg") + link(A + "hinweis_weitere_bilder.jpg"),
    ],
)
def test_export_adds_no_preview_beside_the_archives_own_mets(desk, preview):
    def linked():
        return Xml(desk.out / "findbuch/fonds.xml").all("//e:daoloc[@xlink:role='METS']/@xlink:href")

    own, ours = (
        unit(body=licence() + group(preview, link(A + "mets/7", "METS"))),
        "https://mets.example.org/fonds/u1.xml",
    )
    assert only(desk.export(findbuch(own)), "preview-not-linked").unit == "u1" and linked() == [A + "mets/7"]
    assert "preview-not-linked" not in codes(desk.export(findbuch(own), replace_links=True)) and linked() == [ours]
    join(desk, {"7.xml": mets({"MAX": [A + "1.jpg"]})}, own, command="export")
    assert linked() == [A + "mets/7", ours]


@pytest.mark.parametrize(("service", "size"), [("iiif/2/a", "full"), ("iiif/3/a", "max"), ("bilder/a", "1000,")])
def test_the_image_link_of_a_delivery_asks_for_a_promised_size(desk, service, size):
    join(desk, {"u1.xml": mets({"DEFAULT": [f"{A}{service} {IIIF}"]})}, command="export")
    linked = Xml(desk.out / "findbuch/fonds.xml").all("//e:daoloc[@xlink:role='image_full']/@xlink:href")
    assert linked == [f"{A}{service}/full/{size}/0/default.jpg"]
