"""Each correction has a case that elementpath alone gets wrong. When it no longer does, the correction can go."""

import elementpath
import pytest
from lxml import etree

from eadmods.findings.errors import Unusable
from eadmods.xpath.corrections.applying import FUNCTIONS, OPERATORS
from eadmods.xpath.corrections.grammar import CODEPOINTS
from eadmods.xpath.expression import Expression
from eadmods.xpath.nodes import NodeTree
from eadmods.xpath.reach import Frames

DOCUMENT = """<c id="top" xml:lang="de"><c id="mid" xml:lang="fr"><c id="u"><t>a<i>b<i>c</i></i>d</t><n>9</n><n>10</n
><x>2.5</x><day>1872-02-29</day><odd><p>r</p><p>s</p></odd></c></c></c>"""
FAILS = None
DAY = "xs:dayTimeDuration('P1D')"

# What is corrected, by its key in OPERATORS or FUNCTIONS or else in brackets; a case; its value.
CASES = [
    ("[comments]", "concat('a', (: it's :) 'b')", "ab"),
    ("[bindings]", "for $a in odd return for $a in $a/p return string($a)", "r s"),
    ("[variable-as-step]", "for $a in x return odd/$a/string()", "2.5"),
    ("[arguments]", "year-from-date(day)", "1872"),
    ("[arguments]", "upper-case(t)", "ABCD"),
    ("[axes]", "@id/following::n[1]/string()", "9"),
    ("[axes]", "count(@id/@id)", "0"),
    ("[constructors]", "xs:decimal('1 2')", FAILS),
    ("[regex]", r"replace('A_1 +', '\w', '-')", "-_- -"),
    ("[regex]", r"matches('a', '[^\W\d]'), matches('1', '[^\W\d]')", "true false"),
    ("[regex]", "matches('a#b', 'a#c', 'x')", "false"),
    ("/", "ancestor::c/position()", "1 2"),
    ("//", "count(odd//last()[. = 1])", "0"),
    ("[", "insert-before(n[1], 1, x)/string()", "2.5 9"),
    (".", "count(insert-before(., 1, n))", "3"),
    ("for", "for $a in ancestor::c, $b in x return concat($a/@id, $b)", "top2.5 mid2.5"),
    ("some", "some $a in n, $b in x satisfies $a != $b", "true"),
    ("every", "every $a in n, $b in x satisfies $a = $b", "false"),
    ("to", "count(n[1] to n[2]), count(xs:untypedAtomic('1_0') to 10)", FAILS),
    ("cast", "'1_000' cast as xs:integer", FAILS),
    ("castable", "'٣' castable as xs:double", "false"),
    ("instance", "@id instance of element()*", "false"),
    ("treat", "count(1 treat as element())", FAILS),
    ("=", "t = 'abcd'", "true"),
    ("!=", "t != 'abcd'", "false"),
    ("<", "n[1] < n[2]", "false"),
    ("<=", "n[1] <= n[2]", "false"),
    (">", "n[1] > n[2]", "true"),
    (">=", "n[1] >= n[2]", "true"),
    ("eq", "1e0 eq 1.00000001e0", "false"),
    ("ne", "1e0 ne 1.00000001e0", "true"),
    ("lt", "1e0 lt 1.00000001e0", "true"),
    ("le", "1.00000001e0 le 1e0", "false"),
    ("gt", "1.00000001e0 gt 1e0", "true"),
    ("ge", "1e0 ge 1.00000001e0", "false"),
    ("+", f"{DAY} + xs:dateTime('2000-01-01T00:00:00')", "2000-01-02T00:00:00"),
    ("-", "xs:time('10:00:00') - xs:time('10:00:00.25')", "-PT0.25S"),
    ("*", "string(xs:float(0.1) * 3)", "0.3"),
    ("div", "string(0e0 div 0e0 div 0)", "NaN"),
    ("idiv", "-6 idiv 2", "-3"),
    ("mod", "5 mod -3", "2"),
    ("number", "string(number('1_000'))", "NaN"),
    ("abs", "abs(x) instance of xs:double", "true"),
    ("round", "string(round(-0.2))", "0"),
    ("floor", "string(floor(-0e0))", "-0"),
    ("ceiling", "string(ceiling(-0.2e0))", "-0"),
    ("round-half-to-even", "string(round-half-to-even(x))", "2"),
    ("string", "string(n[1] * 1000000)", "9.0E6"),
    ("concat", "concat(1e20, '')", "1.0E20"),
    ("normalize-space", "string-length(normalize-space(codepoints-to-string(160)))", "1"),
    ("substring", "substring('abcd', 2.5)", "cd"),
    ("translate", "translate('A', 'AA', 'xy')", "x"),
    ("lang", "lang('fr')", "true"),
    ("matches", r"matches('_', '\w')", "false"),
    ("replace", r"replace('a', '(a)', '\\$1')", r"\a"),
    ("tokenize", "tokenize('1 bis 2', ' (-|bis) ')", "1 2"),
    ("resolve-uri", "string(resolve-uri('b', 's3://example/a'))", "s3://example/b"),
    (
        "adjust-date-to-timezone",
        "adjust-date-to-timezone(xs:date('2000-01-02-12:00'), xs:dayTimeDuration('PT13H'))",
        "2000-01-03+13:00",
    ),
    ("seconds-from-dateTime", "seconds-from-dateTime(xs:dateTime('2000-01-01T10:00:00.05'))", "0.05"),
    ("data", "string(data(t))", "abcd"),
    ("deep-equal", "deep-equal(n, n)", "true"),
    ("distinct-values", "count(distinct-values((1, true())))", "2"),
    ("index-of", "count(index-of(1, true()))", "0"),
    ("unordered", "unordered((2, 1))", "2 1"),
    ("sum", "string(sum(xs:untypedAtomic('a')))", FAILS),
    ("avg", "string(avg((1, 3)) instance of xs:integer)", "false"),
    ("min", "min((true(), 2))", FAILS),
    ("max", "max((true(), 2))", FAILS),
]


def unit():
    return etree.fromstring(DOCUMENT)[0][0]


def ours(xpath):
    try:
        return " ".join(Expression(xpath, Frames()).select(unit(), NodeTree()))
    except Unusable:
        return FAILS


def elementpaths(xpath):
    element = unit()
    try:
        token = elementpath.XPath2Parser(default_collation=CODEPOINTS).parse(xpath)
        context = elementpath.XPathContext(element.getroottree(), item=element)
        return " ".join(map(token.string_value, token.select(context)))
    except (elementpath.ElementPathError, TypeError):
        return FAILS


@pytest.mark.parametrize(("name", "xpath", "value"), CASES)
def test_the_value_is_right(name, xpath, value):
    assert ours(xpath) == value


@pytest.mark.parametrize(("name", "xpath", "value"), CASES)
def test_elementpath_has_not_caught_up(name, xpath, value):
    """It also shows that others who use elementpath in this process get it unchanged."""
    ours(xpath)
    assert elementpaths(xpath) != value, f"Try the tests without the correction of {name}."


def test_every_correction_has_a_case():
    assert {*OPERATORS, *FUNCTIONS} <= {name for name, _, _ in CASES}
