"""--scans: assigns the files in a folder tree to units."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.pages.matching import Candidate, Key, Match, UnitIndex, ambiguity, key_of, stem_of
from eadmods.settings import Scans
from eadmods.sources.files import Skip, walk
from eadmods.values.mediatypes import ALTO, PDF, extension_of, mime_of

_THUMBNAIL_FOLDERS = {"thumbs", "thumb", "thumbnails", "vorschau"}
# Any other folder in a unit's folder may be another unit's, which the finding aid may have left out on purpose.
_RENDITION_FOLDERS = _THUMBNAIL_FOLDERS | {
    *("tif", "tiff", "jpg", "jpeg", "png", "master", "default", "images", "bilder", "pdf"),
    *("alto", "ocr", "xml", "fulltext", "volltext"),
}
# Files that scanning and storing leave beside the pages.
_NO_PAGES = {"xml", "xmp", "txt", "csv", "json", "log", "md5", "sha1", "sha256", "sha512", "xlsx", "docx", "tmp"}
_PAGE_NUMBER = re.compile(r"[\s_.,-]+(?:\d+[rv]?|[rv])$", re.IGNORECASE)
_PAGE_WORD = re.compile(r"[\s_.,-]+(?:s|p|seite|page|bl|blatt|fol|img|scan)[\s_.-]*\d+[rv]?$", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Scan:
    """`path` is relative to the scan folder, with /. `order` is the text by which it is sorted."""

    path: str
    mime: str
    is_thumbnail: bool
    order: str

    @property
    def stem(self) -> str:
        return stem_of(self.path)


@dataclass
class Assignment:
    """What the folder holds for each unit."""

    scans: dict[Candidate, list[Scan]] = field(default_factory=dict)
    errors: dict[Candidate, Message] = field(default_factory=dict)
    held_back: int = 0


def _mime(folder: Path, name: str) -> str:
    if extension_of(name) not in ("xml", "alto"):
        return mime_of(name.replace("?", "").replace("#", ""))
    try:
        with (folder / name).open("rb") as stream:
            return ALTO if re.search(rb"<(?:\w+:)?alto[\s>/]", stream.read(4096).replace(b"\0", b"")) else ""
    except OSError:
        return ""


class _Matcher:
    def __init__(self, root: Path, index: UnitIndex, scheme: Scans, notices: list[Notice]) -> None:
        self.result = Assignment()
        self._root, self._index, self._scheme, self._notices = root, index, scheme, notices
        # For each unit, its files by how they were matched and where they lie.
        self._places: dict[Candidate, dict[tuple[int, str], list[Scan]]] = {}
        self._unmatched: dict[str, list[str]] = {}

    def _lookup(self, folders: list[Key], name: str, bare: bool = True) -> Match:
        """A shelfmark may be spread over several folders, so the longest reading is tried first."""
        for start in range(len(folders) + bare):
            match = self._index.find(name, sum(folders[start:], ()))
            if match.units:
                return match
        return Match()

    def add_folder(self, folder: Path, names: list[str]) -> None:
        parts = folder.relative_to(self._root).parts
        home = parts[:-1] if parts and parts[-1].lower() in _RENDITION_FOLDERS else parts
        keys = [key_of(part) for part in home]
        upward = [self._lookup(keys[:depth], home[depth]) for depth in range(len(keys))]
        owner = upward[-1] if upward else Match()
        closed = [match for match in upward if match.units and all(unit.is_internal for unit in match.units)]
        is_thumbnail = bool(parts) and parts[-1].lower() in _THUMBNAIL_FOLDERS
        for name in names:
            if not (mime := _mime(folder, name)):
                if owner.units and not closed and extension_of(name) not in _NO_PAGES:
                    self._leave_out(name, owner)
                continue
            path = "/".join([*parts, name])
            match, spelling, order = self._match_file(path, mime, keys, owner)
            scan = Scan(path, mime, is_thumbnail, order)
            if closed:
                self.result.held_back += 1
            else:
                self._assign(scan, match, "/".join([*home, spelling]))

    def _match_file(self, path: str, mime: str, folders: list[Key], owner: Match) -> tuple[Match, str, str]:
        """The units that a file may belong to, how its name spells the unit, and what it is sorted by."""
        stem = stem_of(path)
        if self._scheme.pattern and (named := re.search(self._scheme.pattern, path)):
            unit = named["unit"] or ""
            match = self._index.find(self._scheme.unit.replace("{unit}", unit))
            return match, f"{unit}*", f"{named.groupdict().get('page') or ''} {stem}"
        readings = []
        for spelling in dict.fromkeys([stem, _PAGE_NUMBER.sub("", stem), _PAGE_WORD.sub("", stem)]):
            # 001.tif in some folder is a page, not the unit with the id 1.
            match = self._lookup(folders, spelling, bare=not (folders and spelling.rstrip("rv").isdigit()))
            if match.units:
                readings.append((match, spelling))
        units = [unit for match, _ in (readings[:1] if mime == PDF else readings) for unit in match.units]
        if owner.units:
            rivals = [] if stem.rstrip("rv").isdigit() else [unit for unit in units if unit.is_internal]
            return Match(tuple(dict.fromkeys([*owner.units, *rivals])), owner.by), "", stem
        if not readings:
            return Match(), "", stem
        return Match(tuple(dict.fromkeys(units)), readings[0][0].by), f"{readings[0][1]}*", stem

    def _assign(self, scan: Scan, match: Match, place: str) -> None:
        public = [unit for unit in match.units if not unit.is_internal]
        if not match.units:
            self._leave_unmatched(scan)
        elif not public or public[0].hides(scan.path):
            self.result.held_back += 1
        elif not public[0].is_sure:
            self.result.errors.setdefault(public[0], Message("scans-ambiguous.broken"))
        elif len(match.units) > 1:
            what = (
                Message("rivals.scan", path=scan.path)
                if len(public) == len(match.units)
                else Message("rivals.hidden-scan")
            )
            for unit in public:
                self.result.errors.setdefault(unit, ambiguity(what, match.units))
        else:
            # A unit's PDF often lies apart from its images.
            self._places.setdefault(public[0], {}).setdefault((match.by, "" if scan.mime == PDF else place), []).append(
                scan
            )

    def _leave_out(self, name: str, owner: Match) -> None:
        if not any(unit.is_internal or unit.internal_files for unit in owner.units):
            message = Message("scan-left-out", name=name)
            self._notices.append(Notice(message, str(self._root), unit=owner.units[0].id))

    def _leave_unmatched(self, scan: Scan) -> None:
        folder, _, name = scan.path.rpartition("/")
        self._unmatched.setdefault(folder, []).append(name)

    def finish(self) -> Assignment:
        for unit, places in self._places.items():
            best = min((by for by, place in places if place), default=None)
            chosen = [place for by, place in places if place and by == best]
            if len(chosen) > 1:
                self.result.errors.setdefault(
                    unit, Message("scans-ambiguous.places", first=chosen[0], second=chosen[1])
                )
            for (by, place), scans in places.items():
                for scan in scans if place and by != best else ():
                    self._leave_unmatched(scan)
                if (not place or by == best) and unit not in self.result.errors:
                    self.result.scans.setdefault(unit, []).extend(scans)
        for folder, names in self._unmatched.items():
            message = Message("scans-unmatched", count=len(names), examples=names[:3] + ["…"] * (len(names) > 3))
            self._notices.append(Notice(message, str(self._root / folder)))
        return self.result


def assign_scans(root: Path, index: UnitIndex, scheme: Scans, notices: list[Notice], skip: Skip) -> Assignment:
    matcher = _Matcher(root, index, scheme, notices)
    for folder, names in walk(root, notices, skip):
        matcher.add_folder(folder, names)
    return matcher.finish()
