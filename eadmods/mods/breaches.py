"""Holds MODS elements against the profile. The results are cached, since most elements recur from record to record."""

from functools import cache, lru_cache
from typing import NamedTuple

from eadmods.findings.messages import Message
from eadmods.model import ModsElement
from eadmods.mods.conditions import ITSELF, Attribute, Condition
from eadmods.mods.profile import RULES, VIEWER, Rule
from eadmods.mods.schema import OPEN, definition


class Breach(NamedTuple):
    """`trail` has the position of each element on the way down to the offender, which has the tag `name`.

    `value` is its text, or that of its `attribute` if the fault lies there.
    """

    source: str
    code: str
    name: str
    value: str
    attribute: str = ""
    trail: tuple[int, ...] = ()
    condition: Condition | Attribute | None = None

    @property
    def message(self) -> Message:
        name = self.name.rpartition(":")[2]
        return cited(Message(self.code, name=name, attribute=self.attribute, value=self.value[:200]), self.source)


def cited(message: Message, source: str) -> Message:
    """The message under the name of the rule's source."""
    kind = "viewer" if source == VIEWER else "profile" if source[0].isdigit() else "ddb"
    return message.within(Message(f"rule-source.{kind}", source=source))


def _is_step(wanted: str, step: str) -> bool:
    return wanted in (step, step.partition(":")[0], "*")


@cache
def _rules_by_tag(profile: str) -> dict[str, list[tuple[list[str], Rule]]]:
    rules: dict[str, list[tuple[list[str], Rule]]] = {}
    for rule in RULES:
        for where in rule.where.split() if not rule.only or profile in rule.only else ():
            steps = where.split("/")
            rules.setdefault(steps[-1].partition(":")[0], []).append((steps, rule))
    return rules


class _Place:
    """An element's place in a record, with all that holds there."""

    def __init__(self, path: tuple[str, ...], profile: str) -> None:
        self.path, self.profile = path, profile
        self._below: dict[str, _Place] = {}
        parent, self.tag = (step.partition(":")[0] for step in ("", *path)[-2:])
        self.definition = definition(parent, self.tag)
        by_tag = _rules_by_tag(profile)
        rules = [
            rule
            for steps, rule in by_tag.get(self.tag, []) + by_tag["*"]
            if len(steps) <= len(path) and all(map(_is_step, steps[::-1], path[::-1])) and rule.outside not in path
        ]
        self.attribute_rules = [(rule, rule.condition) for rule in rules if isinstance(rule.condition, Attribute)]
        self.rules = [(rule, rule.condition) for rule in rules if not isinstance(rule.condition, Attribute)]

    def below(self, child: ModsElement) -> "_Place":
        if child.tag == "relatedItem":
            # No rule looks further up than this, and so the places are few however deep the hosts go.
            return _place((self.path[-1], f"relatedItem:{child.get('type')}"), self.profile)
        return self._below.get(child.tag) or self._below.setdefault(
            child.tag, _place((*self.path, child.tag), self.profile)
        )

    def unknown(self, name: str, value: str, attribute: str = "", trail: tuple[int, ...] = ()) -> Breach:
        if (f"@{attribute}" if attribute else name) in self.definition.later:
            code = "mods-later-version.attribute" if attribute else "mods-later-version"
        else:
            code = "mods-attribute" if attribute else "mods-element"
        return Breach("1.1", code, name, value, attribute, trail)


_place = lru_cache(maxsize=2048)(_Place)


@lru_cache(maxsize=2048)
def _in_attributes(pairs: tuple[tuple[str, str], ...], place: _Place) -> tuple[Breach, ...]:
    stated = {name: value for name, value in pairs if name in place.definition.attributes}
    found = [place.unknown(place.tag, value, name) for name, value in pairs if name not in stated]
    for rule, condition in place.attribute_rules:
        value = stated.get(condition.name)
        if condition.is_required if value is None else not condition.is_good(value.strip() and value):
            found.append(Breach(rule.source, rule.code, place.tag, value or "", condition.name, (), condition))
    return tuple(found)


@lru_cache(maxsize=4096)
def _in_element(element: ModsElement, place: _Place) -> tuple[Breach, ...]:
    tag, attributes, text, children = element
    found = list(_in_attributes(attributes, place))
    if not text and not children and not element.get("xlink:href"):
        found.append(Breach("1.1", "mods-empty", tag, ""))
    elif text and place.definition.children:
        found.append(Breach("1.1", "mods-text", tag, text))
    for rule, condition in place.rules:
        for index in condition(element):
            offender, trail = (element, ()) if index == ITSELF else (children[index], (index,))
            found.append(Breach(rule.source, rule.code, offender.tag, offender.text, "", trail, condition))
    for index, child in enumerate(children) if children and tag not in OPEN else ():
        if child.tag not in place.definition.children:
            found.append(place.unknown(child.tag, child.text, trail=(index,)))
        elif below := _in_element(child, place.below(child)):
            found += [breach._replace(trail=(index, *breach.trail)) for breach in below]
    return tuple(found)


def breaches(record: ModsElement, kind: str, profile: str) -> tuple[Breach, ...]:
    """`kind` is one of UNIT, ANCHOR and FURTHER."""
    # A whole record never recurs.
    return _in_element.__wrapped__(record, _place((kind,), profile))
