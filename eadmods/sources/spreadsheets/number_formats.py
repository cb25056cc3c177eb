"""A value in one of Excel's number formats (ECMA-376, part 1, 18.8.31). Numbers get a decimal point."""

import re
from datetime import datetime
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from operator import eq, ge, gt, le, lt, ne

from eadmods.sources.spreadsheets.date_formats import date_text, literal
from eadmods.sources.spreadsheets.sheets import Cell

Value = str | float | datetime

_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm|e[+-]|y+|m+|d+|h+|s+|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)(-?[0-9]+(?:\.[0-9]+)?)\]")
_COMPARISONS = {"<": lt, "<=": le, "=": eq, ">": gt, ">=": ge, "<>": ne}
# The places for digits, and what each shows if there is none.
_PLACES = {"0": "0", "?": " ", "#": ""}
_ROUNDING = Context(prec=400, rounding=ROUND_HALF_UP)


@lru_cache(maxsize=256)
def _sections(code: str) -> list[list[str]]:
    """The tokens for positive numbers, negative ones, zero and text, as far as the format has them."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code or "General"):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def _section_for(number: float, sections: list[list[str]]) -> tuple[list[str], str]:
    """With the sign that is to be put in front."""
    sign = "-" if number < 0 else ""
    conditions = [next(filter(None, map(_CONDITION.fullmatch, section)), None) for section in sections]
    if any(conditions):
        for section, condition in zip(sections, conditions, strict=True):
            if not condition or _COMPARISONS[condition[1]](number, float(condition[2])):
                return section, sign
        return ["General"], sign
    index = 1 if number < 0 else 2 if number == 0 else 0
    return (sections[index], "") if index < len(sections) and "@" not in sections[index] else (sections[0], sign)


def _general(number: float) -> str:
    """A long whole number keeps its digits, where Excel would show 1.23457E+11."""
    return f"{number:.15G}" if number.is_integer() else f"{number:.10G}"


def _whole_part(digits: str, tokens: list[str]) -> str:
    """Fills the places from the right. The first takes all digits that are left."""
    places = [index for index, token in enumerate(tokens) if token in _PLACES]
    shown = ["" if token == "," else literal(token) for token in tokens]
    if not places:
        return "".join(shown) + digits
    for index in reversed(places):
        taken, digits = (digits, "") if index == places[0] else (digits[-1:], digits[:-1])
        shown[index] = taken or _PLACES[tokens[index]]
    text = "".join(shown[places[0] : places[-1] + 1])
    if "," in tokens[places[0] : places[-1]]:
        text = re.sub(r"(?<=[0-9])(?=(?:[0-9]{3})+$)", ",", text)
    return "".join([*shown[: places[0]], text, *shown[places[-1] + 1 :]])


def _decimal(number: float, tokens: list[str]) -> str:
    point = tokens.index(".") if "." in tokens else len(tokens)
    decimals = sum(token in _PLACES for token in tokens[point:])
    last = max(index for index, token in enumerate(tokens) if token in _PLACES)
    # Excel rounds the 15 digits that it knows, and a half upwards: 1.005 is 1.01.
    scaled = Decimal(f"{number:.15g}").scaleb(2 * tokens.count("%") - 3 * tokens[last:].count(","))
    whole, _, fraction = f"{_ROUNDING.quantize(scaled, Decimal(1).scaleb(-decimals)):f}".partition(".")
    digits = iter(fraction.rstrip("0"))
    rest = (next(digits, _PLACES[token]) if token in _PLACES else literal(token) for token in tokens[point:])
    return _whole_part(whole.lstrip("0"), tokens[:point]) + "".join(text for text in rest if text != ",")


def _fraction(number: float, code: re.Match[str]) -> str:
    whole = int(number) if code["whole"] else 0
    if code["below"][0] in _PLACES:
        above, below = Fraction(number - whole).limit_denominator(10 ** len(code["below"]) - 1).as_integer_ratio()
    else:
        above, below = round((number - whole) * int(code["below"])), int(code["below"])
    if code["whole"] and above in (0, below):
        return str(whole + above // below)
    return f"{whole or ''} {above}/{below}"


def _number(number: float, tokens: list[str]) -> str:
    code = "".join(tokens)
    if fraction := re.search(r"(?P<whole>[#0]\\? )?[#0?]+/(?P<below>[#0?]+|[1-9][0-9]*)", code):
        return _fraction(number, fraction)
    if exponent := re.fullmatch(r"[#0]+\.?([#0]*)E[+-][#0]+", code, re.IGNORECASE):
        return f"{number:.{len(exponent[1])}E}"
    if _PLACES.keys() & tokens:
        return _decimal(number, tokens)
    return "".join(_general(number) if token.lower() in ("general", "@") else literal(token) for token in tokens)


def formatted(value: Value, code: str) -> Cell:
    sections = _sections(code)
    if isinstance(value, datetime):
        return Cell(date_text(value, sections[0]), "date")
    if isinstance(value, str):
        tokens = sections[-1] if len(sections) > 3 or "@" in sections[-1] else ["@"]
        return Cell(value and "".join(value if token == "@" else literal(token) for token in tokens))
    tokens, sign = _section_for(value, sections)
    text = _number(abs(value), tokens).strip()
    return Cell(sign + text if text.strip("0.") else text, "number")
