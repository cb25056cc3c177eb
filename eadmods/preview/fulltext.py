"""The full text as the browser gets it: a script for each page, and an index that tells which pages have a word.

The list of words is searched whole, so that "brücke" finds "Lindenbrücke". The far longer lists of pages come in parts,
of which a search loads only those that it needs.
"""

from array import array
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import chain
from operator import sub
from pathlib import Path
from string import punctuation
from typing import NamedTuple

from eadmods.preview.alto import PageText
from eadmods.preview.scripts import parcel

_PUNCTUATION = punctuation + "„“”‚‘’»«›‹–—…"
_PART_BYTES = 400_000
_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"})
# A number is written in base 32, with its last digit from one run of letters and the others from another.
_BASE, _LAST_DIGITS, _OTHER_DIGITS = 32, ord("0"), ord("]")


class TextPage(NamedTuple):
    """A page whose ALTO lies on this computer."""

    route: str
    label: str
    path: Path
    is_scaled: bool

    def script(self, text: PageText) -> bytes:
        return parcel(
            {
                "label": self.label,
                "words": " ".join(text.words),
                "lineEnds": text.line_ends,
                "boxes": ";".join(text.boxes),
                "size": text.size,
                # The last resort, where the ALTO does not state the page's size.
                "fitsImage": text.is_in_pixels and not self.is_scaled,
            }
        )


def distinct_words(text: PageText) -> str:
    """Accents are left to the browser, so that one function folds both the text and what is typed."""
    return " ".join({word.strip(_PUNCTUATION) for word in " ".join(text.words).lower().split()})


class WordIndex:
    def __init__(self) -> None:
        self._pages: defaultdict[str, array[int]] = defaultdict(lambda: array("I"))

    def add(self, page: int, words: str) -> None:
        """Pages are numbered through all units, and must come in that order."""
        pages = self._pages
        for word in words.split():
            pages[word].append(page)

    def scripts(self) -> Iterator[tuple[str, bytes]]:
        """By route. A word's pages are written as the steps from one to the next."""
        words = {word: _in_ascii(word) for word in self._pages}
        # The many words that hold what was typed are mostly rare ones, and so they share few parts.
        in_order = sorted(words, key=lambda word: (not words[word], len(self._pages[word]), word))
        parts: list[list[str]] = []
        starts, size, digits = [], _PART_BYTES, cache(_digits)
        for number, word in enumerate(in_order):
            if size >= _PART_BYTES:
                parts.append([])
                starts.append(number)
                size = 0
            pages = self._pages[word]
            steps = "".join(map(digits, map(sub, pages, chain([0], pages))))
            parts[-1].append(f"{steps} ")
            size += len(steps) + 1
        if words:
            plain = "".join(f"{words[word]} " for word in in_order if words[word])
            others = "".join(f"{word}\n" for word in in_order if not words[word])
            yield "search/words.js", parcel({"plain": plain, "others": others, "starts": starts})
        for number, part in enumerate(parts):
            yield f"search/{number}.js", parcel("".join(part))


def _in_ascii(word: str) -> str:
    """Empty if the browser must fold it. Doing that to all words would take a good part of a search's second."""
    spelled_out = word if word.isascii() else word.translate(_SPELLED_OUT)
    return spelled_out if spelled_out.isascii() else ""


def _digits(number: int, first: int = _LAST_DIGITS) -> str:
    rest, digit = divmod(number, _BASE)
    return (_digits(rest, _OTHER_DIGITS) if rest else "") + chr(first + digit)
