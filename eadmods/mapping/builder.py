"""Puts a field's values where its targets say. Every field goes through here, shipped or the user's."""

from functools import lru_cache

from eadmods.findings.messages import Say
from eadmods.mapping.content import children_from
from eadmods.mapping.fields import Field
from eadmods.mapping.items import first_text, text_of
from eadmods.mapping.readers import READERS
from eadmods.model import ModsElement
from eadmods.mods.defaults import COMPLETED, holding
from eadmods.mods.elements import Attributes, is_filled, new_element, recurring, with_attribute
from eadmods.mods.values import Value, as_elements
from eadmods.xpath.expression import Item
from eadmods.xpath.nodes import NodeTree


def build(field: Field, items: list[Item], tree: NodeTree, say: Say) -> tuple[ModsElement, ...]:
    elements: tuple[ModsElement, ...] = ()
    read, put = READERS[field.reader], place if field.recurs else place_anew
    if not field.parts and not field.text:
        for value in read(items, say):
            elements += put(field, value)
        return elements
    # The reader for dates makes one value of all items.
    for group in [items] if field.reader == "date" else [[item] for item in items]:
        attributes, children = _content(field, group[0], tree, say)
        if field.is_composite:
            elements += put(field, None, attributes, children) if children else ()
            continue
        for value in read(
            [found for item in group for found in field.text.select(item, tree)] if field.text else group, say
        ):
            elements += put(field, value, attributes, children)
    return elements


def build_own(field: Field, value: Value, items: list[Item], tree: NodeTree, say: Say) -> tuple[ModsElement, ...]:
    """For a value that is read already. `content` starts at the first of the field's items that has a text."""
    item = next((item for item in items if text_of(item)), None)
    return place(field, value) if item is None else place(field, value, *_content(field, item, tree, say))


def _content(field: Field, item: Item, tree: NodeTree, say: Say) -> tuple[Attributes, tuple[ModsElement, ...]]:
    attributes, filled = [], []
    for part, selection in field.parts:
        if part.path:
            filled.append((part, [text_of(found) for found in selection.select(item, tree)]))
        else:
            attributes.append((part.attribute, first_text(selection.select(item, tree))))
    return tuple(attributes), children_from(filled, say) if filled else ()


def _with_children(element: ModsElement, children: tuple[ModsElement, ...]) -> ModsElement:
    """They take the place of their like, but a subject may have several of a kind."""
    kinds = {(child.tag, child.get("type")) for child in children if element.tag != "subject"}
    kept = filter(is_filled, element.children)
    return holding(element, (*(child for child in kept if (child.tag, child.get("type")) not in kinds), *children))


def place_anew(
    field: Field, value: Value | None, attributes: Attributes = (), children: tuple[ModsElement, ...] = ()
) -> tuple[ModsElement, ...]:
    placed: tuple[ModsElement, ...] = ()
    for target in field.targets:
        last = target[-1]
        for name, text in attributes:
            last = with_attribute(last, name, text)
        elements = (last,) if value is None else as_elements(value, last)
        if children:
            elements = tuple(_with_children(element, children) for element in elements)
        for step in target[-2::-1]:
            is_plain = step.tag not in COMPLETED
            elements = (
                new_element((step.tag, step.attributes, "", elements)) if is_plain else holding(step, elements),
            )
        placed += elements
    return placed


@lru_cache(maxsize=4096, typed=True)
def place(
    field: Field, value: Value | None, attributes: Attributes = (), children: tuple[ModsElement, ...] = ()
) -> tuple[ModsElement, ...]:
    """Most values recur: names, index terms, genres, licences."""
    return tuple(map(recurring, place_anew(field, value, attributes, children)))
