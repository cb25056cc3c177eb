"""Loads the shipped map and lays the user's over it."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lxml.etree import _Element as Element

from eadmods.findings.errors import UsageError
from eadmods.mapping.fields import FIELDS, FINDING_AID_FIELDS, NEWSPAPER_FIELDS
from eadmods.mapping.items import text_of
from eadmods.mapping.targets import mods_path
from eadmods.model import Step
from eadmods.sources.toml import read_toml, unknown_name
from eadmods.xpath.expression import Expression, Item
from eadmods.xpath.nodes import NodeTree

_SECTIONS = {"fields": [*FIELDS, *NEWSPAPER_FIELDS], "finding_aid": list(FINDING_AID_FIELDS)}
_MODS_KEYS = ["select", "element", "attributes"]
# A link lies in a group, which lies in the component.
_LINK_DEPTH = 2

Layer = tuple[Path, dict[str, Any]]


class Field:
    """The expressions for one key, of which the first to find something wins."""

    def __init__(self, expressions: list[Expression]) -> None:
        self.expressions = expressions
        self.is_inherited = all(expression.is_inherited for expression in expressions)
        # The usual case, one expression that lxml can run, for callers in a hurry.
        self.compiled: Callable[[Element], list[Item]] | None = (
            expressions[0].compiled if len(expressions) == 1 else None
        )

    def holds(self, element: Element, tree: NodeTree) -> bool:
        if self.compiled:
            return bool(self.compiled(element))
        return any(expression.holds(element, tree) for expression in self.expressions)

    def select(self, element: Element, tree: NodeTree) -> list[Item]:
        if len(self.expressions) == 1:
            return self.expressions[0].select(element, tree)
        for expression in self.expressions:
            items = expression.select(element, tree)
            if any(_has_content(item) for item in items):
                return items
        return []


def _has_content(item: Item) -> bool:
    return bool(text_of(item) or (not isinstance(item, str) and any("href" in name for name in item.keys())))  # noqa: SIM118


@dataclass(frozen=True)
class ModsRule:
    select: Field
    path: tuple[Step, ...]


class Map:
    def __init__(self, layers: list[Layer]) -> None:
        self._layers = layers
        self.fields: dict[str, Field] = {}
        self.finding_aid: dict[str, Field] = {}
        self.mods: list[ModsRule] = []
        for path, document in layers:
            self._add(path, document)
        every_field = [*self.fields.values(), *self.finding_aid.values(), *(rule.select for rule in self.mods)]
        self.expressions = [expression for field in every_field for expression in field.expressions]
        self.needs_whole_document = any(expression.needs_whole_document for expression in self.expressions)

    def __reduce__(self) -> tuple[type["Map"], tuple[list[Layer]]]:
        """Compiled expressions cannot be sent to another process, so it compiles its own."""
        return Map, (self._layers,)

    def _add(self, path: Path, document: dict[str, Any]) -> None:
        _table(document, str(path), [*_SECTIONS, "mods", "namespaces"])
        for section, fields in (("fields", self.fields), ("finding_aid", self.finding_aid)):
            for key, value in _table(document.get(section, {}), f"{path}: [{section}]", _SECTIONS[section]).items():
                fields[key] = _field(value, f"{path}: [{section}] {key}", key)
        namespaces = _texts(document.get("namespaces", {}), f"{path}: [namespaces]")
        rules = document.get("mods", [])
        if not isinstance(rules, list):
            raise UsageError(f"{path}: write [[mods]], with double brackets, above each added element.")
        self.mods += [_mods_rule(rule, f"{path}: [[mods]] no. {n}", namespaces) for n, rule in enumerate(rules, 1)]


def _table(value: object, where: str, keys: list[str] | None = None) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise UsageError(f"{where}: expected keys with values.")
    for key in value:
        if keys is not None and key not in keys:
            raise UsageError(f"{where}: unknown key {key}. {unknown_name(key, keys)}")
    return value


def _texts(value: object, where: str) -> dict[str, str]:
    table = _table(value, where)
    for key, text in table.items():
        if not isinstance(text, str) or not text.strip():
            raise UsageError(f"{where}: {key} must be a text in quotes.")
    return table


def _field(value: object, where: str, key: str) -> Field:
    expressions = []
    for text in value if isinstance(value, list) else [value]:
        if not isinstance(text, str) or not text.strip():
            raise UsageError(f'{where}: expected an XPath expression in quotes; "()" selects nothing.')
        try:
            depth = _LINK_DEPTH if key == "page_name" else 0
            expressions.append(Expression(text, where, gives_text=key != "unit", depth=depth))
        except ValueError as error:
            raise UsageError(f'{where}: "{text}" is not usable XPath 2.0: {error}.') from error
    return Field(expressions)


def _mods_rule(value: object, where: str, namespaces: dict[str, str]) -> ModsRule:
    rule = _table(value, where, _MODS_KEYS)
    if "select" not in rule or not isinstance(rule.get("element"), str):
        raise UsageError(f"{where}: needs both select and element.")
    attributes = _texts(rule.get("attributes", {}), f"{where} attributes")
    try:
        path = mods_path(rule["element"], attributes, namespaces)
    except ValueError as error:
        raise UsageError(f'{where} element "{rule["element"]}": {error}') from error
    return ModsRule(_field(rule["select"], f"{where} select", "select"), path)


def load_map(user_map: Path | None) -> Map:
    package = Path(__file__).parents[1]
    # In the package once installed, beside it in a checkout.
    folder = package / "xpath_maps" if (package / "xpath_maps").is_dir() else package.parent / "xpath_maps"
    return Map([(path, read_toml(path)) for path in (folder / "ead-ddb.toml", user_map) if path])
