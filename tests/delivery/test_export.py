"""Deliveries for Archivportal-D."""

import re
import zipfile

import pytest
from deliveries import METS, VIEWER, assert_stable, delivered, licensed, links, tektonik
from helpers import (
    SAMPLES,
    SETTINGS,
    Xml,
    codes,
    contents,
    ead_errors,
    findbuch,
    group,
    image,
    licence,
    link,
    only,
    section,
    shared,
    unit,
)
from lxml import etree

import eadmods

THEIRS = link("https://a.example.org/m", "METS") + link("https://a.example.org/v", "externer_viewer")


def test_links_go_into_the_first_group(desk):
    report = desk.export(licensed(unit(body=image("1.jpg") + image("2.jpg")), unit("u2", "")))
    assert delivered(desk).all("//e:daogrp[1]/e:daoloc/@xlink:href") == [
        "https://img.example.org/m/1.jpg",
        METS,
        VIEWER,
    ]
    assert len(delivered(desk).all("//e:daoloc")) == 4 and report.ok
    assert_stable(desk)
    assert "preview-only" not in codes(desk.report)


def test_the_archives_own_links_stay_unless_replaced(desk):
    ead = licensed(unit(body=group(link("1.jpg"), link("2.jpg"), THEIRS) + group(THEIRS)))
    desk.export(ead)
    assert links(desk, "METS") == ["https://a.example.org/m", METS, "https://a.example.org/m"]
    assert VIEWER not in links(desk, "externer_viewer")
    desk.export(ead, replace_links=True)
    assert (links(desk, "METS"), links(desk, "externer_viewer")) == ([METS], [VIEWER])
    assert len(delivered(desk).all("//e:daogrp")) == 1


def test_without_mets_base_it_refuses(desk):
    with pytest.raises(eadmods.UsageError, match="mets_base"):
        desk.export(findbuch(), settings=None)
    assert not desk.out.exists()


@pytest.mark.parametrize("after", ["", "<otherfindaid><extref/></otherfindaid>"])
def test_everything_else_survives(desk, after):
    units = [
        section(f"k{n}", f"<!-- vor {n} -->", unit(f"u{n}", "<?pi x?>", title="a &amp; <emph>b</emph>"))
        for n in range(400)
    ]
    ead = licensed(*units, "<!-- Ende -->", after=after).replace("<ead ", "<!-- Kopf -->\n<ead ") + "<!-- Fuß -->\n"
    desk.export(ead)
    assert (desk.out / "findbuch/fonds.xml").read_text("utf-8") == ead.replace('" >', '">')


def test_internal_parts_are_left_out(desk):
    hidden = '<odd audience="internal"><p>GEHEIM</p></odd>'
    closed = section("GEHEIM", "<!-- GEHEIM -->", unit("GEHEIM2"), attrs='audience="internal"')
    desk.export(
        licensed(closed, unit("k", hidden + closed + closed + unit(body=hidden + image()) + closed, level="class"))
    )
    assert not any(b"GEHEIM" in content for content in contents(desk.out).values())
    assert delivered(desk).all("//e:c/@id") == ["fonds", "k", "u1"] and desk.report.ok
    assert_stable(desk)


def test_internal_parts_leave_no_invalid_shells(desk):
    body = """<odd><head>x</head><p *>x</p></odd><index><indexentry><persname *>x</persname></indexentry></index>"""
    body += group(link("1.jpg").replace("/>", " */>"))
    desk.export(licensed(unit(body=body.replace("*", 'audience="internal"') + image())))
    assert ead_errors(desk.out / "findbuch/fonds.xml") == []
    assert_stable(desk)


def test_a_derived_id_survives_the_repair_of_its_link(desk):
    desk.export(licensed(unit("", image("Bild 1.jpg"), shelfmark="")))
    assert_stable(desk)


def test_remarks_that_look_internal_warn_and_can_be_dropped(desk):
    remarks = "".join(f"<odd><head>{head}</head><p>x</p></odd>" for head in ("Interne Notiz", "Internationales"))
    ead = licensed(unit("f", remarks + unit(body=remarks + image())))
    assert codes(desk.export(ead), "warning") == ["ead-odd-internal"] * 2
    report = desk.export(ead, settings=SETTINGS + '[export]\ndrop_odd = ["interne *"]')
    assert delivered(desk).all("//e:odd/e:head") == ["Internationales"] * 2
    assert (codes(report, "warning"), codes(report).count("odd-dropped")) == ([], 2)


@pytest.mark.parametrize(
    ("heading", "listed"), [("Notiz [alt]", "Notiz [alt]"), ("Notiz :", "notiz"), ("Wer?", "Wer?")]
)
def test_only_the_star_is_special_in_a_heading_to_drop(desk, heading, listed):
    remarks = "".join(f"<odd><head>{head}</head><p>x</p></odd>" for head in (heading, "Notiz a", "Wert"))
    desk.export(licensed(unit(body=remarks + image())), settings=SETTINGS + f'[export]\ndrop_odd = ["{listed}"]')
    assert delivered(desk).all("//e:odd/e:head") == ["Notiz a", "Wert"]


@pytest.mark.parametrize(("start", "code"), [('<c level="file"', "internal-content"), ("<ead", "finding-aid-internal")])
def test_what_was_marked_internal_in_an_earlier_delivery_blocks_this_one(desk, start, code):
    desk.export(desk.write("a.xml", findbuch(unit("a1"), id="a")))
    earlier = desk.out / "findbuch/a.xml"
    earlier.write_text(earlier.read_text("utf-8").replace(start, f'{start} audience="internal"', 1), "utf-8")
    assert codes(desk.export(findbuch()), "error") == [code]


def test_safe_repairs_are_made_and_listed(desk):
    dates = '<unitdate normal="/">1830-1840</unitdate><unitdate normal="0500-01-01/">vor 1850</unitdate>'
    bare_group = "<daogrp>" + link(r"a\1.jpg") + "</daogrp>"
    report = desk.export(findbuch(unit(body=bare_group, did=dates, date="")))
    assert delivered(desk).all("//e:unitdate/@normal") == ["1830/1840"]
    assert links(desk, "image_full") == ["https://img.example.org/m/a/1.jpg"]
    assert {"repaired-daodesc", "repaired-normal", "repaired-link", "filled-in"} < set(codes(report, "info"))
    assert report.ok and ead_errors(desk.out / "findbuch/fonds.xml") == []


def test_an_id_is_never_changed(desk):
    found = only(desk.export(licensed(unit("1 a"))), "ead-id-invalid")
    assert delivered(desk).all("//e:c/@id") == ["fonds", "1 a"]
    assert (found.severity, found.line) == ("error", 9) and "permalink" in found.remedy and "id_prefix" in found.remedy


@pytest.mark.parametrize(
    "ead",
    [
        '<!DOCTYPE ead SYSTEM "ead.dtd"><ead><eadheader><eadid>fonds</eadid></eadheader><archdesc><dsc><c01 id="u1">'
        '<did><dao href="1.jpg"/></did></c01></dsc></archdesc></ead>',
        '<ead xmlns="http://ead3.archivists.org/schema/"><control><recordid>fonds</recordid></control><archdesc><dsc>'
        '<c id="u1"><did><dao href="1.jpg"/></did></c></dsc></archdesc></ead>',
        re.sub(r"<(/?)(?=\w)", r"<\1x:", findbuch().replace("Findbuch", "")).replace("xmlns=", "xmlns:x="),
    ],
    ids=["dtd", "ead3", "prefix"],
)
def test_other_dialects_get_their_links_and_a_plain_statement(desk, ead):
    report = desk.export(ead)
    assert delivered(desk).all("//@*[local-name() = 'href']")[1:] == [METS, VIEWER]
    assert "not EAD(DDB)" in only(report, "not-ead-ddb").message
    assert len({etree.QName(element).namespace for element in delivered(desk).tree.iter("*")}) == 1
    assert_stable(desk)


def test_checks_across_the_delivery(desk):
    files = {
        "a.xml": licensed(unit("same"), id="a"),
        "b.xml": findbuch(unit("same", licence("https://a.example.org/terms") + image()), id="b"),
        "t.xml": tektonik("a", "c"),
    }
    report = desk.export([desk.write(name, ead) for name, ead in files.items()])
    assert sorted(codes(report, "error")) == ["duplicate-id", "licence-not-accepted", "not-in-tektonik"]
    assert "a.xml:9" in only(report, "duplicate-id").message
    assert (only(report, "not-in-tektonik").unit, only(report, "findbuch-missing").unit) == ("b", "c")
    assert [path.name for path in (desk.out / "tektonik").iterdir()] == ["tek.xml"]


def test_a_missing_isil_comes_from_the_settings_or_is_an_error(desk):
    ead = licensed().replace(' mainagencycode="DE-Own1"', "")
    assert desk.export(ead).ok and delivered(desk).all("//@mainagencycode") == ["DE-Set1"]
    assert codes(desk.export(ead, settings=SETTINGS.replace("isil", "#")), "error") == ["isil-missing"]


def test_a_tektonik_is_made_but_its_state_is_not_invented(desk):
    report = desk.export([desk.write(f"{id}.xml", licensed(unit(id + "1"), id=id)) for id in "ab"])
    made = desk.out / "tektonik/tektonik-de-own1.xml"
    assert Xml(made).all("//e:c[@level='file']/@id") == ["a", "b"] and "tektonik-made" in codes(report)
    assert ead_errors(made, "Tektonik") == []
    report = desk.export(licensed(), settings=SETTINGS.replace("state", "#"))
    assert not Xml(made).all("//@label")
    assert codes(report, "warning") == ["state-missing"]


def test_a_broken_finding_aid_is_not_delivered(desk):
    report = desk.export([desk.write("a.xml", licensed()[:-20]), desk.write("b.xml", licensed(unit("u2"), id="b"))])
    assert codes(report, "error") == ["xml-broken"]
    assert [path.name for path in (desk.out / "findbuch").iterdir()] == ["b.xml"]


def test_input_in_the_output_folder_is_never_overwritten(desk):
    path = desk.write("out/findbuch/fonds.xml", licensed())
    assert codes(desk.export(path), "error") == ["output-is-input"]
    assert path.read_text() == licensed()


def test_zip(desk):
    desk.export(licensed(), zip=True)
    with zipfile.ZipFile(desk.out / "delivery.zip") as archive:
        packed = {name: archive.read(name) for name in archive.namelist()}
    assert packed == {name: content for name, content in contents(desk.out, "*.xml").items() if "mets/" not in name}
    assert eadmods.validate(desk.out).ok
    assert only(desk.export(licensed()), "delivery-leftover").file.endswith("delivery.zip")
    assert codes(desk.convert(licensed(unit("other")), prune=True)) == ["pruned"] * 3


def test_a_note_that_looks_internal_warns_and_can_be_dropped(desk):
    ead = licensed(unit(did='<note type="internal"><p>x</p></note>'))
    assert codes(desk.export(ead), "warning") == ["ead-odd-internal"]
    desk.export(ead, settings=SETTINGS + '[export]\ndrop_odd = ["internal"]')
    assert not delivered(desk).all("//e:note")


@pytest.mark.parametrize("name", ["real/labw-staatstheater.xml", "real/bayhsta-metten.xml", "samples"])
def test_exports_are_valid_and_every_link_leads_to_a_file(name, tmp_path):
    given, config = (SAMPLES, SAMPLES / "eadmods.toml") if name == "samples" else (shared(name), shared("eadmods.toml"))
    out, base = tmp_path / "out", "https://ours.example.org/"
    report = eadmods.export(given, out, config=config, mets_base=base)
    assert report.ok
    written = list(out.glob("*/*.xml"))
    assert {path.parent.name for path in written} == {"findbuch", "tektonik"}
    assert [error for path in written for error in ead_errors(path, path.parent.name.title())] == []
    ours = [href for path in written for href in Xml(path).all("//@xlink:href") if href.startswith(base)]
    # That archive has only previews beside METS files of its own.
    assert sorted(href.removeprefix(base) for href in ours) == (
        [] if "bayhsta" in name else sorted(contents(out / "mets"))
    )
    eadmods.export(written, tmp_path / "again", config=config, mets_base=base)
    assert contents(tmp_path / "again", "*.xml") == contents(out, "*.xml")
    assert eadmods.validate(out).ok


def test_a_line_break_parts_the_words_in_the_made_tektonik(desk):
    ead = licensed().replace("<unittitle>Bestand", "<unittitle>Rat<lb/>der Stadt").replace("v Nord", "v<lb/>Nord")
    desk.export(ead.replace("<unitid>A<", "<unitid>A<lb/>1<"))
    made = delivered(desk, "tektonik/tektonik-de-own1")
    assert made.all("//e:corpname | //e:c/e:c/e:did/*") == ["Stadtarchiv Nord", "A 1", "Rat der Stadt"]


@pytest.mark.parametrize(
    ("head", "listed"),
    [
        ("Interne<lb/>Notiz", "Interne Notiz"),
        ("Notiz<lb/>intern", "Notiz intern"),
        ("<emph>Interne</emph> Notiz", "Interne Notiz"),
        ("Interne Bearbeiter<lb/>notiz", "Interne Bearbeiternotiz"),
    ],
)
def test_a_heading_with_markup_warns_and_can_be_dropped(desk, head, listed):
    ead = licensed(unit(body=f"<odd><head>{head}</head><p>x</p></odd>{image()}"))
    assert "ead-odd-internal" in codes(desk.export(ead))
    desk.export(ead, settings=SETTINGS + f'[export]\ndrop_odd = ["{listed}"]')
    assert not delivered(desk).all("//e:odd")
