"""Finds the unit that a folder name, file name or table cell means."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from eadmods.text import fold

Key = tuple[str, ...]
BY_ID, BY_SHELFMARK = 0, 1

_TOKEN = re.compile(r"0*([0-9]+)|([^\W0-9_]+)")


def key_of(text: str) -> Key:
    """Words and numbers alone: "A 1 Nr. 5" and A_1_Nr_005 have one key, A_1_Nr_50 another."""
    return tuple([number or word for number, word in _TOKEN.findall(fold(text))])


def stem_of(name: str) -> str:
    """Without folder or extension, in lower case. Renditions of one page share it."""
    name = name.rpartition("/")[2]
    return (name.rpartition(".")[0] or name).casefold().removesuffix(".alto")


@dataclass(slots=True, eq=False)
class Candidate:
    """A unit as far as matching needs it. `source` and `number` are the index of its source and its frame number."""

    source: int
    number: int
    place: str
    aid_id: str
    id: str
    shelfmark: str
    fonds_shelfmark: str
    is_chosen: bool
    # Classes and series have folders full of their units' scans, not pages of their own.
    is_grouping: bool
    # The stems of the files that it links to, a line each.
    linked: str
    is_internal: bool = False
    internal_stems: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class Match:
    units: tuple[Candidate, ...] = ()
    by: int = BY_ID


class UnitIndex:
    def __init__(self, units: Iterable[Candidate]) -> None:
        self._tables: tuple[dict[Key, list[Candidate]], ...] = ({}, {})
        for unit in units:
            names = ((unit.id, unit.aid_id), (unit.shelfmark, unit.fonds_shelfmark))
            for table, (name, fonds) in zip(self._tables, names, strict=True):
                # Where each fonds counts from 1, its name in front tells the units apart.
                for key in {own, key_of(fonds) + own} if (own := key_of(name)) else ():
                    table.setdefault(key, []).append(unit)

    def find(self, key: Key, ways: Iterable[int] = (BY_ID, BY_SHELFMARK), groupings: bool = False) -> Match:
        """By id, else by shelfmark. An internal unit that fits either way is always among the result."""
        found = [(way, units) for way in ways if (units := self._tables[way].get(key))]
        for way, units in found:
            # More than a few are ambiguous in any case.
            if fitting := [unit for unit in units[:20] if groupings or unit.is_internal or not unit.is_grouping]:
                rivals = [unit for _, others in found for unit in others[-20:] if unit.is_internal]
                return Match(tuple(dict.fromkeys(fitting + rivals)), way)
        return Match()


def ambiguity(what: str, units: Iterable[Candidate]) -> tuple[str, str]:
    """The error for each of several units that something fits. An internal one is not named."""
    names = dict.fromkeys("an internal unit" if unit.is_internal else f"{unit.id} ({unit.place})" for unit in units)
    return "scans-ambiguous", f"{what} could belong to {' or '.join(list(names)[:3])}."
