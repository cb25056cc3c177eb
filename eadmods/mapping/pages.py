"""From a unit's links to its pages."""

import re
from collections.abc import Callable
from itertools import groupby, repeat

from lxml.etree import _Element as Element

from eadmods.findings.messages import Message, Say
from eadmods.mapping.links import Link, file_of
from eadmods.model import File, Media, Page
from eadmods.settings import Rewrite, Settings
from eadmods.sources.namespaces import HREF, ROLE
from eadmods.values import addresses
from eadmods.values.mediatypes import ALTO, IIIF, JPEG, NOT_DISPLAYABLE, REFERENCES, Kind, mime_of, service_base

# Roles that tell which page an image is, not which rendition.
_PAGE_IN_ROLE = re.compile(r"first|last|recto|verso|front|back|vorder|rück|\d+$")
_is_plain_jpeg = re.compile(rf"{addresses.PLAIN}(?<=\.jpg)").fullmatch
_IIIF_THUMBNAIL = "/full/%21150,150/0/default.jpg"

# Gives the page names that the map finds for each link.
NamesOf = Callable[[list[Element]], list[tuple[str, ...]]]


def _group_of(link: Link) -> object:
    return id(link) if link.element is None else link.element.getparent()


def _preference(links: list[Link]) -> tuple[bool, int, int]:
    """Orders the renditions of the same pages, the best for the viewer last."""
    first = links[0]
    is_reference = "viewer" in first.role or "mets" in first.role
    is_master = "max" in first.role or "master" in first.role
    rank = 3 if first.mime == IIIF else 2 if first.role == "image_full" else -1 if is_reference or is_master else 0
    return first.mime not in NOT_DISPLAYABLE, len(links), rank


def _best_rendition(images: list[Link], say: Say) -> list[Link]:
    """Images of one role are pages; a group that mixes roles holds renditions of the same pages."""
    if len(images) < 2:
        return images
    by_role: dict[str, list[Link]] = {}
    for image in images:
        by_role.setdefault(_PAGE_IN_ROLE.sub("", image.role), []).append(image)
    best = max(by_role.values(), key=_preference)
    if any(len(others) != len(best) for others in by_role.values()):
        say(Message("link-left-out.roles", role=best[0].role))
    return best


def plain_pages(items: list[Element | str], settings: Settings, names_of: NamesOf) -> Media | None:
    """A shortcut for the usual unit, in which each group is one sound link to a JPEG. None for any other."""
    links = [item for item in items if not isinstance(item, str) and item.get(ROLE) == "image_full"]
    urls = [link.get(HREF, "") for link in links]
    placeholder = settings.pages.placeholder
    if not len(items) == len(set(urls)) == len({link.getparent() for link in links}):
        return None
    if not all(map(_is_plain_jpeg, urls)) or "iiif" in "".join(urls).lower():
        return None
    if placeholder and any(map(re.compile(placeholder).search, urls)):
        return None
    labels = [names[-1] if names else "" for names in names_of(links)]
    return Media(tuple(map(Page, map(File, urls, repeat(JPEG)), labels)))


class PageReader:
    """Reads the pages of one unit."""

    def __init__(self, settings: Settings, names_of: NamesOf, say: Say) -> None:
        self._settings = settings
        self._names_of = names_of
        self._say = say
        self._pages: list[Page] = []
        self._downloads: list[File] = []
        self._lone_thumbnails: list[Link] = []

    def read(self, links: list[Link]) -> Media:
        media = self._without_placeholders([link for link in links if link.kind not in REFERENCES])
        for _, group in groupby(media, _group_of):
            self._add_group(list(group))
        self._place_lone_thumbnails()
        pages = {page.default.url: page for page in reversed(self._pages)}
        if len(pages) < len(self._pages):
            self._say(Message("link-mended.twice"))
            self._pages = [page for page in self._pages if pages[page.default.url] is page]
        if any("last_image" in link.role for link in media):
            self._say(Message("cut-short.ends"))
        return Media(tuple(self._pages), tuple(dict.fromkeys(self._downloads)))

    def _file(self, link: Link) -> File:
        return file_of(link, self._settings.urls.media_base, self._say)

    def _without_placeholders(self, links: list[Link]) -> list[Link]:
        if not self._settings.pages.placeholder:
            return links
        is_placeholder = re.compile(self._settings.pages.placeholder).search
        real = [link for link in links if not is_placeholder(link.address)]
        if len(real) < len(links):
            self._say(Message("cut-short.placeholder"))
        return real

    def _labels(self, links: list[Link]) -> list[str]:
        names = self._names_of([link.element for link in links if link.element is not None]) or [()] * len(links)
        if len(links) > 1 and all(own == names[0] for own in names):
            # They are the group's names: one for each page, or else none that is a page's.
            return list(names[0]) if len(names[0]) == len(links) else [""] * len(links)
        return [own[-1] if own else "" for own in names]

    def _add_group(self, links: list[Link]) -> None:
        images, thumbnails, recordings, downloads, fulltexts = (
            [link for link in links if link.kind is kind]
            for kind in (Kind.IMAGE, Kind.THUMBNAIL, Kind.RECORDING, Kind.DOWNLOAD, Kind.FULLTEXT)
        )
        if len(images) == len(recordings) == 1 and not thumbnails and images[0].role != recordings[0].role:
            images, thumbnails = [], images  # a still that stands for the recording
        shown = _best_rendition(images, self._say) + _best_rendition(recordings, self._say)
        self._downloads += map(self._file, downloads)
        if not shown:
            self._lone_thumbnails += _best_rendition(thumbnails, self._say)
            return
        small, texts = (self._one_each(others, shown) for others in (_best_rendition(thumbnails, self._say), fulltexts))
        self._pages += map(Page, map(self._file, shown), self._labels(shown), small, texts)

    def _one_each(self, others: list[Link], shown: list[Link]) -> list[File | None]:
        """Pair up in order. If the numbers differ, only the first is sure to belong to the first page."""
        files: list[File | None] = [self._file(link) for link in (others if len(others) == len(shown) else others[:1])]
        return files + [None] * (len(shown) - len(files))

    def _place_lone_thumbnails(self) -> None:
        lone = self._lone_thumbnails
        if lone and not self._pages:
            self._say(Message("preview-only.thumbnails"))
            self._pages += map(Page, map(self._file, lone), self._labels(lone))
        elif lone:
            for index, link in enumerate(lone if len(lone) == len(self._pages) else lone[:1]):
                self._pages[index] = self._pages[index]._replace(
                    thumbnail=self._pages[index].thumbnail or self._file(link)
                )


def _rewritten(page: Page, rules: tuple[Rewrite, ...], say: Say) -> Page:
    url = page.default.url
    derived: dict[str, str] = {}
    for rule in rules:
        for key, template in (("thumbnail", rule.thumbnail), ("fulltext", rule.fulltext), ("service", rule.service)):
            if template and key not in derived and re.search(rule.match, url):
                typed = re.sub(rule.match, template, url, count=1)
                if address := addresses.encode(typed):
                    derived[key] = address
                else:
                    say(Message("value-unusable.rewrite", value=typed))
    if not page.thumbnail and "thumbnail" in derived:
        page = page._replace(thumbnail=File(derived["thumbnail"], mime_of(derived["thumbnail"]) or JPEG))
    if not page.fulltext and "fulltext" in derived:
        page = page._replace(fulltext=File(derived["fulltext"], ALTO))
    return page._replace(default=File(service_base(derived["service"]), IIIF)) if "service" in derived else page


def finish(media: Media, rules: tuple[Rewrite, ...], say: Say) -> Media:
    """What applies to pages from any source."""
    pages = media.pages or tuple(Page(download) for download in media.downloads)
    if rules:
        pages = tuple(_rewritten(p, rules, say) if p.default.mime.startswith(("image/", IIIF)) else p for p in pages)
    types = {page.default.mime for page in pages}
    if IIIF in types:
        pages = tuple(
            page._replace(thumbnail=File(page.default.url + _IIIF_THUMBNAIL, JPEG))
            if page.default.mime == IIIF and not page.thumbnail
            else page
            for page in pages
        )
    for mime, name in NOT_DISPLAYABLE.items():
        if mime in types:
            say(Message("not-displayable", type=name))
    return media if pages is media.pages else Media(pages, media.downloads)
