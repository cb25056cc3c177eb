"""The delivery's part of the output folder, which several runs may have filled."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from eadmods.conversion.tally import Converted
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.model import Fonds
from eadmods.output.inventory import Inventory
from eadmods.output.record import AidRecord, Provenance
from eadmods.output.stale import Reason, Sweeper
from eadmods.sources.files import Source
from eadmods.values.paths import DELIVERY_FOLDERS, ZIP_NAME, file_name

_OUTDATED = Reason(Message("stale.delivery"))


def _is_made(record: AidRecord) -> bool:
    """A Tektonik that `export` has made."""
    about = record.about
    return about.is_tektonik and not about.places and about.delivery.startswith("tektonik/tektonik-")


class DeliveryFolder:
    def __init__(
        self, inventory: Inventory, withdrawn: set[AidRecord], sweeper: Sweeper, notices: list[Notice]
    ) -> None:
        self._inventory, self._withdrawn, self._sweeper, self._notices = inventory, withdrawn, sweeper, notices
        self._output = inventory.output
        self._written: set[AidRecord] = set()

    def path_for(self, converted: Converted) -> str:
        """Finding aids that share their id are told apart by their fonds."""
        record = converted.record
        others = [other for other in self._inventory.neighbours(record) if other not in self._withdrawn]
        is_shared = any(other in self._inventory.met or other.files or other.about.delivery for other in others)
        name = f"{record.folder}.{file_name(converted.aid.fonds.key)}" if is_shared else record.folder
        return f"{DELIVERY_FOLDERS[converted.is_tektonik]}/{name}.xml"

    @contextmanager
    def writing(self, record: AidRecord, path: str, checksum: int | None) -> Iterator[IO[bytes]]:
        """The record names the file before it is in place, and vouches for it only afterwards."""
        about = record.about
        with self._output.stream(path) as stream:
            yield stream
            self._output.protect(path)
            if about.delivery not in ("", path):
                self._output.remove(about.delivery)
            for other in self._inventory.neighbours(record):
                if other.about.delivery == path:
                    other.about.delivery = ""
                    other.save()
            about.delivery, about.checksum = path, None
            record.save()
        about.checksum = checksum
        record.save()
        self._written.add(record)

    def write_made_tektonik(self, name: str, content: bytes) -> str:
        path = f"tektonik/{name}.xml"
        record = self._inventory.open(Provenance(name, name, Fonds(name), is_tektonik=True))
        with self.writing(record, path, None) as stream:
            stream.write(content)
        return path

    def earlier(self) -> list[str]:
        """What other runs have delivered and is still wanted, but for a made Tektonik."""
        wanted = [r for r in self._inventory.records if r not in self._inventory.met and r not in self._withdrawn]
        return [
            r.about.delivery
            for r in wanted
            if r.about.delivery and not _is_made(r) and (self._output.folder / r.about.delivery).is_file()
        ]

    def check_after_export(self, converted: list[Converted], sources: list[Source], is_packed: bool) -> None:
        for one in converted:
            if one.record not in self._written and one.record not in self._withdrawn and one.record.about.delivery:
                self._leftover("delivery-leftover", one.record.about.delivery)
        self._sweep_made_tektoniken()
        if not is_packed:
            self._sweep_zip()
        ours = {record.about.delivery for record in self._inventory.records}
        inputs = {source.path.resolve() for source in sources}
        for path in (f"{folder}/{name}" for folder in DELIVERY_FOLDERS for name in self._output.names(folder)):
            if path.endswith(".xml") and path not in ours and (self._output.folder / path).resolve() not in inputs:
                self._leftover("delivery-leftover.foreign", path)

    def check_without_export(self, converted: list[Converted], sources: list[Source]) -> None:
        """A delivery that is merely out of date is reported. One that holds what is now held back is stale."""
        is_outdated = False
        for one in (one for one in converted if one.record.about.delivery and one.record not in self._withdrawn):
            if one.summary.counts["stale"] or one.summary.counts["pruned"]:
                self._sweeper.delivery(one.record, _OUTDATED)
                one.record.save()
            elif one.record.about.checksum != sources[one.source].checksum():
                self._leftover("delivery-leftover", one.record.about.delivery)
            else:
                continue
            is_outdated = True
        if self._withdrawn:
            self._sweep_made_tektoniken()
        if is_outdated or self._withdrawn:
            self._sweep_zip()

    def _sweep_made_tektoniken(self) -> None:
        for record in self._inventory.records:
            if _is_made(record) and record not in self._written:
                self._sweeper.delivery(record, _OUTDATED)
                record.save()

    def _sweep_zip(self) -> None:
        if self._sweeper.prunes:
            self._sweeper.files([ZIP_NAME], _OUTDATED)
        else:
            self._leftover("delivery-leftover.zip", ZIP_NAME)

    def _leftover(self, key: str, path: str) -> None:
        if (self._output.folder / path).is_file():
            self._notices.append(Notice(Message(key), str(self._output.folder / path)))
