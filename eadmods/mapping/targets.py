"""The paths by which a map names MODS elements and attributes."""

import re
from typing import NamedTuple

from lxml import etree

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.model import ModsElement
from eadmods.mods.defaults import default_attributes
from eadmods.mods.schema import definition
from eadmods.sources.namespaces import METS_PREFIXES
from eadmods.sources.toml import hint_for
from eadmods.values.text import tidy

_NAME = r"[^\W\d][\w.-]*"
_STEP = re.compile(rf"""(?:({_NAME}):)?({_NAME})((?:\[@[\w:.-]+\s*=\s*(?:'[^']*'|"[^"]*")\])*)(?:/(?!$)|$)""")
_ATTRIBUTE = re.compile(r"""@([\w:.-]+)\s*=\s*(['"])(.*?)\2""")
_OWN_EXTENSION = "urn:eadmods:extension"
# An ID must be unique in the whole file. The rest do not mix with what we write beside them.
_WITHHELD = ("ID", "etal", "holdingSimple", "holdingExternal")
# In `attributes`, these are meant for the step before, if that takes them.
_PASSED_UP = {
    "name": ("authority", "authorityURI", "displayLabel"),
    "cartographics": ("authority", "authorityURI", "valueURI"),
    "genre": ("displayLabel",),
    "titleInfo": ("xlink:href",),
}

# The path to an element, as empty elements with their attributes.
Target = tuple[ModsElement, ...]


class Step(NamedTuple):
    """As the map writes it. An attribute that `content` gives is empty here."""

    prefix: str
    name: str
    attributes: dict[str, str]


def split(path: str) -> list[Step]:
    steps, at = [], 0
    while at < len(path) and (step := _STEP.match(path, at)):
        stated = {name: tidy(value) for name, _, value in _ATTRIBUTE.findall(step[3]) if tidy(value)}
        steps.append(Step(step[1] or "", step[2], stated))
        at = step.end()
    if not steps or at < len(path):
        raise Unusable(Message("target.syntax"))
    return steps


def _allowed(parent: str, tag: str) -> list[str]:
    """A name may give its role as an attribute."""
    names = [name for name in definition(parent, tag).attributes if name not in _WITHHELD]
    return [*names, "role"] if tag == "name" else names


def distribute(attributes: dict[str, str], steps: list[Step]) -> None:
    """Each attribute goes to the innermost step that takes it."""
    names = ["mods", *(step.name for step in steps)]
    for key, value in attributes.items():
        takers = [step for parent, step in zip(names, steps, strict=False) if key in _allowed(parent, step.name)]
        if "extension" in names[:-1] or not takers:
            takers = steps
        elif len(takers) > 1 and key in _PASSED_UP.get(takers[-1].name, ()):
            del takers[-1]
        if tidy(value):
            takers[-1].attributes[key] = tidy(value)


def _is_well_formed(tag: str, attributes: dict[str, str]) -> bool:
    """The parser knows best which names and namespaces it takes."""
    quoted = {key: value.replace("&", "&amp;").replace('"', "&quot;") for key, value in attributes.items()}
    try:
        etree.fromstring(f"<{tag}" + "".join(f' {key}="{value}"' for key, value in quoted.items()) + "/>")
    except (etree.XMLSyntaxError, ValueError):
        return False
    return True


def _foreign(step: Step, namespaces: dict[str, str]) -> ModsElement:
    """The profile wants all that stands in an extension in a namespace of its own."""
    prefix, uri = step.prefix or "local", namespaces.get(step.prefix, "") if step.prefix else _OWN_EXTENSION
    tag, declaration = f"{prefix}:{step.name}", {f"xmlns:{prefix}": uri}
    if not _is_well_formed(step.name, {}) or not _is_well_formed(prefix, {}):
        raise Unusable(Message("target.no-name", name=tag if step.prefix else step.name))
    if prefix.startswith("xml") or uri in METS_PREFIXES.values() or not _is_well_formed(tag, declaration):
        raise Unusable(Message("target.namespace", prefix=prefix))
    for key in step.attributes:
        if not re.fullmatch(_NAME, key) or key.startswith("xml") or not _is_well_formed(key, {}):
            raise Unusable(Message("target.extension-attribute"))
    return ModsElement(tag, tuple(pair for pair in (declaration | step.attributes).items() if pair[1]))


def _native(step: Step, grandparent: str, parent: str) -> ModsElement:
    children = [name for name in definition(grandparent, parent).children if name not in _WITHHELD]
    if not children:
        raise Unusable(Message("target.below-text", element=parent))
    if step.prefix not in ("", "mods") or step.name not in children:
        raise Unusable(Message("target.unknown", name=step.name, hint=hint_for(step.name, children)))
    allowed = _allowed(parent, step.name)
    for key in step.attributes:
        if key == "nameTitleGroup" and parent == "subject":
            raise Unusable(Message("target.name-title-group"))
        if key not in allowed:
            raise Unusable(Message("target.unknown-attribute", element=step.name, attribute=key, known=allowed or "-"))
    stated = {key: value for key, value in step.attributes.items() if value}
    return ModsElement(step.name, tuple((default_attributes(parent, step.name, step.attributes) | stated).items()))


def resolve(steps: list[Step], namespaces: dict[str, str]) -> Target:
    """Raises Unusable for what MODS does not have. Whether the profile allows the values is for vetting.py to say."""
    tags, path = ["", "mods"], []
    for step in steps:
        path.append(_foreign(step, namespaces) if "extension" in tags else _native(step, *tags[-2:]))
        tags.append(path[-1].tag)
    return tuple(path)


def children_of(target: Target) -> tuple[str, ...]:
    """Those that MODS has for its last step; none if that holds text."""
    return definition(*["mods", *(step.tag for step in target)][-2:]).children
