"""Tells a page list by its content, whatever its file is called."""

import json
from pathlib import Path

from eadmods.findings.causes import cause_of
from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.pages.existing.manifest import is_manifest, read_manifest
from eadmods.pages.existing.mets import read_mets
from eadmods.pages.existing.page_list import PageList
from eadmods.sources.decoding import Decoder
from eadmods.sources.encodings import decode
from eadmods.sources.files import Source
from eadmods.sources.parsing import kind_of_xml, local_name, parse, peek_root

# A METS file of 10,000 pages in five groups has about 15 MB.
MAX_BYTES = 64_000_000
_COMPANIONS = ("alto", "PcGts", "TEI", "mods", "ead")


class OtherFile(Fault):
    """Sound XML or JSON that is something else, perhaps a server's word of an error."""


class Companion(OtherFile):
    """What is known to lie beside page lists, such as the full text of a page."""


def syntax_of(start: bytes) -> str:
    """The extension that a file with these first bytes should have: xml or json, or else empty."""
    return {"<": "xml", "{": "json"}.get(decode(start[:4096]).lstrip("\ufeff \t\r\n")[:1], "")


def _source(path: Path) -> tuple[Source, str]:
    try:
        if not path.is_file():
            raise Fault(Message("unreadable.special"))
        with path.open("rb") as stream:
            return Source(path, path.stat().st_size), syntax_of(stream.read(4096))
    except OSError as error:
        raise Fault(Message("unreadable", cause=cause_of(error))) from error


def _from_xml(source: Source) -> list[PageList]:
    decoder = Decoder(source)
    try:
        root = peek_root(decoder)
    except Fault:
        if any(source.holds(start) for start in (b"<html", b"<HTML")):
            raise Fault(Message("page-list-unusable.web-page")) from None
        raise
    name = local_name(root)
    if name.lower() == "html":
        raise Fault(Message("page-list-unusable.web-page"))
    if name not in ("mets", "OAI-PMH", "record"):
        kind = Companion if name in _COMPANIONS else OtherFile
        raise kind(Message("page-list-unusable.other", kind=kind_of_xml(root)))
    if lists := [read_mets(mets) for mets in parse(decoder, root).iter("{*}mets")]:
        return lists
    raise Fault(Message("page-list-unusable"))


def _from_json(source: Source) -> list[PageList]:
    try:
        content = json.loads(decode(b"".join(source.chunks())), strict=False)
    except (ValueError, RecursionError) as error:
        raise Fault(Message("page-list-unusable.json"), getattr(error, "lineno", None)) from error
    if not is_manifest(content):
        kind = Companion if content.keys() & {"@context", "protocol"} else OtherFile
        raise kind(Message("page-list-unusable"))
    return [read_manifest(content)]


def read_page_lists(path: Path) -> list[PageList]:
    """One, but for a response of OAI-PMH. Raises a Fault if there is none with pages."""
    source, syntax = _source(path)
    if not syntax:
        raise Fault(Message("page-list-unusable"))
    if source.size > MAX_BYTES:
        raise Fault(Message("page-list-unusable.size", megabytes=MAX_BYTES // 10**6))
    try:
        lists = _from_xml(source) if syntax == "xml" else _from_json(source)
    except ValueError as error:  # an address that cannot even be split
        raise Fault(Message("page-list-unusable")) from error
    if with_pages := [listed for listed in lists if listed.pages or listed.downloads]:
        return with_pages
    raise Fault(Message("page-list-empty"))
