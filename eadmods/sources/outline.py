"""How a unit's description is built. Most units of a source are built like an earlier one, and need less work."""

from functools import lru_cache
from typing import NamedTuple

from lxml.etree import _Element as Element

# Units with more elements are hardly ever built alike.
_FEW_ELEMENTS = 400


class Shape:
    """Tags in document order, and how many children each has. Units that are built alike share one such object."""

    def __init__(self, tags: tuple[object, ...], sizes: tuple[int, ...]) -> None:
        self.tags, self._sizes = tags, sizes

    def parents(self) -> list[int]:
        """For each element the number of its parent; -1 for the first."""
        parents, waiting = [], [-1]
        for number, size in enumerate(self._sizes):
            parents.append(waiting.pop())
            waiting += [number] * size
        return parents


class Outline(NamedTuple):
    """An element and all below it, in document order. A large one has no `shape`."""

    nodes: list[Element]
    shape: Shape | None


_shape = lru_cache(maxsize=64)(Shape)


def outline_of(element: Element) -> Outline:
    nodes = list(element.iter())
    if len(nodes) > _FEW_ELEMENTS:
        return Outline(nodes, None)
    tags: tuple[object, ...] = tuple([node.tag for node in nodes])
    return Outline(nodes, _shape(tags, tuple(map(len, nodes))))
