"""Settings and maps, which people type."""

import re
import tomllib
from pathlib import Path
from typing import Any

from eadmods.findings.errors import UsageError
from eadmods.sources.encodings import decode


def read_toml(path: Path) -> dict[str, Any]:
    try:
        # Text pasted from a web page or a letter brings no-break spaces with it.
        return tomllib.loads(re.sub(r"\r\n?", "\n", decode(path.read_bytes())).replace("\xa0", " "))
    except OSError as error:
        raise UsageError(f"{path}: cannot be read: {error.strerror}.") from error
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise UsageError(
            f'{path}: not valid TOML: {error}. Text stands in straight quotes, as in name = "Stadtarchiv"; '
            "text with a backslash in single ones."
        ) from error


def unknown_name(name: str, known: list[str]) -> str:
    """The end of a message about a mistyped key."""
    from difflib import get_close_matches

    close = get_close_matches(name.lower(), known, n=1)
    return f"Did you mean {close[0]}?" if close else f"Known are: {', '.join(known)}."
