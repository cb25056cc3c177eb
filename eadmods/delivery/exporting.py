"""`export`: writes the finding aids of a finished conversion, and checks them as a whole."""

from collections.abc import Iterator
from contextlib import closing
from itertools import groupby

from eadmods.checks.delivery import DeliveryChecks
from eadmods.checks.ead import Facts
from eadmods.checks.inspection import Ids, check_ead
from eadmods.conversion.job import Job
from eadmods.conversion.tally import Converted
from eadmods.delivery.folder import DeliveryFolder
from eadmods.delivery.packing import pack
from eadmods.delivery.rewriting import Piece, Rewriting
from eadmods.delivery.tektonik import minimal_tektonik, state_in
from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.output.folder import DiskFull
from eadmods.parallel import Workers
from eadmods.sources.decoding import Decoder
from eadmods.sources.files import Source
from eadmods.values.paths import DELIVERY_FOLDERS, slug
from eadmods.values.vocabulary import STATES


class _Incomplete(Exception):
    """The second pass broke off, and has said why."""


class Delivery:
    def __init__(
        self, job: Job, converted: list[Converted], folder: DeliveryFolder, workers: Workers, notices: list[Notice]
    ) -> None:
        self._converted, self._folder = converted, folder
        self._job, self._workers, self._notices = job, workers, notices
        self._output = job.output
        self._checks = DeliveryChecks()
        self._written: list[str] = []
        self._wanted: dict[int, dict[int, Converted]] = {}
        for one in converted:
            if one.aid.is_catalogue:
                notices.append(Notice(Message("books-not-exported"), one.summary.file))
            elif one.summary.complete and not one.is_deleted:
                self._wanted.setdefault(one.source, {})[one.number] = one
        self._known = {(found.code, found.file, found.line) for found in self._notices if found.severity == "error"}

    def write(self, replace_links: bool, as_zip: bool) -> dict[str, int]:
        """Gives the number of files in each folder of the delivery."""
        with closing(self._checks):
            pieces = self._pieces(Rewriting(self._job, self._wanted, replace_links))
            for (source, number), stretch in groupby(pieces, lambda entry: (entry[0], entry[1].number)):
                self._write(self._wanted[source][number], (piece for _, piece in stretch))
            # The portal gets the whole folder, so what other runs have put there counts too.
            for path in self._folder.earlier():
                self._check_earlier(path)
            for found in self._checks.notices():
                self._add(found)
        if not any(path.startswith("tektonik/") for path in self._written):
            self._write_tektonik()
        self._folder.check_after_export(self._converted, self._job.sources, as_zip and bool(self._written))
        if as_zip and self._written and not self._output.dry_run:
            pack(self._output, sorted(self._written))
        return {folder: sum(path.startswith(folder) for path in self._written) for folder in DELIVERY_FOLDERS}

    def _check_earlier(self, path: str) -> None:
        file = self._output.folder / path
        try:
            for result in check_ead(Decoder(Source(file, file.stat().st_size))):
                if isinstance(result, Notice):
                    self._add(result)
                elif isinstance(result, Ids):
                    self._checks.add_ids(str(file), result.uses)
                elif isinstance(result, Facts):
                    self._checks.finding_aids.append(result)
        except Fault as fault:
            self._add(failure(fault, str(file)))
        self._written.append(path)

    def _add(self, found: Notice) -> None:
        """Leaves out an error that the conversion has reported already."""
        if (found.code, found.file, found.line) not in self._known:
            self._notices.append(found)

    def _pieces(self, rewriting: Rewriting) -> Iterator[tuple[int, Piece]]:
        with closing(self._workers.run(rewriting, "Linking")) as blocks:
            for block in blocks:
                for result in block.results:
                    if isinstance(result, Notice):
                        self._add(result)
                    else:
                        yield block.source, result

    def _write(self, converted: Converted, pieces: Iterator[Piece]) -> None:
        path = self._folder.path_for(converted)
        file, facts = converted.summary.file, None
        try:
            with self._folder.writing(converted.record, path, self._job.sources[converted.source].checksum()) as stream:
                for piece in pieces:
                    stream.write("".join(piece.text).encode())
                    self._notices += piece.notices
                    self._checks.add_ids(file, piece.ids)
                    facts = piece.facts
                if facts is None:
                    raise _Incomplete
        except _Incomplete:
            return
        except Fault as fault:
            if isinstance(fault, DiskFull) or fault.message.code == "worker-failed":
                raise
            self._notices.append(failure(fault, file))
            return
        self._checks.finding_aids.append(facts)
        self._written.append(path)

    def _write_tektonik(self) -> None:
        archives: dict[str, list[Facts]] = {}
        for facts in self._checks.of_kind("Findbuch"):
            archives.setdefault(f"tektonik-{slug(facts.isil or facts.archive)}", []).append(facts)
        for name, holdings in archives.items():
            stated = next((facts.state for facts in holdings if facts.state in STATES), "")
            state = stated or self._job.inputs.settings.archive.state or state_in(holdings[0].archive)
            path = self._folder.write_made_tektonik(name, minimal_tektonik(name, holdings, state))
            self._written.append(path)
            file = str(self._output.folder / path)
            made = Message("tektonik-made" if state else "tektonik-made.no-state", count=len(holdings), state=state)
            self._notices.append(Notice(made, file))
            if not state:
                self._notices.append(Notice(Message("state-missing"), file))
