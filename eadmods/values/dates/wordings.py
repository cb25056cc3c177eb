"""Reads the wording of a date, at the precision it has. Nothing is guessed."""

import re
from dataclasses import dataclass
from functools import lru_cache

from eadmods.model import Dating
from eadmods.values.dates.iso import iso_date, latest
from eadmods.values.text import fold

_MONTH_NAMES = (
    "januar jaenner january janvier jaen",
    "februar feber february fevrier febr",
    "maerz march mars maer mrz marz",
    "april avril",
    "mai may",
    "juni june juin",
    "juli july juillet",
    "august aout",
    "september septembre sept",
    "oktober october octobre",
    "november novembre",
    "dezember december decembre",
)
_MONTHS = {form: n for n, names in enumerate(_MONTH_NAMES, 1) for name in names.split() for form in (name, name[:3])}
del _MONTHS["jui"]
_ROMAN_MONTHS = dict(
    zip(("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"), range(1, 13), strict=True)
)

_UNDATED = re.compile(
    r"\b(?:o\. ?[dj]\b\.?|s\. ?[da]\b\.?|n\. ?d\b\.?|ohne (?:datum|jahr)|undatiert|undated|sans date|unbekannt)"
)
_APPROXIMATE = re.compile(r"\b(?:um|ca|circa|zirka|etwa|gegen|ungefaehr|vers|about)\b\.?")
_QUESTIONABLE = re.compile(r"\?|\b(?:vermutlich|verm|wohl|wahrscheinlich|evtl|vielleicht|possibly)\b\.?")
_REMARK = re.compile(r"\(([^()]*)\)")
# These narrow a date by an amount that we would have to guess, so the date keeps its plain precision.
_FILLER = re.compile(
    r"\b(?:anfang|anf|mitte|ende|debut|fin|fruehjahr|fruehling|sommer|herbst|winter|ostern|pfingsten|weihnachten"
    r"|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|sonnabend|lundi|mardi|mercredi|jeudi|vendredi|samedi|dimanche"
    r"|am|im|de[mnrs]|zum|vom|von|zwischen|jahre?n?)\b\.?"
)
_OPEN_START = re.compile(r"(?:vor|bis|spaetestens|before|avant)\b|-")
_OPEN_END = re.compile(r"^(?:nach|ab|seit|fruehestens|after|apres)\b|(?:-|ff\.?)$")
_CHANGES_SENSE = re.compile(r"\b(?:vor|nach|bis|ab|seit|oder|frueher|spaeter|nicht)\b")
_UNFINISHED_YEAR = re.compile(r"(?<![\d.(])[12]\d\d(?!\d)")
_ISO_DAY = re.compile(r"\b(\d{4})[-.](\d\d)[-.](\d\d)\b")
_SEPARATOR = re.compile(r"(-|/|\bbis\b|,|;|\+|&|\bund\b|\bu\.|\band\b)")
_CENTURY = re.compile(
    r"(?:([1-4])\. ?(haelfte|h\.|viertel) ?)?(\d\d?)(?:\.|e)? ?(jh|jhd|jhdt|jahrh|jahrhundert|s|siecle)?s?\.?"
)
_DECADE = re.compile(r"(\d{3})0(?:er|s)")
_TOKEN = re.compile(r"[0-9]+|[a-z]+|[^\s.]")


@dataclass
class _Point:
    """One date of a wording. Parts that it shares with its neighbour are 0 at first."""

    year: int = 0
    month: int = 0
    day: int = 0
    # A number that may be a day, a month or the end of a year.
    bare: str = ""
    last_year: int = 0
    year_leads: bool = False


def _period(text: str, is_century: bool) -> _Point | None:
    if decade := _DECADE.fullmatch(text):
        return _Point(int(decade[1]) * 10, last_year=int(decade[1]) * 10 + 9)
    century = _CENTURY.fullmatch(text)
    if not century or not (century[4] or is_century):
        return None
    length = {None: 100, "viertel": 25}.get(century[2], 50)
    offset = (int(century[1] or 1) - 1) * length
    start = (int(century[3]) - 1) * 100 + 1 + offset
    return _Point(start, last_year=start + length - 1) if offset < 100 else None


def _point(text: str) -> _Point | None:
    tokens = _TOKEN.findall(text)
    if len(tokens) == 3 and tokens[1] in _ROMAN_MONTHS:
        tokens[1] = str(_ROMAN_MONTHS[tokens[1]])
    shape = "".join("m" if t in _MONTHS else "?" if not t.isdigit() or len(t) > 4 else "yn"[len(t) < 3] for t in tokens)
    if shape == "n":
        return _Point(bare=tokens[0])
    order = {"nny": "dmy", "ynn": "ymd", "ny": "my", "nn": "dm"}.get(shape) or shape.replace("n", "d")
    if order not in ("y", "my", "ym", "dmy", "ymd", "mdy", "m", "dm", "md"):
        return None
    parts = {part: _MONTHS.get(token) or int(token) for part, token in zip(order, tokens, strict=True)}
    point = _Point(parts.get("y", 0), parts.get("m", 0), parts.get("d", 0), year_leads=order[0] == "y")
    return point if all(parts.values()) else None


def _complete_from_earlier(point: _Point, earlier: _Point, joint: str) -> None:
    """For wordings that lead with the year: 1883/84, 1916-05, 1682 Oktober 3-5, 1227 Juli - August."""
    if not point.bare:
        point.year = earlier.year if joint == "-" and earlier.month else 0
    elif joint == ",":
        return
    elif earlier.day and earlier.year_leads:
        point.year, point.month, point.day = earlier.year, earlier.month, int(point.bare)
    elif len(point.bare) == 2 and not earlier.month:
        number = int(point.bare)
        year = earlier.year // 100 * 100 + number + (100 if earlier.year % 100 - number > 85 else 0)
        could_be_month = joint == "-" and 1 <= number <= 12
        if could_be_month and year <= earlier.year:
            point.year, point.month = earlier.year, number
            earlier.month = number
        elif not could_be_month:
            point.year = year


def _complete(points: list[_Point], joints: list[str]) -> None:
    for index in range(len(points) - 2, -1, -1):
        point, later = points[index], points[index + 1]
        if point.year or not later.year or not later.month:
            continue
        point.year = later.year
        if point.bare:
            point.month, point.day = (later.month, int(point.bare)) if later.day else (int(point.bare), 0)
    for index in range(1, len(points)):
        if not points[index].year and points[index - 1].year:
            _complete_from_earlier(points[index], points[index - 1], joints[index - 1])


def _span(text: str) -> tuple[str, str] | None:
    text = _ISO_DAY.sub(r"\3.\2.\1", text)
    text = re.sub(r"(?<![\d.])(?:00\.){1,2}(?=\d)", "", text)  # 00.05.1950, as databases pad it
    text = re.sub(r"^(\d{3,4}), ?(?=[a-z]+\.?(?: \d\d?)?$)", r"\1 ", text)  # 1916, Mai 3
    text = re.sub(r"\b(\d\d?)/(?=\d{4}\b)", r"\1.", text) if re.match(r"\d\d?/\d{4}\b", text) else text
    text = re.sub(r"^([a-z]+\.? \d\d?),(?= \d{4}$)", r"\1", text)
    pieces = [piece.strip() for piece in _SEPARATOR.split(text.strip(" ,;&"))]
    if "/" in pieces and any(len(piece) <= 2 and piece.isdigit() for piece in pieces[:1]):
        return None  # 3/5/1916 may be in either order
    joints = ["-" if joint.startswith("bis") else joint for joint in pieces[1::2]]
    is_century = bool(re.search(r"\b(?:jh|jahrh)", pieces[-1]))
    found = [_period(piece, is_century) or _point(piece) for piece in pieces[::2]]
    points = [point for point in found if point]
    if len(points) < len(found):
        return None
    _complete(points, joints)
    starts = [iso_date(point.year, point.month, point.day) for point in points]
    ends = [
        iso_date(point.last_year) if point.last_year else start for point, start in zip(points, starts, strict=True)
    ]
    if not all(starts + ends):
        return None
    if any(joint in "-/" and starts[index] > latest(ends[index + 1]) for index, joint in enumerate(joints)):
        return None
    return min(starts), max(ends, key=latest)


def _without_remark(remark: re.Match[str]) -> str:
    """Keep "(1955)" and "(-1950)" as further dates, and whatever changes the date's sense; drop "(Poststempel)"."""
    inner = remark[1].strip(" -")
    if _CHANGES_SENSE.search(inner):
        return f" {inner} "
    return f",{inner}," if re.search(r"\d{4}", inner) and _span(inner) else " "


def qualifier_of(text: str) -> str:
    if _APPROXIMATE.search(text):
        return "approximate"
    if _QUESTIONABLE.search(text):
        return "questionable"
    return "inferred" if "[" in text and re.search(r"\[[^\]]*\w", _UNDATED.sub("", text)) else ""


@lru_cache(maxsize=4096)
def read_wording(wording: str) -> Dating:
    text = re.sub("[‐-―−]", "-", fold(wording[:500]))
    qualifier = qualifier_of(text)
    for noise in (_APPROXIMATE, _QUESTIONABLE, _FILLER):
        text = noise.sub(" ", text)
    text = _REMARK.sub(_without_remark, _UNDATED.sub(",", re.sub(r"[\[\]]", "", text)))
    text = re.sub(r"\s*(?:(?:,|&|\bund\b|\band\b|\bu\.)\s*)+", ",", text)
    text = " ".join(re.sub(r",?\s*-\s*,?", "-", text).split()).strip(" ,")
    before, after = _OPEN_START.match(text), _OPEN_END.search(text)
    text = text[before.end() :] if before else _OPEN_END.sub("", text)
    span = _span(text) if len(wording) <= 500 else None
    if not span or _UNFINISHED_YEAR.search(wording):
        return Dating(wording)
    start, end = span
    if not before and not after:
        return Dating(wording, start, end, qualifier)
    if re.search("[-,]", _ISO_DAY.sub("", text)):
        if after and after.start():
            return Dating(wording, start, "", qualifier)
        # "nach 1903 - 1910" has both ends; only its start is vague.
        return Dating(wording, start, end, qualifier or "approximate")
    # "vor" and "nach" exclude the period that they name; "bis" and "ab" include it.
    if before:
        return Dating(wording, "", start if before[0] in ("vor", "before", "avant") else end, qualifier)
    return Dating(wording, end if after and after[0] in ("nach", "after", "apres") else start, "", qualifier)


def says_undated(wording: str) -> bool:
    return not _UNDATED.sub("", fold(wording)).strip("[](). -")
