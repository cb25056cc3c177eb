"""A MAB2 record, the same from every syntax."""

import re
from typing import NamedTuple

from eadmods.model import OaiRecord
from eadmods.values.text import tidy

NON_SORT_START, NON_SORT_END = "\x98", "\x9c"
# Divides a field into parts.
DIVIDER = "‡"

_NON_SORT = re.compile(
    r"""\x88([^\x89]*)\x89 | <<([^<>]*)>> | ¬([^¬]*)¬ | \^([^\^%]{1,30})% | ¬([^\s']+'?)
    | ˜([^˜œ]{1,30})œ  # the Unicode marks, once read as Windows-1252""",
    re.VERBOSE,
)

# A code and its text. The text that precedes all subfields has the code a, as in Aleph.
Subfield = tuple[str, str]


class Field(NamedTuple):
    """A blank indicator is empty."""

    number: str
    indicator: str
    subfields: tuple[Subfield, ...]

    def get(self, code: str = "a") -> str:
        return next((text for own, text in self.subfields if own == code), "")


class MabRecord(NamedTuple):
    """`line` is the record's number where the syntax has no lines. `copied` is what Aleph repeats of the parent."""

    status: str
    type: str
    fields: tuple[Field, ...]
    line: int | None
    copied: tuple[Field, ...] = ()
    oai: OaiRecord = OaiRecord()

    def get(self, number: str) -> str:
        return next((field.get() for field in self.fields if field.number == number), "")

    @property
    def id(self) -> str:
        return self.get("001")


def _marked(text: str) -> str:
    if "<<" in text or "¬" in text or "^" in text or not text.isascii():
        text = _NON_SORT.sub(lambda match: NON_SORT_START + match[match.lastindex or 0] + NON_SORT_END, text)
    return tidy(text)


def make_field(number: str, indicator: str, subfields: list[Subfield]) -> Field:
    """With one kind of non-sorting mark, and a subfield for each part of a divided text."""
    parts = [(code.strip() or "a", _marked(part)) for code, text in subfields for part in text.split(DIVIDER)]
    return Field(number, indicator.strip(" -"), tuple([part for part in parts if part[1]]))
