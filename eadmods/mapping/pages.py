"""From a unit's links to its pages."""

import re
from collections.abc import Callable
from itertools import groupby

from lxml.etree import _Element as Element

from eadmods.findings.messages import Message, Say
from eadmods.mapping.links import Link, file_of, named
from eadmods.model import File, Media, Page
from eadmods.settings import Rewrite
from eadmods.sources.namespaces import HREF, ROLE
from eadmods.values import addresses
from eadmods.values.iiif import THUMBNAIL_WIDTH, Service, image_of
from eadmods.values.mediatypes import ALTO, IIIF, JPEG, NOT_DISPLAYABLE, REFERENCES, Kind, mime_of, service_base

# Roles that tell which page an image is, not which rendition.
_PAGE_IN_ROLE = re.compile(
    r"first|last|(?:erste|letzte)[rs]?|(?:premi|derni)[eè]re?|recto|verso|front|back|vorder|rück|\d+$|[\W_]"
)
_JPEG_PATH = rf"{addresses.PLAIN_PATH}(?<=\.jpg)\0"
_are_plain_jpegs = re.compile(rf"({addresses.PLAIN_HOST}){_JPEG_PATH}(?:\1{_JPEG_PATH})*+|").fullmatch

# Gives the page names that the map finds for each link.
NamesOf = Callable[[list[Element]], list[tuple[str, ...]]]
Search = Callable[[str], object]


def _group_of(link: Link) -> object:
    return id(link) if link.element is None else link.element.getparent()


def _preference(links: list[Link]) -> tuple[bool, int, int]:
    """Orders the renditions of the same pages, the best for the viewer last."""
    first = links[0]
    is_reference = "viewer" in first.role or "mets" in first.role
    is_master = "max" in first.role or "master" in first.role
    rank = 3 if first.mime == IIIF else 2 if first.role == "image_full" else -1 if is_reference or is_master else 0
    return first.mime not in NOT_DISPLAYABLE, len(links), rank


def _renditions(images: list[Link]) -> list[list[Link]]:
    """Images of one role are pages; a group that mixes roles holds renditions of the same pages. The best is first."""
    if len(images) < 2:
        return [images]
    by_role: dict[str, list[Link]] = {}
    for image in images:
        by_role.setdefault(_PAGE_IN_ROLE.sub("", image.role), []).append(image)
    return sorted(by_role.values(), key=_preference, reverse=True)


def count_pages(links: list[Link]) -> int:
    groups = groupby((link for link in links if link.kind in (Kind.IMAGE, Kind.RECORDING)), _group_of)
    return len({link.address for _, group in groups for link in _renditions(list(group))[0]})


def plain_pages(items: list[Element | str], is_placeholder: Search | None, names_of: NamesOf) -> Media | None:
    """A shortcut for the usual unit: each group is one sound link to a JPEG, all on one host. None for any other."""
    links = [item for item in items if not isinstance(item, str) and item.get(ROLE) == "image_full"]
    urls = [link.get(HREF, "") for link in links]
    if not len(items) == len(set(urls)) == len({link.getparent() for link in links}):
        return None
    if not _are_plain_jpegs(joined := "\0".join([*urls, ""])) or "iiif" in joined.lower():
        return None
    if is_placeholder and any(map(is_placeholder, urls)):
        return None
    new = tuple.__new__  # the classes' own constructors take twice as long
    pages = [
        new(Page, (new(File, (url, JPEG)), names[-1] if names else "", None, None, None, None))
        for url, names in zip(urls, names_of(links), strict=True)
    ]
    return Media(tuple(pages))


class PageReader:
    """Reads the pages of one unit. Afterwards, `settled` holds the links that it has used or has named."""

    def __init__(self, media_base: str, names_of: NamesOf, say: Say) -> None:
        self.settled: set[Link] = set()
        self.has_only_thumbnails = False
        self._media_base = media_base
        self._names_of = names_of
        self._say = say
        self._pages: list[Page] = []
        self._downloads: list[File] = []
        self._lone_thumbnails: list[Link] = []
        self._lone_fulltexts: list[Link] = []

    def read(self, links: list[Link]) -> Media:
        for _, group in groupby((link for link in links if link.kind not in REFERENCES), _group_of):
            self._add_group(list(group))
        self._place_lone_files()
        pages = {page.default.url: page for page in reversed(self._pages)}
        if len(pages) < len(self._pages):
            self._say(Message("link-mended.twice"))
            self._pages = [page for page in self._pages if pages[page.default.url] is page]
        return Media(tuple(self._pages), tuple(dict.fromkeys(self._downloads)))

    def _file(self, link: Link) -> File:
        self.settled.add(link)
        return file_of(link, self._media_base, self._say)

    def _best(self, images: list[Link]) -> list[Link]:
        best, *others = _renditions(images)
        if odd := [link for other in others if len(other) != len(best) for link in other]:
            self._say(Message("link-left-out.roles", role=best[0].role, addresses=named(odd)))
            self.settled.update(odd)
        return best

    def _labels(self, links: list[Link]) -> list[str]:
        stated = [link for link in links if not link.is_counted]
        names = self._names_of([link.element for link in stated if link.element is not None]) or [()] * len(stated)
        if len(stated) > 1 and all(own == names[0] for own in names):
            # They are the group's names: one for each page, or else none that is a page's.
            return list(names[0]) if len(names[0]) == len(links) else [""] * len(links)
        labels = {link: own[-1] for link, own in zip(stated, names, strict=True) if own}
        return [labels.get(link, "") for link in links]

    def _add_group(self, links: list[Link]) -> None:
        images, thumbnails, recordings, downloads, fulltexts = (
            [link for link in links if link.kind is kind]
            for kind in (Kind.IMAGE, Kind.THUMBNAIL, Kind.RECORDING, Kind.DOWNLOAD, Kind.FULLTEXT)
        )
        if len(images) == len(recordings) == 1 and not thumbnails and images[0].role != recordings[0].role:
            images, thumbnails = [], images  # a still that stands for the recording
        shown, thumbnails = self._best(images) + self._best(recordings), self._best(thumbnails)
        self._downloads += map(self._file, downloads)
        if shown:
            small, texts = self._one_each(thumbnails, len(shown)), self._one_each(fulltexts, len(shown))
            self._pages += map(Page, map(self._file, shown), self._labels(shown), small, texts)
        else:
            self._lone_thumbnails += thumbnails
            self._lone_fulltexts += fulltexts

    def _one_each(self, others: list[Link], count: int) -> list[File | None]:
        files: list[File | None] = [self._file(link) for link in _paired(others, count)]
        return files + [None] * (count - len(files))

    def _place_lone_files(self) -> None:
        """Those that stand in a group without a page, as with one <dao> for each file."""
        pages, thumbnails = self._pages, self._lone_thumbnails
        if thumbnails and not pages:
            self.has_only_thumbnails = True
            pages += map(Page, map(self._file, thumbnails), self._labels(thumbnails))
        else:
            for at, link in enumerate(_paired(thumbnails, len(pages))):
                pages[at] = pages[at]._replace(thumbnail=pages[at].thumbnail or self._file(link))
        for at, link in enumerate(_paired(self._lone_fulltexts, len(pages))):
            pages[at] = pages[at]._replace(fulltext=pages[at].fulltext or self._file(link))


def _paired(others: list[Link], count: int) -> list[Link]:
    """With so many pages, in order. If the numbers differ, only the first is sure to belong to the first page."""
    return others if len(others) == count else others[: min(count, 1)]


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
    if "service" in derived:
        page = page._replace(default=File(service_base(derived["service"]), IIIF), tiles=None)
    return page


def finish(media: Media, rules: tuple[Rewrite, ...], say: Say) -> Media:
    """What applies to pages from any source."""
    pages = media.pages or tuple(Page(download) for download in media.downloads)
    if rules:
        pages = tuple(_rewritten(p, rules, say) if p.default.mime.startswith(("image/", IIIF)) else p for p in pages)
    types = {page.default.mime for page in pages}
    if IIIF in types:
        pages = tuple(
            page._replace(thumbnail=File(image_of(Service(page.default.url), THUMBNAIL_WIDTH), JPEG))
            if page.default.mime == IIIF and not page.thumbnail
            else page
            for page in pages
        )
    for mime, name in NOT_DISPLAYABLE.items():
        if mime in types:
            say(Message("not-displayable", type=name))
    return media if pages is media.pages else media._replace(pages=pages)
