"""What a worker tells the process that writes the files."""

from dataclasses import dataclass, field
from itertools import compress
from operator import attrgetter
from typing import NamedTuple

from eadmods.model import Finding, FindingAid, Record
from eadmods.output.folder import Staged
from eadmods.sources.ead.units import Unit

# The fields whose presence the report charts, with their attributes in a record.
CHARTED = {
    "Title": "own_title",
    "Institution": "institution",
    "Shelfmark": "shelfmark",
    "Date": "date",
    "Date, sortable": "has_iso_date",
    "Context": "context",
    "Abstract": "abstracts",
    "Names": "names",
    "Index terms": "subjects",
    "Language": "languages",
    "Extent": "extents",
    "Licence": "licence",
    "Own backlink": "permalink",
}
_charted_values = attrgetter(*CHARTED.values())


def filled_fields(record: Record) -> tuple[str, ...]:
    return tuple(compress(CHARTED, _charted_values(record)))


@dataclass(slots=True)
class Started:
    """`number` is that of the <ead> frame."""

    aid: FindingAid
    number: int
    line: int | None
    is_tektonik: bool
    findings: list[Finding]


# Without slots, which make pickling several times slower.
@dataclass
class Outcome:
    """One unit. It is converted if it has a `staged` file or is `kept` for the end of the finding aid."""

    number: int
    line: int | None
    id: str = ""
    # False for an id that the component does not state itself.
    is_stated: bool = False
    findings: list[Finding] = field(default_factory=list)
    failed: bool = False
    staged: Staged | None = None
    kept: Record | None = None
    pages: int = 0
    filled: tuple[str, ...] = ()
    licence_from_settings: bool = False
    # The frame numbers and ids of the items that stand in this unit's file.
    nested: tuple[tuple[int, str], ...] = ()

    @property
    def is_converted(self) -> bool:
        return self.staged is not None or self.kept is not None


class Member(NamedTuple):
    """A unit in a worker, between mapping and rendering. It has a record if it is to get a file."""

    unit: Unit
    outcome: Outcome
    record: Record | None
