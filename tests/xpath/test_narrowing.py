import pytest
from lxml import etree

from eadmods.xpath.expression import Expression
from eadmods.xpath.narrowing import narrowed
from eadmods.xpath.nodes import NodeTree
from eadmods.xpath.parsing import parse
from eadmods.xpath.portable import portable
from eadmods.xpath.reach import Frames

UNIT = etree.fromstring("<c><odd>above</odd><c id='1'><did><note>a</note><unitid>b</unitid></did></c></c>")[1]
TAGS = frozenset(element.tag for element in UNIT.iter())


@pytest.mark.parametrize(
    ("xpath", "left"),
    [
        ("did/note | note | did/odd | odd/note", "did/note | note"),
        ("(odd | did)/descendant::note[1]", "(did)/descendant::note[1]"),
        ("(odd | did/*)[last()]", "(did/*)[last()]"),
        ("did[not(odd)]/unitid | odd/text()", "did[not(odd)]/unitid"),
        ("../odd | did/../../odd | ancestor-or-self::c/odd", "../odd | did/../../odd | ancestor-or-self::c/odd"),
        ("(.. | did)/odd | /c/odd | @id", "(.. | did)/odd | /c/odd | @id"),
        ("odd | did/descendant::odd[@type]/..", None),
    ],
)
def test_only_what_cannot_find_anything_is_dropped(xpath, left):
    token, expression = narrowed(parse(xpath), TAGS), Expression(xpath, Frames())
    assert token is None if left is None else portable(token) == portable(parse(left))
    assert expression.among(TAGS).select(UNIT, NodeTree()) == expression.select(UNIT, NodeTree())
