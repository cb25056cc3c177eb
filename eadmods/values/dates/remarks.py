"""Takes from a wording all that is not its dates: places, remarks, corrected errors and doubts."""

import re
from functools import lru_cache

from eadmods.values.dates.notation import unified
from eadmods.values.dates.words import A_BOUND, A_DOUBT, A_MONTH, A_VAGUE, folded, meanings

_NAME = r"[A-ZÄÖÜÉÎ][^\W\dA-Z]+\.?"
_PLACE = rf"{_NAME}(?:[ /,(-]+(?:{_NAME}|[A-Z]\.|[a-z]\.|am|an|der|im|in|bei|ob|sur|en|l[ae]s?|de|aan|op|upon|on)\)?)*"
_WHOLE_DATE = r"\d\d?\.? ?\w+\.? ?\d{4}\.?|\d{3,4},? \w+\.? \d\d?\.?|\d{4}-\d\d-\d\d"
# Words that keep a remark from being passed over.
_CHANGES_SENSE = (
    rf"{A_BOUND}|RECTE|ERA|\b(?:nicht|not|pas|niet|frueher|spaeter|(?:da|zu)vor|danach|vorher|nachher|earlier|later)\b"
)
_YEAR = r"(?:\d{3,4}|@ ?\d+)"
_DATE_ONLY = rf"(?:[\d\W]|{A_MONTH}|{A_VAGUE}|\b(?:ABOUT|MAYBE|CENTURY|HALF|THIRD|QUARTER|LAST|TO|[ivx]+)\b)+"


def _is_place(name: str) -> bool:
    return not re.search(rf"{_CHANGES_SENSE}|[A-Z]{{3}}|^uhr", meanings(re.sub(r"\b[a-z] ", "", folded(name))))


def _without_place(wording: str) -> str:
    """A comma sets it off; after a whole date a space will do."""
    after = re.search(rf"(?:(?<=[\d\])?.]),|(?<=[\d.])) \[?({_PLACE})\??\]?$", wording)
    if after and _is_place(after[1]) and (after[0][0] == "," or re.fullmatch(_WHOLE_DATE, wording[: after.start()])):
        wording = wording[: after.start()]
    before = re.match(rf"({_PLACE}), ", wording)
    return wording[before.end() :] if before and _is_place(before[1]) else wording


def _corrected(text: str) -> str:
    """1905 [i. e. 1906]. The correction stands for the part before it, or for the whole date."""
    for part in (r"\d{4}", A_MONTH, r"\d\d?"):
        text = re.sub(rf"(?<!\d){part}\.?,? ?([(\[]?) ?RECTE:? ?:? ?({part})\.? ?(?:[])]|$)", _correction, text)
    return re.sub(r"^[^-,(\[]+,? ?([(\[]?) ?RECTE ?:?([^])]*\d{4}[^])]*)[])]?$", _correction, text)


def _correction(match: re.Match[str]) -> str:
    return f"[{match[2]}]" if match[1] == "[" else f"{match[2]} "


def _remark(remark: re.Match[str]) -> str:
    """Keeps "(1955)" and "(-1950)" as further dates, and whatever changes the date's sense; drops "(Poststempel)"."""
    inner = remark[1].strip(" -")
    if re.fullmatch(r"(?:ABOUT|MAYBE|[ ?])+|\d\. ?(?:HALF|THIRD|QUARTER)", inner):
        return f" {inner} "
    if re.fullmatch(_DATE_ONLY, inner) and re.search(
        r"\d{4}|#|@|CENTURY" if remark.start() else r"\d{3}|#|CENTURY", inner
    ):
        return f",{inner.removeprefix('TO')},"
    # Charters are dated "Montag nach Invocavit" beside the day that this means.
    is_kept = re.search(rf"{_CHANGES_SENSE}|^,", inner) and not inner.startswith("WEEKDAY")
    return f" {inner} " if is_kept else " "


def _days_after_year(match: re.Match[str]) -> str:
    """1769 (3-30 août)"""
    is_days = re.fullmatch(rf"(?:\b\d\d?\b|[ .-]|TO|{A_MONTH})+", match[3]) and re.search(A_MONTH, match[3])
    return f"{match[1]}{match[3]} {match[2]}" if is_days else match[0]


@lru_cache(maxsize=4096)
def dates_in(wording: str) -> tuple[str, str]:
    """The meanings of the words that make up the dates, and their MODS qualifier."""
    text = re.sub(r"\[[ !]*\]", "", meanings(unified(folded(_without_place(wording)))))
    if "RECTE" in text:
        text = _corrected(text)
    if "(" in text:
        text = re.sub(rf"(^|[-,;] ?)({_YEAR}) ?\(([^()]*)\)", _days_after_year, text)
        text = re.sub(r"\(([^()]*)\)", _remark, text)
    if "ABOUT" in text:
        qualifier = "approximate"
    elif re.search(r"MAYBE|\?", text):
        qualifier = "questionable"
    else:
        qualifier = "inferred" if re.search(rf"\[[^\]]*(?:\d|{A_MONTH}|{A_BOUND})|#\]", text) else ""
    # 1978-1998 [2004] names a further date.
    text = re.sub(r"(- ?\d{4}) \[(?=\d{4})", r"\1,", text)
    text = re.sub(r"ABOUT|MAYBE|\?|WEEKDAY(?! (?:BEFORE|AFTER))", " ", re.sub(r"[\[\]]", "", text))
    return " ".join(text.split()), qualifier


def qualifier_of(wording: str) -> str:
    may_have_one = re.search(rf"[?\[±~]|{A_DOUBT}", folded(wording))
    return dates_in(wording)[1] if may_have_one else ""
