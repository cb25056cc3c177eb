"""From the page lists that fit a unit to its pages: at public addresses, and without what is internal."""

import os
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message, Say
from eadmods.findings.notices import Notice
from eadmods.mapping.links import public_address
from eadmods.model import File, Media, Page, SuppliedPages
from eadmods.pages.existing.owners import Way
from eadmods.pages.existing.page_list import PageList
from eadmods.pages.matching import Candidate
from eadmods.pages.survey import Survey, files_of, key_of_file
from eadmods.values import addresses
from eadmods.values.mediatypes import IIIF, JPEG, service_base


class Found(NamedTuple):
    """`name` is its path in the folder, `found_at` where it was fetched, and `keys` are those of its unit's links."""

    listed: PageList
    path: Path
    name: str
    found_at: str
    way: Way
    keys: tuple[str, ...]


def _public(file: File, base: str, say: Say) -> File:
    mended = [file.url] if addresses.is_plain(file.url) else addresses.mend(file.url)[0]
    url = public_address(mended[0] if len(mended) == 1 else file.url, base)
    if not file.mime:
        say(Message("mime-assumed"))
    return File(service_base(url) if file.mime == IIIF else url, file.mime or JPEG)


class Joiner:
    """`held_back` counts the internal pages."""

    def __init__(self, survey: Survey, media_base: str, notices: list[Notice]) -> None:
        self.held_back = 0
        self._survey, self._media_base, self._notices = survey, media_base, notices

    def pages(self, unit: Candidate, found: list[Found]) -> SuppliedPages:
        said: list[Message] = []
        linked = self._survey.page_lists_of(unit)
        try:
            chosen = self._choose(found, linked, said.append)
            parts = [self._media(one, linked, said.append) for one in chosen]
        except Fault as fault:
            return SuppliedPages(error=fault.message)
        pages: dict[str, Page] = {}
        for page in (page for part in parts for page in part.pages):
            pages.setdefault(page.default.url, page)
        downloads = tuple(dict.fromkeys(file for part in parts for file in part.downloads))
        media = self._without_internal(unit, Media(tuple(pages.values()), downloads), said.append)
        used = tuple(address for address in linked if any(_is_at(one, address) for one in chosen))
        # Two METS files are two parts of a unit, whereas a METS file and a manifest list the same pages.
        if missing := [other for other in linked if used and other not in used and linked[other] == linked[used[0]]]:
            said.append(Message("pages-missing.part", addresses=missing))
        for message in {message.key: message for message in said}.values():
            self._notices.append(unit.notice(message, str(chosen[0].path)))
        is_partial = bool(missing) or any(one.listed.has_only_thumbnails for one in chosen)
        is_preview = is_partial and not all(linked.values())
        return SuppliedPages(media._replace(is_preview=is_preview), is_whole=not missing, addresses=used)

    def _choose(self, found: list[Found], linked: Collection[str], say: Say) -> list[Found]:
        """The surest, and of those METS rather than a manifest. Several that the unit links follow each other."""
        best = min((one.way, one.listed.is_manifest) for one in found)
        by_link: dict[tuple[str, ...], Found] = {}
        for one in (one for one in found if (one.way, one.listed.is_manifest) == best):
            first = by_link.setdefault(one.keys if one.way is Way.ADDRESS else (), one)
            if first.listed.pages != one.listed.pages:
                raise Fault(Message("pages-ambiguous.files", first=first.name, second=one.name))
        chosen = sorted(by_link.values(), key=lambda one: [not _is_at(one, address) for address in linked])
        if others := [one.name for one in found if not any(one is taken for taken in chosen)]:
            say(Message("page-lists-unused", names=others))
        return chosen

    def _base(self, found: Found, linked: Collection[str], say: Say) -> str:
        """Relative links start from where the file lies on the web. Failing that, the folder is media_base."""
        listed = found.listed
        own = next((address for address in linked if _is_at(found, address)), "")
        if known := next(filter(None, map(addresses.encode, (found.found_at, own, listed.address))), ""):
            return known
        files = [file for page in listed.pages for file in files_of(page)] + listed.downloads
        if not (relative := next((file.url for file in files if addresses.is_relative(file.url)), "")):
            return ""
        is_beside = os.path.isfile(found.path.parent / unquote(relative))  # noqa: PTH113 - Path.is_file may raise
        base = self._media_base and addresses.below(self._media_base, found.name)
        if len(linked) == 1 and not (base and is_beside):
            base = addresses.encode(*linked) or base
        say(Message("pages-relative", base=base))
        return base

    def _media(self, found: Found, linked: Collection[str], say: Say) -> Media:
        listed, base = found.listed, self._base(found, linked, say)
        if listed.gaps:
            say(Message("pages-missing", count=listed.gaps))
        if listed.has_only_thumbnails:
            say(Message("preview-only.thumbnails"))
        try:
            pages = [
                Page._make(_public(part, base, say) if isinstance(part, File) else part for part in page)
                for page in listed.pages
            ]
            return Media(tuple(pages), tuple(_public(file, base, say) for file in listed.downloads))
        except Fault as fault:
            raise Fault(fault.message.within(Message("rivals.scan", path=found.name))) from fault

    def _without_internal(self, unit: Candidate, media: Media, say: Say) -> Media:
        def is_internal(file: File) -> bool:
            return key_of_file(file.url) in internal or unit.hides_address(file.url)

        internal, holds_unlinked = self._survey.internal_files, unit in self._survey.with_internal_units
        if not (internal or unit.internal_files or holds_unlinked):
            return media
        pages = tuple(page for page in media.pages if not any(map(is_internal, files_of(page))))
        hidden = len(media.pages) - len(pages)
        self.held_back += hidden
        downloads = tuple(file for file in media.downloads if not is_internal(file))
        if holds_unlinked or hidden + len(media.downloads) - len(downloads) < len(unit.internal_files):
            say(Message("internal-in-pages"))
        # A download of the whole unit holds its internal pages too.
        return Media(pages, () if hidden else downloads)


def _is_at(found: Found, address: str) -> bool:
    return addresses.key_of_address(address) in found.keys
