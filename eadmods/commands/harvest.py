"""`fetch --oai`: keeps a folder in step with a list on an OAI-PMH server."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from eadmods.findings.errors import Fault, UsageError
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.findings.report import Report
from eadmods.model import Progress
from eadmods.network.oai import Part, Refusal, Server
from eadmods.network.oai_records import Record, fault_in, split
from eadmods.output.folder import Output
from eadmods.output.harvested import HarvestedFolder, State, deletion, name_of
from eadmods.output.lock import locked
from eadmods.sources.files import Source

_OUTCOMES = ("new", "changed", "unchanged", "deleted", "failed")


class Harvester:
    def __init__(self, url: str, folder: Path, prefix: str | None, set_spec: str | None, progress: Progress) -> None:
        self._server = Server(url)
        self._prefix = prefix or self._server.stated.get("metadataPrefix", "")
        self._set = set_spec or self._server.stated.get("set", "")
        self._output = Output(folder)
        self._folder = HarvestedFolder(self._output)
        self._progress = progress
        self._state = State()
        self._notices: list[Notice] = []
        self._outcomes: dict[str, str] = {}
        # With a doubt, the next harvest asks for the same again. With a gap, this one stays unfinished too.
        self._has_doubt = self._has_gap = False

    def run(self) -> Report:
        with self._server, locked(self._output.folder):
            self._state = self._folder.state_for(self._server.endpoint, self._prefix, self._set)
            try:
                self._harvest()
            except Fault as fault:
                self._notices.append(failure(fault, None))
            finally:
                self._output.tidy()
        counts = Counter(self._outcomes.values())
        totals = {"records": counts.total()} | {outcome: counts[outcome] for outcome in _OUTCOMES}
        report = Report(totals=totals, run={"command": "fetch"})
        report.add(self._notices)
        return report

    def _harvest(self) -> None:
        state = self._state
        self._progress("Harvesting", 0, 0)
        knows_seconds, reports_deletions = self._server.abilities()
        state.prefix = state.prefix or self._only_readable_format()
        present = self._records(state.since if knows_seconds else state.since[:10])
        # No server needs to report that a record has left a set.
        if present is None and (state.set or not reports_deletions):
            present = self._identifiers()
            if present is None or not all(map(self._holds, present)):
                present = self._records("")
        if self._has_gap:
            return
        if present is not None:
            self._withdraw_all_but(present)
        if not self._folder.names():
            self._notices.append(Notice(Message("harvest-empty")))
        state.since = state.since if self._has_doubt else state.began
        self._folder.save(State(state.url, state.prefix, state.set, state.since))
        self._folder.finish()

    def _only_readable_format(self) -> str:
        formats = self._server.formats()
        readable = [prefix for prefix, is_readable in formats.items() if is_readable]
        if len(readable) != 1:
            key = "harvest-usage.several" if readable else "harvest-usage.none"
            raise UsageError(Message(key, prefixes=readable or list(formats) or "–"))
        self._notices.append(Notice(Message("harvest-format", prefix=readable[0])))
        return readable[0]

    def _query(self, verb: str, since: str = "") -> dict[str, str]:
        return {"verb": verb, "metadataPrefix": self._state.prefix, "set": self._state.set, "from": since}

    def _records(self, since: str, may_repeat: bool = True) -> set[str] | None:
        """Saves what has changed. If that was the whole list, gives the ids that are not deleted."""
        state = self._state
        try:
            if rest := state.token and self._server.resumed(state.token):
                self._take(rest)
                return None
            state.began, state.token, state.count, state.size = "", "", 0, 0
            present = self._take(self._server.parts(self._query("ListRecords", since)))
        except Refusal as refusal:
            has_expired, state.token = bool(state.token), ""
            if may_repeat and (has_expired or (since and refusal.code == "badArgument")):
                return self._records(since if has_expired else "", may_repeat=False)
            if refusal.code == "cannotDisseminateFormat":
                offered = list(self._server.formats())
                raise Fault(Message("harvest-failed.format", prefix=state.prefix, prefixes=offered)) from refusal
            raise
        return None if since else present

    def _take(self, parts: Iterator[Part]) -> set[str]:
        state, present, is_closed = self._state, set[str](), False
        for number, part in enumerate(parts):
            if number == 0:
                state.began = state.began if state.token else part.date
                self._folder.begin(state)
            state.size, is_closed = part.list_size or state.size, part.token == ""
            for record in part.records:
                self._save(record)
                (present.discard if record.is_deleted else present.add)(record.id)
                state.count += 1
                self._progress("Harvesting", state.count, max(state.size, state.count + bool(part.token)))
            state.token = part.token or ""
            # A later run must meet a faulty record again, so it may not resume behind it.
            if not self._has_doubt:
                self._folder.save(state)
        if state.count < state.size:
            # The size may be an estimate, but only a server that ends its list properly is believed in that.
            key = "harvest-short" if is_closed else "harvest-failed.short"
            self._notices.append(Notice(Message(key, count=state.count, size=state.size)))
            self._has_doubt, self._has_gap = True, self._has_gap or not is_closed
        return present

    def _save(self, record: Record) -> None:
        if not record.id:
            self._notices.append(Notice(Message("harvest-record-broken.nameless", number=self._state.count + 1)))
            self._outcomes[f" {self._state.count}"] = "failed"
            self._has_doubt = self._has_gap = True
            return
        name = name_of(record.id)
        outcome: str = self._output.write(name, record.document)
        # It is saved even so: its earlier form must not pass for the present one.
        if fault := fault_in(record):
            message = Message("harvest-record-broken", id=record.id, cause=fault.message)
            if (notice := Notice(message, str(self._output.folder / name), fault.line)) not in self._notices:
                self._notices.append(notice)
            outcome, self._has_doubt = "failed", True
        if outcome != "unchanged" or record.id not in self._outcomes:
            self._outcomes[record.id] = "deleted" if record.is_deleted and outcome in ("new", "changed") else outcome

    def _identifiers(self) -> set[str] | None:
        """None if the server does not give them all."""
        present, count, size = set[str](), 0, 0
        try:
            for part in self._server.parts(self._query("ListIdentifiers")):
                present.update(record.id for record in part.records if not record.is_deleted)
                count, size = count + len(part.records), part.list_size or size
                self._progress("Looking for deleted records", count, max(size, count))
        except Fault:
            return None
        return present if count >= size else None

    def _saved(self, name: str) -> Record | None:
        """None for a deleted record, and for a file that someone else has put there."""
        _, records = split(b"".join(Source(self._output.folder / name, 0).chunks()))
        return next((record for record in records if name_of(record.id) == name and not record.is_deleted), None)

    def _holds(self, identifier: str) -> bool:
        return (self._output.folder / name_of(identifier)).is_file() and bool(self._saved(name_of(identifier)))

    def _withdraw_all_but(self, present: set[str]) -> None:
        for name in sorted(self._folder.names() - set(map(name_of, present))):
            if record := self._saved(name):
                self._output.write(name, deletion(record.id, self._state.began))
                self._outcomes[record.id] = "deleted"
