"""The kinds of condition that the profile's rules put on an element."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from eadmods.model import ModsElement
from eadmods.mods.elements import find
from eadmods.values.vocabulary import words

ITSELF = -1
# Gives the positions of the children that offend, or ITSELF.
Condition = Callable[[ModsElement], Sequence[int]]
Filter = Callable[[ModsElement], object]
Test = Callable[[str], object]


class Attribute(NamedTuple):
    name: str
    is_good: Test = bool
    is_required: bool = False


class Text:
    """`when` chooses the elements whose text is tested."""

    def __init__(self, is_good: Test, when: Filter = bool) -> None:
        self.is_good, self.when = is_good, when

    def __call__(self, element: ModsElement) -> Sequence[int]:
        return (ITSELF,) if element.text and self.when(element) and not self.is_good(element.text) else ()


class Once:
    """Of the children that `when` chooses, only one has this tag; or one for each value of the attribute `by`."""

    def __init__(self, tag: str, by: str = "", when: Filter = bool) -> None:
        self.tag, self.by, self.when = tag, by, when

    def __call__(self, element: ModsElement) -> Sequence[int]:
        namesakes = [index for index, child in enumerate(element.children) if child.tag == self.tag]
        if len(namesakes) < 2:
            return ()
        return repeats({i: child.get(self.by) for i in namesakes if self.when(child := element.children[i])})


def repeats(values: dict[int, str]) -> list[int]:
    """The positions whose value has come before."""
    first = {value: index for index, value in reversed(values.items())}
    return [index for index, value in values.items() if first[value] != index]


def required(name: str, is_good: Test = bool) -> Attribute:
    return Attribute(name, is_good, is_required=True)


def one_of(listed: str | Sequence[str]) -> Test:
    return frozenset(words(listed) if isinstance(listed, str) else listed).__contains__


def has(attribute: str, *values: str) -> Filter:
    """With one of these values, or if none is given with any."""
    return lambda element: element.get(attribute) in values if values else bool(element.get(attribute))


def lacks(attribute: str) -> Filter:
    return lambda element: not element.get(attribute).strip()


def holds(is_good: Filter) -> Condition:
    return lambda element: () if is_good(element) else (ITSELF,)


def needs(*paths: str) -> Condition:
    """One of these paths leads somewhere."""

    def condition(element: ModsElement) -> Sequence[int]:
        # Most paths are a child's tag.
        has_child = any(child.tag in paths for child in element.children)
        return () if has_child or any(find(element.children, path) for path in paths) else (ITSELF,)

    return condition


def needs_child(tag: str, is_good: Filter) -> Condition:
    return holds(lambda element: any(child.tag == tag and is_good(child) for child in element.children))


def in_order(order: str) -> Condition:
    ranks = {tag: rank for rank, tag in enumerate(order.split())}

    def condition(element: ModsElement) -> list[int]:
        ranked = [ranks.get(child.tag, len(ranks)) for child in element.children]
        return [index for index in range(1, len(ranked)) if ranked[index] < ranked[index - 1]]

    return condition
