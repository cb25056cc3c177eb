"""What MODS 3.5 demands of the values and children that the profile is silent about (section 1.1)."""

import re

from eadmods.mods.conditions import Attribute, Condition, Once, Text, in_order, needs, one_of
from eadmods.mods.schema import DATES, SEQUENCES
from eadmods.values import standards

_RESOURCE_TYPES = """text | cartographic | notated music | sound recording | sound recording-musical | still image
    | sound recording-nonmusical | moving image | three dimensional object | software, multimedia | mixed material"""
_ISSUANCES = "continuing | monographic | single unit | multipart monograph | serial | integrating resource"

# Where, the condition, and the code, as in profile.py.
SCHEMA_RULES: list[tuple[str, Condition | Attribute, str]] = [
    *((name, in_order(order), "mods-order") for name, order in SEQUENCES.items() if name != "location"),
    *(("*", Attribute(name, one_of("yes")), "mods-value") for name in ("supplied", "collection", "manuscript")),
    *(("*", Attribute(name, standards.is_uri), "mods-uri") for name in ("xlink:href", "typeURI", "altFormat")),
    ("*", Attribute("xml:lang", standards.is_language_tag), "mods-value"),
    ("*", Attribute("shareable", one_of("no")), "mods-value"),
    ("*", Attribute("xlink:type", one_of("simple")), "mods-value"),
    ("*", Attribute("xlink:show", one_of("new | replace | embed | other | none")), "mods-value"),
    ("*", Attribute("xlink:actuate", one_of("onLoad | onRequest | other | none")), "mods-value"),
    ("titleInfo name typeOfResource genre", Attribute("usage", one_of("primary")), "mods-value"),
    ("language languageOfCataloging subject classification", Attribute("usage", one_of("primary")), "mods-value"),
    ("url", Attribute("usage", one_of("primary | primary display")), "mods-value"),
    ("mods", Attribute("version", re.compile(r"3\.\d").fullmatch), "mods-value"),
    ("typeOfResource", Text(one_of(_RESOURCE_TYPES)), "mods-value"),
    ("issuance", Text(one_of(_ISSUANCES)), "mods-value"),
    ("reformattingQuality", Text(one_of("access | preservation | replacement")), "mods-value"),
    ("placeTerm geographicCode", Attribute("authority", one_of("marcgac | marccountry | iso3166")), "mods-value"),
    (
        "languageTerm",
        Attribute("authority", one_of("iso639-2b | iso639-3 | rfc3066 | rfc4646 | rfc5646")),
        "mods-value",
    ),
    (DATES, Attribute("encoding", one_of("iso8601 | w3cdtf | marc | edtf | temper")), "mods-date-attribute"),
    ("enumerationAndChronology", Attribute("unitType", one_of("1 | 2 | 3")), "mods-value"),
    ("relatedItem/part", Attribute("order", re.compile("[+-]?[0-9]{1,24}").fullmatch), "mods-value"),
    ("detail", Attribute("level", standards.is_positive_integer), "mods-value"),
    ("total", Text(standards.is_positive_integer), "mods-value"),
    *(("cartographics", Once(tag), "mods-repeated") for tag in ("scale", "projection")),
    *(("part/extent", Once(tag), "mods-repeated") for tag in SEQUENCES["part/extent"].split()),
    *(("location", Once(tag), "mods-repeated") for tag in ("holdingSimple", "holdingExternal")),
    ("copyInformation", Once("form"), "mods-repeated"),
    ("languageOfCataloging", needs("languageTerm"), "mods-language"),
]
