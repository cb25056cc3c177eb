"""Names the links that do not reach a unit's METS file: in a warning if something is lost, and else in one info."""

import re

from eadmods.findings.messages import Message, Say
from eadmods.mapping.links import Link, named, page_list_of
from eadmods.values import addresses
from eadmods.values.mediatypes import REFERENCES, Kind, extension_of

_FOLDER_ROLE = re.compile("series|folder|directory|ordner|verzeichnis|dossier")
_WEB_PAGES = ("htm", "html", "xhtml", "php", "asp", "aspx", "jsp")
_OTHER_FILES = ("txt", "doc", "docx", "xls", "xlsx", "zip", "xml", "json")


def _is_folder(link: Link) -> bool:
    is_path = addresses.is_relative(link.address) and not extension_of(link.address)
    return is_path or (bool(_FOLDER_ROLE.search(link.role)) and extension_of(link.address) not in _WEB_PAGES)


def _is_web_page(link: Link) -> bool:
    is_public = bool(addresses.absolute(link.address))
    return is_public and not _is_folder(link) and extension_of(link.address) not in _OTHER_FILES


def _say_unknown(link: Link, say: Say) -> None:
    address = addresses.without_password(link.address)
    say(Message("link-left-out.folder" if _is_folder(link) else "link-left-out", address=address))


def _say_fulltexts(links: list[Link], say: Say) -> None:
    if fulltexts := [link for link in links if link.kind is Kind.FULLTEXT]:
        say(Message("link-left-out.fulltexts", addresses=named(fulltexts)))


def explain_without_pages(links: list[Link], say: Say) -> None:
    """For a unit that gets no file."""
    unknown = [link for link in links if link.kind is Kind.OTHER and not _is_web_page(link)]
    for link in unknown:
        _say_unknown(link, say)
    _say_fulltexts(links, say)
    if others := [link for link in links if link.kind in REFERENCES and link not in unknown]:
        has_list = any(page_list_of(link, "") for link in others)
        say(Message("no-media.page-list" if has_list else "no-media", addresses=named(others)))


def explain_unused(links: list[Link], are_replaced: bool, media_base: str, say: Say) -> None:
    """For a unit that gets a file. `are_replaced` tells that its pages come from outside the finding aid."""
    harmless: dict[str, dict[str, Link]] = {}
    for link in links:
        if link.kind is Kind.OTHER and not (are_replaced and _is_folder(link)):
            _say_unknown(link, say)
        elif link.kind is Kind.VIEWER and not addresses.resolve(link.address, media_base):
            say(Message("link-left-out.viewer", address=addresses.without_password(link.address)))
        elif are_replaced or link.kind is not Kind.FULLTEXT:
            harmless.setdefault(_reason(link.kind, are_replaced), {})[link.address] = link
    if not are_replaced:
        _say_fulltexts(links, say)
    if harmless:
        parts = [Message(key, count=len(own), addresses=named(own.values())) for key, own in harmless.items()]
        say(Message("links-passed-over", links=parts))


def _reason(kind: Kind, is_replaced: bool) -> str:
    if kind is Kind.VIEWER:
        return "passed-over.viewers"
    if kind in (Kind.METS, Kind.MANIFEST):
        return "passed-over.page-lists"
    return "passed-over.replaced" if is_replaced else "passed-over.renditions"
