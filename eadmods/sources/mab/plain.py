"""The band and diskette formats. Stated lengths are often wrong, so labels and terminators decide."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.sources.files import Source
from eadmods.sources.mab import charsets
from eadmods.sources.mab.glance import narrow_chunks
from eadmods.sources.mab.records import Field, MabRecord, make_field
from eadmods.sources.units import Unreadable
from eadmods.values.text import tidy

_LABEL = re.compile(r"(?:### ?)?.{0,6}?(.)M2\.0[^a-z\x1e\r\n]{0,14}([a-z])")
# A label can state no more than 99,999.
_MAX_RECORD_BYTES = 2_000_000
# The length and the status.
_BEFORE_VERSION = 6
_SUBFIELD = re.compile(r"(?:\x1f|\$\$)(\w)", re.ASCII)
# A single $ opens subfields only where it cannot be a price.
_DOLLARS = re.compile(r"^\$(?:[a-zA-Z]|\d\D)|\$9\(")
_DOLLAR_SUBFIELD = re.compile(r"(?:\x1f|\$\$?)(\w)", re.ASCII)
_PADDING = b" \t\r\n\x00\x1a"
# Subtitles, footnotes and abstracts, in which some exports keep the cataloguer's line breaks.
_RUNNING_TEXT = re.compile("335|359|36.|5[0-3].|75.")


def _field(text: str) -> Field:
    content = text[4:]
    lead, *rest = (_DOLLAR_SUBFIELD if _DOLLARS.search(content) else _SUBFIELD).split(content)
    return make_field(text[:3], text[3:4], [("a", lead), *zip(rest[::2], rest[1::2], strict=True)])


class PlainFile(ABC):
    """What the two formats share. A subclass cuts the bytes into records, and a record into fields."""

    def __init__(self, source: Source, notices: list[Notice]) -> None:
        self._source, self._notices = source, notices
        self._said: set[str] = set()

    def _pieces(self) -> Iterator[bytes]:
        """Each record's bytes, with whatever lies between it and the next."""
        rest = b""
        for chunk in narrow_chunks(self._source):
            rest += chunk
            start = 0
            for end in self._ends(rest):
                yield rest[start:end]
                start = end
            rest = rest[start:]
            if len(rest) > _MAX_RECORD_BYTES:
                raise Fault(Message("limit-exceeded.unit", megabytes=_MAX_RECORD_BYTES // 10**6))
        yield rest

    @abstractmethod
    def _ends(self, data: bytes) -> Iterator[int]:
        """Where records end, in bytes that begin with one."""

    @abstractmethod
    def _fields(self, text: str, line: int) -> Iterator[str]:
        """From the text after the label. Raises a Fault."""

    @abstractmethod
    def _lines_in(self, piece: bytes) -> int: ...

    def __iter__(self) -> Iterator[MabRecord | Unreadable]:
        usual = charsets.usual_charset(self._pieces())
        line, number = 1, 0
        for piece in self._pieces():
            if data := piece.strip(_PADDING):
                number += 1
                yield self._record(data, usual, number, line)
            line += self._lines_in(piece)

    def _record(self, data: bytes, usual: str, number: int, line: int) -> MabRecord | Unreadable:
        charset = "" if data.isascii() else charsets.charset_of(data, usual)
        text = charsets.decode(data, charset).replace("\xa0", " ") if charset else data.decode()
        try:
            if not (label := _LABEL.match(text)):
                raise Fault(Message("record-fault.label"))
            fields = tuple(map(_field, self._fields(text[label.end() :], line)))
        except Fault as fault:
            stated = re.search(r"(?:M2\.0.{0,14}[a-z]|[\r\n\x1e])001 ([^\r\n\x1e]+)[\r\n\x1e]", text)
            message = Message("record-broken", number=number, cause=fault.message)
            return Unreadable(Notice(message, self._source.name, fault.line or line, stated and tidy(stated[1])))
        record = MabRecord(tidy(label[1]), label[2], fields, line)
        stated_charset = charsets.STATED.get(record.get("030")[3:4], charset)
        if charset and charset != stated_charset:
            self._say_once(Message("charset-differs", stated=stated_charset, charset=charset), line)
        if charset != charsets.UTF_8 and charsets.UNKNOWN in text:
            self._say_once(Message("characters-unknown", charset=charset), line)
        return record

    def _say_once(self, message: Message, line: int) -> None:
        if message.key not in self._said:
            self._said.add(message.key)
            self._notices.append(Notice(message, self._source.name, line))


class BandFile(PlainFile):
    """It need have no lines, so each record counts as one."""

    _END_OR_VERSION = re.compile(rb"\x1d|M2\.0[0-9]{7}")
    _FIELD = re.compile(r"(?:[0-9]{3}|[A-Z][0-9A-Z]{2})(?:[ a-zA-Z0-9\x1f-]|$)")

    def _ends(self, data: bytes) -> Iterator[int]:
        """A record also ends where another label stands, so that a cut one does not take the next with it."""
        has_label = False
        for match in self._END_OR_VERSION.finditer(data):
            if match[0] == b"\x1d":
                yield match.end()
            elif has_label:
                yield match.start() - _BEFORE_VERSION
            has_label = match[0] != b"\x1d"

    def _lines_in(self, piece: bytes) -> int:
        return bool(piece.strip(_PADDING))

    def _fields(self, text: str, line: int) -> Iterator[str]:
        if not text.endswith("\x1d"):
            raise Fault(Message("record-fault.cut"))
        for position, field in enumerate(text[:-1].split("\x1e"), 1):
            if field := field.lstrip("\r\n"):
                if not self._FIELD.match(field):
                    raise Fault(Message("record-fault.field", position=position))
                yield field if field[3:4] != "\x1f" else f"{field[:3]} {field[3:]}"


class DisketteFile(PlainFile):
    _NEXT_LABEL = re.compile(rb"[\r\n]###")
    _FIELD = re.compile(r"[0-9]{3}(?:[ a-zA-Z-]|$)|(?:SYS|FMT|LDR|LOW|CAT|OWN)[ -]")

    def _ends(self, data: bytes) -> Iterator[int]:
        return (match.start() + 1 for match in self._NEXT_LABEL.finditer(data))

    def _lines_in(self, piece: bytes) -> int:
        return piece.count(b"\n") or piece.count(b"\r")

    def _fields(self, text: str, line: int) -> Iterator[str]:
        field = ""
        for at, row in enumerate(re.split(r"\r*\n|\r", text), line):
            if not (row := row.rstrip("\x1d\x1e")).strip():
                continue
            if self._FIELD.match(row):
                if field:
                    yield field
                field = row
            elif _RUNNING_TEXT.match(field):
                self._say_once(Message("field-continued", field=field[:3]), at)
                field += f" {row}"
            else:
                raise Fault(Message("record-fault.line"), at)
        if field:
            yield field
