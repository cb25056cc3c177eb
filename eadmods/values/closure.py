"""What a statement on access says: closed until some day, closed for an unknown time, restricted, or nothing."""

import re
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from eadmods.values.dates.iso import latest
from eadmods.values.dates.wordings import read_wording
from eadmods.values.text import fold

_CLOSED = re.compile(
    r"(?<!un)gesperrt|sperr(?:frist|vermerk|ung|e\b|dauer)|schutzfrist|verschluss|geheim|vertraulich|embargo"
    r"|(?:nicht|keine) (?:\w+ ){0,2}(?:benutz|nutz|zugaenglich|zugang\b|einseh|einsicht|vorleg|freigegeben|oeffentlich)"
    r"|\b(?:closed|restricted|sealed|confidential)\b|(?:non|in) ?communicable|niet openbaar"
)
_LIFTED = re.compile(
    r"\b(?:keine?r?|nicht(?: mehr)?|ohne|not?) (?:\w+ )?(?:sperr\w*|schutzfrist\w*)"
    r"|\b(?:keine?r?(?: \w+)?|nicht(?: mehr| laenger)?|no longer|not?) (?:gesperrt|closed|restricted)"
    r"|(?:sperr\w*|schutzfrist\w*):? (?:(?:ist|sind|bereits) )*(?:abgelaufen|aufgehoben|entfaellt|keine|nein)"
)
# Here "keine", "nein" and "offen" do not speak of a restriction, but of the access or of the period's end.
_DENIED = re.compile(
    r"\bkeine? (?:zugang|benutzung)\b|(?:zugangs|benutzungs)verbot|(?:frist|\bbis|\bende)\W+offen\b"
    r"|\b(?:zugang|benutzung|benutzbar|zugaenglich|einsehbar|oeffentlich|freigabe|freigegeben)\W+nein\b"
)
_NO_RESTRICTION = re.compile(
    r"(?:es (?:bestehen|gelten|gibt) )?(?:keine|ohne)(?: \w*(?:schraenkung|restriktion)\w*)?"
    r"|nein|frei|offen|oeffentlich|unbeschraenkt"
    r"|(?:\w+ ist )?(?:frei|uneingeschraenkt|oeffentlich) (?:benutzbar|nutzbar|zugaenglich|einsehbar)|benutzbar"
    r"|none|no restrictions?|unrestricted|open(?: for research)?|(?:librement )?communicable|openbaar|"
)
# Words that only say what the statement is about.
_LABELS = re.compile(
    r"\b(?:sperr\w*|schutzfrist\w*|gesperrt|bis|ende|zugang|benutzung"
    r"|(?:zugangs|benutzungs)\w*(?:schraenkung|restriktion|sperr|frist|auflage|bedingung|bestimmung|hinweis|status)\w*)\b"
)
_MONTH = r"(?:j[au][ne]|f[e][bv]|ma[eiryr]|a[pv]r|jul|jui|a[ou][ug]|sep|o[ck]t|nov|de[cz])[a-z]*\.? "
_DAY = rf"(?:\d\d?\.? ?{_MONTH}|(?:\d\d?[./] ?){{1,2}}|{_MONTH}(?:\d\d?, )?)?\d{{4}}(?:-\d\d-\d\d)?(?!\d)"
_UNTIL = (
    r"bis(?: zum| ende| einschl\w*\.?)?(?: (?:des )?jahr(?:es)?)?|until|till|jusqu\W?(?:en|au|a)|tot"
    r"|\w*frist\w*|endet(?: am)?|ende|gesperrt"
)
_FROM = r"ab(?: dem)?|from|a partir d[eu]|vanaf"
_END = re.compile(rf"\b(?:(?P<opens>{_FROM})|{_UNTIL}):? ?(?:{_DAY} ?[-–] ?)?(?P<day>{_DAY})")
_ANY_YEAR = re.compile(r"(?<![\d/])(?<!nr\. )2[01]\d\d(?![\d/])")


class Access(NamedTuple):
    """`closed_until` is set only while the period lasts."""

    closed_until: str = ""
    is_unclear: bool = False
    is_restricted: bool = False


def _iso(typed: str) -> str:
    """Also for years such as 0000 and 9999, by which databases mean never and for ever."""
    return read_wording(typed).end or next(iter(re.findall(r"\d{4}", typed)), "")


def read_access(heading: str, text: str, dates: Sequence[str], today: date) -> Access:
    """`dates` are those that the statement marks as such, in ISO or in words."""
    said, whole = fold(text), fold(f"{heading} {text}")
    stated = [*dates, *re.findall(rf"^\W*({_DAY})\W*$", said)]
    ends = [(_iso(typed.rpartition("/")[2] if re.match(r"\d{4}", typed) else typed), False) for typed in stated]
    ends += [(_iso(found["day"]), bool(found["opens"])) for found in _END.finditer(whole)]
    ends = [end for end in ends if end[0]]
    if running := [day for day, opens in ends if (day if opens else latest(day)) > today.isoformat()]:
        return Access(closed_until=max(running))
    is_denied, unlifted = bool(_DENIED.search(whole)), _LIFTED.sub("", said)
    speaks_of_closure = is_denied or bool(_CLOSED.search(_LIFTED.sub("", whole)))
    is_later_year_named = any(int(year) >= today.year for year in _ANY_YEAR.findall(_END.sub("", said))) and not dates
    rest = " ".join(re.findall(r"[^\W\d_]+|[1-9]\d*|\?", _LABELS.sub("", unlifted)))
    is_bare_closure = is_denied or (not rest and _CLOSED.search(unlifted))
    if not is_later_year_named and not is_bare_closure and _NO_RESTRICTION.fullmatch(rest):
        return Access()
    has_run_out = any(not opens for _, opens in ends) or (bool(ends) and not speaks_of_closure)
    is_unclear = is_later_year_named or (speaks_of_closure and not has_run_out)
    return Access(is_unclear=is_unclear, is_restricted=not has_run_out or is_unclear)


def is_unrestricted(text: str) -> bool:
    """True for terms such as "keine", which contradict no licence."""
    return bool(_NO_RESTRICTION.fullmatch(" ".join(re.findall(r"\w+", fold(text)))))
