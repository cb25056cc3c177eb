"""Cuts an OAI-PMH response into a document for each record.

The bytes stay as the server sent them: a broken record spoils no other, and `convert` mends and reports as in any file.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from lxml.etree import _Element as Element
from oaipmh_scythe.models import Header

from eadmods.findings.errors import Fault
from eadmods.sources.decoding import Decoder
from eadmods.sources.encodings import wide_encoding
from eadmods.sources.files import CHUNK, Source
from eadmods.sources.parsing import elements, parse, peek_root

_MARKS = re.compile(
    rb"<(?:!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:]]>|\Z)"
    # By its header, a record of OAI-PMH differs from one of Aleph inside it.
    rb"|(?P<name>(?:[\w.-]+:)?(?:(?P<wrapper>OAI-PMH|ListRecords)|record))(?:\s[^<>]*)?(?<!/)>"
    rb"(?(wrapper)|(?=(?:\s|<!--[^<]*-->)*<(?:[\w.-]+:)?header[\s/>])))",
    re.DOTALL,
)
_HEADER_END = re.compile(rb"</(?:[\w.-]+:)?header\s*>")


class Record(NamedTuple):
    """`id` is empty if the header cannot be read."""

    id: str
    is_deleted: bool
    document: bytes


@dataclass(frozen=True)
class _Received(Source):
    content: bytes = b""

    def chunks(self) -> Iterator[bytes]:
        return (self.content[at : at + CHUNK] for at in range(0, len(self.content), CHUNK))


def _decoder(content: bytes) -> Decoder:
    return Decoder(_Received(Path(), len(content), content=content))


def root_of(content: bytes) -> Element:
    decoder = _decoder(content)
    return parse(decoder, peek_root(decoder))


def fault_in(record: Record) -> Fault | None:
    try:
        for element in elements(_decoder(record.document), None):
            element.clear(keep_tail=True)
    except Fault as fault:
        return fault
    return None


def read_header(element: Element) -> tuple[str, bool]:
    header = Header(element)
    return (header.identifier or "").strip(), header.deleted


def _record(opening: bytes, body: bytes, name: bytes, closing: bytes) -> Record:
    end = _HEADER_END.search(body)
    try:
        header = root_of(b"%b%b</%b>%b" % (opening, body[: end.end() if end else 0], name, closing)).find(
            "*/*/{*}header"
        )
    except Fault:
        header = None
    identifier, is_deleted = ("", False) if header is None else read_header(header)
    return Record(identifier, is_deleted, opening + body + closing)


def split(content: bytes) -> tuple[bytes, list[Record]]:
    """The response without its records, and those. They get no date or token, so that they change only with cause."""
    if wide := wide_encoding(content):
        content = re.sub(r"^<\?xml[^>]*>", "", content.decode(wide, "replace")).encode()
    marks = [mark for mark in _MARKS.finditer(content) if mark["name"]]
    wrappers, starts = marks[:2], [mark for mark in marks[2:] if not mark["wrapper"]]
    if not starts or [mark["wrapper"] for mark in wrappers] != [b"OAI-PMH", b"ListRecords"]:
        return content, []
    root, listing = wrappers
    opening, closing = content[: root.end()] + listing[0] + b"\n", b"\n</%b></%b>\n" % (listing["name"], root["name"])
    rest, records = [content[: starts[0].start()]], []
    for start, limit in zip(starts, [*(mark.start() for mark in starts[1:]), len(content)], strict=True):
        ends = re.compile(rb"</%b\s*>" % re.escape(start["name"])).finditer(content, start.end(), limit)
        end = max((found.end() for found in ends), default=limit)
        records.append(_record(opening, content[start.start() : end], start["name"], closing))
        rest.append(content[end:limit] if limit == len(content) else b"")
    return b"".join(rest), records
