"""A date in one of Excel's formats. Where the format leaves it to the system, it is shown as in Germany."""

import re
from datetime import datetime, timedelta

_GERMAN = (
    "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
    "Jan Feb Mrz Apr Mai Jun Jul Aug Sep Okt Nov Dez",
    "Montag Dienstag Mittwoch Donnerstag Freitag Samstag Sonntag",
    "Mo Di Mi Do Fr Sa So",
)
_ENGLISH = (
    "January February March April May June July August September October November December",
    "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
    "Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
    "Mon Tue Wed Thu Fri Sat Sun",
)
_STATES_ENGLISH = re.compile(r"\[\$-(?:[0-9a-f]*09|en[^\]]*)\]")
# The built-in formats, as the libraries spell them, and the system's long date.
_OF_THE_SYSTEM = {
    r"mm-dd-yy|m/d/yy": "dd|.|mm|.|yyyy",
    r"m/d/yy h:mm": "dd|.|mm|.|yyyy| |hh|:|mm",
    r"d-mmm-yy": "dd|.| |mmm| |yy",
    r"d-mmm": "dd|.| |mmm",
    r"mmm-yy": "mmm| |yy",
    r"\[\$-(?:f800|x-sysdate)\].*": "dddd|,| |d|.| |mmmm| |yyyy",
}
# The day before Excel's first, for a time without a date.
DAY_ZERO = datetime(1899, 12, 30)


def literal(token: str) -> str:
    """What a token shows that stands for no part of the value."""
    match token[0]:
        case '"':
            return token[1:-1]
        case "\\":
            return token[1:]
        case "_":
            return " "
        case "*":
            return ""
        case "[":
            return token[2:-1].partition("-")[0] if token.startswith("[$") else ""
    return token


def _localized(tokens: list[str]) -> list[str]:
    code = "".join(tokens).lower()
    for built_in, german in _OF_THE_SYSTEM.items():
        if re.fullmatch(built_in, code):
            return german.split("|")
    # A German Excel saves TT.MM.JJJJ like this.
    return ["." if token == "/" else token for token in tokens] if re.match("d+/m+/y+", code) else tokens


def date_text(moment: datetime, tokens: list[str]) -> str:
    tokens = _localized(tokens)
    moment += timedelta(milliseconds=500)
    codes = [token.lower() for token in tokens]
    months, short_months, days, short_days = _ENGLISH if any(map(_STATES_ENGLISH.match, codes)) else _GERMAN
    names = {
        "mmm": short_months.split()[moment.month - 1],
        "mmmm": months.split()[moment.month - 1],
        "mmmmm": months.split()[moment.month - 1][0],
        "ddd": short_days.split()[moment.weekday()],
        "dddd": days.split()[moment.weekday()],
        "am/pm": "AM" if moment.hour < 12 else "PM",
        **dict.fromkeys(["y", "yy"], f"{moment.year % 100:02}"),
        **dict.fromkeys(["[h]", "[hh]"], str((moment - DAY_ZERO) // timedelta(hours=1))),
    }
    hour = (moment.hour - 1) % 12 + 1 if "am/pm" in codes else moment.hour
    numbers = {"y": moment.year, "m": moment.month, "d": moment.day, "h": hour, "s": moment.second}
    # A letter for each token that is a part of the date, since "m" beside hours or seconds means minutes.
    parts = "".join(part if (part := code.lstrip("[")[:1]) in numbers else " " for code in codes)
    shown = []
    for index, (token, code) in enumerate(zip(tokens, codes, strict=True)):
        if code in names or code[0] not in numbers:
            shown.append(names.get(code) or literal(token))
        elif code[0] == "m" and (parts[:index].rstrip().endswith("h") or parts[index + 1 :].lstrip().startswith("s")):
            shown.append(str(moment.minute).zfill(len(code)))
        else:
            shown.append(str(numbers[code[0]]).zfill(len(code)))
    return "".join(shown)
