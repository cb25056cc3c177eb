"""Takes the workers' results in document order, so that a run's outcome does not depend on their timing."""

from eadmods.conversion.filing import Filing
from eadmods.conversion.harvest import Harvest
from eadmods.conversion.job import Job, Result
from eadmods.conversion.outcomes import Outcome
from eadmods.conversion.page_guard import PageGuard
from eadmods.conversion.tally import Converted
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.findings.report import AidSummary
from eadmods.mapping.inputs import Started
from eadmods.output.inventory import Inventory
from eadmods.parallel import Block
from eadmods.sources.files import Source
from eadmods.sources.units import AidEnd, InternalAid, Unreadable


class Collector:
    def __init__(self, job: Job, inventory: Inventory, guard: PageGuard, notices: list[Notice]) -> None:
        self.converted: list[Converted] = []
        self.internal_aids: list[tuple[Source, InternalAid]] = []
        self.harvest = Harvest()
        self._job, self._inventory, self._guard, self._notices = job, inventory, guard, notices
        self._filing: Filing | None = None
        self._by_id: dict[tuple[bool, str], list[Converted]] = {}
        self._unit_aids: dict[str, Converted] = {}

    def take(self, block: Block[Result]) -> None:
        source = self._job.sources[block.source]
        for result in block.results:
            if isinstance(result, Outcome):
                self._unit(result)
            elif isinstance(result, Notice):
                self._notices.append(result)
            elif isinstance(result, Started):
                self._start(result, block.source)
            elif isinstance(result, AidEnd):
                self._end(result)
            elif isinstance(result, Unreadable):
                self._unreadable(result.notice)
            elif isinstance(result, InternalAid):
                self._notices.append(Notice(Message("finding-aid-internal"), source.name, result.line))
                self.internal_aids.append((source, result))
            else:
                self._notices += self.harvest.add(result, source)
        if self._filing:
            self._filing.flush()
        if block.is_last:
            self._filing = None

    def _start(self, started: Started, index: int) -> None:
        aid, source = started.aid, self._job.sources[index]

        def say(message: Message) -> None:
            self._notices.append(Notice(message, source.name, started.line))

        self._filing = None
        if not aid.has_own_id:
            say(
                Message(
                    "finding-aid-id-missing.internal" if started.has_internal_id else "finding-aid-id-missing",
                    id=aid.id,
                )
            )
        neighbours = self._by_id.setdefault((aid.is_tektonik, aid.id), [])
        # AUGIAS gives all fonds of an archive one id.
        if first := next((other for other in neighbours if other.aid.fonds.key == aid.fonds.key), None):
            say(Message("duplicate-finding-aid", id=aid.id, first=f"{first.summary.file}:{first.line}"))
            return
        for message in started.unused_links:
            say(message)
        summary = AidSummary(aid.id, aid.title, source.name)
        converted = Converted(index, started.number, started.line, aid, summary, self._inventory.meet(aid, source))
        self._filing = Filing(self._job, converted, list(neighbours), self._inventory, self._guard, self._notices)
        neighbours.append(converted)
        self.converted.append(converted)
        if aid.is_tektonik:
            self._notices.append(Notice(Message("tektonik"), source.name))

    def _unit(self, outcome: Outcome) -> None:
        if self._filing and self._filing.take(outcome):
            converted = self._filing.converted
            if (first := self._unit_aids.setdefault(outcome.id, converted)) is not converted:
                self._notices.append(outcome.notice(Message("id-shared", other=first.aid.id), converted.summary.file))

    def _unreadable(self, notice: Notice) -> None:
        self._notices.append(notice)
        if self._filing:
            self._filing.lose(notice.unit or "")

    def _end(self, end: AidEnd) -> None:
        if not self._filing:
            return
        self._filing.close()
        converted, summary = self._filing.converted, self._filing.converted.summary
        summary.counts["internal"] = end.internal_units
        converted.has_internal = bool(end.internal_units or end.internal_parts)
        converted.has_unclear_audience = bool(end.doubts)
        self._notices += end.doubts
        if converted.has_internal:
            self._notices.append(
                Notice(Message("held-back", units=end.internal_units, parts=end.internal_parts), summary.file)
            )
        self._notices += self._guard.notices(converted.spared.values(), summary.file)
        if not (converted.is_tektonik or converted.claimed or converted.failed or converted.spared or converted.closed):
            self._notices.append(Notice(Message("nothing-digitized"), summary.file, converted.line))
        summary.complete = True
