"""Writes a finding aid piece by piece as the reader passes, so that it is never whole in memory."""

import re
from collections.abc import Iterable
from itertools import takewhile
from xml.sax.saxutils import escape

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.sources.ead.components import DONE, Component

_DECLARATION = re.compile(r' xmlns(?::([^=]+))?="([^"]*)"')


def _text(text: str | None) -> str:
    return (text if text.isspace() and "\r" not in text else escape(text, {"\r": "&#13;"})) if text else ""


def _without_inherited(xml: str, parent: Element | None) -> str:
    """lxml repeats on a fragment all the namespace declarations that it inherits."""
    if parent is None:
        return xml
    known, (tag, bracket, rest) = parent.nsmap, xml.partition(">")
    return _DECLARATION.sub(lambda m: "" if known.get(m[1]) == m[2] else m[0], tag) + bracket + rest


def _whole(node: Element, parent: Element | None) -> str:
    xml = etree.tostring(node, encoding="unicode", with_tail=False)
    return _without_inherited(xml, parent) if isinstance(node.tag, str) else xml


def _content(parent: Element, nodes: Iterable[Element]) -> str:
    pieces = [_text(parent.text)]
    for node in nodes:
        pieces += "" if node.tag == DONE else _whole(node, parent), _text(node.tail)
    return "".join(pieces)


def _prolog(root: Element) -> str:
    lines = ['<?xml version="1.0" encoding="UTF-8"?>']
    if root.getparent() is None:
        lines += filter(None, [root.getroottree().docinfo.doctype])
        lines += [_whole(node, None) for node in reversed(list(root.itersiblings(preceding=True)))]
    return "\n".join(lines) + "\n"


def opening(component: Component) -> str:
    """All that stands before a component and is not written yet, then its start tag; or all of it, if it is a leaf."""
    element, parent = component.element, component.parent.element if component.parent else None
    before = (
        _prolog(element) if parent is None else _content(parent, takewhile(lambda node: node is not element, parent))
    )
    if component.is_leaf:
        return before + _whole(element, parent)
    shell = etree.Element(element.tag, element.attrib, element.nsmap)
    return before + _whole(shell, parent).removesuffix("/>") + ">"


def closing(component: Component) -> str:
    element = component.element
    end = ""
    if not component.is_leaf:
        end = f"{_content(element, element)}</{element.prefix + ':' if element.prefix else ''}{component.name}>"
    if component.parent:
        return end
    trailing = [] if element.getparent() is not None else [_whole(node, None) for node in element.itersiblings()]
    return "\n".join([end, *trailing, ""])
