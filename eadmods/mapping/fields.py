"""One entry of a map: where its values come from, and where they go."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, NamedTuple

from eadmods.findings.errors import Unusable, UsageError
from eadmods.findings.messages import Message
from eadmods.mapping.content import Part, parse_parts, split_key
from eadmods.mapping.readers import OWN_READERS, READER_ELEMENTS, READERS
from eadmods.mapping.selection import Selection, parse_selection
from eadmods.mapping.targets import Step, Target, children_of, distribute, resolve, split
from eadmods.sources.toml import hint_for, refuse_unknown_keys, table_of, table_of_texts
from eadmods.xpath.expression import Expression
from eadmods.xpath.reach import Frames

ENTRY_KEYS = ("select", "element", "attributes", "content", "reader", "feeds", "unless", "profile")
# A link lies in a group, which lies in the component.
_LINK_DEPTH = 2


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
    # True if the element is made of its parts alone, and the selected item is only where they start.
    is_composite: bool = False
    feeds: str = ""
    unless: str = ""
    profile: str = ""

    @property
    def expressions(self) -> list[Expression]:
        selections = [self.selection, self.text, *(selection for _, selection in self.parts)]
        return [expression for selection in selections if selection for expression in selection.expressions]


class _Placement(NamedTuple):
    target: Target
    parts: tuple[Part, ...]
    is_composite: bool


def _steps(element: str, attributes: dict[str, str], keys: list[str]) -> list[Step]:
    steps = split(element.strip())
    if [step.name for step in steps[-2:]] == ["name", "namePart"] and "type" not in steps[-1].attributes:
        # A name gets all its parts from its text.
        part = steps.pop()
        steps[-1].attributes.update(part.attributes)
    distribute(attributes, steps)
    for below, attribute in (split_key(key.strip()) for key in keys):
        if not below:
            steps[-1].attributes.setdefault(attribute, "")
    return steps


def _placement(
    steps: list[Step], content: list[str], reader: str, is_own: bool, namespaces: dict[str, str]
) -> _Placement:
    """Raises Unusable."""
    last = steps[-1]
    if last.name not in READER_ELEMENTS.get(reader, [last.name]) or (
        reader in READER_ELEMENTS and steps[0].name == "extension"
    ):
        raise Unusable(Message("target.reader", reader=reader, elements=READER_ELEMENTS[reader]))
    parts = parse_parts([key for key in content if key != "."], steps, namespaces)
    children = [part.path[0] for part in parts if part.path and not part.attribute]
    name_parts = {child.get("type") for child in children if child.tag == "namePart"}
    if reader == "text" and any(name_parts) and not last.attributes.get("type"):
        last.attributes["type"] = "personal"
    has_title = reader == "title" or last.name == "title" or any(child.tag == "title" for child in children)
    if steps[0].name == "titleInfo" and has_title and not (is_own and reader == "title"):
        steps[0].attributes["type"] = steps[0].attributes.get("type") or "alternative"
    target = resolve(steps, namespaces)
    # These make their children from a value.
    if reader in READER_ELEMENTS or (
        target[-1].tag == "name" and ("." in content or not name_parts & {"", "family", "given"})
    ):
        return _Placement(target, parts, False)
    if children and ("." in content or reader != "text"):
        raise Unusable(Message("target.text-and-children", element=last.name))
    if not children and (known := children_of(target)):
        raise Unusable(Message("target.no-text", element=last.name, children=known))
    return _Placement(target, parts, bool(children))


def _reads_frames(selection: Selection) -> bool:
    return any(expression.needs_whole_document for expression in selection.expressions)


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
    placements: list[_Placement] = []
    for element in elements:
        try:
            steps = _steps(element, attributes, [key for key in content if key != "."])
            placements.append(_placement(steps, list(content), reader, is_own, namespaces))
            if placements[-1][1:] != placements[0][1:]:
                raise Unusable(Message("target.unlike", first=elements[0]))
        except Unusable as error:
            raise UsageError(Message("map.faulty-element", where=where, element=element, cause=error.reason)) from error
    _, parts, is_composite = placements[0] if placements else _Placement((), (), False)
    depth = _LINK_DEPTH if reader == "page-name" else 0
    selection = parse_selection(entry["select"], where, frames, gives_text=reader != "unit", depth=depth)
    # The content may start at a component, and then sees as much as a field does.
    depth = 0 if _reads_frames(selection) else 1
    if not depth and (is_composite or "." in content):
        selection = parse_selection(entry["select"], where, frames, gives_text=False)
    given = {
        name: parse_selection(xpath, f'{where} content "{name}"', frames, depth=depth)
        for name, xpath in content.items()
    }
    targets, filled = tuple(p.target for p in placements), tuple((part, given[part.key]) for part in parts)
    return Field(
        key, selection, reader, where, is_own, tuple(elements), targets, given.get("."), filled, is_composite, **words
    )
