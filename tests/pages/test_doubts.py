"""Scans and rows of a public unit that may show what is held back elsewhere."""

import pytest
from deliveries import to_review
from helpers import findbuch, image, unit

INTERNAL = 'audience="internal"'
CLOSED = "<accessrestrict><p>gesperrt bis 2160</p></accessrestrict>"


@pytest.mark.parametrize("option", ["scans", "pages"])
def test_an_image_that_an_internal_unit_links_needs_a_look(desk, option):
    desk.write("scans/u1/brief.jpg", "x")
    sources = {"scans": desk.folder / "scans", "pages": desk.write("p.csv", "Signatur;Datei\nA u1;u1/brief.jpg\n")}
    for address, expected in (("u1/brief.jpg", ["internal-image-public"]), ("u2/brief.jpg", [])):
        ead = findbuch(unit(body=""), unit("u2", image(address), attrs=INTERNAL))
        assert to_review(desk.convert(ead, **{option: sources[option]})) == expected


@pytest.mark.parametrize(("body", "attrs"), [(CLOSED, ""), ("", INTERNAL)])
def test_a_file_with_a_closed_item_needs_a_look_until_the_items_scans_lie_apart(desk, body, attrs):
    ead, scans = findbuch(unit(body=unit("i1", body, level="item", attrs=attrs))), desk.folder / "scans"
    desk.write("scans/u1/001.jpg", "x")
    assert to_review(desk.convert(ead, scans=scans)) == ["internal-in-pages"]
    desk.write("scans/i1/002.jpg", "x")
    assert desk.convert(ead, scans=scans).verdict == "ready" and len(desk.mets().urls()) == 1
