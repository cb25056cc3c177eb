"""The single dates of a wording, and how they lend each other their year and month."""

import re
from dataclasses import dataclass
from itertools import groupby, pairwise

from eadmods.values.dates.iso import Span, is_julian_leap_day, iso_date
from eadmods.values.dates.periods import period
from eadmods.values.dates.republican import republican_span
from eadmods.values.dates.words import MONTHS, REPUBLICAN_MONTHS, ROMAN

# From the kinds of a date's tokens (year, month's name, number below 100) to what they stand for: year, month, day,
# short year, or a bare number that its neighbours must explain.
_WITH_YEAR = {"y": "y", "my": "my", "ny": "my", "ym": "ym", "yn": "ym"}
_WHOLE = {"nmy": "dmy", "nny": "dmy", "ymn": "ymd", "mny": "mdy", "ynm": "ydm"}
_WITHOUT_YEAR = {"m": "m", "nm": "dm", "nn": "dm", "mn": "md", "nmn": "dms", "nnn": "dms", "n": "b"}
_ORDERS = _WITH_YEAR | _WHOLE | _WITHOUT_YEAR


@dataclass(slots=True)
class Point:
    """One date of a wording. Parts that it shares with a neighbour are 0 at first."""

    # "-", "/" or "," to the point before it.
    joint: str
    order: str = ""
    year: int = 0
    month: int = 0
    day: int = 0
    # A number that may be a day, a month or the end of a year.
    short: str = ""
    names_month: bool = False
    is_republican: bool = False
    period: Span | None = None
    # A year that only dates its neighbours: "1909, 10. Januar", "August 20, 1986".
    is_spent: bool = False

    @property
    def span(self) -> Span | None:
        if self.period or self.short:
            return self.period
        if self.is_republican:
            return republican_span(self.year, self.month, self.day)
        # ISO 8601 has no such day, and turning it into a Gregorian one would shift it against all other dates.
        date = iso_date(self.year, self.month, 0 if is_julian_leap_day(self.year, self.month, self.day) else self.day)
        return date, date


def _kind(token: str) -> str:
    if token in MONTHS or token in REPUBLICAN_MONTHS:
        return "m"
    if re.fullmatch(r"@[0-9]+|[0-9]{4}|[3-9][0-9]{2}", token):
        return "y"
    return "n" if re.fullmatch("[0-9]{1,2}", token) else "?"


def read_point(text: str, joint: str) -> Point | None:
    if span := period(text):
        return Point(joint, period=span)
    tokens = re.findall(r"@?[0-9]+|[A-Za-z]+|[^\s.]", text)
    # Only between day and year is a Roman number a month: "v. 1950" is not May.
    if len(tokens) == 3 and ROMAN.get(tokens[1], 13) <= 12:
        tokens[1] = list(MONTHS)[ROMAN[tokens[1]] - 1]
    shape = "".join(map(_kind, tokens))
    # 1.950 is not January 950.
    if not (order := _ORDERS.get(shape)) or (shape == "ny" and len(tokens[1]) != 4):
        return None
    parts = dict(zip(order, tokens, strict=True))
    numbers = {part: (MONTHS | REPUBLICAN_MONTHS).get(token) or int(token.lstrip("@")) for part, token in parts.items()}
    calendars = {token[0] == "@" or token in REPUBLICAN_MONTHS for part, token in parts.items() if part in "ym"}
    if len(calendars) > 1 or 0 in map(numbers.get, "ymd"):
        return None
    year, month, day = (numbers.get(part, 0) for part in "ymd")
    return Point(joint, order, year, month, day, parts.get("b") or parts.get("s", ""), "m" in shape, any(calendars))


def _year_after(year: int, digits: str) -> int:
    """1898/02 crosses into the next century."""
    return year // 100 * 100 + int(digits) + (100 if year % 100 - int(digits) > 85 else 0)


def _complete_short_year(earlier: Point, point: Point) -> None:
    """1883/84, 1916-05, 1.7.1953-31.12.53, 1.7.53-31.12.1953, Mai 1953 - Juni 54."""
    if point.order == "md" and point.day > 31 and earlier.order == "my":
        point.order, point.short, point.day = "ms", str(point.day), 0
    if earlier.order == "dms" and len(earlier.short) == 2 and point.order == "dmy":
        earlier.year, earlier.short = point.year // 100 * 100 + int(earlier.short), ""
    if len(point.short) != 2 or not earlier.year or earlier.is_republican:
        return
    year = _year_after(earlier.year, point.short)
    if point.order != "b":
        if not earlier.order.startswith("ym"):
            point.year, point.short = year, ""
    elif earlier.order == "y":
        could_be_month = 1 <= int(point.short) <= 12
        if could_be_month and year <= earlier.year:
            earlier.order, earlier.month, point.is_spent = "ym", int(point.short), True
        elif not could_be_month or point.joint == "/":
            point.order, point.year, point.short = "y", year, ""


def _complete_bare_number(point: Point, earlier: Point | None, later: Point | None) -> None:
    """Okt. 3-5, 3.-5. Okt., 3.-5.1916, 1945.10-12."""
    number = int(point.short)
    if earlier and earlier.order.endswith("md"):
        model, point.order, point.month, point.day = earlier, "md", earlier.month, number
    elif later and later.order.startswith("dm"):
        model, point.order, point.month, point.day = later, "dm", later.month, number
    elif later and later.order == "my" and not later.names_month and later.joint == "-":
        model, point.order, point.month = later, "m", number
    elif earlier and earlier.order == "ym" and not earlier.names_month and point.joint == "-":
        model, point.order, point.month = earlier, "m", number
    else:
        return
    point.names_month, point.is_republican = model.names_month, model.is_republican
    point.short = "" if number else point.short


def _lender(run: list[Point], before: Point | None, after: Point | None, ends_without_year: bool) -> Point | None:
    """The neighbour whose year a run of dates without one shares."""
    heads = before and before.order == "y" and not before.is_spent and run[0].joint == ","
    trails = after and after.order == "y" and after.joint == ","
    # In 1909, 10.1. the month may be either number.
    are_clear = all(point.names_month or point.order == "m" or point.day > 12 for point in run)
    if before and before.order in ("ym", "ymd", "ydm"):
        return before if are_clear else None
    if after and after.order in ("my", "dmy", "mdy"):
        return after
    if heads and trails and not ends_without_year:
        return None
    if heads or trails:
        return after if not heads else before if are_clear else None
    # After "Mai 1923", "Juni 24" may be the next year.
    is_alike = before and before.order.rstrip("y") == run[0].order and run[0].joint == "-"
    return before if is_alike else None


def completed(points: list[Point]) -> list[Point]:
    """What cannot be completed without a guess is left so, and has no span."""
    for earlier, point in pairwise(points):
        if point.joint != ",":
            _complete_short_year(earlier, point)
    points = [point for point in points if not point.is_spent]
    beside: list[Point | None] = [None, *points, None]
    # Forwards and backwards, since a number may lend on what it has just got.
    for index in (*range(len(points)), *reversed(range(len(points)))):
        if points[index].order == "b":
            _complete_bare_number(points[index], beside[index], beside[index + 2])
    start, ends_without_year = 0, not points[-1].year
    for is_dated, group in groupby(points, lambda point: bool(point.year or point.period)):
        run = list(group)
        lender = None if is_dated else _lender(run, beside[start], beside[start + len(run) + 1], ends_without_year)
        if lender and all(point.is_republican == lender.is_republican for point in run):
            lender.is_spent = lender.order == "y"
            if lender.is_spent and lender is beside[start]:
                run[0].joint = lender.joint
            for point in run:
                point.year = lender.year
        start += len(run)
    return [point for point in points if not point.is_spent]
