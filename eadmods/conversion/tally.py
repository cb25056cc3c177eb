"""What became of one finding aid in a run."""

from dataclasses import dataclass, field

from eadmods.conversion.outcomes import Outcome
from eadmods.findings.report import AidSummary
from eadmods.model import FindingAid
from eadmods.output.record import AidRecord, Origin


@dataclass(eq=False)
class Converted:
    """`files` gives the id of the METS file for each unit number that has one; `closed`, those that were held back."""

    source: int
    number: int
    line: int | None
    aid: FindingAid
    summary: AidSummary
    record: AidRecord
    files: dict[int, str] = field(default_factory=dict)
    closed: set[int] = field(default_factory=set)
    licence_from_settings: bool = False
    # The file names that units have claimed, with their lines.
    claimed: dict[str, int | None] = field(default_factory=dict)
    # The names of the units whose earlier files stay: because they failed, or because their page source is missing.
    failed: set[str] = field(default_factory=set)
    spared: dict[str, Origin] = field(default_factory=dict)
    # The names of the units whose derivatives are in use.
    derived: set[str] = field(default_factory=set)
    # By number, the units with a PDF.
    with_pdf: set[int] = field(default_factory=set)
    # By number, the units whose file is only a preview of what the archive's own METS file holds.
    previews: set[int] = field(default_factory=set)
    has_internal: bool = False
    has_unclear_audience: bool = False
    # Set if it was converted although a later OAI-PMH response has deleted it.
    is_deleted: bool = False

    @property
    def is_tektonik(self) -> bool:
        return self.aid.is_tektonik

    def count(self, outcome: Outcome) -> None:
        summary = self.summary
        summary.counts["pages"] += outcome.pages
        summary.converted += 1
        summary.fields.update(outcome.filled)
        for kind in outcome.left_out:
            summary.count_left_out(kind.what, kind.remedy)
        self.licence_from_settings |= outcome.licence_from_settings
        self.link(outcome)
        if outcome.has_pdf:
            self.with_pdf.add(outcome.number)
        if outcome.previews:
            self.previews.update(outcome.previews)

    def link(self, outcome: Outcome) -> None:
        self.files[outcome.number] = outcome.id
        for number, _ in outcome.nested:
            self.files[number] = outcome.id
