"""The records of all finding aids in an output folder, and which of them a run has met."""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from pathlib import Path

from eadmods.model import FindingAid, Fonds
from eadmods.output.adoption import adopt, unrecorded_deliveries
from eadmods.output.folder import Output
from eadmods.output.record import AidRecord, Provenance, as_seen_from, read_records
from eadmods.sources.files import Skip, Source
from eadmods.values.paths import DELIVERY_FOLDERS, RECORD_FOLDER, ZIP_NAME, file_name


class Inventory:
    """`given` are the run's inputs as the user named them. `given_up` names page sources and finding aids."""

    def __init__(self, output: Output, given: Sequence[Path], given_up: Collection[str] = ()) -> None:
        self.output = output
        self.given = [path.resolve() for path in given]
        self.given_up = given_up
        records = read_records(output)
        for record in (adopted := adopt(output, records)):
            record.save()
        self._by_folder: dict[str, list[AidRecord]] = {}
        for record in records + adopted:
            self._by_folder.setdefault(record.folder, []).append(record)
        self.met: set[AidRecord] = set()

    @property
    def records(self) -> list[AidRecord]:
        return [record for records in self._by_folder.values() for record in records]

    def neighbours(self, record: AidRecord) -> list[AidRecord]:
        """The other finding aids that have the same id."""
        same_id = self._by_folder[record.folder]
        return [
            other for other in same_id if other is not record and other.about.is_tektonik == record.about.is_tektonik
        ]

    def earlier(self, folder: str, fonds: Fonds, is_tektonik: bool = False) -> list[AidRecord]:
        """The records that earlier runs have left of a finding aid."""
        same_id = (r for r in self._by_folder.get(folder, ()) if r.about.is_tektonik == is_tektonik)
        return [record for record in same_id if _is_same(record.about, fonds)]

    def meet(self, aid: FindingAid, source: Source) -> AidRecord:
        places = as_seen_from(self.output.folder, source.path), source.path.resolve().as_posix()
        title = aid.fonds.title or aid.title
        about = Provenance(
            aid.id, file_name(aid.id), aid.fonds, title, aid.is_tektonik, places, source.member, aid.oai.id
        )
        if source.parts:
            folder = self.output.folder
            earlier = [part for old in self.earlier(about.folder, about.fonds) for part in old.about.parts]
            current = [as_seen_from(folder, part.path) for part in source.parts]
            about.parts = list(dict.fromkeys([*current, *(part for part in earlier if (folder / part).exists())]))
        return self.open(about)

    def open(self, about: Provenance) -> AidRecord:
        earlier = self.earlier(about.folder, about.fonds, about.is_tektonik)
        if record := next(filter(self.met.__contains__, earlier), None):
            return record
        record = AidRecord(self.output, about)
        record.files = {path: origin for old in earlier for path, origin in old.files.items()}
        for old in (old for old in earlier if old.about.delivery):
            about.delivery, about.checksum = old.about.delivery, old.about.checksum
        self._by_folder[about.folder] = [
            *(r for r in self._by_folder.get(about.folder, ()) if r not in earlier),
            record,
        ]
        self.met.add(record)
        about.batch = next((old.about.batch for old in earlier), "")
        if superseded := [old.path for old in earlier if old.path != record.path]:
            record.save()
            for path in superseded:
                self.output.remove(path)
        return record

    def is_given_up(self, record: AidRecord) -> bool:
        named = any(name == record.about.id or Path(name).resolve() == record.input for name in self.given_up)
        return named and record not in self.met

    def rival(self, record: AidRecord, path: str) -> AidRecord | None:
        """Another finding aid to which this path belongs. One that is just an earlier form of this one yields it."""
        for other in self.neighbours(record):
            if path in other.files:
                if not other.about.withdrawn and not self.is_given_up(other) and not self.may_precede(other, record):
                    return other
                other.cede(path)
        return None

    def may_precede(self, old: AidRecord, new: AidRecord) -> bool:
        """Whether they look like one fonds, and the old one has no input of its own any more."""
        is_alike = old.about.title == new.about.title or not old.about.fonds.key or not new.about.fonds.key
        place = old.input
        return is_alike and old not in self.met and (place is None or place == new.input or not place.exists())


def _is_same(about: Provenance, fonds: Fonds) -> bool:
    if not about.is_adopted:
        return about.fonds.key == fonds.key
    if about.fonds.id and fonds.id:
        return about.fonds.id == fonds.id
    return not about.fonds.key or not fonds.key or _letters(about.fonds.title) == _letters(fonds.title)


def _letters(title: str) -> str:
    return re.sub(r"\W", "", title)


def own_output(folder: Path, given: Iterable[Path]) -> Skip:
    """Tells what eadmods has written, in this output folder or in another that a search comes upon."""
    ours, named = folder.resolve(), {path.resolve() for path in given}

    @cache
    def delivered(root: Path) -> set[Path] | None:
        """None if it is no output folder."""
        if root != ours and not (root / RECORD_FOLDER).is_dir() and not (root / "report.json").is_file():
            return None
        output = Output(root, dry_run=True)
        records = read_records(output)
        return {
            root / path for path in ([r.about.delivery for r in records] if records else unrecorded_deliveries(output))
        }

    def is_ours(path: Path) -> bool:
        if path == ours or (path.name in ("mets", "media", ZIP_NAME) and delivered(path.parent) is not None):
            return True
        root = path.parent.parent
        # Another folder's delivery is input if it is asked for by name.
        is_asked_for = root != ours and not named.isdisjoint([root, path.parent])
        return path.parent.name in DELIVERY_FOLDERS and not is_asked_for and path in (delivered(root) or ())

    return is_ours
