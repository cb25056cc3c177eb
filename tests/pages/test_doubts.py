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


def test_a_file_with_a_closed_item_needs_a_look_until_the_item_has_rows_of_its_own(desk):
    ead = findbuch(unit(body=unit("i1", CLOSED, level="item")))
    assert to_review(desk.convert(ead, pages=desk.write("p.csv", "id;url\nu1;1.jpg"))) == ["internal-in-pages"]
    assert desk.convert(ead, pages=desk.write("p.csv", "id;url\nu1;1.jpg\ni1;2.jpg")).verdict == "ready"


def test_a_thumbnail_that_an_internal_unit_links_needs_a_look(desk):
    ead = findbuch(unit(body=""), unit("u2", image("t/b.jpg"), attrs=INTERNAL))
    table = desk.write("p.csv", "id;url;thumb\nu1;1.jpg;t/b.jpg")
    assert to_review(desk.convert(ead, pages=table)) == ["internal-image-public"]


@pytest.mark.parametrize(
    ("hidden", "cells"), [("i/b/full/max/0/default.jpg", "i/b/full/600,/0/default.jpg"), ("t/b.jpg", "2.jpg;t/b.jpg")]
)
def test_a_row_that_names_an_internal_link_is_held_back(desk, hidden, cells):
    ead = findbuch(unit(body=image("1.jpg") + image(hidden).replace("<daogrp", f"<daogrp {INTERNAL}")))
    desk.convert(ead, pages=desk.write("p.csv", f"id;url;thumb\nu1;1.jpg\nu1;{cells}"))
    assert desk.mets().urls() == ["https://img.example.org/m/1.jpg"]
