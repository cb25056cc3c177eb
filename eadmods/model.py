"""What passes between the steps. No XML, no I/O. An empty string means that the value is unknown.

All is immutable. The small values are named tuples, which are made and hashed several times faster.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "info"]

# Reports a finding, given its code and message, about whatever is being worked on.
Say = Callable[[str, str], None]
# Told the current stage, how much of it is done, and its total.
Progress = Callable[[str, int, int], None]


def say_nothing(code: str, message: str) -> None:
    """For reading something a second time."""


def no_progress(stage: str, done: int, total: int) -> None:
    """For when nobody is watching."""


@dataclass(frozen=True, slots=True)
class Finding:
    """Something the user should know. `code` is stable across releases; the wording is not."""

    severity: Severity
    code: str
    message: str
    file: str | None = None
    line: int | None = None
    unit: str | None = None
    remedy: str = ""

    @property
    def place(self) -> str:
        """File, line and unit in one line, as far as they are known."""
        where = f"{self.file}:{self.line}" if self.file and self.line else self.file or ""
        return f"{where} ({self.unit})".strip() if self.unit else where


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


class Note(NamedTuple):
    type: str
    text: str


@dataclass(frozen=True, slots=True)
class Step:
    """One element on the path of an `Extra`, with its prefix."""

    tag: str
    attributes: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True, slots=True)
class Extra:
    """A MODS element that a map adds."""

    path: tuple[Step, ...]
    text: str


class File(NamedTuple):
    url: str
    mime: str


class Page(NamedTuple):
    """What the viewer shows at one time: an image, or else a recording or a PDF."""

    default: File
    label: str = ""
    thumbnail: File | None = None
    fulltext: File | None = None


class Media(NamedTuple):
    pages: tuple[Page, ...] = ()
    downloads: tuple[File, ...] = ()


NO_MEDIA = Media()


@dataclass(frozen=True, slots=True)
class Supply:
    """The pages that a folder or table has for a unit, or the error that they come with."""

    media: Media = NO_MEDIA
    error: tuple[str, str] | None = None


class Level(NamedTuple):
    """A component's place in the hierarchy. `number` is its shelfmark, else its position (2.3)."""

    id: str
    title: Title
    level: str = ""
    number: str = ""
    shelfmark: str = ""
    has_media: bool = False


@dataclass(frozen=True, slots=True)
class FindingAid:
    """The finding aid and its archive, with gaps filled from the settings."""

    id: str
    title: str
    isil: str
    site: str
    contact: str
    link: str


class Licence(NamedTuple):
    """Terms of use. Terms that the archive gives only in words have no `uri`."""

    uri: str
    label: str
    from_settings: bool = False


@dataclass(frozen=True, slots=True)
class Issue:
    """What a unit says about itself as an issue of a newspaper."""

    newspaper: Level | None
    languages: tuple[Language, ...]
    zdb_id: str
    print_zdb_id: str
    volume: str
    number: str


@dataclass(frozen=True, slots=True)
class Record:
    """One unit as it is to be published."""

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
    former_shelfmarks: tuple[str, ...] = ()
    abstracts: tuple[Note, ...] = ()
    names: tuple[Name, ...] = ()
    subjects: tuple[Name | Term, ...] = ()
    genres: tuple[str, ...] = ()
    record_type: str = ""
    languages: tuple[Language, ...] = ()
    extents: tuple[str, ...] = ()
    materials: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    access: tuple[str, ...] = ()
    licence: Licence | None = None
    permalink: str = ""
    urn: str = ""
    presentation: str = ""
    extras: tuple[Extra, ...] = ()
    issue: Issue | None = None
    children: tuple["Record", ...] = ()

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
