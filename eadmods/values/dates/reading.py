"""A unit's date: a sound @normal wins, else the wording counts."""

from eadmods.findings.messages import Message, Say
from eadmods.model import Dating
from eadmods.values.dates.iso import latest, read_normal
from eadmods.values.dates.wordings import qualifier_of, read_wording, says_undated
from eadmods.values.text import fold


def read_date(wording: str, normal: str, say: Say) -> Dating:
    if span := read_normal(normal):
        return Dating(wording or normal.strip(), *span, qualifier_of(fold(wording)))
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
