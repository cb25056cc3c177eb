"""The journal in which `fetch` keeps the address that each file came from."""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from eadmods.findings.causes import cause_of
from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.sources.encodings import decode

JOURNAL = "fetched.jsonl"


class Fetched(NamedTuple):
    """`address` is what a unit links, and `found_at` where the redirects ended."""

    file: str
    address: str
    found_at: str

    def line(self) -> bytes:
        # The break comes first, since the line before may be cut off.
        return b"\n" + json.dumps(self._asdict()).encode()


def read_journal(folder: Path) -> dict[str, Fetched]:
    """By the name of the file. Of two lines the later counts."""
    try:
        lines = decode((folder / JOURNAL).read_bytes()).splitlines()
    except FileNotFoundError:
        return {}
    except OSError as error:
        raise Fault(Message("unreadable", cause=cause_of(error))) from error
    entries = {}
    for line in lines:
        with suppress(ValueError, TypeError, KeyError):
            stated = json.loads(line)
            entry = Fetched(*(str(stated[key]) for key in Fetched._fields))
            entries[entry.file] = entry
    return entries
