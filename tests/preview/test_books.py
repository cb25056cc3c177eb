"""Library records as the DLC specification shows them. The records carry the facts of its examples."""

import pytest
from conftest import Desk
from helpers import SETTINGS
from lxml import html
from playwright.sync_api import expect

from eadmods.commands.preview import write_preview
from eadmods.model import no_progress

ACTA = (
    "Acta Comitialia Ratisbonensia Publica Oder Regenspurgische Reichstags-Handlungen und Geschichte von den Jahren"
    " 1653 und 1654"
)
ABSCHIEDE = (
    "Neue und vollständigere Sammlung der Reichs-Abschiede, Welche von den Zeiten Kayser Conrads des II. bis jetzo, auf"
    " den Teutschen Reichs-Tägen abgefasset worden"
)
SCHLUESSE = "Bestehend in denen merckwürdigsten Reichs-Schlüssen Des Noch währenden Reichs-Tags"
MEIERN = f"100 Meiern, Johann Gottfried ¬von¬|331 {ACTA}|410 Leipzig|412 Türpe"
BODY = "Deutschland <DDR> / Ministerium des Innern / Standortmusikkorps <Leipzig>"
NOTE = (
    "2 (1835) u.d.T.: Abhandlungen über Preussens Kommunalwesen und denkwürdige vaterländische Gesetze und"
    " Einrichtungen"
)
SUBJECTS = (
    "Bewaffneter Konflikt|Militanz|Krieg|Völkerrecht|Internationales Recht|Genfer Konventionen"
    "|Humanitäre Interventionen|UNO|NATO"
)
WORKS = {
    "reihe": "331 Reichstagsakten",
    "abschiede": f"100 Schmauß, Johann Jacob|331 {ABSCHIEDE}|410 Franckfurt am Mayn|412 Knoch",
    "laws": f"""200 {BODY}|331 ¬The¬ laws of armed conflicts
        335 A collection of conventions, resolutions and other documents|341 Rechtsgrundlagen bewaffneter Konflikte
        359 Ed. by Dietrich Schindler and Jiří Toman|360 Neue Folge|361 Con i commenti anonimi Vox ecclesie
        403 2. rev. and completed ed.|410 Alphen aan den Rijn [u.a.]|412 Sijthoff & Noordhoff|415 Geneva
        417 Henry Dunant Inst.|425 1981|433 XXXIV, 933 S.|435 21 cm|451 Millennio medievale : Testi ; 13
        451aMillennio medievale ; 53|501 Text engl. und dt.|501 {NOTE}|519 Erfurt, Univ., Diss., 1694
        540aISBN 90-286-0199-6|542aISSN 1234-5668
        {"|".join(f"{902 + 5 * n} {subject}" for n, subject in enumerate(SUBJECTS.split("|")))}""",
}
BOOKS = {
    "acta": f"{MEIERN}|425 1740",
    "acta-in-reihe": f"010 reihe|{MEIERN}|425 1740|451 Reichstagsakten ; 2",
    "acta-neu": f"{MEIERN}|425 1790",
    "abschiede-4": f"010 abschiede|089 4|331 {SCHLUESSE}|425 1747",
    "laws-b": "010 laws|089 1|090 1|331 Titel des Ersten Bandes|425 1981|433 322 S.",
    "laws-a": "010 laws|089 2|090 2|425 1983",
    "alles": """025z1234567-8|037bger|100bOtt, Olga|200bVerein für Salz|304 De sale|310 ¬Das¬ Nutzsalz|331 Vom Saltze
        334 Mikrofiche|335 ein Versuch|341 On salt|359 von O. Ott|360 Reihe B|361 Vom Pfeffer|365 eine Zugabe
        369 von P. Paul|403 3. Aufl.|410 Halle|412 Renger|425 [ca. 1801]|425a1801|429 5 fehlt|431 Reg. 1/9|432 1 - 9
        433 12 S.|451 Kleine Schriften ; 7|501 In Fraktur|519 Jena, Diss.|540a3-401-00329-1|540b3-401-00329-2
        542a1234-5679|542b1234-5670|544 Sa 1|552a10.1000/salz|552burn:nbn:de:0-salz|580 VD18 1|611 Lindenfurt
        613 Scanstelle|619 2011|621 Salzdrucke|634 3-401-00330-5|635 2345-6787|637 14 Bilder|640 Online-Ausg.
        646 Salzbibliothek|647 Rechenzentrum|653 TIFF|655ahttps://salz.example.org/1|902 Salz""",
}


def site_of(desk, **options):
    def record(id, fields):
        lines = sorted(map(str.strip, f"001 {id}|{fields}".replace("\n", "|").split("|")), key=lambda line: line[:3])
        return f"### 00000nM2.01200024      {'u' if '089 ' in fields else 'h'}\n" + "\n".join(lines) + "\n\n"

    for id in BOOKS:
        desk.write(f"scans/{id}/1.jpg", "x")
    records = desk.write("books.mab", "".join(record(*pair) for pair in (WORKS | BOOKS).items()))
    desk.convert(records, scans=desk.folder / "scans", **options)
    write_preview(desk.out, None, desk.folder / "site", no_progress)
    return desk.folder / "site"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return site_of(Desk(tmp_path_factory.mktemp("books")))


def texts(site, id, selector):
    (path,) = site.glob(f"units/*/{id}.html")
    return [found.text_content().strip() for found in html.parse(path).xpath(selector)]


@pytest.mark.parametrize(
    ("id", "lines"),
    [
        ("acta", [f"Meiern, Johann Gottfried von: {ACTA}. – Leipzig : Türpe, 1740."]),
        ("acta-in-reihe", [f"Meiern, Johann Gottfried von: {ACTA} – Leipzig : Türpe, 1740. – (Reichstagsakten ; 2)"]),
        (
            "abschiede-4",
            [f"Schmauß, Johann Jacob : {ABSCHIEDE} – Franckfurt am Mayn : Knoch", f"4. {SCHLUESSE}. – 1747."],
        ),
        ("laws-a", ["The laws of armed conflicts. – Alphen aan den Rijn [u.a.] : Sijthoff & Noordhoff", "2. – 1983."]),
        ("alles", ["Das Nutzsalz / Ott, Olga (Hrsg.). – Halle : Renger, [ca. 1801]. – (Kleine Schriften ; 7)"]),
    ],
)
def test_the_short_display(site, id, lines):
    assert texts(site, id, "//p[@class='whole'] | //h1") == lines


LAWS = f"""{BODY}:
The laws of armed conflicts : A collection of conventions, resolutions and other documents = Rechtsgrundlagen \
bewaffneter Konflikte / Ed. by Dietrich Schindler and Jiří Toman. Con i commenti anonimi Vox ecclesie. Neue Folge. – \
2. rev. and completed ed. – Alphen aan den Rijn [u.a.] : Sijthoff & Noordhoff ; Geneva : Henry Dunant Inst., 1981. – \
XXXIV, 933 S. ; 21 cm. – (Millennio medievale : Testi ; 13) (Millennio medievale ; 53)
Erfurt, Univ., Diss., 1694
Text engl. und dt.
{NOTE}
ISBN 90-286-0199-6
ISSN 1234-5668

Schlagwort:
Bewaffneter Konflikt / Militanz / Krieg
Völkerrecht / Internationales Recht / Genfer Konventionen
Humanitäre Interventionen / UNO / NATO

1. Titel des Ersten Bandes. – 1981. – 322 S.
2. – 1983"""


@pytest.mark.parametrize(
    "options", [{"profile": "ddb"}, {"settings": SETTINGS.replace("mets_base", "# mets_base")}], ids=["ddb", "no base"]
)
def test_a_work_has_its_volumes_in_any_profile(desk, options):
    assert texts(site_of(desk, **options), "laws", "//*[@id='isbd']") == [LAWS]


def test_the_isbd_display(site):
    assert texts(site, "laws", "//*[@id='isbd']") == [LAWS]
    assert texts(site, "laws-a", "//*[@id='isbd']") == [LAWS.rpartition("1. Titel")[0] + "2. – 1983"]
    assert texts(site, "alles", "//*[@id='isbd']")[0].startswith("[Das Nutzsalz] Vom Saltze : ein Versuch = On salt / ")


def test_the_fields_stand_in_the_order_of_the_specification(site):
    fields = """Hrsg./Beteiligt=Ott, Olga|Körperschaft=Verein für Salz|Ansetzungstitel=Das Nutzsalz|Titel=Vom Saltze
        Titelzusatz=ein Versuch|Unterreihe=Reihe B|Verfasserangabe=von O. Ott|Ausgabe=3. Aufl.|Erscheinungsort=Halle
        Verlag/Drucker=Renger|Erscheinungsjahr=[ca. 1801]|Kollation=12 S.|Serie=Kleine Schriften ; 7
        Hochschulschrift=Jena, Diss.|ISBN=3-401-00329-1|ISBN (falsch)=3-401-00329-2|ISSN=1234-5679
        ISSN (falsch)=1234-5670|Anmerkung=In Fraktur|Paralleltitel=On salt|Bestand=1 - 9|Bestandslücken=5 fehlt
        Register=Reg. 1/9|ZDB-ID=1234567-8|Sonstige Nummern=VD18 1|DOI=10.1000/salz|URN=urn:nbn:de:0-salz
        Einheitssachtitel=De sale|Beigefügt (Titel)=Vom Pfeffer|Beigefügt (Titelzusatz)=eine Zugabe
        Beigefügt (Verfasser)=von P. Paul|Schlagwort=Salz|Material=Mikrofiche|Sprache=Deutsch|Katalognummer=alles
        Signatur=Sa 1|Digitalisierungsjahr=2011|ISBN (digital)=3-401-00330-5|ISSN (digital)=2345-6787
        Ausgabe=Online-Ausg.|Ort=Lindenfurt|Urheber=Scanstelle|Besitznachweis der Digitalisierungsvorlage=Salzbibliothek
        Besitznachweis Digital Master=Rechenzentrum|Sammlung=Salzdrucke
        Copyright/Angaben zur Langzeitarchivierung=Public Domain Mark 1.0|Technische Angaben zum Digitalisat=TIFF
        Umfang=14 Bilder|URL=https://salz.example.org/1|PURL=https://settings.example.org/u/alles"""
    expected = [text.strip() for text in fields.replace("\n", "|").replace("=", "|").split("|")]
    assert texts(site, "alles", "//dt | //dd") == expected


def listed(page):
    """The ids, in the order of the list."""
    expect(page.locator('[aria-busy="true"]')).to_have_count(0)
    return page.locator("#results .own").evaluate_all(r"links => links.map((a) => /([^/]+)\.html/.exec(a.href)[1])")


def test_sorting(page, site):
    page.goto((site / "index.html").as_uri())
    actas = ["acta-neu", "acta", "acta-in-reihe"]
    assert listed(page) == ["laws-b", "laws-a", *actas, "alles", "abschiede-4"]
    page.get_by_label("Sortierung").select_option("title")
    assert listed(page) == [*actas, "laws-b", "laws-a", "abschiede-4", "alles"]
    page.get_by_label("Sortierung").select_option("year")
    assert listed(page) == ["laws-b", "laws-a", "alles", "acta-neu", "abschiede-4", *actas[1:]]


def test_each_category_searches_its_fields_and_no_others(page, site):
    categories = {
        "Freie Suche": "jena alles",
        "Autor, Hrsg.": "olga paul",
        "Körperschaft": "verein salzbibliothek rechenzentrum",
        "Titel": "nutzsalz saltze versuch salt kleine zugabe pfeffer",
        "Erscheinungsort": "halle lindenfurt",
        "Verlag/Drucker/Hersteller": "renger scanstelle",
        "Jahr": "1801 2011",
        "Schlagwörter": "salz",
    }
    page.goto((site / "index.html").as_uri())
    for category, words in categories.items():
        page.get_by_label("Suchfeld").select_option(label=category)
        page.get_by_label("Suchbegriff").fill(words)
        assert listed(page) == ["alles"], category
        page.get_by_label("Suchbegriff").fill(" ".join(categories.values()) if "Frei" in category else f"{words} jena")
        assert listed(page) == ["alles"] * ("Frei" in category), category


def test_from_an_index_to_a_volume_its_work_and_back(page, site):
    page.goto((site / "index.html").as_uri())
    page.get_by_role("link", name="Titel", exact=True).click()
    starts = ["Acta", "Bestehend", "Kleine", "The laws", "Millennio", "Millennio", "Neue", "Das Nutzsalz", "Reichstags"]
    expect(page.locator(".term")).to_contain_text(starts)
    page.get_by_role("link", name="The laws").click()
    expect(page.locator("#results .own")).to_have_text(["1. Titel des Ersten Bandes. – 1981.", "2. – 1983."])
    page.locator(".work > a").click()
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="ISBD kopieren").click()
    expect(page.locator("#copy")).to_have_text("Kopiert")
    assert page.evaluate("navigator.clipboard.readText()") == LAWS
    page.get_by_role("link", name="2. – 1983.").click()
    expect(page.locator("#position")).to_have_text("1 von 1")
    page.goto((site / "index.html").as_uri())
    page.get_by_role("link", name="Reichstagsakten ; 2").click()
    expect(page.locator(".volume-list a")).to_have_text([f"2. {ACTA}. – 1740."])


def test_only_the_title_is_cut_to_fit(page, site):
    page.set_viewport_size({"width": 560, "height": 700})
    page.goto((site / "index.html").as_uri() + "#q=schmauss")
    work, volume = page.locator(".short").all_inner_texts()
    assert work.startswith("Schmauß, Johann Jacob : Neue und") and work.endswith(" … – Franckfurt am Mayn : Knoch")
    assert volume.startswith("4. Bestehend in") and volume.endswith(" … – 1747.")
