"""For a name that fits nothing, the public unit whose name is most like it."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from difflib import SequenceMatcher

from eadmods.pages.matching import Candidate, Key, key_of
from eadmods.pages.scans.lookup import Lookup, Setting
from eadmods.pages.scans.spellings import is_number, plain

_NEIGHBOURS = 2
_LEAST_LIKENESS = 0.5
_SAME_NUMBERS = 0.2


def _words(key: Key) -> Key:
    return tuple(word for word in key if not word.isdigit())


def _numbers(key: Key) -> Key:
    return tuple(word.zfill(12) for word in key if word.isdigit())


class _Shelf:
    """Names in one order, in which like ones stand side by side."""

    def __init__(self, keys: Iterable[Key], order: Callable[[Key], tuple[Key, Key]]) -> None:
        self._order, self._keys = order, sorted(keys, key=order)

    def beside(self, key: Key) -> list[Key]:
        at = bisect_left(self._keys, self._order(key), key=self._order)
        return self._keys[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS]


class Nearest:
    """Compares a name only with its neighbours by words and by numbers, so its time hardly grows with the units."""

    def __init__(self, units: Iterable[Candidate], lookup: Lookup) -> None:
        self._lookup = lookup
        self._units: dict[Key, Candidate] = {}
        for unit in units:
            if not unit.is_internal and not unit.is_grouping:
                for name in (*self._names(unit), unit.shelfmark):
                    self._units.setdefault(plain(key_of(name)), unit)
        self._shelves = [
            _Shelf(self._units, lambda key: (_words(key), _numbers(key))),
            _Shelf(self._units, lambda key: (_numbers(key), _words(key))),
        ]

    def _names(self, unit: Candidate) -> Iterator[str]:
        fonds = self._lookup.spellings.fonds_name(unit)
        if unit.shelfmark:
            stands_alone = self._lookup.spellings.of_shelfmark(unit)[0]
            yield unit.shelfmark if stands_alone else f"{fonds} {unit.shelfmark}"
        yield f"{unit.aid_id} {unit.id}" if is_number(key_of(unit.id)) else unit.id

    def to(self, key: Key) -> tuple[Candidate, str] | None:
        """The unit, and a name that fits it alone."""

        def likeness(other: Key) -> float:
            same_numbers = bool(numbers) and _numbers(other) == numbers
            return SequenceMatcher(None, " ".join(key), " ".join(other)).ratio() + _SAME_NUMBERS * same_numbers

        numbers = _numbers(key)
        rated = {other: likeness(other) for shelf in self._shelves for other in shelf.beside(key)}
        best = max(rated, key=rated.__getitem__, default=None)
        if best is None or rated[best] < _LEAST_LIKENESS:
            return None
        unit = self._units[best]
        for name in (re.sub(r"[^\w-]+", "_", name).strip("_") for name in self._names(unit)):
            if self._lookup.find(name, Setting()).units == (unit,):
                return unit, name
        return None
