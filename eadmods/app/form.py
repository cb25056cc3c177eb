"""The settings as a form: its fields, which of them to ask for, and their way into eadmods.toml."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import tomlkit

from eadmods.app.tasks import Needs
from eadmods.commands.init import starter
from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.output.single_file import write_whole
from eadmods.settings import Settings, checked
from eadmods.sources.toml import toml_text
from eadmods.values.licences import accepted_licences
from eadmods.values.vocabulary import ARCHIVE_TYPES, DIGITAL_ORIGINS, STATES

Value = str | bool | list[str]


class Field(NamedTuple):
    """The catalog has its label and hint under its name."""

    section: str
    key: str

    @property
    def choices(self) -> dict[str, str]:
        """By value, the labels; none for a field that is typed."""
        lists = {"state": STATES, "type": ARCHIVE_TYPES, "origin": DIGITAL_ORIGINS}
        return accepted_licences() if self.key == "license" else {value: value for value in lists.get(self.key, ())}

    @property
    def name(self) -> str:
        return f"{self.section}-{self.key}"

    def value_in(self, settings: Settings) -> Value:
        value: str | bool | tuple[str, ...] = getattr(getattr(settings, self.section), self.key)
        return list(value) if isinstance(value, tuple) else value


def _fields(section: str, keys: str) -> list[Field]:
    return [Field(section, key) for key in keys.split()]


FIELDS = (
    *_fields("archive", "name isil url contact logo state type"),
    *_fields("urls", "mets_base media_base record"),
    Field("rights", "license"),
    Field("description", "fonds_in_shelfmark"),
    Field("export", "id_prefix"),
    *_fields("scans", "ignore pattern"),
    *_fields("digitization", "place publisher date origin"),
    *_fields("sponsor", "name url logo"),
    Field("newspaper", "zdb_id"),
)
PUBLISHED, DROPPED, REVIEWED = Field("description", "odd"), Field("export", "drop_odd"), Field("rights", "reviewed")
# What `init` proposes, as against what a finding aid states.
_PROPOSED = ("id_prefix", "fonds_in_shelfmark")


class Form:
    """`asked` is what is missing, `stated` what the finding aid says itself, and `further` the rest."""

    def __init__(self, needs: Needs, settings: Settings) -> None:
        self.values = {field: field.value_in(settings) for field in FIELDS}
        self.errors: dict[Field, Message] = {}
        self.asked: list[Field] = []
        self.further: list[Field] = []
        self.stated: dict[Field, str | bool] = {}
        wanted = {*needs.missing, "mets_base", "state", "type", *(key for key in _PROPOSED if key in needs.known)}
        for field in FIELDS:
            key = field.key if field.section not in ("sponsor", "digitization") else ""
            if key in needs.known and key not in (*_PROPOSED, *needs.missing):
                self.stated[field] = needs.known[key]
            elif key in wanted and not self.values[field]:
                self.asked.append(field)
                # In settings that exist, it may be off on purpose.
                if not settings.path:
                    self.values[field] = needs.known.get(key, self.values[field])
            else:
                self.further.append(field)
        self._required = needs.missing & {"media_base"}

    def fill(self, typed: Mapping[str, str]) -> bool:
        """True if every value is sound."""
        for field in self.asked + self.further:
            text = typed.get(field.name, "").strip()
            if isinstance(self.values[field], bool):
                self.values[field] = bool(text)
            elif isinstance(self.values[field], list):
                self.values[field] = list(filter(None, map(str.strip, text.splitlines())))
            else:
                self.values[field] = self._checked(field, text)
        return not self.errors

    def _checked(self, field: Field, text: str) -> str:
        if not text and field.key in self._required:
            self.errors[field] = Message("app.required")
        try:
            return checked(field.section, field.key, text)
        except Unusable as error:
            self.errors[field] = Message("app.expected", expected=error.reason)
            return text


def save(path: Path, settings: Settings, values: Mapping[Field, Value], known: dict[str, str | bool]) -> None:
    """Changes only the values that differ from `settings`, which are the file's. A new file is as `init` writes it."""
    changed = {field: value for field, value in values.items() if value != field.value_in(settings)}
    if settings.path and not changed:
        return
    stated = {key: value for key, value in known.items() if key not in _PROPOSED}
    document = tomlkit.parse(toml_text(path) if settings.path else starter(stated))
    for field, value in changed.items():
        document.setdefault(field.section, tomlkit.table())[field.key] = value
    write_whole(path, tomlkit.dumps(document).replace("\n", os.linesep).encode())
