"""--scans: assigns the files in a folder tree to units."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.pages.matching import Candidate, UnitIndex, ambiguity
from eadmods.pages.scans.account import Account
from eadmods.pages.scans.claims import Claim, Claims, conflict, winners
from eadmods.pages.scans.files import FileReader, Reading
from eadmods.pages.scans.lookup import Lookup
from eadmods.pages.scans.places import FolderReader, Place
from eadmods.pages.scans.scan import Scan
from eadmods.pages.scans.sifting import Remark, sift
from eadmods.settings import Scans
from eadmods.sources.files import Skip, walk
from eadmods.values.mediatypes import ALTO, extension_of, mime_of
from eadmods.values.text import fold, tidy

# Files that scanning and storing leave beside the pages.
_COMPANIONS = {
    *("xml", "xmp", "txt", "csv", "tsv", "json", "log", "md5", "sha1", "sha256", "sha512", "sfv", "tmp", "bak"),
    *("xls", "xlsx", "ods", "doc", "docx", "odt", "rtf", "md", "htm", "html", "hocr", "icc", "icm", "ini", "toml"),
}


@dataclass
class Assignment:
    """What the folder holds for each unit."""

    scans: dict[Candidate, list[Scan]] = field(default_factory=dict)
    errors: dict[Candidate, Message] = field(default_factory=dict)
    held_back: int = 0
    # The units that those files fit.
    held_for: set[Candidate] = field(default_factory=set)

    def hold_back(self, owners: tuple[Candidate, ...]) -> None:
        self.held_back += 1
        self.held_for.update(owners)


def _mime(folder: Path, name: str) -> str:
    if extension_of(name) not in ("xml", "alto"):
        return mime_of(name.replace("?", "").replace("#", ""))
    try:
        with (folder / name).open("rb") as stream:
            return ALTO if re.search(rb"<(?:\w+:)?alto[\s>/]", stream.read(4096).replace(b"\0", b"")) else ""
    except OSError:
        return ""


def _ignoring(patterns: tuple[str, ...]) -> re.Pattern[str] | None:
    """Finds a pattern in a path as the whole name of a folder or file, with or without its extension."""
    plain = (fold(pattern).replace("\\", "/").strip("/") for pattern in patterns)
    choices = "|".join(re.escape(one).replace(r"\*", "[^/]*").replace(r"\?", "[^/]") for one in plain)
    return re.compile(rf"(?:^|/)(?:{choices})(?:/|(?:\.[^./]+)?$)") if patterns else None


class _Matcher:
    def __init__(self, root: Path, index: UnitIndex, scheme: Scans) -> None:
        lookup = Lookup(index)
        self.result, self.account = Assignment(), Account(root, index.units, lookup)
        self._root, self._ignored = root, _ignoring(scheme.ignore)
        self._folders, self._files = FolderReader(lookup), FileReader(lookup, scheme)
        self._places = {"": self._folders.top(root)}
        self._claims: dict[Candidate, Claims] = {}
        self._strays: set[str] = set()
        self._hidden_pages: dict[Candidate, set[str]] = {}
        # What fits several units, but none surely, is an error only for a unit that has no surer scans.
        self._contested: list[tuple[Scan, Reading]] = []

    def add_folder(self, folder: Path, names: list[str]) -> None:
        parts = folder.relative_to(self._root).parts
        if parts:
            self._places["/".join(parts)] = self._folders.enter(self._places["/".join(parts[:-1])], tidy(parts[-1]))
        place = self._places["/".join(parts)]
        for name in names:
            path = "/".join([*parts, name])
            if self._ignored and self._ignored.search(fold(path)):
                self.account.ignored += 1
            elif not (mime := _mime(folder, name)) and extension_of(name) in _COMPANIONS:
                self.account.companion(name)
            elif place.is_closed:
                self.result.hold_back(place.owner.units)
            else:
                self._assign(place, *self._files.read(path, mime, self._places))

    def _assign(self, place: Place, scan: Scan, reading: Reading) -> None:
        found = reading.found
        public = [unit for unit in found.units if not unit.is_internal]
        if not found.units:
            self.account.unmatched(place, scan)
        elif not public or public[0].hides(scan.path):
            self.result.hold_back(found.units)
            for unit in public:
                self._hidden_pages.setdefault(unit, set()).add(scan.page)
        elif not public[0].is_sure:
            self.result.errors.setdefault(public[0], Message("scans-ambiguous.broken"))
        elif len(found.units) == 1:
            claim = Claim(found.by, found.doubt, reading.home, scan.tree)
            self._claims.setdefault(public[0], {}).setdefault(claim, []).append(scan)
            if reading.is_stray:
                self._strays.add(scan.path)
        elif found.doubt:
            self._contested.append((scan, reading))
        else:
            self._fail(public, scan, found.units)

    def _fail(self, units: list[Candidate], scan: Scan, rivals: tuple[Candidate, ...]) -> None:
        is_hidden = any(unit.is_internal for unit in rivals)
        what = Message("rivals.hidden-scan") if is_hidden else Message("rivals.scan", path=scan.path)
        for unit in units:
            if unit not in self.result.errors:
                self.result.errors[unit] = ambiguity(what, rivals)

    def _sure_scan(self, unit: Candidate) -> Scan | None:
        return next((scans[0] for claim, scans in self._claims.get(unit, {}).items() if not claim.doubt), None)

    def _settle_contest(self, scan: Scan, reading: Reading) -> None:
        rivals = reading.found.units
        surer = {unit: self._sure_scan(unit) for unit in rivals if not unit.is_internal}
        if not all(surer.values()):
            self._fail([unit for unit, winner in surer.items() if not winner], scan, rivals)
        elif len(surer) < len(rivals):
            self.result.held_back += 1
        else:
            self.account.outranked(reading.home.above, scan, next(filter(None, surer.values())))

    def _without_hidden(self, unit: Candidate, claims: Claims) -> Claims:
        """A page that is internal is so in all its renditions."""
        hidden = self._hidden_pages.get(unit, set()) | self._files.hidden_pages(unit)
        shown = {claim: [scan for scan in scans if scan.page not in hidden] for claim, scans in claims.items()}
        self.result.held_back += sum(map(len, claims.values())) - sum(map(len, shown.values()))
        return {claim: scans for claim, scans in shown.items() if scans}

    def _settle(self, unit: Candidate, claims: Claims) -> None:
        won = winners(claims)
        for claim in (claim for claim in claims if claim not in won):
            for scan in claims[claim]:
                self.account.outranked(claim.home.above, scan, next(iter(won.values()))[0])
        if error := conflict(won):
            self.result.errors.setdefault(unit, error)
        if unit in self.result.errors:
            return
        used, remarks = sift([scan for scans in won.values() for scan in scans], self._root)
        strays = [(Remark.STRAY, scan) for scan in used if scan.path in self._strays]
        for remark, scan in remarks + strays:
            self.account.remark(remark, scan, unit)
        if used:
            self.result.scans[unit] = used
            for claim, scans in won.items():
                if claim.doubt and unit.is_chosen:
                    self.account.doubt(claim.doubt, unit, scans[0])

    def finish(self) -> Assignment:
        for scan, reading in self._contested:
            self._settle_contest(scan, reading)
        for unit, claims in self._claims.items():
            self._settle(unit, self._without_hidden(unit, claims) if unit.internal_files else claims)
        return self.result


def assign_scans(root: Path, index: UnitIndex, scheme: Scans, notices: list[Notice], skip: Skip) -> Assignment:
    matcher = _Matcher(root, index, scheme)
    for folder, names in walk(root, notices, skip):
        matcher.add_folder(folder, names)
    assignment = matcher.finish()
    notices += matcher.account.notices(assignment.scans)
    return assignment
