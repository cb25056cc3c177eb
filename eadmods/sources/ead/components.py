"""Walks a finding aid frame by frame, in constant memory, and holds back what is internal.

A frame is <ead>, or an element that is or holds a component. Whatever else a frame holds is its description.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault
from eadmods.sources.decoding import Decoder
from eadmods.sources.ead.stretches import COUNT, OWNER, thin
from eadmods.sources.namespaces import EAD
from eadmods.sources.parsing import MAX_UNIT_BYTES, describe, elements, line_of, local_name, peek_root, remove
from eadmods.values.vocabulary import words

COMPONENTS = frozenset(["c", *(f"c{depth:02}" for depth in range(1, 13))])
# The tag of a frame that is finished. Only the text after it still matters.
DONE = "{urn:eadmods}done"
_FRAME_TAGS = [f"{{*}}{name}" for name in ("ead", "archdesc", *sorted(COMPONENTS))]
_ROOTS = ("ead", "OAI-PMH", "record")
# The schema does not allow these without content, and a heading is none.
_CONTAINERS = words("""odd | note | index | indexentry | daogrp | otherfindaid | accessrestrict | userestrict
    | scopecontent | relatedmaterial""")


@dataclass(slots=True, eq=False)
class Frame:
    """`number` counts the frames of a file, and is the same in every pass over it.

    `owner` and `count` come from thinning.py: the worker that a leaf belongs to, and how many leaves it stands for.
    """

    element: Element
    name: str
    number: int
    line: int | None
    parent: "Frame | None"
    is_leaf: bool
    is_internal: bool
    owner: int | None = None
    count: int = 1
    parts: list[Element] = field(default_factory=list)

    @property
    def is_component(self) -> bool:
        return self.name in COMPONENTS


@dataclass(frozen=True, slots=True)
class Close:
    frame: Frame


@dataclass(frozen=True, slots=True)
class Refusal:
    """A finding aid that is internal as a whole. Its id serves only to find what was published before."""

    line: int | None
    aid_id: str


def is_internal(element: Element) -> bool:
    return element.get("audience", "").strip().lower().startswith("intern")


def _remove_with_shells(element: Element) -> None:
    while (parent := element.getparent()) is not None:
        remove(element)
        is_left = any(
            local_name(child) not in ("", "head", "daodesc") or (child.tail or "").strip() for child in parent
        )
        if local_name(parent) not in _CONTAINERS or is_left or (parent.text or "").strip():
            return
        element = parent


def _expect_only_known(frame: Frame, children: Iterable[Element]) -> None:
    """Description that the decoder did not see coming has missed its components and the check for internal parts."""
    for child in children:
        if child.tag != DONE and local_name(child) and child not in frame.parts:
            raise Fault("xml-order", "Some description stands after components, where it is too late.", line_of(child))


class Walk:
    """Gives each frame when its description is complete, and a `Close` when its components are.

    `verbatim` keeps comments and namespaces. `with_internal` is only for learning what must not be published.
    `share` is this worker's number and the number of workers, if the leaves of the others may be skipped.
    """

    def __init__(
        self, decoder: Decoder, *, verbatim: bool = False, with_internal: bool = False, share: tuple[int, int] = (0, 1)
    ) -> None:
        self.decoder = decoder
        self.internal_units = self.internal_parts = 0
        self._verbatim = verbatim
        self._with_internal = with_internal
        self._share = share
        self._stack: list[Frame] = []
        self._count = 0

    def __iter__(self) -> Iterator[Frame | Close | Refusal]:
        root = peek_root(self.decoder)
        if local_name(root) not in _ROOTS:
            raise Fault("not-ead", describe(root), root.sourceline)
        ends: Iterable[Element] = elements(
            self.decoder, _FRAME_TAGS, chunks=self._chunks(), comments=self._verbatim, max_gap=MAX_UNIT_BYTES
        )
        if self.decoder.has_late_description:
            ends = list(ends)
        last = None
        for element in ends:
            if element.getparent() is None:
                last = element  # comments or a fault may still follow the root
            else:
                yield from self._finish(element)
        if last is not None:
            yield from self._finish(last)
        if not self._count:
            raise Fault("not-ead", f"It is a wrapper (<{local_name(root)}>) with no EAD inside.", root.sourceline)

    def _chunks(self) -> Iterator[bytes]:
        chunks = thin(self.decoder.chunks(), *self._share) if self._share[1] > 1 else self.decoder.chunks()
        if not self._verbatim:
            # Far cheaper than taking each element out of the namespace, which dialects.py does otherwise.
            yield next(chunks).replace(f'xmlns="{EAD}"'.encode(), b'xmlns=""', 1)
        yield from chunks

    def _finish(self, element: Element) -> Iterator[Frame | Close | Refusal]:
        """Open the frames down to an element that has just ended, and close those that it ends."""
        stack = self._stack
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

    def _open(self, element: Element, child: Element | None) -> Iterator[Frame | Refusal]:
        parent = self._stack[-1] if self._stack else None
        self._count += 1
        name = local_name(element)
        marked = is_internal(element) or (parent is None and any(map(is_internal, element.iterfind("{*}archdesc"))))
        internal = marked or bool(parent and parent.is_internal)
        frame = Frame(element, name, self._count, line_of(element), parent, child is None, internal)
        if self._share[1] > 1 and (owner := element.attrib.pop(OWNER, None)):
            frame.owner, frame.count = int(owner), int(element.get(COUNT, 1))
            self._count += frame.count - 1
        self._stack.append(frame)
        if self._with_internal or not internal:
            earlier = list(element.itersiblings(preceding=True))
            if parent:
                _expect_only_known(parent, earlier)
            frame.parts = self._description(element, child)
            yield frame
            for sibling in earlier:
                if parent and sibling.getparent() is parent.element:
                    parent.element.remove(sibling)
        elif parent is None:
            yield Refusal(frame.line, element.findtext("*/{*}eadid") or element.findtext("*/{*}recordid") or "")
        else:
            self.internal_units += frame.count if frame.is_component and not self._stack[0].is_internal else 0
            previous = element.getprevious()
            if previous is not None and previous.tag == DONE:
                remove(previous)

    def _description(self, element: Element, child: Element | None) -> list[Element]:
        if child is None:
            if self.decoder.may_be_internal:
                self._strip_internal(list(element.iterdescendants(etree.Element)))
            return list(element)
        if self.decoder.has_late_description:
            parts = [part for part in element if next(part.iter(*_FRAME_TAGS), None) is None]
        else:
            parts = list(child.itersiblings(preceding=True))[::-1]
        self._strip_internal([node for part in parts for node in part.iter(etree.Element)])
        return [part for part in parts if part.getparent() is element]

    def _strip_internal(self, candidates: list[Element]) -> None:
        for element in candidates:
            if is_internal(element) and not self._with_internal:
                _remove_with_shells(element)
                self.internal_parts += 1

    def _close(self) -> Iterator[Close]:
        frame = self._stack.pop()
        if self._with_internal or not frame.is_internal:
            if not frame.is_leaf:
                _expect_only_known(frame, frame.element)
            yield Close(frame)
        frame.parts = []
        frame.element.clear(keep_tail=True)
        frame.element.tag = DONE
