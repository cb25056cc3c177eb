"""What passes between the steps. No XML, no I/O. An empty string means that the value is unknown.

All is immutable. The small values are named tuples, which are made and hashed several times faster.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from eadmods.findings.messages import Message

# Told the current stage, how much of it is done, and its total.
Progress = Callable[[str, int, int], None]


def no_progress(stage: str, done: int, total: int) -> None:
    """For when nobody is watching."""


class Title(NamedTuple):
    """`text` is the whole title; `non_sort` is the start of it that sorting skips."""

    text: str
    non_sort: str = ""


class Dating(NamedTuple):
    """The archivist's wording with its ISO dates. One of start and end is empty in an open range."""

    wording: str
    start: str = ""
    end: str = ""
    qualifier: str = ""


class Name(NamedTuple):
    display: str
    type: str
    role_code: str = "oth"
    role_text: str = ""
    gnd: str = ""
    family: str = ""
    given: str = ""


class Term(NamedTuple):
    """An index term. `element` is its MODS element: topic, geographic or genre."""

    element: str
    text: str
    gnd: str = ""


class Language(NamedTuple):
    code: str
    script: str


class RecordId(NamedTuple):
    id: str
    source: str


class ModsElement(NamedTuple):
    """`tag` has a prefix only in an extension. An element with neither text nor children is never written."""

    tag: str
    attributes: tuple[tuple[str, str], ...] = ()
    text: str = ""
    children: tuple["ModsElement", ...] = ()

    def get(self, attribute: str) -> str:
        return dict(self.attributes).get(attribute, "")


class File(NamedTuple):
    url: str
    mime: str


class Page(NamedTuple):
    """What the viewer shows at one time: an image, or else a recording or a PDF."""

    default: File
    label: str = ""
    thumbnail: File | None = None
    fulltext: File | None = None
    # An image service, for a profile that can use it instead of the JPEG.
    tiles: File | None = None
    download: File | None = None


class Media(NamedTuple):
    pages: tuple[Page, ...] = ()
    downloads: tuple[File, ...] = ()
    # Whether these are only a few pages beside a METS file of the archive's own.
    is_preview: bool = False


NO_MEDIA = Media()


class PageOrigin(IntEnum):
    """Where a unit's pages come from. The higher wins. UNKNOWN is for files that were written without a record."""

    FINDING_AID = 0
    UNKNOWN = 1
    SCANS = 2
    PAGES = 3


@dataclass(frozen=True, slots=True)
class SuppliedPages:
    """The pages that a page source has for a unit, or the error that they come with."""

    media: Media = NO_MEDIA
    error: Message | None = None
    origin: PageOrigin = PageOrigin.PAGES
    # Whether they lie in media/.
    is_derived: bool = False
    # Whether they are surely all of the unit's pages, even if the rest of their source is in doubt.
    is_whole: bool = False
    # The addresses of the METS files or manifests that they are from, as the unit links them.
    addresses: tuple[str, ...] = ()


class Level(NamedTuple):
    """A component's place in the hierarchy. `number` is its shelfmark, else its position (2.3)."""

    id: str
    title: Title
    level: str = ""
    number: str = ""
    shelfmark: str = ""
    has_media: bool = False


class Fonds(NamedTuple):
    """What the top component says of itself. It tells apart finding aids that have one id."""

    id: str = ""
    shelfmark: str = ""
    title: str = ""

    @property
    def key(self) -> str:
        return self.id or self.shelfmark or self.title


class OaiRecord(NamedTuple):
    id: str = ""
    datestamp: str = ""


@dataclass(frozen=True, slots=True)
class FindingAid:
    """The finding aid and its archive, with gaps filled from the settings."""

    id: str
    has_own_id: bool
    title: str
    isil: str
    site: str
    contact: str
    link: str
    fonds: Fonds
    oai: OaiRecord
    # Goes in front of each record id that is no XML name. Paths are made from the ids without it.
    id_prefix: str
    is_tektonik: bool
    # True for the records of a library, which have no EAD to deliver.
    is_catalogue: bool = False


class Licence(NamedTuple):
    """Terms of use. Terms that the archive gives only in words have no `uri`."""

    uri: str
    label: str
    from_settings: bool = False


class Record(NamedTuple):
    """One unit as it is to be published: the MODS that the map gives, and what METS and the profiles must know."""

    id: str
    title: Title
    aid: FindingAid
    level: str = "file"
    position: int = 1
    institution: str = ""
    shelfmark: str = ""
    date: Dating | None = None
    # Both from the fonds downwards: the ancestors that the map chose, and all of them with the unit itself.
    context: tuple[Level, ...] = ()
    path: tuple[Level, ...] = ()
    media: Media = NO_MEDIA
    description: tuple[ModsElement, ...] = ()
    record_type: str = ""
    media_type: str = ""
    licence: Licence | None = None
    permalink: str = ""
    presentation: str = ""
    newspaper: Level | None = None
    children: tuple["Record", ...] = ()

    def walk(self) -> list["Record"]:
        """This record and those nested in it."""
        return [self, *[below for child in self.children for below in child.walk()]]

    @property
    def backlink(self) -> str:
        return self.permalink or self.aid.link or self.aid.site

    @property
    def own_title(self) -> str:
        """Empty where `title` is a stand-in."""
        return self.path[-1].title.text

    @property
    def has_iso_date(self) -> bool:
        return bool(self.date and (self.date.start or self.date.end))
