"""What is known from earlier units is what a selection would find itself."""

from random import Random

import pytest
from lxml import etree

from eadmods.mapping.maps import Maps
from eadmods.mapping.selector import Selector
from eadmods.sources.units import Unit
from eadmods.xpath.nodes import NodeTree

XLINK = "http://www.w3.org/1999/xlink"
REMEMBERED = [
    *("a", "a/b", "a/*[2]", "(a | b)[last()]", "a[not(b)]/descendant::b", "self::c/a[b and not(a)]", "a[@type]"),
    *("a[@type = 'x'][1]/b", "a[b[@type != 'x']]", "b[@type = @xlink:role]", "a[1][starts-with(@xlink:role, 'y')]"),
    *("a/descendant::b[(@type | @xlink:role)[contains(., 'x')]]", "self::c[@type = 'y']/b", "a[@xml:lang = 'x'] | b"),
]
RUN_ANEW = [
    *("a[. = 'x']", "a[text()]", "a/text()", "a/@type", "a/*[@type]", "a[@*]", "a[b = 'x']", "a[@type = b]"),
    *("a[(@type | @xlink:role)[1] = 'x']", "a[contains(., 'x')]", "a[b/@type = 'x']", "(a | b)[@type = 'x']"),
    *("a[../@type = 'x']", "a[matches(@type, 'x')]", "a/b[string-length(.) = 1]", "a[@type][. != 'y']"),
]
OUTLINES = ["<a><b/></a><b/>", "<a/><b/><b/>", "<a><b/><b/></a>", "<a><a><b/></a></a><a/>", "<b><b/></b>"]
NAMES = ["type", f"{{{XLINK}}}role", "{http://www.w3.org/XML/1998/namespace}lang"]


def units():
    """Few outlines and values, so that many units are alike in some ways and differ in others."""
    draw, holder = Random(1), etree.Element("dsc")
    for _ in range(1500):
        holder[:] = [unit := etree.fromstring(f"<c>{draw.choice(OUTLINES)}</c>")]
        for element in unit.iter():
            element.text = draw.choice(["x", "y", None])
            for name in draw.sample(NAMES, draw.choice([0, 0, 0, 1, 2])):
                element.set(name, draw.choice("xy"))
        yield unit


@pytest.mark.parametrize("xpath", REMEMBERED + RUN_ANEW)
def test_a_unit_gives_what_it_would_give_alone(tmp_path, xpath):
    entries = [{"select": xpath, "element": "note"}]
    map_ = Maps((tmp_path / "map.toml", {"mods": entries})).main
    selection, selector, hits = map_.fields[-1].selection, Selector(map_), 0
    assert not map_.needs_whole_document and (selection.tested_attributes is not None) == (xpath in REMEMBERED)
    for unit in units():
        selector.enter(Unit(1, 1, "file", 1, None, True, lambda unit=unit: unit))
        alone = NodeTree()
        found = selector.items(selection, unit)
        assert (found, selector.tree.read) == (selection.select(unit, alone), alone.read)
        hits += bool(found)
    assert hits


def test_where_an_entrys_content_only_starts_nothing_is_taken(tmp_path):
    entry = {"select": "a", "element": "subject", "content": {"topic": "b"}}
    map_ = Maps((tmp_path / "map.toml", {"mods": [entry]})).main
    selector = Selector(map_)
    for unit in units():
        selector.enter(Unit(1, 1, "file", 1, None, True, lambda unit=unit: unit))
        assert selector.items(map_.fields[-1].selection, unit) == unit.findall("a") and not selector.tree.read
