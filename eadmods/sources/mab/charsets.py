"""The character sets of the band and diskette formats. The bytes decide, since field 030 is often wrong."""

import codecs
import re
import unicodedata
from collections.abc import Iterable
from functools import partial
from itertools import islice

from eadmods.sources.encodings import AS_WINDOWS, is_utf8
from eadmods.sources.mab.records import DIVIDER

UTF_8, ISO_5426, CP850, WINDOWS = "UTF-8", "ISO 5426", "CP850", "Windows-1252"
_LEGACY = (ISO_5426, CP850, WINDOWS)
# By position 3 of field 030.
STATED = {"d": ISO_5426, "i": CP850, "u": UTF_8}
UNKNOWN = "\ufffd"

# From 0x80 on, sixteen to a line, with _ for what is not assigned. Python has no codec for it.
_UPPER_HALF = (
    "________\x98\x9c______"
    "________\x98___\x9c___"
    "\xa0¡„£$¥†§\u2032\u2018“«♭©℗®"
    "\u02bb\u02bc\u201a___‡·″\u2019”»♯\u02b9\u02ba¿"
    "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b\u031b\u030c"
    "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d_\u0360__"
    "_ÆĐ___Ĳ_ŁØŒ_Þ___"
    "_æđð_\u0131ĳ_łøœßþ___"
)
_ISO_5426 = bytes(range(128)).decode() + _UPPER_HALF.replace("_", UNKNOWN)
_ACCENTS_FIRST = re.compile("([\u0300-\u036f]+)([^\x00-\x1f\u0300-\u036f])")

_GERMAN = frozenset("äöüßÄÖÜ")
_USUAL = frozenset("àáâçèéêëíîïñóôúûåøæœčšžłńř\x98\x9c¬§„“”–°»«")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_LIKELY = 3
_SAMPLE = 300


def decode(data: bytes, charset: str) -> str:
    if charset == ISO_5426:
        text = codecs.charmap_decode(data, "strict", _ISO_5426)[0]
        return unicodedata.normalize("NFC", _ACCENTS_FIRST.sub(r"\2\1", text))
    return data.decode(charset, AS_WINDOWS if charset == UTF_8 else "replace")


def _weight(before: str, character: str, after: str) -> int:
    """How likely it is that a catalogue has this character here."""
    if character == DIVIDER:
        return 1
    if character.isupper() and before.islower():
        return -2
    if character == "ß" and not before.isalpha():
        return -2
    if character in _GERMAN:
        return _LIKELY if before.isalpha() or after.isalpha() else 0
    if character.lower() in _USUAL:
        # Marks and quotes stand at the edge of a word.
        return 1 if character.isalpha() or not (before.isalpha() and after.isalpha()) else -2
    return 0 if character.isalpha() else -2


def _likelihood(data: bytes, charset: str) -> int:
    text = f" {decode(data, charset)} "
    return sum(_weight(*text[found.start() - 1 : found.end() + 1]) for found in _NOT_ASCII.finditer(text))


def usual_charset(records: Iterable[bytes]) -> str:
    """That of a file's records which are not UTF-8, since one record may have too few letters to tell."""
    sample = b" ".join(islice((data for data in records if not is_utf8(data)), _SAMPLE))
    return max(_LEGACY, key=partial(_likelihood, sample))


def charset_of(data: bytes, usual: str) -> str:
    """Files are sometimes joined from several exports, so a record that makes no sense as usual is judged alone."""
    if is_utf8(data):
        return UTF_8
    if _likelihood(data, usual) >= 0:
        return usual
    best = max(_LEGACY, key=partial(_likelihood, data))
    return best if _likelihood(data, best) >= _LIKELY else usual
