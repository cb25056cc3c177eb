"""A unit's pages: those that a page source supplies, or else those that it links."""

from collections.abc import Mapping

from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message, Say, say_nothing
from eadmods.mapping.hierarchy import Hierarchy
from eadmods.mapping.items import texts_of
from eadmods.mapping.links import Link, archives_own, read_links
from eadmods.mapping.maps import Map
from eadmods.mapping.pages import PageReader, finish, plain_pages
from eadmods.model import FindingAid, Media, SuppliedPages
from eadmods.settings import Settings
from eadmods.sources.units import Unit
from eadmods.values import addresses
from eadmods.values.mediatypes import Kind
from eadmods.values.paths import file_name


class MediaReader:
    """For the units of one finding aid. `supplied` holds pages from outside it, by the unit's number."""

    def __init__(
        self,
        hierarchy: Hierarchy,
        map_: Map,
        settings: Settings,
        aid: FindingAid,
        supplied: Mapping[int, SuppliedPages],
    ) -> None:
        self._hierarchy, self._settings, self._supplied = hierarchy, settings, supplied
        self._page_name = map_.own["page-name"].selection
        self._our_folder = settings.urls.mets_base and f"{settings.urls.mets_base}{file_name(aid.id)}/"

    def read(self, unit: Unit, say: Say) -> tuple[Media, str]:
        """The unit's pages, and the archive's own viewer for them."""
        items = self._hierarchy.select("links", unit.element)
        supplied = self._supplied.get(unit.number)
        if not supplied and (plain := plain_pages(items, self._settings, self._page_names)):
            return finish(plain, self._settings.rewrite, say), ""
        links = read_links(items, say_nothing if supplied else say)
        if supplied and supplied.error:
            raise Fault(supplied.error)
        if supplied and supplied.media.pages:
            media = supplied.media
        else:
            media = PageReader(self._settings, self._page_names, say).read(links)
            media = media._replace(downloads=supplied.media.downloads) if supplied else media
            self._explain_links(links, media, say)
        own_viewers = archives_own(links, Kind.VIEWER, self._our_folder)
        viewers = (addresses.resolve(viewer, self._settings.urls.media_base) for viewer in own_viewers)
        return finish(media, self._settings.rewrite, say), next(filter(None, viewers), "")

    def _page_names(self, links: list[Element]) -> list[tuple[str, ...]]:
        select, tree = self._page_name.select, self._hierarchy.tree
        return [texts_of(select(link, tree)) for link in links]

    def _explain_links(self, links: list[Link], media: Media, say: Say) -> None:
        if not media.pages and not media.downloads:
            if links:
                say(Message("no-media"))
            return
        if len(media.pages) == 1 and archives_own(links, Kind.METS, self._our_folder):
            say(Message("preview-only"))
        for link in links:
            if link.kind is Kind.OTHER:
                say(Message("link-left-out", address=link.address))
