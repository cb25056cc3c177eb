"""Whatever a unit holds is used, or the report names it."""

import json
import re

import pytest
from helpers import SETTINGS, contents, findbuch, image, only, run_cli, unit

import eadmods

SEAL = "<odd><head>Besiegelung</head><p>GEHEIM</p></odd>"
SITE = "https://b.example.org/"


def left_out(report):
    return {row["what"]: row["units"] for row in json.loads(report.to_json())["finding_aids"][0]["left_out"]}


def test_it_is_listed_by_kind_with_its_units_and_never_its_value(desk):
    did = '<unitid type="Lagerort">GEHEIM</unitid><unitid>GEHEIM 2</unitid>'
    did += "<physdesc><neu>GEHEIM</neu><extent>1</extent></physdesc>"
    body = SEAL * 2 + '<odd>GEHEIM</odd><odd><head>Leer</head></odd><erfunden label="X"><p><emph/>GEHEIM</p></erfunden>'
    desk.write("eadmods.toml", SETTINGS)
    desk.write("a.xml", findbuch(unit(did=did, body=body + image()), unit("u2", SEAL + image()), unit("bare", SEAL)))
    result = run_cli("convert", desk.folder / "a.xml", "-o", desk.out, "--config", desk.folder / "eadmods.toml")
    rows = json.loads((desk.out / "report.json").read_bytes())["finding_aids"][0]["left_out"]
    assert rows[0] == {"what": "odd: Besiegelung", "units": 2}
    assert {row["what"] for row in rows[1:]} == {"unitid: Lagerort", "unitid", "physdesc/neu", "odd", "erfunden: X"}
    assert "Left out: 6 kinds" in result.stdout and "[description] odd" in (desk.out / "report.html").read_text("utf-8")
    assert not any(b"GEHEIM" in content for content in contents(desk.out).values())


@pytest.mark.parametrize("select", ["odd", "odd/p", "odd/p/text()", "tokenize(odd/p, ';')", "string-join(//odd, '')"])
def test_it_follows_from_what_the_map_selected(desk, select):
    ead, rule = (
        findbuch(unit(body=SEAL + image(), did="<abstract>x</abstract>")),
        '[[mods]]\nselect = "{}"\nelement = "note"',
    )
    assert left_out(desk.convert(ead, map=rule.format(select))) == {}
    asks_only = "fields.abstract = '()'\n" + rule.format("if (odd/p = 'x') then 'a' else ()")
    assert left_out(desk.convert(ead, map=asks_only)) == {"odd: Besiegelung": 1, "abstract": 1}


def test_each_row_says_how_to_publish_it(desk):
    ead = findbuch(
        unit(
            body=SEAL + "<odd><head>Aussteller:</head><p>Abt</p></odd>" + image(),
            did='<physloc label="L\'a">7</physloc>',
        )
    )
    remedy = str(desk.convert(ead).finding_aids[0].remedies["physloc: L'a"])
    map = remedy.partition("map: ")[2].replace("]] ", "]]\n").replace(", element", "\nelement")
    mets = desk.one(ead, map=map, settings=SETTINGS + '[description]\nodd = ["besiegelung", "Aus*"]')
    assert left_out(desk.report) == {} and mets.mods("mods:note") == ["GEHEIM", "Abt", "7"]
    assert mets.mods("mods:relatedItem/mods:note") == ["Besiegelung: GEHEIM", "Aussteller: Abt", "7"]


def test_a_remark_that_is_dropped_from_the_delivery_is_never_a_note(desk):
    settings = SETTINGS + '[description]\nodd = "*"\n[export]\ndrop_odd = "Besiegelung"'
    assert not desk.one(findbuch(unit(body=SEAL + image())), settings=settings).mods("mods:note")


def test_all_that_is_plainly_public_is_carried_over(desk):
    blocks = "bioghist custodhist arrangement phystech bibliography relatedmaterial separatedmaterial altformavail"
    blocks = [*blocks.split(), "originalsloc", "prefercite", "otherfindaid", "note", "scopecontent"]
    body = "".join(f"<{tag}><p>in {tag}</p></{tag}>" for tag in blocks)
    body += "<descgrp><scopecontent><scopecontent><p>tief</p></scopecontent></scopecontent></descgrp>"
    body += "<controlaccess><controlaccess><subject>innen</subject></controlaccess></controlaccess>"
    body += "<index><indexentry><namegrp><persname>Roth</persname></namegrp></indexentry></index>"
    did = '<unittitle>Zweiter</unittitle><unitid type="AZ">3/7</unitid><relatedmaterial>im did</relatedmaterial>'
    mets = desk.one(findbuch(unit(did=did, body=body + image())))
    expected = {*(f"in {tag}" for tag in blocks), "tief", "innen", "Roth", "Zweiter", "AZ: 3/7", "im did"}
    assert expected <= set(mets.all("//mods:*[not(*)]"))
    assert left_out(desk.report) == {} and eadmods.validate(desk.out).ok


def test_every_link_is_used_or_named(desk):
    def to(name, role=""):
        return f'<extref xlink:href="{SITE}{name}" xlink:role="{role}">{name}</extref>'

    body = f"<otherfindaid><p>{to('back', 'url_archivalunit')}</p>{to('second', 'url_archivalunit')}</otherfindaid>"
    body += f"<scopecontent><p>Siehe {to('text')}</p></scopecontent><odd><p>{to('odd')}</p></odd>"
    body += f"<userestrict><p>{to('terms')}</p></userestrict>"
    body += f'<index><indexentry><ptr href="{SITE}index"/></indexentry></index>'
    bare = unit("bare", f"<otherfindaid>{to('own', 'url_archivalunit')}{to('bare')}</otherfindaid>")
    mets = desk.one(findbuch(unit(body=body + image()), bare, archdesc=f"<bioghist><p>{to('fonds')}</p></bioghist>"))
    assert set(mets.all("//dv:reference | //mods:url | //mods:identifier")) == {SITE + "back"}
    assert {f"text: {SITE}text", f"terms {SITE}terms"} < set(mets.mods("*"))
    named = [
        re.search(f'{SITE}(\\w+)"', found.message)[1] for found in desk.report.findings if found.code == "link-unused"
    ]
    assert sorted(named) == ["bare", "fonds", "index", "odd", "second"]


def test_an_image_that_the_map_does_not_select_is_named(desk):
    report = desk.convert(
        findbuch(unit(body=image("1.jpg") + image("2.jpg"))), map='fields.images = "daogrp[1]/daoloc"'
    )
    assert '"2.jpg"' in only(report, "link-unused").message
