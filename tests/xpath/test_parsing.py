"""What cannot be answered rightly is refused when the map is loaded, and what fails later says why."""

import pytest
from lxml import etree

from eadmods.findings.errors import Unusable
from eadmods.xpath.expression import Expression
from eadmods.xpath.nodes import NodeTree
from eadmods.xpath.reach import Frames


@pytest.mark.parametrize(
    ("xpath", "key"),
    [
        ("fn:doc('a.xml')", "loader"),
        ("odd/comment()", "dropped"),
        ("namespace::*", "namespaces"),
        ("concat(base-uri(), @id)", "location"),
        ("resolve-uri(@id)", "location"),
        ("id(@target)", "schema"),
        ("element(p, xs:string)", "schema"),
        ("compare(a, b, 'de_DE')", "collation"),
        ("for $a in $b, $b in odd return $a", "unbound"),
        ("for $a in $a return 1", "unbound"),
        ("tokenize(a)", "not-xpath2"),
        ("(a)(b)", "not-xpath2"),
        ("a cast as xs:datum", "not-xpath2"),
        ("date(a)", "not-xpath2"),
        (r"if (a) then matches(a, '\bx') else ()", "pattern"),
        ("matches(a, '[z-a]')", "pattern"),
        ("matches(a, 'x', 'g')", "flags"),
        ("tokenize(a, ' *')", "matches-nothing"),
        (r"replace(a, '(x)', '\1')", "replacement"),
        ("concat(1 div 0, @id)", "zero"),
        ("'1' + 1", "operands"),
        ("xs:date('1900-02-29')", "cast"),
        ("1 to 100000000", "range"),
        ("a[", "engine"),
        ("a (: open", "engine"),
    ],
)
def test_refused_at_load(xpath, key):
    with pytest.raises(Unusable) as refusal:
        Expression(xpath, Frames())
    assert refusal.value.reason.key == f"xpath.{key}" and str(refusal.value.reason)


@pytest.mark.parametrize(
    ("xpath", "words"),
    [
        ("upper-case(p)", "upper-case() takes one value, but got 2."),
        ("p[1] + 1", '"9 Bl." is not a valid xs:double'),
        ("substring(p[1], q)", "substring() needs a value, but got none"),
        ("upper-case(count(p))", 'upper-case() needs xs:string, but got the xs:integer "2"'),
        ("p/(., 1)", "a path gives both nodes and values"),
    ],
)
def test_a_failure_on_a_unit_names_its_cause(xpath, words):
    expression = Expression(xpath, Frames())
    with pytest.raises(Unusable) as failure:
        expression.select(etree.fromstring("<c><p>9 Bl.</p><p/></c>"), NodeTree())
    assert str(failure.value.reason).startswith(words)


def test_a_string_as_the_context_has_a_value_but_no_place():
    assert Expression("upper-case(.), @id, p, .., string-length()", Frames()).select("ab", NodeTree()) == ["AB", "2"]
    for xpath in ("/ead", "count(//c)"):
        with pytest.raises(Unusable) as failure:
            Expression(xpath, Frames()).select("ab", NodeTree())
        assert failure.value.reason.key == "xpath.no-place"


def test_what_is_not_a_number_does_not_hold():
    assert not Expression("number(@id)", Frames()).holds(etree.fromstring('<c id="a"/>'), NodeTree())
