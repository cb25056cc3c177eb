"""Comments and processing instructions. No `audience` marks them, so they may tell of what is internal."""

from collections.abc import Iterable

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.sources.ead.components import Component

_KINDS = (etree.Comment, etree.ProcessingInstruction)
_LINES_SHOWN = 10


class Comments:
    """Those that go into the delivery of one finding aid. A DOCTYPE's internal subset never does."""

    def __init__(self) -> None:
        self._lines: set[int] = set()

    def _add(self, nodes: Iterable[Element]) -> None:
        self._lines.update(node.sourceline or 1 for node in nodes)

    def follow(self, component: Component) -> None:
        if component.parent:
            self._add(component.element.itersiblings(*_KINDS, preceding=True))
        for part in component.parts:
            self._add(part.iter(*_KINDS))

    def close(self, component: Component, file: str) -> list[Notice]:
        """At the end of the finding aid, gives the one finding for all."""
        element = component.element
        self._add(element.iterchildren(*_KINDS))
        if component.parent:
            return []
        if element.getparent() is None:
            self._add([*element.itersiblings(preceding=True), *element.itersiblings()])
        lines = sorted(self._lines)
        message = Message("comments-delivered", count=len(lines), lines=lines[:_LINES_SHOWN])
        return [Notice(message, file, lines[0])] if lines else []
