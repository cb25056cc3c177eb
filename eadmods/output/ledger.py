"""What we have put into a unit's folder under media/, so that work is not repeated and only our files are pruned.

A finished ledger is one JSON object. While a run works in the folder, it appends a line for each step, and always names
a file before it moves that into place. So no file of ours is unlisted, wherever the run is killed.
"""

import json
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from threading import Lock
from typing import Any, NamedTuple

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.output.folder import Output

LEDGER = ".eadmods.json"
_LEADS_OUTSIDE = re.compile(r"(?:^|/)\.{0,2}(?:/|$)" + (r"|[\\:]" if os.name == "nt" else ""))


class Entry(NamedTuple):
    """The files that were made from a scan of this size and time. Version 1 did not say by which `recipe`.

    `remarks` are the keys of findings that a run which does not read the scan must repeat. An entry that is not
    wanted is kept until its files are pruned, so that one run without --ocr does not cost the work of days.
    """

    size: int
    modified: int
    files: list[str]
    recipe: str = ""
    remarks: Sequence[str] = ()
    is_wanted: bool = True


def _steps(text: str) -> Iterator[Any]:
    """The ledger as a run found it, then what that run appended. A line that was cut off had no effect yet."""
    start, end = json.JSONDecoder().raw_decode(text)
    yield start
    for line in text[end:].splitlines():
        with suppress(ValueError):
            yield json.loads(line)


@dataclass
class Ledger:
    """`former` lists the files that are ours, but no longer or not yet wanted. Paths are within the folder, with /."""

    sources: dict[str, Entry] = field(default_factory=dict)
    former: list[str] = field(default_factory=list)

    @classmethod
    def read(cls, folder: Path) -> "Ledger":
        """An unreadable ledger is an empty one: all is made anew, and nothing is pruned."""
        try:
            ledger = cls._after(_steps((folder / LEDGER).read_text("utf-8-sig")))
            is_sound = not any(map(_LEADS_OUTSIDE.search, ledger.current + ledger.former))
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return cls()
        return ledger if is_sound else cls()

    @classmethod
    def _after(cls, steps: Iterable[Any]) -> "Ledger":
        sources: dict[str, Entry] = {}
        owners: dict[str, str] = {}
        for step in steps:
            entries = {key: Entry(**stored) for key, stored in step["sources"].items()}
            named = dict.fromkeys(step["former"], "") | {name: key for key in entries for name in entries[key].files}
            # A file that is named again is about to be overwritten, or has changed hands.
            for name in named.keys() & owners.keys():
                sources.pop(owners[name], None)
            sources |= entries
            owners |= named
        return cls(sources, sorted(owners.keys() - {*cls(sources).current}))

    @property
    def current(self) -> list[str]:
        return [name for entry in self.sources.values() if entry.is_wanted for name in entry.files]

    def without_former(self) -> "Ledger":
        return Ledger({key: entry for key, entry in self.sources.items() if entry.is_wanted})

    def to_bytes(self) -> bytes:
        sources = {key: self.sources[key]._asdict() for key in sorted(self.sources)}
        return json.dumps({"version": 2, "sources": sources, "former": self.former}).encode() + b"\n"


class UnitFolder:
    """Writes into a unit's folder, from any thread, and keeps its ledger true."""

    def __init__(self, output: Output, path: str) -> None:
        self._output, self._path = output, path
        self.is_dry_run = output.dry_run
        self.location = output.folder / path
        self._before = Ledger.read(self.location)
        self._sources: dict[str, Entry] = {}
        # By the name in lower case, since Windows takes two spellings for one file.
        self._claimed: dict[str, str] = {}
        self._is_begun = False
        self._lock = Lock()

    def earlier(self, key: str) -> Entry | None:
        """What an earlier run has made, if all of it is still there."""
        entry = self._before.sources.get(key)
        return entry._replace(is_wanted=True) if entry and all(map(self._holds, entry.files)) else None

    def keep(self, key: str, entry: Entry) -> None:
        """Records an entry whose files an earlier run has made."""
        self._claim(entry.files)
        self.record(key, entry)

    def write(self, name: str, content: bytes) -> None:
        self._announce(name)
        self.amend(name, content)

    def amend(self, name: str, content: bytes) -> None:
        """Writes a file that the ledger names already."""
        self._output.write(f"{self._path}/{name}", content)

    def copy(self, name: str, source: Path) -> None:
        self._announce(name)
        self._output.copy(f"{self._path}/{name}", source)

    def record(self, key: str, entry: Entry) -> None:
        """Records an entry whose files have been written, so that an interrupted run's work is not done again."""
        self._sources[key] = entry
        if self._is_begun or entry != self._before.sources.get(key):
            self._append(Ledger({key: entry}))

    def close(self) -> None:
        """Whatever this run has neither recorded nor kept is former from now on."""
        ledger = Ledger(dict(self._sources))
        ours = {*self._before.current, *self._before.former, *self._claimed.values()}
        gone = filter(self._holds, ours - {*ledger.current})
        ledger.former = sorted(name for name in gone if not self._is_respelled(name))
        former = set(ledger.former)
        for key, entry in self._before.sources.items():
            if (
                entry.files
                and former.issuperset(entry.files)
                and self._claimed.keys().isdisjoint(map(str.casefold, entry.files))
            ):
                ledger.sources.setdefault(key, entry._replace(is_wanted=False))
        if ours:
            self._output.write(f"{self._path}/{LEDGER}", ledger.to_bytes())

    def _holds(self, name: str) -> bool:
        return os.path.isfile(f"{self.location}/{name}")  # noqa: PTH113 - pathlib would double a second run's time

    def _is_respelled(self, name: str) -> bool:
        """After a scan was renamed from a to A, a.jpg may be the very file that is now called A.jpg."""
        today = self._claimed.get(name.casefold(), name)
        return today != name and self._holds(today) and (self.location / name).samefile(self.location / today)

    def _claim(self, names: list[str]) -> None:
        with self._lock:
            for name in names:
                if name.casefold() in self._claimed:
                    raise Fault(Message("scans-ambiguous.derivatives"))
                self._claimed[name.casefold()] = name

    def _announce(self, name: str) -> None:
        self._claim([name])
        self._append(Ledger(former=[name]))

    def _append(self, step: Ledger) -> None:
        with self._lock:
            if not self._is_begun:
                self._output.write(f"{self._path}/{LEDGER}", self._before.to_bytes())
                self._is_begun = True
            # A full disk may have left half a line.
            self._output.append(f"{self._path}/{LEDGER}", b"\n" + step.to_bytes())
