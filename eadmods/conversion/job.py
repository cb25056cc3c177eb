"""The work on one source, from bytes to staged files."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from eadmods.conversion.nesting import is_nestable, nest, without_last_family
from eadmods.conversion.outcomes import Member, Outcome, filled_fields
from eadmods.conversion.spot_check import SpotCheck, shape_of
from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.mapping.inputs import Inputs, MappedSource, Started
from eadmods.mets.profile import Profile
from eadmods.model import Record, SuppliedPages
from eadmods.output.folder import Output
from eadmods.parallel import Block, Portion
from eadmods.sources.files import Source
from eadmods.sources.units import AidEnd, InternalAid, OaiResponse, Unit, Unreadable
from eadmods.values.mediatypes import REFERENCES
from eadmods.values.paths import mets_path

Result = Started | Outcome | AidEnd | InternalAid | OaiResponse | Unreadable | Notice


@dataclass(frozen=True)
class Job:
    """All that a worker needs. `supplied` is keyed by the index of the source, then by the unit's number."""

    inputs: Inputs
    profile: Profile
    nest: bool = False
    supplied: Mapping[int, Mapping[int, SuppliedPages]] = field(default_factory=dict)
    spot_check: SpotCheck = field(default_factory=SpotCheck)
    output: Output = field(default_factory=lambda: Output(Path(), dry_run=True))

    @property
    def sources(self) -> list[Source]:
        return self.inputs.sources

    @property
    def can_share(self) -> bool:
        """With the whole document in memory, each further worker would hold one more copy."""
        return not self.inputs.maps.main.needs_whole_document

    def blocks(self, portion: Portion[Result]) -> Iterator[Block[Result]]:
        converter = UnitConverter(self, portion.source)
        source = converter.source
        # The units of the current block. Their outcomes are completed together when it ends.
        mapped: list[Member] = []
        try:
            # With --nest, a file's items must stay with the worker that has the file.
            for event in source.events(stretches=None if self.nest else portion.stretches):
                unit = event if isinstance(event, Unit) else None
                if not (self.nest and unit and is_nestable(unit)):
                    for block in portion.next_unit(unit.stretch if unit else None, source.bytes_done):
                        converter.complete(mapped)
                        mapped = []
                        yield block
                if portion.is_mine and isinstance(event, Unit):
                    mapped.append(converter.map_unit(event))
                    portion.results.append(mapped[-1].outcome)
                elif portion.is_mine and not isinstance(event, Unit):
                    portion.results.append(event)
        except Exception as error:
            mapped = without_last_family(mapped) if self.nest else mapped
            portion.results.append(source.stopped_by(error))
        converter.complete(mapped)
        portion.results += source.notices
        yield portion.finish()


class UnitConverter:
    """Maps, renders and stages the units of one source."""

    def __init__(self, job: Job, index: int) -> None:
        self.source = MappedSource(job.inputs, index, job.supplied.get(index))
        self._job = job
        self._file = job.sources[index].name
        self._supplied = job.supplied.get(index, {})

    def map_unit(self, unit: Unit) -> Member:
        outcome = Outcome(unit.number, unit.line, file=unit.file)
        try:
            record = self._record(unit, outcome)
            if not outcome.is_closed:
                outcome.left_out = self.source.mapper.account(unit, record is not None, outcome.say)
        except Exception as error:
            self._fail(outcome, error)
            record = None
        if outcome.messages and not record:
            self._name(unit, outcome)
        self.source.mapper.selector.leave()
        return Member(unit, outcome, record)

    def _record(self, unit: Unit, outcome: Outcome) -> Record | None:
        """None for a unit without media, unless it may have items to hold, or is the anchor of volumes."""
        mapper = self.source.mapper
        hierarchy = mapper.hierarchy
        hierarchy.enter(unit)
        stated_id = hierarchy.stated_id(unit)
        outcome.is_stated = bool(stated_id) and not unit.is_made
        outcome.has_derived_id = not stated_id
        outcome.id = stated_id or hierarchy.level(unit, "").id
        if not hierarchy.is_chosen(unit):
            return None
        access = mapper.rights.statements(unit.element)
        if access and (until := mapper.rights.held_until(access)):
            outcome.is_closed = True
            if any(link.kind not in REFERENCES for link in hierarchy.links(unit)):
                outcome.say(Message("closed", until=until))
            return None
        outcome.is_public, outcome.had_internal_parts = True, unit.had_internal_parts
        if supplied := self._supplied.get(unit.number):
            outcome.origin, outcome.is_derived = supplied.origin, supplied.is_derived
            outcome.is_whole = supplied.is_whole
        media, presentation = mapper.media.read(unit, outcome.say)
        if media.is_preview:
            outcome.previews = (unit.number,)
        if not media.pages and (unit.is_leaf or not self._may_hold_others(unit)):
            return None
        record = mapper.record(unit, stated_id, media, presentation, access, outcome.say)
        outcome.shelfmark, outcome.title = record.shelfmark, record.own_title
        return record

    def _may_hold_others(self, unit: Unit) -> bool:
        return (self._job.nest and unit.level in ("file", "item")) or any(n in self._supplied for n in unit.volumes)

    def complete(self, mapped: list[Member]) -> None:
        """Render, and then stage. Doing one thing for many units is faster than taking turns."""
        members = nest(mapped) if self._job.nest else mapped
        contents = [self._render(outcome, record) if record else None for _, outcome, record in members]
        for (_, outcome, record), content in zip(members, contents, strict=True):
            if record and content:
                outcome.staged = self._job.output.stage(mets_path(record.aid.id, record.id), content)

    def _render(self, outcome: Outcome, record: Record) -> bytes | None:
        try:
            content = self._job.profile.document(record)
            outcome.kept = self._job.profile.keep(record)
        except Exception as error:
            self._fail(outcome, error)
            return None
        outcome.pages = outcome.pages or len(record.media.pages)
        outcome.filled = filled_fields(record)
        outcome.has_pdf = any(part.media.downloads for part in record.walk())
        outcome.first_page = record.media.pages[0].default.url if record.media.pages else ""
        if content:
            outcome.messages += self._job.spot_check.faults(content, shape_of(record))
        outcome.licence_from_settings = bool(record.licence and record.licence.from_settings)
        return content

    def _fail(self, outcome: Outcome, error: Exception) -> None:
        outcome.failed = True
        outcome.messages = [failure(error, self._file).message]

    def _name(self, unit: Unit, outcome: Outcome) -> None:
        """An archivist knows a unit by shelfmark and title. A closed unit's title stays out of the report."""
        with suppress(Fault):
            level = self.source.mapper.hierarchy.level(unit, outcome.id)
            outcome.shelfmark, outcome.title = level.shelfmark, "" if outcome.is_closed else level.title.text
