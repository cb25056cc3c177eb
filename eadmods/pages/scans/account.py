"""Gathers what is to be said of the files in the scan folder, into few findings."""

from collections import Counter
from collections.abc import Container, Iterator
from pathlib import Path

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.pages.matching import Candidate, Key, key_of
from eadmods.pages.scans import words
from eadmods.pages.scans.lookup import Doubt, Lookup
from eadmods.pages.scans.nearest import Nearest
from eadmods.pages.scans.places import Place
from eadmods.pages.scans.scan import Scan
from eadmods.pages.scans.sifting import Remark
from eadmods.pages.scans.spellings import is_number, plain
from eadmods.values.mediatypes import extension_of
from eadmods.values.text import abridged


class Account:
    def __init__(self, root: Path, units: list[Candidate], lookup: Lookup) -> None:
        self.ignored = 0
        self._root, self._units, self._lookup = root, units, lookup
        self._companions: Counter[str] = Counter()
        self._remarks: dict[Remark, list[tuple[Scan, Candidate | None]]] = {}
        self._doubts: dict[tuple[Doubt, str], dict[Candidate, Scan]] = {}
        # Parallel trees give one finding for all.
        self._unmatched: dict[tuple[str, ...], tuple[Place, list[Scan]]] = {}
        self._outranked: dict[str, list[tuple[Scan, Scan]]] = {}

    def companion(self, name: str) -> None:
        self._companions[f".{extension_of(name)}"] += 1

    def remark(self, remark: Remark, scan: Scan, unit: Candidate | None = None) -> None:
        if remark is Remark.COMPANION:
            self.companion(scan.path)
        else:
            self._remarks.setdefault(remark, []).append((scan, unit))

    def doubt(self, doubt: Doubt, unit: Candidate, scan: Scan) -> None:
        self._doubts.setdefault((doubt, self._lookup.spellings.fonds_name(unit)), {}).setdefault(unit, scan)

    def unmatched(self, place: Place, scan: Scan) -> None:
        if scan.is_target or not scan.mime:
            self.remark(Remark.TARGET_LEFT_OUT if scan.mime else Remark.UNKNOWN_TYPE, scan)
        else:
            self._unmatched.setdefault(place.names, (place, []))[1].append(scan)

    def outranked(self, above: tuple[str, ...], scan: Scan, winner: Scan) -> None:
        self._outranked.setdefault("/".join(above), []).append((scan, winner))

    def notices(self, supplied: Container[Candidate]) -> Iterator[Notice]:
        """A unit that is `supplied` with scans is never suggested for further ones, which are likely another's."""
        free = [unit for unit in self._units if unit not in supplied] if self._unmatched else []
        root, nearest = str(self._root), Nearest(free, self._lookup)
        for (doubt, fonds), scans in self._doubts.items():
            examples = abridged([scan.path for scan in scans.values()])
            values = {"count": len(scans), "examples": examples, "about": doubt.about, "fonds": fonds}
            yield Notice(Message(doubt.cause.value, **values), root)
        for place, files in self._unmatched.values():
            yield Notice(_no_unit(place, files, nearest), str((self._root / files[0].path).parent))
        for pairs in self._outranked.values():
            examples = abridged([scan.path for scan, _ in pairs])
            message = Message("scans-unmatched.outranked", count=len(pairs), examples=examples, winner=pairs[0][1].path)
            yield Notice(message, root)
        for remark, cases in self._remarks.items():
            unit, *others = {unit for _, unit in cases}
            message = Message(remark.value, count=len(cases), examples=abridged([scan.path for scan, _ in cases]))
            yield unit.notice(message, root) if unit and not others else Notice(message, root)
        if self._companions:
            message = Message(Remark.COMPANION.value, count=self._companions.total(), types=sorted(self._companions))
            yield Notice(message, root)
        if self.ignored:
            yield Notice(Message("scans-ignored", count=self.ignored), root)


def _no_unit(place: Place, scans: list[Scan], nearest: Nearest) -> Message:
    count, examples = len(scans), abridged([scan.path.rpartition("/")[2] for scan in scans])
    if not (near := next(filter(None, map(nearest.to, _names_tried(place, scans[0]))), None)):
        return Message("scans-unmatched", count=count, examples=examples)
    unit, name = near
    return Message("scans-unmatched.near", count=count, examples=examples, unit=unit.shelfmark or unit.id, name=name)


def _names_tried(place: Place, scan: Scan) -> Iterator[Key]:
    """What was probably meant as the unit's name: the folder's if it has a number, else the file's without its page."""
    stem = words.without_rendition(scan.stem)
    spellings = [one for one in words.unit_spellings(stem) if any(map(str.isdigit, one))] or [stem]
    names = [] if words.is_page_number(stem) and not place.is_top else [(spellings[-1], len(place.names))]
    if place.names and not place.is_top:
        folder = place.names[-1]
        comes_first = any(map(str.isdigit, folder)) and (folder.isdigit() or not words.is_container(key_of(folder)))
        names.insert(0 if comes_first else len(names), (folder, len(place.names) - 1))
    for name, depth in names:
        key = plain(key_of(name))
        yield place.settings[depth].fonds + key if is_number(key) else key
