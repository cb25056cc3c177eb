"""Parts a unit's files into those that make its pages and those that are left over."""

from collections.abc import Iterator
from dataclasses import replace
from enum import Enum
from itertools import combinations
from pathlib import Path

from eadmods.pages.scans import words
from eadmods.pages.scans.scan import Scan, by_page
from eadmods.values.mediatypes import ALTO, PDF


class Remark(Enum):
    """What the report says of a file, as the key of its message."""

    UNKNOWN_TYPE = "scan-left-out"
    # Of an unknown type, beside a page of the same name.
    COMPANION = "scans-passed-over"
    NO_PAGE = "scan-left-out.no-page"
    TWIN = "scan-left-out.twin"
    SMALLER = "scans-passed-over.smaller"
    TARGET_LEFT_OUT = "scan-target"
    # The rest are used.
    TARGET_LAST = "scan-target.last"
    UNPAIRED = "scans-doubtful.unpaired"
    STRAY = "scans-doubtful.stray"


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _told_apart(scans: list[Scan]) -> Iterator[Scan]:
    """1.jpg and 01.jpg are one page only if they lie in different folders."""
    for files in by_page(scans).values():
        names = {(s.path.rpartition("/")[0], s.mime, words.without_rendition(s.stem)) for s in files}
        if len({name[:2] for name in names}) == len(names):
            yield from files
        else:
            yield from (replace(scan, page=f"/{words.without_rendition(scan.stem)}") for scan in files)


def _unpaired(scans: list[Scan]) -> list[Scan]:
    """If each of two trees has pages that the other lacks, they may be the same pages under other names."""
    trees: dict[str, dict[str, Scan]] = {}
    for scan in scans:
        if scan.is_page and not scan.is_target:
            trees.setdefault(scan.tree, {})[scan.page] = scan
    for one, other in combinations(trees.values(), 2):
        only_one, only_other = ([s for page, s in a.items() if page not in b] for a, b in ((one, other), (other, one)))
        if only_one and only_other:
            return [only_one[0], only_other[0]]
    return []


def sift(scans: list[Scan], root: Path) -> tuple[list[Scan], list[tuple[Remark, Scan]]]:
    """The files to use, and what is to be said of any."""
    used: list[Scan] = []
    remarks: list[tuple[Remark, Scan]] = []
    has_pages = any(scan.is_page and not scan.is_target for scan in scans)
    pdfs = {scan.stem for scan in scans if scan.mime == PDF}
    for files in by_page(_told_apart(scans)).values():
        is_shown = any(scan.is_page for scan in files)
        kinds: dict[tuple[str, bool], list[Scan]] = {}
        for scan in files:
            if not scan.mime:
                remarks.append((Remark.COMPANION if is_shown else Remark.UNKNOWN_TYPE, scan))
            elif scan.is_target and not has_pages:
                remarks.append((Remark.TARGET_LEFT_OUT, scan))
            elif is_shown or scan.mime == PDF or (scan.mime == ALTO and scan.stem in pdfs and not has_pages):
                kinds.setdefault((scan.mime, scan.is_thumbnail), []).append(scan)
            else:
                remarks.append((Remark.NO_PAGE, scan))
        for alike in kinds.values():
            best = max(alike, key=lambda scan: _size(root / scan.path)) if len(alike) > 1 else alike[0]
            used.append(best)
            remarks += [(_why_not(scan, best), scan) for scan in alike if scan is not best]
        if is_shown and has_pages and files[0].is_target:
            remarks.append((Remark.TARGET_LAST, files[0]))
    return used, remarks + [(Remark.UNPAIRED, scan) for scan in _unpaired(used)]


def _why_not(scan: Scan, best: Scan) -> Remark:
    """Only where the names tell of sizes is it sure that both show the same page."""
    first, second = (one.tree + one.stem[len(words.without_rendition(one.stem)) :] for one in (scan, best))
    return Remark.SMALLER if first != second and words.states_size(first + second) else Remark.TWIN
