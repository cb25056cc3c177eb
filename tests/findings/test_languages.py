"""German and English."""

import json
import re

import pytest
from helpers import contents, findbuch, image, only, run_cli, unit

import eadmods
from eadmods.cli import main
from eadmods.findings.languages import preferred_language, speaking
from eadmods.findings.messages import words
from eadmods.settings import load_settings


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        ({}, "en"),
        ({"LANG": "de_AT.UTF-8"}, "de"),
        ({"LANG": "fr_FR.UTF-8"}, "en"),
        ({"LANG": "de_DE.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "en_GB.UTF-8", "LC_MESSAGES": "de_CH"}, "de"),
        ({"LANG": "de_DE.UTF-8", "EADMODS_LANG": "en"}, "en"),
        ({"LC_ALL": "C", "EADMODS_LANG": "DE"}, "de"),
    ],
)
def test_the_variable_beats_the_system(monkeypatch, variables, expected):
    for name in ("EADMODS_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, variables.get(name, ""))
    assert preferred_language() == expected


def test_numbers_and_days_are_written_as_in_the_language():
    with speaking("de"):
        assert words("terminal.tally", errors=1, warnings=12345) == "1 Fehler, 12.345 Warnungen."
        assert words("report.time", time="2060-01-31T08:15:59+01:00") == "31.01.2060, 08:15 Uhr"
        assert "bis 31.12.2060 gesperrt" in words("closed", until="2060-12-31")
    assert words("terminal.tally", errors=1, warnings=12345) == "1 error, 12,345 warnings."


def test_an_unknown_language_is_refused(desk):
    with pytest.raises(eadmods.UsageError, match="Known are: de, en"):
        desk.convert(findbuch(), lang="fr")


@pytest.mark.parametrize("command", ["app", "convert", "export", "validate", "preview", "explain", "init"])
def test_each_command_has_german_help(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help", "--lang=de"])
    text = capsys.readouterr().out
    assert text.startswith(f"Aufruf: eadmods {command}")
    assert not re.search(r"\b(the|default|and|options|show)\b", text)


def test_a_wrong_call_is_answered_in_german(capsys):
    with pytest.raises(SystemExit):
        main(["--lang", "de", "convert", "a.xml"])
    assert "Fehler: Es fehlt noch: -o/--output" in capsys.readouterr().err


def test_eadmods_alone_says_how_to_start(capsys):
    assert main([]) == 2
    assert re.search(r"To start:\n  eadmods app ", capsys.readouterr().out)


def test_only_the_words_change_with_the_language(desk):
    ead = findbuch(unit(date="irgendwann"))
    english = desk.export(ead)
    files = contents(desk.out, "*.xml")
    german = desk.export(ead, lang="de")
    assert contents(desk.out, "*.xml") == files
    assert [found.code for found in german.findings] == [found.code for found in english.findings]
    assert only(german, "date-not-understood").message == "Die Laufzeit „irgendwann“ wurde nicht verstanden."
    assert json.loads(german.to_json()).keys() == json.loads(english.to_json()).keys()
    page = (desk.out / "report.html").read_text("utf-8")
    assert '<html lang="de">' in page
    assert re.search(r"Kann ich das liefern\?.*\d\d\.\d\d\.20\d\d, \d\d:\d\d Uhr", page, re.DOTALL)


def test_the_terminal_names_a_unit_by_shelfmark_and_title(desk):
    source = desk.write("in.xml", findbuch(unit(date="irgendwann", shelfmark="A 7/2", title="Brand der Mühle")))
    result = run_cli("convert", source, "-o", desk.out, "--lang", "de", encoding="utf-8")
    assert "Warnung date-not-understood (1)" in result.stdout
    assert "    A 7/2 – Brand der Mühle\n" in result.stdout
    assert "1 METS-Datei mit 1 Seite aus 1 Findbuch: 1 neu" in result.stdout


def test_so_do_the_findings_about_a_delivery_and_about_mets(desk):
    remark = "<odd><head>Interne Bemerkung</head><p>x</p></odd>"
    report = desk.export(findbuch(unit(body=image() + remark, shelfmark="A 7", title="Mühle")))
    (desk.out / "mets/fonds/u1.xml").write_bytes(contents(desk.out)["mets/fonds/u1.xml"].replace(b"iso8601", b"x"))
    found = [only(report, "ead-odd-internal"), *eadmods.validate(desk.out / "mets").findings]
    assert len(found) > 1 and {(finding.shelfmark, finding.title) for finding in found} == {("A 7", "Mühle")}


def test_the_german_settings_differ_only_in_their_comments(tmp_path):
    for name in ("de", "en"):
        assert main(["init", "--config", str(tmp_path / f"{name}.toml"), "--lang", name]) == 0
    german, english = ((tmp_path / f"{name}.toml").read_text("utf-8") for name in ("de", "en"))
    assert german.startswith("# Einstellungen für eadmods.")
    assert re.sub("(?m)^#.*\n", "", german) == re.sub("(?m)^#.*\n", "", english)
    assert load_settings(tmp_path / "de.toml").archive.name == ""
