"""Knows a unit by its tags and their nesting. Most units of a finding aid are built like some earlier one."""

from functools import lru_cache, partial

from lxml.etree import _Element as Element

from eadmods.mapping.selection import Selection

# For each selection that has been run, the numbers of the elements that it took.
Taken = dict[Selection, list[int]]
# Units with more elements are hardly ever built alike.
_FEW_ELEMENTS = 400


class Narrowed:
    """Each selection as it is run for a unit with these tags; None if such a unit has no part in it."""

    def __init__(self, selections: list[Selection], tags: frozenset[object]) -> None:
        self.tags = tags
        self.selections = {
            selection: selection.among(tags) if (needs := selection.required_tags) is None or needs & tags else None
            for selection in selections
        }
        # By tag, the attributes that they test.
        self.tested: dict[object, set[str]] = {}
        for selection in filter(None, self.selections.values()):
            for tag, name in selection.tested_attributes or ():
                self.tested.setdefault(tag, set()).add(name)


class _Outline:
    def __init__(self, narrowed: Narrowed, tags: tuple[object, ...]) -> None:
        self.narrowed = narrowed
        self.tested = [(number, name) for number, tag in enumerate(tags) for name in narrowed.tested.get(tag, ())]


class Outlines:
    def __init__(self, selections: list[Selection]) -> None:
        narrowed = self._narrowed = lru_cache(maxsize=256)(partial(Narrowed, selections))
        self._outline = lru_cache(maxsize=64)(lambda tags, sizes: _Outline(narrowed(frozenset(tags)), tags))
        self._taken = lru_cache(maxsize=128)(lambda outline, values: Taken())

    def of(self, nodes: list[Element]) -> tuple[Narrowed, Taken | None]:
        """`nodes` are a unit's elements in document order. Units share `Taken` if the tested attributes agree too."""
        tags: tuple[object, ...] = tuple([node.tag for node in nodes])
        if len(nodes) > _FEW_ELEMENTS:
            return self._narrowed(frozenset(tags)), None
        outline = self._outline(tags, tuple(map(len, nodes)))
        values = tuple([nodes[number].get(name) for number, name in outline.tested])
        return outline.narrowed, self._taken(outline, values)
