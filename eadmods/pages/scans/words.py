"""What the name of a folder or file says besides its unit: rendition, page and side."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from eadmods.pages.matching import Key, key_of

_GAP = r"[\s_.,()-]"
_THUMBNAIL = r"thumb(?:nail)?s?|vorschau(?:bilder)?|previews?|miniaturen"
_SIZE = r"(?:72|96|150|[2346]00|1[0256]00|2[05]00|3000)"
_FORMAT = (
    rf"{_THUMBNAIL}|(?:tiff?|jpe?g|png)s?(?:{_GAP}?{_SIZE})?|jp2|j2k|webp|pdf(?:s|{_GAP}?a)?"
    r"|alto|ocr|xml|txt|fulltexts?|volltexte?|(?:archiv)?masters?|master(?:dateien|scans)|default|images|media"
    rf"|derivate?s?|derivatives|(?:nutz|nutzungs|benutzungs|arbeits)(?:kopien?|derivate?)|\d+{_GAP}?(?:dpi|ppi|px|bit)"
)
# Without a format beside it, each of these might as well be the name of a fonds.
_QUALITY = (
    r"bilder|orig(?:inale?|inals)?|access|nutzung|ansicht|q\d\d|web|max|min|gro(?:ss|ß)|mittel|klein|large|medium|small"
    rf"|(?:hi|high|lo|low){_GAP}?res|lzw|(?:un)?komprimiert|(?:un)?compressed|farbe|colou?r|grau|sw|dateien|files"
)
_WORDS = rf"(?:{_FORMAT}|{_QUALITY})(?:{_GAP}*(?:{_FORMAT}|{_QUALITY})){{0,4}}"
_RENDITION_FOLDER = re.compile(rf"{_GAP}*(?P<ordinal>\d\d?{_GAP}+)?{_WORDS}{_GAP}*", re.IGNORECASE)
_RENDITION_BEHIND = re.compile(rf"{_GAP}+{_WORDS}{_GAP}*$", re.IGNORECASE)
_RENDITION_IN_FRONT = re.compile(rf"(?:(?:{_FORMAT}){_GAP}+)+", re.IGNORECASE)
_has_format = re.compile(_FORMAT, re.IGNORECASE).search
means_thumbnail = re.compile(_THUMBNAIL, re.IGNORECASE).search
states_size = re.compile(r"\d|master|max|min|gro|mittel|klein|large|medium|small|res|web|kopie|derivat").search

_CONTAINER = re.compile(
    r"(?:\w*scans?|digi\w*|\w*lieferung(?:en)?|delivery|batch|charge|los|teil|karton|kasten|box|cd|dvd|daten|data"
    r"|export|upload|img|\d+| )*"
)
_TARGET = re.compile(
    rf"(?<![a-z])(?:colou?r{_GAP}?(?:checker|chart|target|card|bar)|(?:farb|grau|graustufen)(?:keil|target|chart)"
    rf"|farbreferenz|graukarte|gr[ae]y{_GAP}?card|test{_GAP}?(?:chart|target|tafel))(?![a-z])"
    # Among other words, as in "Karte im Maßstab 1 zu 500", these describe a page.
    rf"|(?:^|(?<=\d{_GAP})|(?<=\d[a-z]{_GAP}))(?:target|it\d|utt|lineal|ruler|farbkarte|ma(?:ss|ß)(?:stab|band))"
    rf"(?={_GAP}*\d*$)",
    re.IGNORECASE,
)

# Vorderseite and Rückseite are the other way round: "vs" is the recto.
_SIDES = {"r": "r", "recto": "r", "vs": "r", "vorderseite": "r", "v": "v", "verso": "v", "rs": "v"}
_SIDES |= dict.fromkeys(["rueckseite", "rückseite"], "v")
_SIDE = f"(?:{'|'.join(_SIDES)})"
_PAGE = rf"\d+[a-z]?(?:{_GAP}*{_SIDE})?\)?"
_PAGE_SUFFIXES = [
    re.compile(rf"{_GAP}+{suffix}$", re.IGNORECASE)
    for suffix in (_SIDE, _PAGE, rf"(?:s|p|seite|page|bl|blatt|f|fol|folio|img|scan){_GAP}*{_PAGE}")
]
_JOINED_SIDE = re.compile(r"(?<=\d)[rv]$")
_LEAF = re.compile(rf"(?:0*(\d+[a-z]??){_GAP}*|^{_GAP}*)({_SIDE})$")
# Names that differ only in their digits are searched once for all.
_AS_ZEROS = str.maketrans("123456789", "0" * 9)
is_page_number = re.compile(_PAGE).fullmatch


class FolderName(NamedTuple):
    """`rest` is what remains without the words for a rendition."""

    rest: str
    rendition: str = ""
    # Whether those words can mean nothing else.
    is_plain: bool = True
    # 02_TIFF and JPG_300 may be trees, or hold the pages of the units 2 and 300.
    is_numbered: bool = False


def read_folder_name(name: str) -> FolderName:
    if whole := _RENDITION_FOLDER.fullmatch(name):
        is_plain = bool(_has_format(name)) and not whole["ordinal"]
        return FolderName("", name.casefold(), is_plain, bool(whole["ordinal"]) or name[-1].isdigit())
    start = front.end() if (front := _RENDITION_IN_FRONT.match(name)) else 0
    behind = _RENDITION_BEHIND.search(name, start)
    end = behind.start() if behind and _has_format(behind[0]) else len(name)
    return FolderName(name[start:end], (name[:start] + name[end:]).casefold())


def is_container(key: Key) -> bool:
    """Such as "Lieferung 2", "Karton 14" or "Scans 2024", which tell nothing of the fonds."""
    return bool(_CONTAINER.fullmatch(" ".join(key)))


def without_rendition(stem: str) -> str:
    """0001 for 0001_thumb. In a name without a number, as "Onkel Max", such a word is part of the name."""
    behind = None if stem[-1:].isdigit() else _RENDITION_BEHIND.search(stem)
    return stem[: behind.start()] if behind and any(map(str.isdigit, stem[: behind.start()])) else stem


@lru_cache(maxsize=256)
def _target_in(shape: str) -> re.Match[str] | None:
    return _TARGET.search(shape)


def split_target(stem: str) -> tuple[str, str]:
    """What may name a unit in the stem, and the word for a colour target or ruler, if it has one."""
    if not (target := _target_in(stem.translate(_AS_ZEROS))):
        return stem, ""
    front, behind = (part.strip(" _.,()-") for part in (stem[: target.start()], stem[target.end() :]))
    # Farbkeil_01 is not that of the unit 1.
    return front or (stem if behind.isdigit() or not behind else behind), f"/{stem[target.start() :].casefold()}"


@lru_cache(maxsize=256)
def _ends(shape: str) -> list[int]:
    starts = {found.start() for suffix in _PAGE_SUFFIXES if (found := suffix.search(shape))}
    return sorted({len(shape), *starts}, reverse=True)


def unit_spellings(stem: str) -> Iterator[str]:
    """The starts of a file's stem that may be its unit's name, the longest first."""
    return (stem[:end] for end in _ends(stem.translate(_AS_ZEROS)))


def without_joined_side(stem: str) -> str:
    """A_5 for A_5r."""
    return stem[:-1] if _JOINED_SIDE.search(stem.lower()) else stem


def _leaf(text: str) -> re.Match[str] | None:
    return None if text[-1:].isdigit() else _LEAF.search(text.lower())


def with_plain_side(text: str) -> str:
    """With r or v at its end, however the side is spelled."""
    leaf = _leaf(text)
    return text[: leaf.start(2)] + _SIDES[leaf[2]] if leaf else text


@lru_cache(maxsize=1024)
def page_of(text: str) -> tuple[str, str]:
    """What the renditions of a page share, and its label, from the part of the stem that follows the unit's name."""
    if not (leaf := _leaf(text)):
        return " ".join(key_of(text)), ""
    side = _SIDES[leaf[2]]
    label = leaf[1] + side if leaf[1] else {"r": "recto", "v": "verso"}[side]
    return " ".join((*key_of(text[: leaf.start(2)]), side)), label
