"""What is in the output folder, and why: for each finding aid its input, and for each of its files the page source.

A finding aid has one file of JSON lines in .eadmods/. The first line describes it. Each further line names a path and
its origin, and is appended before that path is written, so that an interrupted run leaves nothing unknown.
"""

import json
import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field, fields, replace
from functools import cache, cached_property
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from eadmods.model import Fonds, PageOrigin
from eadmods.output.folder import Output
from eadmods.values.paths import RECORD_FOLDER, name_in, short_hash

_VERSION = 1
_OWN_PATH = re.compile(r"(?:mets|media)(?:/[a-z0-9_][a-z0-9_.-]*){2}").fullmatch
_DELIVERY_PATH = re.compile(r"(?:findbuch|tektonik)/[a-z0-9_][a-z0-9_.-]*\.xml|").fullmatch


class Origin(NamedTuple):
    """`place` is the page source as seen from the output folder; empty if there is none, or it is not known."""

    kind: PageOrigin = PageOrigin.FINDING_AID
    place: str = ""


@dataclass
class Provenance:
    """`places` are those of the input, relative and absolute, so that either it or the output folder may move."""

    id: str
    folder: str
    fonds: Fonds
    title: str = ""
    is_tektonik: bool = False
    places: tuple[str, ...] = ()
    member: str = ""
    oai_id: str = ""
    # For a catalogue, the files that it was read from in any run, as long as they are there.
    parts: list[str] = field(default_factory=list)
    # The same for all finding aids that were converted together.
    batch: str = ""
    # Its file in the delivery, and the checksum of the input that this was written from.
    delivery: str = ""
    checksum: int | None = None
    # Once it is certain that it is no longer to be published, why: a variant of the message `stale`, and its value.
    withdrawn: list[str] = field(default_factory=list)
    # True if it was worked out from files that were written without a record.
    is_adopted: bool = False


def as_seen_from(folder: Path, path: Path) -> str:
    """Relative, so that it holds after both have moved; on Windows only on the same drive."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:
        return path.resolve().as_posix()


def _line(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode() + b"\n"


def _file_lines(files: Iterable[tuple[str, Origin]]) -> bytes:
    endings = cache(lambda origin: json.dumps([origin.kind.name.lower(), origin.place])[1:])
    return "".join([f'["{path}", {endings(origin)}\n' for path, origin in files]).encode()


class AidRecord:
    """One finding aid's part of the output folder."""

    def __init__(self, output: Output, about: Provenance, path: str = "") -> None:
        self.about = about
        self.folder = about.folder
        kind = short_hash(f"{about.is_tektonik} {about.is_adopted} {about.fonds.key}")
        self.path = path or f"{RECORD_FOLDER}/{about.folder}-{kind}.jsonl"
        # The names of the files that another finding aid has taken over in this run.
        self.ceded: set[str] = set()
        self._output = output
        self._is_written = False

    @cached_property
    def files(self) -> dict[str, Origin]:
        """By the path of a METS file, or of a unit's folder of derivatives."""
        files: dict[str, Origin] = {}
        origin_of = cache(lambda kind, place: Origin(PageOrigin[kind.upper()], place))
        with suppress(OSError), (self._output.folder / self.path).open("rb") as lines:
            for line in islice(lines, 1, None):
                with suppress(ValueError, TypeError, KeyError, AttributeError):
                    path, *origin = json.loads(line)
                    if not origin:
                        files.pop(path)
                    elif _OWN_PATH(path):
                        files[path] = origin_of(*origin)
        return files

    @property
    def input(self) -> Path | None:
        """Where the input is, or else where it was."""
        places = [(self._output.folder / place).resolve() for place in self.about.places]
        return next((place for place in places if place.exists()), places[0] if places else None)

    @property
    def parts(self) -> list[Path]:
        return [(self._output.folder / part).resolve() for part in self.about.parts]

    def note(self, files: Mapping[str, Origin]) -> None:
        """Call this before writing them."""
        new = {path: origin for path, origin in files.items() if self.files.get(path) != origin}
        if new:
            self._append(_file_lines(new.items()))
            self.files.update(new)

    def cede(self, path: str) -> None:
        self._append(_line([path]))
        del self.files[path]
        self.ceded.add(name_in(path))

    def _append(self, lines: bytes) -> None:
        if not self._is_written:
            self._write()  # anew, since a killed run may have left half a line
        self._output.append(self.path, lines)

    def _write(self) -> None:
        head = _line({"version": _VERSION} | asdict(self.about))
        self._output.write(self.path, head + _file_lines(sorted(self.files.items())))
        self._is_written = True

    def save(self) -> None:
        """A finding aid that has nothing in the folder leaves no trace in it."""
        if self.files or self.about.delivery:
            self._write()
        else:
            self._output.remove(self.path)
            self._is_written = False


def read_records(output: Output) -> list[AidRecord]:
    """One that cannot be read is as if it were not there: its files are adopted anew."""
    records = []
    for name in output.names(RECORD_FOLDER):
        path = f"{RECORD_FOLDER}/{name}"
        with suppress(OSError, ValueError, TypeError, KeyError), (output.folder / path).open("rb") as lines:
            stored = json.loads(lines.readline())
            known: dict[str, Any] = {key.name: stored[key.name] for key in fields(Provenance) if key.name in stored}
            about = replace(Provenance(**known), fonds=Fonds(*stored["fonds"]), places=tuple(stored["places"]))
            if _DELIVERY_PATH(about.delivery):
                records.append(AidRecord(output, about, path))
    return records
