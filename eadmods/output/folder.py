"""The output folder. A file in it is either complete or not there, and is touched only if it changes.

A file is first staged under a temporary name, which any process may do, and then moved into place.
Plain strings and system calls are used, because pathlib would take as long as the writing.
"""

import errno
import filecmp
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import IO, Literal, NamedTuple

from eadmods.findings.causes import cause_of, write_failure
from eadmods.findings.errors import Fault, UsageError
from eadmods.findings.messages import Message

State = Literal["new", "changed", "unchanged"]

# One in each top folder, since mets/ or media/ may be a link to another disk.
_STAGING = ".eadmods-tmp"
_WRITE = os.O_WRONLY | os.O_CREAT | getattr(os, "O_BINARY", 0)
_CREATE, _APPEND = _WRITE | os.O_TRUNC, _WRITE | os.O_APPEND
_DISK_FULL = (errno.ENOSPC, errno.EDQUOT)
_serial = count()


class DiskFull(Fault):
    """Ends the run, since every further file would fail as well."""


class Staged(NamedTuple):
    """`temporary` is empty if there is nothing to move. `fault` is raised only if the file is really wanted."""

    path: str
    state: State
    temporary: str = ""
    fault: Fault | None = None


class Output:
    """Paths are relative to the folder and written with /. With `dry_run`, all is compared and nothing written."""

    def __init__(self, folder: Path, inputs: Iterable[Path] = (), dry_run: bool = False) -> None:
        self.folder = folder
        self.dry_run = dry_run
        self._prefix = f"{folder}/"
        self._inputs = {_identity(path.stat()) for path in inputs if path.exists()}
        self._made: set[str] = set()
        self._existed: dict[str, bool] = {}
        try:
            if folder.exists() and not folder.is_dir():
                raise UsageError(Message("usage.output-is-file", path=folder))
            if not dry_run:
                folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise UsageError(Message("usage.output-not-made", path=folder, cause=cause_of(error))) from error

    def stage(self, path: str, content: bytes) -> Staged:
        try:
            existing = self._existing(path)
            if existing and existing.st_size == len(content) and Path(self._prefix + path).read_bytes() == content:
                return Staged(path, "unchanged")
            self._protect(existing, path)
            temporary = "" if self.dry_run else self._temporary(path)
            if temporary:
                _write_all(temporary, content)
        except OSError as error:
            return Staged(path, "new", fault=self._fault(path, error))
        except Fault as fault:
            return Staged(path, "new", fault=fault)
        return Staged(path, "changed" if existing else "new", temporary)

    def commit(self, staged: Staged) -> State:
        if staged.fault:
            raise staged.fault
        if staged.temporary:
            target = self._prefix + staged.path
            try:
                self._make(target.rpartition("/")[0])
                os.replace(staged.temporary, target)
            except OSError as error:
                raise self._fault(staged.path, error) from error
        return staged.state

    def write(self, path: str, content: bytes) -> State:
        return self.commit(self.stage(path, content))

    @contextmanager
    def stream(self, path: str) -> Iterator[IO[bytes]]:
        """Like `write`, for a file too large to hold in memory."""
        try:
            temporary = os.devnull if self.dry_run else self._temporary(path)
            with open(temporary, "wb") as stream:
                yield stream
            existing = self._existing(path)
            filecmp.clear_cache()
            if not self.dry_run and not (existing and filecmp.cmp(temporary, self._prefix + path, shallow=False)):
                self._protect(existing, path)
                self.commit(Staged(path, "new", temporary))
        except OSError as error:
            raise self._fault(path, error) from error

    def copy(self, path: str, source: Path) -> None:
        with source.open("rb") as original, self.stream(path) as copy:
            shutil.copyfileobj(original, copy)

    def append(self, path: str, content: bytes) -> None:
        """For a journal, whose reader knows that the last line may be cut off."""
        try:
            if not self.dry_run:
                _write_all(self._prefix + path, content, _APPEND)
        except OSError as error:
            raise self._fault(path, error) from error

    def remove(self, path: str) -> None:
        try:
            self.protect(path)
            if not self.dry_run:
                (self.folder / path).unlink(missing_ok=True)
        except OSError as error:
            raise self._fault(path, error) from error
        # An empty folder would still give away the id of a unit that is now internal.
        for parent in [] if self.dry_run else Path(path).parents[:-1]:
            with suppress(OSError):
                (self.folder / parent).rmdir()
                self._made.clear()

    def names(self, path: str) -> list[str]:
        """What a folder holds; nothing if it is not there."""
        try:
            return sorted(name for name in os.listdir(self._prefix + path) if name != _STAGING)
        except OSError:
            return []

    def tidy(self) -> None:
        """Remove what was staged and never moved, by this run or by one that was killed."""
        for top in [] if self.dry_run else ["", *self.names("")]:
            shutil.rmtree(self.folder / top / _STAGING, ignore_errors=True)
        for top in [] if self.dry_run else ["mets", "media"]:
            # An interrupted run may have made a folder and put nothing in it.
            for path in [*(f"{top}/{name}" for name in self.names(top)), top]:
                with suppress(OSError):
                    os.rmdir(self._prefix + path)
        self._made.clear()

    def _existing(self, path: str) -> os.stat_result | None:
        """In a folder that was not there at first, all counts as new, which saves a look for each file."""
        folder = path.rpartition("/")[0]
        if folder not in self._existed:
            self._existed[folder] = os.path.isdir(self._prefix + folder)
        try:
            return os.stat(self._prefix + path) if self._existed[folder] else None
        except FileNotFoundError:
            return None

    def protect(self, path: str) -> None:
        """Raises a Fault if this is one of the inputs."""
        self._protect(self._existing(path), path)

    def _protect(self, existing: os.stat_result | None, path: str) -> None:
        if existing and _identity(existing) in self._inputs:
            raise Fault(Message("output-is-input", path=self.folder / path))

    def _make(self, folder: str) -> None:
        if folder not in self._made:
            os.makedirs(folder, exist_ok=True)
            self._made.add(folder)

    def _temporary(self, path: str) -> str:
        folder = f"{self._prefix}{path[: path.find('/') + 1]}{_STAGING}/{os.getpid()}"
        self._make(folder)
        return f"{folder}/{next(_serial)}.tmp"

    def _fault(self, path: str, error: OSError) -> Fault:
        kind = DiskFull if error.errno in _DISK_FULL else Fault
        return kind(write_failure(self.folder / path, error))


def _write_all(path: str, content: bytes, flags: int = _CREATE) -> None:
    descriptor = os.open(path, flags, 0o666)
    try:
        while content:
            content = content[os.write(descriptor, content) :]
    finally:
        os.close(descriptor)


def _identity(status: os.stat_result) -> tuple[int, int, int]:
    # Some network drives number every file 0, so the time tells them apart.
    return status.st_dev, status.st_ino, status.st_mtime_ns
