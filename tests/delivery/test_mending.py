"""Breaches of the schema that `export` repairs, and those that it must leave."""

import re

import pytest
from deliveries import assert_stable, assert_valid, delivered, licensed, links, tektonik, to_review
from helpers import CC_BY, SETTINGS, codes, ead_errors, findbuch, group, image, link, only, section, unit

import eadmods
from eadmods.parallel import POOL_BYTES

ONE, TWO, SOUND = (f"https://a.example.org/{name}" for name in ("1.jpg", "2.jpg", "1.mp3"))


def language(code, wording="", script=""):
    script = script and f' scriptcode="{script}"'
    return unit(did=f'<langmaterial><language langcode="{code}"{script}>{wording}</language></langmaterial>')


def items(*contents, files=(ONE, TWO)):
    listed = "".join(f"<item>{content}</item>" for content in contents)
    return unit(body=f"<daogrp><daodesc><list>{listed}</list></daodesc>{''.join(map(link, files))}</daogrp>")


def named(name, media_type="BILD"):
    return f"<name>{name}</name><genreform>{media_type}</genreform>"


def beside(xml):
    return unit(body=xml + image())


# A unit, what to select in the delivery, and what that must give.
REPAIRS = {
    "two letters": (language("de"), "//@langcode", ["ger"]),
    "a region": (language("de-AT"), "//@langcode", ["ger"]),
    "two languages": (language("GER, lat", "beides"), "//@langcode | //e:language/text()", ["ger", "beides", "lat"]),
    "by its wording": (language("dt.", "Deutsch"), "//@langcode", ["ger"]),
    "no code": (language("xx1", "Rotwelsch"), "//@langcode | //e:language", ["Rotwelsch"]),
    "only in the code": (language("Rotwelsch"), "//@langcode | //e:language", ["Rotwelsch"]),
    "too new a code": (language("gsw"), "//@langcode | //e:language", ["gsw"]),
    "script": (language("ger", script="latn"), "//@scriptcode", ["Latn"]),
    "bare language": (unit(did="<langmaterial>Deutsch</langmaterial>" * 2), "//e:langmaterial/*", ["Deutsch"] * 2),
    "items": (items(named("r"), named("v")), "//e:item/*", ["r", "v", "BILD"]),
    "halves of an item": (items("<genreform>BILD</genreform>", "<name>r</name>"), "//e:item/*", ["r", "BILD"]),
    "an item each": (
        items(named("r"), named("Ton", "AUDIO"), files=(ONE, SOUND)),
        "//e:daogrp[2]//e:item/* | //e:daogrp[2]//@xlink:href",
        ["Ton", "AUDIO", SOUND],
    ),
    "types of one link": (items(named("r"), named("v", "TEXT"), files=[ONE]), "//e:item/*", ["r", "v", "TEXT", "BILD"]),
    "no media type": (items("<name>r</name>"), "//e:item/*", ["r", "BILD"]),
    "letter case": (items(named("r", "Bild")), "//e:item/e:genreform", ["BILD"]),
    "group in did": (unit(did=image(ONE) + image(TWO), body=""), "//e:c/e:daogrp/*[2]/@xlink:href", [ONE, TWO]),
    "dao": (
        unit(did=f'<dao xlink:href="{ONE}"/>', body=f'<dao xlink:href="{TWO}"/>'),
        "//e:daogrp/*[2]/@*",
        [ONE, TWO],
    ),
    "void group": (unit(body=image() + group()), "//e:item/*", ["BILD"]),
    "order": (beside("<odd><p>a</p><head>b</head></odd>"), "//e:odd/*", ["b", "a"]),
    "late description": (
        section("k", unit(), "<odd><p>a</p></odd>", unit("u2")),
        "//e:c[@id = 'k']/*[2]/e:p",
        ["a"],
    ),
    "bare text": (beside("<odd><head>h</head>a<lb/>b<p>c</p>d</odd>"), "//e:odd/e:p/text()", ["a", "b", "c", "d"]),
    "only a heading": (beside("<odd><head>h</head></odd>"), "//e:odd/*", ["h", None]),
    "empty": (beside("<odd/><index><indexentry/></index><bioghist> </bioghist>"), "//e:odd | //e:index", []),
    "terms": (
        beside("<index><indexentry><subject>a</subject><geogname>b</geogname></indexentry></index>"),
        "//e:indexentry/*[1]",
        ["a", "b"],
    ),
    "licence in words": (
        beside('<userestrict type="dao"><p>CC BY 4.0</p></userestrict>'),
        "//e:c/e:userestrict//@xlink:href",
        [CC_BY],
    ),
    "line break": (unit(date="1900<lb/>1901"), "//e:unitdate", ["1900 1901"]),
    "external": (unit(attrs='audience="external" altrender=""'), "//e:c[@id = 'u1']/@*", ["file", "u1"]),
    "level": (unit(level="File", attrs='audience="external"'), "//e:c/@level", ["collection", "file"]),
    "numbered": (
        re.sub(r"(</?c)\b", r"\g<1>01", section("k", "UNIT")).replace("UNIT", re.sub(r"(</?c)\b", r"\g<1>02", unit())),
        "//e:c/@id",
        ["fonds", "k", "u1"],
    ),
}


@pytest.mark.parametrize("name", REPAIRS)
def test_it_is_repaired_and_listed(desk, name):
    given, xpath, expected = REPAIRS[name]
    report = desk.export(licensed(given))
    assert delivered(desk).all(xpath) == expected
    assert report.ok and not to_review(report) and any(code.startswith("repaired-") for code in codes(report, "info"))
    assert_valid(desk)
    written = (desk.out / "findbuch/fonds.xml").read_bytes()
    desk.export(written)
    assert (desk.out / "findbuch/fonds.xml").read_bytes() == written


def test_the_names_of_merged_items_stay_those_of_the_pages(desk):
    desk.export(licensed(items(named("r"), named("v"))))
    assert desk.mets().labels == ["r", "v"]
    assert_stable(desk)


@pytest.mark.parametrize(
    ("given", "code"),
    [
        (beside("<bioghist><p>a</p></bioghist>"), "ead-element"),
        (unit(did='<unitdate label="Kopie">1950</unitdate>'), "ead-attribute"),
        (unit(did='<physdesc><genreform normal="Foto"/></physdesc>'), "ead-record-type"),
        (beside("<odd><p>a</p><head>b</head><p>c</p></odd>"), "ead-structure"),
        (beside("<index><indexentry><name>a</name></indexentry></index>"), "ead-element"),
        (unit(did="<unittitle>b</unittitle>"), "ead-title"),
        (beside('<userestrict type="x"><p xlink:show="y">keine</p></userestrict>'), "ead-value"),
        (unit(body=group(name="r")), "ead-daogrp"),
        (section("k", unit(), "Text"), "ead-structure"),
        (section("k", "Text", unit(), "Text", unit("u2")), "ead-structure"),
    ],
)
def test_what_has_no_safe_repair_gives_one_finding(desk, given, code):
    report = desk.export(licensed(given))
    assert codes(report, "error") + to_review(report) == [code]
    assert ead_errors(desk.out / "findbuch/fonds.xml")


def test_a_fault_where_the_schema_does_not_look_is_no_error(desk):
    report = desk.export(licensed(unit(level="item", did="<unittitle>b</unittitle>")))
    assert report.ok and "unittitle" in only(report, "ead-tolerated").message
    assert_valid(desk)


def test_a_finding_aid_whose_top_is_internal_is_not_ready(desk):
    report = desk.export(licensed().replace('<c level="collection"', '<c audience="internal" level="collection"'))
    assert only(report, "ead-structure").message == "<dsc> lacks its <c>."


def test_a_missing_namespace_is_declared(desk):
    ead = licensed().replace(' xmlns="urn:isbn:1-931666-22-9"', "").replace(" xlink:", " ")
    assert desk.export(ead.replace("<ead ", "<!-- <ead > --><ead ")).ok and not to_review(desk.report)
    assert links(desk, "image_full") == [ONE]
    assert_valid(desk)
    assert_stable(desk)


def test_the_header_is_completed_from_what_the_file_says(desk):
    ead = licensed().replace(">fonds</eadid>", "/>").replace('"2020-01-01"', '"2020-01-01T10:00:00"')
    assert desk.export(ead.replace("<eadheader", '<eadheader langencoding="iso639-2"')).ok
    assert delivered(desk).all("//e:eadid | //e:creation//@normal") == ["fonds", "2020-01-01"]
    assert_valid(desk)


def test_what_is_no_isil_yields_to_the_setting(desk):
    eads = [
        ead.replace("DE-Own1", "1").replace("<corpname", '<corpname id="hu"') for ead in (findbuch(), tektonik("fonds"))
    ]
    inputs = [desk.write(f"{number}.xml", ead.replace('"Hessen"', '"HE"')) for number, ead in enumerate(eads)]
    report = desk.export(inputs)
    for name in ("findbuch/fonds", "tektonik/tek"):
        assert delivered(desk, name).all("//@mainagencycode | //e:corpname/@id") == ["DE-Set1"] * 2
    assert report.ok and codes(report, "info").count("repaired-value") == 5
    assert_valid(desk)
    assert_stable(desk)
    report = desk.export(inputs[0], settings=SETTINGS.replace("isil", "#"))
    assert [found.code for found in report.findings if "[archive] isil" in found.remedy].count("ead-isil") == 2


def test_an_isil_never_makes_a_second_use_of_an_id(desk):
    ead = tektonik("a").replace('id="tek"', 'id="DE-Own1"').replace("<corpname", '<corpname id="hu"')
    assert desk.export(ead).ok
    assert_valid(desk)
    assert "duplicate-id" in codes(eadmods.validate(desk.write("t.xml", ead.replace('"hu"', '"a"'))), "error")


def test_a_made_tektonik_uses_no_id_twice(desk):
    assert desk.export(licensed(id="DE-Own1")).ok
    assert ead_errors(desk.out / "tektonik/tektonik-de-own1.xml", "Tektonik") == []


def test_a_default_of_the_doctype_is_written_where_the_schema_needs_it(desk):
    doctype = '<!DOCTYPE ead [<!ATTLIST archdesc type CDATA "Findbuch">]><ead '
    assert desk.export(licensed().replace(' type="Findbuch"', "").replace("<ead ", doctype)).ok
    assert_valid(desk)


def test_workers_repair_and_find_the_same(desk):
    faulty = "<odd>a</odd><bioghist>b</bioghist><!-- c -->"
    viewer = group(link("v", "externer_viewer"))
    units = [
        unit(f"{n}", (faulty if n % 20 == 0 else "") + viewer, title="x" * (POOL_BYTES // 250)) for n in range(260)
    ]
    classes = [section(f"k{n}", "<odd>a</odd>", *units[n : n + 65]) for n in range(0, 260, 65)]
    ead, results = findbuch(*classes, unit("x", "", attrs='audience="internal"')), []
    for jobs in (1, 2):
        report = desk.export(ead, settings=SETTINGS + '[export]\nid_prefix = "ve-"', jobs=jobs)
        results.append((report.findings, (desk.out / "findbuch/fonds.xml").read_bytes()))
    assert results[0] == results[1] and to_review(report) == ["ead-element"] * 13 + ["comments-delivered"]
