"""From an export and a folder of scans to a checked delivery, in Chromium and by keyboard.

With EADMODS_SCREENSHOTS set to a folder, a picture of each step is left there.
"""

import os
import shlex
import shutil
import zipfile
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from helpers import CC_BY, SAMPLES, SETTINGS, Xml, contents, findbuch, mets_files, run_cli, unit
from playwright.sync_api import expect

from eadmods.settings import load_settings

REMARKS = "<odd><head>Besiegelung</head><p>Wachs</p></odd><odd><head>Interne Bemerkung</head><p>GEHEIM</p></odd>"
CLOSURE = "<accessrestrict><p>Original gesperrt</p></accessrestrict>"


def tab_to(page, control):
    expect(control).to_be_visible()
    for _ in range(60):
        if control.evaluate("control => control === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"the keyboard does not reach {control}")


def press(page, name, role="button"):
    tab_to(page, page.get_by_role(role, name=name))
    if role in ("checkbox", "radio"):
        page.keyboard.press("Space")
    else:
        with page.expect_navigation():
            page.keyboard.press("Enter")


def arrive(page, heading, picture=""):
    expect(page.get_by_role("heading", level=1)).to_have_text(heading)
    page.wait_for_load_state()
    if picture:
        results = Axe().run(page)
        assert results.violations_count == 0, results.generate_report()
        if folder := os.environ.get("EADMODS_SCREENSHOTS"):
            page.screenshot(path=Path(folder, f"{picture}.png"), full_page=True)


def choose_finding_aid(page, name):
    press(page, "Findbücher wählen")
    press(page, name, "checkbox")
    press(page, "Markiertes übernehmen")


def test_the_whole_way(desk, start_app, page):
    units = [
        unit("u1", REMARKS, shelfmark="A 17", title="Bau der Brücke"),
        unit("u2", CLOSURE, shelfmark="A 42", title="Plan der Altstadt"),
        unit("u3", "", shelfmark="A 43", attrs='audience="internal"'),
    ]
    desk.write("Export/findbuch.xml", findbuch(*units))
    for name, sample in {"A_17": "A_1_Nr_17", "A_42": "A_1_Nr_42", "A_43": "A_1_Nr_42", "A_99": "A_1_Nr_42"}.items():
        shutil.copytree(SAMPLES / "scans" / sample, desk.folder / "Export" / "Meine Scans" / name)
    out = desk.folder / "Export" / "Für das Portal"

    page.goto(start_app().url)
    press(page, "Weiter")
    expect(page.get_by_role("alert")).to_contain_text("mindestens ein Findbuch")
    press(page, "Findbücher wählen")
    press(page, "Export", "link")
    arrive(page, "Findbücher wählen", "1-browse")
    press(page, "findbuch.xml", "checkbox")
    press(page, "Markiertes übernehmen")
    press(page, "Ordner der Scans wählen")
    press(page, "Meine Scans", "link")
    press(page, "Diesen Ordner übernehmen")
    press(page, "Ausgabeordner wählen")
    page.get_by_label("Name eines neuen Ordners").fill(out.name)
    press(page, "Diesen Ordner übernehmen")
    arrive(page, "Dateien wählen", "1-files")
    press(page, "Weiter")

    arrive(page, "Fehlende Angaben ergänzen", "2-settings")
    expect(page.locator("dl")).to_contain_text("Stadtarchiv Nord")
    assert page.get_by_label("ISIL").count() == 0
    answers = {
        "Website": "https://archiv.example.org/",
        "Kontakt": "post@archiv.example.org",
        "Webadresse Ihres Logos": "logo.png",
        "Webadresse für die METS-Dateien": "https://archiv.example.org/mets",
    }
    for label, text in answers.items():
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_label("Bundesland").select_option("Hessen")
    page.get_by_label("Lizenz der Digitalisate").select_option(label="CC BY 4.0")
    press(page, "Speichern und weiter")
    arrive(page, "Fehlende Angaben ergänzen", "2-mistake")
    expect(page.locator("[aria-invalid]")).to_have_count(2)
    expect(page.get_by_label("Webadresse Ihres Logos")).to_be_focused()
    assert not (desk.folder / "Export/eadmods.toml").exists()
    page.get_by_label("Webadresse Ihres Logos").fill("https://archiv.example.org/logo.png")
    page.get_by_label("Webadresse für die Bilder").fill("https://archiv.example.org/media/")
    press(page, "Speichern und weiter")

    arrive(page, "Vor dem Umwandeln durchsehen", "3-check")
    expect(page.get_by_role("row", name="Bau der Brücke")).to_contain_text("A_17/")
    expect(page.get_by_text("A_99")).to_be_visible()
    assert not out.exists()
    press(page, "Besiegelung: Im Viewer zeigen", "checkbox")
    press(page, "Interne Bemerkung: Aus der Lieferung nehmen", "checkbox")
    press(page, "Original gesperrt", "checkbox")
    press(page, "Weiter")

    arrive(page, "Umwandeln", "4-run")
    press(page, "Lieferung für das Archivportal-D erstellen")
    expect(page.locator(".verdict")).to_contain_text("Kann ich das liefern? Ja.")
    arrive(page, "Umwandeln", "4-verdict")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Vorschau öffnen").click()
    opened.value.get_by_role("link", name="Bau der Brücke").first.click()
    opened.value.wait_for_function("() => [...document.images].some(image => image.naturalWidth > 200)")
    press(page, "Weiter", "link")

    arrive(page, "Veröffentlichen und liefern", "5-publish")
    expect(page.get_by_role("row", name=str(out / "media"))).to_contain_text("https://archiv.example.org/media/")
    expect(page.get_by_text(str(out / "delivery.zip"))).to_contain_text("Fachstelle Archiv")
    assert [path.stem for path in mets_files(out)] == ["u1", "u2"]
    assert "Wachs" in "".join(Xml(out / "mets/fonds/u1.xml").mods("mods:note"))
    delivered = zipfile.ZipFile(out / "delivery.zip").read("findbuch/fonds.xml")
    assert b"Wachs" in delivered and b"GEHEIM" not in delivered
    assert load_settings(desk.folder / "Export/eadmods.toml").rights.license == CC_BY

    before = contents(out, "*.xml")
    shutil.rmtree(out)
    assert run_cli(*shlex.split(page.locator("pre").inner_text())[1:]).returncode == 0
    assert contents(out, "*.xml") == before

    page.goto(start_app().url)
    arrive(page, "Willkommen zurück", "0-start")
    press(page, "Damit fortfahren")
    expect(page.get_by_text("Meine Scans")).to_be_visible()


def up_to_the_run(page):
    press(page, "Weiter")
    arrive(page, "Fehlende Angaben ergänzen")
    press(page, "Speichern und weiter")
    arrive(page, "Vor dem Umwandeln durchsehen")
    press(page, "Weiter")


def test_nothing_is_deleted_but_what_was_shown(desk, start_app, page):
    desk.out = desk.folder / "eadmods-Ausgabe"
    desk.convert(findbuch(unit("u1"), unit("u2"), unit("u3")))
    desk.write("in.xml", findbuch(unit("u1"), unit("u2")))
    page.goto(start_app().url)
    choose_finding_aid(page, "in.xml")
    up_to_the_run(page)
    assert (desk.folder / "eadmods.toml").read_text("utf-8") == SETTINGS
    press(page, "Nur Dateien für den DFG-Viewer")
    expect(page.locator(".verdict")).to_contain_text("Noch nicht.")
    press(page, "Zeigen, was gelöscht würde")
    arrive(page, "Dateien aus früheren Läufen löschen", "4-removal")
    expect(page.locator(".listing li")).to_contain_text(["u3.xml"])

    desk.write("in.xml", findbuch(unit("u1")))
    press(page, "Diese Dateien löschen")
    expect(page.locator(".listing li")).to_contain_text(["u2.xml", "u3.xml"])
    assert desk.names == ["u1", "u2", "u3"]
    press(page, "Diese Dateien löschen")
    expect(page.locator(".verdict")).to_contain_text("Ja.")
    assert desk.names == ["u1"]
    with page.expect_download() as download:
        page.get_by_role("link", name="Meldungen für Excel").click()
    assert download.value.suggested_filename == "meldungen.xlsx"
    press(page, "Weiter", "link")
    expect(page.locator(".finding", has_text="vom Webserver")).to_contain_text("u3.xml")

    desk.write("in.xml", findbuch(unit("u1", title="Neu")))
    press(page, "4 Umwandeln", "link")
    expect(page.get_by_text("seit dem letzten Lauf geändert")).to_be_visible()
    assert page.locator(".verdict").count() == 0
