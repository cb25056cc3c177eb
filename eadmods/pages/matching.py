"""Finds the unit that a folder name, file name or table cell means."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import unquote

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.model import FindingAid
from eadmods.values.iiif import without_request
from eadmods.values.text import fold

Key = tuple[str, ...]
BY_ID, BY_SHELFMARK = 0, 1

_FEW = 10
_TOKEN = re.compile(r"0*([0-9]+)|([^\W0-9_]+)")


@lru_cache(maxsize=256)
def key_of(text: str) -> Key:
    """Words and numbers alone: "A 1 Nr. 5" and A_1_Nr_005 have one key, A_1_Nr_50 another."""
    return tuple([number or word for number, word in _TOKEN.findall(fold(text))])


def stem_of(name: str) -> str:
    """Without folder or extension, in lower case. Renditions of one page share it."""
    name = name.rpartition("/")[2]
    return (name.rpartition(".")[0] or name).casefold().removesuffix(".alto")


def mark_of(path: str) -> str:
    """The stem; with its folder if it is a bare number, since every unit has a page 1."""
    *_, folder, name = "", *path.casefold().split("/")
    return f"{folder}/{stem_of(name)}" if stem_of(name).isdigit() else stem_of(name)


@dataclass(slots=True, eq=False)
class Candidate:
    """A unit as far as matching needs it. `source` and `number` are the index of its source and its unit number."""

    source: int
    number: int
    place: str
    aid: FindingAid
    id: str
    shelfmark: str
    fonds_shelfmark: str
    is_chosen: bool
    # Classes and series have folders full of their units' scans, not pages of their own.
    is_grouping: bool
    # The marks of the files that it links to, a line each.
    linked: str
    # Only a public unit has it.
    title: str = ""
    # The unit numbers of its ancestors; only an internal unit has them.
    ancestors: tuple[int, ...] = ()
    # False if its finding aid broke off, so that the units after the break are unknown.
    is_sure: bool = True
    # Internal or closed.
    is_internal: bool = False
    # Stems and marks of files that are internal, although the unit is not.
    internal_files: frozenset[str] = frozenset()

    @property
    def aid_id(self) -> str:
        return self.aid.id

    def notice(self, message: Message, file: str, line: int | None = None) -> Notice:
        return Notice(message, file, line, self.id, self.shelfmark or None, self.title or None)

    def hides(self, path: str) -> bool:
        return bool(self.internal_files) and not self.internal_files.isdisjoint([stem_of(path), mark_of(path)])

    def hides_address(self, address: str) -> bool:
        """An image of a service goes by the service's name."""
        return bool(self.internal_files) and any(self.hides(unquote(a)) for a in (address, without_request(address)))


@dataclass(frozen=True, slots=True)
class Match:
    units: tuple[Candidate, ...] = ()
    by: int = BY_ID


def few(units: Sequence[Candidate], groupings: bool = False) -> list[Candidate]:
    """More than a few are ambiguous in any case. Internal units are at the end of each list."""
    some = units if len(units) <= 2 * _FEW else [*units[:_FEW], *units[-_FEW:]]
    return [unit for unit in some if groupings or unit.is_internal or not unit.is_grouping]


def either(name: str, by_id: list[Candidate], by_shelfmark: list[Candidate]) -> Match:
    """For a name that may be either. An id wins if it is spelled exactly, but never over an internal unit.

    "C 1" is only roughly the id c1, so it is ambiguous if it is another unit's shelfmark as well.
    """
    if any(unit.id.casefold() == name.casefold() for unit in by_id):
        by_shelfmark = [unit for unit in by_shelfmark if unit.is_internal]
    return Match(tuple(dict.fromkeys(by_id + by_shelfmark)), BY_ID if by_id else BY_SHELFMARK)


class UnitIndex:
    def __init__(self, units: Iterable[Candidate]) -> None:
        self.units = list(units)
        self._ids: dict[Key, list[Candidate]] = {}
        self._shelfmarks: dict[Key, list[Candidate]] = {}
        for unit in self.units:
            names = ((self._ids, unit.id, unit.aid_id), (self._shelfmarks, unit.shelfmark, unit.fonds_shelfmark))
            for table, name, fonds in names:
                # Where each fonds counts from 1, its name in front tells the units apart.
                for key in {own, key_of(fonds) + own} if (own := key_of(name)) else ():
                    table.setdefault(key, []).append(unit)

    def by_id(self, identifier: str) -> list[Candidate]:
        units = few(self._ids.get(key_of(identifier), ()), groupings=True)
        return [unit for unit in units if unit.id == identifier] or units

    def by_shelfmark(self, shelfmark: str) -> list[Candidate]:
        return few(self._shelfmarks.get(key_of(shelfmark), ()))

    def by_spelling(self, shelfmark: str) -> list[Candidate]:
        """By shelfmark, but of 1.1, 1.01 and 1/1 the one that is spelled so."""
        units = self.by_shelfmark(shelfmark)
        if all(not unit.is_internal and key_of(unit.shelfmark) == key_of(shelfmark) for unit in units):
            return [unit for unit in units if unit.shelfmark == shelfmark] or units
        return units

    def find(self, name: str, above: Key = ()) -> Match:
        key = above + key_of(name)
        if key not in self._ids and key not in self._shelfmarks:
            return Match()
        return either(name, few(self._ids.get(key, ())), few(self._shelfmarks.get(key, ())))


def ambiguity(what: Message, units: Sequence[Candidate]) -> Message:
    """The error for each of several units that something fits. An internal one is not named."""
    names: list[object] = [f"{unit.id} ({unit.place})" for unit in units if not unit.is_internal]
    hidden = [Message("rivals.internal")] if len(names) < len(units) else []
    return Message("scans-ambiguous", what=what, units=[*names, *hidden][:3])
