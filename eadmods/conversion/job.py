"""The work on one source, from bytes to finished documents."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePath

from eadmods.conversion.nesting import is_nestable, nest, without_last_family
from eadmods.conversion.outcomes import Member, Outcome, Started, filled_fields
from eadmods.findings.codes import failure, finding
from eadmods.mapping.finding_aid import read_finding_aid
from eadmods.mapping.maps import Map
from eadmods.mapping.records import Mapper
from eadmods.mets.profile import Profile
from eadmods.model import Finding, Record, Say, Supply
from eadmods.output.folder import Output
from eadmods.parallel import Block, Share
from eadmods.settings import Settings
from eadmods.sources.decoding import Decoder
from eadmods.sources.ead.components import Refusal, Walk
from eadmods.sources.ead.units import AidEnd, AidStart, Unit, read_units
from eadmods.sources.files import Source
from eadmods.values.paths import mets_path, slug

Result = Started | Outcome | AidEnd | Refusal | Finding


@dataclass(frozen=True)
class Job:
    """All that a worker needs. `supplies` is keyed by the index of the source, then by frame number."""

    sources: list[Source]
    settings: Settings
    map: Map
    profile: Profile
    nest: bool = False
    supplies: Mapping[int, Mapping[int, Supply]] = field(default_factory=dict)
    output: Output = field(default_factory=lambda: Output(Path(), dry_run=True))

    @property
    def can_share(self) -> bool:
        """With the whole document in memory, each further worker would hold one more copy."""
        return not self.map.needs_whole_document

    def blocks(self, share: Share[Result]) -> Iterator[Block[Result]]:
        reader = SourceReader(self, share.source)
        # The units of the current block. Their outcomes are completed together when it ends.
        mapped: list[Member] = []
        try:
            # With --nest, a file's items must stay with the worker that has the file.
            for event in reader.events(share=(0, 1) if self.nest else (share.worker, share.workers)):
                if not (self.nest and isinstance(event, Unit) and is_nestable(event)):
                    share.decoder = reader.decoder
                    for block in share.next_unit(event.frame.owner if isinstance(event, Unit) else None):
                        reader.complete(mapped)
                        mapped = []
                        yield block
                if share.is_mine and isinstance(event, Unit):
                    mapped.append(reader.map_unit(event))
                    share.results.append(mapped[-1].outcome)
                elif share.is_mine and not isinstance(event, Unit):
                    share.results.append(event)
        except Exception as error:
            mapped = without_last_family(mapped) if self.nest else mapped
            share.results.append(reader.stopped_by(error))
        reader.complete(mapped)
        share.results += reader.decoder.findings if reader.decoder else []
        yield share.finish()


def _reporter(findings: list[Finding], file: str, line: int | None) -> Say:
    def say(code: str, message: str) -> None:
        # Once is enough for what is true of each of a unit's pages.
        if not any(found.message == message for found in findings[-20:]):
            findings.append(finding(code, message, file, line))

    return say


class SourceReader:
    """Gives the events of one source, and holds the mapper for the finding aid that is being read."""

    def __init__(self, job: Job, index: int) -> None:
        self.job = job
        self.source = job.sources[index]
        self.decoder: Decoder | None = None
        self.mapper: Mapper
        self._supplies = job.supplies.get(index, {})

    def events(
        self, with_internal: bool = False, share: tuple[int, int] = (0, 1)
    ) -> Iterator[Started | Unit | AidEnd | Refusal]:
        self.decoder = Decoder(self.source)
        walk = Walk(self.decoder, with_internal=with_internal, share=share)
        is_tektonik = False
        for event in read_units(walk, self.job.map.needs_whole_document):
            if isinstance(event, AidStart):
                is_tektonik = event.is_tektonik
                yield self._start(event)
            elif not (is_tektonik and isinstance(event, Unit)):
                yield event

    def _start(self, start: AidStart) -> Started:
        findings: list[Finding] = []
        name = slug(PurePath(self.source.name).stem) + (f"-{start.number}" if start.number > 1 else "")
        say = _reporter(findings, self.source.name, start.line)
        aid = read_finding_aid(start, self.job.map, self.job.settings, name, say)
        self.mapper = Mapper(self.job.map, self.job.settings, aid, self._supplies)
        return Started(aid, start.number, start.line, start.is_tektonik, findings)

    def map_unit(self, unit: Unit) -> Member:
        outcome = Outcome(unit.frame.number, unit.frame.line)
        try:
            return Member(unit, outcome, self._record(unit, outcome))
        except Exception as error:
            self._fail(outcome, error)
            return Member(unit, outcome, None)

    def _record(self, unit: Unit, outcome: Outcome) -> Record | None:
        """None for a unit without media, unless it may have items to hold."""
        say = _reporter(outcome.findings, self.source.name, outcome.line)
        hierarchy = self.mapper.hierarchy
        hierarchy.enter(unit)
        stated_id = hierarchy.stated_id(unit)
        outcome.is_stated = bool(stated_id) and not unit.is_made
        outcome.id = stated_id or hierarchy.level(unit, "").id
        if not hierarchy.is_chosen(unit):
            return None
        media, presentation = self.mapper.media(unit, say)
        if not media.pages and not (self.job.nest and not unit.frame.is_leaf and unit.level in ("file", "item")):
            return None
        record = self.mapper.record(unit, stated_id, media, presentation, say)
        return self.mapper.as_issue(unit, record, say) if self.job.profile.reads_issues else record

    def complete(self, mapped: list[Member]) -> None:
        """Render, and then stage. Doing one thing for many units is faster than taking turns."""
        members = nest(mapped) if self.job.nest else mapped
        contents = [self._render(outcome, record) if record else None for _, outcome, record in members]
        for (_, outcome, record), content in zip(members, contents, strict=True):
            if record and content:
                outcome.staged = self.job.output.stage(mets_path(record.aid.id, record.id), content)
            if outcome.findings:
                outcome.findings = [
                    replace(f, file=self.source.name, unit=outcome.id or None) for f in outcome.findings
                ]

    def _render(self, outcome: Outcome, record: Record) -> bytes | None:
        try:
            content = self.job.profile.document(record)
            outcome.kept = self.job.profile.keep(record)
        except Exception as error:
            self._fail(outcome, error)
            return None
        outcome.pages = outcome.pages or len(record.media.pages)
        outcome.filled = filled_fields(record)
        outcome.licence_from_settings = bool(record.licence and record.licence.from_settings)
        return content

    def _fail(self, outcome: Outcome, error: Exception) -> None:
        outcome.failed = True
        outcome.findings[:] = [failure(error, self.source.name, outcome.line)]

    def stopped_by(self, error: Exception) -> Finding:
        found = failure(error, self.source.name)
        if found.code == "not-ead" and not self.source.named:
            return finding("file-skipped", found.message, found.file)
        return found
