"""The words of a page and where they stand, from ALTO of any version.

Places stay in the file's own unit. Only their ratio to the page's size is used, which holds for an image of any size.
"""

from dataclasses import dataclass, field
from pathlib import Path

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.sources.decoding import Decoder
from eadmods.sources.files import Source
from eadmods.sources.parsing import local_name

# As typeset, as text recognition gives the double hyphen of Fraktur, and the soft one.
_HYPHENS = ("-", "‐", "‑", "¬", "⸗", "=", "\xad")
# The hyphen in "Ein- und Ausfuhr" splits no word.
_CONJUNCTIONS = {"und", "vnd", "u.", "oder", "bzw.", "sowie", "and", "or"}


@dataclass(slots=True)
class PageText:
    """`boxes` has for each word its left, top, width and height: twice if it is split, and empty if unknown."""

    size: tuple[float, float] | None = None
    is_in_pixels: bool = False
    words: list[str] = field(default_factory=list)
    boxes: list[str] = field(default_factory=list)
    # The number of words up to the end of each line.
    line_ends: list[int] = field(default_factory=list)


def _parse(path: Path) -> Element:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_blank_text=True)
    try:
        return etree.fromstring(path.read_bytes(), parser)
    except etree.XMLSyntaxError:
        # The slower way mends wrong encodings and forbidden characters.
        return etree.fromstring(b"".join(Decoder(Source(path, 0)).chunks()), parser)


def _box(element: Element) -> str:
    get = element.get
    return f"{left} {get('VPOS')} {get('WIDTH')} {get('HEIGHT')}" if (left := get("HPOS")) else ""


def _length(element: Element, name: str) -> float:
    try:
        length = float(element.get(name, "").replace(",", "."))
    except ValueError:
        return 0
    return length if 0 < length < 1e9 else 0


def _size(page: Element) -> tuple[float, float] | None:
    width, height = _length(page, "WIDTH"), _length(page, "HEIGHT")
    if not (width and height) and {"RightMargin", "BottomMargin"} <= set(map(local_name, page)):
        width = max(_length(area, "HPOS") + _length(area, "WIDTH") for area in page)
        height = max(_length(area, "VPOS") + _length(area, "HEIGHT") for area in page)
    return (width, height) if width and height else None


def _rejoined(start: str, rest: str, has_hyphen: bool) -> str:
    """The word that runs on from one line to the next; empty if these are two words."""
    if start.endswith(_HYPHENS):
        start, has_hyphen = start[:-1], True
    if not (has_hyphen and start[-1:].isalpha() and rest[0].isalpha()) or rest in _CONJUNCTIONS:
        return ""
    return f"{start}-{rest}" if rest[0].isupper() and start[-1].islower() else start + rest


def _whole_word(string: Element, half: str) -> str:
    return "".join(string.get("SUBS_CONTENT", "").split()) if string.get("SUBS_TYPE") == half else ""


def _read_lines(page: Element, text: PageText) -> None:
    words, boxes = text.words, text.boxes
    # What the markup says of the last line's end: that it lies within a word, and which word that is.
    has_hyphen, begun = False, ""
    for line in page.iter("{*}TextLine"):
        first, strings = len(words), list(line.iter("{*}String"))
        for string in strings:
            # Handwriting recognition gives a whole line as one string.
            for word in string.get("CONTENT", "").split():
                words.append(word)
                boxes.append(_box(string) or _box(line))
        if len(words) == first:
            continue
        ended = _whole_word(strings[0], "HypPart2")
        if first and (joined := begun or ended or _rejoined(words[first - 1], words[first], has_hyphen)):
            words[first - 1 : first + 1] = [joined]
            boxes[first - 1 : first + 1] = [f"{boxes[first - 1]} {boxes[first]}".strip()]
        elif ended:  # begun on the page before
            words[first] = ended
        has_hyphen = strings[-1].get("SUBS_TYPE") == "HypPart1" or local_name(line[-1]) == "HYP"
        begun = _whole_word(strings[-1], "HypPart1")
        words[-1] = begun or words[-1]
        text.line_ends.append(len(words))


def read_alto(path: Path) -> PageText:
    """Raises a Fault if the file is no ALTO. Of several pages in one file, the first is the one meant."""
    try:
        root = _parse(path)
    except etree.XMLSyntaxError as error:
        raise Fault(Message("fulltext.broken", path=path, line=error.lineno)) from error
    except (OSError, Fault) as error:
        raise Fault(Message("fulltext.unreadable", path=path)) from error
    if local_name(root).lower() != "alto":
        raise Fault(Message("fulltext.not-alto", path=path))
    page = root.find("{*}Layout/{*}Page")
    if page is None:
        return PageText()
    text = PageText(_size(page), root.findtext("{*}Description/{*}MeasurementUnit", "").strip() == "pixel")
    _read_lines(page, text)
    return text
