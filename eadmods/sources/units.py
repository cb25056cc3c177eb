"""What the reader of any source format gives: the start of each finding aid, its units in order, and its end."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Protocol

from lxml.etree import _Element as Element

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.model import Fonds, OaiRecord
from eadmods.sources.outline import Outline


@dataclass(slots=True, eq=False)
class Unit:
    """`number` names it in every pass over its source, and `position` counts from 1 among its public siblings."""

    number: int
    line: int | None
    level: str
    position: int
    parent: "Unit | None"
    is_leaf: bool
    # A reader that has made the outline anyway gives that.
    make_element: Callable[[], Element | Outline]
    is_internal: bool = False
    had_internal_parts: bool = False
    # True for a fonds that the source describes, but not as a unit.
    is_made: bool = False
    # The stretch of the source that it lies in, if the reader can skip that.
    stretch: int | None = None
    made_element: Element | None = None
    outline: Outline | None = None
    # The file that it stands in, if its source has several.
    file: str = ""
    # For a work, the numbers of its volumes. It gets a file if one of them has pages.
    volumes: tuple[int, ...] = ()
    # What is to be said of it if it gets a file.
    remarks: tuple[Message, ...] = ()

    @property
    def element(self) -> Element:
        """What a map sees: the unit's description, in a tree with that of its ancestors. Built on first use."""
        if self.made_element is None:
            made = self.make_element()
            self.made_element, self.outline = (made.nodes[0], made) if isinstance(made, Outline) else (made, None)
        return self.made_element

    def lineage(self) -> list["Unit"]:
        """The ancestors from the top, and then this unit."""
        units = [self]
        while units[-1].parent:
            units.append(units[-1].parent)
        return units[::-1]


@dataclass(frozen=True, slots=True)
class AidStart:
    """`has_internal_id` is true if its id was held back."""

    root: Element
    number: int
    line: int | None
    fonds: Fonds = field(default_factory=Fonds)
    oai: OaiRecord = field(default_factory=OaiRecord)
    is_tektonik: bool = False
    has_internal_id: bool = False
    is_catalogue: bool = False


@dataclass(frozen=True, slots=True)
class AidEnd:
    internal_units: int = 0
    internal_parts: int = 0
    # About marks that are neither plainly internal nor plainly external.
    doubts: tuple[Notice, ...] = ()


@dataclass(frozen=True, slots=True)
class InternalAid:
    """A finding aid that is internal as a whole. Its id serves only to find what was published before."""

    line: int | None
    aid_id: str
    fonds: Fonds


@dataclass(frozen=True, slots=True)
class OaiResponse:
    """What a response says besides its finding aids. A list goes on `asked_with` one token, `continued_by` another."""

    records: int
    deleted: tuple[tuple[OaiRecord, int | None], ...]
    asked_with: str
    continued_by: str
    list_size: int | None
    file: str = ""


@dataclass(frozen=True, slots=True)
class Unreadable:
    """A unit or a file that cannot be read, while the rest goes on. The notice names the unit if its id is known."""

    notice: Notice


Event = AidStart | Unit | AidEnd | InternalAid | OaiResponse | Unreadable
# Tells by its number whether a stretch of the source is wanted in full.
StretchFilter = Callable[[int], bool]


class UnitReader(Protocol):
    """Reads one source. A unit's element is valid until the next event."""

    @property
    def bytes_done(self) -> int: ...

    @property
    def notices(self) -> list[Notice]: ...

    def events(self, *, whole: bool, with_internal: bool, stretches: StretchFilter | None) -> Iterator[Event]:
        """With `whole`, all units are in the tree. `with_internal` is only for learning what must not be published."""
