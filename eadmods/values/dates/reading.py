"""A unit's date: a sound @normal wins, else the wording counts."""

import re

from eadmods.findings.messages import Message, Say
from eadmods.model import Dating
from eadmods.values.dates.iso import is_julian_leap_day, latest, read_normal


def _month_if_julian(day: re.Match[str]) -> str:
    return f"{day[1]}-02" if is_julian_leap_day(int(day[1]), 2, 29) else day[0]


def _qualifier(wording: str) -> str:
    """Most finding aids have a @normal beside plain numbers, and need not load the reader of wordings."""
    if not wording.strip("0123456789 .,/–-"):
        return ""
    from eadmods.values.dates.remarks import qualifier_of

    return qualifier_of(wording)


def read_date(wording: str, normal: str, say: Say) -> Dating:
    if span := read_normal(normal) or read_normal(re.sub(r"(\d{4})-?02-?29", _month_if_julian, normal)):
        return Dating(wording or normal.strip(), *span, _qualifier(wording))
    from eadmods.values.dates.wordings import read_wording, says_undated

    read = read_wording(wording)
    if normal.strip("0/- "):
        say(Message("date-normal-unusable", normal=normal))
    if not (read.start or read.end) and not says_undated(wording):
        say(Message("date-not-understood", wording=wording))
    return read


def join_dates(dates: list[Dating]) -> Dating | None:
    """Several dates span from the earliest to the latest."""
    dates = [date for date in dates if date.wording]
    if len(dates) < 2:
        return dates[0] if dates else None
    wording = ", ".join(dict.fromkeys(date.wording for date in dates))
    known = [date for date in dates if date.start or date.end]
    if not known:
        return Dating(wording)
    first = min(known, key=lambda date: date.start)
    last = max(known, key=lambda date: latest(date.end))
    return Dating(wording, first.start, last.end, first.qualifier or last.qualifier)
