"""Every link is used or named; ranges, page names and IIIF addresses."""

import pytest
from helpers import SETTINGS, codes, findbuch, group, image, link, only, shared, unit

from eadmods.values import addresses
from eadmods.values.id_links import counts_for_id
from eadmods.values.iiif import Service, image_of
from eadmods.values.mediatypes import IIIF, JPEG, Kind, classify
from eadmods.values.runs import between

A = "https://a.example.org/"
M = "https://img.example.org/m/"


def pages(desk, *groups, **options):
    return desk.one(findbuch(unit(body="".join(groups), title="Ansicht vom Markt")), **options)


def dao(href, role="", title=""):
    return f'<dao xlink:href="{href}" xlink:role="{role}" xlink:title="{title}"/>'


def test_what_is_passed_over_without_loss_is_one_info(desk):
    first = group(link("1.jpg"), link("1.tif", "master"), link(A + "v1", "externer_viewer"), link(A + "m", "METS"))
    second = group(link("2.jpg"), link(A + "v1", "externer_viewer"), link(A + "v2", "externer_viewer"))
    assert pages(desk, first, second).all("//dv:presentation") == [A + "v1"]
    (found,) = desk.report.findings
    assert (found.severity, found.code) == ("info", "links-passed-over")
    assert [name in found.message for name in ("1.tif", A + "m", A + "v2", A + "v1")] == [True, True, True, False]


@pytest.mark.parametrize(
    ("other", "address"),
    [
        (link("a.xml", "fulltext") + link("b.xml", "fulltext"), "b.xml"),
        (link("http://intranet/1", "externer_viewer"), "intranet/1"),
        (link("https://u:pw@a.example.org/a.docx", "text"), "https://…@a.example.org/a.docx"),
        (link("x.jpg", "image") + link("y.tif", "master") + link("z.tif", "master"), "y.tif, z.tif"),
    ],
)
def test_what_is_lost_is_named_in_a_warning(desk, other, address):
    pages(desk, group(link("1.jpg"), other))
    assert address in only(desk.report, "link-left-out").message


def test_full_texts_in_groups_of_their_own_find_their_pages(desk):
    mets = pages(desk, dao("1.jpg"), dao("2.jpg"), dao("1.xml", "fulltext"), dao("2.xml", "fulltext"))
    assert (mets.urls("FULLTEXT"), codes(desk.report)) == ([M + "1.xml", M + "2.xml"], [])


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (image(A + "s1.jpg") + image(A + "s2.jpg"), []),
        (image("old.jpg"), ["links-passed-over"]),
        (image("1.jpg") + image("2.jpg") + image("3.jpg"), ["link-left-out"]),
        (image("all.pdf"), ["link-left-out"]),
    ],
)
def test_links_that_supplied_pages_replace(desk, body, expected):
    table = desk.write("pages.csv", f"id,url\nu1,{A}s1.jpg\nu1,{A}s2.jpg\n")
    assert pages(desk, body, pages=table).urls() == [A + "s1.jpg", A + "s2.jpg"]
    assert codes(desk.report) == expected


@pytest.mark.parametrize("one", [link("zaehlung/1851", "series"), link(A + "1851/", "folder"), link(A + "a.zip", "")])
def test_a_folder_or_an_unknown_file_is_not_called_a_web_page(desk, one):
    report = desk.convert(findbuch(unit(body=group(one))))
    assert codes(report) == ["link-left-out", "nothing-digitized"]


def test_an_ape_image_may_be_a_web_page(desk):
    mets = pages(desk, dao(A + "ansicht/17?partner=portal", "IMAGE"), dao(A + "t.jpg", "IMAGE", "thumbnail"))
    assert (len(mets.urls()), mets.urls("THUMBS")) == (1, [A + "t.jpg"])
    assert "may be a web page" in only(desk.report, "mime-assumed").message and desk.report.verdict == "review"


@pytest.mark.parametrize(
    ("title", "label"),
    [
        ("Ansicht vom Markt", "1"),
        ("ansicht vom Markt.", "1"),
        ("Ansicht vom M…", "1"),
        ("A u1", "1"),
        (A + "1.jpg", "1"),
        ("A u1: Ansicht vom Markt, Rückseite", "Rückseite"),
        ("Ansicht vom Markt bei Nacht", "Ansicht vom Markt bei Nacht"),
    ],
)
@pytest.mark.parametrize("role", ["", "image_full"])
def test_a_page_name_does_not_repeat_the_unit(desk, role, title, label):
    assert pages(desk, dao(A + "1.jpg", role, title)).labels == [label]


@pytest.mark.parametrize("roles", [("first_image", "last_image"), ("image:first", "image:last")])
def test_a_first_and_a_last_image_are_the_whole_run(desk, roles):
    expected = [f"{M}B7_{number:04}.jpg" for number in range(8, 13)]
    assert pages(desk, group(link("B7_0008.jpg", roles[0]), link("B7_0012.jpg", roles[1]))).urls() == expected
    assert codes(desk.report) == ["pages-counted"]
    mets = pages(desk, dao("B7_0008.jpg", roles[0], "Deckel"), dao("B7_0012.jpg", roles[1]))
    assert (mets.urls(), mets.labels[:2]) == (expected, ["Deckel", "2"])


@pytest.mark.parametrize(
    ("first", "last", "expected"),
    [
        ("9.jpg", "11.jpg", ["10.jpg"]),
        ("a%208.jpg", "a%2010.jpg", ["a%209.jpg"]),
        ("998.jpg", "1001.jpg", ["999.jpg", "1000.jpg"]),
        ("1.jpg", "2.jpg", []),
        ("1.jpg", "03.jpg", None),
        ("3.jpg", "1.jpg", None),
        ("1r.jpg", "3v.jpg", None),
        ("1/1.jpg", "3/3.jpg", None),
        ("1.jpg", "99999.jpg", None),
        ("https://s1.example.org/a.jpg", "https://s3.example.org/a.jpg", None),
    ],
)
def test_what_counts_as_a_counter(first, last, expected):
    assert between(first, last) == expected


def test_any_other_range_is_cut_short(desk):
    assert len(pages(desk, group(link("a.jpg", "image:first"), link("z.jpg", "image:last"))).urls()) == 2
    assert codes(desk.report) == ["cut-short"]


def test_a_run_does_not_bring_back_an_internal_image(desk):
    hidden = link("2.jpg").replace("/>", ' audience="internal"/>')
    mets = pages(desk, group(link("1.jpg", "first_image"), hidden, link("3.jpg", "last_image")))
    assert (mets.urls(), codes(desk.report, "warning")) == ([M + "1.jpg", M + "3.jpg"], ["cut-short"])


def test_the_iiif_case(desk):
    desk.convert(shared("cases/ead/iiif-links.xml"), settings=SETTINGS)
    types = {name: desk.mets(name, "F1").all("//mets:fileGrp[@USE='DEFAULT']//@MIMETYPE")[0] for name in desk.names}
    services = dict.fromkeys(["v3", "enc", "coll", "coll2", "ark", "iip", "png"], IIIF)
    assert types == services | dict.fromkeys(["req", "conf", "up"], JPEG)
    assert [found.unit for found in desk.report.findings if found.code == "no-media"] == ["man", "man2", "man3"]


@pytest.mark.parametrize(
    ("address", "role", "kind", "was_file"),
    [
        (A + "iiif/abc/manifest", "image_full", Kind.MANIFEST, True),
        (A + "iiif/manifests/drs:1", "iiif", Kind.MANIFEST, True),
        (A + "iiif/abc.json", "", Kind.MANIFEST, False),
        (A + "iiif/collection/top", "image", Kind.OTHER, True),
        (A + "viewer/api/iiif/image/a/1", "", Kind.IMAGE, False),
        ("https://collections.example.org/iiif/2/0001", "", Kind.IMAGE, False),
        (A + "iiif/2/manifest_1850.tif", "", Kind.IMAGE, True),
        (A + "schiffe/manifest.jpg", "", Kind.IMAGE, True),
        (A + "data/17/mets.xml", "", Kind.METS, False),
        (addresses.in_viewer(A + "m/1.xml"), "image", Kind.VIEWER, True),
    ],
)
def test_kinds_may_change_but_not_the_link_that_a_derived_id_is_made_from(address, role, kind, was_file):
    assert (classify(address, role)[0], counts_for_id(address, role)) == (kind, was_file)


@pytest.mark.parametrize(
    "viewer",
    [
        "https://dfg-viewer.de/show?tx_dlf%5Bid%5D=https%3A%2F%2Fa.example.org%2Fm%3Fid%3D1&tx_dlf%5Bpage%5D=2",
        "http://dfg-viewer.de/show/?set[mets]=https://a.example.org/m?id=1",
        "https://uv.example.org/uv.html#?manifest=https%253A%252F%252Fa.example.org%252Fm%253Fid%253D1",
    ],
)
def test_the_address_inside_a_viewer_link(viewer):
    assert addresses.shown_by(viewer) == A + "m?id=1"


@pytest.mark.parametrize(
    ("service", "small", "whole"),
    [
        (Service(A + "x"), "150,/0/default", "1000,/0/default"),
        (Service(A + "iiif/2/x"), "150,/0/default", "full/0/default"),
        (Service(A + "iiif/3/x"), "150,/0/default", "max/0/default"),
        (Service(A + "x", 1, 1), "150,/0/native", "full/0/native"),
        (Service(A + "x", 3, 2, width=100), "max/0/default", "max/0/default"),
        (Service(A + "x", 2, 0), "full/0/default", "full/0/default"),
        (Service(A + "x", 2, 0, sizes=((90, 120), (600, 800), (300, 400))), "300,/0/default", "full/0/default"),
        (Service(A + "x", 3, 0, sizes=((300, 400),)), "300,400/0/default", "max/0/default"),
    ],
)
def test_a_service_is_asked_only_for_what_it_promises(service, small, whole):
    assert [image_of(service, 150), image_of(service)] == [f"{service.base}/full/{end}.jpg" for end in (small, whole)]


def test_a_file_that_holds_its_items_still_names_its_own_links(desk):
    body = group(link(A + "m", "METS")) + unit("u2", level="item")
    assert A + "m" in only(desk.convert(findbuch(unit(body=body)), nest=True), "links-passed-over").message
