"""From links to pages."""

import re

import pytest
from helpers import SETTINGS, codes, findbuch, group, image, link, only, unit
from hypothesis import given
from hypothesis import strategies as st

from eadmods.values import addresses

A = "https://a.example.org/"
M = "https://img.example.org/m/"
VIEWER_ACCEPTS = re.compile(r"https?://[\w-]+(\.[\w-]+)+([\w.,@?=%&:/~+#-]*[\w@?=%&/~+#-])?", re.ASCII).fullmatch


def pages(desk, *groups, **options):
    return desk.one(findbuch(unit(body="".join(groups))), **options)


def test_a_group_for_each_page_or_one_for_all(desk):
    mets = pages(desk, image("1.JPG", "Bl. 1"), group(link("2.Png"), link("3.gif"), name="Mappe"))
    assert mets.urls() == [M + "1.JPG", M + "2.Png", M + "3.gif"]
    assert mets.all("//@MIMETYPE") == ["image/jpeg", "image/png", "image/gif"]
    assert mets.labels == ["Bl. 1", "2", "3"]
    assert mets.all("//mets:smLink/@xlink:to") == ["PHYS_0", "PHYS_1", "PHYS_2", "PHYS_3"]


def test_mixed_roles_are_renditions_of_one_page(desk):
    roles = {"max_resolution": "max.jpg", "master": "m.tif", "image_full": "full.jpg", "image_thumb": "t.jpg"}
    mets = pages(desk, group(*(link(name, role) for role, name in roles.items()), link(A + "v", "externer_viewer")))
    assert (mets.urls(), mets.urls("THUMBS")) == ([M + "full.jpg"], [M + "t.jpg"])
    assert mets.all("//dv:presentation") == [A + "v"]


def test_unequal_renditions_are_reported(desk):
    assert len(pages(desk, group(link("1.jpg"), link("2.jpg"), link("3.jpg", "image"))).urls()) == 2
    assert codes(desk.report) == ["link-left-out"]


def test_a_pdf_hangs_on_the_sequence(desk):
    mets = pages(desk, image("1.jpg"), image("all.PDF"))
    assert mets.urls("DOWNLOAD") == [M + "all.PDF"]
    assert mets.all("//mets:div[@TYPE='physSequence']/mets:fptr/@FILEID") == ["DOWNLOAD_0"]


def test_a_pdf_alone_still_gives_a_file(desk):
    assert pages(desk, image("all.pdf")).urls() == [M + "all.pdf"]
    assert codes(desk.report) == ["not-displayable"]


def test_audio_and_video(desk):
    mets = pages(desk, image("a.mp3"), group(link("b.mp4", "video"), link("still.jpg")))
    assert mets.all("//mets:fileGrp[@USE='DEFAULT']//@MIMETYPE") == ["audio/mpeg", "video/mp4"]
    assert (mets.urls("AUDIO"), mets.urls("THUMBS")) == ([M + "a.mp3"], [M + "still.jpg"])
    assert mets.all("//mets:div[@ORDER]/@TYPE") == ["track", "track"]


def test_no_extension_means_jpeg_with_one_warning(desk):
    assert pages(desk, image(A + "1"), image(A + "2")).all("//@MIMETYPE") == ["image/jpeg"] * 2
    assert codes(desk.report) == ["mime-assumed"]


def test_an_image_is_known_by_extension_whatever_its_role(desk):
    assert pages(desk, group(link("1.JPG", "mets"))).urls() == [M + "1.JPG"]
    assert codes(desk.report) == []


@pytest.mark.parametrize(
    "one", [link(A + "v", "externer_viewer"), link(A + "m.xml", "METS"), link(A + "a.html"), link(A + "x", "")]
)
def test_links_to_other_things_give_no_file(desk, one):
    report = desk.convert(findbuch(unit(body=group(one))))
    assert desk.names == [] and report.ok
    assert only(report, "no-media").unit == "u1"


def test_the_placeholder_is_no_page(desk):
    assert len(pages(desk, image(), image("/x/ddb_hinweis_weitere_bilder.jpg")).urls()) == 1
    assert len(pages(desk, image(), image("more.gif"), settings=SETTINGS + "[pages]\nplaceholder = 'more'").urls()) == 1
    assert codes(desk.report) == ["cut-short"]


def test_one_image_beside_a_mets_link_is_a_preview(desk):
    pages(desk, group(link("1.jpg"), link(A + "mets/1", "METS")))
    assert codes(desk.report) == ["preview-only"]


def test_relative_links_need_media_base(desk):
    ead = findbuch(unit("a", image("1.jpg")), unit("b"))
    found = only(desk.convert(ead, settings=None), "media-base-missing")
    assert (found.severity, found.unit, desk.names) == ("error", "a", ["b"])
    assert "media_base" in found.message
    assert desk.convert(ead, media_base="https://flag.example.org/x").ok
    assert desk.mets("a").urls() == ["https://flag.example.org/x/1.jpg"]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (r"scans\a\1.jpg", [M + "scans/a/1.jpg"]),
        (f" {A}1.jpg ", [A + "1.jpg"]),
        ("www.a.example.org/1.jpg", ["https://www.a.example.org/1.jpg"]),
        ("a.example.org/1.jpg", [A + "1.jpg"]),
        ("//a.example.org/1.jpg", [A + "1.jpg"]),
        ("http://https://a.example.org/1.jpg", [A + "1.jpg"]),
        ("https:/a.example.org/1.jpg", [A + "1.jpg"]),
        (f"{A}1.jpg{A}1.jpg", [A + "1.jpg"]),
        (f"{A}1.jpg {A}1.jpg", [A + "1.jpg"]),
        ("1.jpg;2.jpg", [M + "1.jpg", M + "2.jpg"]),
    ],
)
def test_links_are_mended_and_reported(desk, typed, expected):
    assert pages(desk, image(typed)).urls() == expected
    assert codes(desk.report) == ["link-mended"]


def test_an_image_listed_twice_is_one_page(desk):
    assert pages(desk, image("1.jpg"), image("2.jpg"), image("1.jpg")).urls() == [M + "1.jpg", M + "2.jpg"]
    assert codes(desk.report) == ["link-mended"]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("Best.A/ü (1);!*.jpg", M + "Best.A/%C3%BC%20%281%29%3B%21%2A.jpg"),
        ("50% %20.jpg", M + "50%25%20%20.jpg"),
        ("Foto#2.jpg", M + "Foto%232.jpg"),
        ("https://münster.example.org/a.jpg", "https://xn--mnster-3ya.example.org/a.jpg"),
        (A + "get?u=https://b.example.org/1.png&amp;s=2", A + "get?u=https://b.example.org/1.png&s=2"),
    ],
)
def test_addresses_are_encoded_once(desk, typed, expected):
    assert pages(desk, image(typed)).urls() == [expected]
    assert codes(desk.report) == []


@pytest.mark.parametrize(
    "typed",
    [r"C:\Scans\1.jpg", r"\\srv\a\1.jpg", "file:///1.jpg", "http://intranet/1.jpg", "https://u:pw@a.example.org/1.jpg"],
)
def test_a_link_that_is_not_public_fails_its_unit(desk, typed):
    report = desk.convert(findbuch(unit(body=image() + image(typed)), unit("u2")))
    assert (codes(report, "error"), desk.names) == (["link-unusable"], ["u2"])
    assert "pw" not in report.findings[0].message


@given(
    st.sampled_from(["", A, "http://", "www.", "\\"]),
    st.text(st.characters() | st.sampled_from("%#?/\\;. :"), max_size=30),
)
def test_any_link_is_refused_or_acceptable_to_the_viewer(start, rest):
    for mended in addresses.mend(start + rest)[0]:
        url = addresses.resolve(mended, M)
        assert url == "" or (VIEWER_ACCEPTS(url) and addresses.encode(url) == url)
