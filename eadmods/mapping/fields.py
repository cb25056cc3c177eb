"""One entry of a map: where its values come from, and where they go."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from eadmods.findings.errors import Unusable, UsageError
from eadmods.findings.messages import Message
from eadmods.mapping.content import Part
from eadmods.mapping.placement import Placement, parse_placement
from eadmods.mapping.readers import OWN_READERS, READERS
from eadmods.mapping.selection import Selection, parse_selection
from eadmods.mapping.targets import Target
from eadmods.sources.toml import hint_for, refuse_unknown_keys, table_of, table_of_texts
from eadmods.xpath.expression import Expression, Item
from eadmods.xpath.nodes import NodeTree
from eadmods.xpath.reach import Frames

ENTRY_KEYS = ("select", "element", "attributes", "content", "reader", "feeds", "unless", "profile")
# A link lies in a group, which lies in the component.
_LINK_DEPTH = 2
_ONE_UNITS_OWN = ("titleInfo", "identifier", "recordIdentifier", "shelfLocator", "dateCreated")


@dataclass(frozen=True, eq=False)
class Field:
    """`unless` names a field that it stands in for. `origin` names the map and the entry."""

    key: str
    selection: Selection
    reader: str = "text"
    origin: str = ""
    # True for the first field with one of OWN_READERS.
    is_own: bool = False
    # As the map writes them, and parsed.
    elements: tuple[str, ...] = ()
    targets: tuple[Target, ...] = ()
    # The entry's `content`: the key ".", and the others.
    text: Selection | None = None
    parts: tuple[tuple[Part, Selection], ...] = ()
    is_composite: bool = False
    # Whether many units are likely to have the same value.
    recurs: bool = True
    feeds: str = ""
    unless: str = ""
    profile: str = ""

    @property
    def expressions(self) -> list[Expression]:
        selections = [self.selection, self.text, *(selection for _, selection in self.parts)]
        return [expression for selection in selections if selection for expression in selection.expressions]


class _Starts(Selection):
    """Items at which an entry's content only starts. They are not taken themselves, so the report names their rest."""

    takes = False

    def select(self, context: Item, tree: NodeTree) -> list[Item]:
        return self._first_found(context, tree)


def parse_field(
    key: str, entry: dict[str, Any], where: str, namespaces: dict[str, str], frames: Frames, taken: Collection[str]
) -> Field:
    """`taken` has the readers of the fields before this one."""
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
    content = table_of(entry.get("content", {}), f"{where} content")
    attributes = table_of_texts(entry.get("attributes", {}), f"{where} attributes")
    if (
        "select" not in entry
        or not all(isinstance(path, str) for path in elements)
        or not (elements or (reader in OWN_READERS and not content))
    ):
        raise UsageError(Message("map.incomplete", where=where))
    is_own = reader in OWN_READERS and reader not in taken
    if is_own and "." in content:
        raise UsageError(Message("map.own-text", where=where))
    placements: list[Placement] = []
    for element in elements:
        try:
            placements.append(parse_placement(element, attributes, list(content), reader, is_own, namespaces))
            if placements[-1][1:] != placements[0][1:]:
                raise Unusable(Message("target.unlike", first=elements[0]))
        except Unusable as error:
            raise UsageError(Message("map.faulty-element", where=where, element=element, cause=error.reason)) from error
    _, parts, is_composite = placements[0] if placements else Placement()
    depth = _LINK_DEPTH if reader == "page-name" else 0
    selection = parse_selection(
        entry["select"], where, frames, gives_text=reader != "unit", gives_contexts=bool(content), depth=depth
    )
    # The content may start at a component, and then sees as much as a field does.
    depth = 0 if any(expression.needs_whole_document for expression in selection.expressions) else 1
    if is_composite or ("." in content and not depth):
        starts = parse_selection(entry["select"], where, frames, gives_text=False, gives_contexts=True)
        selection = _Starts(starts.expressions, where)
    given = {
        name: parse_selection(xpath, f'{where} content "{name}"', frames, depth=depth)
        for name, xpath in content.items()
    }
    targets, filled = tuple(p.target for p in placements), tuple((part, given[part.key]) for part in parts)
    text, recurs = given.get("."), not any(target[-1].tag in _ONE_UNITS_OWN for target in targets)
    return Field(
        key, selection, reader, where, is_own, tuple(elements), targets, text, filled, is_composite, recurs, **words
    )
