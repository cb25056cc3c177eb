"""Holds a finding aid against the schema while it is streamed: each component by the model for its place."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from lxml.etree import _Element as Element

from eadmods.checks.ead_breaches import XML_SPACE, Breach, breaches_in, model_of, model_tag
from eadmods.checks.ead_models import Kind, Model
from eadmods.checks.ead_rules import message_for, one_for_each_fault
from eadmods.checks.ead_schema import GRAMMARS
from eadmods.checks.ead_shortcut import shortcut
from eadmods.findings.messages import Message
from eadmods.sources.ead.components import Component
from eadmods.sources.parsing import local_name

# A message, and the element that it is about.
Remark = tuple[Message, Element]

_MODELS_BY_LEVEL = {"collection": "collection", "class": "class", "series": "class"}


@dataclass
class _Place:
    """The schema does not look at a component whose level it does not expect there, nor below it. We do."""

    model: Model | None
    is_watched: bool
    components: Counter[object] = field(default_factory=Counter)
    has_text: bool = False


class Structure:
    """For one Findbuch or Tektonik. Every component must pass `follow`, in order."""

    def __init__(self, kind: str) -> None:
        self._kind, self._grammar = kind, GRAMMARS[kind]
        self._open: dict[int, _Place] = {}

    def _place(self, component: Component) -> _Place:
        element = component.element
        if component.parent is None:
            return _Place(model_of(element, "ead", self._grammar), True)
        parent = self._open[component.parent.number]
        name = parent.model.children.get(str(model_tag(element))) if parent.model else None
        if name and (model := model_of(element, name, self._grammar)):
            return _Place(model, parent.is_watched)
        by_level = _MODELS_BY_LEVEL.get(element.get("level", "").strip(), "file")
        model = None if component.is_wrapper else model_of(element, by_level, self._grammar)
        return _Place(model, parent.is_watched and not name)

    def follow(self, component: Component) -> None:
        if component.parent:
            self._open[component.parent.number].components[model_tag(component.element)] += component.count
        if not component.is_leaf:
            self._open[component.number] = self._place(component)

    def breaches(self, component: Component) -> list[Breach]:
        model = self._place(component).model
        if not model or (component.is_leaf and shortcut(self._kind, model).validate(component.element)):
            return []
        return breaches_in(component, model, self._grammar)

    def check(self, component: Component) -> list[Remark]:
        """After `follow`."""
        breaches = self.breaches(component)
        remarks = _remarks(breaches, self._place(component)) if breaches else []
        if parent := component.parent:
            place, element = self._open[parent.number], component.element
            remarks += _remarks(_misplaced(component, parent, place), place)
            remarks += _text_between(parent.element, element.itersiblings(preceding=True), place)
        return remarks

    def close(self, component: Component) -> list[Remark]:
        """What shows only at the end of a component that holds components."""
        if not (place := self._open.pop(component.number, None)):
            return []
        remarks = _text_between(component.element, component.element, place)
        if place.model and component.name == "dsc" and not place.components:
            remarks += _remarks([Breach(Kind.MISSING_ELEMENT, component.element, place.model, names=("c",))], place)
        return remarks


def _misplaced(component: Component, parent: Component, place: _Place) -> list[Breach]:
    element, model = component.element, place.model
    if not model:
        return []
    if not (particle := model.particles.get(str(model_tag(element)))):
        return [Breach(Kind.UNKNOWN_ELEMENT, parent.element, model, element)]
    # A wrong level at the top breaks a rule of its own.
    if (
        place.components[model_tag(element)] > particle.most
        and element.get("level", "collection").strip() == "collection"
    ):
        return [Breach(Kind.SURPLUS_ELEMENT, parent.element, model, element)]
    return []


def _text_between(holder: Element, children: Iterable[Element], place: _Place) -> list[Remark]:
    text = (holder.text or "") + "".join([child.tail or "" for child in children])
    if not text.strip(XML_SPACE) or place.has_text:
        return []
    place.has_text = True
    return [(_as_seen(Message("ead-structure.text", name=local_name(holder), value=text.strip()[:80]), place), holder)]


def _remarks(breaches: list[Breach], place: _Place) -> list[Remark]:
    return [
        (_as_seen(message_for(breach), place), breach.element if breach.child is None else breach.child)
        for breach in one_for_each_fault(breaches)
    ]


def _as_seen(message: Message, place: _Place) -> Message:
    return message if place.is_watched else Message("ead-tolerated", fault=message)
