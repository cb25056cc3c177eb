"""A unit's pages: those that a page source supplies, or else those that it links."""

import re
from collections.abc import Mapping
from functools import partial

from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message, Say, say_nothing
from eadmods.mapping.items import texts_of
from eadmods.mapping.links import Link, is_ours, leads_to_manifest, named, page_list_of, ranges, stated_links, with_runs
from eadmods.mapping.maps import Map
from eadmods.mapping.pages import PageReader, count_pages, finish, plain_pages
from eadmods.mapping.selector import Selector
from eadmods.mapping.unused_links import explain_unused, explain_without_pages
from eadmods.model import FindingAid, Media, SuppliedPages
from eadmods.settings import Settings
from eadmods.sources.units import Unit
from eadmods.values import addresses
from eadmods.values.mediatypes import REFERENCES, Kind
from eadmods.values.page_names import is_numbering, page_name
from eadmods.values.paths import file_name


class MediaReader:
    """For the units of one finding aid. `supplied` holds pages from outside it, by the unit's number."""

    def __init__(
        self,
        selector: Selector,
        map_: Map,
        settings: Settings,
        aid: FindingAid,
        supplied: Mapping[int, SuppliedPages],
    ) -> None:
        self._selector, self._settings, self._supplied = selector, settings, supplied
        self._page_name = map_.own["page-name"].selection
        self.our_folder = settings.urls.mets_base and f"{settings.urls.mets_base}{file_name(aid.id)}/"
        self._media_base = settings.urls.media_base
        self._is_placeholder = re.compile(settings.pages.placeholder).search if settings.pages.placeholder else None

    def read(self, unit: Unit, say: Say) -> tuple[Media, str]:
        """The unit's pages, and the archive's own viewer for them. Each link is used, or is named in a finding."""
        items = self._selector.select("links", unit.element)
        supplied = self._supplied.get(unit.number)
        if not supplied and (plain := plain_pages(items, self._is_placeholder, partial(self._page_names, unit))):
            return finish(plain, self._settings.rewrite, say), ""
        if supplied and supplied.error:
            raise Fault(supplied.error)
        are_replaced = bool(supplied and supplied.media.pages)
        stated = stated_links(items, say_nothing if are_replaced else say)
        links = [link for link in stated if not is_ours(link, self.our_folder)]
        if supplied and are_replaced:
            media, unused = supplied.media, self._replaced(links, supplied, say)
        else:
            media, unused = self._linked(unit, links, supplied, say)
        if not media.pages and not media.downloads:
            explain_without_pages(unused, say)
            return media, ""
        viewers = (link.address for link in links if link.kind is Kind.VIEWER)
        viewer = next((address for address in viewers if addresses.resolve(address, self._media_base)), "")
        explain_unused([link for link in unused if link.address != viewer], are_replaced, self._media_base, say)
        return finish(media, self._settings.rewrite, say), viewer and addresses.resolve(viewer, self._media_base)

    def _page_names(self, unit: Unit, links: list[Element]) -> list[tuple[str, ...]]:
        names = list(map(texts_of, self._page_name.select_each(links, self._selector.tree)))
        if not names or not names[0] or is_numbering(names[0][-1]):
            return names
        own = [text for key in ("title", "shelfmark") for text in texts_of(self._selector.select(key, unit.element))]
        return [tuple(filter(None, (page_name(name, own) for name in of_link))) for of_link in names]

    def _without_placeholders(self, links: list[Link]) -> list[Link]:
        is_placeholder = self._is_placeholder
        if not is_placeholder:
            return links
        return [link for link in links if link.kind in REFERENCES or not is_placeholder(link.address)]

    def _linked(
        self, unit: Unit, links: list[Link], supplied: SuppliedPages | None, say: Say
    ) -> tuple[Media, list[Link]]:
        """The pages that the links give, and the links that are left."""
        real = self._without_placeholders(links)
        gaps = [Message("cut-short.placeholder")] if len(real) < len(links) else []
        # What is internal may be one of the images between a first and a last one.
        if any(run is None or (run and unit.had_internal_parts) for _, run in ranges(real)):
            gaps.append(Message("cut-short.ends"))
        reader = PageReader(self._media_base, partial(self._page_names, unit), say)
        whole = real if unit.had_internal_parts else with_runs(real)
        media = reader.read(whole)
        if counted := sum(link.is_counted and link.kind is Kind.IMAGE for link in whole):
            say(Message("pages-counted", count=counted))
        if supplied and supplied.media.downloads:
            reader.settled -= {link for link in real if link.kind is Kind.DOWNLOAD}
            media = media._replace(downloads=supplied.media.downloads)
        lists = [link for link in real if page_list_of(link, self._media_base)]
        if reader.has_only_thumbnails:
            gaps.append(Message("preview-only.thumbnails"))
        elif lists and len(media.pages or media.downloads) == 1:
            gaps.append(Message("preview-only", addresses=named(lists)))
            reader.settled.update(lists)
        for gap in gaps:
            say(gap)
        has_own_mets = any(link.kind is Kind.METS or not leads_to_manifest(link) for link in lists)
        unused = [link for link in real if link not in reader.settled]
        return media._replace(is_preview=bool(gaps and has_own_mets)), unused

    def _replaced(self, links: list[Link], supplied: SuppliedPages, say: Say) -> list[Link]:
        """Warns of what the links have and the supplied pages lack. Gives the other links that are not used."""
        pages, downloads = supplied.media.pages, supplied.media.downloads
        files = [file for page in pages for file in (page.default, page.thumbnail, page.fulltext, page.tiles) if file]
        used = {*supplied.addresses, *(file.url for file in (*files, *downloads))} if links else set()
        real = self._without_placeholders(links)
        unused = [link for link in real if self._target(link) not in used]
        has = {Kind.DOWNLOAD: bool(downloads), Kind.FULLTEXT: any(page.fulltext for page in pages)}
        has[Kind.RECORDING] = any(page.default.mime.startswith(("audio/", "video/")) for page in pages)
        if lost := [link for link in unused if not has.get(link.kind, True)]:
            say(Message("link-left-out.replaced", addresses=named(lost)))
        images = [link for link in unused if link.kind is Kind.IMAGE]
        if images and (linked := count_pages([link for link in real if link.kind is Kind.IMAGE])) > len(pages):
            say(Message("link-left-out.fewer", linked=linked, count=len(pages), addresses=named(images)))
            lost += images
        said = set(lost)
        return [link for link in unused if link not in said]

    def _target(self, link: Link) -> str:
        return page_list_of(link, self._media_base) or addresses.resolve(link.address, self._media_base)
