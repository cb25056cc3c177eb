"""From a unit's files to its pages: files with one stem are renditions of one page."""

from dataclasses import dataclass

from eadmods.model import File, Media, Page
from eadmods.pages.folders import Scan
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


def renditions_of(scans: list[Scan]) -> list[Renditions]:
    by_stem: dict[str, list[Scan]] = {}
    for scan in sorted(scans, key=lambda scan: natural_order(scan.order)):
        by_stem.setdefault(scan.stem, []).append(scan)
    groups = []
    for files in by_stem.values():
        renditions = [scan for scan in files if scan.mime not in (ALTO, PDF) and not scan.is_thumbnail]
        if renditions:
            # A recording comes before the still of the same name.
            renditions.sort(
                key=lambda scan: (
                    not scan.mime.startswith("image/"),
                    scan.mime not in NOT_DISPLAYABLE,
                    scan.mime == JPEG,
                )
            )
            shown = renditions[-1]
            master = renditions[0] if shown.mime.startswith("image/") else shown
            thumbnail = next((scan for scan in files if scan.is_thumbnail), None)
            groups.append(
                Renditions(shown, master, thumbnail, next((scan for scan in files if scan.mime == ALTO), None))
            )
    return groups


def downloads_of(scans: list[Scan]) -> list[Scan]:
    return [scan for scan in scans if scan.mime == PDF]


def served_as_they_are(scans: list[Scan], media_base: str) -> Media:
    def file(scan: Scan) -> File:
        return File(addresses.below(media_base, scan.path), scan.mime)

    def page(group: Renditions) -> Page:
        thumbnail, fulltext = (file(scan) if scan else None for scan in (group.thumbnail, group.fulltext))
        return Page(file(group.shown), "", thumbnail, fulltext)

    return Media(tuple(map(page, renditions_of(scans))), tuple(map(file, downloads_of(scans))))
