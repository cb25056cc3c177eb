"""A map can write the whole profile, and what would break it is refused or left out."""

import pytest
from helpers import ROOT, SETTINGS, codes, findbuch, image, only, shared, unit

import eadmods
from eadmods.mapping.maps import load_maps

GND = "https://d-nb.info/gnd/118540238"


def odd(**texts):
    return "".join(f"<odd><head>{head}</head><p>{text}</p></odd>" for head, text in texts.items())


def entry(element, select="'x'", more="", **content):
    keys = "".join(f'content."{key}" = "{xpath}"\n' for key, xpath in content.items())
    return f'[[mods]]\nselect = "{select}"\nelement = "{element}"\n{more}\n{keys}'


def written(desk, map, body="", did="", **options):
    mets = desk.one(findbuch(unit(body=body + image(), did=did)), map=map, **options)
    assert codes(eadmods.validate(desk.out / "mets", profile=options.get("profile")), "error") == []
    return mets


def left_out(desk):
    return [found.message for found in desk.report.findings if found.code == "map-value-left-out"]


def test_the_main_title_gets_its_parts(desk):
    map = "[fields.title.content]\nsubTitle = \"../../odd/p\"\n'@nameTitleGroup' = \"'1'\"\n"
    map += entry("titleInfo/partNumber", "'2'") + entry("titleInfo/partName", "'Register'")
    mets = written(desk, map + entry("name[@nameTitleGroup='1']"), odd(A="Zusatz"))
    assert mets.mods("mods:titleInfo[not(@type)]/*") == ["Akte", "Zusatz", "2", "Register"]
    assert mets.mods("*/@nameTitleGroup") == ["1", "1"] and not left_out(desk)


def test_a_name_from_its_parts(desk):
    parts = {f"namePart[@type='{kind}']": f"'{kind}'" for kind in ("given", "termsOfAddress", "date")}
    roles = {"role/roleTerm": "('aut', 'ill')", "role/roleTerm[@type='text']": "('Text', 'Bild')"}
    mets = written(desk, entry("name", **roles, **parts, **{"@valueURI": f"'{GND}'"}))
    assert mets.mods("mods:name[@type='personal'][@valueURI]/mods:namePart") == ["given", "termsOfAddress", "date"]
    assert [mets.mods(f"mods:name/mods:role[{n}]/*") for n in (1, 2)] == [["aut", "Text"], ["ill", "Bild"]]


def test_content_adds_to_what_a_reader_gives(desk):
    map = '[fields.names.content]\n"namePart[@type=\'date\']" = "@encodinganalog"\n'
    mets = written(desk, map, did='<origination label="Autor" encodinganalog="1870-1941">Lenz, Marie</origination>')
    assert mets.mods("mods:name//*[not(*)]") == ["Lenz", "Marie", "1870-1941", "Lenz, Marie", "aut", "Autor"]


def test_attributes_of_children_are_paired_with_their_values_or_left_out(desk):
    body = f'<index><indexentry><title>a</title><title id="{GND}">b</title></indexentry></index>'
    paired = entry("subject", "index/*", topic="*", **{"topic/@valueURI": "for $t in * return string($t/@id)"})
    unpaired = entry("subject", "index/*", geographic="*", **{"geographic/@valueURI": "*/@id"})
    mets = written(desk, 'fields.subjects = "()"\n' + paired + unpaired, body)
    assert mets.mods("mods:subject/*") == ["a", "b", "a", "b"] and mets.mods("mods:subject/*[@valueURI]") == ["b"]
    assert "1 value for 2 elements" in only(desk.report, "map-value-left-out").message


def test_host_and_part_are_the_maps_if_it_gives_up_the_context(desk):
    host = {"titleInfo/title": "'Werke'", "recordInfo/recordIdentifier[@source='x']": "'w1'"}
    map = entry("relatedItem[@type='host']", **host)
    map += entry("part", **{"@order": "3", "detail[@type='volume']/number": "'Bd. 3'"})
    mets = written(desk, 'fields.context = "()"\n' + map)
    assert mets.context + mets.mods("mods:part/@order") + mets.mods("mods:part/*/*") == ["Werke", "3", "Bd. 3"]
    assert written(desk, map).context == ["Bestand"] and len(left_out(desk)) == 2


@pytest.mark.parametrize(
    ("element", "text", "xpath"),
    [
        ("recordInfo/descriptionStandard", "RDA", "mods:recordInfo/mods:descriptionStandard"),
        ("physicalDescription/digitalOrigin", "born digital", "*/mods:digitalOrigin"),
        ("language/languageTerm", "lat", "mods:language[mods:scriptTerm = 'Zyyy']/*[@authority = 'iso639-2b']"),
        ("originInfo[@eventType='distribution']/dateOther[@keyDate='yes']", "1871/1873", "*/mods:dateOther[@encoding]"),
        (
            "subject/name[@role='dpc']/namePart[@type='given']",
            "Anna",
            "*/mods:name[@type='personal'][*/* = 'dpc']/*[1]",
        ),
        ("relatedItem[@type='preceding']/recordInfo/recordIdentifier", "urn:nbn:de:0-1", "*[@type='preceding']/*/*"),
        ("relatedItem[@type='original']/titleInfo/title", "Vorlage", "*[@type='original']/mods:titleInfo/*"),
    ],
)
def test_single_elements(desk, element, text, xpath):
    assert written(desk, entry(element, f"'{text}'")).mods(xpath) == [text] and not left_out(desk)


def test_the_institution_gets_an_address(desk):
    mets = written(desk, f"fields.institution.content.'@valueURI' = \"'{GND}'\"")
    assert mets.mods("mods:location/mods:physicalLocation/@valueURI") == [GND]


def test_content_that_starts_at_the_component_sees_the_whole_document(desk):
    map = entry("titleInfo", ".", title="following-sibling::c/@id", partNumber="count(../c)")
    mets = desk.one(findbuch(unit(), unit("b0", "")), map=map)
    assert mets.mods("mods:titleInfo[@type='alternative']/*") == ["b0", "2"]
    assert not load_maps(desk.write("map.toml", entry("titleInfo", ".", title="did/unitid"))).main.needs_whole_document


@pytest.mark.parametrize(
    ("map", "xpath", "kept", "words"),
    [
        (
            entry("originInfo/edition", "('1.', '2.')"),
            "*/mods:edition",
            ["1."],
            '"2." is left out. MODS profile 2.4.2.8',
        ),
        (entry("originInfo/dateOther[@point='end']", "('um 1900', '1901')"), "*/mods:dateOther", ["1901"], "no ISO"),
        (entry("originInfo/dateIssued[@keyDate='yes']", "'1901'"), "*/*[@keyDate]", ["1900"], "attribute keyDate"),
        (entry("genre", **{"@valueURI": "'gnd 1'"}), "mods:genre[not(@*)]", ["x"], '"gnd 1" is no usable'),
        (entry("note", "('marks', 'Notiz')", **{"@type": "."}), "mods:note", ["marks"], "no MODS note type"),
        (entry("name", **{"@role": "'Maler'"}), "mods:name/mods:role/*", ["oth"], "no MARC relator"),
        (entry("location/shelfLocator"), "*/mods:shelfLocator", ["A u1"], "only once"),
        (
            entry("physicalDescription/digitalOrigin", "'born digital'"),
            "*/mods:digitalOrigin",
            ["digitized microfilm"],
            "settings",
        ),
        (
            entry("originInfo/dateCreated", "'1901 - 1905'", 'reader = "date"'),
            "mods:originInfo/*",
            ["1900"],
            "1901, 1905",
        ),
    ],
)
def test_a_value_that_would_break_the_profile_is_left_out(desk, map, xpath, kept, words):
    mets = written(desk, map, settings=SETTINGS + '[digitization]\norigin = "digitized microfilm"')
    assert mets.mods(xpath) == kept
    assert words in left_out(desk)[0] and "[[mods]] no. 1" in left_out(desk)[0] and len(left_out(desk)) == 1


@pytest.mark.parametrize(
    ("map", "words"),
    [
        (entry("name", more='attributes.role = "Fotograf"'), "no MARC relator code"),
        (entry("subject/topic", more='attributes.valueURI = "gnd 4711"'), "no usable address"),
        (entry("originInfo[@eventType='Herstellung']/publisher"), "2.4.1"),
        (entry("originInfo/dateIssued[@keyDate='yes'][@encoding='w3cdtf']"), "not marked as ISO"),
        (entry("relatedItem/identifier"), "neither title nor record id"),
        (entry("recordInfo/recordIdentifier"), "only once"),
        (entry("titleInfo/subtitle"), "Did you mean subTitle"),
        (entry("originInfo"), "holds no text"),
        (entry("note", title="."), "holds text"),
        (entry("subject", topic=".", **{".": "."}), "both text and children"),
        (entry("subject", topic=".", **{"genre/@valueURI": "."}), "no key that gives"),
        (entry("subject/titleInfo[@nameTitleGroup='1']/title"), "would be invalid"),
        (entry("extension/m²"), "no XML name"),
        (entry("extension/a[@b²='1']"), "plain names"),
        ('namespaces.m = "http://www.loc.gov/mods/v3"\n' + entry("extension/m:a"), "namespace of your own"),
        ('namespaces.m = "urn:a b"\n' + entry("extension/m:a"), "namespace of your own"),
        ('fields.id.element = "identifier"', "every record needs"),
        ('fields.title.attributes.type = "uniform"', "every record needs"),
        ('fields.title.profile = "ddb"', "every record needs"),
        ('fields.title.content."." = "."', "from select"),
    ],
)
def test_a_map_that_would_always_break_it_is_refused(desk, map, words):
    with pytest.raises(eadmods.UsageError, match=words):
        load_maps(desk.write("map.toml", map))


def test_the_shared_cases(desk):
    def outcome(path):
        try:
            desk.convert([shared("cases/maps/finding-aid.xml")], map=path.read_text("utf-8"))
        except eadmods.UsageError:
            return "refused"
        assert eadmods.validate(desk.out / "mets").ok
        return len(left_out(desk))

    outcomes = {path.stem: outcome(path) for path in sorted(shared("cases/maps").glob("*.toml"))}
    assert outcomes == {
        "date-iso": 1,
        "date-point": 1,
        "edition": 1,
        "role": "refused",
        "valueuri": "refused",
        "zvdd": 0,
    }
    assert desk.mets(aid="F1").mods("mods:extension/*/*") == ["Erste Zweite"]


def test_the_shipped_fields_need_no_guard():
    assert not load_maps(None, "dfg").main.guarded


EXAMPLES = {
    "charters": (
        odd(
            Aussteller="Rat der Stadt",
            Empfänger="Kloster Au",
            Ausstellungsort="Au",
            Originaldatierung="Martini",
            Siegel="ab",
        ),
        {
            "mods:name//*[not(*)][not(self::mods:displayForm)]": [
                "Rat der Stadt",
                "cre",
                "Aussteller",
                "Kloster Au",
                "rcp",
                "Empfänger",
            ],
            "mods:note": ["Martini", "ab"],
            "*/*/mods:placeTerm": ["Au"],
        },
    ),
    "photographs": (
        odd(Fotograf="Lenz, Marie (1870-1941)", Bildunterschrift="Markt", Technik="Glasplatte"),
        {
            "mods:name//*[not(*)]": ["Lenz", "Marie", "1870-1941", "Lenz, Marie", "pht"],
            "mods:titleInfo/*": ["Akte", "Markt"],
        },
    ),
    "prints": (
        odd(Druckort="Ulm; Au", Verlag="Kühn", Erscheinungsjahr="1790", Reihe="Hefte ; 12", Suchwörter="Arznei"),
        {
            "*[@eventType='publication']/*/*": ["Ulm", "Au"],
            "*[@eventType='publication']/*[not(*)]": ["Kühn", "1790"],
            "*[@type='series'][mods:part]//*[not(*)]": ["Hefte", "12"],
            "mods:extension/*/*": ["Arznei"],
        },
    ),
}


@pytest.mark.parametrize("profile", ["dfg", "ddb"])
@pytest.mark.parametrize("path", sorted((ROOT / "xpath_maps/examples").glob("*.toml")), ids=lambda path: path.stem)
def test_the_examples(desk, path, profile):
    body, expected = EXAMPLES[path.stem]
    mets = written(desk, path.read_text("utf-8"), body, profile=profile)
    assert {xpath: mets.mods(xpath) for xpath in expected} == expected and not left_out(desk)
    assert not load_maps(path).main.needs_whole_document


def test_content_can_start_at_an_attribute(desk):
    entry = '[fields.x]\nselect = "@id"\nelement = "abstract"\ncontent = { "." = "concat(name(), \' \', ../@level)" }'
    assert desk.one(findbuch(), map=entry).mods("mods:abstract") == ["id file"]
