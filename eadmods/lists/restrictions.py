"""Which rows stay out of the file. EAD(DDB) has no mark for an internal unit, nor for a closure without an end."""

import re
from datetime import date

from eadmods.findings.messages import Message
from eadmods.lists.headings import RESTRICTING
from eadmods.lists.rows import Remarks, Row, numbers_of
from eadmods.values.closure import is_unrestricted, read_access
from eadmods.values.text import fold

CLOSURE_HEADING = "Sperrfrist"

_YES = re.compile(r"ja|j|x|yes|y|wahr|true|1|[✓✔☑☒]")
_NO = re.compile(r"nein|n|no|falsch|false|0|[-–—☐]+")
_INTERNAL = re.compile(r"intern(?:al)?|nicht ?oeffentlich|vertraulich|gesperrt")
_PUBLIC = re.compile(r"oeffentlich|public|extern(?:al)?|frei|freigegeben|nicht intern")
_RUN_OUT = re.compile(r"(?:sperrfrist |schutzfrist )?(?:abgelaufen|aufgehoben)|entfaellt|nicht gesperrt|expired")
_ONE_END = re.compile(
    r"(?:(?:gesperrt|sperrfrist|schutzfrist|closed|frei|open|bis|zum|ende|einschl\w*|until|ab|from)[.:]? ?)*"
    r"(?:\d\d?[./] ?){0,2}(?:[a-z]{3,9}\.? )?(?:1[89]|[2-9]\d)\d\d(?:-\d\d-\d\d)?\.?"
)
_LONG_AGO = date(1000, 1, 1)


def _end(text: str, today: date) -> str:
    return read_access(CLOSURE_HEADING, text, [], today).closed_until


def closures(row: Row) -> list[str]:
    """The row's statements on a closure period, without those that say that there is none."""
    texts = (text.replace("\n", " ") for text in row.texts("closure"))
    return [text for text in texts if not _says_open(fold(text))]


def _says_open(said: str) -> bool:
    if said == "offen":  # may as well mean that the end is not settled
        return False
    said = re.sub(r"^keine (?:sperr|schutz)frist(?:en)?$", "keine", said)
    return bool(_NO.fullmatch(said) or _RUN_OUT.fullmatch(said) or (said[:1].isalpha() and is_unrestricted(said)))


def is_closed(row: Row) -> bool:
    return any(_end(text, date.today()) for text in closures(row))


def _has_an_end(text: str) -> bool:
    """In "60 Jahre ab 1990", a year that has passed is not the end."""
    return bool(_end(text, _LONG_AGO if _ONE_END.fullmatch(fold(text)) else date.today()))


def _marks(row: Row) -> list[tuple[str, bool | None]]:
    """Each value under intern or öffentlich, and whether it allows publishing. None if it is not understood."""
    marks: list[tuple[str, bool | None]] = []
    for name, allows, forbids in (("internal", _NO, _YES), ("public", _YES, _NO)):
        for text in row.texts(name):
            said = fold(text).rstrip(".!")
            is_public = allows.fullmatch(said) or _PUBLIC.fullmatch(said)
            marks.append(
                (text, True if is_public else False if forbids.fullmatch(said) or _INTERNAL.fullmatch(said) else None)
            )
    return marks


class Withheld:
    """Gathers the rows that stay out, for the report."""

    def __init__(self, remarks: Remarks) -> None:
        self._remarks = remarks
        self._internal: list[Row] = []
        self._hidden: list[Row] = []
        self.count = 0

    def takes(self, row: Row) -> bool:
        marks = _marks(row)
        if any(is_public is False for _, is_public in marks) or ("public" in row.cells and not row.texts("public")):
            self._internal.append(row)
        elif unclear := [text for text, is_public in marks if is_public is None]:
            self._remarks.say(Message("list-row-withheld", text=unclear[0]), row)
        elif endless := [text for text in closures(row) if not _has_an_end(text)]:
            self._remarks.say(Message("list-row-withheld.closure", text=endless[0]), row)
        elif row.is_hidden:
            self._hidden.append(row)
        else:
            return False
        self.count += 1
        return True

    def report(self) -> None:
        if self._internal:
            self._remarks.say(Message("list-internal", rows=numbers_of(self._internal)))
        if self._hidden:
            self._remarks.say(Message("list-rows-hidden", rows=numbers_of(self._hidden)))


def inherit(row: Row, above: Row) -> None:
    """What restricts a heading, a file or a work restricts all that lies in it."""
    for name in RESTRICTING:
        if above.texts(name) and (name != "public" or not all(is_public for _, is_public in _marks(above))):
            row.cells[name] = [*row.cells.get(name, ()), *above.cells[name]]
