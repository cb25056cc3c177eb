"""A record as maps see it, alike from every library: <mab540 ind="a"><a>3-401-00329-1</a><b>kart.</b></mab540>."""

import re
from collections.abc import Iterator

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.sources.mab.headings import GND, chain_link, name_field
from eadmods.sources.mab.records import Field, MabRecord, Subfield

_NAMES = {str(number) for number in range(100, 300, 4)}
_CHAINS = {str(number) for number in range(902, 950, 5)}
_YEARS = ("425", "619")
_STANDARD_NUMBERS = ("540", "542", "634", "635")
_STANDARD_NUMBER = re.compile(r"(?:IS[BS]N(?:-1[03])?:? ?)?([0-9][0-9-]{5,}[0-9Xx])(?![0-9-])[ :]*(.*)")
# The parent's id and the volume's place are used for the tree itself.
_AS_ATTRIBUTES = ("010", "090")


def _names(fields: list[Field]) -> list[Field]:
    """The second field after a name holds its authority number."""
    numbers = {field.number: field for field in reversed(fields)}
    result, used = [], set()
    for field in fields:
        if field.number in _NAMES:
            number_field = numbers.pop(str(int(field.number) + 2), None)
            field, is_used = name_field(field, number_field)
            used |= {number_field} if is_used else set()
        result.append(field)
    return [field for field in result if field not in used]


def _chains(fields: list[Field]) -> list[Field]:
    """The headings of one chain become one field."""
    chains: dict[str, list[Subfield]] = {}
    for field in fields:
        if field.number in _CHAINS:
            chains.setdefault(field.number, []).extend(chain_link(field))
    others = [field for field in fields if field.number not in chains]
    return others + [Field(number, "", tuple(links)) for number, links in chains.items()]


def _years(fields: list[Field], number: str) -> list[Field]:
    """One field with the year as printed. Its `normal` is the year for sorting, or the span of the volumes."""
    own = {field.indicator: field for field in reversed(fields) if field.number == number}
    printed, sorting, first, last = (own[key].get() if key in own else "" for key in ("", "a", "b", "c"))
    span = first if first == last else f"{first}-{last}"
    if not (wording := printed or span or sorting):
        return fields
    normal = f"{first}/{last}" if first and last else "" if span or re.search(r"\d{4} ?[-/]", wording) else sorting
    is_sound = re.fullmatch(r"\d{4}(?:/\d{4})?", normal)
    used = [own[key] for key in ("", "a", "b", "c") if key in own]
    joined = Field(number, "", (("a", wording), ("normal", normal if is_sound else "")))
    return [joined, *(field for field in fields if field not in used)]


def _subfields(field: Field) -> Iterator[Subfield]:
    for code, text in field.subfields:
        if code == "a" and field.number == "037":
            codes = re.findall("...", text) if re.fullmatch("(?:[a-z]{3})+", text) else re.split(r"[\s,;/]+", text)
            yield from (("a", language) for language in codes)
        elif code == "a" and field.number in _STANDARD_NUMBERS and (parts := _STANDARD_NUMBER.fullmatch(text)):
            yield from (("a", parts[1]), ("b", parts[2]))
        else:
            yield code, text.removeprefix("|").lstrip() if field.number.startswith("7") else text


def _tag(code: str) -> str:
    """XML names cannot start with a digit."""
    return code if code.isascii() and code.isalpha() else f"_{code if code.isascii() and code.isalnum() else ''}"


def record_element(record: MabRecord, holder: Element) -> Element:
    element = etree.SubElement(holder, "datensatz", typ=record.type, status=record.status)
    fields = _chains(_names([field for field in record.fields if field.subfields]))
    for number in _YEARS:
        fields = _years(fields, number)
    for field in sorted(fields, key=lambda field: field.number):
        if field.number in _AS_ATTRIBUTES and f"mab{field.number}" not in element.attrib:
            element.set(f"mab{field.number}", field.get())
            continue
        inner = etree.SubElement(element, f"mab{field.number}", {"ind": field.indicator} if field.indicator else {})
        for code, text in _subfields(field):
            if code in (GND, "normal") and len(inner):
                inner[-1].set(code, text)
            elif text:
                etree.SubElement(inner, _tag(code)).text = text
    return element
