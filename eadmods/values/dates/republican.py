"""The calendar of the French Republic, which also held in the Low Countries and on the left bank of the Rhine."""

from datetime import date, timedelta

from eadmods.values.dates.iso import Span

_FIRST_DAY = date(1792, 9, 22)
_YEARS = range(1, 15)
# It was given up in the middle of the year XIV.
_LAST_DAY = (date(1805, 12, 31) - _FIRST_DAY).days


def _days_before(year: int) -> int:
    """The years III, VII and XI had a sixth complementary day."""
    return 365 * (year - 1) + year // 4


def republican_span(year: int, month: int, day: int) -> Span | None:
    """The first and last day of a year, month or day. The complementary days are month 13."""
    first, last = _days_before(year), _days_before(year + 1) - 1
    if month:
        first += 30 * (month - 1)
        last = min(last, first + 29)
    else:
        last = min(last, _LAST_DAY)
    if year not in _YEARS or first + day - 1 > last:
        return None
    if day:
        first = last = first + day - 1
    return (_FIRST_DAY + timedelta(first)).isoformat(), (_FIRST_DAY + timedelta(last)).isoformat()
