"""[export] id_prefix."""

import pytest
from deliveries import assert_stable, assert_valid, delivered, licensed, tektonik
from helpers import SETTINGS, Xml, codes, contents, image, only, shared, unit

import eadmods

PREFIXED = SETTINGS + '[export]\nid_prefix = "ve-"'


@pytest.mark.parametrize("given", [[], [tektonik("7/1")]], ids=["made", "given"])
def test_an_id_changes_alike_everywhere(desk, given):
    reference = '<otherfindaid><extref xlink:href="#1 a">s.</extref></otherfindaid>'
    ead = licensed(unit("1 a", image().replace("<daogrp", '<daogrp id="2"')), unit("u2", reference), id="7/1")
    report = desk.export([desk.write(f"{n}.xml", one) for n, one in enumerate([ead, *given])], settings=PREFIXED)
    findbuch, holdings = (Xml(next(desk.out.glob(f"{folder}/*.xml"))) for folder in ("findbuch", "tektonik"))
    top = "ve-7_x002F_1"
    assert findbuch.all("//e:eadid | //e:dsc//@id") == [top, top, "ve-1_x0020_a", "ve-2", "u2"]
    assert findbuch.all("//e:otherfindaid//@xlink:href") == ["#ve-1_x0020_a"]
    assert holdings.all("//e:c[@level = 'file']/@id") == [top]
    assert set(desk.mets("1 a", "7/1").all("//mods:recordIdentifier")) == {top, "ve-1_x0020_a"}
    assert report.ok and "id-prefixed" in codes(report, "info")
    assert_valid(desk)
    assert_stable(desk, settings=PREFIXED)


def test_an_eadid_that_is_not_the_top_id_stays(desk):
    desk.export(licensed(id="7").replace(">7<", ">8<"), settings=PREFIXED)
    assert delivered(desk, "findbuch/8").all("//e:eadid | //e:dsc/e:c/@id") == ["8", "ve-7"]


def test_references_in_other_dialects_follow(desk):
    ead = licensed(unit("1"), unit("u2", '<odd><p><ref target="1"/></p></odd>')).replace(' type="Findbuch"', "")
    desk.export(ead, settings=PREFIXED)
    assert delivered(desk).all("//@target") == ["ve-1"]


def test_a_clash_is_an_error(desk):
    inputs = [desk.write("a.xml", licensed(unit("1"), id="a")), desk.write("b.xml", licensed(unit("ve-1"), id="b"))]
    found = only(desk.export(inputs, settings=PREFIXED), "id-prefix-clash")
    assert found.severity == "error" and "a.xml:9" in found.message and "b.xml:9" in found.message


def test_speyer_needs_only_the_prefix(desk):
    given, settings = shared("real/speyer-lutz.xml"), shared("eadmods.toml").read_text("utf-8")
    assert codes(eadmods.validate(given), "error").count("ead-id-invalid") == 166
    config = desk.write("eadmods.toml", settings + '\n[export]\nid_prefix = "ve-"')
    assert eadmods.export(given, desk.out, config=config).ok
    assert delivered(desk, "findbuch/192-20").all("//e:eadid") == ["ve-192-20"]
    assert_valid(desk)
    eadmods.export(sorted(desk.out.glob("*/*.xml")), desk.folder / "again", config=config)
    assert contents(desk.folder / "again", "*.xml") == contents(desk.out, "*.xml")
