"""Loads the shipped map of a source format, and lays the user's over it."""

from itertools import takewhile
from pathlib import Path
from typing import Any

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message, words
from eadmods.mapping.fields import Field, parse_field
from eadmods.mapping.precedents import Precedents
from eadmods.mapping.readers import OWN_READERS, READERS
from eadmods.mapping.selection import Selection, parse_selection
from eadmods.mapping.vetting import needs_guard, refuse_lost_target
from eadmods.sources.formats import EAD_FORMAT, FORMATS, SourceFormat
from eadmods.sources.toml import hint_for, read_toml, refuse_unknown_keys, table_of, table_of_texts
from eadmods.xpath.reach import Frames

_SECTIONS = ("format", "fields", "mods", "finding_aid", "namespaces")
_FINDING_AID_KEYS = ("id", "title", "isil", "site", "contact", "link")
_PACKAGE = Path(__file__).parents[1]
# In the package once installed, beside it in a checkout.
SHIPPED_MAPS = _PACKAGE / "xpath_maps" if (_PACKAGE / "xpath_maps").is_dir() else _PACKAGE.parent / "xpath_maps"

Layer = tuple[Path, dict[str, Any]]


class Map:
    """The fields that apply to one source format and one target profile."""

    def __init__(self, source_format: SourceFormat, layers: list[Layer], profile: str) -> None:
        self.profile = profile or "dfg"
        self.frames = Frames(source_format.unit_tags, source_format.outer_tags)
        self._entries: dict[str, dict[str, Any]] = {}
        self._fields: dict[str, Field] = {}
        self.finding_aid = dict.fromkeys(_FINDING_AID_KEYS, Selection([]))
        # For each reader that tells what the unit itself is, its field.
        self.own = {reader: Field("", Selection([]), reader) for reader in OWN_READERS}
        for path, document in layers:
            self._add_layer(path, document)
        self.fields = [field for field in self._fields.values() if field.profile in ("", profile)]
        self.own |= {field.reader: field for field in reversed(self.fields) if field.reader in OWN_READERS}
        # The fields whose values could break the profile, by key.
        self.guarded = {field.key: field for field in self.fields if field.targets and needs_guard(field, self.profile)}
        self.precedents = Precedents([field.selection for field in (*self.own.values(), *self.fields)])
        self.expressions = [expression for field in self.fields for expression in field.expressions]
        self.expressions += [
            expression for selection in self.finding_aid.values() for expression in selection.expressions
        ]
        self.needs_whole_document = any(expression.needs_whole_document for expression in self.expressions)

    def _add_layer(self, path: Path, document: dict[str, Any]) -> None:
        refuse_unknown_keys(document, _SECTIONS, str(path))
        namespaces = table_of_texts(document.get("namespaces", {}), f"{path}: [namespaces]")
        for key, entry in table_of(document.get("fields", {}), f"{path}: [fields]").items():
            if not isinstance(entry, dict):
                refuse_unknown_keys([key], self._entries, f"{path}: [fields]")
                entry = {"select": entry}
            self._add_field(key, entry, f"{path}: [fields] {key}", namespaces)
        added = document.get("mods", [])
        if not isinstance(added, list):
            raise UsageError(Message("map.single-brackets", where=path))
        for number, entry in enumerate(added, 1):
            name = words("map.added", number=number)
            where = f"{path}: {name}"
            self._add_field(name, table_of(entry, where), where, namespaces)
        finding_aid = table_of(document.get("finding_aid", {}), f"{path}: [finding_aid]")
        refuse_unknown_keys(finding_aid, _FINDING_AID_KEYS, f"{path}: [finding_aid]")
        for key, xpath in finding_aid.items():
            self.finding_aid[key] = parse_selection(xpath, f"{path}: [finding_aid] {key}", self.frames)

    def _add_field(self, key: str, entry: dict[str, Any], where: str, namespaces: dict[str, str]) -> None:
        """An entry for a known key changes only what it states."""
        self._entries[key] = self._entries.get(key, {}) | entry
        taken = [other.reader for other in takewhile(lambda other: other.key != key, self._fields.values())]
        field = parse_field(key, self._entries[key], where, namespaces, self.frames, taken)
        others = [other for other in self._fields.values() if other.key != key]
        if key in self._fields and self._fields[key].reader != field.reader:
            raise UsageError(Message("map.reader-kept", where=where))
        if field.reader not in READERS and any(other.reader == field.reader for other in others):
            raise UsageError(Message("map.reader-taken", where=where, reader=field.reader))
        if field.unless and field.unless not in self._fields:
            hint = hint_for(field.unless, self._fields)
            raise UsageError(Message("map.unknown-value", where=where, key="field", value=field.unless, hint=hint))
        if key in self._fields:
            refuse_lost_target(field)
        self._fields[key] = field


class Maps:
    """The map for each source format. The user's is checked at once; the others are loaded when they are needed."""

    def __init__(self, user_layer: Layer | None = None, profile: str = "") -> None:
        self._user_layer, self._profile = user_layer, profile
        self._loaded: dict[str, Map] = {}
        formats = {known.name: known for known in FORMATS}
        self._user_format = user_layer[1].get("format", EAD_FORMAT.name) if user_layer else EAD_FORMAT.name
        if user_layer and str(self._user_format) not in formats:
            name, where = str(self._user_format), user_layer[0]
            raise UsageError(
                Message("map.unknown-value", where=where, key="format", value=name, hint=hint_for(name, formats))
            )
        self.main = self.of(formats[self._user_format])

    def __reduce__(self) -> tuple[type["Maps"], tuple[Layer | None, str]]:
        """Compiled expressions cannot be sent to another process, so it compiles its own."""
        return Maps, (self._user_layer, self._profile)

    def of(self, source_format: SourceFormat) -> Map:
        if source_format.name not in self._loaded:
            shipped = SHIPPED_MAPS / f"{source_format.name}.toml"
            own = [self._user_layer] if self._user_layer and source_format.name == self._user_format else []
            self._loaded[source_format.name] = Map(source_format, [(shipped, read_toml(shipped)), *own], self._profile)
        return self._loaded[source_format.name]


def load_maps(user_map: Path | None, profile: str = "") -> Maps:
    return Maps((user_map, read_toml(user_map)) if user_map else None, profile)
