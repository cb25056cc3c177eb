"""What the first bytes of a file tell: whether it holds MAB2, and in which syntax."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain
from typing import Literal

from eadmods.sources.encodings import wide_encoding
from eadmods.sources.files import Source

Syntax = Literal["band", "diskette", "xml"]

# A file with one of these endings means to be MAB2. Files with the other endings often are.
OWN_ENDINGS = (".mab", ".mab2", ".ma2")
ENDINGS = (*OWN_ENDINGS, ".dat", ".txt", ".mrc", ".band", ".disk")

_DISKETTE_LABEL = re.compile(rb"(?:^|[\r\n])###.{0,8}M2\.0")
_BAND_LABEL = re.compile(rb"M2\.0[^\x1e\r\n]{1,15}[0-9]{3}[^\x1e]*\x1e")
_XML_RECORD = re.compile(rb"[<:;]datensatz\s|(?:leader|\"LDR\")>\s*.{6}M2\.0|mabxml-1\.xsd")
_EAD = re.compile(rb"[<:]ead[\s>]")
_METADATA = re.compile(rb"[<:]metadata[\s>]")


def narrow_chunks(source: Source) -> Iterator[bytes]:
    """Without a byte order mark, and with UTF-16 turned into UTF-8."""
    chunks = source.chunks()
    first = next(chunks, b"")
    if wide := wide_encoding(first):
        return (text.encode() for text in codecs.iterdecode(chain([first], chunks), wide, "replace"))
    return chain([first.removeprefix(codecs.BOM_UTF8)], chunks)


def _telling_part(chunks: Iterator[bytes], start: bytes) -> bytes:
    """In an OAI-PMH list, any number of deleted records may come before the first that has metadata."""
    window = start
    while b"OAI-PMH" in start[:2048] and not _METADATA.search(window[:-2048]) and (chunk := next(chunks, b"")):
        window = window[-4096:] + chunk
    return window


def syntax_of(source: Source) -> Syntax | None:
    chunks = narrow_chunks(source)
    start = next(chunks, b"")
    if start.lstrip().startswith(b"<"):
        return "xml" if not _EAD.search(start) and _XML_RECORD.search(_telling_part(chunks, start)) else None
    if _DISKETTE_LABEL.search(start):
        return "diskette"
    return "band" if _BAND_LABEL.search(start) else None


def holds_mab(source: Source) -> bool:
    return source.name.lower().endswith(OWN_ENDINGS) or syntax_of(source) is not None


def only_deletes(source: Source) -> bool:
    """Such an OAI-PMH response does not show which format it is about."""
    chunks = narrow_chunks(source)
    start = next(chunks, b"")
    is_list = b"OAI-PMH" in start[:2048] and b"deleted" in start
    return is_list and not _METADATA.search(_telling_part(chunks, start))
