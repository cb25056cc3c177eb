"""Never lose, never leak."""

import errno
import os
import re
import shutil
from contextlib import suppress

import pytest
from helpers import codes, contents, findbuch, image, only, section, unit
from hypothesis import given
from hypothesis import strategies as st

import eadmods
from eadmods.values.paths import file_name

INTERNAL = 'audience="internal"'
SECRETS = findbuch(
    section("GEHEIM1", unit("GEHEIM2", title="GEHEIM", attrs='audience="external"'), attrs=INTERNAL),
    unit(
        "k",
        f"<odd {INTERNAL}><p>GEHEIM</p></odd>"
        + unit(title=f"Offen <emph {INTERNAL}>GEHEIM</emph>da", body=image() + f'<dao {INTERNAL} href="GEHEIM.jpg"/>')
        + unit("GEHEIM3", attrs='audience=" Internal "')
        + f"<dsc {INTERNAL}>{unit('GEHEIM4')}</dsc>",
        level="class",
    ),
)


@pytest.mark.parametrize("select", ["ancestor::c/odd", "string(/)", "//@*", "ancestor::*//text()"])
def test_internal_parts_reach_nothing_through_any_map(desk, select):
    report = desk.convert(SECRETS, map=f'[[mods]]\nselect = "{select}"\nelement = "note"')
    assert desk.names == ["u1"] and desk.mets().all("//@LABEL") == ["Offen da"]
    assert not any(b"GEHEIM" in content for content in contents(desk.out).values())
    assert report.counts["internal"] == 4
    assert "3 other elements" in only(report, "held-back").message


def test_a_default_in_the_doctype_marks_as_internal_too(desk):
    doctype = '?><!DOCTYPE ead [<!ATTLIST note audience CDATA "internal">]>'
    assert not desk.one(findbuch(unit(did="<note>GEHEIM</note>")).replace("?>", doctype)).mods("mods:note")


def test_a_finding_aid_without_an_id_is_not_pruned(desk):
    desk.convert(findbuch(unit("a"), id=""))
    report = desk.convert(findbuch(unit("b"), id=""), prune=True)
    assert desk.names == ["a", "b"] and "not pruned" in only(report, "stale-file").message


def test_awkward_ids_stay_in_the_metadata_and_get_safe_distinct_names(desk):
    ids = ["../x", "CON", "con", "nul.txt", "Akte", "akte", "a" * 300, "a" * 301, "a.", "ä", "a  b", "a b"]
    desk.convert(findbuch(*(unit(id) for id in ids), id="../Bestand"))
    assert len({name.lower() for name in desk.names}) == len(ids) and "akte" in desk.names
    for id in ids:
        assert desk.mets(id, "../Bestand").mods("mods:recordInfo/mods:recordIdentifier") == [id]


def test_file_names_are_those_of_every_release():
    assert [file_name(id) for id in ("ve-1_a.2", "Fotos", "FRAD051_12Fi")] == [
        "ve-1_a.2",
        "fotos--cbbba360eb",
        "frad051_12fi--97da083a72",
    ]


@given(st.text(min_size=1), st.text(min_size=1))
def test_any_ids_give_safe_distinct_names(first, second):
    name = file_name(first)
    assert re.fullmatch(r"[a-z0-9_][a-z0-9_.-]{0,79}", name) and not name.endswith(".")
    assert (name == file_name(second)) == (first == second)
    assert name == first or file_name(name) != name


def test_a_derived_id_does_not_depend_on_other_units(desk):
    nameless = [unit("", shelfmark="B 9"), *(unit("", image(f"{n}.jpg"), shelfmark="") for n in (1, 2))]
    desk.convert(findbuch(*nameless))
    before = desk.names
    desk.convert(findbuch(unit("", shelfmark="B 8"), *nameless))
    assert len(before) == 3 and set(before) < set(desk.names) and len(desk.names) == 4


def test_a_duplicate_id_names_both_places_and_overwrites_nothing(desk):
    report = desk.convert(findbuch(unit(title="Erste"), unit(title="Zweite")))
    assert "line 9 and at line 10" in only(report, "duplicate-id").message
    assert desk.mets().all("//@LABEL") == ["Erste"] and not report.ok


def test_two_finding_aids_with_one_id(desk):
    report = desk.convert([desk.write("a.xml", findbuch()), desk.write("b.xml", findbuch(unit(title="Zweite")))])
    found = only(report, "duplicate-finding-aid")
    assert "a.xml:2" in found.message and found.file.endswith("b.xml")
    assert desk.mets().all("//@LABEL") == ["Akte"]


def test_a_unit_id_in_two_finding_aids_loses_nothing(desk):
    report = desk.convert([desk.write(f"{id}.xml", findbuch(id=id)) for id in "ab"])
    assert (desk.names, codes(report)) == (["u1", "u1"], ["id-shared"])


def test_only_changed_files_are_written(desk):
    desk.convert(findbuch(unit("a"), unit("b")))
    path = desk.out / "mets/fonds/a.xml"
    os.utime(path, (1, 1))
    counts = desk.convert(findbuch(unit("a"), unit("b", title="Neu"), unit("c"))).counts
    assert (counts["new"], counts["changed"], counts["unchanged"], path.stat().st_mtime) == (1, 1, 1, 1)


def test_a_dry_run_writes_nothing(desk):
    assert desk.convert(findbuch(), dry_run=True).counts["new"] == 1
    assert not desk.out.exists()


def test_prune_removes_only_our_own_stale_files(desk):
    desk.convert([desk.write("other.xml", findbuch(unit("other"), id="other"))])
    desk.convert(findbuch(unit("gone"), unit("closed"), unit("failing"), unit()))
    folder = desk.out / "mets/fonds"
    shutil.copy(folder / "gone.xml", folder / "copy.xml")
    (folder / "theirs.xml").write_text(
        (folder / "gone.xml").read_text().replace("eadmods", "x").replace("gone", "theirs")
    )
    now = findbuch(unit("closed", attrs=INTERNAL), unit("failing", image("C:/1.jpg")), unit())
    assert codes(desk.convert(now)).count("stale-file") == 2
    assert desk.convert(now, prune=True, dry_run=True).counts["pruned"] == 2
    assert desk.convert(now[:-20], prune=True).counts["pruned"] == 0
    assert desk.convert(now, prune=True, map='fields.id = "xs:integer(@id)"').counts["pruned"] == 0
    assert len(desk.names) == 7
    assert desk.convert(now, prune=True).counts["pruned"] == 2
    assert only(desk.report, "earlier-file-kept").file.endswith("failing.xml")
    assert desk.names == ["copy", "failing", "other", "theirs", "u1"]


def test_input_is_never_overwritten(desk):
    path = desk.write("out/mets/fonds/u1.xml", findbuch())
    assert codes(eadmods.convert(path, desk.out), "error") == ["output-is-input"]
    assert path.read_text() == findbuch()


@pytest.mark.parametrize("accident", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_an_interrupted_run_leaves_whole_files_and_can_be_finished(desk, monkeypatch, accident):
    ead, replace = findbuch(unit("a"), unit("b"), unit("c")), os.replace

    def failing(source, target):
        if target.endswith("b.xml"):
            raise accident
        replace(source, target)

    with monkeypatch.context() as patch, suppress(KeyboardInterrupt):
        patch.setattr(os, "replace", failing)
        assert codes(desk.convert(ead)) == ["write-failed"]
    assert list(contents(desk.out / "mets")) == ["fonds/a.xml"]
    desk.write("out/mets/.eadmods-tmp/1/1.tmp", "<left by a kill")
    assert desk.convert(ead).counts["new"] == 2
    assert len(contents(desk.out / "mets")) == 3
