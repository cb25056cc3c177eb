"""Finds the scans and table rows of a public unit that may show what is held back elsewhere."""

from collections.abc import Iterable, Iterator

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.model import SuppliedPages
from eadmods.pages.folders import Assignment
from eadmods.pages.matching import Candidate
from eadmods.pages.survey import Survey, key_of_file, notice_about
from eadmods.values import addresses


def _linked_internally(unit: Candidate, urls: Iterable[str], survey: Survey) -> Iterator[Notice]:
    if survey.internal_files and (shown := survey.internal_files.intersection(map(key_of_file, urls))):
        yield notice_about(unit, Message("internal-image-public", count=len(shown)))


def doubts_about_rows(listed: dict[Candidate, SuppliedPages], survey: Survey) -> Iterator[Notice]:
    for unit, supplied in listed.items():
        files = (*(page.default for page in supplied.media.pages), *supplied.media.downloads)
        yield from _linked_internally(unit, (file.url for file in files), survey)


def doubts_about_scans(assigned: Assignment, used: Iterable[Candidate], survey: Survey, base: str) -> Iterator[Notice]:
    """A file that was scanned in one go shows its closed items too."""
    for unit in used:
        scans = assigned.scans[unit]
        yield from _linked_internally(unit, (addresses.below(base, scan.path) for scan in scans), survey)
        may_hold_them = not unit.is_grouping and (unit.source, unit.number) not in assigned.above_held_back
        if may_hold_them and unit in survey.with_internal_units and any(scan.is_page for scan in scans):
            yield notice_about(unit, Message("internal-in-pages.scans"))
