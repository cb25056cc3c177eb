"""Arithmetic on dates, times and durations. elementpath misplaces timezones and fractions of a second."""

import calendar
import math
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any

from elementpath.datatypes import DayTimeDuration, Timezone, YearMonthDuration

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.xpath.corrections.atoms import MOMENTS, NUMBERS, inapplicable, text_of, type_of

_MONTHS, _SECONDS = "yearMonthDuration", "dayTimeDuration"
_MICROSECOND = timedelta(microseconds=1)
_IMPLICIT_TIMEZONE = DayTimeDuration(0)


def calculate(left: Any, symbol: str, right: Any) -> Any:
    """For the years 1 to 9999."""
    first, second = type_of(left), type_of(right)
    if (symbol == "+" and second in MOMENTS) or (symbol == "*" and first in NUMBERS):
        left, first, right, second = right, second, left, first
    sign = {"+": 1, "-": -1}.get(symbol)
    try:
        if symbol == "-" and first == second in MOMENTS:
            return _duration(_SECONDS, Fraction((_instant(left) - _instant(right)) // _MICROSECOND))
        if sign and first == second in (_MONTHS, _SECONDS):
            return _duration(first, length(left) + sign * length(right))
        if sign and first in MOMENTS and second == _SECONDS:
            return _moment(left, _local(left) + sign * int(length(right)) * _MICROSECOND)
        if sign and first in ("date", "dateTime") and second == _MONTHS:
            return _moment(left, _months_later(_local(left), sign * right.months))
        if symbol in ("*", "div") and first in (_MONTHS, _SECONDS) and second in NUMBERS:
            return _duration(first, length(left) * _factor(symbol, right))
    except (ArithmeticError, ValueError) as error:
        raise Unusable(Message("xpath.range", what=symbol)) from error
    raise inapplicable(symbol, left, right)


def _factor(symbol: str, number: Any) -> Fraction:
    if symbol == "*":
        return Fraction(text_of(number))
    return Fraction(0) if math.isinf(number) else 1 / Fraction(text_of(number))


def length(duration: Any) -> Fraction:
    """In months, or in microseconds."""
    return Fraction(duration.months) or Fraction(duration.seconds) * 1_000_000


def _duration(name: str, size: Fraction) -> Any:
    whole = math.floor(size + Fraction(1, 2))
    return YearMonthDuration(whole) if name == _MONTHS else DayTimeDuration(Decimal(whole).scaleb(-6))


def _local(value: Any) -> datetime:
    clock = value.hour, value.minute, value.second, value.microsecond
    return datetime(value.year, value.month, value.day, *clock, tzinfo=value.tzinfo)


def _instant(value: Any) -> datetime:
    return _local(value).replace(tzinfo=value.tzinfo or UTC)


def _moment(model: Any, moment: datetime) -> Any:
    return type(model).fromdatetime(moment)


def _months_later(moment: datetime, months: int) -> datetime:
    year, month = divmod(moment.year * 12 + moment.month - 1 + months, 12)
    return moment.replace(year, month + 1, min(moment.day, calendar.monthrange(year, month + 1)[1]))


def _adjusted(value: Any, offset: Any = _IMPLICIT_TIMEZONE) -> Any:
    if value is None:
        return None
    try:
        moment, zone = _local(value), None if offset is None else Timezone.fromduration(offset)
        if zone and value.tzinfo:
            moment += zone.offset - value.tzinfo.offset
    except (ArithmeticError, ValueError) as error:
        raise Unusable(Message("xpath.range", what="adjust-date-to-timezone()")) from error
    return _moment(value, moment.replace(tzinfo=zone))


def _seconds(value: Any) -> Decimal | None:
    return None if value is None else value.second + Decimal(value.microsecond).scaleb(-6)


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "adjust-date-to-timezone": _adjusted,
    "seconds-from-dateTime": _seconds,
}
