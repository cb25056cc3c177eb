"""Messages are data: a key and its values. The catalog puts them into words.

The catalog is the TOML files in catalog/. A key such as `xml-broken.empty` names a variant of the finding
`xml-broken`, and inherits whatever it does not state itself. In a text, `{count:file|files}` counts,
`{names: or }` joins a list, and `{until:date}` and `{count:,}` write an ISO date and a number as the language does.
"""

import re
import tomllib
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

LANGUAGES = ("de", "en")
language = ContextVar("language", default="en")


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
        words = self._filled(entry(self.key))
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
        return self._filled(entry(self.key)["remedy"])

    def _filled(self, texts: dict[str, str]) -> str:
        return _WORDS.vformat(texts.get(language.get()) or texts["en"], (), self.values)


# Reports a finding about whatever is being worked on.
Say = Callable[[Message], None]


def say_nothing(message: Message) -> None:
    """For reading something a second time."""


def words(key: str, /, **values: object) -> str:
    """For the edges, which talk to the person at once."""
    return str(Message(key, **values))


def number(value: float, format_spec: str = ",") -> str:
    text = format(value, format_spec)
    return text.translate(str.maketrans(",.", ".,")) if language.get() == "de" else text


def _date(iso: str) -> str:
    """A year, month or day, or a time to the minute."""
    day, _, time = iso.partition("T")
    day = ".".join(reversed(day.split("-"))) if language.get() == "de" else day
    return f"{day}, {time[:5]}" if time else day


class _Words(Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        if isinstance(value, list | tuple):
            return (format_spec or ", ").join(self.format_field(item, "") for item in value)
        if isinstance(value, int | float) and "|" in format_spec:
            one, many = format_spec.split("|")
            return f"{number(value)} {one if value == 1 else many}"
        if isinstance(value, int | float):
            return number(value, format_spec)
        if format_spec == "date":
            return _date(str(value))
        return format(value, format_spec)


_WORDS = _Words()


@cache
def _files() -> dict[str, Path]:
    """By name, the file that has its table. Parsing them all would slow down every start."""
    files = sorted(Path(__file__).with_name("catalog").glob("*.toml"))
    return {name: path for path in files for name in re.findall(r"\n\[([\w-]+)[].]", "\n" + path.read_text("utf-8"))}


@cache
def _tables(path: Path) -> dict[str, dict[str, Any]]:
    return tomllib.loads(path.read_text("utf-8"))


def catalog() -> dict[str, dict[str, Any]]:
    return {name: entry(name) for name in _files()}


@cache
def entry(key: str) -> dict[str, Any]:
    name, _, variant = key.partition(".")
    table = _tables(_files()[name])[name]
    return {**table, **table[variant]} if variant else table
