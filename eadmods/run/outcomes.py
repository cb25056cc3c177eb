"""What a worker tells the process that writes the files."""

from collections.abc import Callable
from dataclasses import dataclass, field

from eadmods.model import Finding, FindingAid, Record

# The fields whose presence the report charts.
CHARTED: dict[str, Callable[[Record], object]] = {
    "Title": lambda record: record.path[-1].title.text,
    "Institution": lambda record: record.institution,
    "Shelfmark": lambda record: record.shelfmark,
    "Date": lambda record: record.date,
    "Date, sortable": lambda record: record.date and (record.date.start or record.date.end),
    "Context": lambda record: record.context,
    "Abstract": lambda record: record.abstracts,
    "Names": lambda record: record.names,
    "Index terms": lambda record: record.subjects,
    "Language": lambda record: record.languages,
    "Extent": lambda record: record.extents,
    "Licence": lambda record: record.licence,
    "Own backlink": lambda record: record.permalink,
}


@dataclass(slots=True)
class Started:
    """`number` is that of the <ead> frame."""

    aid: FindingAid
    number: int
    line: int | None
    is_tektonik: bool
    findings: list[Finding]


@dataclass(slots=True)
class Outcome:
    """One unit. It is converted if it has `content` or is `kept` for the end of the finding aid."""

    number: int
    line: int | None
    id: str = ""
    # False for an id that the component does not state itself.
    is_stated: bool = False
    findings: list[Finding] = field(default_factory=list)
    failed: bool = False
    content: bytes | None = None
    kept: Record | None = None
    pages: int = 0
    filled: tuple[str, ...] = ()
    licence_from_settings: bool = False
    # The frame numbers and ids of the items that stand in this unit's file.
    nested: tuple[tuple[int, str], ...] = ()

    @property
    def is_converted(self) -> bool:
        return self.content is not None or self.kept is not None
