"""Streams a finding aid component by component, in constant memory, and holds back what is internal."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.model import Fonds
from eadmods.sources.audience import doubtful_audience, is_internal
from eadmods.sources.decoding import Decoder
from eadmods.sources.ead.glance import has_late_description, holds_ead
from eadmods.sources.ead.stretches import COUNT, STRETCH, in_stretches
from eadmods.sources.namespaces import EAD
from eadmods.sources.oai import read_response
from eadmods.sources.parsing import (
    MAX_UNIT_BYTES,
    elements,
    is_known_xml,
    kind_of_xml,
    line_of,
    local_name,
    peek_root,
    remove,
    words_in,
)
from eadmods.sources.units import InternalAid, OaiResponse, StretchFilter
from eadmods.values.vocabulary import words

COMPONENTS = frozenset(["c", *(f"c{depth:02}" for depth in range(1, 13))])
# The tag of a component that is finished. Only the text after it still matters.
DONE = "eadmods-done"
_COMPONENT_TAGS = [f"{{*}}{name}" for name in ("ead", "archdesc", *sorted(COMPONENTS))]
_OAI_ROOTS = ("OAI-PMH", "record")
# The schema does not allow these without content, and a heading is none.
_CONTAINERS = words("""odd | note | index | indexentry | daogrp | otherfindaid | accessrestrict | userestrict
    | scopecontent | relatedmaterial""")


@dataclass(slots=True, eq=False)
class Component:
    """A <c>, or one of the wrappers around them: <ead>, <archdesc>, <dsc>. Its other children are its `parts`.

    `number` is the same in every pass over the file. A stand-in (see stretches.py) stands for `count` components.
    """

    element: Element
    name: str
    number: int
    line: int | None
    parent: "Component | None"
    is_leaf: bool
    is_internal: bool
    stretch: int | None = None
    count: int = 1
    had_internal_parts: bool = False
    had_internal_id: bool = False
    parts: list[Element] = field(default_factory=list)

    @property
    def is_wrapper(self) -> bool:
        return self.name not in COMPONENTS


@dataclass(slots=True)
class ComponentEnd:
    component: Component


def _aid_id(ead: Element) -> str:
    return ead.findtext("*/{*}eadid") or ead.findtext("*/{*}recordid") or ""


def fonds_of(top: Element | None) -> Fonds:
    """Nothing, unless this top component describes a fonds."""
    if top is None or top.get("level") != "collection":
        return Fonds()
    found = (top.find(f"{{*}}did/{{*}}{name}") for name in ("unitid", "unittitle"))
    return Fonds(top.get("id", "").strip(), *("" if element is None else words_in(element) for element in found))


def is_or_wraps_ead(root: Element, decoder: Decoder) -> bool:
    return local_name(root) in ("ead", *_OAI_ROOTS) or (not is_known_xml(root) and holds_ead(decoder))


def _remove_with_shells(element: Element) -> None:
    while (parent := element.getparent()) is not None:
        remove(element)
        is_left = any(
            local_name(child) not in ("", "head", "daodesc") or (child.tail or "").strip() for child in parent
        )
        if local_name(parent) not in _CONTAINERS or is_left or (parent.text or "").strip():
            return
        element = parent


def _expect_only_known(component: Component, children: Iterable[Element]) -> None:
    """Description that the decoder did not see coming has missed its components and the check for internal parts."""
    for child in children:
        if child.tag != DONE and local_name(child) and child not in component.parts:
            raise Fault(Message("xml-order"), line_of(child))


class ComponentReader:
    """Gives each component when its description is complete, and a `ComponentEnd` when its components are.

    `verbatim` keeps comments and namespaces. `with_internal` is only for learning what must not be published.
    """

    def __init__(
        self,
        decoder: Decoder,
        *,
        verbatim: bool = False,
        with_internal: bool = False,
        stretches: StretchFilter | None = None,
    ) -> None:
        self.decoder = decoder
        self.internal_units = self.internal_parts = 0
        # For each audience that is neither internal nor external, the first notice.
        self.doubts: dict[str, Notice] = {}
        # Known once an OAI-PMH response has been read to its end.
        self.response: OaiResponse | None = None
        self._verbatim = verbatim
        self._with_internal = with_internal
        self._stretches = stretches
        self._is_late = has_late_description(decoder)
        self._stack: list[Component] = []
        self._count = 0

    def __iter__(self) -> Iterator[Component | ComponentEnd | InternalAid]:
        root = peek_root(self.decoder)
        if not is_or_wraps_ead(root, self.decoder):
            raise Fault(Message("not-ead", kind=kind_of_xml(root), root=local_name(root)), root.sourceline)
        tags = [*_COMPONENT_TAGS, f"{{*}}{local_name(root)}"]
        ends: Iterable[Element] = elements(
            self.decoder, tags, chunks=self._chunks(), comments=self._verbatim, max_gap=MAX_UNIT_BYTES
        )
        if self._is_late:
            ends = list(ends)
        last = None
        for element in ends:
            if element.getparent() is None:
                last = element  # comments or a fault may still follow the root
            else:
                yield from self._finish(element)
        if last is not None:
            yield from self._finish(last)
        if last is not None and local_name(root) in _OAI_ROOTS:
            self.response = read_response(last)
        if not self._count and not (self.response and self.response.deleted):
            raise Fault(Message("not-ead.wrapper", root=local_name(root)), root.sourceline)

    def _chunks(self) -> Iterator[bytes]:
        chunks = self.decoder.chunks()
        if self._stretches:
            chunks = in_stretches(chunks, self._stretches, lambda: self.decoder.may_be_internal)
        if not self._verbatim:
            # Far cheaper than taking each element out of the namespace, which dialects.py does otherwise.
            yield next(chunks).replace(f'xmlns="{EAD}"'.encode(), b'xmlns=""', 1)
        yield from chunks

    def _finish(self, element: Element) -> Iterator[Component | ComponentEnd | InternalAid]:
        """Open the components down to an element that has just ended, and close those that it ends."""
        stack = self._stack
        if stack and element.getparent() is stack[-1].element:
            # The usual case: one more unit in the component that is open.
            yield from self._open(element, None)
            yield from self._close()
            return
        unopened: list[Element] = []
        node: Element | None = element
        depth = 0
        while node is not None and not (depth := self._depth_of(node)):
            unopened.append(node)
            if not stack and local_name(node) == "ead":
                break
            node = node.getparent()
        if node is None:
            return  # a namesake in the wrapper
        while len(stack) > depth:
            yield from self._close()
        while unopened:
            node = unopened.pop()
            yield from self._open(node, unopened[-1] if unopened else None)
        yield from self._close()

    def _depth_of(self, element: Element) -> int:
        for depth in range(len(self._stack), 0, -1):
            if self._stack[depth - 1].element is element:
                return depth
        return 0

    def _open(self, element: Element, child: Element | None) -> Iterator[Component | InternalAid]:
        parent = self._stack[-1] if self._stack else None
        self._count += 1
        name = local_name(element)
        marks = [element] if parent else [*element.iterancestors(), element, *element.iterfind("{*}archdesc")]
        internal = bool(parent and parent.is_internal) or any(map(self._is_marked, marks))
        component = Component(element, name, self._count, line_of(element), parent, child is None, internal)
        if self._stretches and (stretch := element.attrib.pop(STRETCH, None)):
            component.stretch, component.count = int(stretch), int(element.get(COUNT, 1))
            self._count += component.count - 1
        self._stack.append(component)
        if self._with_internal or not internal:
            earlier = list(element.itersiblings(preceding=True))
            if parent:
                _expect_only_known(parent, earlier)
            held_before, has_id = self.internal_parts, parent is None and _aid_id(element)
            component.parts = self._description(element, child)
            component.had_internal_parts = self.internal_parts > held_before
            component.had_internal_id = bool(has_id) and not _aid_id(element)
            yield component
            for sibling in earlier:
                if parent and sibling.getparent() is parent.element:
                    parent.element.remove(sibling)
        elif parent is None:
            yield InternalAid(component.line, _aid_id(element), fonds_of(element.find("{*}archdesc/{*}dsc/*[@level]")))
        else:
            self.internal_units += component.count if not component.is_wrapper and not self._stack[0].is_internal else 0
            previous = element.getprevious()
            if previous is not None and previous.tag == DONE:
                remove(previous)

    def _description(self, element: Element, child: Element | None) -> list[Element]:
        if child is None:
            if self.decoder.may_be_internal:
                self._strip_internal(list(element.iterdescendants(etree.Element)))
            return list(element)
        if self._is_late:
            parts = [part for part in element if next(part.iter(*_COMPONENT_TAGS), None) is None]
        else:
            parts = list(child.itersiblings(preceding=True))[::-1]
        self._strip_internal([node for part in parts for node in part.iter(etree.Element)])
        return [part for part in parts if part.getparent() is element]

    def _is_marked(self, element: Element) -> bool:
        if not self.decoder.may_be_internal:
            return False
        internal = is_internal(element)
        if (value := doubtful_audience(element)) is not None:
            message = Message("audience-unclear" if internal else "audience-unclear.published", value=value[:40])
            self.doubts.setdefault(value, Notice(message, self.decoder.source.name, line_of(element)))
        return internal

    def _strip_internal(self, candidates: list[Element]) -> None:
        for element in candidates:
            if self._is_marked(element) and not self._with_internal:
                _remove_with_shells(element)
                self.internal_parts += 1

    def _close(self) -> Iterator[ComponentEnd]:
        component = self._stack.pop()
        if self._with_internal or not component.is_internal:
            if not component.is_leaf:
                _expect_only_known(component, component.element)
            yield ComponentEnd(component)
        component.parts = []
        component.element.clear(keep_tail=True)
        component.element.tag = DONE
