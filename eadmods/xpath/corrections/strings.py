"""Functions on strings, which elementpath leaves to Python's idea of white space, rounding and number text."""

import math
from collections.abc import Callable
from typing import Any

from eadmods.xpath.corrections.atoms import text_of
from eadmods.xpath.corrections.casting import collapsed
from eadmods.xpath.corrections.grammar import XML
from eadmods.xpath.corrections.numbers import rounded

_XML_LANG = f"{{{XML}}}lang"


def _substring(text: str | None, start: float, length: float | None = None) -> str:
    start = rounded(start)
    end = math.inf if length is None else start + rounded(length)
    if not text or not start < end:
        return ""
    first, last = (int(max(1, min(position, len(text) + 1))) - 1 for position in (start, end))
    return text[first:last]


def _concat(*values: Any) -> str:
    return "".join(text_of(value) for value in values if value is not None)


def _translate(text: str | None, old: str, new: str) -> str:
    """Of two equal characters the first counts."""
    return (text or "").translate({ord(char): new[at : at + 1] for at, char in reversed(list(enumerate(old)))})


def _lang(wanted: str | None, node: Any) -> bool:
    while node is not None:
        for attribute in node.attributes or ():
            if attribute.name == _XML_LANG:
                return f"{attribute.value.lower()}-".startswith(f"{(wanted or '').lower()}-")
        node = node.parent
    return False


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "string": _concat,
    "concat": _concat,
    "normalize-space": lambda text: collapsed(text or ""),
    "substring": _substring,
    "translate": _translate,
    "lang": _lang,
}
