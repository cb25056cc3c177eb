"""What a worker tells the process that writes the files."""

from dataclasses import dataclass, field
from itertools import compress
from typing import NamedTuple

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.findings.report import CHARTED
from eadmods.mapping.left_out import LeftOut
from eadmods.model import PageOrigin, Record
from eadmods.output.folder import Staged
from eadmods.sources.units import Unit


def filled_fields(record: Record) -> tuple[str, ...]:
    """Those of the charted fields that the record has."""
    tags = {element.tag for element in record.description}
    has_extent = "extent" in [c.tag for e in record.description if e.tag == "physicalDescription" for c in e.children]
    described = "abstract" in tags, "name" in tags, "subject" in tags, "language" in tags, has_extent
    own = record.own_title, record.institution, record.shelfmark, record.date, record.has_iso_date, record.context
    return tuple(compress(CHARTED, (*own, *described, record.licence, record.permalink)))


@dataclass
class Outcome:
    """One unit. It is converted if it has a `staged` file or is `kept` for the end of the finding aid."""

    number: int
    line: int | None
    id: str = ""
    # The file that it stands in, if its source has several.
    file: str = ""
    # False for an id that the component does not state itself.
    is_stated: bool = False
    has_derived_id: bool = False
    messages: list[Message] = field(default_factory=list)
    shelfmark: str = ""
    title: str = ""
    failed: bool = False
    # Chosen by the map and not closed, whether it has pages or not.
    is_public: bool = False
    is_closed: bool = False
    had_internal_parts: bool = False
    origin: PageOrigin = PageOrigin.FINDING_AID
    is_derived: bool = False
    is_whole: bool = False
    # The numbers of the units in its file that have only a preview, beside a METS file of the archive's own.
    previews: tuple[int, ...] = ()
    first_page: str = ""
    has_pdf: bool = False
    staged: Staged | None = None
    kept: Record | None = None
    pages: int = 0
    filled: tuple[str, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    licence_from_settings: bool = False
    # The unit numbers and ids of the items that stand in this unit's file.
    nested: tuple[tuple[int, str], ...] = ()

    def __reduce__(self) -> tuple[type["Outcome"], tuple[object, ...]]:
        """Half the time of the usual way, which sends the name with each value."""
        return Outcome, tuple(vars(self).values())

    def say(self, message: Message) -> None:
        # Once is enough for what is true of each of a unit's pages.
        if message not in self.messages[-20:]:
            self.messages.append(message)

    def notices(self, file: str) -> list[Notice]:
        return [self.notice(message, file) for message in self.messages]

    def notice(self, message: Message, file: str) -> Notice:
        file = self.file or file
        return Notice(message, file, self.line, self.id or None, self.shelfmark or None, self.title or None)

    @property
    def is_converted(self) -> bool:
        return self.staged is not None or self.kept is not None


class Member(NamedTuple):
    """A unit in a worker, between mapping and rendering. It has a record if it is to get a file."""

    unit: Unit
    outcome: Outcome
    record: Record | None
