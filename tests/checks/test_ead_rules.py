"""Each finding about EAD(DDB) is tripped by one small change to a file that passes."""

import re

import pytest
from helpers import SAMPLES, codes, findbuch, only, shared, unit

import eadmods
from eadmods.findings.messages import catalog


def without(tag):
    return rf"(?s)<{tag}[ >].*?</{tag}>", ""


def twice(tag):
    return without(tag)[0], r"\g<0>\g<0>"


# For each good file, by code: a pattern and what replaces it throughout.
TRIPS = {
    "findbuch": {
        "ead-header": without("profiledesc"),
        "ead-isil": ('code="DE-Lif9"', 'code="Lindenfurt"'),
        "ead-repository": without("repository"),
        "ead-archive-type": ("Kommunale Archive", "Stadt"),
        "ead-top-level": ('<c level="collection"', '<c level="class"'),
        "ead-component": (' id="lif-a1-18"', ""),
        "ead-id-invalid": ('"lif-a1-18"', '"18"'),
        "ead-level": ('"series"', '"subseries"'),
        "ead-title": twice("unittitle"),
        "ead-normal": ('"1838"', '"1838/"'),
        "ead-language": ('"ger"', '"de"'),
        "ead-record-type": ('"Akten"', '"Akte"'),
        "ead-element": ("abstract", "physloc"),
        "ead-link-misplaced": ('level="file"', 'level="class"'),
        "ead-daogrp": without("daodesc"),
        "ead-media-type": (">BILD<", ">Foto<"),
        "ead-link": ('"image_full" xlink:href="https:', '"image_full" xlink:href="'),
        "ead-attribute": ("<odd>", '<odd type="x">'),
        "ead-structure": twice("head"),
        "ead-value": ("<geogname", '<geogname source="a b"'),
        "ead-tolerated": ('level="file"( id="[^"]*">)', r'level="item"\1Text'),
        "ead-odd-internal": ("Schaden", "Interner Vermerk"),
        "duplicate-id": ('"lif-a1-18"', '"lif-a1-17"'),
        "licence-not-accepted": without("userestrict"),
        "isil-missing": (' (id|mainagencycode)="DE-Lif9"', ""),
        "internal-content": ("<odd>", '<odd audience="internal">'),
        "xml-needs-mending": ("ü", "&uuml;"),
        "not-ead-ddb": (' type="Findbuch"', ""),
    },
    "tektonik": {"ead-state": ('"Hessen"', '"Kurhessen"'), "ead-tektonik-archive": without("corpname")},
}
GOOD_FILES = {"findbuch": "findbuch/lif-a1.xml", "tektonik": "tektonik/lif-tektonik.xml"}


@pytest.fixture(scope="module")
def output(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    eadmods.export(SAMPLES, folder, config=SAMPLES / "eadmods.toml")
    return folder


@pytest.mark.parametrize(("base", "code"), [(base, code) for base, trips in TRIPS.items() for code in trips])
def test_the_rule_is_tripped(desk, output, base, code):
    good = output / GOOD_FILES[base]
    assert set(codes(eadmods.validate(good))) <= {"not-applied"}
    bad = desk.write("bad.xml", re.sub(*TRIPS[base][code], good.read_text("utf-8")))
    found = next(found for found in eadmods.validate(bad).findings if found.code == code)
    assert found.file == str(bad) and found.remedy and (found.line or code == "internal-content")


def test_every_rule_has_a_trip():
    rules = {code for code, table in catalog().items() if code.startswith("ead-") and "severity" in table}
    assert rules <= {code for trips in TRIPS.values() for code in trips}


def test_the_ead_schema(desk):
    schema = shared("ead-ddb/EAD_DDB_1.2_Findbuch_XSD1.1.xsd")
    secret = '<unitdate audience="internal" normal="GEHEIM"/>'
    bad = desk.write("bad.xml", findbuch(unit(attrs='colour="red"', did=secret)))
    report = eadmods.validate([bad, SAMPLES / "tektonik.xml"], ead_schema=schema)
    assert (only(report, "schema").line, only(report, "not-checked").file[-12:]) == (9, "tektonik.xml")
    assert "GEHEIM" not in report.to_json()
