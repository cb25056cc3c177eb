"""Whether a text has the form that a standard gives it."""

import re
from calendar import monthrange
from functools import lru_cache

_TIME = r"(?:T\d\d(?::?\d\d){0,2}(?:[.,]\d+)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?"
_DATE = rf"([+-]\d{{4,}}|\d{{4}})(?:-(\d\d)(?:-(\d\d){_TIME})?|(\d\d)(\d\d){_TIME})?"
_PLAIN = r"(?:[^%/?#\[\]]|%[0-9A-Fa-f]{2})"
_HOST = rf"(?:(?:(?!@){_PLAIN})*@)?(?:(?![@:]){_PLAIN})*(?::[0-9]{{1,5}})?"
# RFC 3986. XML Schema lets spaces and umlauts pass, since it escapes them first.
_URI = (
    rf"(?:[A-Za-z][A-Za-z0-9+.-]*:|(?![^/?#]*:))(?://{_HOST}(?![^/?#])|(?!//))"
    rf"(?:{_PLAIN}|[/?])*(?:#(?:{_PLAIN}|[/?\[\]])*)?"
)


def _date(text: str) -> list[int]:
    """Year, month and day as far as they are given; empty if there is no such date."""
    match = re.fullmatch(_DATE, text, re.ASCII)
    numbers = [int(group) for group in match.groups() if group] if match else []
    year, month, day = [*numbers, 1, 1, 1][:3]
    # The calendar repeats every 400 years.
    return numbers if 1 <= month <= 12 and 1 <= day <= monthrange(2000 + year % 400, month)[1] else []


@lru_cache(maxsize=4096)
def is_iso_date(text: str) -> bool:
    """A date of ISO 8601, or an interval such as 1871/1873."""
    first, slash, last = text.partition("/")
    start, end = _date(first), _date(last if slash else first)
    return bool(start and end) and start[: len(end)] <= end[: len(start)]


def is_uri(text: str) -> bool:
    """Absolute or relative."""
    return bool(re.fullmatch(_URI, text))


def is_absolute_uri(text: str) -> bool:
    return bool(re.fullmatch(r"(?i)(?:https?://|urn:|info:|ark:|doi:|hdl:)\S+", text))


def is_language_tag(text: str) -> bool:
    """As xml:lang takes it."""
    return bool(re.fullmatch(r"(?:[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*)?", text))


def is_positive_integer(text: str) -> bool:
    # Older schema validators stop at 24 digits.
    return bool(re.fullmatch(r"0*[1-9][0-9]{0,23}", text))
