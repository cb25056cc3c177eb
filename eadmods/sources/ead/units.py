"""Components as maps see them: in a tree of their own that holds one unit and its ancestors."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.sources.decoding import Decoder
from eadmods.sources.ead.components import Component, ComponentEnd, ComponentReader, fonds_of
from eadmods.sources.ead.dialects import is_normal, normalize
from eadmods.sources.ead.levels import fonds_component, level_of
from eadmods.sources.files import Source
from eadmods.sources.namespaces import XLINK
from eadmods.sources.oai import record_around
from eadmods.sources.outline import Outline, outline_of
from eadmods.sources.units import AidEnd, AidStart, Event, StretchFilter, Unit


def _view(component: Component, tag: str, holder: Element | None, level: str = "") -> Outline:
    attributes = dict(component.element.items())
    if level:
        attributes["level"] = level
    if holder is None:
        view = etree.Element(tag, attributes, nsmap={"xlink": XLINK})
    else:
        view = etree.SubElement(holder, tag, attributes)
    view.extend(component.parts)
    component.parts = []  # lxml would have to rescue each part that is still referred to when the view is dropped
    namespace = str(component.element.tag).rpartition("}")[0]
    if component.is_leaf and not namespace and is_normal(outline := outline_of(view)):
        return outline
    normalize(view, namespace)
    if not component.is_leaf and not component.is_wrapper and view.find("did/unittitle") is None:
        # So that the context of its components has no gap.
        did = view.find("did")
        etree.SubElement(etree.SubElement(view, "did") if did is None else did, "unittitle")
    return outline_of(view)


@dataclass
class _UnitTree:
    """Follows the components of one finding aid. With `keep`, no unit leaves the tree."""

    keep: bool
    wrappers: list[Component] = field(default_factory=list)
    views: list[Element] = field(default_factory=list)
    units: list[Unit] = field(default_factory=list)
    # How many units stand at the top, and then in each of `units`.
    counts: list[int] = field(default_factory=lambda: [0])
    started: bool = False

    def open(self, component: Component) -> Iterator[Event]:
        if component.is_wrapper:
            self.wrappers.append(component)
            self.views.append(_view(component, component.name, self.views[-1] if self.views else None).nodes[0])
            return
        if not self.started:
            yield from self._start(component)
        parent = self.units[-1] if self.units else None
        self.counts[-1] += component.count
        level = level_of(component.element, parent.level if parent else "", component.is_leaf)
        holder = parent.element if parent and parent.is_made else self.views[-1]
        unit = Unit(
            number=component.number,
            line=component.line,
            level=level,
            position=self.counts[-1],
            parent=parent,
            is_leaf=component.is_leaf,
            make_element=partial(_view, component, "c", holder, level),
            is_internal=component.is_internal,
            had_internal_parts=component.had_internal_parts,
            stretch=component.stretch,
        )
        self.views.append(unit.element if self.keep or not unit.is_leaf else holder)
        if self.keep:
            unit.outline = None  # for all units at once it would take much memory
        yield self._enter(unit)

    def _enter(self, unit: Unit) -> Unit:
        self.units.append(unit)
        self.counts.append(0)
        return unit

    def _start(self, first: Component | None) -> Iterator[Event]:
        self.started = True
        root, ead = self.views[0], self.wrappers[0]
        archdesc = root.find("archdesc")
        fonds = None if archdesc is None else fonds_component(root, archdesc, first.element if first else None)
        is_tektonik = archdesc is not None and archdesc.get("type", "").strip().lower() == "tektonik"
        yield AidStart(
            root,
            ead.number,
            ead.line,
            fonds_of(first.element if first else None),
            record_around(ead.element),
            is_tektonik,
            ead.had_internal_id,
        )
        if fonds is not None:
            self.views[-1].append(fonds)
            origin = self.wrappers[:2][-1]
            made = Unit(origin.number, origin.line, "collection", 1, None, origin.is_leaf, lambda: fonds)
            made.is_made, made.is_internal = True, origin.is_internal
            yield self._enter(made)

    def close(self, component: Component) -> Iterator[Event]:
        if not self.started and component.name in ("archdesc", "ead"):
            yield from self._start(None)
        self.views.pop()
        if component.is_wrapper:
            self.wrappers.pop()
            return
        self.counts.pop()
        unit = self.units.pop()
        view, unit.outline = unit.made_element, None
        if view is not None and not self.keep and (holder := view.getparent()) is not None:
            # Emptied first, so that lxml need not rehome the nodes that are about to be freed.
            view.clear()
            holder.remove(view)


class EadReader:
    """The `UnitReader` for EAD."""

    def __init__(self, source: Source) -> None:
        self._decoder = Decoder(source)
        self.notices = self._decoder.notices

    @property
    def bytes_done(self) -> int:
        return self._decoder.bytes_done

    def events(
        self, *, whole: bool = False, with_internal: bool = False, stretches: StretchFilter | None = None
    ) -> Iterator[Event]:
        components = ComponentReader(self._decoder, with_internal=with_internal, stretches=stretches)
        tree = _UnitTree(whole)
        waiting: list[Event] = []
        for step in components:
            if isinstance(step, Component):
                events = tree.open(step)
            elif isinstance(step, ComponentEnd):
                events = tree.close(step.component)
            else:
                yield step
                continue
            if whole:
                waiting += events
            else:
                yield from events
            if isinstance(step, ComponentEnd) and step.component.parent is None:
                yield from waiting
                yield AidEnd(components.internal_units, components.internal_parts, tuple(components.doubts.values()))
                components.doubts.clear()
                components.internal_units = components.internal_parts = 0
                tree, waiting = _UnitTree(whole), []
        if components.response:
            yield components.response
