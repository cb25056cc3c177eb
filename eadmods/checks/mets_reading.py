"""Reading METS for `validate`. Nearly every file is small and needs no mending, and is then read only once."""

import re
from collections.abc import Iterator

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.mods.breaches import cited
from eadmods.sources.encodings import wide_encoding
from eadmods.sources.files import Source
from eadmods.sources.namespaces import METS

_MAX_BYTES = 4 << 20
_DECLARED = re.compile(rb"""(?:\xef\xbb\xbf)?\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]+)""")
# The root with no DOCTYPE before it, so there is nothing to load or to expand.
_PLAIN_START = re.compile(rb"(?:\xef\xbb\xbf)?(?:<\?xml\s[^>]*\?>)?\s*<(?:\w+:)?mets\s")


def _other_encoding(start: bytes) -> str:
    """Empty for UTF-8."""
    declared = _DECLARED.match(start)
    name = (wide_encoding(start) or (declared[1].decode() if declared else "")).upper()
    return "" if name in ("UTF-8", "UTF8", "US-ASCII", "ASCII") else name


def read_sound_mets(source: Source) -> Element | None:
    """None for any other file, which the usual parser then reads, mends or explains."""
    chunks = source.chunks()
    start = next(chunks, b"") if source.size <= _MAX_BYTES else b""
    if not _PLAIN_START.match(start) or _other_encoding(start):
        return None
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True, collect_ids=False)
    try:
        root = etree.fromstring(b"".join([start, *chunks]), parser)
    except etree.XMLSyntaxError:
        return None
    return root if root.tag == f"{{{METS}}}mets" and not parser.error_log else None


def encoding_faults(source: Source) -> Iterator[Notice]:
    if encoding := _other_encoding(next(source.chunks(), b"")):
        yield Notice(cited(Message("mets-encoding", encoding=encoding), "1.1"), source.name, 1)
