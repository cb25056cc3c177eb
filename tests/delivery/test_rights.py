"""Licences, closed units and comments in a delivery."""

import pytest
from deliveries import METS, VIEWER, assert_stable, assert_valid, delivered, licensed, links, to_review
from helpers import CC_BY, SETTINGS, codes, findbuch, group, image, licence, link, only, section, shared, unit

import eadmods

SETTING = "https://creativecommons.org/publicdomain/mark/1.0/"
ONLY_VIEWER = group(link("https://a.example.org/v;1?a[b]=2", "externer_viewer"))
CLOSED = "<accessrestrict><p>gesperrt bis 2160</p></accessrestrict>"
INTERNAL = unit("x", "", attrs='audience="internal"')


def terms(text, attributes=""):
    return f"<userestrict{attributes}><p>{text}</p></userestrict>"


def licences(desk):
    return delivered(desk).all("//e:userestrict[@type = 'dao']//@xlink:href")


def test_units_with_only_a_viewer_or_mets_link_get_the_licence_and_absolute_links(desk):
    report = desk.export(shared("cases/ead/export-viewer-only-licence.xml"))
    written = delivered(desk, "findbuch/fb1")
    assert written.all("//e:daoloc/@xlink:href")[1] == "https://img.example.org/m/mets/5.xml"
    assert written.all("//e:c/e:userestrict//@xlink:href") == [SETTING] * 2
    assert report.ok and not to_review(report)
    assert_valid(desk)
    assert_stable(desk)


def test_the_address_of_a_viewer_stays_as_it_is(desk):
    desk.export(findbuch(unit(body=ONLY_VIEWER), unit("u2")))
    assert links(desk, "externer_viewer")[0] == "https://a.example.org/v;1?a[b]=2" and licences(desk) == [SETTING]


@pytest.mark.parametrize("body", [ONLY_VIEWER, image()], ids=["viewer", "image"])
@pytest.mark.parametrize("attributes", ["", ' type="andere"'])
def test_the_setting_never_overrules_terms_of_use_in_silence(desk, body, attributes):
    own = terms("Nur mit Genehmigung", attributes)
    ead = findbuch(unit(body=own + body), section("k", own, unit("u2", body), unit("u3", "")), unit("u4", body))
    report = desk.export(ead)
    assert [(one.code, one.unit) for one in report.findings if one.needs_review] == [
        ("licence-contradicted", "u1"),
        ("licence-contradicted", "u2"),
    ]
    assert not to_review(desk.export(ead, settings=SETTINGS + 'reviewed = ["Nur mit *"]'))


def test_the_licence_of_the_description_contradicts_nothing(desk):
    assert not to_review(desk.export(findbuch(unit(body=ONLY_VIEWER), archdesc=licence().replace("dao", "ead"))))


def test_a_licence_among_the_terms_is_the_one_delivered(desk):
    desk.export(findbuch(unit(body=terms("CC BY 4.0") + image()), unit("u2")))
    assert licences(desk) == [SETTING, CC_BY] and desk.mets().all("//dv:license") == [CC_BY]
    assert_valid(desk)
    assert_stable(desk)


def test_a_licence_from_an_own_map_is_not_overruled_in_silence(desk):
    report = desk.export(findbuch(), map=f"""[fields.licence]\nselect = "'{CC_BY}'"\n""")
    assert to_review(report) == ["licence-differs"]


def test_no_remedy_asks_for_what_is_set(desk):
    body = licence("https://a.example.org/terms") + group(link("C:/m.xml", "METS"))
    errors = [found for found in desk.export(findbuch(unit(body=body))).findings if found.severity == "error"]
    assert [found.code for found in errors] == ["ead-link", "licence-not-accepted"]
    errors += [found for found in eadmods.validate(desk.out).findings if found.severity == "error"]
    assert len(errors) == 4 and not [found for found in errors if "[" in found.remedy or "export`" in found.remedy]


def test_a_closed_unit_gets_no_new_address(desk):
    report = desk.export(licensed(unit(body=CLOSED + image("1.jpg"))))
    assert delivered(desk).all("//e:daogrp") == [] and "1 relative link" in only(report, "closed-unlinked").message
    assert report.ok and not to_review(report) and eadmods.validate(desk.out).ok
    assert desk.export(licensed(unit("u2"), id="other")).ok
    assert_valid(desk)


def test_a_closed_unit_keeps_the_archives_web_addresses(desk):
    report = desk.export(licensed(unit(body=CLOSED + group(link("1.jpg"), link("https://a.example.org/2.jpg")))))
    assert delivered(desk).all("//e:daoloc/@xlink:href") == ["https://a.example.org/2.jpg"]
    assert report.ok and to_review(report) == ["closed-with-links"]


def test_a_closed_unit_loses_the_links_of_an_earlier_export(desk):
    ours = group(link(METS, "METS"), link(VIEWER, "externer_viewer"))
    report = desk.export(licensed(unit(body=CLOSED + image() + ours)))
    assert delivered(desk).all("//e:daoloc/@xlink:role") == ["image_full"]
    assert METS in only(report, "closed-unlinked").message
    assert_valid(desk)
    assert_stable(desk)


@pytest.mark.parametrize(
    ("place", "line"), [("<ead ", 2), ("<filedesc", 4), ("<unitdate", 9), ('<c level="file" id="x"', 10), ("</dsc", 11)]
)
@pytest.mark.parametrize("remark", ["<!-- x ist gesperrt -->", "<?notiz x ist gesperrt?>"])
def test_comments_beside_internal_parts_need_a_look(desk, place, line, remark):
    report = desk.export(licensed(unit(), INTERNAL).replace(place, remark + place, 1))
    assert (to_review(report), only(report, "comments-delivered").line) == (["comments-delivered"], line)


def test_comments_that_are_harmless_or_not_delivered_need_none(desk):
    assert not to_review(desk.export(licensed(unit(body="<!-- a -->" + image()))))
    subset = '<!DOCTYPE ead [<!-- GEHEIM --><!ENTITY name "GEHEIM"><?pi GEHEIM?>]>\n<ead '
    report = desk.export(
        licensed(unit(), INTERNAL.replace("<did>", "<!-- GEHEIM --><did>&name;")).replace("<ead ", subset)
    )
    assert "held-back" in codes(report) and not to_review(report)
    assert b"GEHEIM" not in (desk.out / "findbuch/fonds.xml").read_bytes()


@pytest.mark.parametrize("body", [ONLY_VIEWER, image()], ids=["viewer", "image"])
def test_the_heading_of_terms_is_not_among_their_words(desk, body):
    free = "<userestrict><head>Benutzung</head><p>keine</p></userestrict>"
    assert "licence-contradicted" not in codes(desk.export(findbuch(unit(body=free + body), unit("u2"))))
