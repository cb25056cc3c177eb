"""Making and finding MODS elements."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from operator import itemgetter

from eadmods.model import ModsElement

Attributes = tuple[tuple[str, str], ...]

_value = itemgetter(1)
# From all four fields. The class's own constructor and `_replace` run Python code, and take several times as long.
new_element: Callable[[tuple[str, Attributes, str, tuple[ModsElement, ...]]], ModsElement]
new_element = partial(tuple.__new__, ModsElement)


class Recurring(ModsElement):
    """An element that many records share. What the writer makes of it stays with it, in its `vars`."""


def recurring(element: ModsElement) -> ModsElement:
    if isinstance(element, Recurring):
        return element
    tag, attributes, text, children = element
    return tuple.__new__(Recurring, (tag, attributes, text, children and tuple(map(recurring, children))))


def attributes_of(values: Mapping[str, str]) -> Attributes:
    return tuple(filter(_value, values.items()))


def text_element(tag: str, text: str, **attributes: str) -> ModsElement:
    return new_element((tag, attributes_of(attributes) if attributes else (), text, ()))


def parent_element(tag: str, *children: ModsElement, **attributes: str) -> ModsElement:
    return new_element((tag, attributes_of(attributes) if attributes else (), "", children))


def having(element: ModsElement, **attributes: str) -> ModsElement:
    """The element with those of these attributes that it does not have yet."""
    known = dict(element.attributes)
    return element._replace(
        attributes=element.attributes + tuple(p for p in attributes_of(attributes) if p[0] not in known)
    )


def with_attribute(element: ModsElement, name: str, value: str) -> ModsElement:
    """An empty value changes nothing."""
    if not value:
        return element
    return ModsElement(element.tag, tuple((dict(element.attributes) | {name: value}).items()), *element[2:])


def is_filled(element: ModsElement) -> bool:
    return bool(element.text or element.children)


def without_empty(element: ModsElement) -> ModsElement:
    """The element as it will be written."""
    if not element.children:
        return element
    return element._replace(children=tuple(filter(is_filled, map(without_empty, element.children))))


def texts_in(element: ModsElement) -> list[str]:
    return [element.text] if element.text else [text for child in element.children for text in texts_in(child)]


def find(elements: Iterable[ModsElement], path: str) -> list[ModsElement]:
    """A step of the path may name a type after a colon, as in relatedItem:host/identifier:zdb."""
    step, _, rest = path.partition("/")
    tag, _, kind = step.partition(":")
    found = [element for element in elements if element.tag == tag and (not kind or element.get("type") == kind)]
    return find([child for element in found for child in element.children], rest) if rest else found


def find_text(elements: Iterable[ModsElement], path: str) -> str:
    return found[0].text if (found := find(elements, path)) else ""
