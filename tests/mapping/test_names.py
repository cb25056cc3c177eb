"""Names, roles, authority numbers and languages."""

import pytest
from helpers import codes, findbuch, unit

from eadmods.values.names import gnd_address, untyped_name
from eadmods.values.roles import read_role


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("final", "cre"),
        ("pre", "fmo"),
        ("pht", "pht"),
        ("http://id.loc.gov/vocabulary/relators/ill", "ill"),
        ("Fotografin", "pht"),
        ("Fotograph/in", "pht"),
        ("Autoren (Text)", "aut"),
        ("Empfänger des Briefs", "rcp"),
        ("Zeugen", "wit"),
        ("Zeugmeister", "oth"),
        ("Fotografie", "oth"),
        ("Fotografierte Person", "dpc"),
        ("Verlagsort", "oth"),
        ("Urheberrecht", "oth"),
        ("xyz", "oth"),
    ],
)
def test_roles(typed, code):
    assert read_role(typed).code == code


@pytest.mark.parametrize(
    ("name", "role", "kind"),
    [
        ("Probeorden, Kolleg Musterau", "Provenienz", "corporate"),
        ("Jesuiten, Haus Musterau", "Provenienz", "corporate"),
        ("Bayern, Landtag", "Provenienz", "corporate"),
        ("Koch, Robert", "Provenienz", "personal"),
        ("Koch, Hans Georg (1843-1910)", "Provenienz", "personal"),
        ("Koch, Hans Georg", "Empfänger", "personal"),
        ("Atelier Koch", "Fotograf", "corporate"),
    ],
)
def test_persons_and_bodies(name, role, kind):
    assert untyped_name(name, read_role(role)).type == kind


@pytest.mark.parametrize(
    ("number", "is_sound"),
    [
        ("118540238", True),
        ("4005728-8", True),
        ("10140798-1", True),
        ("118540239", False),
        ("4005728-1", False),
        ("4711", False),
    ],
)
def test_gnd_numbers(number, is_sound):
    said = []
    assert gnd_address(number, "GND", said.append) == (f"https://d-nb.info/gnd/{number}" if is_sound else "")
    assert bool(said) != is_sound


@pytest.mark.parametrize(
    ("languages", "expected", "faults"),
    [
        ('<language langcode="ger" scriptcode="Abcd"/>', ["ger", "Zyyy"], 1),
        ('<language langcode="ger" scriptcode="latf"/>', ["ger", "Latf"], 0),
        ("<language>nd</language>", [], 1),
        ('<language langcode="?">Polnisch</language>', ["pol", "Zyyy"], 0),
        ("dt., Latein und frz.", ["ger", "Zyyy", "lat", "Zyyy", "fre", "Zyyy"], 0),
    ],
)
def test_languages_and_scripts(desk, languages, expected, faults):
    mets = desk.one(findbuch(unit(did=f"<langmaterial>{languages}</langmaterial>")))
    assert (mets.mods("mods:language/*"), codes(desk.report)) == (expected, ["value-unusable"] * faults)
