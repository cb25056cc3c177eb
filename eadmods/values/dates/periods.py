"""Centuries, decades, and the parts of a century or a year."""

import re

from eadmods.values.dates.iso import Span, iso_date
from eadmods.values.dates.words import ROMAN

_PARTS = {"HALF": 2, "THIRD": 3, "QUARTER": 4, "TENTH": 10}
_ORDINAL = r"(?:\d\d?|[ivx]+|LAST)\.?"
_PART = rf"(?P<nth>{_ORDINAL}) ?(?P<part>{'|'.join(_PARTS)})"
_WHOLE = rf"(?:(?P<century>{_ORDINAL}) ?CENTURY|(?P<year>\d{{4}}))"
# No archive holds anything older, so a smaller number is something else.
_FIRST_CENTURY = 5


def _number(ordinal: str) -> int:
    digits = ordinal.rstrip(".")
    return int(digits) if digits.isdigit() else ROMAN.get(digits, 0)


def spelled_out(text: str) -> str:
    """Gives each period of a range all its words: 18./19. Jh., 2./3. Viertel 19. Jh., 19. Jh., 1. Hälfte."""
    if not re.search("CENTURY|HALF|THIRD|QUARTER|TENTH", text):
        return text
    part, whole = (re.sub(r"\?P<\w+>", "?:", pattern) for pattern in (_PART, _WHOLE))
    text = re.sub(rf"(^|-)({whole})[ ,/]?({part})(?=$|-)", r"\1\3 \2", text)
    text = re.sub(rf"(?<![^-,])([1-4]\.?)([-/,])(?={_PART} ?({whole}))", r"\1 \g<part> \5\2", text)
    text = re.sub(rf"({part})([-/,])(?={part} ?({whole}))", r"\1 \3\2", text)
    ahead = rf"(?=(?:[-/,](?:[A-Z]+ )?{_ORDINAL})*[-/,](?:[A-Z]+ )?(?:{part} ?)?{_ORDINAL} ?CENTURY)"
    return re.sub(rf"(?<![\w.])(?<!\d[-/])({_ORDINAL}){ahead}", r"\1 CENTURY", text)


def period(text: str) -> Span | None:
    if unknown := re.fullmatch(r"\d{3}#|\d\d##", text):
        return iso_date(int(unknown[0].replace("#", "0"))), iso_date(int(unknown[0].replace("#", "9")))
    found = re.fullmatch(rf"(?:{_PART} ?)?{_WHOLE}", text)
    if not found or not (found["part"] or found["century"]):
        return None
    parts = _PARTS.get(found["part"], 1)
    nth = parts if found["nth"] in (None, "LAST") else _number(found["nth"])
    if not 1 <= nth <= parts:
        return None
    if found["year"]:
        year, months = int(found["year"]), 12 // parts
        return (iso_date(year, (nth - 1) * months + 1), iso_date(year, nth * months)) if parts in (2, 4) else None
    if (century := _number(found["century"])) < _FIRST_CENTURY:
        return None
    before = (century - 1) * 100
    return iso_date(before + (nth - 1) * 100 // parts + 1), iso_date(before + nth * 100 // parts)
