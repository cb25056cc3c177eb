"""The pages of a METS file, as vendors write it. Prefixes, namespaces and letter case do not matter."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple
from urllib.parse import urljoin

from lxml.etree import _Element as Element

from eadmods.model import File, Page
from eadmods.pages.existing.page_list import PageList, is_displayable, type_of
from eadmods.sources.parsing import words_in
from eadmods.values.mediatypes import ALTO, IIIF, PDF, Kind, extension_of
from eadmods.values.text import tidy

# The uses of file groups, the best for a page last. Any other stands at the empty name.
_RANKS = ("download", "master|local|orig|archiv|preserv", "min|small|low", "max|large|high", "", "default")
_THUMBNAILS = re.compile("thumb|vorschau|preview|teaser")
_FULLTEXTS = re.compile("fulltext|volltext|alto")
_IS_LOCAL = re.compile(r"(?!https?:)[a-z]+:|\\\\", re.IGNORECASE).match
_NO_LABELS = ("-", "uncounted")


class _Entry(NamedTuple):
    file: File
    use: str
    kind: Kind

    @property
    def preference(self) -> tuple[bool, bool, bool, int, str]:
        rank = next((at for at, words in enumerate(_RANKS) if words and re.search(words, self.use)), _RANKS.index(""))
        is_recording = self.kind is Kind.RECORDING
        return not _IS_LOCAL(self.file.url), is_displayable(self.file.mime), is_recording, rank, self.use


def _address(location: Element) -> str:
    names = (name for name in location.attrib if name.rpartition("}")[2] in ("href", "LOCREF"))
    address = next((location.attrib[name].strip() for name in names), "")
    return urljoin(location.base, address) if address and location.base and "://" in location.base else address


def _entry(file: Element) -> _Entry | None:
    address = min(filter(None, map(_address, file.iterfind("{*}FLocat"))), key=lambda a: bool(_IS_LOCAL(a)), default="")
    if not address:
        return None
    use = " ".join(node.get("USE", "") for node in chain([file], file.iterancestors("{*}fileGrp"))).strip().lower()
    mime = type_of(address, file.get("MIMETYPE", ""))
    is_xml = mime.endswith("xml") or (not mime and extension_of(address) not in ("txt", "html", "hocr", "json"))
    if "alto" in mime or (is_xml and (_FULLTEXTS.search(use) or use in ("ocr", "text"))):
        return _Entry(File(address, ALTO), use, Kind.FULLTEXT)
    if mime.startswith(("audio/", "video/")):
        kind = Kind.RECORDING
    elif mime == PDF or "download" in use or (not mime and "pdf" in use):
        kind, mime = Kind.DOWNLOAD, mime or PDF
    elif mime.startswith(("image/", IIIF)) or not (mime or extension_of(address) in ("xml", "txt", "html", "json")):
        kind = Kind.THUMBNAIL if _THUMBNAILS.search(use) else Kind.IMAGE
    else:
        kind = Kind.OTHER
    return _Entry(File(address, mime), use, kind)


def _best(entries: list[_Entry], *kinds: Kind) -> list[File]:
    """The files of the one group that suits best."""
    fitting = [entry for entry in entries if entry.kind in kinds]
    best = max((entry.preference for entry in fitting), default=None)
    return [entry.file for entry in fitting if entry.preference == best]


def _in_order(divs: list[Element]) -> list[Element]:
    """One without a number stays behind the one before it."""
    orders, order = {}, 0
    for div in divs:
        stated = div.get("ORDER", "").strip()
        orders[div] = order = int(stated) if re.fullmatch("[0-9]{1,9}", stated) else order
    return sorted(divs, key=orders.__getitem__)


def _page_divs(parent: Element) -> Iterator[Element]:
    for div in _in_order(parent.findall("{*}div")):
        if div.get("TYPE", "").lower() == "page" or div.find("{*}div") is None:
            yield div
        else:
            yield from _page_divs(div)


class _Pages:
    def __init__(self, root: Element, listed: PageList) -> None:
        self._root, self._listed = root, listed
        files = root.iterfind("{*}fileSec//{*}file")
        self._entries = {file.get("ID") or str(at): entry for at, file in enumerate(files) if (entry := _entry(file))}
        self._of_pages: set[File] = set()

    def read(self) -> None:
        maps = [found for found in self._root.iter("{*}structMap") if found.find(".//{*}fptr") is not None]
        maps.sort(key=lambda found: "physical" not in found.get("TYPE", "").lower())
        for div in _page_divs(maps[0]) if maps else ():
            label = tidy(div.get("ORDERLABEL") or div.get("LABEL", ""))
            self._add(list(self._named_by(div)), "" if label in _NO_LABELS else label, div.get("TYPE", "").lower())
        if not self._listed.pages and not self._listed.gaps:
            self._add(list(self._entries.values()), "", "")
        downloads = (entry.file for entry in self._entries.values() if entry.kind is Kind.DOWNLOAD)
        self._listed.downloads = [
            file for file in dict.fromkeys(downloads) if file not in self._of_pages and not _IS_LOCAL(file.url)
        ]
        thumbnails = {entry.file for entry in self._entries.values() if entry.kind is Kind.THUMBNAIL}
        images = {entry.file for entry in self._entries.values() if entry.kind is not Kind.THUMBNAIL}
        shown = {page.default for page in self._listed.pages}
        self._listed.has_only_thumbnails = bool(shown) and shown <= thumbnails - images

    def _named_by(self, div: Element) -> Iterable[_Entry]:
        ids = dict.fromkeys(pointer.get("FILEID", "").strip() for pointer in div.iter("{*}fptr", "{*}area"))
        return filter(None, map(self._entries.get, ids))

    def _add(self, entries: list[_Entry], label: str, div_type: str) -> None:
        """The files of one div. Several of one group are several pages, with the other groups' files in step."""
        shown = _best(entries, Kind.IMAGE, Kind.RECORDING)
        downloads = _best(entries, Kind.DOWNLOAD) if div_type == "page" else []
        shown = shown or [file for file in downloads if file.mime != PDF] or _best(entries, Kind.THUMBNAIL) or downloads
        self._listed.gaps += not shown and div_type == "page"
        self._of_pages.update(entry.file for entry in entries if div_type == "page")
        for at, default in enumerate(shown):
            thumbnail, fulltext, download = (
                files[at] if (len(files) == len(shown) or (files and not at)) and not _IS_LOCAL(files[at].url) else None
                for files in (_best(entries, Kind.THUMBNAIL), _best(entries, Kind.FULLTEXT), downloads)
            )
            own_label = label if len(shown) == 1 else ""
            self._listed.pages.append(Page(default, own_label, thumbnail, fulltext, download=download))


def _texts(element: Element | None, *paths: str) -> list[str]:
    paths = tuple("/".join(step and f"{{*}}{step}" for step in path.split("/")) for path in paths)
    found = [] if element is None else [node for path in paths for node in element.iterfind(f"./{path}")]
    return [text for node in found if node.get("invalid") != "yes" and (text := tidy(words_in(node)))]


def _subject(root: Element) -> Element | None:
    """The logical div of the thing itself. Those above it point to files of their own."""
    logical = (found for found in root.iter("{*}structMap") if "logical" in found.get("TYPE", "").lower())
    divs = (div for found in logical for div in found.iter("{*}div"))
    return next((div for div in divs if div.get("DMDID") and div.find("{*}mptr") is None), None)


def read_mets(root: Element) -> PageList:
    listed, subject = PageList(is_manifest=False), _subject(root)
    _Pages(root, listed).read()
    named = [] if subject is None else subject.get("DMDID", "").split()
    sections = sorted(root.iterfind("{*}dmdSec"), key=lambda section: section.get("ID") not in named)
    mods = next((found for section in sections for found in section.iter("{*}mods")), None)
    original = None if mods is None else mods.find("{*}relatedItem[@type='original']")
    identifiers = [text for text in _texts(mods, "identifier") if not text.isdigit()]
    names = [*_texts(mods, "recordInfo/recordIdentifier"), tidy(root.get("OBJID", "")), *identifiers]
    listed.ids = list(filter(None, names))
    listed.shelfmarks = _texts(mods, "location//shelfLocator") + _texts(original, "location//shelfLocator")
    listed.references = [name for name in names if "://" in name] + _texts(mods, "location/url")
    listed.references += _texts(root, "amdSec//presentation", "amdSec//reference")
    listed.has_contents = subject is not None and subject.find("{*}div") is not None
    return listed
