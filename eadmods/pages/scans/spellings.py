"""The ways in which a fonds and its units may be named."""

from collections.abc import Iterable, Iterator

from eadmods.model import FindingAid
from eadmods.pages.matching import Candidate, Key, key_of
from eadmods.pages.scans.sigla import sigla

_NUMBER_WORDS = frozenset(["nr", "no", "nummer"])
# A fonds' id that is a shorter number than this would claim folders that are named after a unit.
_TELLING_DIGITS = 4


def plain(key: Key) -> Key:
    """Without the "Nr." before a number."""
    if _NUMBER_WORDS.isdisjoint(key):
        return key
    following = (*key[1:], "")
    return tuple(w for w, then in zip(key, following, strict=True) if w not in _NUMBER_WORDS or not then.isdigit())


def is_number(key: Key) -> bool:
    """Such as 3, 3a and 3/1, which any fonds may have."""
    return bool(key) and key[0].isdigit() and len("".join(word for word in key if not word.isdigit())) <= 1


class Spellings:
    def __init__(self, units: Iterable[Candidate]) -> None:
        tops = dict.fromkeys((unit.aid, unit.fonds_shelfmark) for unit in units)
        self.isils = {key_of(aid.isil) for aid, _ in tops if aid.isil}
        self.own_words = frozenset(word for aid, _ in tops for word in key_of(aid.site) if len(word) > 2)
        stated = {top: dict(self._stated(*top)) for top in tops}
        bearers: dict[Key, set[str]] = {}
        for (aid, shelfmark), names in stated.items():
            for key in names:
                bearers.setdefault(key, set()).add(aid.fonds.shelfmark or aid.fonds.key or shelfmark or aid.id)
        # A title or id that several fonds share, as AUGIAS's eadid, is the name of none.
        self._names = {
            (aid, shelfmark): {key: text for key, text in names.items() if len(bearers[key]) == 1 or text == shelfmark}
            for (aid, shelfmark), names in stated.items()
        }
        self.fonds = {key for names in self._names.values() for key in names}

    def _stated(self, aid: FindingAid, shelfmark: str) -> Iterator[tuple[Key, str]]:
        fonds = aid.fonds
        # A finding aid may hold several fonds, and describes only the first as its own.
        is_own = not fonds.shelfmark or shelfmark in ("", fonds.shelfmark)
        titles = [fonds.title, aid.title] if is_own else []
        ids = [name for name in (fonds.id * is_own, aid.id) if not name.isdigit() or len(name) >= _TELLING_DIGITS]
        shelfmark = shelfmark or fonds.shelfmark
        combined = [f"{shelfmark} {title}" for title in titles] + [f"Bestand {shelfmark}", f"Best. {shelfmark}"]
        seen = {(), key_of(aid.isil)}
        for text in [shelfmark, *titles, *ids, *(combined if shelfmark else ())]:
            for key in (plain(key_of(text)), *self._without_siglum(text, aid, ())):
                if key not in seen:
                    seen.add(key)
                    yield key, text

    def _without_siglum(self, text: str, aid: FindingAid, fonds: Iterable[Key]) -> Iterator[Key]:
        """What is only perhaps a siglum surely is one if the name of the fonds follows."""
        key, isil = plain(key_of(text)), key_of(aid.isil)
        starts = [(len(isil), True)] if isil and key[: len(isil)] == isil else sigla(text, self.own_words)
        for count, is_sure in starts:
            rest = key[count:]
            if (is_sure and not is_number(rest)) or any(rest[: len(name)] == name for name in fonds):
                yield rest

    def of_fonds(self, unit: Candidate) -> dict[Key, str]:
        """The names of the unit's fonds, the best first."""
        return self._names[unit.aid, unit.fonds_shelfmark]

    def fonds_name(self, unit: Candidate) -> str:
        return next(iter(self.of_fonds(unit).values()), unit.aid_id)

    def of_shelfmark(self, unit: Candidate) -> tuple[set[Key], set[Key]]:
        """The spellings that stand alone, and those that may follow a name of the fonds."""
        if not (key := plain(key_of(unit.shelfmark))):
            return set(), set()
        fonds = self.of_fonds(unit)
        whole = {key, *self._without_siglum(unit.shelfmark, unit.aid, fonds)} - {()}
        tails = {one[len(name) :] for one in whole for name in fonds if one[: len(name)] == name} - {()}
        if is_number(key) and not tails:
            return set(), {key}
        return whole, tails or whole
