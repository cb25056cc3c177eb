"""What the preview shows of a METS file. It is read from the file, so that it is what will be published."""

from dataclasses import dataclass
from functools import cached_property

from lxml.etree import _Element as Element

from eadmods.checks.mets import MetsFile
from eadmods.checks.rules import first_value, select, values
from eadmods.sources.namespaces import HREF
from eadmods.values.iiif import Service, image_of
from eadmods.values.language_names import name_of_language
from eadmods.values.mediatypes import IIIF, JPEG, TILES_SUFFIX, service_base
from eadmods.values.roles import role_label

_ORIGINAL = "mods:relatedItem[@type = 'original']"
_DIGITIZED = "mods:originInfo[@eventType = 'digitization']"
_DATES = "mods:originInfo/mods:dateCreated | mods:originInfo/mods:dateIssued"
# Under the DFG-Viewer's labels, where it has one.
_FIELDS = {
    "Einrichtung": "mods:location/mods:physicalLocation",
    "Signatur": "mods:location/mods:shelfLocator",
    "Ehem. Signatur": f"{_ORIGINAL}/mods:identifier[@type = 'shelfLocator']",
    "Entstehungszeit": f"{_ORIGINAL}/mods:originInfo/mods:dateCreated",
    "Entstehungsort": "mods:originInfo[@eventType = 'production']/mods:place/mods:placeTerm",
    "Ausgabe": "mods:part/mods:detail[@type = 'issue']/*",
    "Inhalt": "mods:abstract | mods:tableOfContents",
    "Genre": "mods:genre",
    "Umfang": "mods:physicalDescription/mods:extent",
    "Material": "mods:physicalDescription/mods:form",
    "Sprache": "mods:language/mods:languageTerm",
    "Anmerkung": "mods:note",
    "Schlagwörter": "mods:subject/mods:topic | mods:subject/mods:genre | mods:subject/mods:temporal",
    "Ortsbezug": "mods:subject/mods:geographic",
    "Personen und Körperschaften": "mods:subject/mods:name/mods:displayForm",
    "Klassifikation": "mods:classification",
    "digitalisiert durch": f"{_DIGITIZED}/mods:publisher",
    "digitalisiert am": f"{_DIGITIZED}/mods:dateCaptured",
    "Nutzungseinschränkung": "mods:accessCondition[@type = 'restriction on access']",
    "Rechte-/Lizenzhinweis": "mods:accessCondition[@type = 'use and reproduction']",
    "PURL": "mods:identifier[@type = 'purl']",
    "Kennung": "mods:recordInfo/mods:recordIdentifier",
}

# A text, and the address that it links to.
LinkedText = tuple[str, str]


@dataclass(frozen=True, slots=True)
class Host:
    key: str
    title: str
    number: str


@dataclass(frozen=True, slots=True)
class PageView:
    label: str
    mime: str
    url: str
    thumbnail: str


@dataclass(frozen=True, slots=True)
class Entry:
    """A line of the table of contents; `page` counts from 1."""

    depth: int
    label: str
    page: int
    fields: dict[str, list[LinkedText]]


def _title(mods: Element) -> tuple[str, str]:
    """The part that sorting skips, and the rest."""
    non_sort = select("mods:titleInfo[not(@type)][1]/mods:nonSort", mods)
    return (non_sort[0].text or "") if non_sort else "", first_value("mods:titleInfo[not(@type)]/mods:title", mods)


def _value(element: Element) -> LinkedText:
    text, label = (element.text or "").strip(), element.get("displayLabel")
    if str(element.tag).endswith("languageTerm"):
        return name_of_language(text), ""
    return f"{label}: {text}" if label else text, element.get(HREF) or element.get("valueURI") or text


def _fields(mods: Element) -> dict[str, list[LinkedText]]:
    """Empty fields are left out."""
    fields: dict[str, list[LinkedText]] = {}
    for label, xpath in _FIELDS.items():
        if label == "Inhalt":
            for name in select("mods:name", mods):
                role = first_value("mods:role/mods:roleTerm[@type = 'text']", name) or role_label(
                    first_value("mods:role/mods:roleTerm", name)
                )
                fields.setdefault(role, []).append((first_value("mods:displayForm", name), name.get("valueURI", "")))
        if found := select(xpath, mods):
            fields.setdefault(label, []).extend(map(_value, found))
    return fields


def _shown(mime: str, url: str) -> tuple[str, str]:
    """Our own tiles hold no image of the preview's size, but the page's JPEG lies beside them."""
    is_tiled = mime == IIIF and url.endswith(TILES_SUFFIX)
    return (JPEG, url.removesuffix(TILES_SUFFIX) + ".jpg") if is_tiled else (mime, url)


class UnitView:
    def __init__(self, mets: MetsFile, mods: Element) -> None:
        self._mets, self._mods = mets, mods
        self.id = mets.id or ""
        self.non_sort, self.sort_title = _title(mods)
        self.title = self.non_sort + self.sort_title
        self.shelfmark = first_value(_FIELDS["Signatur"], mods)
        self.iso_date = first_value(f"({_DATES})[@encoding]", mods)
        self.date = first_value(_FIELDS["Entstehungszeit"], mods) or " - ".join(values(_DATES, mods))

    def everywhere(self, xpath: str) -> list[str]:
        """From the unit and from the items nested in it, each value once."""
        return list(dict.fromkeys(value for mods in self._mets.records.values() for value in values(xpath, mods)))

    @property
    def fields(self) -> dict[str, list[LinkedText]]:
        return _fields(self._mods)

    @property
    def context(self) -> list[Host]:
        """From the fonds downwards."""
        hosts = []
        for host in reversed(select(".//mods:relatedItem[@type = 'host']", self._mods)):
            title, key = "".join(_title(host)), first_value("mods:recordInfo/mods:recordIdentifier", host)
            # The innermost host's part ends with the unit's own number.
            levels = "[@type != 'file']" if host.get("displayLabel") != "Akte" else ""
            hosts.append(
                Host(key or title, title or key, first_value(f"mods:part/mods:detail{levels}[last()]/*", host))
            )
        path = first_value("mods:relatedItem[@type = 'series']/mods:titleInfo/mods:title", self._mods)
        return hosts or [Host(title, title, "") for title in path.split(" > ") if title]

    @property
    def citation(self) -> str:
        institution, permalink = first_value("//dv:owner", self._mods), first_value(_FIELDS["PURL"], self._mods)
        holding = ", ".join(filter(None, [institution, self.shelfmark]))
        work = self.title + (f" ({self.date})" if self.date else "")
        return ". ".join(part.rstrip(".") for part in (holding, work) if part) + f". {permalink}".rstrip()

    @cached_property
    def _files(self) -> dict[str, tuple[str, str, str]]:
        """Use, MIME type and address, by ID."""
        return {
            file.get("ID", ""): (group.get("USE", ""), *_shown(file.get("MIMETYPE", ""), file[0].get(HREF, "")))
            for group in select("mets:fileSec/mets:fileGrp", self._mets.root)
            for file in group
            if len(file)
        }

    @cached_property
    def _page_divs(self) -> list[Element]:
        return select("mets:structMap[@TYPE = 'PHYSICAL']/mets:div/mets:div", self._mets.root)

    @property
    def page_count(self) -> int:
        return len(self._page_divs)

    def pages(self, limit: int | None = None) -> list[PageView]:
        pages = []
        for number, div in enumerate(self._page_divs[:limit], 1):
            named = (self._files.get(pointer.get("FILEID", ""), ("", "", "")) for pointer in div)
            files = {use: (mime, url) for use, mime, url in named}
            mime, url = files.get("DEFAULT", ("", ""))
            if mime == IIIF:
                mime, url = "image/jpeg", image_of(Service(service_base(url)))
            pages.append(PageView(div.get("ORDERLABEL") or str(number), mime, url, files.get("THUMBS", ("", ""))[1]))
        return pages

    @property
    def addresses(self) -> list[str]:
        return [url for _, _, url in self._files.values()]

    @property
    def downloads(self) -> list[str]:
        return [url for use, _, url in self._files.values() if use == "DOWNLOAD"]

    @property
    def contents(self) -> list[Entry]:
        unit = self._mets.unit
        if unit is None or not len(unit):
            return []
        numbers = {div.get("ID"): number for number, div in enumerate(self._page_divs, 1)}
        ends = (
            values(f"mets:structLink/*[@xlink:from][@xlink:to]/@xlink:{end}", self._mets.root) for end in ("from", "to")
        )
        starts = {source: numbers.get(target, 1) for source, target in reversed(list(zip(*ends, strict=True)))}
        top = len(list(unit.iterancestors()))
        entries = []
        for div in select(".//mets:div", unit):
            mods = self._mets.records.get(div.get("DMDID", ""))
            depth = len(list(div.iterancestors())) - top
            entries.append(
                Entry(
                    depth, div.get("LABEL", ""), starts.get(div.get("ID", ""), 1), {} if mods is None else _fields(mods)
                )
            )
        return entries
