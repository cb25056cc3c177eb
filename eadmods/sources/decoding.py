"""XML as people save it, to clean UTF-8 with the same line numbers."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from html.entities import html5
from itertools import chain

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.sources.audience import may_be_restricted
from eadmods.sources.encodings import AS_WINDOWS, wide_encoding
from eadmods.sources.files import Source
from eadmods.sources.literals import split_literals
from eadmods.values.mediatypes import TABLE_SUFFIXES

_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>")
_DECLARED_ENCODING = re.compile(rb"""<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)""")
_REFERENCE = re.compile(rb"&(?!amp;|lt;|gt;|quot;|apos;)(#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6}|[A-Za-z][A-Za-z0-9]*);")
_ENTITY_DECLARATION = re.compile(r"<!ENTITY\s+(\w+)\s+(SYSTEM|PUBLIC)?")
# Word processors store line and page breaks as these two.
_BREAKS_TO_SPACES = bytes.maketrans(b"\x0b\x0c", b"  ")
_CONTROLS = bytes(code for code in range(32) if code not in b"\t\n\r\x0b\x0c")
_FORBIDDEN = _CONTROLS + b"\x0b\x0c"
_EXTERNAL_PARAMETER = re.compile(r"<!ENTITY\s+%\s+([\w.:-]+)\s+(?:SYSTEM|PUBLIC)")
# The first bytes, in UTF-8, of combining accents and of the two code points that XML forbids at the top.
_RARE_STARTS = b"\xcc\xcd\xef"
_OVERLAP = 2048
_WITHIN_A_LETTER = bytes(range(0x80, 0xC0))
# The first bytes of accents, and what closing marks are made of.
_NO_START = _WITHIN_A_LETTER + b"\xcc\xcd]-?>"
_MAX_TEXT = 10_000_000
_WINDOWS_ALIASES = {"utf-8", "ascii", "iso8859-1", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32"}


class Decoder:
    """Reads a source once to learn what it is, and then as often as its text is needed.

    Whether bytes are UTF-8 or Windows-1252 shows only in the whole file, and nothing may be written before.
    """

    def __init__(self, source: Source) -> None:
        self.source = source
        self.notices: list[Notice] = []
        # What a strict parser would have refused or misread.
        self.mended: list[Message] = []
        self.external_entities: set[str] = set()
        # Files of declarations that the DOCTYPE would load.
        self.unread_declarations: list[str] = []
        # False as long as the text given out so far cannot hold a mark for internal content.
        self.may_be_internal = False
        self._own_entities: set[str] = set()
        self._lacks_xlink = self._is_wide = self._is_utf8 = False
        self._chunk_count = self._chunks_done = 0
        self._encoding = self._survey()

    @property
    def bytes_done(self) -> int:
        return self.source.size * self._chunks_done // max(1, self._chunk_count)

    def _narrow_chunks(self) -> Iterator[bytes]:
        """The bytes, with UTF-16 and UTF-32 turned into UTF-8."""
        chunks = self.source.chunks()
        first = next(chunks, b"")
        wide = wide_encoding(first)
        self._is_wide = bool(wide)
        if not wide:
            yield from chain([first.removeprefix(codecs.BOM_UTF8)], chunks)
            return
        try:
            for text in codecs.iterdecode(chain([first], chunks), wide):
                yield text.encode()
        except UnicodeDecodeError as error:
            raise Fault(Message("xml-broken.wide", encoding=wide.upper(), cause=error.reason)) from error

    def windows(self) -> Iterator[bytes]:
        """Overlapping pieces of the file with its markup in ASCII, for a quick search."""
        window = b""
        for chunk in self._narrow_chunks():
            window = window[-_OVERLAP:] + chunk
            yield window

    def _survey(self) -> str:
        as_utf8 = codecs.getincrementaldecoder("utf-8")("replace")
        start = before = b""
        multibyte = invalid = 0
        uses_xlink = declares_xlink = windows_only = False
        for chunk in self._narrow_chunks():
            start = start or chunk[:_OVERLAP]
            text = as_utf8.decode(chunk)
            multibyte += len(chunk) - len(text)
            if "\ufffd" in text:
                invalid += max(0, text.count("\ufffd") - (before[-2:] + chunk).count("\ufffd".encode()))
                windows_only = windows_only or bool(re.search(rb"[\x80-\x9f]", chunk))
            window = before + chunk
            if not declares_xlink:
                declares_xlink = b"xmlns:xlink" in window
                uses_xlink = uses_xlink or b" xlink:" in window
            before = window[-_OVERLAP:]
            self._chunk_count += 1
        self._lacks_xlink = uses_xlink and not declares_xlink
        # A file may also break off within its last letter.
        self._is_utf8 = not invalid and not as_utf8.decode(b"", final=True)
        is_table = self.source.name.lower().endswith(TABLE_SUFFIXES)
        if start.startswith(b"PK\x03\x04"):
            raise Fault(Message("not-ead.table" if is_table else "not-ead.office"))
        if is_table and not start.lstrip().startswith(b"<"):
            raise Fault(Message("xml-broken.table"), 1)
        if not invalid:
            if multibyte and not self._is_wide and (declared := _declared_encoding(start)) != "utf-8":
                self._note(Message("xml-fault.declared", encoding=declared.upper()))
            return "utf-8"
        return self._legacy_encoding(_declared_encoding(start), multibyte > invalid, windows_only)

    def _legacy_encoding(self, declared: str, mostly_utf8: bool, windows_only: bool) -> str:
        if declared not in _WINDOWS_ALIASES:
            return declared
        if mostly_utf8:
            self._warn(Message("encoding-mended.stray"), Message("xml-fault.encoding"))
            return "utf-8"
        if declared != "cp1252" and (windows_only or declared != "iso8859-1"):
            self._warn(Message("encoding-mended", encoding=declared.upper()), Message("xml-fault.encoding"))
        return "cp1252"

    def _note(self, mended: Message) -> None:
        if mended not in self.mended:
            self.mended.append(mended)

    def _warn(self, message: Message, mended: Message, line: int | None = None) -> None:
        if mended not in self.mended:
            self.mended.append(mended)
            self.notices.append(Notice(message, self.source.name, line))

    def _pieces(self) -> Iterator[bytes]:
        """UTF-8 in pieces that split no reference, no closing mark and no letter from its accent."""
        chunks = self._narrow_chunks()
        if not self._is_utf8:
            chunks = (text.encode() for text in codecs.iterdecode(chunks, self._encoding, AS_WINDOWS))
        rest = b""
        self._chunks_done = 0
        for chunk in chunks:
            self._chunks_done += 1
            rest += chunk
            if len(rest) > _OVERLAP:
                cut = _safe_cut(rest)
                yield rest[:cut]
                rest = rest[cut:]
        yield rest

    def chunks(self) -> Iterator[bytes]:
        line, since_tag, before, awaited = 1, 0, b"", b""
        for index, raw in enumerate(self._pieces()):
            if index == 0:
                raw = self._mend_start(raw.decode()).encode()
            if b"!" in raw and (b"<!ENTITY" in raw or b"<!ATTLIST" in raw):
                self.may_be_internal = True
                for name, external in _ENTITY_DECLARATION.findall(raw.decode()):
                    (self.external_entities if external else self._own_entities).add(name)
            pieces, awaited = split_literals(raw, awaited)
            raw = b"".join(piece if literal else _REFERENCE.sub(self._resolve, piece) for piece, literal in pieces)
            if any(start in raw for start in _RARE_STARTS):
                text = unicodedata.normalize("NFC", raw.decode())
                raw = text.replace("\ufffe", "\0").replace("\uffff", "\0").encode()
            clean = raw
            # Looking for each byte on its own is several times faster than one pass for all.
            if controls := [raw.index(code) for code in _FORBIDDEN if code in raw]:
                clean, first = raw.translate(_BREAKS_TO_SPACES, _CONTROLS), line + raw.count(b"\n", 0, min(controls))
                self._warn(Message("characters-removed"), Message("xml-fault.controls"), first)
            # libxml2 has this limit too, but reads a whole attribute before it looks.
            since_tag = len(raw) - raw.rfind(b"<") if b"<" in raw else since_tag + len(raw)
            if since_tag > _MAX_TEXT:
                raise Fault(Message("limit-exceeded.text"), line)
            self.may_be_internal = self.may_be_internal or may_be_restricted(before + clean)
            before = clean[-len(b'audience="external"') + 1 :]
            line += line_breaks_in(raw)
            yield clean

    def _mend_start(self, text: str) -> str:
        text = text.lstrip("\ufeff")
        if declaration := _DECLARATION.match(text):
            if text[0].isspace():
                self._note(Message("xml-fault.padding"))
            text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
        self.unread_declarations = _EXTERNAL_PARAMETER.findall(text)
        for name in self.unread_declarations:
            text = text.replace(f"%{name};", "")
        if self._lacks_xlink:
            self._note(Message("xml-fault.xlink"))
            # Files written for the EAD DTD leave the declaration to it, and we load no DTD.
            text = re.sub(r"<(?:\w+:)?ead(?=[\s>])", r'\g<0> xmlns:xlink="http://www.w3.org/1999/xlink"', text, count=1)
        return text

    def _resolve(self, reference: re.Match[bytes]) -> bytes:
        name = reference[1].decode()
        if name.startswith("#"):
            code = int(name[2:], 16) if name[1] in "xX" else int(name[1:])
            # Forbidden characters and accents are spelled out so that the later steps see them.
            spell_out = (code < 32 and code not in b"\t\n\r") or 0x300 <= code < 0x370 or code in (0xFFFE, 0xFFFF)
            return chr(code).encode() if spell_out else reference[0]
        if name in self._own_entities or f"{name};" not in html5:
            return reference[0]
        self._note(Message("xml-fault.entities"))
        return "".join(f"&#{ord(c)};" if c in "<>&\"'\n" else c for c in html5[f"{name};"]).encode()


def _safe_cut(data: bytes) -> int:
    """Near the end, before a tag or a word if there is one, and else before a letter."""
    for marks in (b"<", b" &"):
        if (cut := max(data.rfind(mark, -_OVERLAP) for mark in marks)) > 0:
            return cut
    end = data[-_OVERLAP:]
    return len(data) - len(end) + len(end.rstrip(_NO_START) or end.rstrip(_WITHIN_A_LETTER)) - 1


def line_breaks_in(data: bytes) -> int:
    # `count` looks at each byte, and takes several times as long.
    return len(data) - len(data.replace(b"\n", b""))


def _declared_encoding(start: bytes) -> str:
    declared = _DECLARED_ENCODING.search(start)
    name = declared[1].decode("latin-1") if declared else "utf-8"
    try:
        b"x".decode(name, "ignore")  # refuses codecs that are not for text
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        return "utf-8"
