"""After the conversion: finds what in the output folder has no public source any more."""

from itertools import chain
from pathlib import Path

from eadmods.conversion.collector import Collector
from eadmods.conversion.page_guard import PageGuard
from eadmods.conversion.tally import Converted
from eadmods.findings.messages import Message, entry
from eadmods.findings.notices import Notice
from eadmods.output.adoption import is_anchor
from eadmods.output.inventory import Inventory
from eadmods.output.record import AidRecord
from eadmods.output.stale import Reason, Sweeper
from eadmods.sources.files import Source
from eadmods.sources.units import InternalAid
from eadmods.values.paths import file_name, name_in, short_hash
from eadmods.values.text import abridged, tidy

# After one of these, a finding aid may be missing only because something could not be read.
_READING_FAULTS = {
    *("unreadable", "xml-broken", "xml-external-entity", "xml-order", "limit-exceeded", "not-ead", "file-skipped"),
    *("input-changed", "oai-error", "oai-incomplete", "unexpected-error", "map-failed"),
}


def _files(sources: list[Source]) -> list[Source]:
    return [part for source in sources for part in source.parts or [source]]


class Stocktaking:
    def __init__(
        self,
        collector: Collector,
        inventory: Inventory,
        guard: PageGuard,
        sources: list[Source],
        sweeper: Sweeper,
        notices: list[Notice],
    ) -> None:
        # The finding aids that are no longer to be published, pruned or not.
        self.withdrawn: set[AidRecord] = set()
        self._collector, self._inventory, self._guard = collector, inventory, guard
        self._folder, self._sweeper, self._notices = inventory.output.folder, sweeper, notices
        self._sources = {(source.path.resolve(), source.member): source.name for source in _files(sources)}
        self._earlier_batches = {record.about.batch for record in inventory.met}
        self._paths = {path for path, _ in self._sources}
        self._troubled = {notice.file for notice in notices if notice.code in _READING_FAULTS}
        self._has_faults = any(n.code in _READING_FAULTS and n.code != "file-skipped" for n in notices)

    def run(self) -> None:
        batch = short_hash(" ".join(sorted(converted.record.path for converted in self._collector.converted)))
        for converted in self._collector.converted:
            converted.record.about.batch = batch
            if self._collector.harvest.deletions.hold_for(converted.aid.oai, converted.summary.file, self._notices):
                converted.is_deleted = True
                self._withdraw(converted.record, Reason(Message("stale.deleted")))
            elif converted.summary.complete:
                before = self._sweeper.counts.copy()
                self._sweep_units(converted)
                converted.summary.counts.update(self._sweeper.counts - before)
            converted.record.save()
        for source, internal in self._collector.internal_aids:
            self._withdraw_internal(source, internal)
        absent = [
            record
            for record in self._inventory.records
            if record not in self._inventory.met and record not in self.withdrawn
        ]
        reasons = {record: self._why_absent(record, absent) for record in absent}
        for record, reason in reasons.items():
            if reason:
                self._withdraw(record, reason)
        if others := [r.about.id for r, reason in reasons.items() if not reason and r.files]:
            self._notices.append(Notice(Message("other-finding-aids", count=len(others), ids=abridged(others))))

    def _sweep_units(self, converted: Converted) -> None:
        record, aid = converted.record, converted.aid
        # If a unit failed before its id was known, or the finding aid has no id, a file may be another's.
        doubt = "unsure-id" if "" in converted.failed or not (aid.has_own_id or aid.fonds.id) else ""
        doubt = doubt or ("unsure-audience" if converted.has_unclear_audience else "")
        unit_gone, scan_gone = (Reason(Message(f"stale.{what}"), doubt) for what in ("unit", "derivative"))
        if unread := next((part for part in record.parts if part not in self._paths), None):
            unit_gone = scan_gone = Reason(Message("stale.unread", name=unread), "unsure-catalogue")
        for path, origin in list(record.files.items()):
            name, is_mets = name_in(path), path.startswith("mets/")
            if (is_mets and name in converted.claimed) or name in converted.spared:
                continue
            if name in converted.failed:
                if is_mets and (self._folder / path).is_file():
                    self._notices.append(Notice(Message("earlier-file-kept"), str(self._folder / path)))
            elif not is_mets and name in converted.derived:
                if not self._guard.is_missing(origin):
                    self._sweeper.former_derivatives(record, path, scan_gone)
            elif not (is_mets and converted.spared and is_anchor(self._folder / path)):
                self._sweeper.sweep(record, path, unit_gone if is_mets else scan_gone)

    def _withdraw(self, record: AidRecord, reason: Reason) -> None:
        if not reason.doubt:
            self.withdrawn.add(record)
            record.about.withdrawn = [reason.why.key.removeprefix("stale."), str(reason.why.values.get("name", ""))]
        for path in list(record.files):
            self._sweeper.sweep(record, path, reason)
        self._sweeper.delivery(record, reason)
        record.save()

    def _withdraw_internal(self, source: Source, internal: InternalAid) -> None:
        inventory, folder = self._inventory, file_name(tidy(internal.aid_id) or internal.fonds.id)
        earlier = (inventory.earlier(folder, internal.fonds, is_tektonik) for is_tektonik in (False, True))
        for record in chain(*earlier):
            if record not in inventory.met:
                self._withdraw(record, Reason(Message("stale.internal")))
                if count := sum(path.startswith("mets/") for path in record.files):
                    self._notices.append(Notice(Message("withdrawn-files", folder=folder, count=count), source.name))

    def _why_absent(self, record: AidRecord, absent: list[AidRecord]) -> Reason | None:
        """None if the finding aid is simply not part of this run."""
        inventory, place = self._inventory, record.input
        if inventory.is_given_up(record):
            return Reason(Message("stale.given-up"))
        why, name = record.about.withdrawn or ("", "")
        is_back = why == "gone" and place and place.exists() and place not in self._paths
        if why in entry("stale") and not is_back:
            return Reason(Message(f"stale.{why}", name=name))
        if self._collector.harvest.has_deleted_aid(record.about) or self._is_emptied(record):
            return Reason(Message("stale.deleted"))
        if place and self._sources.get((place, record.about.member), "") in self._troubled:
            return None
        if successor := next((one for one in self._collector.converted if _continues(one, record)), None):
            is_sure = inventory.may_precede(record, successor.record)
            if is_sure or record.about.fonds.id == successor.aid.fonds.id:
                return Reason(Message("stale.renamed", name=successor.aid.id), "" if is_sure else "unsure-input")
        if place is None or (place.exists() and place not in self._paths):
            return None
        is_sure = (
            not self._has_faults and bool(self._collector.converted) and self._was_looked_for(record, place, absent)
        )
        gone = Message("stale.gone", name=place if place.exists() else place.parent)
        return Reason(gone, "" if is_sure else "unsure-input")

    def _is_emptied(self, record: AidRecord) -> bool:
        """Whether every file that a catalogue was read from now says only that its records are deleted."""
        files = {self._sources.get((part, ""), "") for part in record.parts}
        return bool(files) and self._collector.harvest.only_deletes(files)

    def _was_looked_for(self, record: AidRecord, place: Path, absent: list[AidRecord]) -> bool:
        """Whether this run has searched the folder that it was in, or has all the others that it was converted with."""
        inventory, batch = self._inventory, record.about.batch
        if any(place.is_relative_to(given) and given != place for given in inventory.given):
            return True
        left_out = (other for other in absent if other.about.batch == batch and other.input not in self._paths)
        is_whole = batch in self._earlier_batches and not any(
            other.input and other.input.exists() for other in left_out
        )
        return bool(batch) and is_whole and place.parent.is_dir()


def _continues(converted: Converted, record: AidRecord) -> bool:
    """Whether a finding aid is the same as an earlier one, although its id or its top component's has changed."""
    old, new = record.about, converted.record.about
    if old.is_tektonik != new.is_tektonik or not converted.summary.complete or old.title != new.title:
        return False
    names = {name_in(path) for path in record.files} | record.ceded
    keeps_half = 2 * len(names & converted.claimed.keys()) >= max(1, len(names))
    return keeps_half or bool(old.fonds.id and old.fonds.id == new.fonds.id)
