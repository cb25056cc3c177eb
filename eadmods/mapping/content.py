"""An entry's `content`: the attributes and children of its element, each from an XPath."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message, Say
from eadmods.mapping.targets import Step, Target, children_of, resolve, split
from eadmods.model import ModsElement
from eadmods.mods.defaults import holding
from eadmods.mods.elements import is_filled, with_attribute

_KEY = re.compile(r"(?:(.+)/)?@([\w:.-]+)")
# The terms in these say one thing in several ways, so each further value needs an element of its own.
_ONE_FOR_EACH_VALUE = ("role", "place", "language")


class Part(NamedTuple):
    """One key: the text or an attribute of the element at `path`, which starts below the entry's element."""

    key: str
    path: Target
    attribute: str = ""


_Filled = Sequence[tuple[Part, Sequence[str]]]


def split_key(key: str) -> tuple[list[Step], str]:
    if match := _KEY.fullmatch(key):
        return split(match[1]) if match[1] else [], match[2]
    return split(key), ""


def parse_parts(keys: list[str], steps: list[Step], namespaces: dict[str, str]) -> tuple[Part, ...]:
    """Raises Unusable. `steps` lead to the entry's element."""
    parts = []
    for key in keys:
        below, attribute = split_key(key.strip())
        whole = resolve([*steps, *below], namespaces)
        if attribute and below:
            resolve([*steps, *below[:-1], below[-1]._replace(attributes={attribute: ""})], namespaces)
        elif not attribute and (children := children_of(whole)):
            raise Unusable(Message("target.no-text", element=whole[-1].tag, children=children))
        parts.append(Part(key, whole[len(steps) :], attribute))
    texts = [part.path for part in parts if not part.attribute]
    for part in parts:
        at_or_below = [path for path in texts if path[: len(part.path)] == part.path]
        if part.attribute and part.path and not at_or_below:
            raise Unusable(Message("target.lone-attribute", key=part.key))
        if not part.attribute and any(path != part.path for path in at_or_below):
            raise Unusable(Message("target.text-and-children", element=part.path[-1].tag))
    return tuple(parts)


def _holding(step: ModsElement, children: Sequence[ModsElement]) -> ModsElement:
    filled = tuple(filter(is_filled, children))
    return holding(step, filled) if filled else step


def _groups(filled: _Filled, depth: int, say: Say) -> list[list[ModsElement]]:
    """For each step at this depth its elements. Empty ones keep their places, so that values can be paired."""
    by_step: dict[ModsElement, list[tuple[Part, Sequence[str]]]] = {}
    for part, values in filled:
        by_step.setdefault(part.path[depth], []).append((part, values))
    return [_elements(step, own, depth, say) for step, own in by_step.items()]


def _elements(step: ModsElement, filled: _Filled, depth: int, say: Say) -> list[ModsElement]:
    own = [(part, values) for part, values in filled if len(part.path) == depth + 1]
    groups = _groups([pair for pair in filled if len(pair[0].path) > depth + 1], depth + 1, say)
    if not groups:
        elements = [step._replace(text=text) for part, texts in own if not part.attribute for text in texts]
    elif step.tag not in _ONE_FOR_EACH_VALUE:
        elements = [_holding(step, [child for group in groups for child in group])]
    elif len({len(group) for group in groups if group}) == 1:
        elements = [_holding(step, row) for row in zip_longest(*groups, fillvalue=ModsElement(""))]
    else:
        elements = [_holding(step, [child]) for group in groups for child in group]
    for part, values in own:
        if part.attribute and len(values) == len(elements):
            elements = [with_attribute(e, part.attribute, value) for e, value in zip(elements, values, strict=True)]
        elif part.attribute and any(values) and any(map(is_filled, elements)):
            say(Message("map-value-left-out.unpaired", key=part.key, values=len(values), elements=len(elements)))
    return elements


def children_from(filled: _Filled, say: Say) -> tuple[ModsElement, ...]:
    """Keys that start with the same step share its element. The n-th value of an attribute goes to the n-th element."""
    groups = _groups([pair for pair in filled if pair[0].path], 0, say)
    return tuple(child for group in groups for child in group if is_filled(child))
