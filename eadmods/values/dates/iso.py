"""ISO dates, as precise as a year, a month or a day."""

import re
from calendar import monthrange
from functools import lru_cache

# A start and an end.
Span = tuple[str, str]

# Later and earlier years are placeholders for "open", such as 2999 and 0001.
_YEARS = range(100, 2200)
_NORMAL = re.compile(r"(\d{4})(?:-(\d\d)(?:-(\d\d))?|(\d\d)(\d\d))?(?:T[\d:.+Z-]+)?", re.ASCII)


def iso_date(year: int, month: int = 0, day: int = 0) -> str:
    """Empty if there is no such date."""
    if year not in _YEARS or month > 12 or (day and not (month and day <= monthrange(year, month)[1])):
        return ""
    return f"{year:04}" + (f"-{month:02}" if month else "") + (f"-{day:02}" if day else "")


def is_julian_leap_day(year: int, month: int, day: int) -> bool:
    """A day that only the old calendar has, which Protestant Germany kept until 1700."""
    return (month, day) == (2, 29) and year <= 1700 and year % 100 == 0 and year % 400 != 0


def latest(date: str) -> str:
    """Sorts a year or month after the days in it."""
    return date + "~"


@lru_cache(maxsize=4096)
def _normal_end(text: str) -> str:
    match = _NORMAL.fullmatch(text.strip())
    numbers = [int(group) for group in match.groups() if group] if match else [0]
    return iso_date(*numbers) if all(numbers) else ""


def read_normal(normal: str) -> Span | None:
    """Start and end of a sound @normal."""
    first, slash, last = normal.partition("/")
    start, end = _normal_end(first), _normal_end(last if slash else first)
    return (start, end) if start and end and start <= latest(end) else None
