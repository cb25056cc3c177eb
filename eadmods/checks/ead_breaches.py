"""Finds where a component's description breaks its content model."""

from typing import NamedTuple

from lxml.etree import _Element as Element

from eadmods.checks.ead_models import Alternatives, Grammar, Kind, Model, misfits, tag_of
from eadmods.checks.ead_values import ANY, Values
from eadmods.sources.ead.components import COMPONENTS, Component

XML_SPACE = " \t\r\n"
_C, _NUMBERED = tag_of("c"), frozenset(map(tag_of, COMPONENTS))
_SCHEMA_HINTS = [
    f"{{http://www.w3.org/2001/XMLSchema-instance}}{name}" for name in ("schemaLocation", "noNamespaceSchemaLocation")
]


class Breach(NamedTuple):
    """`element` follows `model`, but for its `child`, its `attribute`, its own text or the lack of one of `names`."""

    kind: Kind
    element: Element
    model: Model
    child: Element | None = None
    attribute: str = ""
    names: tuple[str, ...] = ()

    @property
    def values(self) -> Values:
        return self.model.attributes.get(self.attribute, ANY) if self.attribute else self.model.text or ANY

    @property
    def value(self) -> str:
        return self.element.get(self.attribute, "") if self.attribute else own_text(self.element)


def own_text(element: Element) -> str:
    return (element.text or "") + "".join([child.tail or "" for child in element])


def model_tag(element: Element) -> object:
    """A numbered component counts as the <c> that it should be."""
    return _C if element.tag in _NUMBERED else element.tag


def model_of(element: Element, name: str, grammar: Grammar) -> Model | None:
    found = grammar[name]
    if isinstance(found, Alternatives):
        chosen = found.model_for(element.get(found.attribute))
        return model_of(element, chosen, grammar) if chosen else None
    return found


def breaches_in(component: Component, model: Model, grammar: Grammar) -> list[Breach]:
    """In its attributes and its description. Its components and the text between them have their own turn."""
    found: list[Breach] = []
    element = component.element
    if component.is_leaf:
        _walk(element, model, grammar, found)
        return found
    _check_attributes(element, model, found)
    parts = set(component.parts)
    # The first component stands for all, which suffices for the order.
    first = next(child for child in element if child not in parts)
    children = [
        child for child in element if child in parts or (child is first and model_tag(child) in model.particles)
    ]
    _check_children(element, children, model, found)
    _descend(component.parts, model, grammar, found)
    return found


def _check_attributes(element: Element, model: Model, found: list[Breach]) -> None:
    # Unlike get(), this does not see the defaults of a DOCTYPE, which are not written.
    stated = dict(element.items())
    for name, value in stated.items():
        if name not in model.attributes and name not in _SCHEMA_HINTS:
            found.append(Breach(Kind.UNKNOWN_ATTRIBUTE, element, model, attribute=name))
        elif not model.attributes.get(name, ANY).allow(value):
            found.append(Breach(Kind.VALUE, element, model, attribute=name))
    for name in model.required:
        if name not in stated:
            found.append(Breach(Kind.MISSING_ATTRIBUTE, element, model, attribute=name))


def _check_children(element: Element, children: list[Element], model: Model, found: list[Breach]) -> None:
    for kind, where in misfits(model, tuple(map(model_tag, children))):
        if isinstance(where, int):
            found.append(Breach(kind, element, model, children[where]))
        else:
            found.append(Breach(kind, element, model, names=where))


def _descend(children: list[Element], model: Model, grammar: Grammar, found: list[Breach]) -> None:
    for child in children:
        if not (name := model.children.get(str(child.tag))):
            continue
        if own := model_of(child, name, grammar):
            _walk(child, own, grammar, found)
        elif own := model_of(child, "unwatched", grammar):
            breaches: list[Breach] = []
            for element in child.iter("*"):
                _check_attributes(element, own, breaches)
            found += [breach for breach in breaches if breach.kind is Kind.VALUE]


def _walk(element: Element, model: Model, grammar: Grammar, found: list[Breach]) -> None:
    children = list(element)
    _check_attributes(element, model, found)
    _check_children(element, children, model, found)
    if model.text is None:
        # Only between elements may there be indentation.
        if own_text(element).strip(XML_SPACE if model.particles else ""):
            found.append(Breach(Kind.TEXT, element, model))
    elif model.text is not ANY and not model.text.allow(own_text(element)):
        found.append(Breach(Kind.VALUE, element, model))
    _descend(children, model, grammar, found)
