"""Finds the unit whose pages a METS file or a manifest lists."""

import re
from collections.abc import Iterable
from enum import IntEnum
from pathlib import PurePosixPath
from typing import NamedTuple
from urllib.parse import unquote

from eadmods.pages.existing.page_list import PageList
from eadmods.pages.matching import Candidate, UnitIndex
from eadmods.pages.survey import Survey
from eadmods.values.addresses import key_of_address

# An archive's short name in front of a shelfmark, such as HStAD, StAN or BArch.
_ARCHIVE = re.compile(r"(?=[A-Za-zÄÖÜ]{3})[A-ZÄÖÜ][A-Za-z]*A[A-Za-z]*,? +(?=.*[^\W\d])")
_SAYS_NOTHING = re.compile(r"(?:dfg[_-]?)?(?:mets|meta|manifest|index)|", re.IGNORECASE).fullmatch
_ENDING = re.compile(r"(?:[._-](?:mets|manifest))?(?:\.(?:xml|json|jsonld))?$", re.IGNORECASE)


class Way(IntEnum):
    """How a page list fits a unit. The lowest is the surest."""

    ADDRESS = 0
    NAMED_FOR_IT = 1
    STATEMENT = 2
    NAME = 3


class Fit(NamedTuple):
    """By address, it belongs to each of the units; in any other way, to one of them at most."""

    units: list[Candidate]
    way: Way
    # The keys of the addresses by which the units link it, as far as that is known.
    keys: tuple[str, ...] = ()
    is_internal: bool = False


def name_of(path: str) -> str:
    """The last part that tells one file from another: a17 in a17.xml, and in a17/manifest.json."""
    names = (_ENDING.sub("", part, count=1) for part in reversed(PurePosixPath(path).parts))
    return next((name for name in names if not _SAYS_NOTHING(name)), "")


def _names_in(key: str) -> set[str]:
    path, _, query = key.partition("/")[2].partition("?")
    values = [name_of(pair.partition("=")[2]) for pair in query.split("&")]
    return {name.casefold() for name in (name_of(path), *values) if name}


def _is_telling(name: str) -> bool:
    """Unlike a page number or a word, it is not met by chance."""
    return len(name) > 5 and any(map(str.isdigit, name))


def _once(units: Iterable[Candidate]) -> list[Candidate]:
    return list(dict.fromkeys(units))


class Owners:
    def __init__(self, survey: Survey, index: UnitIndex) -> None:
        self._survey, self._index = survey, index
        self._by_address: dict[str, list[Candidate]] = {key: [] for key in survey.internal_lists}
        self._by_viewer: dict[str, list[Candidate]] = {}
        for unit, own in survey.references.items():
            for table, addresses in ((self._by_address, own.page_lists), (self._by_viewer, own.viewers)):
                for key in set(map(key_of_address, addresses)):
                    table.setdefault(key, []).append(unit)
        self._addresses_by_name: dict[str, list[str]] = {}
        for key in self._by_address:
            for name in _names_in(key):
                self._addresses_by_name.setdefault(name, []).append(key)

    def fit(self, path: str, fetched_from: str, listed: PageList) -> Fit:
        """`path` is the file's in its folder. It is empty for one of several lists in a file."""
        for address in (fetched_from, listed.address):
            if (key := key_of_address(address)) in self._by_address:
                return self._by_link([key], Way.ADDRESS)
        name = unquote(name_of(path))
        stated = self._by_statement(listed)
        is_internal = stated.is_internal or any(unit.is_internal for unit in stated.units)
        # A file that was saved by hand has the name that its address ends in. That of a fetched one is ours.
        named = self._by_link(self._linked_as([] if fetched_from else [name]), Way.STATEMENT)
        # A bare number may be anyone's, so it does not overrule what the file states.
        own = self._with_id(name)
        if own and not is_internal and (not name.isdigit() or own[0] in stated.units):
            return Fit(own, Way.NAMED_FOR_IT, named.keys if named.units == own else (), named.is_internal)
        if stated.units or named.keys or is_internal:
            units, keys = _once(stated.units + named.units), tuple(dict.fromkeys(stated.keys + named.keys))
            is_one_link = len(keys) == 1 and set(units) == set(self._by_address[keys[0]])
            return Fit(units, Way.ADDRESS if is_one_link else Way.STATEMENT, keys, is_internal or named.is_internal)
        if fetched_from or (name.isdigit() and listed.shelfmarks):
            return Fit(own, Way.NAME)
        return Fit(list(self._index.find(name).units), Way.NAME)

    def _by_link(self, keys: list[str], way: Way) -> Fit:
        units = _once(unit for key in keys for unit in self._by_address[key])
        return Fit(units, way, tuple(keys), not self._survey.internal_lists.isdisjoint(keys))

    def _linked_as(self, names: Iterable[str]) -> list[str]:
        """A name that several addresses hold tells nothing, unless one of them is to be held back."""
        found = [self._addresses_by_name.get(name.casefold(), []) for name in names]
        internal = self._survey.internal_lists
        return list(dict.fromkeys(key for keys in found for key in keys if len(keys) == 1 or key in internal))

    def _with_id(self, identifier: str) -> list[Candidate]:
        return [unit for unit in self._index.by_id(identifier) if unit.id.casefold() == identifier.casefold()]

    def _with_shelfmark(self, shelfmark: str) -> list[Candidate]:
        units = self._index.by_spelling(shelfmark)
        if not units and (archive := _ARCHIVE.match(shelfmark)):
            return self._with_shelfmark(shelfmark[archive.end() :])
        return units

    def _by_statement(self, listed: PageList) -> Fit:
        """By link, else by id, else by shelfmark. A shelfmark that is only other units' makes it doubtful."""
        references = list(map(key_of_address, filter(None, [listed.address, *listed.references])))
        names = [name for key in references for name in sorted(_names_in(key)) if _is_telling(name)]
        keys = [key for key in references if key in self._by_address]
        linked = self._by_link(keys or self._linked_as(filter(_is_telling, names + listed.ids)), Way.STATEMENT)
        viewed = [units[0] for key in references if len(units := self._by_viewer.get(key, [])) == 1]
        by_id = [unit for identifier in listed.ids for unit in self._with_id(identifier)]
        by_id = by_id or [unit for name in names for unit in self._with_id(name) if not unit.is_grouping]
        by_shelfmark = [unit for shelfmark in listed.shelfmarks for unit in self._with_shelfmark(shelfmark)]
        units = linked.units or by_id or viewed
        if set(units).isdisjoint(by_shelfmark):
            units = units + by_shelfmark
        is_internal = linked.is_internal or any(unit.is_internal for unit in by_id)
        return Fit(_once(units), Way.STATEMENT, linked.keys, is_internal)
