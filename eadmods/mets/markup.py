"""Indented XML as plain strings, which is several times faster than building a tree.

Each element starts with a line break. One without content gives "", so no empty element is ever written.
Small pieces are cached, since most recur from unit to unit.
"""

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
def _tags(tag: str, pairs: tuple[tuple[str, str], ...], depth: int) -> tuple[str, str, str]:
    """The start tag, and the end tag after a text and after children."""
    name, line = tag if ":" in tag else f"mods:{tag}", "\n" + "  " * depth
    return f"{line}<{name}{''.join([attribute(*pair) for pair in pairs])}>", f"</{name}>", f"{line}</{name}>"


@lru_cache(maxsize=2048)
def mods_markup(element: ModsElement, depth: int) -> str:
    tag, pairs, text, children = element
    start, after_text, after_children = _tags(tag, pairs, depth)
    if text:
        return start + escape(text) + after_text
    content = "".join([mods_markup(child, depth + 1) for child in children])
    return content and start + content + after_children
