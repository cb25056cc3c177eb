"""One entry of a map: where its values come from, and where they go."""

from dataclasses import dataclass
from typing import Any

from eadmods.findings.errors import Unusable, UsageError
from eadmods.findings.messages import Message
from eadmods.mapping.readers import OWN_READERS, READERS
from eadmods.mapping.selection import Selection, parse_selection
from eadmods.mapping.targets import Target, parse_target
from eadmods.sources.toml import hint_for, refuse_unknown_keys, table_of, table_of_texts
from eadmods.xpath.expression import Expression
from eadmods.xpath.reach import Frames

ENTRY_KEYS = ("select", "element", "attributes", "content", "reader", "feeds", "unless", "profile")
# A link lies in a group, which lies in the component.
_LINK_DEPTH = 2


@dataclass(frozen=True, eq=False)
class Field:
    """`content` gives the element's text (.) and attributes (@name). `unless` names a field that it stands in for."""

    key: str
    selection: Selection
    reader: str = "text"
    # As the map writes them, and parsed.
    elements: tuple[str, ...] = ()
    targets: tuple[Target, ...] = ()
    content: tuple[tuple[str, Selection], ...] = ()
    feeds: str = ""
    unless: str = ""
    profile: str = ""

    @property
    def expressions(self) -> list[Expression]:
        selections = [self.selection, *(selection for _, selection in self.content)]
        return [expression for selection in selections for expression in selection.expressions]


def parse_field(key: str, entry: dict[str, Any], where: str, namespaces: dict[str, str], frames: Frames) -> Field:
    refuse_unknown_keys(entry, ENTRY_KEYS, where)
    words = table_of_texts(
        {name: entry[name] for name in ("reader", "feeds", "unless", "profile") if name in entry}, where
    )
    reader = words.pop("reader", "text")
    if reader not in READERS and reader not in OWN_READERS:
        hint = hint_for(reader, dict.fromkeys([*READERS, *OWN_READERS]))
        raise UsageError(Message("map.unknown-value", where=where, key="reader", value=reader, hint=hint))
    elements = entry.get("element", [])
    elements = elements if isinstance(elements, list) else [elements]
    if (
        "select" not in entry
        or not all(isinstance(path, str) for path in elements)
        or not (elements or reader in OWN_READERS)
    ):
        raise UsageError(Message("map.incomplete", where=where))
    content = table_of(entry.get("content", {}), f"{where} content")
    attributes = table_of_texts(entry.get("attributes", {}), f"{where} attributes")
    targets = []
    for element in elements:
        try:
            targets.append(parse_target(element, attributes, namespaces, reader, list(content)))
        except Unusable as error:
            raise UsageError(Message("map.faulty-element", where=where, element=element, cause=error.reason)) from error
    depth = _LINK_DEPTH if reader == "page-name" else 0
    selection = parse_selection(entry["select"], where, frames, gives_text=reader != "unit", depth=depth)
    parts = [
        (name, parse_selection(xpath, f'{where} content "{name}"', frames, depth=1)) for name, xpath in content.items()
    ]
    return Field(key, selection, reader, tuple(elements), tuple(targets), tuple(parts), **words)
