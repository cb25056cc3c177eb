"""Our statement of EAD(DDB) against the official schemas, on valid files that are damaged at random.

EADMODS_SEEDS=5000 tries more of them.
"""

import os
import random
from copy import deepcopy
from functools import cache
from pathlib import Path

import pytest
from helpers import NS, SAMPLES, SETTINGS, contents, ead_errors, ead_schema, shared
from lxml import etree

import eadmods
from eadmods.checks import ead_values
from eadmods.findings.messages import entry

SEEDS = int(os.environ.get("EADMODS_SEEDS", 60))
XSD = {"x": "http://www.w3.org/2001/XMLSchema"}
KINDS = ("Findbuch", "Tektonik")
# What the portal needs although its schema does not insist on it.
BEYOND_THE_SCHEMA = {"ead-link", "licence-not-accepted", "isil-missing"}
# These insist on a component's id and level and on the archive's name and type, even where the XSD 1.1 does not look.
OF_THE_COMPONENT = {"ead-component", "ead-id-invalid", "ead-level", "ead-top-level", "duplicate-id"}
OF_THE_ARCHIVE = {"ead-repository", "ead-tektonik-archive", "ead-archive-type"}
VALUES = ["", " ", "x", "1 a", "1", "a:b", "ü", "DE-1", "de-1", "XY-1", "de", "deu", "gsw", "latn", "1900-13", "1900/"]


@cache
def official(kind):
    return etree.parse(shared(f"ead-ddb/EAD_DDB_1.2_{kind}_XSD1.1.xsd"))


@cache
def originals(kind):
    examples = [shared(f"ead-ddb/EAD_DDB_{kind}_{size}_1.2.xml") for size in ("min", "optimum", "max")]
    trees = [etree.parse(path) for path in (*examples, *sorted(SAMPLES.glob("*.xml")))]
    return [tree.getroot() for tree in trees if tree.xpath(f"e:archdesc[@type='{kind}']", namespaces=NS)]


@cache
def stock(kind):
    """Elements, their names and attributes with a value that is right somewhere."""
    elements = [element for own in KINDS for root in originals(own) for element in root.iterdescendants("*")]
    elements = [element for element in elements if etree.QName(element).localname != "archdesc"]
    names = {*official(kind).xpath("//x:element/@name", namespaces=XSD), "dao", "physloc", "c02"} - {"ead", "archdesc"}
    attributes = {pair for element in elements for pair in element.items()} | {("audience", "external")}
    attributes |= {(name, "x") for name in official(kind).xpath("//x:attribute/@name", namespaces=XSD)}
    attributes |= {
        (f"{{{NS['xlink']}}}{name}", value) for name in ("show", "type", "label") for value in ("new", "simple")
    }
    by_name = {}
    for name, value in sorted(attributes - {("audience", "x")}):
        by_name.setdefault(name, []).append(value)
    return elements, sorted(names), by_name


def by_kind(elements, chance):
    """Rare elements get the same chance as common ones."""
    places = {}
    for element in elements:
        places.setdefault((element.getparent().tag, element.tag, element.get("level")), []).append(element)
    return chance.choice(chance.choice(list(places.values())))


def mutate(root, kind, chance):
    elements, names, attributes = stock(kind)
    element = by_kind(root.iterdescendants("*"), chance)
    parent, tag = element.getparent(), f"{{{NS['e']}}}{chance.choice(names)}"
    ways = [
        "drop",
        "repeat",
        "swap",
        "rename",
        "empty",
        "graft",
        "insert",
        "text",
        "tail",
        "attribute",
        "value",
        "unset",
    ]
    way = chance.choice(ways)
    # Without its archdesc and that one's type, a file is no EAD(DDB) at all.
    keys = [key for key in element.attrib if (parent, key) != (root, "type")]
    if way in ("drop", "rename", "empty") and parent is root and len(parent) and element.get("type"):
        way = "swap"
    if way == "drop":
        parent.remove(element)
    elif way == "repeat":
        element.addnext(deepcopy(element))
    elif way == "swap":
        chance.choice(parent.findall("*")).addprevious(deepcopy(element))
        parent.remove(element)
    elif way == "rename":
        element.tag = tag
    elif way == "empty":
        element[:], element.text = [], None
    elif way in ("graft", "insert"):
        new = deepcopy(by_kind(elements, chance)) if way == "graft" else etree.Element(tag)
        element.insert(chance.randint(0, len(element)), new)
    elif way in ("text", "tail"):
        setattr(element, way, chance.choice(["Text", " ", "BILD", " Bild "]))
    elif way == "attribute" and parent is not root:
        name = chance.choice(list(attributes))
        element.set(name, chance.choice(attributes[name]))
    elif way == "value" and keys:
        name = chance.choice(keys)
        old = element.get(name)
        element.set(name, chance.choice([*attributes[name][:6], f" {old} ", old.upper(), *chance.sample(VALUES, 6)]))
    elif keys:
        del element.attrib[chance.choice(keys)]


def mutant(kind, seed, most=1):
    chance = random.Random(f"{kind} {seed} {most}")
    root = deepcopy(chance.choice(originals(kind)))
    for _ in range(chance.randint(1, most)):
        mutate(root, kind, chance)
    return etree.tostring(root, encoding="utf-8")


def objections(report):
    """The errors, and the findings that keep the verdict from being ready."""
    found = [one for one in report.findings if one.code not in (*BEYOND_THE_SCHEMA, "ead-odd-internal")]
    errors = {one.code for one in found if one.severity == "error"}
    return errors, errors | {one.code for one in found if entry(one.code).get("review")}


def is_unnamed(path):
    unnamed = "//e:repository[not(e:corpname[@role != 'Aggregator'][normalize-space()]) or e:corpname[not(@role)]]"
    return bool(etree.parse(path).xpath(f"{unnamed} | //e:eadid[not(normalize-space())]", namespaces=NS))


@cache
def old_schema(kind):
    import xmlschema

    xlink = ead_schema(kind).maps.namespaces[NS["xlink"]][0].url
    return xmlschema.XMLSchema10(
        shared(f"ead-ddb/EAD_DDB_1.2_{kind}_XSD1.0.xsd"),
        uri_mapper={"http://www.loc.gov/standards/xlink/xlink.xsd": xlink},
        allow="local",
    )


def disagreement(path, kind):
    errors, doubts = objections(eadmods.validate(path))
    if reasons := ead_errors(path, kind):
        return None if doubts else f"passed, but {reasons[0]}"
    if errors & OF_THE_COMPONENT and not old_schema(kind).is_valid(str(path)):
        errors -= OF_THE_COMPONENT
    if is_unnamed(path):
        errors -= {*OF_THE_ARCHIVE, "ead-header"}
    return f"valid, but {errors}" if errors or doubts & {"ead-element", "ead-attribute", "ead-record-type"} else None


@pytest.mark.parametrize("kind", KINDS)
def test_validate_objects_where_the_schema_does(desk, kind):
    paths = [desk.write(f"{seed}.xml", mutant(kind, seed)) for seed in range(SEEDS * 3)]
    assert {path.name: found for path in paths if (found := disagreement(path, kind))} == {}
    assert 0 < sum(bool(ead_errors(path, kind)) for path in paths[:40]) < 40


@pytest.mark.parametrize("kind", KINDS)
def test_export_objects_unless_it_wrote_what_the_schema_takes(desk, kind):
    config = desk.write("eadmods.toml", SETTINGS + '[export]\nid_prefix = "ve-"')
    repaired = 0
    for seed in range(SEEDS):
        given, out = desk.write(f"{seed}.xml", mutant(kind, seed, most=3)), desk.folder / str(seed)
        report = eadmods.export(given, out, config=config, jobs=1)
        remedies = " ".join(one.remedy for one in report.findings if one.severity != "info")
        assert "unexpected-error" not in objections(report)[0], seed
        assert not [
            word for word in ("repaired", "id_prefix", "] isil", "] state", "] license", "_base") if word in remedies
        ], seed
        written = list(out.glob("*/*.xml"))
        if not objections(report)[1]:
            assert [error for path in written for error in ead_errors(path, path.parent.name.title())] == [], seed
            repaired += bool(ead_errors(given, kind))
            eadmods.export(written, again := Path(f"{out}-again"), config=config, jobs=1)
            for folder in ("findbuch", "tektonik"):
                assert contents(again / folder, "*.xml") == contents(out / folder, "*.xml"), seed
    assert repaired


@pytest.mark.parametrize(
    ("values", "listed"),
    [
        (ead_values.SCRIPT, "x:attribute[@name='scriptcode']"),
        (ead_values.STATE, "x:simpleType[@name='am.bundesland']"),
        (ead_values.ARCHIVE_TYPE, "x:simpleType[@name='am.role.archives']"),
        (ead_values.RECORD_TYPE, "x:simpleType[@name='am.role.recordtype']"),
        (ead_values.MEDIA_TYPE, "x:simpleType[@name='mediatype.genreform']"),
    ],
)
def test_the_closed_lists(values, listed):
    assert set(values.choices) == set(official("Tektonik").xpath(f"//{listed}//@value", namespaces=XSD))


def test_the_countries_of_an_isil():
    letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZa"
    isils = [f"{first}{second}-1" for first in letters for second in (*letters, "", "AB", "ABC", "ABCD")]
    is_valid = ead_schema("Findbuch").types["data.repositorycode"].is_valid
    assert list(filter(ead_values.ISIL.allow, isils)) == list(filter(is_valid, isils))
