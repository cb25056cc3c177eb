"""Finds the units that a name may mean, and tells how sure that is where the name stands."""

from dataclasses import dataclass, replace
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from eadmods.pages.matching import BY_SHELFMARK, Candidate, Key, Match, UnitIndex, either, few, key_of
from eadmods.pages.scans.sigla import sigla
from eadmods.pages.scans.spellings import Spellings, is_number, plain

ANY_FONDS: Key = ()


class Cause(Enum):
    # A number alone: below a folder that is no known fonds', or in the scan folder itself.
    FOLDER = "scans-doubtful"
    TOP = "scans-doubtful.top"
    # Words in front of the name that are only perhaps an archive's siglum.
    SIGLUM = "scans-doubtful.siglum"


class Doubt(NamedTuple):
    """`about` is the folder, or the words in front."""

    cause: Cause
    about: str = ""


class Setting(NamedTuple):
    """What the folders above a name tell of a number that stands alone there."""

    fonds: Key = ANY_FONDS
    doubt: Doubt | None = None
    # In a unit's folder, a number means a part of that unit.
    in_unit: bool = False


@dataclass(frozen=True, slots=True)
class Found(Match):
    doubt: Doubt | None = None


NOTHING = Found()


class Lookup:
    def __init__(self, index: UnitIndex) -> None:
        self._index = index
        self.spellings = Spellings(index.units)
        self.has_one_aid = len({(unit.source, unit.aid_id, unit.aid.fonds.id) for unit in index.units}) == 1
        self.shelfmark_words: set[str] = set()
        self._whole: dict[Key, list[Candidate]] = {}
        # By the name of the fonds, and what follows it.
        self._shelfmarks: dict[tuple[Key, Key], list[Candidate]] = {}
        self._ids: dict[tuple[Key, Key], list[Candidate]] = {}
        # The files of one unit ask for the same name in turn.
        self.find = lru_cache(maxsize=16)(self._find)
        self._isil_lengths = sorted(set(map(len, self.spellings.isils)))
        self._longest_fonds = max(map(len, self.spellings.fonds), default=0)
        for unit in index.units:
            self._add(unit)

    def _add(self, unit: Candidate) -> None:
        fonds = list(self.spellings.of_fonds(unit))
        whole, tails = self.spellings.of_shelfmark(unit)
        self.shelfmark_words.update(word for word in key_of(unit.shelfmark) if len(word) > 2 and word.isalpha())
        for key in whole | {name + tail for name in fonds for tail in tails}:
            self._whole.setdefault(key, []).append(unit)
        # Only in the folder of its fonds is 5 the unit "A 1 Nr. 5". But an internal unit is a rival anywhere.
        anywhere = [ANY_FONDS] if not whole or unit.is_internal else []
        for tail in filter(is_number, tails):
            for name in fonds + anywhere:
                self._shelfmarks.setdefault((name, tail), []).append(unit)
        if is_number(identifier := plain(key_of(unit.id))):
            for name in [*fonds, ANY_FONDS]:
                self._ids.setdefault((name, identifier), []).append(unit)

    def fonds_of(self, name: str) -> Key:
        """The fonds that a folder is named after."""
        key = plain(key_of(name))
        rests = [key, *(rest for rest, doubt in self._without_siglum(name, key) if not doubt)]
        return next((rest for rest in rests if rest in self.spellings.fonds), ANY_FONDS)

    def _find(self, name: str, setting: Setting, above: Key = ()) -> Found:
        """`above` are the folders over which the start of the name is spread."""
        key = plain(above + key_of(name))
        if is_number(key):
            return self._by_number(name, key, setting)
        if (found := self._by_name(self._index.find(name, above), key)).units or above:
            return found
        for rest, doubt in self._without_siglum(name, key):
            if (found := self._after_siglum(rest, doubt, key[: len(key) - len(rest)], setting)).units:
                return found
        return NOTHING

    def _by_name(self, exact: Match, key: Key) -> Found:
        """The spelling of the finding aid wins over a looser one, but never over an internal unit."""
        if key not in self._whole:
            return Found(exact.units, exact.by) if exact.units else NOTHING
        loose = [unit for unit in few(self._whole[key]) if unit.is_internal or not exact.units]
        return Found(tuple(dict.fromkeys([*exact.units, *loose])), exact.by if exact.units else BY_SHELFMARK)

    def _by_number(self, name: str, key: Key, setting: Setting) -> Found:
        by_id, by_shelfmark = (few(table.get((setting.fonds, key), ())) for table in (self._ids, self._shelfmarks))
        # These have the number of their fonds in front.
        numbered = [u for u in few(self._whole.get(key, ())) if self.may_lie_in(u, setting)]
        if not (by_id or numbered or setting.fonds or any(is_number(plain(key_of(u.shelfmark))) for u in by_shelfmark)):
            return NOTHING
        match, doubt = either(name, by_id, numbered + by_shelfmark), setting.doubt
        if doubt and numbered and len(match.units) == 1 and (doubt.cause is Cause.TOP or len(key) > 2):
            doubt = None
        return Found(tuple(unit for unit in match.units if unit.is_internal or not setting.in_unit), match.by, doubt)

    def may_lie_in(self, unit: Candidate, setting: Setting) -> bool:
        return not setting.fonds or setting.fonds in self.spellings.of_fonds(unit)

    def _without_siglum(self, name: str, key: Key) -> list[tuple[Key, Doubt | None]]:
        starts = [(count, True) for count in self._isil_lengths if key[:count] in self.spellings.isils]
        if not (starts := starts or list(sigla(name, self.spellings.own_words))):
            return []
        # What starts the name of a fonds is no siglum.
        if any(key[:count] in self.spellings.fonds for count in range(1, min(len(key), self._longest_fonds) + 1)):
            return []
        return [
            (key[count:], None if is_sure else Doubt(Cause.SIGLUM, " ".join(key[:count]).upper()))
            for count, is_sure in starts
        ]

    def _after_siglum(self, rest: Key, doubt: Doubt | None, siglum: Key, setting: Setting) -> Found:
        if not is_number(rest):
            found = self._by_name(self._index.find("", rest), rest)
        elif doubt:
            return NOTHING
        else:
            # "UA 2" may as well be a shelfmark of another fonds.
            unsure = setting.doubt if setting.fonds else setting.doubt or Doubt(Cause.TOP)
            found = self._by_number("", rest, setting._replace(doubt=unsure))
        units = tuple(unit for unit in found.units if unit.is_internal or self._may_have(unit, siglum, rest))
        return replace(found, units=units, doubt=found.doubt or doubt)

    def _may_have(self, unit: Candidate, siglum: Key, rest: Key) -> bool:
        """Not if its finding aid gives another ISIL, or its shelfmark another siglum."""
        if siglum in self.spellings.isils:
            return siglum == key_of(unit.aid.isil)
        own = plain(key_of(unit.shelfmark))
        return is_number(rest) or own[-len(rest) :] != rest or set(own[: -len(rest)]) <= set(siglum)
