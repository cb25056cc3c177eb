"""From the description to MODS."""

import pytest
from helpers import CC_BY, SETTINGS, codes, findbuch, image, licence, only, section, unit

ORIGINAL = "mods:relatedItem[@type='original']"
HOST = "mods:relatedItem[@type='host']"


def test_the_profiles_table(desk):
    mets = desk.one(findbuch(unit(title="Bau<lb/>der <emph>Brücke</emph>", date="März 1871 - 1885")))
    assert mets.mods("mods:titleInfo/mods:title") == mets.all("//@LABEL") == ["Bau der Brücke"]
    for place in ("", ORIGINAL + "/"):
        assert mets.mods(f"{place}mods:location/*[position() < 3]") == ["Stadtarchiv Nord", "A u1"]
    assert mets.mods("mods:originInfo/mods:dateCreated[@encoding='iso8601'][@point]") == ["1871-03", "1885"]
    assert mets.mods(f"{ORIGINAL}//mods:dateCreated[@keyDate='yes']") == ["März 1871 - 1885"]
    assert mets.mods("mods:recordInfo/mods:recordIdentifier[@source='DE-Own1']") == ["u1"]
    assert desk.report.findings == []


def test_context_and_numbering(desk):
    series = section("s", unit("u0", ""), unit(), level="series")
    mets = desk.one(findbuch(section("k1"), section("k2", section("k21"), section("k22"), section("k23", series))))
    assert mets.context == ["Bestand", "k2", "k23", "s"]
    assert mets.all("//@displayLabel") == ["Serie", "Gliederung", "Gliederung", "Bestand"]
    assert mets.mods(f"{HOST}/mods:part/mods:detail/@type") == ["collection", "class", "series", "file"]
    assert mets.mods(f"{HOST}/mods:part//mods:number") == ["A", "2.3", "2.3.1", "A u1"]
    assert mets.mods(f"{HOST}/{HOST}//mods:number") == ["A", "2", "2.3"]
    assert mets.mods("mods:part[mods:detail/@type='volume']/@order") == ["2"]


def test_a_level_without_a_title_stays_in_the_chain(desk):
    mets = desk.one(findbuch(unit("k", unit(), title="", shelfmark="II", level="class")))
    assert mets.context == ["Bestand", "II"]


def test_every_level_with_images_gets_a_file(desk):
    desk.convert(findbuch(unit("s", image() + unit("f", image() + unit("i", level="item")), level="series")))
    assert desk.names == ["f", "i", "s"]
    assert desk.mets("i").all("//mets:div[@DMDID]/@TYPE") == ["image"]


def test_the_rest_of_the_profile(desk):
    did = """<unitid type="Altsignatur">R 9</unitid><abstract type="Enthält">Pläne</abstract>
        <origination label="pre">Amt Süd</origination>
        <origination label="Fotograf"><name source="GND" authfilenumber="11111117x ">Roth, Eva</name></origination>
        <physdesc>lose <genreform normal="Karten und Pläne">Riss</genreform><dimensions>A3</dimensions>
        <extent>2 Bl.</extent></physdesc><materialspec>Papier</materialspec><note><p>eins</p><p>zwei</p></note>
        <langmaterial><language langcode="deu"/><language langcode="lat" scriptcode="Latf"/></langmaterial>"""
    index = """<index><indexentry><geogname source="SWD" authfilenumber="4000000-X">Ort</geogname></indexentry>
        <indexentry><subject source="lokal" authfilenumber="7">Sache</subject></indexentry>
        <indexentry><persname>Karl der Große</persname></indexentry></index><odd><p>Bearbeiter X</p></odd>"""
    mets = desk.one(findbuch(unit(body=image() + index, did=did)))
    assert mets.mods("mods:abstract[@displayLabel='Enthält']") == ["Pläne"]
    assert mets.mods("mods:name/@type") == ["corporate", "personal"]
    assert mets.mods("mods:name//mods:roleTerm") == ["fmo", "Vorprovenienz", "pht", "Fotograf"]
    assert mets.mods("mods:name[@valueURI='https://d-nb.info/gnd/11111117X']/mods:namePart") == ["Roth", "Eva"]
    assert mets.mods("mods:subject[@authority='gnd']/*") == ["Ort"]
    assert mets.mods("mods:subject/mods:topic[not(@valueURI)]") == ["Sache"]
    assert mets.mods("mods:subject/mods:name//*[text() and not(*)]") == ["Karl der Große", "Karl der Große", "oth"]
    assert mets.mods("mods:language/*") == ["ger", "Zyyy", "lat", "Latf"]
    assert mets.mods("mods:physicalDescription/*") == ["Papier", "2 Bl.", "A3"]
    assert mets.mods("mods:note") == ["lose", "eins zwei"]
    assert mets.mods("mods:genre") + mets.mods("mods:typeOfResource") == ["Riss", "cartographic"]
    assert mets.mods(f"{ORIGINAL}/mods:identifier[@type='shelfLocator'][@invalid='yes']") == ["R 9"]
    assert mets.all("//mets:div[@DMDID]/@TYPE") == ["map"]
    assert not mets.all("//*[contains(text(), 'Bearbeiter')]")


def test_internal_notes_and_closure_dates_are_not_description(desk):
    notes = "".join(f'<note label="{label}"><p>{label}</p></note>' for label in ("Interne Notiz", "Internationales"))
    mets = desk.one(findbuch(unit(did=notes + '<unitdate label="Schutzfristende">2005</unitdate>')))
    assert mets.mods("mods:note") + mets.mods("mods:originInfo/*") == ["Internationales", "1900"]


def test_unusable_values_are_left_out_and_reported(desk):
    did = """<origination><name source="GND" authfilenumber="folgt">Amt</name></origination>
        <langmaterial><language langcode="qqq9">unklar</language></langmaterial>"""
    mets = desk.one(findbuch(unit(did=did)))
    assert not mets.all("//@valueURI | //mods:language")
    assert codes(desk.report) == ["value-unusable"] * 2


@pytest.mark.parametrize(
    "title", ["¬Die¬ Burg", "&#152;Die&#156; Burg", "&lt;&lt;Die>> Burg", "^Die% Burg", "Die @Burg"]
)
def test_non_sorting_marks(desk, title):
    mets = desk.one(findbuch(unit(title=title)))
    assert mets.mods("mods:titleInfo/*") == ["Die ", "Burg"]
    assert mets.all("//@LABEL") == ["Die Burg"]


def test_the_nearest_licence_wins_and_is_given_in_full(desk):
    own = licence("http://creativecommons.org/publicdomain/zero/1.0/deed.de")
    desk.convert(findbuch(unit("a"), unit("b", own + image()), archdesc=licence()))
    assert desk.mets("a").all("//dv:license | //mods:accessCondition/@xlink:href") == [CC_BY] * 2
    assert desk.mets("b").all("//dv:license") == ["http://creativecommons.org/publicdomain/zero/1.0/"]


def test_terms_in_words_are_not_replaced_by_a_freer_licence(desk):
    reserved = '<userestrict type="dao"><p>Alle Rechte vorbehalten</p></userestrict>'
    mets = desk.one(findbuch(unit(body=reserved + image()), archdesc=licence()))
    assert mets.all("//dv:license | //mods:accessCondition") == ["Alle Rechte vorbehalten"]
    assert codes(desk.report) == ["licence-without-address"]


def test_the_metadata_licence_is_not_the_images(desk):
    mets = desk.one(findbuch(archdesc=licence().replace("dao", "ead")))
    assert mets.all("//dv:license") == ["https://creativecommons.org/publicdomain/mark/1.0/"]


def test_backlinks_in_order(desk):
    def backlink(role, name):
        return f'<otherfindaid><extref xlink:role="{role}" xlink:href="https://{name}.example.org/"/></otherfindaid>'

    def reference(body="", **options):
        ead = findbuch(unit(body=body + image()), archdesc=options.pop("archdesc", ""))
        return desk.one(ead, **options).all("//dv:reference")

    aid, no_pattern = backlink("url_findbuch", "aid"), SETTINGS.replace("record =", "#")
    assert reference(backlink("url_archivalunit", "own"), archdesc=aid) == ["https://own.example.org/"]
    assert reference(archdesc=aid) == ["https://settings.example.org/u/u1"]
    assert reference(archdesc=aid, settings=no_pattern) == ["https://aid.example.org/"]
    assert reference(settings=no_pattern) == ["https://settings.example.org/"]


def test_sponsor_aggregator_and_digitization(desk):
    more = """[sponsor]\nname = "DFG"\nlogo = "https://s.example.org/l.png"\n[aggregator]\nname = "Portal"
        [digitization]\nplace = "Nord"\ndate = 2021\norigin = "digitized microfilm"\n"""
    mets = desk.one(findbuch(), settings=SETTINGS + more)
    assert mets.all("//dv:aggregator | //dv:sponsor | //dv:sponsorLogo") == [
        "Portal",
        "DFG",
        "https://s.example.org/l.png",
    ]
    assert mets.mods("mods:originInfo[@eventType='digitization']//*[not(*)]") == ["Nord", "2021"]
    assert mets.all("//mods:digitalOrigin") == ["digitized microfilm"]


def test_without_settings_it_says_once_what_is_missing(desk):
    report = desk.convert(findbuch(unit("a"), unit("b")), settings=None)
    message = only(report, "settings-missing").message
    assert desk.names == ["a", "b"] and report.ok
    assert "logo" in message and "license" in message and "isil" not in message


def test_missing_fields_are_findings(desk):
    desk.convert(findbuch(unit(title="", shelfmark="", date="")))
    assert codes(desk.report) == ["title-missing", "shelfmark-missing", "date-missing"]
    assert not desk.mets().all("//mods:originInfo | //mods:shelfLocator")


@pytest.mark.parametrize(
    ("types", "expected"),
    [(["Altsignatur", "Bestellnummer"], ["1"]), (["call number"], ["0"]), (["COTE"], ["0"]), (["Alte Signatur"], [])],
)
def test_a_typed_shelfmark_stands_in_but_never_a_former_one(desk, types, expected):
    did = "<unitid/>" + "".join(f'<unitid type="{kind}">{n}</unitid>' for n, kind in enumerate(types))
    assert desk.one(findbuch(unit(shelfmark="", did=did))).mods("mods:location/mods:shelfLocator") == expected
