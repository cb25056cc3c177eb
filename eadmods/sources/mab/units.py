"""The records of a catalogue as units: each work, and after it its volumes in their order."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import partial

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.sources.files import Source
from eadmods.sources.mab.catalogue import Catalogue, Entry
from eadmods.sources.mab.dialects import record_element
from eadmods.sources.mab.glance import Syntax, only_deletes, syntax_of
from eadmods.sources.mab.markup import SruPage, XmlFile
from eadmods.sources.mab.plain import BandFile, DisketteFile
from eadmods.sources.mab.records import MabRecord
from eadmods.sources.mab.volumes import orders, sort_key
from eadmods.sources.oai import Deletions
from eadmods.sources.units import AidEnd, AidStart, Event, OaiResponse, StretchFilter, Unit, Unreadable

_Item = MabRecord | Unreadable | OaiResponse | SruPage
_FILES: dict[Syntax, Callable[[Source, list[Notice]], Iterable[_Item]]] = {
    "band": BandFile,
    "diskette": DisketteFile,
    "xml": XmlFile,
}
_MAX_DEPTH = 20


@dataclass(slots=True)
class _Node:
    entry: Entry
    children: list["_Node"]
    order: int = 1

    @property
    def is_work(self) -> bool:
        return bool(self.children) and self.entry.type == "h"

    def volumes(self) -> list["_Node"]:
        """Those in its sections too, but not those of another work."""
        return [below for child in self.children if not child.is_work for below in (child, *child.volumes())]


def _level(node: _Node, parent: Unit | None) -> str:
    if node.is_work or not parent:
        return "periodical" if node.entry.is_serial else "multivolume_work" if node.children else "monograph"
    return "section" if node.children else "volume"


class MabReader:
    """The `UnitReader` for MAB2. The source's parts are the files of one catalogue."""

    def __init__(self, source: Source) -> None:
        self.notices: list[Notice] = []
        self.bytes_done = 0
        self._source = source

    def events(
        self, *, whole: bool = False, with_internal: bool = False, stretches: StretchFilter | None = None
    ) -> Iterator[Event]:
        root = etree.Element("datei")
        yield AidStart(root, 0, None, is_catalogue=True)
        with closing(Catalogue()) as catalogue:
            yield from self._gather(catalogue)
            units = self._units(catalogue, root, keep=whole)
            yield from list(units) if whole else units
            for entry in catalogue.beyond(_MAX_DEPTH):
                record, file = catalogue.load(entry)
                yield Unreadable(Notice(Message("record-broken.circle", depth=_MAX_DEPTH), file, record.line, entry.id))
        yield AidEnd()

    def _gather(self, catalogue: Catalogue) -> Iterator[Unreadable | OaiResponse]:
        deletions = Deletions()
        # By the size of an SRU result: how many of its records are here, and one of its files.
        found: Counter[int] = Counter()
        files: dict[int, str] = {}
        for part in self._source.parts or [self._source]:
            for item in self._read(part):
                if isinstance(item, MabRecord):
                    yield from filter(None, [catalogue.add(item, part.name)])
                elif isinstance(item, SruPage):
                    found[item.hits] += item.records
                    files[item.hits] = part.name
                else:
                    if isinstance(item, OaiResponse):
                        deletions.add(item)
                    yield item
        catalogue.link(deletions, self.notices)
        for hits, count in found.items():
            if count < hits:
                self.notices.append(Notice(Message("sru-incomplete", count=count, size=hits), files[hits]))
        for (file, why), count in catalogue.passed_over.items():
            self.notices.append(Notice(Message(f"records-passed-over.{why}", count=count), file))

    def _read(self, part: Source) -> Iterator[_Item]:
        """A file that breaks off keeps the records before the break, and the other files go on."""
        try:
            if not (syntax := syntax_of(part) or (only_deletes(part) and "xml")):
                raise Fault(Message("not-mab"))
            yield from _FILES[syntax](part, self.notices)
        except Fault as fault:
            yield Unreadable(failure(fault, part.name))

    def _units(self, catalogue: Catalogue, root: Element, keep: bool) -> Iterator[Unit]:
        def family(entry: Entry, depth: int) -> _Node:
            below = sorted(catalogue.below(entry.id), key=lambda child: sort_key(child.sort_form))
            node = _Node(entry, [family(child, depth + 1) for child in below if depth < _MAX_DEPTH])
            if node.is_work or depth == 1:
                volumes = node.volumes()
                for volume, order in zip(volumes, orders([v.entry.sort_form for v in volumes]), strict=True):
                    volume.order = order
            return node

        def units(node: _Node, parent: Unit | None) -> Iterator[Unit]:
            entry, (record, file) = node.entry, catalogue.load(node.entry)
            holder = parent.element if parent else root
            make_element = partial(record_element, record, holder)
            unit = Unit(
                entry.number, record.line, _level(node, parent), node.order, parent, not node.children, make_element
            )
            unit.file, unit.is_made = file, entry.is_made
            if node.is_work or not parent:
                unit.volumes = tuple(volume.entry.number for volume in node.volumes())
            if parent and not node.is_work:
                missing = [Message("main-record-missing", id=record.get("010"))] if parent.is_made else []
                unit.remarks = tuple(missing) or parent.remarks
            if keep:
                unit.made_element = make_element()
            if not entry.is_made:
                yield unit
            for child in node.children:
                yield from units(child, unit)
            if not keep and unit.made_element is not None:
                holder.remove(unit.made_element)

        count = len(catalogue)
        for entry in catalogue.below(""):
            self.bytes_done = max(self.bytes_done, self._source.size * min(entry.number, count) // count)
            yield from units(family(entry, 1), None)
