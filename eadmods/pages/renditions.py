"""From a unit's files to its pages: each page may come in several renditions."""

from dataclasses import dataclass

from eadmods.findings.messages import Message
from eadmods.model import File, Media, Page, SuppliedPages
from eadmods.pages.matching import Candidate
from eadmods.pages.scans.scan import Scan, by_page
from eadmods.values import addresses
from eadmods.values.mediatypes import ALTO, JPEG, NOT_DISPLAYABLE, PDF
from eadmods.values.text import natural_order


@dataclass(frozen=True, slots=True)
class Renditions:
    """One page's files. `shown` is the best for the viewer, `master` the best to make derivatives from."""

    shown: Scan
    master: Scan
    thumbnail: Scan | None
    fulltext: Scan | None

    @property
    def label(self) -> str:
        return self.master.label


def _fitness_to_show(scan: Scan) -> tuple[bool, ...]:
    """A recording comes before the still of the same name."""
    return not scan.mime.startswith("image/"), scan.mime not in NOT_DISPLAYABLE, scan.mime == JPEG


def _renditions(files: list[Scan]) -> Renditions | None:
    if not (renditions := sorted((scan for scan in files if scan.is_page), key=_fitness_to_show)):
        return None
    shown = renditions[-1]
    master = renditions[0] if shown.mime.startswith("image/") else shown
    thumbnail = next((scan for scan in files if scan.is_thumbnail), None)
    return Renditions(shown, master, thumbnail, next((scan for scan in files if scan.mime == ALTO), None))


def renditions_of(scans: list[Scan]) -> list[Renditions]:
    """In the order of the pages, and colour targets last."""
    groups = filter(None, map(_renditions, by_page(scans).values()))
    return sorted(groups, key=lambda group: (group.master.is_target, natural_order(group.master.order)))


def downloads_of(scans: list[Scan]) -> list[Scan]:
    return [scan for scan in scans if scan.mime == PDF]


def pdfs_as_masters(unit: Candidate, scans: list[Scan]) -> list[Renditions]:
    """A PDF stays a mere download beside the pages that the finding aid links."""
    pdfs = sorted(downloads_of(scans), key=lambda scan: natural_order(scan.order))
    if {mark.rpartition("/")[2] for mark in unit.linked.splitlines()} - {pdf.stem for pdf in pdfs}:
        return []
    texts = {scan.stem: scan for scan in scans if scan.mime == ALTO}
    return [Renditions(pdf, pdf, None, texts.get(pdf.stem)) for pdf in pdfs]


def unused_fulltexts(unit: Candidate, scans: list[Scan], is_derived: bool) -> list[Message]:
    """An ALTO file beside a PDF has a page only once that PDF is drawn."""
    texts = [scan for scan in scans if scan.mime == ALTO]
    if not texts or any(scan.is_page for scan in scans):
        return []
    if not pdfs_as_masters(unit, scans):
        return [Message("fulltext-unused.download", name=text.path) for text in texts]
    return [] if is_derived else [Message("fulltext-unused.pdf", name=text.path) for text in texts]


def served_as_they_are(scans: list[Scan], media_base: str) -> SuppliedPages:
    def file(scan: Scan) -> File:
        return File(addresses.below(media_base, scan.path), scan.mime)

    def page(group: Renditions) -> Page:
        thumbnail, fulltext = (file(scan) if scan else None for scan in (group.thumbnail, group.fulltext))
        return Page(file(group.shown), group.label, thumbnail, fulltext)

    return SuppliedPages(Media(tuple(map(page, renditions_of(scans))), tuple(map(file, downloads_of(scans)))))
