"""Names and subject headings. Libraries spread them over subfields, or over two fields, or put a number in front."""

import re

from eadmods.sources.mab.records import NON_SORT_END, NON_SORT_START, Field, Subfield
from eadmods.values.names import address_of_gnd_number

# The subfield that holds the address of the heading before it.
GND = "gnd"

# Each opens a heading: unspecified, person, body, event, place, topic, time, form, work.
_OPENING = "apkegszft"
_FUNCTION = re.compile(rf"\s*{NON_SORT_START}?\[([^\[\]]+)\]{NON_SORT_END}?$")
_GND_NUMBER = re.compile(r"(?:\(DE-588[abc]?\) ?|https?://d-nb\.info/gnd/)(\S+)")
# Up to two marks for the indexes, and then the heading's number in the authority file, or | if it has none.
_LINK = re.compile(r"[0-9 ]{0,2}\|\s*|(?:[0-9]{1,2} )?((?:\(DE-588\))?(?:[0-9]{1,8}-[0-9Xx]|[0-9]{8,9}[0-9Xx])) ")


def _address(stated: str, is_gnd: bool) -> str:
    """`is_gnd` says that a bare number is one of the GND or of the files that went into it."""
    prefixed = _GND_NUMBER.fullmatch(stated)
    return address_of_gnd_number(prefixed[1] if prefixed else stated if is_gnd else "")


def _heading(subfields: list[Subfield], qualifiers: str, subdivisions: str) -> list[Subfield]:
    """One text as RAK writes it, with qualifiers in <> and subdivisions after /; then the other subfields."""
    name, address, rest = "", "", []
    for code, text in subfields:
        if not name and code in _OPENING:
            name = text
        elif code in qualifiers:
            name = f"{name[:-1]}, {text}>" if name.endswith(">") else f"{name} <{text}>"
        elif code in subdivisions:
            name += f" / {text}"
        elif code == "9" and not address and (address := _address(text, is_gnd=False)):
            continue
        else:
            rest.append((code, text))
    return [("a", name.strip()), (GND, address), *rest] if name else rest


def name_field(field: Field, number_field: Field | None) -> tuple[Field, bool]:
    """Also whether the field with its authority number was used. A person's function becomes b, and the dates d."""
    is_person = field.number < "200"
    subfields = _heading(list(field.subfields), "cn" if is_person else "cdhn", "" if is_person else "bgx")
    if not subfields or subfields[0][0] != "a":
        return field, False
    (_, name), (_, address), *rest = subfields
    if (function := _FUNCTION.search(name)) and function.start():
        name, rest = name[: function.start()], [("b", function[1]), *rest]
    stated = _address(number_field.get(), number_field.indicator in ("", "a")) if number_field else ""
    rest = [(code, text.strip("[]") if code == "b" else text) for code, text in rest]
    is_used = bool(stated) and address in ("", stated)
    return field._replace(subfields=(("a", name), (GND, address or stated), *rest)), is_used


def chain_link(field: Field) -> list[Subfield]:
    """One heading of a chain."""
    subfields = list(field.subfields)
    if subfields and (link := _LINK.match(subfields[0][1])):
        subfields[0] = subfields[0][0], subfields[0][1][link.end() :]
        if link[1]:
            subfields.append(("9", _address(link[1], is_gnd=True) or link[1]))
    return _heading(subfields, "cdhn", "abgtxzu")
