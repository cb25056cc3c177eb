"""Where an entry puts its values: what its `element`, `attributes` and `content` come to."""

from typing import NamedTuple

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.mapping.content import Part, parse_parts, split_key
from eadmods.mapping.readers import READER_ELEMENTS
from eadmods.mapping.targets import Step, Target, children_of, distribute, resolve, split


class Placement(NamedTuple):
    """A composite element is made of its parts alone, and the selected item is only where they start."""

    target: Target = ()
    parts: tuple[Part, ...] = ()
    is_composite: bool = False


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


def parse_placement(
    element: str, attributes: dict[str, str], content: list[str], reader: str, is_own: bool, namespaces: dict[str, str]
) -> Placement:
    """Raises Unusable. `content` has the keys of that table."""
    keys = [key for key in content if key != "."]
    steps = _steps(element, attributes, keys)
    first, last = steps[0], steps[-1]
    if reader in READER_ELEMENTS and (last.name not in READER_ELEMENTS[reader] or first.name == "extension"):
        raise Unusable(Message("target.reader", reader=reader, elements=READER_ELEMENTS[reader]))
    parts = parse_parts(keys, steps, namespaces)
    children = [part.path[0] for part in parts if part.path and not part.attribute]
    name_parts = {child.get("type") for child in children if child.tag == "namePart"}
    if reader == "text" and any(name_parts) and not last.attributes.get("type"):
        last.attributes["type"] = "personal"
    has_title = reader == "title" or last.name == "title" or any(child.tag == "title" for child in children)
    if first.name == "titleInfo" and has_title and not (is_own and reader == "title"):
        first.attributes["type"] = first.attributes.get("type") or "alternative"
    target = resolve(steps, namespaces)
    is_name_from_text = target[-1].tag == "name" and ("." in content or not name_parts & {"", "family", "given"})
    if reader in READER_ELEMENTS or is_name_from_text:
        return Placement(target, parts)
    if children and ("." in content or reader != "text"):
        raise Unusable(Message("target.text-and-children", element=last.name))
    if not children and (known := children_of(target)):
        raise Unusable(Message("target.no-text", element=last.name, children=known))
    return Placement(target, parts, is_composite=bool(children))
