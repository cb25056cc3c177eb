"""Indented XML as plain strings, which is several times faster than building a tree.

Each element starts with a line break. One without content gives "", so no empty element is ever written.
Small pieces are cached, since most recur from unit to unit.
"""

from collections.abc import Iterable
from functools import lru_cache

from eadmods.model import ModsElement


def escape(text: str) -> str:
    if "&" in text or "<" in text or ">" in text:
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text


def indent(content: str, levels: int) -> str:
    return content.replace("\n", "\n" + "  " * levels)


@lru_cache(maxsize=1024)
def attribute(name: str, value: str) -> str:
    if not value:
        return ""
    quoted = escape(value).replace('"', "&quot;")
    return f' {name}="{quoted}"'


def attributes(**values: str) -> str:
    """Those that have a value, ready to follow a tag's name."""
    return "".join([attribute(name, value) for name, value in values.items()])


@lru_cache(maxsize=1024)
def leaf(tag: str, text: str, attrs: str = "") -> str:
    return f"\n<{tag}{attrs}>{escape(text)}</{tag}>" if text else ""


def branch(tag: str, content: str, attrs: str = "") -> str:
    if not content:
        return ""
    indented = content.replace("\n", "\n  ")
    return f"\n<{tag}{attrs}>{indented}\n</{tag}>"


@lru_cache(maxsize=1024)
def _tags(tag: str, pairs: tuple[tuple[str, str], ...], depth: int) -> tuple[bytes, bytes, bytes]:
    """The start tag, and the end tag after a text and after children."""
    name, line = tag if ":" in tag else f"mods:{tag}", "\n" + "  " * depth
    start = f"{line}<{name}{''.join([attribute(*pair) for pair in pairs])}>"
    return start.encode(), f"</{name}>".encode(), f"{line}</{name}>".encode()


# What recurs is mostly the very same object. Its id is far cheaper to look up than the hash of all below it, and
# stays its own as long as it is kept here.
_written: dict[int, tuple[bytes, int, ModsElement]] = {}
_KEPT = 1024


def mods_markup(elements: Iterable[ModsElement], depth: int) -> bytes:
    if len(_written) > _KEPT:
        _written.clear()
    pieces: list[bytes] = []
    for element in elements:
        if (known := _written.get(id(element))) and known[1] == depth:
            pieces.append(known[0])
            continue
        tag, pairs, text, children = element
        start, after_text, after_children = _tags(tag, pairs, depth)
        if text:
            pieces += start, escape(text).encode(), after_text
        elif children and (inner := mods_markup(children, depth + 1)):
            pieces.append(markup := start + inner + after_children)
            _written[id(element)] = markup, depth, element
    return b"".join(pieces)
