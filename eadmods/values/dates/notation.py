"""Brings the ways of writing numbers in a date to a few. All patterns are for folded text."""

import re
from collections.abc import Callable

from eadmods.values.dates.words import ROMAN

_DAY_FIRST_OR_SECOND = r"(?<![\d.])(\d\d?)([-/])(\d\d?)\2(\d{4})(?!\d)"


def _year_first(date: re.Match[str]) -> str:
    year, mark, month, day = int(date[1]), date[2], int(date[3]), int(date[4])
    are_years = mark == "/" and month == (year + 1) % 100 and day == month + 1  # 1910/11/12
    return date[0] if are_years or month > 12 else f"{date[4]}.{date[3]}.{year}"


def _roman(template: str) -> Callable[[re.Match[str]], str]:
    return lambda match: template.format(ROMAN.get(match[1], match[1]))


_RULES: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    # The time of day.
    (
        r"(?:(?<=\d)t|,? (?:um |at |a )?)\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:z|\+\d\d:?\d\d|-\d\d:\d\d| ?[ap] ?m\b| uhr)?",
        "",
    ),
    (r",? (?:um |gegen )?\d\d?(?:\.\d\d)? ?uhr\b", ""),
    # The year first: 2012/01/15, 1945. 10. 3., 20120115.
    (r"(?<![\d.])(\d{4})([-/_ ]|\. ?)(\d\d?)\2(\d\d?)(?!\d|\.\d|\.? ?[a-z]{3}(?<!bis)(?<!und))\.?", _year_first),
    (r"(?<!\d)(1\d{3}|20\d\d)(0\d|1[0-2])([0-3]\d)(?!\d)", r"\3.\2.\1"),
    (r"(?<![\d.])(\d{4})\.(\d\d?)(?!\d|\.\d|\.? ?[a-z]{3}(?<!bis))", r"\1 \2"),
    # An unknown day or month, as databases pad it.
    (r"(?<![\d.])(?:(?:00?|xx|\?\?|__)[. ] ?){1,2}(?=\d)|(?<=\d{4})-(?:xx|\?\?)(?:-(?:xx|\?\?))?(?!\w)", ""),
    # Unknown digits: 192?, [192-], 19xx. As the end of a range they leave it open.
    (r"(?<=\d{4}) ?- ?(?:(?:1\d|20)?(?:\.{2,}|\?+)|[29]999|\d\d(?:xx|__))(?=[])]?$)", " onwards"),
    (r"^\?+ ?-", "-"),
    (r"(?<![\d.])(1\d|20)\[?(?:\?\?|xx|uu|__|\.\.(?!\.)|--(?! ?\d))", r"\1##"),
    (r"(?<![\d.])(1\d\d|20\d)\[?(?:[?xu_*](?![a-z])|-(?=[]?]|$)|\.(?=[]?]))", r"\1#"),
    # Decades. The 1800s may be a century.
    (r"(?<!\d)([1-9])0 ?er(?:[- ]?jahren?)? (?:des |d )?(1\d|20)\. ?j\w+", lambda m: f"{int(m[2]) - 1}{m[1]}#"),
    (r"(?<!\d)(\d\d)(\d)0(?:er|s)?-? ?(?:[-/]|bis|und|and|to) ?([1-9])0(?:er|s)\b(?:[- ]?jahren?)?", r"\1\2#-\1\3#"),
    (r"(?<!\d)(\d{3})0[ -]?er(?:[- ]?jahren?|n)?\b(?:-(?= (?:und|bis)))?", r"\1#"),
    (r"(?<!\d)(\d\d[1-9]|200)0['’-]?s\b", r"\1#"),
    # Ordinals, and the years of the French Republic.
    (r"\b(?:an|jahre?s?(?= [ivx])) ([ivx]+|\d\d?(?![\d.]))\b(?: (?:de la|der) republi\w+)?", _roman("@{}")),
    (
        r"\b([ivx]+)(?:e| ?eme|th)\b(?! (?:quart|tiers|moitie|trimestre|semestre))(?: s\b| siecles?\b)?",
        _roman("{}. jh"),
    ),
    (r"\b(?:saec|s) ([ivx]+)\b", _roman("{}. jh")),
    (r"(?<!\d)(1(?=er|re)|\d\d?(?!er))(?:e|er|re|ere|eme|st|nde?|rd|th|ste|de|te[nmrs]?)\b", r"\1."),
    (r"(?<![\d.])(\d\d?\.) ?[cs]\b(?! ?\d)", r"\1 jh"),
    (r"(?<=\d\.) ?v (?=(?:d |des )?\d\d?\. ?j[ah])", " viertel "),
    (r"\bq ?([1-4])\b[ /]?", r"\1. quartal "),
    # Words that mean something only in their place.
    (r"(?:\bc(?![a-z])|±|~) ?(?=\d|[a-z]{3})", "circa "),
    (r"\bss (?=\d)", "sommer "),
    (r"^a (?=\d{4})", "anno "),
    (r"(?<=\d) of (?=\d)", " oder "),
    (r"(?<=\d)(?: ?\(bis\)|, bis)$", " spaetestens"),
    (r"\b(mid|mi|early|late|pre|post)-(?=\d|[a-z]{3})(?!mid|late)", r"\1 "),
    # Other dashes: 1772--1778, 1772..1778, 1972-...
    (r"-{2,}|(?<=\d)\.{2,}(?=\d)", "-"),
    (r"- ?\.{2,}$", "-"),
]


def _day_first(text: str) -> str:
    """15/06/1947, and any date beside it in the same order. 3/5/1916 alone may be either, and stays as it is."""
    pairs = [(int(first), int(second)) for first, _, second, _ in re.findall(_DAY_FIRST_OR_SECOND, text)]
    day_leads, month_leads = any(first > 12 for first, _ in pairs), any(second > 12 for _, second in pairs)
    if pairs and (day_leads != month_leads or all(first == second for first, second in pairs)):
        return re.sub(_DAY_FIRST_OR_SECOND, r"\3.\1.\4" if month_leads else r"\1.\3.\4", text)
    return text


def unified(text: str) -> str:
    """An unknown digit becomes #, and a year of the Republic has @ in front."""
    for pattern, replacement in _RULES:
        text = re.sub(pattern, replacement, text)
    return " ".join(_day_first(text).split())
