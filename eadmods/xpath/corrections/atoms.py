"""Atomic values: their types, and their text."""

import math
import struct
from decimal import Decimal
from typing import Any

from elementpath import XPathNode
from elementpath.datatypes import Float, UntypedAtomic

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message

# Each can be promoted to those after it.
NUMBERS = ("integer", "decimal", "float", "double")
TEXTS = ("string", "untypedAtomic", "anyURI")
DURATIONS = ("duration", "yearMonthDuration", "dayTimeDuration")
MOMENTS = ("dateTime", "date", "time")
PARTS_OF_DATES = ("gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay")
_PLAIN_TYPES = {str: "string", bool: "boolean", int: "integer", Decimal: "decimal", float: "double"}


def type_of(value: Any) -> str:
    """Its primitive type, but integers and the two kinds of duration are told apart."""
    if name := _PLAIN_TYPES.get(type(value)):
        return name
    return "string" if isinstance(value, str) else "integer" if isinstance(value, int) else value.name


def atom(item: Any) -> Any:
    return UntypedAtomic(item.string_value) if isinstance(item, XPathNode) else item


def single(number: float) -> Float:
    """An xs:float. elementpath's own keep the precision of a double."""
    try:
        number = struct.unpack("<f", struct.pack("<f", number))[0]
    except OverflowError:
        number = math.copysign(math.inf, number)
    return float.__new__(Float, number)


def double(number: int | Decimal | float) -> float:
    """By way of Decimal, so that an integer too large becomes infinite."""
    return float(Decimal(number) if isinstance(number, int) else number)


def is_nan(value: Any) -> bool:
    return isinstance(value, float) and math.isnan(value)


def text_of(item: Any) -> str:
    """What fn:string gives."""
    if isinstance(item, XPathNode):
        return item.string_value
    if isinstance(item, bool):
        return "true" if item else "false"
    if isinstance(item, float):
        return _floating_text(item)
    if isinstance(item, Decimal):
        return _decimal_text(item) if item else "0"
    return str(item)


def _decimal_text(number: Decimal) -> str:
    text = format(number, "f")
    return text.rstrip("0").removesuffix(".") if "." in text else text


def _floating_text(number: float) -> str:
    if not math.isfinite(number):
        return "NaN" if math.isnan(number) else "INF" if number > 0 else "-INF"
    shortest = repr(float(number))
    if isinstance(number, Float):
        candidates = (f"{float(number):.{digits}e}" for digits in range(1, 9))
        shortest = next(text for text in candidates if float(single(float(text))) == float(number))
    digits = Decimal(shortest)
    if not digits or Decimal("0.000001") <= abs(digits) < 1_000_000:
        return _decimal_text(digits)
    mantissa = _decimal_text(digits.scaleb(-digits.adjusted()))
    return f"{mantissa if '.' in mantissa else mantissa + '.0'}E{digits.adjusted()}"


def wrong_type(what: str, expected: str, value: Any) -> Unusable:
    found = f"xs:{type_of(value)}"
    return Unusable(Message("xpath.wrong-type", what=what, expected=expected, found=found, value=text_of(value)))


def inapplicable(what: str, *values: Any) -> Unusable:
    return Unusable(Message("xpath.operands", what=what, types=[f"xs:{type_of(value)}" for value in values]))
