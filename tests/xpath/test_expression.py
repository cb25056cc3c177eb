"""Expressions mean what XPath 2.0 says, whichever way they are run."""

import gc
import subprocess
import sys

import elementpath
import pytest
from helpers import ROOT, findbuch, shared, unit

from eadmods.mapping.maps import load_maps
from eadmods.sources.ead.units import EadReader
from eadmods.sources.files import Source
from eadmods.sources.units import Unit
from eadmods.xpath.expression import Expression
from eadmods.xpath.nodes import NodeTree
from eadmods.xpath.reach import Frames

FRAMES = Frames(frozenset({"c", "dsc"}), frozenset({"ead", "archdesc"}))
ODD = "<odd><head>Schaden</head><p>Riss; Fleck</p></odd>"


def units_of(path, whole=False):
    return (event for event in EadReader(Source(path, 1)).events(whole=whole) if isinstance(event, Unit))


def test_the_shipped_map_and_everyday_expressions_stream():
    assert not load_maps(None, "ddb-newspaper").main.needs_whole_document
    for xpath in ["did//emph", "for $a in ancestor::c return $a/did/unitid", "/ead/eadheader/eadid", "odd/*[1]"]:
        assert not Expression(xpath, FRAMES).needs_whole_document


@pytest.mark.parametrize(
    "xpath", ["odd[p = 1]", "odd[contains(p, 'a')]", "odd[p < 'b']", "odd[head = true()]", "1 div 2"]
)
def test_lxml_is_not_used_where_the_versions_differ(xpath):
    assert Expression(xpath, FRAMES).compiled is None


def test_lxml_and_elementpath_agree_on_real_files(monkeypatch):
    extra = [
        "odd[head = 'Sprache'][2]/p",
        "did/*[last()]",
        "../did/unitid | did/unitid",
        "(odd/p)[1]/text()",
        "did//lb",
    ]
    extra += [
        "string-join((ancestor::c[@level='collection']/did/unitid, did/unitid[1]), ' Nr. ')",
        "ancestor::c[did/unittitle][exists(did/unitid)][1]/did/unittitle/upper-case(.)",
        "for $c in ancestor::c[did] return $c/did/unittitle[1]",
        "(odd/head | did/unitid/@type)[position() < 3]",
    ]
    texts = [*(expression.text for expression in load_maps(None, "ddb-newspaper").main.expressions), *extra]
    with monkeypatch.context() as patch:
        patch.setattr("eadmods.xpath.expression.portable", lambda token: None)
        patch.setattr("eadmods.xpath.shortcuts.portable", lambda token: None)
        definitions = {text: Expression(text, FRAMES) for text in texts}
    expressions = [Expression(text, FRAMES) for text in texts]
    hits = 0
    for path in [*shared("real").glob("*.xml"), shared("ead-ddb/EAD_DDB_Findbuch_max_1.2.xml")]:
        for count, found in enumerate(units_of(path)):
            tree = NodeTree()
            contexts = [
                found.element,
                found.element.getroottree().getroot(),
                *found.element.findall("daogrp/daoloc")[:1],
            ]
            for context, expression in ((c, e) for c in contexts if count < 10 or count % 40 == 0 for e in expressions):
                selected = expression.select(context, tree)
                assert selected == definitions[expression.text].select(context, NodeTree()), expression.text
                hits += bool(selected)
    assert sum(bool(expression.compiled) for expression in expressions) > 40 and hits > 1000


@pytest.mark.parametrize(
    "xpath",
    ["(odd | did/* | @id | ../did)/name()", "preceding::unitid[1]/string()", "did << odd[1]", "count(did//node())"],
)
def test_the_lazy_node_tree_agrees_with_elementpaths_own(desk, xpath):
    path = desk.write("in.xml", findbuch(unit("a", ODD + unit("b", ODD, title="x<emph>y</emph>z")), unit("c", ODD)))
    for found in units_of(path, whole=True):
        reference = elementpath.select(
            found.element.getroottree(), f"for $v in ({xpath}) return string($v)", item=found.element
        )
        assert Expression(xpath, FRAMES).select(found.element, NodeTree()) == reference


def test_the_usual_finding_aid_converts_without_the_corrections(desk):
    path = desk.write("in.xml", findbuch(unit("s", unit(), level="series", shelfmark="")))
    script = "import sys, eadmods; eadmods.convert(*sys.argv[1:]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script, path, desk.out], cwd=ROOT, text=True).split()
    assert "eadmods.xpath.expression" in modules and "eadmods.xpath.evaluation" not in modules


def test_a_converted_unit_leaves_no_nodes_to_the_cycle_collector(desk):
    gc.collect()
    gc.disable()
    try:
        desk.convert(
            findbuch(*(unit(f"u{n}") for n in range(30))), map="fields.title = 'upper-case(did/node()[last()])'"
        )
        nodes = [found for found in gc.get_objects() if type(found).__name__ == "_Node"]
    finally:
        gc.enable()
    assert len(desk.names) == 30 and len(nodes) < 10
