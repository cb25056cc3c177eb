"""What does not depend on the unit is evaluated once."""

import pytest
from lxml import etree

from eadmods.xpath import shortcuts
from eadmods.xpath.expression import Expression
from eadmods.xpath.nodes import NodeTree
from eadmods.xpath.reach import Frames

FRAMES = Frames(frozenset({"c", "dsc"}), frozenset({"ead", "archdesc"}))
UNITS = 200


def finding_aid(units=UNITS):
    components = "".join(f'<c id="u{number}"><t>T{number}</t></c>' for number in range(units))
    return etree.fromstring(f"<ead><archdesc><dsc>{components}</dsc></archdesc></ead>")


@pytest.mark.parametrize(
    ("xpath", "last"),
    [
        ("count(//c)", "200"),
        ("concat(@id, '/', count(//c))", "u199/200"),
        ("count(ancestor::archdesc//c)", "200"),
        ("count(../c)", "200"),
        ("count(root()//t)", "200"),
        ("(//c)[1]/@id", "u0"),
        ("for $id in @id return concat($id, count(//c[t]))", "u199200"),
        ("string(t[count(//c) > 1])", "T199"),
        ("for $id in @id return string(//c[@id = $id]/t)", "T199"),
    ],
)
def test_the_work_grows_with_the_units_not_with_their_square(xpath, last, monkeypatch):
    visits = []
    node_of = shortcuts.node_of
    monkeypatch.setattr(shortcuts, "node_of", lambda *arguments: visits.append(1) or node_of(*arguments))
    expression, tree = Expression(xpath, FRAMES), NodeTree()
    assert [expression.select(unit, tree) for unit in finding_aid().iter("c")][-1] == [last]
    assert expression.compiled is None and 0 < len(visits) < 5 * UNITS


def test_each_finding_aid_has_its_own_value():
    expression = Expression("count(//c)", FRAMES)
    assert [expression.select(finding_aid(units).find(".//c"), NodeTree()) for units in (2, 3)] == [["2"], ["3"]]


def test_shared_text_is_read_for_every_unit():
    expression, tree = Expression("concat(@id, upper-case((//t)[1]))", FRAMES), NodeTree()
    for unit in finding_aid(3).iter("c"):
        tree.read.clear()
        assert expression.select(unit, tree) == [f"{unit.get('id')}T0"]
        assert [element.text for element in tree.read] == ["T0"]
