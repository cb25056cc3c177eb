"""Reads a file's name: its unit, if the folder does not tell that, its page and its rendition."""

import re
from dataclasses import replace
from typing import NamedTuple

from eadmods.pages.matching import Candidate, key_of
from eadmods.pages.scans import words
from eadmods.pages.scans.lookup import Cause, Found, Lookup, Setting
from eadmods.pages.scans.places import Home, Place, find_in
from eadmods.pages.scans.scan import Scan
from eadmods.pages.scans.spellings import is_number, plain
from eadmods.settings import Scans
from eadmods.values.mediatypes import PDF
from eadmods.values.text import tidy

# What a regular expression holds besides the text that it spells out.
_SYNTAX = re.compile(r"\(\?P<\w+>|\(\?[a-z]+|\\[A-Za-z]|\[[^\]]*\]|\{[\d,]*\}")


class Reading(NamedTuple):
    found: Found
    home: Home
    # The part of the stem that is not the unit's name.
    page: str
    # What the user's pattern finds as the page.
    order: str = ""
    # Whether it is named after another unit than the one in whose folder it lies.
    is_stray: bool = False


def _spelled_words(text: str) -> set[str]:
    return {word for word in key_of(text) if not word.isdigit() and words.read_folder_name(word).rest}


def _names_other_fonds(place: Place, stem: str) -> bool:
    """As 0002/Senat_0002_001.tif does, where nothing but the number speaks for the unit."""
    if not place.owner.units or place.owner.doubt or place.settings[-1].fonds:
        return False
    number, key = plain(key_of(place.names[-1])), plain(key_of(stem))
    front, behind = key[: -len(number) - 1], key[-len(number) - 1 : -1]
    is_alone = is_number(number) and place.home.spelling == place.names[-1]
    return is_alone and behind == number and not words.is_container(front)


class FileReader:
    def __init__(self, lookup: Lookup, scheme: Scans) -> None:
        self._lookup, self._scheme = lookup, scheme
        self._pattern_words = _spelled_words(_SYNTAX.sub(" ", scheme.pattern))

    def read(self, path: str, mime: str, places: dict[str, Place]) -> tuple[Scan, Reading]:
        """`places` are the folders so far, by their paths."""
        folder, _, name = path.rpartition("/")
        place, whole = places[folder], tidy(name.rpartition(".")[0] or name)
        stem = words.without_rendition(whole)
        bare, target = words.split_target(stem)
        if not (reading := self._by_pattern(path, places)):
            reading = self._by_name(place, whole, mime == PDF)
            if reading.page != whole or reading.found.units != place.owner.units:
                stem, target = whole, ""  # such words are part of a shelfmark
            elif bare != whole:
                reading = self._by_name(place, bare, mime == PDF)
        page, label = words.page_of(reading.page)
        scan = Scan(
            path,
            mime,
            is_thumbnail=mime.startswith("image/") and bool(words.means_thumbnail(place.tree + whole[len(stem) :])),
            order=f"{reading.order} {words.with_plain_side(stem)}",
            page=f"{stem.casefold()}.pdf" if mime == PDF else page + target,
            label=label or (reading.order and words.page_of(reading.order)[1]),
            tree=place.tree,
            is_target=bool(target),
        )
        return scan, reading

    def _by_pattern(self, path: str, places: dict[str, Place]) -> Reading | None:
        if not self._scheme.pattern or not (named := re.search(self._scheme.pattern, path)):
            return None
        unit, page = named["unit"] or "", named.groupdict().get("page") or ""
        place = places[path[: max(named.start("unit"), 0)].rpartition("/")[0]]
        name, setting = self._scheme.unit.replace("{unit}", unit), place.settings[-1]._replace(in_unit=False)
        folder = _spelled_words(place.names[-1]) if place.names else set()
        if folder and folder <= self._pattern_words and (setting.fonds or self._lookup.has_one_aid):
            setting = setting._replace(doubt=None)
        found = self._lookup.find(name, setting)
        if is_number(plain(key_of(unit))) and not is_number(plain(key_of(name))):
            # The setting `unit` names the fonds, but a pattern of digits alone fits any fonds' folder.
            is_open = setting.doubt and setting.doubt.cause is Cause.FOLDER and not self._pattern_words
            units = tuple(one for one in found.units if self._lookup.may_lie_in(one, setting))
            found = Found(units, found.by, setting.doubt if is_open else found.doubt)
        stem = words.without_rendition(path[named.end("unit") :].rpartition("/")[2].rpartition(".")[0])
        is_in_stem = named.start("unit") > path.rfind("/")
        front = path[path.rfind("/") + 1 : named.start("unit")] if is_in_stem else ""
        return Reading(found, Home((), f"{unit}*"), f"{front} {stem}".strip(), page)

    def _by_name(self, place: Place, stem: str, is_pdf: bool) -> Reading:
        is_page = bool(words.is_page_number(stem.lower())) and not is_pdf
        if is_page and place.owner.units:
            return Reading(place.owner, place.home, stem)
        readings = [
            reading for spelling in words.unit_spellings(stem) if (reading := self._try(place, stem, spelling, is_page))
        ]
        readings = readings[:1] if is_pdf else readings
        spelling = words.without_joined_side(stem)
        joined = self._try(place, stem, spelling, is_page) if spelling != stem else None
        if joined and (not readings or any(unit.is_internal for unit in joined.found.units)):
            readings.append(joined)
        if not readings:
            return Reading(place.owner, place.home, stem, is_stray=_names_other_fonds(place, stem))
        units = tuple(dict.fromkeys(unit for reading in readings for unit in reading.found.units))
        if place.owner.units and not (place.owner.doubt and any(not one.found.doubt for one in readings)):
            return self._in_folder(place, stem, readings, units)
        first = readings[0]
        return first if units == first.found.units else first._replace(found=replace(first.found, units=units))

    def _try(self, place: Place, stem: str, spelling: str, is_page: bool) -> Reading | None:
        found, home = find_in(place, spelling, self._lookup, self._may_stand_alone(place, spelling, is_page))
        return Reading(found, Home(home.above, f"{home.spelling}*"), stem[len(spelling) :]) if found.units else None

    def _may_stand_alone(self, place: Place, spelling: str, is_page: bool) -> bool:
        """001.tif in some folder is a page, and so is 1_001.tif in a folder that looks like a unit's."""
        if place.is_top or not is_number(plain(key_of(spelling))):
            return True
        if place.settings[-1].in_unit:
            return not spelling.isdigit()
        folder = key_of(place.names[-1]) if place.names else ()
        is_like_unit = any(map(str.isdigit, folder)) and (is_number(folder) or not words.is_container(folder))
        return not is_page and not is_like_unit

    def _in_folder(self, place: Place, stem: str, readings: list[Reading], units: tuple[Candidate, ...]) -> Reading:
        """The folder decides, but never against an internal unit that the file is named after."""
        owner = place.owner
        found = replace(owner, units=tuple(dict.fromkeys([*owner.units, *(u for u in units if u.is_internal)])))
        if own := next((reading for reading in readings if owner.units[0] in reading.found.units), None):
            return Reading(found, place.home, own.page)
        # An item's scans may lie in the folder of its file.
        start = plain(key_of(owner.units[0].shelfmark))
        is_part = bool(start) and plain(key_of(units[0].shelfmark))[: len(start)] == start
        return Reading(found, place.home, stem, is_stray=not is_part)

    def hidden_pages(self, unit: Candidate) -> set[str]:
        """The pages that the unit's internal links show, under whatever name another rendition has them."""
        setting = Setting(next(iter(self._lookup.spellings.of_fonds(unit)), ()))
        pages = set()
        for folder, _, stem in (mark.rpartition("/") for mark in unit.internal_files):
            if not folder or unit in self._lookup.find(folder, setting).units:
                stem = words.without_rendition(stem)
                pages.add(words.page_of(stem)[0])
                for spelling in () if words.is_page_number(stem) else words.unit_spellings(stem):
                    if named := self._lookup.find(spelling, setting).units:
                        pages |= {words.page_of(stem[len(spelling) :])[0]} if unit in named else set()
                        break
        return pages
