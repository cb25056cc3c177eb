"""The search in tables of contents and full text, served and from disk."""

import pytest
from conftest import Desk
from helpers import contents, findbuch, image, unit
from PIL import Image
from playwright.sync_api import expect

from eadmods.commands.preview import write_preview
from eadmods.model import no_progress
from eadmods.preview.fulltext import WordIndex

WIDTH, HEIGHT = 2400, 3600
LONG = "Am Ende wurde nach langem Streit im Rathaus die neue Lindenbrücke dem Verkehr übergeben und vom Pfarrer geweiht"


def alto(*lines, unit="pixel", scale=1.0, has_size=True, has_places=True):
    """The n-th word of line l stands at n/20 and l/10 of the page, and takes 4% of its width and height."""

    def place(n, line):
        sides = {"HPOS": WIDTH * n / 20, "VPOS": HEIGHT * line / 10, "WIDTH": WIDTH * 0.04, "HEIGHT": HEIGHT * 0.04}
        return " ".join(f'{name}="{length * scale:.1f}"' for name, length in sides.items() if has_places)

    strings = (
        "".join(f'<String CONTENT="{word}" {place(n, number)}/>' for n, word in enumerate(line.split()))
        for number, line in enumerate(lines, 1)
    )
    size = f'WIDTH="{WIDTH * scale}" HEIGHT="{HEIGHT * scale}"' if has_size else ""
    return f"""<alto xmlns="http://www.loc.gov/standards/alto/ns-v3#">
        <Description><MeasurementUnit>{unit}</MeasurementUnit></Description><Layout><Page {size}><PrintSpace><TextBlock>
        {"".join(f"<TextLine>{line}</TextLine>" for line in strings)}</TextBlock></PrintSpace></Page></Layout></alto>"""


TEXTS = {
    "chronik/1": alto(LONG),
    "chronik/2": alto("Die alte Bruͤcke", "fiel ins Waſſer, ehe der Bürger¬", "meister kam", unit="mm10", scale=0.85),
    "chronik/3": alto("Nichts davon", "am Fährhaus", unit="inch1200", scale=4),
    "chronik/4": alto("BRÜCKE", *["viel anderes steht dazwischen"] * 3, "Brückenzoll &lt;b&gt;"),
    "brief/1": alto("Gruß vom Zollhaus", has_size=False, has_places=False),
    "brief/2": alto("Ein Postskriptum", has_size=False),
    "brief/3": "<alto><Layout></alto>",
    "intern/1": alto("GEHEIM"),
    "fremd/1": alto("GEHEIM"),
}


def item(id, title, genre, author=""):
    name = author and f'<origination label="Verfasser"><persname>{author}</persname></origination>'
    did = f'{name}<physdesc><genreform normal="{genre}">x</genreform></physdesc>'
    return unit(id, image(f"https://a.example.org/{id}.jpg"), did, title=title, level="item")


def converted(desk, **options):
    Image.new("L", (WIDTH, HEIGHT), 230).save(blank := desk.folder / "blank.jpg")
    for name, text in TEXTS.items():
        desk.write(f"scans/{name}.xml", text)
        desk.write(f"scans/{name}.jpg", blank.read_bytes())
    items = [
        item("i1", "¬Die¬ Zeichnung der Fähre", "Karten und Pläne"),
        item("i2", "Fahrplan der Fähre", "Plakate"),
        item("i3", "Über die Fähre", "Plakate", "Adler, Anna"),
    ]
    units = [unit(id, "", title=id.title()) for id in ("chronik", "brief")]
    units += [unit("intern", "", attrs='audience="internal"'), unit("mappe", "".join(items), title="Mappe")]
    desk.convert(findbuch(*units), scans=desk.folder / "scans", nest=True, **options)


@pytest.fixture(scope="module")
def static(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("static"))
    converted(desk, derivatives=True)
    return desk.folder / "site", write_preview(desk.out, None, desk.folder / "site", no_progress)


@pytest.fixture(scope="module")
def server(tmp_path_factory, served):
    desk = Desk(tmp_path_factory.mktemp("served"))
    converted(desk)
    with served(desk.out) as server:
        yield server


@pytest.fixture(params=["served", "static"])
def search(request, page, server, static):
    def search(query, field=""):
        page.goto(server.url if request.param == "served" else (static[0] / "index.html").as_uri())
        page.get_by_label("Suchfeld").select_option(field)
        page.get_by_label("Suchbegriff").fill(query)
        expect(page.locator('[aria-busy="true"]')).to_have_count(0)
        return page.locator(".hits a")

    return search


def marks(page, count):
    """Left, top, width and height, as parts of the image."""
    expect(page.locator("#marks span")).to_have_count(count)
    image, boxes = (
        page.locator("#stage img").bounding_box(),
        [m.bounding_box() for m in page.locator("#marks span").all()],
    )
    width, height = image["width"], image["height"]
    sides = [
        ((b["x"] - image["x"]) / width, (b["y"] - image["y"]) / height, b["width"] / width, b["height"] / height)
        for b in boxes
    ]
    return [pytest.approx(box, abs=0.004) for box in sides]


def test_three_hits_stand_under_their_record_and_the_rest_on_request(page, search):
    hits = search("Bruecke")
    expect(page.locator("#results .title")).to_have_text(["Chronik"])
    expect(hits.locator(".line")).to_have_text(
        [
            "(…) langem Streit im Rathaus die neue Lindenbrücke dem Verkehr übergeben und vom (…)",
            "Die alte Bruͤcke fiel ins Waſſer, ehe der Bürgermeister (…)",
            "BRÜCKE viel anderes steht dazwischen (…)",
        ]
    )
    expect(hits.locator("mark")).to_have_text(["Lindenbrücke", "Bruͤcke", "BRÜCKE"])
    page.get_by_role("button", name="Mehr Treffer").press("Enter")
    expect(hits.locator(".page")).to_have_text(["S. 1", "S. 2", "S. 4", "S. 4"])
    expect(hits.last).to_be_focused()
    expect(hits.last).to_contain_text("Brückenzoll <b>")
    expect(page.get_by_role("button", name="Mehr Treffer")).to_be_hidden()


def test_a_hit_opens_its_page_with_the_word_marked_at_any_zoom(page, search):
    search("lindenbrücke").click()
    expect(page.locator("#text mark")).to_have_text(["Lindenbrücke"])
    assert marks(page, 1) == [(0.5, 0.1, 0.04, 0.04)]
    for _ in range(4):
        page.keyboard.press("+")
    assert marks(page, 1) == [(0.5, 0.1, 0.04, 0.04)]
    expect(page.locator("#marks span")).to_be_in_viewport()
    page.keyboard.press("ArrowRight")
    expect(page.locator("#text")).to_contain_text("Die alte")
    assert marks(page, 0) == []


def test_other_units_of_length_and_a_split_word(page, search):
    search("bürgermeister").click()
    expect(page.locator("#position")).to_have_text("2 von 4")
    assert marks(page, 2) == [(0.25, 0.2, 0.04, 0.04), (0, 0.3, 0.04, 0.04)]
    search("fährhaus", "fulltext").click()
    assert marks(page, 1) == [(0.05, 0.2, 0.04, 0.04)]


def test_without_places_the_word_is_marked_in_the_text(page, search):
    search("zollhaus").click()
    expect(page.locator("#text mark")).to_be_visible()
    assert marks(page, 0) == []


def test_without_a_size_pixels_hold_for_the_scan_but_not_for_a_derivative(page, search):
    search("postskriptum").click()
    expect(page.locator("#text mark")).to_be_visible()
    expected = [(0.05, 0.1, 0.04, 0.04)] if page.url.startswith("http") else []
    assert marks(page, len(expected)) == expected


def test_several_words_stand_on_one_page_or_in_the_description(page, search):
    expect(search('"wasser" brücke').locator(".page")).to_have_text(["S. 2"])
    expect(search("chronik pfarrer").locator("mark")).to_have_text(["Pfarrer"])
    expect(search("am").locator("mark")).to_have_text(["Am", "am"])
    for query, field in (("wasser pfarrer", ""), ("pfarrer", "title"), ("chronik", "fulltext"), ("geheim", "")):
        search(query, field)
        expect(page.locator("#count")).to_have_text("0 Einheiten")


def test_hits_in_the_contents_by_author_or_title_and_of_one_type(page, search):
    hits = search("fähre", "contents")
    expect(hits.locator(".line")).to_have_text(
        ["Adler, Anna: Über die Fähre", "Fahrplan der Fähre", "Die Zeichnung der Fähre"]
    )
    page.get_by_label("Strukturtyp").select_option(label="Karte")
    expect(hits).to_have_text(["[Karte]Die Zeichnung der Fähre S. 1"])
    search("adler").click()
    expect(page.locator(".contents [aria-current]")).to_have_text("[Plakat] Adler, Anna: Über die Fähre, S. 3")
    expect(page.locator("#position")).to_have_text("3 von 3")


def test_a_broken_text_is_named_to_the_archivist_only(static, server):
    site, holdings = static
    assert [problem.key for problem in holdings.problems] == ["fulltext.broken"]
    assert b"3.xml" in server.site.get("index.html") and b"3.xml" not in (site / "index.html").read_bytes()
    assert not [name for name, content in contents(site).items() if b"geheim" in content.lower()]
    assert server.site.get("texts/fonds/intern/1.js") is None


def test_the_text_of_a_unit_that_became_internal_leaves_the_site(desk):
    desk.write("scans/u2/1.xml", alto("Geheimnis"))
    for name in ("u1", "u2"):
        desk.write(f"scans/{name}/1.jpg", "x")
    for attrs, files in (("", 2), ('audience="internal"', 0)):
        desk.convert(findbuch(unit("u1", ""), unit("u2", "", attrs=attrs)), scans=desk.folder / "scans")
        write_preview(desk.out, None, desk.folder / "site", no_progress)
        assert sum(b"geheimnis" in content.lower() for content in contents(desk.folder / "site").values()) == files


def test_a_page_with_tiles_is_marked_on_its_jpeg(page, desk, served):
    desk.write("scans/u1/1.xml", alto("am Fährhaus"))
    Image.new("L", (WIDTH + 200, HEIGHT + 300), 230).save(desk.folder / "scans/u1/1.jpg")
    desk.convert(findbuch(unit(body="")), scans=desk.folder / "scans", derivatives=True, tiles=True)
    assert desk.mets().urls()[0].endswith(".iiif")
    with served(desk.out) as server:
        page.goto(f"{server.url}#q=fährhaus")
        page.locator(".hits a").click()
        assert marks(page, 1) == [(0.05, 0.1, 0.04, 0.04)]


def test_the_index_finds_words_in_each_of_its_parts(page, desk, served, monkeypatch):
    monkeypatch.setattr("eadmods.preview.fulltext._PART_BYTES", 3)
    for number, text in enumerate(["Anker Boot Damm", "Boot Fähre", "Damm Hausboot", "Zoll Anker"], 1):
        desk.write(f"scans/u1/{number}.xml", alto(text))
        desk.write(f"scans/u1/{number}.jpg", "x")
    desk.convert(findbuch(unit(body="")), scans=desk.folder / "scans")
    with served(desk.out) as server:
        assert server.site.get("search/3.js")
        for word, numbers in {"anker": "14", "boot": "123", "damm": "13", "fähre": "2", "zoll": "4"}.items():
            page.goto(f"{server.url}#q={word}")
            expect(page.locator(".hits .page")).to_have_text([f"S. {number}" for number in numbers])


def test_the_index_holds_far_pages_and_any_letters(page, desk):
    holders = {"Maße": [0, 31, 32, 1056, 40_000], "Straſſe": [5], "é¨x": [7], "Œuvre": [33], "Masse": [1023]}
    index = WordIndex()
    for number, word in sorted((number, word) for word, numbers in holders.items() for number in numbers):
        index.add(number, word.lower())
    desk.convert(findbuch(unit(body=image("https://a.example.org/1.jpg"))))
    write_preview(desk.out, None, desk.folder / "site", no_progress)
    for route, content in index.scripts():
        desk.write(f"site/{route}", content)
    page.goto((desk.folder / "site/index.html").as_uri())
    found = """async (word) => {
      CATALOG.textPages = 40001;
      return [...await pagesWith(word)].flatMap((has, number) => (has ? [number] : []));
    }"""
    expected = {"masse": [0, 31, 32, 1023, 1056, 40_000], "strasse": [5], "oeuvre": [33], "assem": []}
    assert {word: page.evaluate(found, word) for word in expected} == expected
