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
# Naming a size spares asking the system about each file.
_BUFFER = 4096
_DISK_FULL = (errno.ENOSPC, errno.EDQUOT)


class DiskFull(Fault):
    """Ends the run, since every further file would fail as well."""


class Output:
    """Paths are relative to the folder and written with /. With `dry_run`, all is compared and nothing written."""

    def __init__(self, folder: Path, inputs: Iterable[Path] = (), dry_run: bool = False) -> None:
        self.folder = folder
        self.dry_run = dry_run
        self._inputs = {_identity(path.stat()) for path in inputs}
        self._prepared: set[str] = set()
        self._lock = threading.Lock()
        try:
            if folder.exists() and not folder.is_dir():
                raise UsageError(f"{folder}: is a file, but the output must be a folder.")
            if not dry_run:
                folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise UsageError(f"{folder}: the output folder cannot be made: {error.strerror}.") from error

    def write(self, path: str, content: bytes) -> State:
        # Plain strings, because pathlib would take as long as the writing.
        target = f"{self.folder}/{path}"
        with self._guard(path):
            existing = _stat(target)
            if existing and existing.st_size == len(content) and Path(target).read_bytes() == content:
                return "unchanged"
            self._protect(existing, path)
            if not self.dry_run:
                with self._temporary(target) as temporary:
                    with open(temporary, "wb", _BUFFER) as stream:  # noqa: PTH123
                        stream.write(content)
                    os.replace(temporary, target)  # noqa: PTH105
        return "changed" if existing else "new"

    @contextmanager
    def stream(self, path: str) -> Iterator[IO[bytes]]:
        """Like `write`, for a file too large to hold in memory."""
        target = f"{self.folder}/{path}"
        if self.dry_run:
            with Path(os.devnull).open("wb") as stream:
                yield stream
            return
        with self._guard(path), self._temporary(target) as temporary:
            with Path(temporary).open("wb") as stream:
                yield stream
            existing = _stat(target)
            filecmp.clear_cache()
            if existing and filecmp.cmp(temporary, target, shallow=False):
                Path(temporary).unlink()
            else:
                self._protect(existing, path)
                Path(temporary).replace(target)

    def remove(self, path: str) -> None:
        target = self.folder / path
        with self._guard(path):
            self._protect(_stat(str(target)), path)
            if not self.dry_run:
                target.unlink(missing_ok=True)
        # An empty folder would still give away the id of a unit that is now internal.
        for parent in [] if self.dry_run else Path(path).parents[:-2]:
            with suppress(OSError):
                (self.folder / parent).rmdir()

    def names(self, path: str) -> list[str]:
        """What a folder holds; nothing if it is not there."""
        try:
            return sorted(os.listdir(self.folder / path))  # noqa: PTH208
        except OSError:
            return []

    def sweep(self, path: str) -> None:
        """Remove what a killed run left behind in a folder."""
        for name in self.names(path):
            if name.startswith(_TEMPORARY) and name.endswith(".tmp") and not self.dry_run:
                with suppress(OSError):
                    (self.folder / path / name).unlink()

    def _protect(self, existing: os.stat_result | None, path: str) -> None:
        if existing and _identity(existing) in self._inputs:
            raise Fault("output-is-input", f"{self.folder / path} is an input, and was left as it is.")

    @contextmanager
    def _temporary(self, target: str) -> Iterator[str]:
        folder = target.rpartition("/")[0]
        with self._lock:
            if folder not in self._prepared:
                Path(folder).mkdir(parents=True, exist_ok=True)
                self.sweep(os.path.relpath(folder, self.folder))
                self._prepared.add(folder)
        temporary = f"{folder}/{_TEMPORARY}{os.getpid()}-{threading.get_native_id()}.tmp"
        try:
            yield temporary
        except BaseException:
            with suppress(OSError):
                Path(temporary).unlink()
            raise

    @contextmanager
    def _guard(self, path: str) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            kind = DiskFull if error.errno in _DISK_FULL else Fault
            raise kind("write-failed", f"{self.folder / path} cannot be written: {error.strerror}.") from error


def _stat(path: str) -> os.stat_result | None:
    try:
        return os.stat(path)  # noqa: PTH116
    except FileNotFoundError:
        return None


def _identity(status: os.stat_result) -> tuple[int, int, int]:
    # Some network drives number every file 0, so the time tells them apart.
    return status.st_dev, status.st_ino, status.st_mtime_ns
