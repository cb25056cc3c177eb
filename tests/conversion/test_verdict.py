"""Yes only when it is safe; and a sound run stays ready."""

import json
import os
import re
import shutil
import time
from datetime import datetime

import pytest
from helpers import CC_BY, SAMPLES, SETTINGS, codes, contents, findbuch, image, licence, link, only, run_cli, unit

import eadmods

INTERNAL = 'audience="internal"'
CLOSED = "<accessrestrict><p>gesperrt bis 2160</p></accessrestrict>"
PDM = "https://creativecommons.org/publicdomain/mark/1.0/"


def to_review(report):
    assert report.verdict == ("review" if any(found.needs_review for found in report.findings) else "ready")
    return [found.code for found in report.findings if found.needs_review]


def terms(text, kind=""):
    return f"<userestrict {kind}><head>Rechte</head><p>{text}</p></userestrict>"


@pytest.mark.parametrize(
    ("ead", "settings", "verdict", "answer", "status"),
    [
        (findbuch(unit(date="")), SETTINGS, "ready", "Yes", 0),
        (findbuch(), "", "review", "Not yet", 0),
        (findbuch(unit(body="")), SETTINGS, "review", "Not yet", 0),
        (findbuch(unit(), unit()), SETTINGS, "blocked", "No", 1),
    ],
)
def test_the_terminal_and_both_reports_agree(desk, ead, settings, verdict, answer, status):
    result = run_cli("convert", desk.write("a.xml", ead), "-o", desk.out, "--config", desk.write("s.toml", settings))
    report, page = json.loads((desk.out / "report.json").read_bytes()), (desk.out / "report.html").read_text("utf-8")
    assert (result.returncode, report["verdict"]) == (status, verdict)
    assert f"{answer} ({verdict})." in result.stdout and f"<strong>{answer}.</strong>" in page
    assert (
        abs(datetime.fromisoformat(report["run"]["time"]).timestamp() - time.time()) < 120
        and report["run"]["time"] in page
    )


@pytest.mark.parametrize("profile", ["dfg", "ddb"])
@pytest.mark.parametrize("key", ["name", "isil", "url", "logo", "contact", "record", "license"])
def test_never_ready_where_validate_finds_an_error(desk, key, profile):
    bare = re.sub('<repository>.*</repository>| mainagencycode="DE-Own1"', "", findbuch())
    report = desk.convert(bare, settings=SETTINGS.replace(f"\n{key} =", "\n#"), profile=profile)
    assert (report.verdict == "ready") == (key == "record")
    assert report.verdict != "ready" or eadmods.validate(desk.out, profile=profile).ok
    assert "output-invalid" not in codes(report)


def test_a_fault_in_what_is_written_is_noticed_once(desk, monkeypatch):
    monkeypatch.setattr("eadmods.mets.dfg._logical_type", lambda record: "Akte")
    report = desk.convert(findbuch(unit("a"), unit("b", did="<abstract>x</abstract>")))
    assert to_review(report) == ["output-invalid"] and "mets-div-type" in report.findings[0].message


def test_an_interrupted_run_leaves_no_yes(desk):
    def stop(*progress):
        raise KeyboardInterrupt

    assert desk.convert(findbuch()).verdict == "ready"
    with pytest.raises(KeyboardInterrupt):
        desk.convert(findbuch(), progress=stop)
    assert json.loads((desk.out / "report.json").read_bytes())["verdict"] == "blocked"
    assert "<strong>No.</strong>" in (desk.out / "report.html").read_text("utf-8")


@pytest.mark.parametrize(
    "closed",
    [
        unit(body=CLOSED + image()),
        unit(did='<unitdate label="Schutzfrist">2160</unitdate>'),
        unit(did='<unitdate label="SPERRFRIST" normal="2160-01-01"/>'),
        unit(body="<odd><head>Sperrfrist</head><p>bis 31.12.2160</p></odd>" + image()),
        unit(body=f"<descgrp>{CLOSED}</descgrp>" + image()),
        unit("k", CLOSED + unit(), level="class"),
    ],
)
def test_a_closure_period_holds_the_unit_back(desk, closed):
    ead = findbuch(closed, unit("u2", image("2.jpg")))
    report = desk.export(ead)
    assert (desk.names, only(report, "closed").unit) == (["u2"], "u1")
    assert b"u1.xml" not in (desk.out / "findbuch/fonds.xml").read_bytes()
    assert desk.convert(ead, dry_run=True).verdict == "ready"
    report = desk.convert(ead, settings=SETTINGS + 'closed = "publish"')
    assert (desk.names, report.verdict) == (["u1", "u2"], "ready") and only(report, "closed-published")
    assert desk.mets().mods("mods:originInfo/*") == ["1900"]


def test_a_closure_of_the_whole_finding_aid_and_one_that_a_map_names(desk):
    assert desk.convert(findbuch(archdesc=CLOSED)).counts["closed"] == 2 and desk.names == []
    ead = findbuch(unit("k", "<odd><head>Frist</head><p>2160</p></odd>" + unit(), level="class"))
    desk.convert(ead, map="fields.closure = \"odd[head = 'Frist']/p\"")
    assert desk.names == []


def test_a_closed_units_scans_are_not_derived_and_its_earlier_files_go(desk):
    for name in ("u1", "u2"):
        shutil.copy(SAMPLES / "scans/A_1_Nr_17/001.jpg", desk.write(f"scans/{name}/1.jpg", ""))
    options = {"scans": desk.folder / "scans", "derivatives": True, "prune": True}
    desk.convert(findbuch(unit(body=""), unit("u2", "")), **options)
    report = desk.convert(findbuch(unit(body=CLOSED), unit("u2", "")), **options)
    assert report.verdict == "ready" and not [name for name in contents(desk.out) if "u1" in name]
    assert "scans-held-back" in codes(report)


def test_a_period_that_has_run_out_holds_nothing_back(desk):
    mets = desk.one(findbuch(unit(body=CLOSED.replace("2160", "2001") + image())))
    assert desk.report.findings == [] and mets.mods("*[@type='restriction on access']") == ["gesperrt bis 2001"]


def test_a_closure_without_a_date_needs_a_look_until_it_has_had_one(desk):
    ead = findbuch(archdesc="<accessrestrict>Original gesperrt</accessrestrict>")
    assert to_review(desk.convert(ead)) == ["closure-undated"]
    assert desk.mets().mods("*[@type='restriction on access']") == ["Original gesperrt"]
    assert desk.convert(ead, settings=SETTINGS + 'reviewed = ["original *"]').findings == []


@pytest.mark.parametrize(
    "stated",
    [
        terms("Nur mit Genehmigung"),
        terms("Nur mit Genehmigung", 'type="Urheberrecht"'),
        CLOSED.replace("gesperrt bis 2160", "Nur mit Genehmigung"),
    ],
)
@pytest.mark.parametrize("is_inherited", [False, True])
def test_the_settings_licence_never_silently_overrules_the_finding_aid(desk, stated, is_inherited):
    ead = findbuch(archdesc=stated) if is_inherited else findbuch(unit(body=stated + image()))
    assert desk.one(ead).mods("mods:accessCondition") == ["Public Domain Mark 1.0", "Nur mit Genehmigung"]
    assert to_review(desk.report) == ["licence-contradicted"]
    assert desk.convert(ead, settings=SETTINGS + 'reviewed = "Nur mit Genehmigung"').verdict == "ready"


def test_a_licence_among_the_terms_of_use_beats_the_setting(desk):
    mets = desk.one(findbuch(archdesc=licence().replace(' type="dao"', "")))
    assert mets.all("//dv:license | //mods:accessCondition") == ["Lizenz", CC_BY] and desk.report.findings == []


def test_terms_beside_the_images_licence_are_carried_and_only_nearer_ones_need_a_look(desk):
    assert desk.convert(findbuch(archdesc=terms("Es gilt die Satzung") + licence())).findings == []
    assert desk.mets().mods("mods:accessCondition") == ["Lizenz", "Es gilt die Satzung"]
    report = desk.convert(findbuch(unit(body=terms("Rechte bei den Erben") + image()), archdesc=licence()))
    assert to_review(report) == ["licence-contradicted"]


@pytest.mark.parametrize(
    "mark", ['AUDIENCE="internal"', 'Audience="INTERNAL"', 'xmlns:x="urn:x" x:audience="internal"']
)
def test_audience_counts_however_it_is_written(desk, mark):
    report = desk.export(
        findbuch(unit(did=f"<abstract {mark}>GEHEIM</abstract>"), unit("GEHEIM", image("2.jpg"), attrs=mark))
    )
    assert report.verdict == "ready" and not any(b"GEHEIM" in content for content in contents(desk.out).values())


@pytest.mark.parametrize(
    ("value", "names"), [("staff", ["u1"]), ("intern", ["u1"]), ("public", ["u1", "x"]), ("", ["u1", "x"])]
)
def test_another_audience_needs_a_look(desk, value, names):
    report = desk.convert(findbuch(unit(), unit("x", image("2.jpg"), attrs=f'audience="{value}"')))
    assert (to_review(report), desk.names, only(report, "audience-unclear").line) == (["audience-unclear"], names, 10)


@pytest.mark.parametrize(
    "hidden",
    [
        f"<daogrp {INTERNAL}>{link('2.jpg')}</daogrp>",
        unit("i", "", level="item", attrs=INTERNAL),
        unit("i", CLOSED, level="item"),
    ],
)
def test_a_whole_pdf_beside_something_held_back_needs_a_look(desk, hidden):
    assert (
        desk.convert(findbuch(unit(body=image() + hidden), unit("u2", image("b.pdf") + image("3.jpg")))).verdict
        == "ready"
    )
    report = desk.convert(findbuch(unit(body=image() + image("a.pdf") + hidden), unit("u2", image("3.jpg"))))
    assert to_review(report) == ["internal-in-pdf"] and only(report, "internal-in-pdf").unit == "u1"


@pytest.mark.parametrize("hidden", [unit("x", image("1.jpg"), attrs=INTERNAL), unit("x", CLOSED + image("1.jpg"))])
def test_an_image_that_is_both_public_and_held_back_needs_a_look(desk, hidden):
    report = desk.convert(findbuch(unit(body=image("https://img.example.org/m/1.jpg")), hidden, unit("u2")))
    assert to_review(report) == ["internal-image-public"] and only(report, "internal-image-public").unit == "u1"


@pytest.mark.parametrize("stage", ["Listing units", "Converting"])
def test_an_input_that_changes_between_two_passes_fails(desk, stage):
    path = desk.write("a.xml", findbuch(unit("a", ""), unit("b", "")))
    other, status = desk.write("b.xml", findbuch(id="other")), path.stat()
    desk.write("scans/a/1.jpg", "x")

    def swap(now, done, total):
        if now == stage and done:
            path.write_text(findbuch(unit("b", ""), unit("a", "")), "utf-8")
            os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))

    report = desk.export([path, other], scans=desk.folder / "scans", progress=swap)
    assert "input-changed" in codes(report, "error") and "b" not in desk.names
    assert not (desk.out / "findbuch/fonds.xml").exists()


def test_the_examples_of_an_earlier_init_are_not_used(desk):
    settings = f'# To switch a line on, remove the # in front of it.\n{SETTINGS}[digitization]\nplace = "Musterstadt"'
    assert to_review(desk.convert(findbuch(), settings=settings)) == ["settings-example"]
    assert not desk.mets().all("//mods:placeTerm")


def test_a_static_preview_has_no_local_path_and_nothing_stale(desk):
    desk.write("scans/Personalakte Meier/1.jpg", "x")
    desk.write("scans/u1/1.jpg", "x")
    desk.convert(findbuch(unit(), unit("gone", title="Meier")))
    desk.convert(findbuch(unit(date="")), scans=desk.folder / "scans")
    assert run_cli("preview", desk.out, "--static", desk.folder / "site").returncode == 0
    site = contents(desk.folder / "site")
    assert "units/fonds/u1.html" in site and "files/u1/1.jpg" in site
    assert not [name for name, content in site.items() if b"Meier" in content or desk.folder.name.encode() in content]
