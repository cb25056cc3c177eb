"""Our closed lists against those of the official validators."""

from itertools import product
from string import ascii_lowercase

from helpers import shared
from iso639 import iter_langs
from lxml import etree

from eadmods.checks.official import _resources
from eadmods.values.languages import is_ddb_language_code, is_ead_language_code, is_language_code, language_code
from eadmods.values.relators import is_ddb_relator_code, is_relator_code
from eadmods.values.scripts import is_script_code

TRIPLES = ["".join(letters) for letters in product(ascii_lowercase, repeat=3)]


def in_ead_schema(attribute):
    schema = etree.parse(shared("ead-ddb/EAD_DDB_1.2_Findbuch_XSD1.1.xsd"))
    return set(schema.xpath(f"//*[@name='{attribute}']//@value"))


def in_schematron(name):
    path = _resources("") / "xsl" / "ddb_validierung_mets-mods-ap-digitalisierte-medien.xsl"
    return {element.text for element in etree.parse(path).iter(f"{{*}}{name}")}


def test_relators():
    assert set(filter(is_ddb_relator_code, TRIPLES)) == in_schematron("marc_relator_code") - {"len", "lso"}
    assert [is_relator_code(code) for code in ("pht", "len", "wfw", "xyz", "PHT")] == [True, True, True, False, False]


def test_scripts():
    assert all(map(is_script_code, in_ead_schema("scriptcode") | {"Latf", "Zyyy", "Qaab"}))
    assert not any(map(is_script_code, ["Fraktur", "latn", "Abcd", "Qaby", ""]))


def test_languages():
    assert set(filter(is_ead_language_code, TRIPLES)) == in_ead_schema("langcode")
    assert set(filter(is_ddb_language_code, TRIPLES)) == in_schematron("iso639-2_code") - {"qaa-qtz"}
    assert all(is_language_code(language.pt2b) for language in iter_langs() if language.pt2b)
    assert (is_language_code("deu"), is_ddb_language_code("de"), is_ddb_language_code("xx")) == (False, True, False)


def test_each_language_of_the_ead_schema_has_a_current_code():
    assert all(is_ddb_language_code(language_code(code)) for code in in_ead_schema("langcode"))
    assert [language_code(text) for text in ("scr", "deu", "GER", "fr", "Latein")] == [
        "hrv",
        "ger",
        "ger",
        "fre",
        "lat",
    ]
