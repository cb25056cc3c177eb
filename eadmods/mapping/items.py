"""The text of what an expression selects."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from lxml.etree import _Element as Element

from eadmods.model import Title
from eadmods.sources.parsing import local_name
from eadmods.values.text import tidy

_BLOCKS = {"lb", "p", "head", "item", "addressline", "row", "chronitem", "defitem"}
_CELLS = {"entry", "event", "label"}
_LINE_END = "\u2028"
# Some exports escape their own markup. Other text in angle brackets is the archivist's.
_ESCAPED_BREAK = re.compile(r"</?(?:lb|br)\s*/?>", re.IGNORECASE)
_ESCAPED_PAIR = re.compile(r"<(emph|em|strong|[abipu])(?:\s[^<>]*)?>([^<>]*)</\1>", re.IGNORECASE)
_ARTICLE = r"(?:Der|Die|Das|Des|Dem|Den|Eine?[mnrs]?|The|An?|Les?|La)"
_NON_SORT = re.compile(
    rf"(?:\x98([^\x9c]+)\x9c|¬([^¬]{{1,20}})¬|<<([^<>]{{1,20}})>>|\^([^%]{{1,20}})%"
    rf"|¬({_ARTICLE})(?= )|({_ARTICLE} |L')@)(\s*)"
)


def _marked(text: str) -> str:
    return tidy(_ESCAPED_PAIR.sub(r"\2", _ESCAPED_BREAK.sub(" ", text)) if "<" in text else text)


@lru_cache(maxsize=2048)
def _clean(text: str) -> str:
    """Cached, since most texts recur: page names, genres, index terms, originators."""
    return _unmarked(_marked(text))


def _joined(element: Element, without: str = "") -> str:
    """With a line separator wherever a line ends, which `tidy` takes for a space."""
    pieces = [element.text or ""]
    for child in element:
        name = local_name(child)
        gap = _LINE_END if name in _BLOCKS else " " if name in _CELLS else ""
        inner = _joined(child) if name and name != without else ""
        pieces += gap, inner, gap, child.tail or ""
    return "".join(pieces)


def _unmarked(text: str) -> str:
    return text if text.isprintable() else text.replace("\x98", "").replace("\x9c", "")


def text_of(item: Element | str) -> str:
    return _clean(item if isinstance(item, str) else _joined(item) if len(item) else item.text or "")


def text_without_heading(item: Element | str) -> str:
    return _clean(item if isinstance(item, str) else _joined(item, without="head"))


def heading_of(item: Element | str) -> str:
    if isinstance(item, str):
        return ""
    return first_text(item.findall("{*}head")) or tidy(item.get("type") or item.get("label") or "")


def lines_of(item: Element | str) -> list[str]:
    text = item if isinstance(item, str) else _joined(item) if len(item) else item.text or ""
    if _LINE_END not in text and "<" not in text:
        return [_clean(text)]
    return list(filter(None, map(_clean, _ESCAPED_BREAK.sub(_LINE_END, text).split(_LINE_END))))


def texts_of(items: Sequence[Element | str]) -> tuple[str, ...]:
    """Each text once, without the empty ones."""
    if len(items) > 1:
        return tuple(dict.fromkeys(filter(None, map(text_of, items))))
    return (text,) if items and (text := text_of(items[0])) else ()


def first_text(items: Iterable[Element | str]) -> str:
    for item in items:
        if text := text_of(item):
            return text
    return ""


def title_of(items: Iterable[Element | str]) -> Title:
    """The first title, with a leading word in non-sorting marks set apart."""
    for item in items:
        text = _marked(item if isinstance(item, str) else _joined(item) if len(item) else item.text or "")
        marked = _NON_SORT.match(text)
        if marked and (rest := _unmarked(text[marked.end() :])):
            *forms, space = marked.groups()
            article = _unmarked(next(filter(None, forms)))
            non_sort = article.strip() + (" " if space or article.endswith(" ") else "")
            return Title(non_sort + rest, non_sort)
        if plain := _unmarked(text).strip():
            return Title(plain)
    return Title("")
