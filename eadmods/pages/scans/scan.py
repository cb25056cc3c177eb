"""A file in the scan folder."""

from collections.abc import Iterable
from dataclasses import dataclass

from eadmods.pages.matching import stem_of
from eadmods.values.mediatypes import ALTO, PDF


@dataclass(frozen=True, slots=True)
class Scan:
    # Relative to the scan folder, with /.
    path: str
    # Empty if the type is unknown.
    mime: str
    is_thumbnail: bool
    # The text by which it is sorted.
    order: str
    # What the renditions of one page share.
    page: str
    label: str = ""
    # The renditions that its folders are named after, as in "tiff master".
    tree: str = ""
    # Whether it shows a colour target, a ruler or the like.
    is_target: bool = False

    @property
    def stem(self) -> str:
        return stem_of(self.path)

    @property
    def is_page(self) -> bool:
        return self.mime not in ("", ALTO, PDF) and not self.is_thumbnail


def by_page(scans: Iterable[Scan]) -> dict[str, list[Scan]]:
    pages: dict[str, list[Scan]] = {}
    for scan in scans:
        pages.setdefault(scan.page, []).append(scan)
    return pages
