"""The awkward finding aids in ../shared/cases/ead that no other test has in its own words."""

import pytest
from helpers import Xml, mets_files, only, shared

import eadmods


def convert(desk, case):
    desk.report = eadmods.convert(shared(f"cases/ead/{case}.xml"), desk.out, config=shared("eadmods.toml"))
    return [Xml(path) for path in mets_files(desk.out)]


@pytest.mark.parametrize(
    ("case", "xpath", "expected"),
    [
        (
            "backlink-inside-p",
            "//dv:reference | //mods:url | //*[@type='purl']",
            ["https://recherche.example.org/direkt/77"] * 3,
        ),
        ("body-as-person", "//mods:name/@type", ["corporate"]),
        ("doctype-parameter-entity", "//@LABEL", ["Brunnenbau u1"]),
        ("wrapped-ead", "//@LABEL", ["Brunnenbau u1"]),
        ("leaf-level-collection", "//mods:detail[@type='collection']/*", ["A 1"]),
        ("line-breaks", "//mods:abstract", ["Lustspiel", "Regie: Testa Probemann", "Bühne: Fikto Musterling"]),
        ("roles", "//mods:roleTerm[@type='code'] | //mods:languageTerm", ["cre", "fmo", "pht", "cre", "oth", "dpc"]),
        (
            "userestrict-untyped",
            "//mods:accessCondition[not(@xlink:href)]",
            ["Veröffentlichung nur mit Genehmigung der Erben."],
        ),
    ],
)
def test_values(desk, case, xpath, expected):
    assert convert(desk, case)[0].all(xpath) == expected


@pytest.mark.parametrize(
    ("case", "code", "words"),
    [
        ("derived-id-clash", "duplicate-id", "have no id and look alike"),
        ("internal-header", "finding-aid-id-missing", "held back"),
    ],
)
def test_findings(desk, case, code, words):
    convert(desk, case)
    assert words in only(desk.report, code).message
