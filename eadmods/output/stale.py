"""Reports the files that have no public source any more, and removes them if that is asked for and certain."""

import os
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.output.adoption import is_signed
from eadmods.output.folder import Output
from eadmods.output.ledger import LEDGER, Ledger
from eadmods.output.record import AidRecord

# More derivatives of one unit than this, as with tiles, are reported as one.
_LISTED = 20


class Reason(NamedTuple):
    """Why something is stale. With a `doubt`, which is a variant of `stale-file`, it is never pruned."""

    why: Message
    doubt: str = ""


class Sweeper:
    def __init__(self, output: Output, prune: bool, notices: list[Notice]) -> None:
        self.counts: Counter[str] = Counter()
        self.prunes = prune
        self._output, self._notices = output, notices

    def sweep(self, record: AidRecord, path: str, reason: Reason) -> None:
        """For one of the record's paths, which leaves the record when nothing of ours is left there."""
        if path.startswith("mets/"):
            is_gone = not is_signed(self._output.folder / path) or self.files([path], reason, record)
        else:
            ledger = Ledger.read(self._output.folder / path)
            names = [*ledger.former, *ledger.current]
            # The ledger goes last, and only if all else has gone.
            is_gone = self._derivatives(path, names, reason, record)
            if is_gone or not self.prunes or reason.doubt:
                is_gone = self._derivatives(path, [LEDGER], reason, record)
            if is_gone:
                self._remove_empty(path)
        if is_gone:
            del record.files[path]

    def former_derivatives(self, record: AidRecord, path: str, reason: Reason) -> None:
        """In the folder of a unit that still has derivatives."""
        ledger = Ledger.read(self._output.folder / path)
        if ledger.former and self._derivatives(path, ledger.former, reason, record):
            self._output.write(f"{path}/{LEDGER}", ledger.without_former().to_bytes())

    def delivery(self, record: AidRecord, reason: Reason) -> None:
        if self.files([record.about.delivery], reason, record):
            record.about.delivery, record.about.checksum = "", None

    def _derivatives(self, folder: str, names: list[str], reason: Reason, record: AidRecord) -> bool:
        return self.files([f"{folder}/{name}" for name in names], reason, record, folder)

    def _remove_empty(self, folder: str) -> None:
        if not self._output.dry_run:
            for inner, _, _ in os.walk(self._output.folder / folder, topdown=False):
                with suppress(OSError):
                    Path(inner).rmdir()

    def files(self, paths: list[str], reason: Reason, record: AidRecord | None = None, folder: str = "") -> bool:
        """True if none of them is left."""
        output = self._output
        paths = [path for path in paths if path and (output.folder / path).is_file()]
        is_pruned = self.prunes and not reason.doubt
        try:
            for path in paths if is_pruned else ():
                output.remove(path)
        except Fault as fault:
            self._notices.append(failure(fault, None))
            return False
        if is_pruned:
            message = Message("pruned.dry-run" if output.dry_run else "pruned", why=reason.why)
        else:
            name = record and (record.input or record.about.id)
            message = Message(f"stale-file.{reason.doubt}".rstrip("."), why=reason.why, name=name)
        self.counts["pruned" if is_pruned else "stale"] += len(paths)
        self._notices += [
            Notice(message, str(output.folder / path)) for path in (paths if len(paths) <= _LISTED else [folder])
        ]
        return is_pruned or not paths
