"""What the preview shows of a METS file. It is read from the file, so that it is what will be published."""

from functools import cached_property
from typing import NamedTuple

from lxml.etree import _Element as Element

from eadmods.checks.mets import MetsFile
from eadmods.checks.rules import first_value, select, values
from eadmods.preview.contents import Entry, contents_of
from eadmods.preview.fields import ARCHIVAL_FIELDS, title_of
from eadmods.sources.namespaces import HREF
from eadmods.values.iiif import Service, image_of
from eadmods.values.mediatypes import IIIF, JPEG, TILES_SUFFIX, service_base

_DATES = "mods:originInfo/mods:dateCreated | mods:originInfo/mods:dateIssued"
_WORK_TYPES = ("multivolume_work", "periodical")
_BOOK_TYPES = ("monograph", "volume", *_WORK_TYPES)
_NO_FILE = ("", "")


class Host(NamedTuple):
    key: str
    title: str
    number: str


class PageView(NamedTuple):
    label: str
    mime: str
    url: str
    thumbnail: str
    fulltext: str


def _shown(mime: str, url: str) -> tuple[str, str]:
    """Our own tiles hold no image of the preview's size, but the page's JPEG lies beside them."""
    if mime != IIIF:
        return mime, url
    if url.endswith(TILES_SUFFIX):
        return JPEG, url.removesuffix(TILES_SUFFIX) + ".jpg"
    return JPEG, image_of(Service(service_base(url)))


class UnitView:
    """`name` is the file's path below mets/, without .xml."""

    def __init__(self, name: str, xml: bytes, mets: MetsFile, mods: Element) -> None:
        self.name, self.xml, self.mets, self.mods = name, xml, mets, mods
        self.route, self.text_folder = f"units/{name}.html", f"texts/{name}"
        self.id = mets.id or ""
        self.type = "" if mets.unit is None else mets.unit.get("TYPE", "")
        self.non_sort, self.sort_title = title_of(mods)
        self.title = self.non_sort + self.sort_title
        self.shelfmark = first_value(ARCHIVAL_FIELDS["shelfmark"], mods)
        self.iso_date = first_value(f"({_DATES})[@encoding]", mods)
        self.date = first_value(ARCHIVAL_FIELDS["created"], mods) or " - ".join(values(_DATES, mods))

    @cached_property
    def is_book(self) -> bool:
        """For DDB an archival series is a multi-volume work too, but its MODS names the standard for archives."""
        standard = "mods:recordInfo/mods:descriptionStandard"
        return self.type in _BOOK_TYPES and "Archiv" not in first_value(standard, self.mods)

    @property
    def is_work(self) -> bool:
        return self.type in _WORK_TYPES and self.is_book

    @property
    def is_anchor(self) -> bool:
        """It only holds others together."""
        return not self.pages and (self.is_work or self.mets.is_anchor)

    def everywhere(self, xpath: str) -> list[str]:
        """From the unit and from the items nested in it, each value once."""
        return list(dict.fromkeys(value for mods in self.mets.records.values() for value in values(xpath, mods)))

    @cached_property
    def context(self) -> list[Host]:
        """From the fonds downwards."""
        if self.is_book:
            return []
        hosts = []
        for host in reversed(select(".//mods:relatedItem[@type = 'host']", self.mods)):
            title, key = "".join(title_of(host)), first_value("mods:recordInfo/mods:recordIdentifier", host)
            # The innermost host's part ends with the unit's own number.
            levels = "[@type != 'file']" if host.get("displayLabel") != "Akte" else ""
            number = first_value(f"mods:part/mods:detail{levels}[last()]/*", host)
            hosts.append(Host(key or title, title or key, number))
        path = "" if hosts else first_value("mods:relatedItem[@type = 'series']/mods:titleInfo/mods:title", self.mods)
        return hosts or [Host(title, title, "") for title in path.split(" > ") if title]

    @property
    def citation(self) -> str:
        institution = first_value("mets:amdSec/mets:rightsMD//dv:owner", self.mets.root)
        permalink = first_value(ARCHIVAL_FIELDS["purl"], self.mods)
        holding = ", ".join(filter(None, [institution, self.shelfmark]))
        work = self.title + (f" ({self.date})" if self.date else "")
        return ". ".join(part.rstrip(".") for part in (holding, work) if part) + f". {permalink}".rstrip()

    @cached_property
    def _files(self) -> dict[str, dict[str | None, tuple[str, str]]]:
        """MIME type and address, by use and ID."""
        return {
            group.get("USE", ""): {
                file.get("ID"): _shown(file.get("MIMETYPE", ""), file[0].get(HREF, "")) for file in group if len(file)
            }
            for group in select("mets:fileSec/mets:fileGrp", self.mets.root)
        }

    @cached_property
    def _page_divs(self) -> list[Element]:
        return select("mets:structMap[@TYPE = 'PHYSICAL']/mets:div/mets:div", self.mets.root)

    @cached_property
    def pages(self) -> list[PageView]:
        use_of = {key: use for use, files in self._files.items() for key in files}
        pages = []
        for number, div in enumerate(self._page_divs, 1):
            named = [pointer.get("FILEID") for pointer in div]
            files = {use_of[key]: self._files[use_of[key]][key] for key in named if key in use_of}
            image, thumbnail, fulltext = (files.get(use, _NO_FILE) for use in ("DEFAULT", "THUMBS", "FULLTEXT"))
            pages.append(PageView(div.get("ORDERLABEL") or str(number), *image, thumbnail[1], fulltext[1]))
        return pages

    @property
    def addresses(self) -> list[str]:
        return [url for files in self._files.values() for _, url in files.values()]

    @property
    def downloads(self) -> list[str]:
        """Those of the whole unit."""
        of_pages = {pointer.get("FILEID") for div in self._page_divs for pointer in div}
        return [url for key, (_, url) in self._files.get("DOWNLOAD", {}).items() if key not in of_pages]

    @cached_property
    def contents(self) -> list[Entry]:
        return contents_of(self.mets, self._page_divs)

    def page_label(self, number: int) -> str:
        return self.pages[number - 1].label if self.pages else ""

    def page_range(self, entry: Entry) -> str:
        return "–".join(map(self.page_label, sorted({entry.first, entry.last})))
