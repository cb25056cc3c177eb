"""Finds the scans and table rows of a public unit that may show what is held back elsewhere."""

from collections.abc import Iterable, Iterator

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.model import SuppliedPages
from eadmods.pages.matching import Candidate
from eadmods.pages.scans.scan import Scan
from eadmods.pages.survey import Survey, files_of, key_of_file, notice_about
from eadmods.values import addresses


def _linked_internally(unit: Candidate, urls: Iterable[str], survey: Survey) -> Iterator[Notice]:
    if survey.internal_files and (shown := survey.internal_files.intersection(map(key_of_file, urls))):
        yield notice_about(unit, Message("internal-image-public", count=len(shown)))


def _may_show_items(held_for: set[Candidate], survey: Survey) -> set[Candidate]:
    """A file that was scanned in one go shows its closed items too, unless pages were held back for one of them."""
    apart = {(unit.source, number) for unit in held_for for number in unit.ancestors}
    files = (unit for unit in survey.with_internal_units if unit.is_chosen and not unit.is_grouping)
    return {unit for unit in files if (unit.source, unit.number) not in apart}


def doubts_about_rows(
    listed: dict[Candidate, SuppliedPages], held_for: set[Candidate], survey: Survey
) -> Iterator[Notice]:
    doubtful = _may_show_items(held_for, survey)
    for unit, supplied in listed.items():
        pages, downloads, _ = supplied.media
        urls = (file.url for files in (*map(files_of, pages), downloads) for file in files)
        yield from _linked_internally(unit, urls, survey)
        if unit in doubtful and pages:
            yield notice_about(unit, Message("internal-in-pages.rows"))


def doubts_about_scans(
    used: dict[Candidate, list[Scan]], held_for: set[Candidate], survey: Survey, base: str
) -> Iterator[Notice]:
    doubtful = _may_show_items(held_for, survey)
    for unit, scans in used.items():
        yield from _linked_internally(unit, (addresses.below(base, scan.path) for scan in scans), survey)
        if unit in doubtful and any(scan.is_page for scan in scans):
            yield notice_about(unit, Message("internal-in-pages.scans"))
