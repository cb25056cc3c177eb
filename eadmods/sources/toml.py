"""Settings and maps, which people type."""

import re
import tomllib
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

from eadmods.findings.causes import cause_of
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.sources.encodings import decode


def toml_text(path: Path) -> str:
    # Text pasted from a web page or a letter brings no-break spaces with it.
    return re.sub(r"\r\n?", "\n", decode(path.read_bytes())).replace("\xa0", " ")


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(toml_text(path))
    except OSError as error:
        raise UsageError(Message("usage.unreadable", path=path, cause=cause_of(error))) from error
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise UsageError(Message("toml.broken", path=path, cause=_syntax_fault(str(error)))) from error


def _syntax_fault(complaint: str) -> Message:
    """tomllib speaks only English, and to programmers."""
    place = re.search(r"line (\d+), column (\d+)", complaint)
    if not place:
        return Message("toml.unfinished")
    key = "toml.twice" if complaint.startswith(("Cannot", "Duplicate")) else "toml.at"
    return Message(key, line=place[1], column=place[2])


def hint_for(mistyped: str, known: Iterable[str]) -> Message:
    from difflib import get_close_matches

    names = list(known)
    close = get_close_matches(mistyped.lower(), names, n=1)
    return Message("toml.did-you-mean", name=close[0]) if close else Message("toml.known", names=names)


def refuse_unknown_keys(table: Iterable[str], known: Collection[str], where: str) -> None:
    for key in table:
        if key not in known:
            raise UsageError(Message("toml.unknown-key", where=where, key=key, hint=hint_for(key, known)))


def table_of(value: object, where: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise UsageError(Message("toml.not-a-table", where=where))
    return value


def table_of_texts(value: object, where: str) -> dict[str, str]:
    table = table_of(value, where)
    for key, text in table.items():
        if not isinstance(text, str) or not text.strip():
            raise UsageError(Message("toml.not-text", where=where, key=key))
    return table
