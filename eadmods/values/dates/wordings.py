"""Reads the wording of a date, at the precision it has. Nothing is guessed."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from eadmods.model import Dating
from eadmods.values.dates.iso import Span, latest, read_normal
from eadmods.values.dates.periods import spelled_out
from eadmods.values.dates.points import completed, read_point
from eadmods.values.dates.remarks import dates_in
from eadmods.values.dates.words import A_MONTH, A_VAGUE, VAGUE, folded, meanings

_LONGEST = 500
_EARLIER, _LATER = ("BEFORE", "UNTIL"), ("AFTER", "SINCE")
_BOUND = f"(?:{'|'.join(_EARLIER + _LATER)})"
# From the meanings of the words to dates that are joined by "-", "/" or ",", each with its bound in front.
_RULES = [
    # 1945 (vor)
    (rf"^(.*?)[ ,]*({_BOUND})$", r"\2 \1"),
    (r"^(.*?)[ ,]*OREARLIER$", r"UNTIL \1"),
    # The joints, without spaces around them.
    (r"\bTO\b", "-"),
    (r"UNDATED|[;&:]|\+(?=.)", ","),
    (rf"(?<=[\d#.]) (?={_BOUND})", ","),
    (r"[ ,]*-[ ,-]*", "-"),
    (r"[ ,]*,[ ,]*", ","),
    (r" ?/ ?", "/"),
    # Open ends.
    (r"^[ ,.]+|[ ,]+$|(?<=-)OPEN$", ""),
    (r"^-(?:UNTIL |BEFORE )?", "UNTIL "),
    (r"-$|,? ?ONWARDS$", " ONWARDS"),
    # "années 1950" is a decade, and "années 1950-1960" may or may not be two.
    (r"YEARS (\d{3})0(?![-/,]\d)", r"\1#"),
    (r"YEARS (?=\d{3}[1-9]|\d{4}-\d{3}[1-9])", ""),
    # 10-Jan-1909, 1909-Jan-10, 1909/Januar, 05/1916, 1909 10.-12. Januar
    (rf"(?<![^-,])(\d\d?|\d{{4}})([-/])({A_MONTH})\2(\d{{4}}|\d\d?)(?![^-,])", r"\1 \3 \4"),
    (rf"^(\d{{4}})/(?=[^-/,]*{A_MONTH}(?: \d\d?)?$)", r"\1 "),
    (rf"(^|(?<=[/. ]\d{{4}})[-,]|{_BOUND} )(\d\d?|{A_MONTH})/(?=\d{{4}}(?![^-,]))", r"\1\2 "),
    (rf"(?<![^-,])(\d{{4}})\.? (?=\d\d?\.?[-/,]\d\d?\.? ?{A_MONTH})", r"\1,"),
]


class _Piece(NamedTuple):
    joint: str
    bound: str
    text: str


def _without_vague_parts(text: str) -> str:
    """Frühjahr - Herbst 1916 lies within 1916, but Herbst - Frühjahr 1917 does not."""

    def first_of_two(match: re.Match[str]) -> str:
        return "" if VAGUE.index(match[1]) < VAGUE.index(match[2]) else match[0]

    text = re.sub(rf"(?<![^-,])({A_VAGUE})[-/,](?=({A_VAGUE}))", first_of_two, text)
    return re.sub(rf",{A_VAGUE}(?=$|-\d{{4}})|{A_VAGUE} (?!ONWARDS)|(?<=[\w#.]) {A_VAGUE}(?![^-,])", "", text)


def _pieces(text: str) -> list[_Piece]:
    parts = re.split(f"([-/,])(?:({_BOUND}) )?", "," + text)
    return [_Piece(parts[at], parts[at + 1] or "", parts[at + 2].strip()) for at in range(1, len(parts), 3)]


def _span(pieces: list[_Piece]) -> Span | None:
    found = [read_point(piece.text, piece.joint) for piece in pieces]
    points = [point for point in found if point]
    if len(points) < len(found):
        return None
    points = completed(points)
    spans = [span for point in points if (span := point.span) and all(span)]
    if len(spans) < len(points):
        return None
    has_bounds = any(piece.bound for piece in pieces)
    for (earlier, before), (point, span) in pairwise(zip(points, spans, strict=True)):
        # Only a plain list may be in any order. "Dez., Jan. 1943" begins in 1942, and in "1950, 512" is no year 512.
        shares_year = before[0][:4] == span[0][:4] and not ("y" in earlier.order and "y" in point.order)
        if before[0] > latest(span[1]) and (point.joint != "," or has_bounds or shares_year or span[0] < "1000"):
            return None
    return min(start for start, _ in spans), max((end for _, end in spans), key=latest)


def _bounded(span: Span, pieces: list[_Piece], is_exact: bool) -> tuple[str, str, bool]:
    """Start, end, and whether one of them is only near the true one."""
    (start, end), first, last = span, pieces[0].bound, pieces[-1].bound
    bounds = {piece.bound for piece in pieces}
    if first in _LATER and last in _EARLIER:
        return start, end, False
    if len(pieces) == 1 and is_exact and first in ("BEFORE", "AFTER"):
        start, end = end, start
    joints = {piece.joint for piece in pieces[1:]}
    if "-" in joints and "," not in joints and first != "UNTIL":
        # "nach 1903 - 1910" has both ends.
        return start, end, first not in ("", "SINCE") or last not in ("", "UNTIL")
    return "" if bounds.intersection(_EARLIER) else start, "" if bounds.intersection(_LATER) else end, False


@lru_cache(maxsize=4096)
def read_wording(wording: str) -> Dating:
    # Most wordings need no work at all.
    years = re.fullmatch(r"(\d{4})(?: ?[-–] ?(\d{4}))?", wording)
    if years and (span := read_normal(f"{years[1]}/{years[2] or years[1]}")):
        return Dating(wording, *span)
    if len(wording) > _LONGEST:
        return Dating(wording)
    text, qualifier = dates_in(wording)
    for pattern, replacement in _RULES:
        text = re.sub(pattern, replacement, text)
    plain = _without_vague_parts(text)
    pieces = _pieces(spelled_out(plain.removesuffix(" ONWARDS")))
    if not (span := _span(pieces)):
        return Dating(wording)
    # "nach Mitte 19. Jh." begins within that century.
    start, end, is_vague = _bounded(span, pieces, is_exact=plain == text)
    end = "" if plain.endswith("ONWARDS") else end
    if not start and not end:
        return Dating(wording)
    return Dating(wording, start, end, qualifier or ("approximate" if is_vague else ""))


def says_undated(wording: str) -> bool:
    rest, count = re.subn("UNDATED", "", meanings(folded(wording)))
    return not (rest if count else wording).strip("[]().,;/?- ")
