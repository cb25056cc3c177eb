"""Puts a field's values where its targets say. Every field goes through here, shipped or the user's."""

from functools import lru_cache

from eadmods.findings.messages import Say
from eadmods.mapping.fields import Field
from eadmods.mapping.items import first_text, text_of
from eadmods.mapping.readers import READERS
from eadmods.model import ModsElement
from eadmods.mods.elements import attributes_of
from eadmods.mods.values import Value, as_elements
from eadmods.xpath.expression import Item
from eadmods.xpath.nodes import NodeTree


def build(field: Field, items: list[Item], tree: NodeTree, say: Say) -> tuple[ModsElement, ...]:
    elements: tuple[ModsElement, ...] = ()
    if not field.content:
        for value in READERS[field.reader](items, say):
            elements += place(field, value)
        return elements
    for item in items:
        content = {name: first_text(selection.select(item, tree)) for name, selection in field.content}
        if text := content.pop(".") if "." in content else text_of(item):
            elements += place(field, text, tuple(content.items()))
    return elements


@lru_cache(maxsize=4096, typed=True)
def place(field: Field, value: Value, attributes: tuple[tuple[str, str], ...] = ()) -> tuple[ModsElement, ...]:
    """Cached, since most values recur: names, index terms, genres, licences."""
    placed: tuple[ModsElement, ...] = ()
    for target in field.targets:
        last = target[-1]
        if attributes:
            stated = {name.removeprefix("@"): text for name, text in attributes if text}
            last = ModsElement(last.tag, attributes_of(dict(last.attributes) | stated))
        elements = as_elements(value, last)
        for step in target[-2::-1]:
            elements = (ModsElement(step.tag, step.attributes, "", elements),)
        placed += elements
    return placed
