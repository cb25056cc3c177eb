"""Puts a field's values where its targets say. Every field goes through here, shipped or the user's."""

from collections.abc import Iterable

from eadmods.findings.messages import Say
from eadmods.mapping.fields import Field
from eadmods.mapping.items import first_text, text_of
from eadmods.mapping.readers import READERS
from eadmods.mapping.targets import Target
from eadmods.model import ModsElement
from eadmods.mods.elements import attributes_of
from eadmods.mods.values import Value, as_elements
from eadmods.xpath.expression import Item
from eadmods.xpath.nodes import NodeTree


def place(values: Iterable[Value], targets: Iterable[Target]) -> list[ModsElement]:
    return [
        element for target in targets for value in values for element in _inside(target, as_elements(value, target[-1]))
    ]


def build(field: Field, items: list[Item], tree: NodeTree, say: Say) -> list[ModsElement]:
    if not field.content:
        return place(READERS[field.reader](items, say), field.targets)
    elements = []
    for item in items:
        content = {name: first_text(selection.select(item, tree)) for name, selection in field.content}
        text = content.pop(".") if "." in content else text_of(item)
        attributes = {name[1:]: value for name, value in content.items() if value}
        for *outer, last in field.targets if text else ():
            elements += place(
                [text], [(*outer, ModsElement(last.tag, attributes_of(dict(last.attributes) | attributes)))]
            )
    return elements


def _inside(target: Target, elements: tuple[ModsElement, ...]) -> tuple[ModsElement, ...]:
    for step in target[-2::-1]:
        elements = (ModsElement(step.tag, step.attributes, "", elements),)
    return elements
