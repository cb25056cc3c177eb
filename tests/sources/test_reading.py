"""Dialects, encodings, broken files and limits."""

import re
import unicodedata
import zipfile
from xml.sax.saxutils import escape, quoteattr

import pytest
from helpers import SETTINGS, Xml, codes, contents, findbuch, image, licence, mets_files, only, section, unit
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from eadmods import UsageError
from eadmods.sources.decoding import Decoder
from eadmods.sources.ead.glance import has_late_description
from eadmods.sources.files import CHUNK, Source

CLEAN = findbuch(section("k", unit(title="„Gruß“ aus München – 5 €")))
NAMESPACE = ' xmlns="urn:isbn:1-931666-22-9"'
XLINK = ' xmlns:xlink="http://www.w3.org/1999/xlink"'


def declared(encoding):
    return CLEAN.replace("UTF-8", encoding)


def with_doctype(doctype, ead=CLEAN):
    return ead.replace("?>", "?>" + doctype, 1)


def in_oai(*eads):
    records = "".join(f"<record><header/><metadata>{ead.partition('?>')[2]}</metadata></record>" for ead in eads)
    return f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>{records}</ListRecords></OAI-PMH>'


SAME_AS_CLEAN = {
    "bom": (CLEAN.encode("utf-8-sig"), []),
    "utf-16": (declared("UTF-16").encode("utf-16"), []),
    "utf-16 declared as utf-8": (CLEAN.encode("utf-16"), []),
    "utf-16 without a mark": (declared("UTF-16").encode("utf-16-be"), []),
    "utf-8 declared as utf-16": (declared("UTF-16"), []),
    "utf-8 declared as latin-1": (declared("ISO-8859-1"), []),
    "windows": (declared("windows-1252").encode("cp1252"), []),
    "windows declared as utf-8": (CLEAN.encode("cp1252"), ["encoding-mended"]),
    "windows declared as latin-1": (declared("ISO-8859-1").encode("cp1252"), ["encoding-mended"]),
    "one windows byte": (CLEAN.encode().replace("ü".encode(), b"\xfc"), ["encoding-mended"]),
    "blank lines": ("\r\n \r\n" + CLEAN.replace("\n", "\r\n"), []),
    "html entities": (CLEAN.replace("ü", "&uuml;").replace("5 €", "5&nbsp;&euro;"), []),
    "decomposed": (unicodedata.normalize("NFD", CLEAN), []),
    "decomposed reference": (CLEAN.replace("ü", "u&#776;"), []),
    "controls": (CLEAN.replace("aus ", "a\x01u&#x1F;s\x0b") + "\x1a", ["characters-removed"]),
    "no namespace": (CLEAN.replace(NAMESPACE, ""), []),
    "prefix": (re.sub(r"<(/?)(?=\w)", r"<\1ead:", CLEAN).replace("xmlns=", "xmlns:ead="), []),
    "single quotes": (CLEAN.replace('"', "'"), []),
    "without xlink": (CLEAN.replace(XLINK, "").replace("xlink:", ""), []),
    "undeclared xlink": (CLEAN.replace(XLINK, ""), []),
    "doctype": (with_doctype('<!DOCTYPE ead SYSTEM "ead.dtd">'), []),
    "own entity": (with_doctype('<!DOCTYPE ead [<!ENTITY mu "München">]>', CLEAN.replace("München", "&mu;")), []),
    "numbered": (re.sub(r"<(/?)c\b", r"<\1c07", CLEAN), []),
    "missing levels": (re.sub(' level="(class|file)"', "", CLEAN), []),
    "group in did": (re.sub("</did>(<daogrp>.*</daogrp>)", r"\1</did>", CLEAN), []),
    "dao": (re.sub("<daogrp>.*<daoloc(.*/>)</daogrp>", r"<dao\1", CLEAN), []),
    "comments": (CLEAN.replace("Mün", "M<!-- x --><?y z?>ün").replace("</c>", "</c><!-- <odd> -->"), []),
    "oai": (in_oai(CLEAN), []),
    "any wrapper": (f"<liste xmlns='urn:x'><kopf><c/></kopf><teil>{CLEAN.partition('?>')[2]}</teil></liste>", []),
    "parameter entity": (with_doctype('<!DOCTYPE ead [<!ENTITY % z PUBLIC "z" "z.ent">\n%z; <!ENTITY % y "">]>'), []),
}


@pytest.mark.parametrize("name", SAME_AS_CLEAN)
def test_variants_give_the_same_bytes(desk, name):
    variant, expected = SAME_AS_CLEAN[name]
    desk.convert(CLEAN)
    report = desk.convert(variant)
    assert (report.counts["unchanged"], codes(report)) == (1, expected)


@pytest.mark.parametrize(("opening", "closing"), [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?note ", "?>")])
def test_entities_stay_as_typed_where_they_are_plain_text(desk, opening, closing):
    start = f"<a>{opening}&uuml;&#8;"
    # The closing mark moves across the border between two chunks.
    for shift in range(-4, 8):
        literal = start.ljust(CHUNK - shift, "x") + closing
        path = desk.write("a.xml", f"{literal}&uuml;</a>")
        decoded = b"".join(Decoder(Source(path, path.stat().st_size)).chunks())
        assert decoded.decode() == f"{literal}ü</a>"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_settings_and_maps_from_notepad(desk, encoding):
    map = "[fields]\r\ninstitution = '()'\r\ntitle = \"'Größe'\"\r\n".encode(encoding)
    mets = desk.one(CLEAN, settings=SETTINGS.replace("\n", "\r\n").encode(encoding), map=map)
    assert mets.all("//dv:owner | //@LABEL") == ["Kreisarchiv Süd", "Größe"]


def test_settings_with_a_stray_byte_and_a_no_break_space(desk):
    settings = '[archive]\nname\xa0= "Süd-Öst Café"'.encode().replace("é".encode(), b"\xe9")
    assert desk.one(CLEAN, settings=settings, map="fields.institution = '()'").all("//dv:owner") == ["Süd-Öst Café"]


def test_references_and_accents_survive_chunk_borders(desk):
    title = "u\u0308&auml; " * 40_000
    assert desk.one(findbuch(unit(title=title))).all("//@LABEL") == [("üä " * 40_000).strip()]


@pytest.mark.parametrize(("typed", "read"), [("u\u0308", "ü"), ("€", "€"), ("-", "-"), ("\u0323", "\u0323")])
def test_no_letter_is_split_where_a_text_has_no_spaces(desk, typed, read):
    path = desk.write("a.xml", f"<a>0{typed * 100_000}</a>")
    chunks = [chunk.decode() for chunk in Decoder(Source(path, 1)).chunks()]
    assert "".join(chunks) == f"<a>0{read * 100_000}</a>" and max(map(len, chunks)) < 2 * CHUNK


def test_a_file_that_breaks_off_within_a_letter(desk):
    assert codes(desk.convert(findbuch(unit(title="ü")).encode().partition(b"\xbc")[0])) == ["xml-broken"]


def test_ead3(desk):
    desk.convert("""<ead xmlns="http://ead3.archivists.org/schema/"><control><recordid>fonds</recordid>
    <maintenanceagency><agencycode>US-x1</agencycode></maintenanceagency></control>
    <archdesc level="collection"><did><unittitle>Papers</unittitle>
    <repository><corpname><part>Library</part></corpname></repository></did><dsc>
    <c id="u1"><did><unittitle>Letter</unittitle><unitid localtype="call number">MS 1</unitid>
    <unitdatestructured><daterange><fromdate standarddate="1901">1901</fromdate>
    <todate standarddate="1902"/></daterange></unitdatestructured>
    <daoset><dao href="1.jpg" linktitle="front"/><dao href="2.jpg" linktitle="back"/></daoset></did>
    <controlaccess><persname><part>Doe</part><part>Jo</part></persname></controlaccess></c></dsc></archdesc></ead>""")
    mets = desk.mets()
    assert (mets.context, mets.labels) == (["Papers"], ["front", "back"])
    assert mets.mods("mods:location/*[position() < 3]") + mets.mods("mods:originInfo/*") == [
        "Library",
        "MS 1",
        "1901",
        "1902",
    ]
    assert mets.mods("mods:subject//mods:namePart") + mets.mods("mods:recordInfo//@source") == ["Doe", "Jo", "US-x1"]


def test_apeead(desk):
    did = """<unitid type="former call number">alt</unitid><unitid type="call number">neu</unitid>
    <dao xlink:href="1.jpg" xlink:role="IMAGE"/><dao xlink:href="t1.jpg" xlink:title="thumbnail"/>
    <dao xlink:href="2.jpg" xlink:role="IMAGE"/><dao xlink:href="t2.jpg" xlink:title="thumbnail"/>"""
    mets = desk.one(
        findbuch(unit(body="<controlaccess><geogname>Ort</geogname></controlaccess>", did=did, shelfmark=""))
    )
    assert [url[-6:] for url in mets.urls() + mets.urls("THUMBS")] == ["/1.jpg", "/2.jpg", "t1.jpg", "t2.jpg"]
    assert mets.mods("mods:location/mods:shelfLocator") + mets.all("//mods:geographic") == ["neu", "Ort"]


def test_description_after_the_components_still_counts(desk):
    desk.convert(findbuch(unit("f", unit() + image("late.jpg")), after=licence()))
    assert desk.mets().all("//dv:license") == ["https://creativecommons.org/licenses/by/4.0/"]
    assert desk.mets("f").urls() == ["https://img.example.org/m/late.jpg"]


@pytest.mark.parametrize("shift", range(8))
def test_an_orderly_file_streams_wherever_its_chunks_end(desk, shift):
    ead = findbuch(unit("a", did="<note>|</note>"), unit("b"))
    path = desk.write("in.xml", ead.replace("|", "x" * (CHUNK - ead.index("</c>") - shift)))
    assert not has_late_description(Decoder(Source(path, 1)))


def test_an_oai_response_with_many_records(desk):
    refused = findbuch(id="b").replace("<ead ", '<ead audience="internal" ')
    report = desk.convert(in_oai(findbuch(id="a"), refused, findbuch(unit("u2"), id="c")))
    assert (desk.names, codes(report)) == (["u1", "u2"], ["finding-aid-internal"])


def test_folders_and_zips(desk):
    desk.write("in/deep/A.XML", findbuch(unit("a"), id="one"))
    desk.write("in/._A.xml", b"\0\5")
    desk.write("in/mets.xml", "<mets/>")
    with zipfile.ZipFile(desk.folder / "in" / "b.ZIP", "w") as archive:
        archive.writestr("x/b.Xml", findbuch(unit("b"), id="two"))
        archive.writestr("__MACOSX/x/b.xml", "junk")
    report = desk.convert(desk.folder)
    assert (desk.names, codes(report)) == (["a", "b"], ["file-skipped"])
    assert codes(desk.convert(desk.folder)) == ["file-skipped"], "the output folder is not input"


def test_a_missing_input_is_a_wrong_call(desk):
    with pytest.raises(UsageError, match="no such file"):
        desk.convert(desk.folder / "nothing.xml")


def test_a_tektonik_is_not_converted(desk):
    report = desk.convert(findbuch().replace("Findbuch", "Tektonik"))
    assert (desk.names, codes(report)) == ([], ["tektonik"])


@pytest.mark.parametrize(
    ("content", "code", "line", "words"),
    [
        (CLEAN.replace("aus", "& aus"), "xml-broken", 10, "&amp;"),
        ("\n\n" + CLEAN.replace("aus", "<b>"), "xml-broken", 12, "<b> from line 12 is closed by"),
        (CLEAN.replace("aus", "&nonsense;"), "xml-broken", 10, "nonsense"),
        ("", "xml-broken", 1, "empty"),
        ("Signatur;Titel", "xml-broken", 1, "does not start"),
        ('<mets xmlns="http://www.loc.gov/METS/"/>', "not-ead", 1, "a METS file"),
        (in_oai(), "not-ead", 1, "no EAD"),
    ],
)
def test_a_bad_file_gets_its_place_and_cause_and_the_batch_goes_on(desk, content, code, line, words):
    report = desk.convert([desk.write("bad.xml", content), desk.write("good.xml", findbuch(unit("ok"), id="good"))])
    found = only(report, code)
    assert (found.severity, found.file[-7:], found.line, desk.names) == ("error", "bad.xml", line, ["ok"])
    assert words in found.message


@pytest.mark.parametrize("lang", ["de", "en"])
@pytest.mark.parametrize(
    ("name", "content", "code"),
    [
        ("liste.csv", "Signatur;Titel\n1;Mühle".encode("cp1252"), "xml-broken"),
        ("LISTE.TSV", "Signatur\tTitel".encode("utf-16"), "xml-broken"),
        ("liste.xls", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504), "xml-broken"),
        ("liste.xlsx", b"PK\x03\x04", "not-ead"),
        ("liste.ods", b"PK\x03\x04", "not-ead"),
    ],
)
def test_a_table_leads_to_import(desk, name, content, code, lang):
    [found] = desk.convert(desk.write(name, content), lang=lang).findings
    assert found.code == code and "eadmods import" in found.remedy


def test_a_finding_aid_with_the_name_of_a_table_is_read(desk):
    assert desk.convert(desk.write("liste.csv", "\n" + findbuch())).ok and desk.names == ["u1"]


def test_a_unit_that_is_cut_off_gets_no_file(desk):
    ead = findbuch(unit("whole"), unit("cut", image("1.jpg") + image("2.jpg")))
    report = desk.convert(ead[: ead.rindex("<daogrp")])
    assert (desk.names, codes(report)) == (["whole"], ["xml-broken"])


def test_an_unknown_entity_leaves_no_gap_in_a_file(desk):
    report = desk.convert(with_doctype('<!DOCTYPE ead SYSTEM "ead.dtd">', findbuch(unit(title="a &what; b"))))
    assert (desk.names, codes(report)) == ([], ["xml-broken"])


def test_lines_are_right_in_a_long_file(desk):
    ead = findbuch("\n" * 70_000 + unit(date="").replace("><did", ">\n  <did"))
    assert only(desk.convert(ead), "date-missing").line == 70_009


def test_a_damaged_zip(desk):
    assert codes(desk.convert(desk.write("a.zip", b"PK nonsense"))) == ["unreadable"]


def test_nothing_outside_the_file_is_loaded(desk):
    secret = desk.write("secret.txt", "GEHEIM").as_uri()
    dtd = desk.write("x.dtd", '<!ENTITY x "GEHEIM">').as_uri()
    ead = findbuch(unit(title="&x;"))
    report = desk.convert(with_doctype(f'<!DOCTYPE ead [<!ENTITY x SYSTEM "{secret}">]>', ead))
    assert codes(report) == ["xml-external-entity"]
    for doctype in (f'<!DOCTYPE ead SYSTEM "{dtd}">', f'<!DOCTYPE ead [<!ENTITY % d SYSTEM "{dtd}"> %d;]>'):
        assert not desk.convert(with_doctype(doctype, ead)).ok
        assert not any(b"GEHEIM" in content for content in contents(desk.out).values())


LAUGHS = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 11))


@pytest.mark.parametrize(
    "make",
    [
        lambda: with_doctype(f"<!DOCTYPE ead [{LAUGHS}]>", findbuch(unit(title="&e10;"))),
        lambda: findbuch("<c>" * 300 + "</c>" * 300),
        lambda: findbuch(unit(title="x" * 11_000_000)),
        lambda: findbuch(unit(body=image("x" * 11_000_000))),
        lambda: findbuch(unit(did="<!--" + "<a> " * 9_000_000)),
    ],
    ids=["entities", "nesting", "text", "attribute", "endless comment"],
)
def test_limits(desk, make):
    assert codes(desk.convert(make())) == ["limit-exceeded"]


def test_deep_nesting_below_the_limit_converts(desk):
    assert len(desk.one(findbuch("<c>" * 200 + unit() + "</c>" * 200)).all("//@displayLabel")) == 201


def test_a_zip_bomb_is_refused(desk):
    with zipfile.ZipFile(desk.folder / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.xml", " " * 40_000_000)
    assert codes(desk.convert(desk.folder / "a.zip")) == ["limit-exceeded"]


TEXT = st.text(st.characters(exclude_categories=["Cs"]) | st.sampled_from('<>&" ¬\x98'), max_size=12)


@st.composite
def components(draw, depth=0):
    def element(tag, *names):
        attributes = "".join(f" {name}={quoteattr(draw(TEXT))}" for name in names if draw(st.booleans()))
        return f"<{tag}{attributes}>{escape(draw(TEXT))}</{tag}>" if draw(st.booleans()) else ""

    did = element("unitid", "type") + element("unittitle") + element("unitdate", "normal") + element("abstract", "type")
    did += f"<origination>{element('persname', 'role', 'authfilenumber')}</origination>"
    did += f"<langmaterial>{element('language', 'langcode', 'scriptcode')}</langmaterial>"
    href = quoteattr(draw(TEXT) + draw(st.sampled_from([".jpg", ".pdf", ".mp3", ""])))
    children = "".join(draw(st.lists(components(depth + 1), max_size=2))) if depth < 2 else ""
    level = draw(st.sampled_from(["class", "series", "file", "item", "odd"]))
    return f'<c level="{level}" id={quoteattr(draw(TEXT))}><did>{did}</did><dao xlink:href={href}/>{children}</c>'


@settings(max_examples=40, suppress_health_check=list(HealthCheck))
@given(component=components(), nest=st.booleans())
def test_any_finding_aid_gives_schema_valid_mets(desk, tmp_path_factory, component, nest):
    desk.out = tmp_path_factory.mktemp("out")
    report = desk.convert(findbuch(unit(), component), nest=nest)
    assert len(mets_files(desk.out)) == report.counts["files"] > 0
    assert not any(Xml(path).all("//mods:*[not(*) and not(normalize-space())]") for path in mets_files(desk.out))
