"""Maps drive the conversion, and mean what XPath 2.0 says."""

import pytest
from helpers import codes, findbuch, image, only, section, unit

from eadmods import UsageError, validate

ODD = "<odd><head>Schaden</head><p>Riss; Fleck</p></odd>"


def rule(element, attributes="{}", select="odd/p"):
    return f'[[mods]]\nselect = "{select}"\nelement = "{element}"\nattributes = {attributes}\n'


def test_each_field_of_the_table_can_be_overridden(desk):
    map = """[fields]
    title = "upper-case(did/unittitle)"
    institution = "'Anderes Archiv'"
    shelfmark = "string-join((ancestor::c[@level='collection']/did/unitid, did/unitid[1]), ' Nr. ')"
    date = "if (odd) then '1777' else did/unitdate"
    context = "ancestor::c[@level != 'class']/did/unittitle"
    id = "replace(@id, '^u', 'x')"
    """
    desk.convert(findbuch(section("k", unit(body=ODD + image(), title="a<lb/>b", shelfmark="7"))), map=map)
    mets = desk.mets("x1")
    assert mets.mods("mods:titleInfo/*") + mets.mods("mods:originInfo/*") == ["A B", "1777"]
    assert mets.mods("mods:location/*[position() < 3]") == ["Anderes Archiv", "A Nr. 7"]
    assert mets.context == ["Bestand"]
    assert mets.all("//mods:detail[@type='class']/*") == ["1"]


def test_the_map_chooses_units_and_images(desk):
    map = """[fields]\nunit = "@id = 'a'"\nimages = "for $n in 1 to 2 return concat(@id, '/', $n, '.png')"\n"""
    desk.convert(findbuch(unit("a", ""), unit("b")), map=map)
    assert desk.names == ["a"]
    assert desk.mets("a").urls() == [f"https://img.example.org/m/a/{n}.png" for n in (1, 2)]


def test_a_context_of_strings_keeps_the_ancestors_ids(desk):
    mets = desk.one(findbuch(section("k", unit())), map='fields.context = "ancestor::c/upper-case(did/unittitle)"')
    assert mets.context == ["BESTAND", "K"]
    assert mets.mods("mods:relatedItem[@type='host']//mods:recordIdentifier") == ["fonds", "k"]


@pytest.mark.parametrize(
    ("element", "attributes", "xpath"),
    [
        ("note", '{ type = "condition" }', "mods:note[@type='condition']"),
        ("note", '{ type = "condition" }', "mods:relatedItem[@type='original']/mods:note"),
        ("subject/topic", "{}", "mods:subject/mods:topic"),
        ("subject[@authority='x']/geographic", "{}", "mods:subject[@authority='x']/mods:geographic"),
        ("classification", '{ authority = "ddc" }', "mods:classification[@authority='ddc']"),
        ("titleInfo/title", "{}", "mods:titleInfo[@type='alternative']/mods:title"),
        ("physicalDescription/extent", "{}", "mods:physicalDescription[1]/mods:extent"),
        ("originInfo/place/placeTerm", "{}", "mods:originInfo[mods:dateCreated]//mods:placeTerm[@type='text']"),
        ("name/namePart", '{ type = "personal", role = "scr" }', "mods:name[.//mods:roleTerm='scr']/mods:namePart"),
        ("extension/my:a/my:b", '{ n = "1" }', "mods:extension/*/*[@n][namespace-uri()='urn:my']"),
    ],
)
def test_added_elements(desk, element, attributes, xpath):
    map = 'namespaces.my = "urn:my"\n' + rule(element, attributes, "tokenize(odd/p, '; ')")
    assert desk.one(findbuch(unit(body=ODD + image())), map=map).mods(xpath) == ["Riss", "Fleck"]


@pytest.mark.parametrize(
    ("map", "words"),
    [
        ('fields.title = "did/["', "title"),
        ('fields.titel = "did"', "Did you mean title"),
        ('fields.title = "nope(1)"', "unknown function"),
        ('fields.title = "$x"', "$x is not defined"),
        ('fields.title = "ead:did"', "ead"),
        ("fields.title = \"replace(did, '[', '')\"", "title"),
        ("fields.title = \"doc('file:///etc/hostname')\"", "doc() is not allowed"),
        ("fields.title = \"fn:doc-available('x')\"", "not allowed"),
        ("fields.title = \"unparsed-text('x')\"", "title"),
        ("fields.title = 3", "in quotes"),
        ("[fields\n", "line 1"),
        ("[feilds]", "Did you mean fields"),
        (rule("notiz"), "Did you mean note"),
        (rule("note", '{ colour = "red" }'), "no attribute colour"),
        (rule("extension/x:y"), "[namespaces]"),
        ('[[mods]]\nelement = "note"', "needs both"),
    ],
)
def test_a_faulty_map_is_refused_before_anything_is_written(desk, map, words):
    with pytest.raises(UsageError) as refusal:
        desk.convert(findbuch(), map=map)
    assert "map.toml" in str(refusal.value) and words in str(refusal.value)
    assert not desk.out.exists()


@pytest.mark.parametrize(
    ("xpath", "expected"),
    [("string-join(did/unittitle//text(), '|')", "x|y|z"), ("string-join(reverse(ancestor::c)/@id, '|')", "fonds|k")],
)
def test_a_paths_nodes_are_in_document_order(desk, xpath, expected):
    mets = desk.one(findbuch(section("k", unit(title="x<emph>y</emph>z"))), map=rule("note", select=xpath))
    assert mets.mods("mods:note") == [expected]


def test_an_expression_that_fails_costs_one_unit(desk):
    ead = findbuch(unit("a", did="<unittitle>Zweiter</unittitle>"), unit("b"))
    found = only(desk.convert(ead, map='fields.title = "upper-case(did/unittitle)"'), "map-failed")
    assert (found.unit, desk.names) == ("a", ["b"])
    assert "map.toml: [fields] title" in found.message


@pytest.mark.parametrize(
    ("xpath", "expected"),
    [
        ("count(preceding-sibling::c)", "150"),
        ("following-sibling::c[last()]/@id", "last"),
        ("count(../c)", "302"),
        ("count(parent::*/*)", "303"),
        ("count(//c)", "304"),
        ("c/did/unittitle", "Kind"),
        ("count(.//unittitle)", "2"),
        ("contains(string(..), 'last')", "true"),
        ("for $p in .. return count($p/c)", "302"),
        ("count(did/following-sibling::*)", "2"),
    ],
)
def test_an_expression_that_looks_beyond_the_unit_gets_the_whole_document(desk, xpath, expected):
    before, after = ([unit(f"{side}{n}", "") for n in range(150)] for side in "ab")
    middle = unit(body=image() + unit("i", "", title="Kind"))
    mets = desk.one(findbuch(*before, middle, *after, unit("last", "")), map=rule("note", select=xpath))
    assert mets.mods("mods:note") == [expected]
    assert codes(desk.report) == []


@pytest.mark.parametrize(
    ("element", "attributes", "xpath"),
    [
        ("subject/name/namePart", '{ authority = "x" }', "mods:subject[@authority='x']//mods:namePart"),
        ("subject/cartographics/scale", '{ authority = "x" }', "mods:subject[@authority='x']//mods:scale"),
        ("subject/genre", '{ displayLabel = "x" }', "mods:subject[@displayLabel='x']/mods:genre"),
        ("relatedItem/titleInfo/title", '{ "xlink:href" = "x" }', "mods:relatedItem[@xlink:href='x']//mods:title"),
        ("physicalDescription/note", '{ type = "Einband" }', "mods:physicalDescription/mods:note[@type='Einband']"),
        ("originInfo/dateIssued", '{ encoding = "marc" }', "*/mods:dateIssued[@encoding='marc']"),
        ("extension", '{ displayLabel = "x" }', "mods:extension[@displayLabel='x']"),
        ("extension/box", '{ ID = "1 x" }', "mods:extension/*[@ID='1 x']"),
        ("tableOfContents", '{ lang = "de" }', "mods:tableOfContents[@lang='de']"),
    ],
)
def test_what_the_profile_does_not_mention_is_written_as_ever(desk, element, attributes, xpath):
    assert desk.one(findbuch(), map=rule(element, attributes, "('a', 'b')")).mods(xpath) == ["a", "b"]
    assert validate(desk.out / "mets").ok
