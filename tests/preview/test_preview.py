"""The preview and report.html, in headless Chromium."""

import http.client
import re
import shutil

import pytest
from helpers import SAMPLES, contents, findbuch, image, run_cli, section, unit
from playwright.sync_api import expect

import eadmods
from eadmods.commands.preview import write_preview
from eadmods.model import no_progress
from eadmods.preview.books.book import FIELDS as BOOK_FIELDS
from eadmods.preview.fields import ARCHIVAL_FIELDS, BY_ROLE
from eadmods.preview.rendering import HERE
from eadmods.preview.wording import wording_in

MARKUP = '</title></script><img src=x onerror="window.hacked=1"><script>window.hacked=1</script>{{ 7*7 }}'


@pytest.fixture(scope="module", params=["served scans", "static derivatives"])
def home(request, tmp_path_factory, served):
    out, is_static = tmp_path_factory.mktemp("out"), "static" in request.param
    eadmods.convert(
        sorted(SAMPLES.glob("*.xml")),
        out,
        config=SAMPLES / "eadmods.toml",
        scans=SAMPLES / "scans",
        derivatives=is_static,
        nest=True,
    )
    if is_static:
        site = tmp_path_factory.mktemp("site")
        assert run_cli("preview", out, "--static", site).returncode == 0
        shutil.rmtree(out)
        yield (site / "index.html").as_uri()
    else:
        with served(out) as server:
            yield server.url


def titles(page):
    return page.locator("#results .title")


def loaded_image(page):
    expect(page.locator("#stage img")).to_have_js_property("complete", True)
    assert page.locator("#stage img").evaluate("image => image.naturalWidth") > 0
    return page.locator("#stage img")


def test_search_open_turn_and_zoom(page, home):
    page.goto(home)
    page.get_by_label("Suchbegriff").fill("LINDENBRUECKE")
    expect(titles(page)).to_have_text(["Neubau der Lindenbrücke"])
    titles(page).click()
    expect(page.locator(".path a")).to_have_text(["Ratsakten", "Bauwesen", "Brücken und Stege"])
    assert loaded_image(page).get_attribute("src").endswith("001.jpg")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#position")).to_have_text("2 von 4")
    assert loaded_image(page).get_attribute("src").endswith("002.jpg")
    width = loaded_image(page).bounding_box()["width"]
    page.keyboard.press("+")
    assert loaded_image(page).bounding_box()["width"] == pytest.approx(width * 1.5, abs=2)
    page.get_by_role("link", name="Ansicht der geplanten Brücke").click()
    expect(page.locator("#position")).to_have_text("4 von 4")
    labels = page.locator(".details > dl dt").all_inner_texts()
    assert {"Einrichtung", "Signatur", "Entstehungszeit", "Provenienz"} < set(labels) and "Anmerkung" not in labels
    expect(page.locator("#citation")).to_contain_text(
        "Stadtarchiv Lindenfurt, A 1 Nr. 17. Neubau der Lindenbrücke (März"
    )
    assert page.get_by_text("Im DFG-Viewer öffnen").get_attribute("href").endswith("%2Flif-a1%2Flif-a1-17.xml")
    expect(page.locator(".xml pre")).to_contain_text("<mods:shelfLocator>A 1 Nr. 17</mods:shelfLocator>")


def test_tree_indexes_and_search_in_one_field(page, home):
    page.goto(home)
    page.locator("#tree").get_by_role("link", name="Märkte und Gewerbe").click()
    expect(titles(page)).to_have_text(["Die Ordnung des Wochenmarkts"])
    page.get_by_role("link", name="Schlagwörter").click()
    expect(page.locator(".term")).to_have_text(["Brückenbau1", "Grundbesitz1", "Markt2"])
    page.locator(".term").last.click()
    expect(titles(page)).to_have_count(2)
    page.get_by_role("link", name="Bestände").click()
    expect(titles(page)).to_have_count(8)
    page.get_by_label("Suchbegriff").fill("magistrat")
    expect(titles(page)).to_have_count(2)
    page.get_by_label("Suchfeld").select_option("title")
    expect(titles(page)).to_have_count(0)


def test_a_narrow_screen_needs_no_sideways_scrolling(page, home):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(home)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    titles(page).first.click()
    loaded_image(page)
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_sorting(page, desk, served):
    rows = [("a", "A 10", "¬Der¬ Zoo", "900"), ("b", "A 2", "Ofen", ""), ("c", "A 1", "Äcker", "1800")]
    desk.convert(findbuch(*(unit(id, shelfmark=mark, title=title, date=date) for id, mark, title, date in rows)))
    with served(desk.out) as server:
        page.goto(server.url)
        expect(titles(page)).to_have_text(["Äcker", "Ofen", "Der Zoo"])
        page.get_by_label("Sortierung").select_option("date")
        expect(titles(page)).to_have_text(["Der Zoo", "Äcker", "Ofen"])
        page.get_by_label("Sortierung").select_option("title")
        expect(titles(page)).to_have_text(["Äcker", "Ofen", "Der Zoo"])


def test_markup_stays_text_and_a_missing_image_says_so(page, desk, served):
    escaped = MARKUP.replace("<", "&lt;")
    script = '[[mods]]\nselect = "\'javascript:x\'"\nelement = "note"\nattributes."xlink:href" = "javascript:alert(1)"'
    desk.convert(
        findbuch(unit(title=escaped, date=escaped, body=image(name=escaped))).replace("Bestand", escaped), map=script
    )
    with served(desk.out) as server:
        page.goto(server.url)
        expect(titles(page)).to_have_text([MARKUP])
        titles(page).click()
        expect(page.locator("h1")).to_have_text(MARKUP)
        expect(page.locator("#stage")).to_have_text("Das Bild lädt nicht.https://a.example.org/1.jpg")
        expect(page.locator(".finding")).to_contain_text(f'"{MARKUP}" was not understood')
        assert page.locator('[href^="javascript"], [onerror]').count() == 0 and not page.evaluate("window.hacked")
    page.goto((desk.out / "report.html").as_uri())
    expect(page.locator("tbody td").first).to_contain_text(MARKUP)
    assert page.locator("script, img").count() == 0


@pytest.mark.parametrize(
    ("ead", "options", "answer"),
    [(findbuch(), {}, "Yes."), (findbuch(), {"settings": None}, "Not yet."), (findbuch(unit(), unit()), {}, "No.")],
)
def test_the_report_answers_first(page, desk, ead, options, answer):
    report = desk.convert(ead, **options)
    page.goto((desk.out / "report.html").as_uri())
    expect(page.locator("h1")).to_have_text(f"Can I deliver this? {answer}")
    assert page.locator(".chart tr", has_text="Shelfmark").inner_text().split() == ["Shelfmark", "1"]
    expect(page.locator(".finding")).to_contain_text([found.remedy.replace("`", "") for found in report.findings])


def test_only_the_previews_own_files_are_served(desk, served):
    for name in ("scans/u1/1.jpg", "scans/closed/1.jpg", "secret.jpg"):
        desk.write(name, "x")
    outside = unit("u2", image("https://img.example.org/m/../secret.jpg"))
    desk.convert(findbuch(unit(), outside, unit("closed", attrs='audience="internal"')), scans=desk.folder / "scans")

    def status(path, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", server.server_port)
        connection.request("GET", path, headers=headers)
        return connection.getresponse().status

    with served(desk.out) as server:
        assert status("/files/u1/1.jpg") == 200
        for path in ("/files/closed/1.jpg", "/files/../secret.jpg", "/files/%2e%2e/secret.jpg", "/../eadmods.toml"):
            assert status(path) == 404
        assert status("/", Host="other.example.org") == 403


def test_a_static_site_loses_what_has_gone_and_spares_other_folders(desk):
    site = desk.folder / "site"
    desk.convert(findbuch(unit(), unit("gone", title="GEHEIM")))
    run_cli("preview", desk.out, "--static", site)
    assert (site / "units/fonds/gone.html").is_file()
    desk.convert(findbuch(unit()), prune=True)
    run_cli("preview", desk.out, "--static", site)
    assert not any(b"GEHEIM" in content for content in contents(site).values())
    assert run_cli("preview", desk.out, "--static", desk.folder).returncode == 2
    assert run_cli("preview", site).returncode == 2


def test_the_served_preview_speaks_the_archivists_language_and_the_site_german(desk, served):
    desk.convert(findbuch(unit(did='<langmaterial><language langcode="ger"/></langmaterial>')))
    with served(desk.out, "en") as server:
        english = server.site.get("units/fonds/u1.html").decode()
    assert '<html lang="en">' in english and "<dt>Shelfmark</dt>" in english and "<dd>German</dd>" in english
    for language, label in ((None, "Signatur"), ("en", "Shelfmark")):
        write_preview(desk.out, None, desk.folder / "site", no_progress, language)
        assert f"<dt>{label}</dt>" in (desk.folder / "site/units/fonds/u1.html").read_text("utf-8")


def test_an_archival_series_for_ddb_is_no_book(desk):
    desk.convert(findbuch(section("s1", unit(), level="series")), profile="ddb")
    write_preview(desk.out, None, desk.folder / "site", no_progress)
    assert desk.names == ["s1", "u1"] and list(contents(desk.folder / "site/units")) == ["fonds/u1.html"]
    assert b'id="citation"' in (desk.folder / "site/units/fonds/u1.html").read_bytes()


def test_workers_write_the_same_site_as_one_process(desk, monkeypatch):
    desk.convert(findbuch(*(unit(f"u{number}") for number in range(5))))
    (desk.out / "mets/fonds/u2.xml").write_text("<mets")
    write_preview(desk.out, None, desk.folder / "one", no_progress)
    monkeypatch.setattr("eadmods.parallel.POOL_BYTES", 0)
    assert write_preview(desk.out, None, desk.folder / "many", no_progress).unreadable == ["mets/fonds/u2.xml"]
    assert contents(desk.folder / "many") == contents(desk.folder / "one")
    assert len(contents(desk.folder / "many/units")) == 4


def test_every_word_of_the_preview_is_in_the_catalog_and_used():
    files = [path for path in HERE.rglob("*.*") if path.suffix in (".py", ".js", ".html") and "report" not in path.name]
    source, wording = "".join(path.read_text("utf-8") for path in files), wording_in("en")
    asked = set(re.findall(r"""(?:\bt\[|\.page\[|\bsay\()["']([\w-]*\w)["']""", source))
    assert len(asked) > 40 and asked <= set(wording.page)
    assert [key for key in wording.page if re.sub("^(by|order|copy)-", "", key) not in source] == []
    assert set(wording.fields) == {*ARCHIVAL_FIELDS, *BOOK_FIELDS} - {BY_ROLE}
