"""Text as people save and type it."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
# Library systems put these two around words that sorting skips.
_NON_SORT_MARKS = "\x98\x9c"


def _visible(match: re.Match[str]) -> str:
    character = match[0]
    if character in _NON_SORT_MARKS:
        return character
    if not "\x80" <= character <= "\x9f":
        return ""
    # A Windows quotation mark or dash that some earlier program took for Latin-1.
    return character.encode("latin-1").decode("cp1252", "ignore")


def tidy(text: str) -> str:
    """One line, with single spaces, composed umlauts and no character that XML forbids."""
    if not text.isprintable():
        text = _INVISIBLE.sub(_visible, text)
    text = " ".join(text.split())
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def fold(text: str) -> str:
    """Lower case without accents, so that Mühle and MUEHLE are equal."""
    if text.isascii():
        return text.lower()
    spelled_out = unicodedata.normalize("NFC", text).casefold().translate(_UMLAUTS)
    return "".join(c for c in unicodedata.normalize("NFKD", spelled_out) if not unicodedata.combining(c))


def natural_order(text: str) -> list[str | tuple[int, str]]:
    """A sort key that puts 2 before 10."""
    parts = re.split(r"([0-9]+)", fold(text))
    return [(len(part.lstrip("0")), part.lstrip("0")) if index % 2 else part for index, part in enumerate(parts)]


def fits_any(text: str, patterns: Iterable[str]) -> bool:
    """For headings and statements that the settings list. Case and a final colon are ignored, and * is any text."""
    plain = fold(text).rstrip(": ")
    return any(re.fullmatch(".*".join(map(re.escape, fold(p).rstrip(": ").split("*"))), plain) for p in patterns)


def abridged(names: Sequence[str], most: int = 3) -> list[str]:
    return [*names[:most], "…"] if len(names) > most else list(names)
