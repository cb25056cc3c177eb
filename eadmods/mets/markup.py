"""Indented XML as plain strings, which is several times faster than building a tree.

Each element starts with a line break. One without content gives "", so no empty element is ever written.
"""

from collections.abc import Iterable
from functools import lru_cache

from eadmods.model import ModsElement
from eadmods.mods.elements import Attributes, Recurring


def escape(text: str) -> str:
    if "&" in text or "<" in text or ">" in text:
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text


def indent(content: str, levels: int) -> str:
    return content.replace("\n", "\n" + "  " * levels)


def attribute(name: str, value: str) -> str:
    if not value:
        return ""
    quoted = escape(value).replace('"', "&quot;")
    return f' {name}="{quoted}"'


def attributes(**values: str) -> str:
    """Those that have a value, ready to follow a tag's name."""
    return "".join([attribute(name, value) for name, value in values.items()])


def leaf(tag: str, text: str, attrs: str = "") -> str:
    return f"\n<{tag}{attrs}>{escape(text)}</{tag}>" if text else ""


def branch(tag: str, content: str, attrs: str = "") -> str:
    if not content:
        return ""
    indented = content.replace("\n", "\n  ")
    return f"\n<{tag}{attrs}>{indented}\n</{tag}>"


@lru_cache(maxsize=1024)
def _tags(tag: str, pairs: Attributes, line: str) -> tuple[bytes, bytes, bytes, str]:
    """The start tag, the end tag after a text and after children, and how a child's line starts."""
    name = tag if ":" in tag else f"mods:{tag}"
    start = f"{line}<{name}{''.join([attribute(*pair) for pair in pairs])}>"
    return start.encode(), f"</{name}>".encode(), f"{line}</{name}>".encode(), line + "  "


def mods_markup(elements: Iterable[ModsElement], line: str) -> bytes:
    """`line` is the line break and the indentation before each. An element that recurs is written only once."""
    pieces = []
    for element in elements:
        written = element.__dict__ if type(element) is Recurring else None
        if written and line in written:
            pieces.append(written[line])
            continue
        tag, pairs, text, children = element
        start, after_text, after_children, inner_line = _tags(tag, pairs, line)
        if text:
            markup = start + escape(text).encode() + after_text
        elif children and (inner := mods_markup(children, inner_line)):
            markup = start + inner + after_children
        else:
            continue
        if written is not None:
            written[line] = markup
        pieces.append(markup)
    return b"".join(pieces)
