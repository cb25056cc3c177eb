"""Generated expressions give Saxon's values, in every way in which they are run.

XPATH_SEEDS=200 tries more of them.
"""

import os
import runpy
from collections import Counter, defaultdict
from importlib.util import find_spec
from pathlib import Path
from random import Random

import pytest
from helpers import shared, unavailable
from lxml import etree

from eadmods.findings.errors import Unusable
from eadmods.sources.ead.units import EadReader
from eadmods.sources.files import Source
from eadmods.sources.units import Unit
from eadmods.xpath.expression import Expression
from eadmods.xpath.nodes import NodeTree
from eadmods.xpath.reach import Frames

FRAMES = Frames(frozenset({"c", "dsc"}), frozenset({"ead", "archdesc"}))
AWKWARD = Path(__file__).with_name("awkward.xml")
generate = runpy.run_path(str(Path(__file__).with_name("generated_xpath.py")))["expression"]


def units_of(path, whole):
    return (event.element for event in EadReader(Source(path, 1)).events(whole=whole) if isinstance(event, Unit))


class Saxon:
    """It sees the tree that a map sees."""

    def __init__(self, path):
        if not find_spec("saxonche"):
            unavailable("saxonche is not installed")
        import saxonche

        self._error, self._processor = saxonche.PySaxonApiError, saxonche.PySaxonProcessor(license=False)
        self.units = list(units_of(path, whole=True))
        document = self._processor.parse_xml(xml_text=etree.tostring(self.units[0].getroottree()).decode())
        self._xpath = self._processor.new_xpath_processor()
        self._xpath.declare_namespace("xlink", "http://www.w3.org/1999/xlink")
        self._xpath.declare_namespace("fn", "http://www.w3.org/2005/xpath-functions")
        self._xpath.set_context(xdm_item=document)
        self._nodes = list(self._xpath.evaluate("//c"))

    def values(self, xpath):
        """For each unit; None where it fails."""
        shown = "if ($r instance of element()) then concat('<', name($r), '>', $r) else string($r)"
        for node in self._nodes:
            self._xpath.set_context(xdm_item=node)
            try:
                text = self._xpath.evaluate_single(
                    f"string-join(for $r in ({xpath}) return concat({shown}, '¦'), '')", encoding="utf-8"
                )
                yield text.get_string_value(encoding="utf-8").split("¦")[:-1]
            except self._error:
                yield None


def loaded(xpath):
    try:
        return Expression(xpath, FRAMES)
    except Unusable:
        return None


def value(expression, unit, tree):
    try:
        items = expression and expression.select(unit, tree)
    except Unusable:
        return None
    return items and [item if isinstance(item, str) else f"<{item.tag}>{''.join(item.itertext())}" for item in items]


@pytest.fixture(scope="module")
def saxon():
    return Saxon(AWKWARD)


@pytest.mark.parametrize("seed", range(int(os.environ.get("XPATH_SEEDS", "4"))))
def test_generated_expressions(saxon, seed, monkeypatch):
    random = Random(seed)
    if seed % 4 == 3:
        # Without lxml, which otherwise takes most paths.
        monkeypatch.setattr("eadmods.xpath.expression.portable", lambda token: None)
        monkeypatch.setattr("eadmods.xpath.shortcuts.portable", lambda token: None)
    expressions = {xpath: loaded(xpath) for xpath in (generate(random) for _ in range(300))}
    tree, counts, wrong, streamed = NodeTree(), Counter(), [], defaultdict(list)
    for unit in units_of(AWKWARD, whole=False):
        for xpath, expression in expressions.items():
            if expression and not expression.needs_whole_document:
                streamed[xpath].append(value(expression, unit, NodeTree()))
                assert value(expression.among(frozenset(own_tags(unit))), unit, NodeTree()) == streamed[xpath][-1], (
                    xpath
                )
    for xpath, expression in expressions.items():
        values = [value(expression, unit, tree) for unit in saxon.units]
        for unit, ours, right in zip(saxon.units, values, saxon.values(xpath), strict=True):
            # XPath lets a processor skip an operand that would fail, so one may fail where the other does not.
            outcome = "one fails" if (ours is None) != (right is None) else "same" if ours == right else "wrong"
            counts[outcome] += 1
            counts["values"] += bool(ours)
            if outcome != "same":
                print(outcome, xpath, unit.get("id"), ours, right, sep="\t")
                wrong += [(xpath, unit.get("id"), ours, right)] * (outcome == "wrong")
        if xpath in streamed:
            assert streamed[xpath] == values, f"{xpath} sees beyond a unit and its ancestors"
        if xpath in streamed and expression.required_tags is not None:
            counts["inherited"] += 1
            assert siblings_agree(expression.required_tags, saxon.units, values), xpath
    assert wrong == []
    assert counts["one fails"] < counts["same"] / 50 and counts["values"] > counts["same"] / 2
    assert len(streamed) > 100 and counts["inherited"] > 20


def siblings_agree(tags, units, values):
    first = {}
    others = [(unit, found) for unit, found in zip(units, values, strict=True) if tags.isdisjoint(own_tags(unit))]
    return all(first.setdefault(unit.getparent(), found) == found for unit, found in others)


def own_tags(unit):
    return {unit.tag, *(element.tag for part in unit if part.tag != "c" for element in part.iter())}


def test_the_known_differences_are_gone():
    saxon = Saxon(shared("cases/xpath/finding-aid.xml"))
    lines = shared("cases/xpath/differing.txt").read_text("utf-8").splitlines()
    for xpath in lines:
        expression = Expression(xpath, FRAMES)
        assert [value(expression, unit, NodeTree()) for unit in saxon.units] == list(saxon.values(xpath)), xpath
    assert len(lines) > 10
