"""`[archive] type` stands in where a finding aid does not give the archive's type."""

import pytest
from deliveries import assert_valid, delivered, licensed, tektonik
from helpers import SETTINGS, Xml, codes, only

import eadmods
from eadmods.app.form import Field, Form
from eadmods.app.tasks import Needs
from eadmods.commands.init import known_settings, starter
from eadmods.settings import Settings, load_settings

OWN = ' role="Kommunale Archive"'
TYPED = SETTINGS.replace("[archive]", '[archive]\ntype = "Medienarchive"')
ROLES = "//e:corpname/@role"


@pytest.mark.parametrize("role", ["", ' role=""', ' role="Stadtarchiv"'])
def test_the_remedy_cures_a_missing_or_wrong_type(desk, role):
    ead = licensed().replace(OWN, role)
    assert "[archive] type" in only(desk.export(ead), "ead-archive-type").remedy
    assert desk.export(ead, settings=TYPED).verdict == "ready"
    assert delivered(desk).all(ROLES) == delivered(desk, "tektonik/tektonik-de-own1").all(ROLES) == ["Medienarchive"]
    assert_valid(desk)


def test_in_a_tektonik_too(desk):
    inputs = [desk.write("f.xml", licensed()), desk.write("t.xml", tektonik("fonds").replace(OWN, ' role="x"'))]
    assert desk.export(inputs, settings=TYPED).ok
    assert delivered(desk, "tektonik/tek").all(ROLES) == ["Medienarchive"]


def test_the_finding_aids_own_type_wins(desk):
    desk.export(licensed().replace("Kommunale", "kommunale"), settings=TYPED)
    assert delivered(desk).all(ROLES) == ["Kommunale Archive"]


def test_a_second_archive_does_not_get_it(desk):
    report = desk.export(licensed().replace("</corpname>", "</corpname><corpname>Portal</corpname>"), settings=TYPED)
    assert "ead-archive-type" in codes(report, "error") and delivered(desk).all(ROLES) == ["Kommunale Archive"]


@pytest.mark.parametrize(("role", "known"), [(OWN, "Kommunale Archive"), (' role="x"', "")])
def test_init_writes_it_and_the_app_asks_only_if_it_is_missing(desk, role, known):
    stated = known_settings(desk.write("in.xml", licensed().replace(OWN, role)))
    assert load_settings(desk.write("eadmods.toml", starter(stated))).archive.type == known
    form = Form(Needs({key: value for key, value in stated.items() if value}), Settings())
    assert (Field("archive", "type") in form.asked) == (not known)


def test_an_imported_list_takes_it(desk):
    table, target = desk.write("list.csv", "Signatur;Titel\nA 1;Akte\n"), desk.folder / "list.xml"
    eadmods.import_list(table, target, config=desk.write("eadmods.toml", TYPED))
    assert Xml(target).all(ROLES) == ["Medienarchive"]
