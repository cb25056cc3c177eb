"""Components as maps see them: in a tree of their own that holds one unit and its ancestors."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.sources.ead.components import Close, Frame, Refusal, Walk
from eadmods.sources.ead.dialects import normalize
from eadmods.sources.ead.levels import fonds_component, level_of
from eadmods.sources.namespaces import XLINK


@dataclass(slots=True, eq=False)
class Unit:
    """A component. `position` counts from 1 among its public siblings; `is_made` marks a fonds made from <archdesc>."""

    frame: Frame
    level: str
    position: int
    parent: "Unit | None"
    holder: Element
    is_made: bool = False
    children: int = 0
    view: Element | None = None

    @property
    def element(self) -> Element:
        """Built on first use, since most units belong to other processes."""
        if self.view is None:
            self.view = _view(self.frame, "c", self.holder)
            self.view.set("level", self.level)
        return self.view

    def lineage(self) -> list["Unit"]:
        """The ancestors from the top, and then this unit."""
        units = [self]
        while units[-1].parent:
            units.append(units[-1].parent)
        return units[::-1]


@dataclass(frozen=True, slots=True)
class AidStart:
    """`number` is that of the <ead> frame; `top_id` that of a top component which describes the fonds."""

    root: Element
    number: int
    line: int | None
    top_id: str

    @property
    def is_tektonik(self) -> bool:
        archdesc = self.root.find("archdesc")
        return archdesc is not None and archdesc.get("type", "").strip().lower() == "tektonik"


@dataclass(frozen=True, slots=True)
class AidEnd:
    internal_units: int
    internal_parts: int


Event = AidStart | Unit | AidEnd | Refusal


def _view(frame: Frame, tag: str, holder: Element | None) -> Element:
    attributes = dict(frame.element.attrib)
    if holder is None:
        view = etree.Element(tag, attributes, nsmap={"xlink": XLINK})
    else:
        view = etree.SubElement(holder, tag, attributes)
    view.extend(frame.parts)
    frame.parts = []  # lxml would have to rescue each part that is still referred to when the view is dropped
    normalize(view, str(frame.element.tag).rpartition("}")[0])
    if frame.is_component and not frame.is_leaf and view.find("did/unittitle") is None:
        # So that the context of its components has no gap.
        did = view.find("did")
        etree.SubElement(etree.SubElement(view, "did") if did is None else did, "unittitle")
    return view


@dataclass
class _Builder:
    """Follows the walk through one finding aid."""

    keep: bool
    frames: list[Frame] = field(default_factory=list)
    views: list[Element] = field(default_factory=list)
    units: list[Unit] = field(default_factory=list)
    top_units: int = 0
    started: bool = False

    def open(self, frame: Frame) -> Iterator[Event]:
        if not frame.is_component:
            self.frames.append(frame)
            self.views.append(_view(frame, frame.name, self.views[-1] if self.views else None))
            return
        if not self.started:
            yield from self._start(frame)
        parent = self.units[-1] if self.units else None
        if parent:
            parent.children += frame.count
        else:
            self.top_units += frame.count
        level = level_of(frame.element, parent.level if parent else "", frame.is_leaf)
        holder = parent.element if parent and parent.is_made else self.views[-1]
        unit = Unit(frame, level, parent.children if parent else self.top_units, parent, holder)
        self.units.append(unit)
        self.views.append(unit.element if self.keep or not frame.is_leaf else holder)
        yield unit

    def _start(self, first: Frame | None) -> Iterator[Event]:
        self.started = True
        root = self.views[0]
        archdesc = root.find("archdesc")
        fonds = None if archdesc is None else fonds_component(root, archdesc, first.element if first else None)
        top_id = first.element.get("id", "") if first and first.element.get("level") == "collection" else ""
        yield AidStart(root, self.frames[0].number, self.frames[0].line, top_id.strip())
        if fonds is not None:
            self.views[-1].append(fonds)
            self.units.append(Unit(self.frames[:2][-1], "collection", 1, None, self.views[-1], True, view=fonds))
            yield self.units[-1]

    def close(self, frame: Frame) -> Iterator[Event]:
        if not self.started and frame.name in ("archdesc", "ead"):
            yield from self._start(None)
        self.views.pop()
        if not frame.is_component:
            self.frames.pop()
            return
        unit = self.units.pop()
        if unit.view is not None and not self.keep:
            # Emptied first, so that lxml need not rehome the nodes that are about to be freed.
            unit.view.clear()
            unit.holder.remove(unit.view)


def read_units(walk: Walk, whole: bool = False) -> Iterator[Event]:
    """Each finding aid's start, its units in document order, and its end.

    A unit's element is valid until the next event. With `whole`, all of the finding aid is in the tree by then.
    """
    builder = _Builder(whole)
    waiting: list[Event] = []
    for step in walk:
        if isinstance(step, Refusal):
            yield step
            continue
        events = builder.close(step.frame) if isinstance(step, Close) else builder.open(step)
        if whole:
            waiting += events
        else:
            yield from events
        if isinstance(step, Close) and step.frame.parent is None:
            yield from waiting
            yield AidEnd(walk.internal_units, walk.internal_parts)
            walk.internal_units = walk.internal_parts = 0
            builder, waiting = _Builder(whole), []
