"""Takes the results in order, writes the files, and keeps the books."""

from dataclasses import dataclass, field
from itertools import chain

from eadmods.conversion.job import Job, Result
from eadmods.conversion.outcomes import Outcome, Started
from eadmods.findings.codes import failure, finding
from eadmods.findings.errors import Fault
from eadmods.findings.report import COUNTS, AidSummary, Report
from eadmods.model import Finding, FindingAid, Record
from eadmods.output.folder import DiskFull, Staged
from eadmods.output.stale import kept_files, prune_file, stale_file, stale_media, stale_mets
from eadmods.parallel import Block
from eadmods.sources.ead.components import Refusal
from eadmods.sources.ead.units import AidEnd
from eadmods.values.paths import file_name, mets_path
from eadmods.values.text import counted, tidy


@dataclass
class Converted:
    """What became of one finding aid. `files` gives the id of the METS file for each frame number that has one."""

    source: int
    number: int
    aid: FindingAid
    is_tektonik: bool
    summary: AidSummary
    files: dict[int, str] = field(default_factory=dict)
    licence_from_settings: bool = False


@dataclass
class _Books:
    """Needed only while a finding aid is being read."""

    converted: Converted
    folder: str
    line: int | None
    has_own_id: bool
    stated: dict[str, int | None] = field(default_factory=dict)
    # The file names that units have claimed, with their lines. A unit that failed keeps the file it had.
    claimed: dict[str, int | None] = field(default_factory=dict)
    failed: set[str] = field(default_factory=set)
    nested: set[str] = field(default_factory=set)
    kept: list[Record] = field(default_factory=list)
    waiting: dict[str, Outcome] = field(default_factory=dict)


class Collector:
    def __init__(self, job: Job, report: Report, prune: bool) -> None:
        self.converted: list[Converted] = []
        self._job = job
        self._output = job.output
        self._report = report
        self._prune = prune
        self._file = ""
        self._books: _Books | None = None
        self._aid_places: dict[str, str] = {}
        self._unit_aids: dict[str, str] = {}
        self._missing: dict[str, None] = {}

    def take(self, block: Block[Result]) -> None:
        self._file = self._job.sources[block.source].name
        for result in block.results:
            if isinstance(result, Finding):
                self._report.findings.append(result)
            elif isinstance(result, Started):
                self._start(result, block.source)
            elif isinstance(result, Refusal):
                self._refuse(result)
            elif self._books and isinstance(result, Outcome):
                self._unit(self._books, result)
            elif self._books and isinstance(result, AidEnd):
                self._end(self._books, result)
        if block.is_last:
            self._books = None

    def finish(self) -> None:
        summaries = self._report.finding_aids
        self._report.totals = {"finding_aids": len(summaries)}
        self._report.totals |= {key: sum(summary.counts[key] for summary in summaries) for key in COUNTS}
        if self._missing:
            message = (
                f"Neither the finding aid nor the settings give {', '.join(self._missing)}; the viewer will miss them."
            )
            self._report.findings.append(finding("settings-missing", message))

    def _say(self, code: str, message: str, line: int | None = None, unit: str | None = None) -> None:
        self._report.findings.append(finding(code, message, self._file, line, unit))

    def _start(self, started: Started, source: int) -> None:
        aid = started.aid
        self._books = None
        self._report.findings += started.findings
        key = f"{started.is_tektonik} {aid.id}"
        if first := self._aid_places.get(key):
            self._say("duplicate-finding-aid", f'The finding aid "{aid.id}" was already read at {first}.', started.line)
            return
        self._aid_places[key] = f"{self._file}:{started.line}"
        summary = AidSummary(aid.id, aid.title, self._file)
        self.converted.append(Converted(source, started.number, aid, started.is_tektonik, summary))
        has_own_id = not any(found.code == "finding-aid-id-missing" for found in started.findings)
        self._books = _Books(self.converted[-1], file_name(aid.id), started.line, has_own_id)
        if started.is_tektonik:
            self._say("tektonik", "It is a Tektonik, which lists an archive's holdings, and is not converted.")
        else:
            self._report.finding_aids.append(summary)

    def _refuse(self, refusal: Refusal) -> None:
        self._say("finding-aid-internal", "The whole finding aid is marked internal, and was refused.", refusal.line)
        folder = file_name(tidy(refusal.aid_id))
        if left := list(stale_mets(self._output, folder, ())):
            self._say("withdrawn-files", f"mets/{folder} still holds {counted(len(left), 'file')} from an earlier run.")

    def _unit(self, books: _Books, outcome: Outcome) -> None:
        counts = books.converted.summary.counts
        counts["units"] += 1
        name = file_name(outcome.id)
        is_taken = outcome.is_converted and name in books.claimed
        if is_taken or (outcome.is_stated and outcome.id in books.stated):
            self._duplicate(outcome.id, outcome.line, books.claimed[name] if is_taken else books.stated[outcome.id])
        elif outcome.is_stated:
            books.stated[outcome.id] = outcome.line
        if is_taken:
            counts["failed"] += 1
            return
        self._report.findings += outcome.findings
        if outcome.failed:
            counts["failed"] += 1
            books.failed.add(name if outcome.id else "")
        elif outcome.is_converted:
            books.claimed[name] = outcome.line
            for _, identifier in outcome.nested:
                books.nested.add(file_name(identifier))
            if outcome.staged is None:
                books.waiting[outcome.id] = outcome
            elif not self._write(books, outcome.id, outcome.staged, outcome):
                return
            books.kept += [outcome.kept] if outcome.kept else []

    def _duplicate(self, identifier: str, line: int | None, first: int | None) -> None:
        message = f'The id "{identifier}" is used twice: at line {first} and at line {line}.'
        self._say("duplicate-id", message, line, identifier)

    def _write(self, books: _Books, identifier: str, staged: Staged, outcome: Outcome | None) -> bool:
        counts = books.converted.summary.counts
        try:
            state = self._output.commit(staged)
        except DiskFull:
            raise
        except Fault as fault:
            counts["failed"] += 1
            self._report.findings.append(failure(fault, self._file, outcome.line if outcome else None, identifier))
            return False
        counts["files"] += 1
        counts[state] += 1
        if outcome:
            self._count(books.converted, outcome)
        return True

    def _count(self, converted: Converted, outcome: Outcome) -> None:
        summary, aid = converted.summary, converted.aid
        summary.counts["pages"] += outcome.pages
        summary.converted += 1
        summary.fields.update(outcome.filled)
        converted.licence_from_settings |= outcome.licence_from_settings
        converted.files[outcome.number] = outcome.id
        for number, _ in outcome.nested:
            converted.files[number] = outcome.id
        if (first := self._unit_aids.setdefault(outcome.id, aid.id)) != aid.id:
            self._say("id-shared", f'The finding aid "{first}" has a unit with this id too.', outcome.line, outcome.id)

    def _end(self, books: _Books, end: AidEnd) -> None:
        summary = books.converted.summary
        summary.counts["internal"] = end.internal_units
        if end.internal_units or end.internal_parts:
            held = f"{counted(end.internal_units, 'unit')} and {counted(end.internal_parts, 'other element')}"
            self._say("held-back", f"Held back as internal: {held}.")
        if not books.converted.is_tektonik:
            self._close(books)
            self._note_missing_settings(books.converted)
            self._handle_stale(books)
            if not books.claimed and not books.failed:
                self._say("nothing-digitized", "No unit has images or other media, so no file was written.", books.line)
        summary.complete = True

    def _close(self, books: _Books) -> None:
        for document in self._job.profile.closing(books.kept):
            outcome, name = books.waiting.pop(document.id, None), file_name(document.id)
            if outcome is None and name in books.claimed:
                self._duplicate(document.id, books.line, books.claimed[name])
            else:
                books.claimed.setdefault(name, books.line)
                staged = self._output.stage(mets_path(books.converted.aid.id, document.id), document.content)
                self._write(books, document.id, staged, outcome)

    def _note_missing_settings(self, converted: Converted) -> None:
        aid, summary = converted.aid, converted.summary
        given = {
            "[archive] name": summary.fields["Institution"] == summary.converted,
            "[archive] isil": aid.isil,
            "[archive] url": aid.site,
            "[archive] logo": self._job.settings.archive.logo,
            "[archive] contact": aid.contact,
            "[rights] license": summary.fields["Licence"] == summary.converted,
        }
        self._missing |= {key: None for key, value in given.items() if summary.converted and not value}

    def _handle_stale(self, books: _Books) -> None:
        mets = stale_mets(self._output, books.folder, books.claimed.keys() | books.failed)
        media = stale_media(self._output, books.folder, books.claimed.keys() | books.nested, books.failed)
        # If a unit failed before its id was known, or the finding aid has no id, a file may be another's.
        prune = self._prune and "" not in books.failed and books.has_own_id
        for path in chain(mets, media):
            found = prune_file(self._output, path) if prune else stale_file(self._output, path, self._prune)
            books.converted.summary.counts["pruned" if found.code == "pruned" else "stale"] += 1
            self._report.findings.append(found)
        self._report.findings += kept_files(self._output, books.folder, books.failed - books.claimed.keys())
