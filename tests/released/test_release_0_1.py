"""What programs and people rely on since bcfd692. That release wrote 0.1/out, from the files beside it."""

import dataclasses
import inspect
import json
import shutil
from pathlib import Path

import pytest
from helpers import Xml, contents, mets_files
from lxml import etree

import eadmods
from eadmods.cli.arguments import parser
from eadmods.findings.messages import entry
from eadmods.model import no_progress
from eadmods.preview.site import Site

STORED = Path(__file__).with_name("0.1")
INTERFACE = json.loads((STORED / "interface.json").read_text("utf-8"))


def parameters(function):
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def test_the_names_and_their_arguments():
    assert set(INTERFACE["all"]) <= set(eadmods.__all__)
    assert set(INTERFACE["options"]) <= set(eadmods.Options.__annotations__)
    for name, released in INTERFACE["signatures"].items():
        today = parameters(getattr(eadmods, name))
        assert [parameter for parameter in today if parameter in released] == released
        positional = [parameter for parameter in released if parameter[1] == "POSITIONAL_OR_KEYWORD"]
        assert today[: len(positional)] == positional
        assert all(default is not None for _, _, default in (p for p in today if p not in released))


def test_findings_and_reports_are_plain_values():
    found = dataclasses.replace(eadmods.Finding("error", "x", "a"), message="b", file="f", line=2)
    report = eadmods.Report([found])
    assert (found.place, report.ok, report.counts["errors"]) == ("f:2", False, 1)
    assert json.loads(report.to_json())["findings"] == [dataclasses.asdict(found)]


def test_the_flags():
    commands = next(action.choices for action in parser()._actions if action.dest == "command")
    for command, flags in INTERFACE["flags"].items():
        assert set(flags) <= {flag for action in commands[command]._actions for flag in action.option_strings}


def test_the_codes_and_their_severities():
    assert {code: entry(code)["severity"] for code in INTERFACE["codes"]} == INTERFACE["codes"]


@pytest.fixture
def stored(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(STORED, tmp_path / "stored"))
    return Path("out")


def run(given="findbuch.xml", **options):
    return eadmods.export(
        given, "out", config="eadmods.toml", map="map.toml", scans="scans", derivatives=True, **options
    )


def values(mets):
    return {(etree.QName(node).localname, node.text) for node in mets.tree.iter() if not len(node) and node.text}


def test_settings_and_a_map_of_the_release_give_its_files_and_values(stored):
    before = {path: Xml(path) for path in mets_files(stored)}
    names, earlier = set(contents(stored)), json.loads((stored / "report.json").read_bytes())
    report = run(prune=True)
    assert report.ok and (report.counts["new"], report.counts["pruned"]) == (0, 0)
    assert names <= set(contents(stored)) and len(before) == 3
    for path, mets in before.items():
        assert values(mets) <= values(Xml(path)) and mets.urls() == Xml(path).urls()
    today = json.loads((stored / "report.json").read_bytes())
    assert earlier.keys() <= today.keys() and earlier["counts"].keys() <= today["counts"].keys()
    for key in ("finding_aids", "findings"):
        assert earlier[key][0].keys() <= today[key][0].keys()


def test_a_folder_of_the_release_can_be_pruned(stored):
    Path("later.xml").write_text(
        Path("findbuch.xml").read_text("utf-8").replace('id="u2"', 'id="u2" audience="internal"'), "utf-8"
    )
    run("later.xml", prune=True)
    assert not [name for name in contents(stored) if "u2" in name] and len(mets_files(stored)) == 2


def test_a_folder_of_the_release_opens_in_the_preview(stored):
    site = Site(stored, None, no_progress)
    assert b"date-missing" in site.get("units/fonds/u2.html") and site.get("files/fonds/u2/1.jpg").is_file()
