"""Ids made valid by a prefix, against both validators."""

from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from eadmods.values.ids import is_xml_name, with_prefix, without_prefix

XSD = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="id" type="NCName"/></schema>'
IDS = st.lists(st.sampled_from([*"1a_/ :üĳ漢–😀", "x0020", "_x002F_", "ve-"]), min_size=1).map("".join)


def element(text):
    node = etree.Element("id")
    node.text = text
    return node


@cache
def validators():
    import xmlschema

    return xmlschema.XMLSchema11(XSD).is_valid, etree.XMLSchema(etree.fromstring(XSD)).validate


@pytest.mark.parametrize(
    ("stated", "new"),
    [("a1", "a1"), ("192-20_4", "ve-192-20_4"), ("5_20_3", "ve-5_20_3"), ("A 1/ü", "ve-A_x0020_1_x002F_ü"), ("", "")],
)
def test_only_an_invalid_id_changes(stated, new):
    assert (with_prefix(stated, "ve-"), with_prefix(stated, "")) == (new, stated)


def test_the_letters_of_a_name_are_those_of_the_validators():
    official, libxml2 = validators()
    characters = [chr(code) for code in (*range(0x21, 0x400), *range(0x400, 0xD800, 61)) if not chr(code).isspace()]
    for name in (name for character in characters for name in (character, f"a{character}")):
        assert is_xml_name(name) == official(element(name)), ascii(name)
    assert libxml2(element(with_prefix("1" + "".join(characters), "ve-")))


@given(IDS)
def test_a_new_id_is_valid_and_leads_back(stated):
    new = with_prefix(stated, "ve-")
    assert is_xml_name(new) and with_prefix(new, "ve-") == new
    assert new == stated or without_prefix(new, "ve-") == stated


def test_an_id_that_only_starts_like_a_new_one_stays():
    assert without_prefix("ve-akte", "ve-") == "ve-akte"
