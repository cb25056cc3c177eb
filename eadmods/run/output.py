"""The output folder. A file in it is either complete or not there, and is touched only if it changes."""

import errno
import filecmp
import os
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Literal

from eadmods.errors import Fault, UsageError

State = Literal["new", "changed", "unchanged"]

_TEMPORARY = ".eadmods-"
_CREATE = os.O_WRONLY | os.O_CREAT | os.O_TRUNC | getattr(os, "O_BINARY", 0)
_DISK_FULL = (errno.ENOSPC, errno.EDQUOT)


class DiskFull(Fault):
    """Ends the run, since every further file would fail as well."""


class Output:
    """Paths are relative to the folder and written with /. With `dry_run`, all is compared and nothing written."""

    def __init__(self, folder: Path, inputs: Iterable[Path] = (), dry_run: bool = False) -> None:
        self.folder = folder
        self.dry_run = dry_run
        self._inputs = {_identity(path.stat()) for path in inputs}
        self._prefix = f"{folder}/"
        self._own_name = f"{_TEMPORARY}{os.getpid()}-"
        # The folders that are ready for writing, and whether we made them.
        self._prepared: dict[str, bool] = {}
        self._lock = threading.Lock()
        try:
            if folder.exists() and not folder.is_dir():
                raise UsageError(f"{folder}: is a file, but the output must be a folder.")
            if not dry_run:
                folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise UsageError(f"{folder}: the output folder cannot be made: {error.strerror}.") from error

    def write(self, path: str, content: bytes) -> State:
        # Plain strings and system calls, because pathlib would take as long as the writing.
        target = self._prefix + path
        try:
            existing = self._existing(target)
            if existing and existing.st_size == len(content) and Path(target).read_bytes() == content:
                return "unchanged"
            self._protect(existing, path)
            if not self.dry_run:
                temporary = self._temporary(target)
                try:
                    _write_all(temporary, content)
                    os.replace(temporary, target)
                except BaseException:
                    _discard(temporary)
                    raise
        except OSError as error:
            raise self._fault(path, error) from error
        return "changed" if existing else "new"

    @contextmanager
    def stream(self, path: str) -> Iterator[IO[bytes]]:
        """Like `write`, for a file too large to hold in memory."""
        target = self._prefix + path
        try:
            temporary = os.devnull if self.dry_run else self._temporary(target)
            try:
                with open(temporary, "wb") as stream:
                    yield stream
                existing = self._existing(target)
                filecmp.clear_cache()
                if not self.dry_run and not (existing and filecmp.cmp(temporary, target, shallow=False)):
                    self._protect(existing, path)
                    os.replace(temporary, target)
            finally:
                if not self.dry_run:
                    _discard(temporary)
        except OSError as error:
            raise self._fault(path, error) from error

    def remove(self, path: str) -> None:
        target = self.folder / path
        try:
            self._protect(self._existing(str(target)), path)
            if not self.dry_run:
                target.unlink(missing_ok=True)
        except OSError as error:
            raise self._fault(path, error) from error
        self._prepared.clear()
        # An empty folder would still give away the id of a unit that is now internal.
        for parent in [] if self.dry_run else Path(path).parents[:-2]:
            with suppress(OSError):
                (self.folder / parent).rmdir()

    def names(self, path: str) -> list[str]:
        """What a folder holds; nothing if it is not there."""
        try:
            return sorted(os.listdir(self.folder / path))
        except OSError:
            return []

    def sweep(self, path: str) -> None:
        """Remove what a killed run left behind in a folder."""
        for name in self.names(path):
            if name.startswith(_TEMPORARY) and name.endswith(".tmp") and not self.dry_run:
                _discard(f"{self._prefix}{path}/{name}")

    def _protect(self, existing: os.stat_result | None, path: str) -> None:
        if existing and _identity(existing) in self._inputs:
            raise Fault("output-is-input", f"{self.folder / path} is an input, and was left as it is.")

    def _existing(self, target: str) -> os.stat_result | None:
        """We write no path twice, so there is nothing to find in a folder that we have just made."""
        try:
            return None if self._prepared.get(target.rpartition("/")[0]) else os.stat(target)
        except FileNotFoundError:
            return None

    def _temporary(self, target: str) -> str:
        folder = target.rpartition("/")[0]
        if folder not in self._prepared:
            with self._lock:
                if folder not in self._prepared:
                    is_new = not os.path.isdir(folder)
                    os.makedirs(folder, exist_ok=True)
                    self.sweep(folder[len(self._prefix) :])
                    self._prepared[folder] = is_new
        return f"{folder}/{self._own_name}{threading.get_ident()}.tmp"

    def _fault(self, path: str, error: OSError) -> Fault:
        kind = DiskFull if error.errno in _DISK_FULL else Fault
        return kind("write-failed", f"{self.folder / path} cannot be written: {error.strerror}.")


def _write_all(path: str, content: bytes) -> None:
    descriptor = os.open(path, _CREATE, 0o666)
    try:
        while content:
            content = content[os.write(descriptor, content) :]
    finally:
        os.close(descriptor)


def _discard(path: str) -> None:
    with suppress(OSError):
        os.unlink(path)


def _identity(status: os.stat_result) -> tuple[int, int, int]:
    # Some network drives number every file 0, so the time tells them apart.
    return status.st_dev, status.st_ino, status.st_mtime_ns
