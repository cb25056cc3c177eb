"""`NodeTree.read` holds the elements whose text has reached a result, and no others."""

import pytest
from lxml import etree

from eadmods.xpath.expression import Expression
from eadmods.xpath.nodes import NodeTree
from eadmods.xpath.reach import Frames

UNIT = """<c id="c"><did id="did"><unittitle id="title">Bau</unittitle><abstract id="abstract">a; b</abstract
><physdesc id="physdesc"><extent id="extent">12</extent> Blatt</physdesc><n id="n">7</n></did
><odd id="odd"><head id="head">Schaden</head><p id="p1">Riss</p><p id="p2">Fleck</p></odd></c>"""


@pytest.mark.parametrize(
    ("xpath", "read"),
    [
        ("string-join(odd/p, ' ')", "p1 p2"),
        ("fn:string-join(odd[head = 'Schaden']/p[2], ' ')", "p2"),
        ("tokenize(did/abstract, ';')[1]", "abstract"),
        ("odd/p/text()", "p1 p2"),
        ("did/physdesc/text() | @id | odd", "physdesc"),
        ("odd/p/text()/.", "p1 p2"),
        ("(odd/p/text(), 1)[1]", "p1"),
        ("upper-case(normalize-space(did/unittitle))", "title"),
        ("odd/p/string()", "p1 p2"),
        ("(odd/p/normalize-space())[last()]", "p2"),
        ("(did/unittitle/string(), string(odd/head))[1]", "title"),
        ("for $p in odd/p return concat(odd/head, ': ', $p)", "head p1 p2"),
        ("for $word in tokenize(did/abstract, ';') return upper-case($word)", "abstract"),
        ("for $word in tokenize(did/abstract, ';') return 'x'", ""),
        ("if (odd/head = 'Schaden') then string(odd/p[1]) else string(odd/p[2])", "p1"),
        ("if (some $p in odd/p satisfies string($p)) then 'ja' else ()", ""),
        ("distinct-values(odd/p)[2]", "p2"),
        ("max((did/n, did/physdesc/extent))", "extent"),
        ("did/physdesc/extent * 2 + xs:integer(did/n)", "extent n"),
        ("did/n cast as xs:decimal", "n"),
        ("substring(did/unittitle, 1, did/n)", "title"),
        ("substring-after(did/unittitle, 'zu')", ""),
        ("concat(count(odd/p), exists(odd/head), odd/@id, name(did), string-length(odd/head))", ""),
        ("odd/p[upper-case(.) = 'RISS']/@id", ""),
        ("string(odd)", "odd"),
    ],
)
def test_whose_text_is_read(xpath, read):
    tree = NodeTree()
    items = Expression(xpath, Frames()).select(etree.fromstring(UNIT), tree)
    assert items and all(isinstance(item, str) or etree.iselement(item) for item in items)
    assert {element.get("id") for element in tree.read} == set(read.split())


def test_a_condition_reads_nothing():
    tree = NodeTree()
    for xpath in ("odd/p/text()", "string(odd)"):
        assert Expression(xpath, Frames()).holds(etree.fromstring(UNIT), tree)
    assert not tree.read


def test_only_paths_to_texts_are_kept_from_callers():
    compiled = [bool(Expression(xpath, Frames()).compiled) for xpath in ("odd/text()", "odd[text()]/@id", "odd/p")]
    assert compiled == [False, True, True]
