"""Keeps a second run out of a folder. The system lifts the lock when the process ends, however it ends."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from eadmods.findings.causes import cause_of
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.values.paths import RECORD_FOLDER

_held: set[int] = set()


if sys.platform == "win32":
    import msvcrt

    def _lock(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def _let_go() -> None:
        """A worker that outlives a killed run must not keep the folder locked."""
        while _held:
            os.close(_held.pop())

    os.register_at_fork(after_in_child=_let_go)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    try:
        (folder / RECORD_FOLDER).mkdir(exist_ok=True)
        descriptor = os.open(folder / RECORD_FOLDER / "lock", os.O_RDWR | os.O_CREAT, 0o666)
    except OSError as error:
        raise UsageError(Message("usage.unwritable", path=folder, cause=cause_of(error))) from error
    _held.add(descriptor)
    try:
        try:
            _lock(descriptor)
        except (BlockingIOError, PermissionError) as error:
            raise UsageError(Message("usage.output-in-use", path=folder)) from error
        except OSError:
            pass  # some network drives have no locks
        yield
    finally:
        _held.discard(descriptor)
        os.close(descriptor)
