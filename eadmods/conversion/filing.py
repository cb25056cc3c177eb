"""Files the units of one finding aid: decides who gets which name, notes it in the record, and moves it into place."""

from typing import NamedTuple

from eadmods.conversion.job import Job
from eadmods.conversion.outcomes import Outcome
from eadmods.conversion.page_guard import PageGuard
from eadmods.conversion.tally import Converted
from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.model import PageOrigin, Record
from eadmods.output.folder import DiskFull, Staged
from eadmods.output.inventory import Inventory
from eadmods.output.record import AidRecord, Origin
from eadmods.values.paths import file_name, mets_path


class _Ready(NamedTuple):
    id: str
    staged: Staged
    origin: Origin
    outcome: Outcome | None


class Filing:
    """`neighbours` are the finding aids of this run that have the same id, and so share the folder."""

    def __init__(
        self,
        job: Job,
        converted: Converted,
        neighbours: list[Converted],
        inventory: Inventory,
        guard: PageGuard,
        notices: list[Notice],
    ) -> None:
        self.converted = converted
        self._job, self._neighbours, self._inventory, self._guard, self._notices = (
            job,
            neighbours,
            inventory,
            guard,
            notices,
        )
        self._file, self._counts = converted.summary.file, converted.summary.counts
        self._is_shared = bool(inventory.neighbours(converted.record))
        self._stated: dict[str, int | None] = {}
        self._ready: list[_Ready] = []
        # For a profile that writes at the end of the finding aid.
        self._kept: list[Record] = []
        self._waiting: dict[str, Outcome] = {}

    def take(self, outcome: Outcome) -> bool:
        """True if the unit gets a file."""
        converted, name = self.converted, file_name(outcome.id)
        self._counts["units"] += 1
        if not self._has_own_name(outcome, name):
            self._counts["failed"] += 1
            return False
        if outcome.is_derived or (outcome.messages and self._still_needs_derivatives(outcome, name)):
            converted.derived.add(name)
        if outcome.is_closed:
            self._counts["closed"] += 1
            converted.closed.add(outcome.number)
        if outcome.is_public and not outcome.failed and self._is_spared(outcome, name):
            return False
        if outcome.messages:
            self._notices += outcome.notices(self._file)
        if outcome.failed:
            self._counts["failed"] += 1
            converted.failed.add(name if outcome.id else "")
        if outcome.failed or not outcome.is_converted:
            return False
        converted.claimed[name] = outcome.line
        self._kept += [outcome.kept] if outcome.kept else []
        if outcome.staged:
            self._ready.append(_Ready(outcome.id, outcome.staged, self._guard.origin(outcome.origin), outcome))
        else:
            self._waiting[outcome.id] = outcome
        return True

    def lose(self, identifier: str) -> None:
        """For a unit that could not be read. What earlier runs wrote for it stays."""
        self._counts["units"] += 1
        self._counts["failed"] += 1
        self.converted.failed.add(identifier and file_name(identifier))

    def _still_needs_derivatives(self, outcome: Outcome, name: str) -> bool:
        """Whether --derivatives seems forgotten. Then those of an earlier run are not stale."""
        record = self.converted.record
        are_masters = outcome.origin is PageOrigin.SCANS and any(m.code == "not-displayable" for m in outcome.messages)
        if are_masters and f"media/{record.folder}/{name}" in record.files:
            outcome.say(Message("derivatives-forgotten"))
            return True
        return False

    def _has_own_name(self, outcome: Outcome, name: str) -> bool:
        """Reports an id that is used twice. The second unit loses only if both want a file."""
        claimed = self.converted.claimed
        is_taken = outcome.is_converted and name in claimed
        if is_taken or (outcome.is_stated and outcome.id in self._stated):
            first = claimed[name] if is_taken else self._stated[outcome.id]
            key = "duplicate-id.derived" if outcome.has_derived_id else "duplicate-id"
            self._notices.append(
                outcome.notice(Message(key, id=outcome.id, first=first, second=outcome.line), self._file)
            )
        elif outcome.is_stated:
            self._stated[outcome.id] = outcome.line
        if self._is_shared and outcome.is_converted and not is_taken and (rival := self._rival(outcome.id)):
            message = Message("duplicate-id.neighbour", id=outcome.id, fonds=rival.about.title)
            self._notices.append(outcome.notice(message, self._file))
            return False
        return not is_taken

    def _rival(self, identifier: str) -> AidRecord | None:
        name, path = file_name(identifier), mets_path(self.converted.aid.id, identifier)
        for other in self._neighbours:
            if name in other.claimed:
                return other.record
            if other.summary.complete and path in other.record.files and name not in other.failed:
                other.record.cede(path)
        return self._inventory.rival(self.converted.record, path)

    def _is_spared(self, outcome: Outcome, name: str) -> bool:
        converted = self.converted
        files, path = converted.record.files, f"mets/{converted.record.folder}/{name}.xml"
        if (
            (earlier := files.get(path))
            and name not in converted.claimed
            and self._guard.spares(earlier, path, outcome)
        ):
            converted.spared[name] = earlier
            converted.link(outcome)
            return True
        # A nested item has derivatives, but no file.
        earlier = files.get(f"media/{converted.record.folder}/{name}")
        if earlier and outcome.origin < earlier.kind and self._guard.is_missing(earlier):
            converted.spared[name] = earlier
        return False

    def flush(self) -> None:
        self.converted.record.note({ready.staged.path: ready.origin for ready in self._ready})
        for identifier, staged, _, outcome in self._ready:
            try:
                state = self._job.output.commit(staged)
            except DiskFull:
                raise
            except Fault as fault:
                self._counts["failed"] += 1
                self._notices.append(failure(fault, self._file, outcome.line if outcome else None, identifier))
                continue
            self._counts["files"] += 1
            self._counts[state] += 1
            if outcome:
                self.converted.count(outcome)
        self._ready = []

    def close(self) -> None:
        """Writes what the profile has kept for the end."""
        converted = self.converted
        for document in self._job.profile.closing(self._kept):
            outcome, name = self._waiting.pop(document.id, None), file_name(document.id)
            path = mets_path(converted.aid.id, document.id)
            if outcome is None:
                anchor = Outcome(0, converted.line, document.id, kept=self._kept[0])
                if not self._has_own_name(anchor, name) or (converted.spared and path in converted.record.files):
                    continue
            elif not outcome.pages and converted.spared and path in converted.record.files:
                continue  # the earlier anchor also points at the volumes that were spared
            else:
                self._notices += [outcome.notice(message, self._file) for message in document.messages]
            converted.claimed.setdefault(name, converted.line)
            faults = self._job.spot_check.faults(document.content, outcome and outcome.filled)
            self._notices += [Notice(fault, self._file, converted.line, document.id) for fault in faults]
            origin = self._guard.origin(outcome.origin) if outcome else Origin()
            self._ready.append(_Ready(document.id, self._job.output.stage(path, document.content), origin, outcome))
        self.flush()
