"""A selected text or attribute can be the context of another expression."""

import pickle

import pytest
from lxml import etree

from eadmods.xpath.expression import Expression
from eadmods.xpath.nodes import NodeTree
from eadmods.xpath.reach import Frames

UNIT = '<c><odd type="t" label="l">a<head>H</head>b<p/>c</odd></c>'
WHERE = "concat(., ':', name(), ':', name(..), ':', count(preceding-sibling::*))"


@pytest.mark.parametrize(
    ("xpath", "places"),
    [
        ("odd/text()", ["a::odd:0", "b::odd:1", "c::odd:2"]),
        ("odd/text()[position() < 3]", ["a::odd:0", "b::odd:1"]),
        ("odd/@*", ["t:type:odd:0", "l:label:odd:0"]),
        ("(odd/@label, odd/head)", ["l:label:odd:0", "H:head:odd:0"]),
    ],
)
def test_a_string_knows_where_it_stood(xpath, places):
    items = Expression(xpath, Frames(), gives_contexts=True).select(etree.fromstring(UNIT), NodeTree())
    assert [Expression(WHERE, Frames()).select(item, NodeTree())[0] for item in items] == places


def test_it_goes_to_another_process_as_a_plain_string():
    items = Expression("odd/text()", Frames()).select(etree.fromstring(UNIT), NodeTree())
    assert pickle.loads(pickle.dumps(items)) == ["a", "b", "c"]
