"""An archive's siglum in front of a shelfmark, as in "BArch RH 26-18/121" and HUB_UA_NL_Koch_0002."""

import re
from collections.abc import Iterator
from functools import lru_cache

from eadmods.values.text import fold

_FIRST_WORDS = re.compile(r"(?:[^\W\d_]+[\s_.,:/-]+){1,4}")
_ARCHIVE = re.compile(
    r"\w*(?:StA|StadtA|KreisA|KrA|UniA)\w*|[A-Z]\w*Arch|UA(?:[A-Z][A-Za-z]?)?|[BDGN]?LH?A(?:[A-Z][a-z]?|BW|SH|SA)?"
    r"|(?i:[gh]?sta|hsta[a-z]|bayhsta|stadta|barch|ua|gla|nla|labw"
    r"|\w*(?:stadt|staats|landes|kreis|gemeinde|bundes|uni|universit(?:ä|ae)ts)archiv)"
)
_STARTS_OF_FONDS = {"nl", "tnl", "vl", "slg", "dep", "rep", "best", "abt"}
# Such a copy may not be meant for the public.
_MARKS_OF_COPIES = {"alt", "neu", "old", "new", "test", "kopie", "copy"}
_NO_SIGLUM = _STARTS_OF_FONDS | _MARKS_OF_COPIES


def _is_abbreviation(word: str, has_capitals: bool) -> bool:
    return 2 <= len(word) <= 6 and (sum(map(str.isupper, word)) > 1 if has_capitals else len(word) <= 4)


@lru_cache(maxsize=256)
def _sigla(start: str, own_words: frozenset[str]) -> tuple[tuple[int, bool], ...]:
    def readings() -> Iterator[tuple[int, bool]]:
        after_archive = is_sure = False
        for count, word in enumerate(re.findall(r"[^\W\d_]+", start), 1):
            is_archive = bool(_ARCHIVE.fullmatch(word))
            # A place may follow the word for the archive: StadtA Speyer.
            may_be_place = after_archive and len(word) > 1
            if fold(word) in _NO_SIGLUM or not (
                is_archive or may_be_place or _is_abbreviation(word, not start.islower())
            ):
                return
            is_sure, after_archive = is_archive or (is_sure and fold(word) in own_words), is_archive
            yield count, is_sure

    return tuple(readings())


def sigla(name: str, own_words: frozenset[str]) -> tuple[tuple[int, bool], ...]:
    """For each start of the name that may be a siglum: how many words it has, and whether it surely is one.

    It surely is if it ends in a usual abbreviation for an archive, or goes on from there with the archive's own words.
    """
    start = _FIRST_WORDS.match(name)
    return _sigla(start[0], own_words) if start else ()
