"""Writes a file outside an output folder, so that it is never half-written."""

import os
from contextlib import suppress
from pathlib import Path

from eadmods.findings.causes import cause_of
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message


def write_whole(path: Path, content: bytes) -> None:
    temporary = path.with_name(f".eadmods-{os.getpid()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        temporary.write_bytes(content)
        temporary.replace(path)
    except OSError as error:
        raise UsageError(Message("usage.unwritable", path=path, cause=cause_of(error))) from error
    finally:
        with suppress(OSError):
            temporary.unlink()
