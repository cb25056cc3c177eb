"""Takes the results in order, writes the files, and counts."""

from dataclasses import dataclass, field
from itertools import chain

from eadmods.conversion.job import Job, Result
from eadmods.conversion.outcomes import Outcome
from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.findings.report import COUNTS, AidSummary, Report
from eadmods.mapping.inputs import Started
from eadmods.model import FindingAid, Record
from eadmods.output.folder import DiskFull, Staged
from eadmods.output.stale import kept_files, prune_file, stale_file, stale_media, stale_mets
from eadmods.parallel import Block
from eadmods.sources.units import AidEnd, InternalAid
from eadmods.values.paths import file_name, mets_path
from eadmods.values.text import tidy


@dataclass
class Converted:
    """What became of one finding aid. `files` gives the id of the METS file for each unit number that has one."""

    source: int
    number: int
    aid: FindingAid
    is_tektonik: bool
    summary: AidSummary
    files: dict[int, str] = field(default_factory=dict)
    licence_from_settings: bool = False


@dataclass
class _OpenAid:
    """Needed only while a finding aid is being read."""

    converted: Converted
    folder: str
    line: int | None
    stated: dict[str, int | None] = field(default_factory=dict)
    # The file names that units have claimed, with their lines. A unit that failed keeps the file it had.
    claimed: dict[str, int | None] = field(default_factory=dict)
    failed: set[str] = field(default_factory=set)
    nested: set[str] = field(default_factory=set)
    kept: list[Record] = field(default_factory=list)
    waiting: dict[str, Outcome] = field(default_factory=dict)


class Collector:
    def __init__(self, job: Job, report: Report, notices: list[Notice], prune: bool) -> None:
        self._notices = notices
        self.converted: list[Converted] = []
        self._job = job
        self._output = job.output
        self._report = report
        self._prune = prune
        self._file = ""
        self._current: _OpenAid | None = None
        self._aid_places: dict[str, str] = {}
        self._unit_aids: dict[str, str] = {}
        self._missing: dict[str, None] = {}

    def take(self, block: Block[Result]) -> None:
        self._file = self._job.sources[block.source].name
        for result in block.results:
            if isinstance(result, Notice):
                self._notices.append(result)
            elif isinstance(result, Started):
                self._start(result, block.source)
            elif isinstance(result, InternalAid):
                self._refuse(result)
            elif self._current and isinstance(result, Outcome):
                self._unit(self._current, result)
            elif self._current and isinstance(result, AidEnd):
                self._end(self._current, result)
        if block.is_last:
            self._current = None

    def finish(self) -> None:
        summaries = self._report.finding_aids
        self._report.totals = {"finding_aids": len(summaries)}
        self._report.totals |= {key: sum(summary.counts[key] for summary in summaries) for key in COUNTS}
        if self._missing:
            self._notices.append(Notice(Message("settings-missing", keys=list(self._missing))))

    def _say(self, message: Message, line: int | None = None, unit: str | None = None) -> None:
        self._notices.append(Notice(message, self._file, line, unit))

    def _start(self, started: Started, source: int) -> None:
        aid = started.aid
        self._current = None
        if not aid.has_own_id:
            self._say(Message("finding-aid-id-missing", id=aid.id), started.line)
        key = f"{started.is_tektonik} {aid.id}"
        if first := self._aid_places.get(key):
            self._say(Message("duplicate-finding-aid", id=aid.id, first=first), started.line)
            return
        self._aid_places[key] = f"{self._file}:{started.line}"
        summary = AidSummary(aid.id, aid.title, self._file)
        self.converted.append(Converted(source, started.number, aid, started.is_tektonik, summary))
        self._current = _OpenAid(self.converted[-1], file_name(aid.id), started.line)
        if started.is_tektonik:
            self._say(Message("tektonik"))
        else:
            self._report.finding_aids.append(summary)

    def _refuse(self, refusal: InternalAid) -> None:
        self._say(Message("finding-aid-internal"), refusal.line)
        folder = file_name(tidy(refusal.aid_id))
        if left := list(stale_mets(self._output, folder, ())):
            self._say(Message("withdrawn-files", folder=folder, count=len(left)))

    def _unit(self, current: _OpenAid, outcome: Outcome) -> None:
        counts = current.converted.summary.counts
        counts["units"] += 1
        name = file_name(outcome.id)
        is_taken = outcome.is_converted and name in current.claimed
        if is_taken or (outcome.is_stated and outcome.id in current.stated):
            self._duplicate(outcome.id, outcome.line, current.claimed[name] if is_taken else current.stated[outcome.id])
        elif outcome.is_stated:
            current.stated[outcome.id] = outcome.line
        if is_taken:
            counts["failed"] += 1
            return
        self._notices += outcome.notices(self._file)
        if outcome.failed:
            counts["failed"] += 1
            current.failed.add(name if outcome.id else "")
        elif outcome.is_converted:
            current.claimed[name] = outcome.line
            for _, identifier in outcome.nested:
                current.nested.add(file_name(identifier))
            if outcome.staged is None:
                current.waiting[outcome.id] = outcome
            elif not self._write(current, outcome.id, outcome.staged, outcome):
                return
            current.kept += [outcome.kept] if outcome.kept else []

    def _duplicate(self, identifier: str, line: int | None, first: int | None) -> None:
        self._say(Message("duplicate-id", id=identifier, first=first, second=line), line, identifier)

    def _write(self, current: _OpenAid, identifier: str, staged: Staged, outcome: Outcome | None) -> bool:
        counts = current.converted.summary.counts
        try:
            state = self._output.commit(staged)
        except DiskFull:
            raise
        except Fault as fault:
            counts["failed"] += 1
            self._notices.append(failure(fault, self._file, outcome.line if outcome else None, identifier))
            return False
        counts["files"] += 1
        counts[state] += 1
        if outcome:
            self._count(current.converted, outcome)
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
            self._say(Message("id-shared", other=first), outcome.line, outcome.id)

    def _end(self, current: _OpenAid, end: AidEnd) -> None:
        summary = current.converted.summary
        summary.counts["internal"] = end.internal_units
        if end.internal_units or end.internal_parts:
            self._say(Message("held-back", units=end.internal_units, parts=end.internal_parts))
        if not current.converted.is_tektonik:
            self._close(current)
            self._note_missing_settings(current.converted)
            self._handle_stale(current)
            if not current.claimed and not current.failed:
                self._say(Message("nothing-digitized"), current.line)
        summary.complete = True

    def _close(self, current: _OpenAid) -> None:
        for document in self._job.profile.closing(current.kept):
            outcome, name = current.waiting.pop(document.id, None), file_name(document.id)
            if outcome is None and name in current.claimed:
                self._duplicate(document.id, current.line, current.claimed[name])
            else:
                current.claimed.setdefault(name, current.line)
                staged = self._output.stage(mets_path(current.converted.aid.id, document.id), document.content)
                self._write(current, document.id, staged, outcome)

    def _note_missing_settings(self, converted: Converted) -> None:
        aid, summary = converted.aid, converted.summary
        given = {
            "[archive] name": summary.fields["Institution"] == summary.converted,
            "[archive] isil": aid.isil,
            "[archive] url": aid.site,
            "[archive] logo": self._job.inputs.settings.archive.logo,
            "[archive] contact": aid.contact,
            "[rights] license": summary.fields["Licence"] == summary.converted,
        }
        self._missing |= {key: None for key, value in given.items() if summary.converted and not value}

    def _handle_stale(self, current: _OpenAid) -> None:
        mets = stale_mets(self._output, current.folder, current.claimed.keys() | current.failed)
        media = stale_media(self._output, current.folder, current.claimed.keys() | current.nested, current.failed)
        # If a unit failed before its id was known, or the finding aid has no id, a file may be another's.
        prune = self._prune and "" not in current.failed and current.converted.aid.has_own_id
        for path in chain(mets, media):
            found = prune_file(self._output, path) if prune else stale_file(self._output, path, self._prune)
            current.converted.summary.counts["pruned" if found.code == "pruned" else "stale"] += 1
            self._notices.append(found)
        self._notices += kept_files(self._output, current.folder, current.failed - current.claimed.keys())
