"""What a map's selections have shown on earlier units, and what follows from it for the next."""

from functools import lru_cache, partial

from eadmods.mapping.selection import Selection
from eadmods.sources.outline import Outline, Shape

# For each selection that has been run, the numbers of the elements that it took.
Taken = dict[Selection, list[int]]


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


class Precedents:
    def __init__(self, selections: list[Selection]) -> None:
        self._narrowed = lru_cache(maxsize=256)(partial(Narrowed, selections))
        self._plan = lru_cache(maxsize=64)(self._new_plan)
        self._taken = lru_cache(maxsize=128)(lambda shape, values: Taken())

    def _new_plan(self, shape: Shape) -> tuple[Narrowed, list[tuple[int, str]]]:
        """With the tested attributes, each after the number of its element."""
        narrowed = self._narrowed(frozenset(shape.tags))
        return narrowed, [(at, name) for at, tag in enumerate(shape.tags) for name in narrowed.tested.get(tag, ())]

    def of(self, outline: Outline) -> tuple[Narrowed, Taken | None]:
        """Units of one shape share `Taken` if their tested attributes agree too."""
        nodes, shape = outline
        if shape is None:
            return self._narrowed(frozenset([node.tag for node in nodes])), None
        narrowed, tested = self._plan(shape)
        return narrowed, self._taken(shape, tuple([nodes[at].get(name) for at, name in tested]))
