"""--pages with a folder of page lists, or with a single one: gives each to its unit, and names all that is left."""

from collections.abc import Iterator
from pathlib import Path

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.model import Progress, SuppliedPages
from eadmods.pages.existing.fetched import JOURNAL, Fetched, read_journal
from eadmods.pages.existing.joining import Found, Joiner
from eadmods.pages.existing.owners import Fit, Owners, Way
from eadmods.pages.existing.page_list import PageList
from eadmods.pages.existing.reading import Companion, OtherFile, read_page_lists, syntax_of
from eadmods.pages.matching import Candidate, UnitIndex
from eadmods.pages.survey import Survey, notice_about
from eadmods.sources.files import Skip, walk
from eadmods.values.mediatypes import TABLE_SUFFIXES, extension_of, mime_of
from eadmods.values.text import abridged

_EXTENSIONS = ("xml", "mets", "json", "jsonld")
_OTHERS = (*TABLE_SUFFIXES, ".txt", ".html", ".htm", ".hocr")


def _may_be_list(path: Path) -> bool:
    """An address need not end in an extension, and so a downloaded file may have none, or any."""
    extension = extension_of(path.name.replace("?", "_"))
    if extension in _EXTENSIONS or mime_of(path.name) or f".{extension}" in _OTHERS:
        return extension in _EXTENSIONS
    try:
        with path.open("rb") as stream:
            return bool(syntax_of(stream.read(4096)))
    except OSError:
        return True  # reading it will say why not


def holds_page_lists(path: Path) -> bool:
    """Anything else is taken for a table."""
    return path.is_dir() or (path.is_file() and _may_be_list(path))


class PageLists:
    """After `supplied`, `is_whole` tells that there were lists, and that each could be read and has found its unit."""

    def __init__(self, survey: Survey, index: UnitIndex, media_base: str, notices: list[Notice]) -> None:
        self.is_whole = True
        self._survey, self._notices = survey, notices
        self._owners, self._joiner = Owners(survey, index), Joiner(survey, media_base, notices)
        self._found: dict[Candidate, list[Found]] = {}
        self._errors: dict[Candidate, Message] = {}
        self._others: list[str] = []
        self._held_back = 0

    def supplied(self, place: Path, skip: Skip, progress: Progress) -> dict[Candidate, SuppliedPages]:
        root, files = place if place.is_dir() else place.parent, list(self._files(place, skip))
        for done, (path, fetched) in enumerate(files):
            progress("Reading METS files and manifests", done, len(files))
            self._read(path, path.relative_to(root).as_posix(), fetched, is_named=path == place)
        if self.is_whole and not (self._found or self._errors or self._held_back):
            self._doubt(Notice(Message("pages-unmatched.none"), str(place)))
        supplied = {unit: self._joiner.pages(unit, found) for unit, found in self._found.items() if unit.is_chosen}
        counts = {
            "pages-held-back": self._held_back,
            "pages-held-back.pages": self._joiner.held_back,
            "page-lists-unused.contents": sum(any(f.listed.has_contents for f in own) for own in self._found.values()),
            "page-lists-unused.others": len(self._others),
        }
        names = abridged(sorted(set(self._others)))
        self._notices += [Notice(Message(key, count=n, names=names), str(place)) for key, n in counts.items() if n]
        # What a unit's own link leads to is its own, whatever else may fit it too.
        linked = {unit for unit, found in self._found.items() if any(one.way is Way.ADDRESS for one in found)}
        return supplied | {u: SuppliedPages(error=error) for u, error in self._errors.items() if u not in linked}

    def _doubt(self, notice: Notice) -> None:
        self._notices.append(notice)
        self.is_whole = False

    def _files(self, place: Path, skip: Skip) -> Iterator[tuple[Path, Fetched | None]]:
        problems: list[Notice] = []
        for folder, names in walk(place, problems, skip) if place.is_dir() else [(place.parent, [place.name])]:
            try:
                journal = read_journal(folder)
            except Fault as fault:
                journal = {}
                problems.append(failure(fault, str(folder / JOURNAL)))
            yield from ((folder / name, journal.get(name)) for name in names if name != JOURNAL)
        for problem in problems:
            self._doubt(problem)

    def _read(self, path: Path, name: str, fetched: Fetched | None, is_named: bool) -> None:
        address = fetched.address if fetched else ""
        try:
            if not path.is_file() or not _may_be_list(path):
                raise Companion(Message("page-list-unusable"))
            lists = read_page_lists(path)
        except Fault as fault:
            if self._is_internal(self._owners.fit(name, address, PageList(is_manifest=False))):
                self._held_back += 1
            elif is_named or fetched or not isinstance(fault, OtherFile):
                self._doubt(failure(fault, str(path)))
            elif isinstance(fault, Companion):
                self._others.append(f"*{path.suffix}")  # its name may be that of an internal page
            else:
                self._doubt(Notice(Message("pages-unmatched.other"), str(path)))
            return
        for listed in lists:
            fit = self._owners.fit(name if len(lists) == 1 else "", address, listed)
            self._assign(Found(listed, path, name, fetched.found_at if fetched else "", fit.way, fit.keys), fit)

    def _is_internal(self, fit: Fit) -> bool:
        return fit.is_internal or any(map(self._survey.withholds_pages, fit.units))

    def _assign(self, found: Found, fit: Fit) -> None:
        public = [unit for unit in fit.units if not self._survey.withholds_pages(unit)]
        if self._is_internal(fit):
            self._held_back += 1
            for unit in public:
                self._notices.append(notice_about(unit, Message("pages-shared")))
        elif not public:
            stated = [*found.listed.ids[:1], *found.listed.shelfmarks[:1]]
            key = "pages-unmatched" if stated else "pages-unmatched.nameless"
            self._doubt(Notice(Message(key, stated=stated), str(found.path)))
        elif not all(unit.is_sure for unit in public):
            self._errors |= dict.fromkeys(public, Message("pages-ambiguous.broken", path=found.name))
        elif len(public) > 1 and fit.way is not Way.ADDRESS:
            units = abridged([f"{unit.id} ({unit.place})" for unit in public])
            self._errors |= dict.fromkeys(public, Message("pages-ambiguous", path=found.name, units=units))
            self._doubt(Notice(Message("pages-unmatched.several", units=units), str(found.path)))
        else:
            for unit in public:
                self._found.setdefault(unit, []).append(found)
