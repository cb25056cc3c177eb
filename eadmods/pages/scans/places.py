"""Reads the folders from the top down. Each may stand for a fonds, a rendition, a unit, or nothing that we know."""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from eadmods.pages.matching import Key, key_of
from eadmods.pages.scans import words
from eadmods.pages.scans.lookup import NOTHING, Cause, Doubt, Found, Lookup, Setting
from eadmods.pages.scans.spellings import is_number


class Home(NamedTuple):
    """Where a unit's name stands: the folders above it, but for those of renditions, and how it is spelled."""

    above: tuple[str, ...] = ()
    spelling: str = ""


NOWHERE = Home()


@dataclass(frozen=True, slots=True)
class Place:
    """A folder. `settings` holds one for each of the `names`, and a last one for what lies in the folder."""

    settings: tuple[Setting, ...]
    # The folders down to it, but for those of renditions, which make up `tree`.
    names: tuple[str, ...] = ()
    tree: str = ""
    # The first of the names with which a shelfmark may start.
    first: int = 0
    # Whether it is the scan folder or that of a fonds.
    is_top: bool = True
    owner: Found = NOTHING
    home: Home = NOWHERE
    # Whether it lies in the folder of an internal unit.
    is_closed: bool = False


def find_in(place: Place, name: str, lookup: Lookup, alone: bool = True) -> tuple[Found, Home]:
    """A shelfmark may be spread over several folders, so the longest reading is tried first."""
    for start in range(place.first, len(place.names) + alone):
        above: Key = sum(map(key_of, place.names[start:]), ())
        if (found := lookup.find(name, place.settings[start], above)).units:
            return found, Home(place.names[:start], "/".join([*place.names[start:], name]))
    return NOTHING, NOWHERE


class FolderReader:
    def __init__(self, lookup: Lookup) -> None:
        self._lookup = lookup

    def top(self, root: Path) -> Place:
        """A number alone is sure here if the folder is a fonds', or says nothing and there is only one to choose."""
        tells_nothing = False
        for name in reversed(Path(os.path.normpath(root.absolute())).parts):
            rest = words.read_folder_name(name).rest
            if fonds := self._lookup.fonds_of(name) or self._lookup.fonds_of(rest):
                return Place((Setting(fonds),))
            if not words.is_container(key_of(rest)):
                break
            tells_nothing |= bool(rest) or name.casefold() in ("images", "media")
        return Place((Setting(doubt=None if tells_nothing and self._lookup.has_one_aid else Doubt(Cause.TOP)),))

    def enter(self, place: Place, name: str) -> Place:
        setting, read = place.settings[-1], words.read_folder_name(name)
        if read.rendition and self._names_something(place, name, read.rendition):
            read = words.FolderName(name)
        tree = f"{place.tree} {read.rendition}".strip()
        if not read.rest:
            settings = place.settings if read.is_plain else (*place.settings[:-1], self._passing(place, name))
            place = replace(place, tree=tree, settings=settings)
            return replace(place, first=len(place.names), is_top=False) if read.is_numbered else place
        owner, home = find_in(place, read.rest, self._lookup)
        if place.owner.units and (owner.units == place.owner.units or read.rest == place.names[-1]):
            return replace(place, tree=tree)
        fonds = self._lookup.fonds_of(read.rest)
        if fonds and is_number(fonds) and (setting.fonds or setting.in_unit):
            fonds = ()
        if fonds:
            inner = Setting(fonds, setting.doubt if is_number(fonds) and place.names else None)
        elif owner.units:
            inner = setting._replace(in_unit=True)
        elif words.is_container(key := key_of(read.rest)) and not is_number(key):
            inner = self._passing(place, read.rest)
        else:
            inner = setting._replace(doubt=self._doubt(place, read.rest))
        is_closed = place.is_closed or (bool(owner.units) and all(unit.is_internal for unit in owner.units))
        names, settings = (*place.names, read.rest), (*place.settings, inner)
        return Place(settings, names, tree, place.first, bool(fonds), owner, home, is_closed)

    def _names_something(self, place: Place, name: str, rendition: str) -> bool:
        """A fonds may be called Bilder."""
        if find_in(place, name, self._lookup)[0].units:
            return True
        is_in_shelfmarks = not self._lookup.shelfmark_words.isdisjoint(key_of(rendition))
        return not place.settings[-1].in_unit and (is_in_shelfmarks or bool(self._lookup.fonds_of(name)))

    def _doubt(self, place: Place, name: str) -> Doubt:
        """The topmost unknown folder is to be looked at, but one with a name of its own rather than a box."""
        doubt = place.settings[-1].doubt
        if doubt and doubt.cause is Cause.FOLDER:
            is_box, was_box = (words.is_container(key_of(one)) for one in (name, doubt.about.rpartition("/")[2]))
            if is_box or not was_box:
                return doubt
        return Doubt(Cause.FOLDER, "/".join([*place.names, name]))

    def _passing(self, place: Place, name: str) -> Setting:
        """A box in the folder of a fonds holds that fonds; elsewhere it may hold any."""
        setting = place.settings[-1]
        return setting if setting.fonds or setting.in_unit else setting._replace(doubt=self._doubt(place, name))
