"""Messages are data: a key and its values. The catalog puts them into words.

The catalog is the TOML files in catalog/. A key such as `xml-broken.empty` names a variant of the finding
`xml-broken`, and inherits whatever it does not state itself. In a text, `{count:file|files}` counts, and
`{names: or }` joins a list.
"""

import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

_LANGUAGE = "en"


@dataclass(init=False, slots=True)
class Message:
    """A value may itself be a message, or a list."""

    key: str
    values: dict[str, object]
    # Where it applies, if that is not the place of its finding.
    context: "Message | None"

    def __init__(self, key: str, /, **values: object) -> None:
        self.key, self.values, self.context = key, values, None

    def __str__(self) -> str:
        words = _WORDS.vformat(entry(self.key)[_LANGUAGE], (), self.values)
        return f"{self.context}: {words}" if self.context else words

    def within(self, context: "Message") -> "Message":
        placed = Message(self.key, **self.values)
        placed.context = context
        return placed

    @property
    def code(self) -> str:
        template = entry(self.key).get("code")
        return str(template.format_map(self.values)) if template else self.key.partition(".")[0]

    @property
    def remedy(self) -> str:
        return _WORDS.vformat(entry(self.key)["remedy"][_LANGUAGE], (), self.values)


# Reports a finding about whatever is being worked on.
Say = Callable[[Message], None]


def say_nothing(message: Message) -> None:
    """For reading something a second time."""


class _Words(Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        if "|" in format_spec:
            one, many = format_spec.split("|")
            return f"{value:,} {one if value == 1 else many}"
        if isinstance(value, list | tuple):
            return (format_spec or ", ").join(map(str, value))
        return format(value, format_spec)


_WORDS = _Words()


@cache
def catalog() -> dict[str, dict[str, Any]]:
    files = sorted(Path(__file__).with_name("catalog").glob("*.toml"))
    return {name: table for path in files for name, table in tomllib.loads(path.read_text("utf-8")).items()}


@cache
def entry(key: str) -> dict[str, Any]:
    name, _, variant = key.partition(".")
    table = catalog()[name]
    return {**table, **table[variant]} if variant else table
