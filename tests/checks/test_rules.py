"""Each rule is tripped by one small change to a file that passes."""

import json
import re

import pytest
from helpers import SAMPLES, codes, only, run_cli, shared

import eadmods
from eadmods.checks.ddb_rules import DDB_RULES
from eadmods.checks.mets_rules import METS_RULES
from eadmods.checks.mods_rules import MODS_RULES


def without(tag):
    return rf"(?s)<{tag}[ >].*?</{tag.split()[0]}>", ""


def twice(tag):
    return without(tag)[0], r"\g<0>\g<0>"


def added(xml):
    return "<mods:mods>", "<mods:mods>" + re.sub("<(/?)", r"<\1mods:", xml)


# For each good file, by code: a pattern and what replaces it throughout.
TRIPS = {
    "dfg": {
        "mets-encoding": ('"UTF-8"', '"ISO-8859-1"'),
        "mets-id": ('"RIGHTS"', '"1 R"'),
        "mets-id-repeated": ('"RIGHTS"', '"AMD"'),
        "mets-logical-missing": ('"LOGICAL"', '"x"'),
        "mets-mods-missing": (' DMDID="DMD_0"', ""),
        "mets-div": (' TYPE="file"', ""),
        "mets-div-type": ('TYPE="file"', 'TYPE="Akte"'),
        "mets-section-reference": ('ADMID="AMD"', 'ADMID="x"'),
        "mets-admid": (' ADMID="AMD"', ""),
        "mets-rights-missing": without("mets:digiprovMD"),
        "mets-owner": without("dv:owner"),
        "mets-owner-details": without("dv:ownerLogo"),
        "mets-contact": ("mailto:", ""),
        "mets-reference-missing": without("dv:reference"),
        "mets-licence-missing": (f"{without('dv:license')[0]}|use and reproduction", ""),
        "mets-licence": ("<dv:license>.*<", "<dv:license>frei<"),
        "mets-licences-differ": ("mark/1.0/<", "zero/1.0/<"),
        "mets-address": ("001.jpg", "0 (1).jpg"),
        "mets-default-missing": ('"DEFAULT"', '"THUMBS"'),
        "mets-file-group": ('"DEFAULT"', '"MAX"'),
        "mets-file-group-repeated": twice("mets:fileGrp"),
        "mets-mime-missing": (' MIMETYPE="image/jpeg"', ""),
        "mets-mime": ("image/jpeg", "text/html"),
        "mets-tiff": ("image/jpeg", "image/tiff"),
        "mets-file-location": ('"URL"', '"OTHER"'),
        "mets-file-unused": ('FILEID="DEFAULT_2"', 'FILEID="DEFAULT_1"'),
        "mets-file-reference": ('FILEID="DEFAULT_2"', 'FILEID="x"'),
        "mets-pages-missing": ("physSequence", "x"),
        "mets-page": ('ORDER="1"', 'ORDER="0"'),
        "mets-page-order": ('ORDER="2"', 'ORDER="1"'),
        "mets-link-incomplete": (' xlink:to="PHYS_2"', ""),
        "mets-link-from": ('from="LOG_0"', 'from="x"'),
        "mets-link-to": ('to="PHYS_2"', 'to="x"'),
        "mets-link-missing": without("mets:structLink"),
        "mets-link-order": ('to="PHYS_2"', 'to="PHYS_1"'),
        "mods-empty": added("<abstract> </abstract>"),
        "mods-element": added("<title>x</title>"),
        "mods-repeated": twice("mods:shelfLocator"),
        "mods-once-per-file": (twice("mets:dmdSec")[0], lambda m: m[0] + m[0].replace("DMD_0", "DMD_9")),
        "mods-uri": ("http://id.loc", "id.loc"),
        "mods-title-missing": (
            '<mods:titleInfo>|"host"',
            lambda m: '"series"' if "host" in m[0] else '<mods:titleInfo type="uniform">',
        ),
        "mods-title-info": twice("mods:titleInfo"),
        "mods-title-type": ("<mods:titleInfo>", '<mods:titleInfo type="x">'),
        "mods-name-type": (' type="corporate"', ""),
        "mods-name-part": ('"corporate"', '"personal"'),
        "mods-name-role": without("mods:role"),
        "mods-origin-missing": without("mods:originInfo"),
        "mods-event-type": ('"digitization"', '"production"'),
        "mods-place": ('placeTerm type="text"', "placeTerm"),
        "mods-date-encoding": (' encoding="iso8601"', ""),
        "mods-date-format": (">1871-03<", ">3.1871<"),
        "mods-date-attribute": ('"end"', '"Ende"'),
        "mods-date-repeated": (' point="end"', ""),
        "mods-language": ("iso639-2b", "rfc3066"),
        "mods-language-code": (">ger<", ">deu<"),
        "mods-script": without("mods:scriptTerm"),
        "mods-digital-origin": ("reformatted digital", "Scan"),
        "mods-type-missing": (' type="purl"', ""),
        "mods-note-type": added('<note type="Notiz">x</note>'),
        "mods-classification": added("<classification>1</classification>"),
        "mods-subject-gnd": ("<mods:subject>", '<mods:subject authority="gnd">'),
        "mods-related-type": ('"original"', '"x"'),
        "mods-related-name": added('<relatedItem type="series"><genre>x</genre></relatedItem>'),
        "mods-host-order": ('"Serie">', '"Serie"><mods:titleInfo><mods:title>x</mods:title></mods:titleInfo>'),
        "mods-part-missing": without('mods:part order="1"'),
        "mods-part-order": ('order="1"', 'order="1.5"'),
        "mods-part-detail": ('type="class"', 'type="series"'),
        "mods-part-type": ('"volume"', '"file"'),
        "mods-host-detail-type": ('type="class"', 'type="x"'),
        "mods-location-missing": without("mods:location"),
        "mods-location": without("mods:physicalLocation"),
        "mods-original-missing": ('"original"', '"preceding"'),
        "mods-record-id": without("mods:recordIdentifier"),
        "mods-record-source": (' source="DE-Lif9"', ""),
    },
    "volume": {
        "mets-dmd-unused": (' DMDID="DMD_1"', ""),
        "ddb-section": ("</mets:metsHdr>", '</mets:metsHdr><mets:dmdSec ID="DC"/>'),
        "ddb-section.shared": ('DMDID="DMD_1"', 'DMDID="DMD_0"'),
        "ddb-licences-differ.second": twice("dv:license"),
        "ddb-reference": ("<dv:reference>https", "<dv:reference>urn"),
        "ddb-type": ('"multivolume_work"', '"year"'),
        "ddb-pointer.address": ("(<mets:mptr.*https://)[^/]*", r"\g<1>192.0.2.1"),
        "mets-address.pointer": ("(<mets:mptr.*) xlink:href", r"\1 xlink:title"),
        "ddb-page": ('TYPE="page"', 'TYPE="track"'),
        "ddb-page.urn": ('ORDER="1"', 'ORDER="1" CONTENTIDS="urn:nbn:de:0-1"'),
        "ddb-licence-missing": (f"{without('dv:license')[0]}|use and reproduction", ""),
        "ddb-licence": ("mark/1.0/", "mark/1.0"),
        "ddb-volume-type": ('"folder"', '"file"'),
        "ddb-pointer": ("<mets:mptr.*>", r"\g<0>\g<0>"),
        "ddb-name-uri": ('"corporate"', '"corporate" valueURI="https://viaf.example.org/1"'),
        "ddb-extent": ("1 Heft", "1 Online-Ressource"),
        "mods-url-access": (' access="object in context"', ""),
        "ddb-record-id": (">lif-a1-17<", ">lif a1<"),
        "ddb-host": ('"original"', '"host"'),
        "ddb-host-pointer": ('"host"', '"series"'),
    },
    "single": {"ddb-single-type": ('"folder"', '"file"'), "ddb-anchor.place": ('"folder"', '"multivolume_work"')},
    "anchor": {"ddb-anchor": ("multivolume_work", "folder")},
    "issue": {
        "newspaper-structure": ('"month"', '"section"'),
        "newspaper-structure.siblings": ('<mets:div ID="LOG_0"', r'<mets:div ID="x" TYPE="issue"/>\g<0>'),
        "ddb-type.newspaper": ('"month"', '"inventory"'),
        "newspaper-order-label": ('"1913-11"', '"November"'),
        "newspaper-files": ("text/xml", "text/plain"),
        "newspaper-resource-type": (">text<", ">still image<"),
        "newspaper-origin": ('"digitization"', '"production"'),
        "newspaper-date": (">1913-11-29<", ">1913-11<"),
        "newspaper-language": without("mods:language"),
        "newspaper-host": ('"zdb"', '"issn"'),
        "newspaper-zdb-id": ("0000001-1", "ZDB 1"),
        "newspaper-identifier": ('"purl"', '"local"'),
        "newspaper-location": ("Location>DE-Lif9", "Location>Stadtarchiv"),
        "newspaper-part": ("19131129", "19131130"),
    },
}
GOOD_FILES = {
    "dfg": ("dfg", "mets/lif-a1/lif-a1-17.xml"),
    "volume": ("ddb", "mets/lif-a1/lif-a1-17.xml"),
    "single": ("ddb", "mets/lif-a1/lif-a1-42.xml"),
    "anchor": ("ddb", "mets/lif-a1/lif-a1-s1.xml"),
    "issue": ("ddb-newspaper", "mets/lif-z1/lif-z1-1913-11-29.xml"),
}


@pytest.fixture(scope="module")
def output(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    for profile in ("dfg", "ddb", "ddb-newspaper"):
        eadmods.export(SAMPLES, folder / profile, config=SAMPLES / "eadmods.toml", profile=profile)
    return folder


@pytest.mark.parametrize(("base", "code"), [(base, code) for base, trips in TRIPS.items() for code in trips])
def test_the_rule_is_tripped(desk, output, base, code):
    profile, path = GOOD_FILES[base]
    good = output / profile / path
    assert set(codes(eadmods.validate(good, profile=profile))) <= {"not-applied"}
    bad = desk.write("bad.xml", re.sub(*TRIPS[base][code], good.read_text("utf-8")))
    found = next(
        found for found in eadmods.validate(bad, profile=profile).findings if found.code == code.partition(".")[0]
    )
    assert found.file == str(bad) and found.remedy and found.line


def test_every_rule_has_a_trip():
    """Those of the MODS profile have theirs in tests/mods/."""
    tripped = {code for trips in TRIPS.values() for code in trips}
    assert {rule.code for rule in METS_RULES + DDB_RULES + MODS_RULES} <= tripped


def test_the_shapes_pass():
    assert eadmods.validate(shared("shapes")).findings == []
    assert eadmods.validate(shared("shapes").glob("ddb-*.xml"), profile="ddb").findings == []
    report = eadmods.validate(shared("shapes"), official=True)
    assert report.ok and only(report, "not-applied").file.endswith("dfg.xml")


def test_our_output_for_the_real_files_passes(tmp_path):
    eadmods.convert(shared("real"), tmp_path, config=shared("eadmods.toml"))
    assert set(codes(eadmods.validate(tmp_path))) == {"mods-origin-missing"}


def test_the_official_checks_can_fail(desk, output):
    text = (output / "ddb/mets/lif-a1/lif-a1-42.xml").read_text("utf-8")
    bad = desk.write("bad.xml", text.replace(' source="DE-Lif9"', "").replace("<mods:genre>", '<mods:genre x="1">'))
    report = eadmods.validate(bad, official=True)
    lines = bad.read_text("utf-8").splitlines()
    assert "mods:genre" in lines[only(report, "schema").line - 1]
    assert "recordIdentifier" in lines[only(report, "schematron-recordInfo_02").line - 1]
    issue = (output / "ddb-newspaper" / GOOD_FILES["issue"][1]).read_text("utf-8").replace('"zdb"', '"x"')
    assert "schematron-relatedItem_11" in codes(eadmods.validate(desk.write("bad.xml", issue), official=True), "error")


def test_a_check_that_cannot_run_is_no_pass(monkeypatch):
    monkeypatch.setattr("eadmods.checks.official.find_spec", lambda name: None)
    with pytest.raises(eadmods.UsageError, match="official"):
        eadmods.validate(SAMPLES, official=True)


def test_exit_status_and_json(desk, output):
    assert run_cli("validate", output / "dfg").returncode == 0
    result = run_cli("validate", "--json", desk.write("a.xml", "<mets"), desk.write("b.xml", "<html/>"))
    assert result.returncode == 1
    assert [found["code"] for found in json.loads(result.stdout)["findings"]] == ["xml-broken", "not-ead"]
    assert run_cli("validate", desk.folder / "nothing").returncode == 2
