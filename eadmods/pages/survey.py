"""A pass over the finding aids that lists their units, since a match is sure only when all of them are known."""

from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.mapping.inputs import Inputs, MappedSource, Started
from eadmods.mapping.items import texts_of
from eadmods.mapping.links import Link, is_ours, leads_to_manifest, page_list_of
from eadmods.model import File, Page, Progress
from eadmods.pages.matching import Candidate, mark_of
from eadmods.sources.units import AidEnd, InternalAid, Unit
from eadmods.values.addresses import key_of_address, resolve
from eadmods.values.iiif import without_request
from eadmods.values.mediatypes import REFERENCES, Kind


class References(NamedTuple):
    """A unit's METS files and manifests, each with whether it is a manifest, and the first link to its viewer."""

    page_lists: dict[str, bool]
    viewers: tuple[str, ...] = ()


def files_of(page: Page) -> list[File]:
    return [file for file in page if isinstance(file, File)]


def key_of_file(url: str) -> str:
    """All images of one image service are one file."""
    return key_of_address(without_request(url))


def notice_about(unit: Candidate, message: Message) -> Notice:
    file, _, line = unit.place.rpartition(":")
    return unit.notice(message, file, int(line) if line.isdigit() else None)


def _files(links: list[Link]) -> Iterator[str]:
    return (link.address for link in links if link.kind not in REFERENCES)


class _Pass:
    def __init__(self, inputs: Inputs, index: int) -> None:
        self._reader = MappedSource(inputs, index)
        self._index = index
        self.has_internal = self.has_finding_aid = False
        self.fault: Notice | None = None

    def units(self, with_internal: bool) -> Iterator[tuple[Candidate, list[Link]]]:
        try:
            for event in self._reader.events(with_internal=with_internal):
                self.has_finding_aid |= isinstance(event, Started | InternalAid)
                if isinstance(event, Unit):
                    yield from self._candidates(event)
                elif isinstance(event, InternalAid | AidEnd):
                    self.has_internal |= isinstance(event, InternalAid) or event != AidEnd(0, 0)
        except Exception as error:
            self.has_internal = True
            self.fault = self.fault or self._reader.stopped_by(error)

    def _candidates(self, unit: Unit) -> Iterator[tuple[Candidate, list[Link]]]:
        mapper, is_held = self._reader.mapper, unit.is_internal
        hierarchy = mapper.hierarchy
        try:
            hierarchy.enter(unit)
            level = hierarchy.level(unit, hierarchy.stated_id(unit))
            names, title = [(level.id, level.shelfmark)], level.title.text
            fonds_name = hierarchy.fonds_name(unit)
            is_chosen = hierarchy.is_chosen(unit)
            links = [link for link in hierarchy.links(unit) if not is_ours(link, mapper.media.our_folder)]
            is_held = is_held or bool(mapper.rights.held_until(mapper.rights.statements(unit.element)))
        except Fault:
            names, title, fonds_name, is_chosen, links = [], "", "", False, []
        if is_held:
            self.has_internal = True
            # Under every name that it has, whatever the map makes of them.
            names += [
                (unit.element.get("id", ""), text) for text in texts_of(unit.element.findall("did/unitid")) or [""]
            ]
        fonds_shelfmark = next((ancestor.shelfmark for ancestor in hierarchy.ancestors), "") or fonds_name
        for identifier, shelfmark in dict.fromkeys(names):
            candidate = Candidate(
                source=self._index,
                number=unit.number,
                place=f"{unit.file or self._reader.source.name}:{unit.line}",
                aid=mapper.aid,
                id=identifier,
                shelfmark=shelfmark,
                fonds_shelfmark=fonds_shelfmark,
                is_chosen=is_chosen,
                is_grouping=not (unit.is_leaf or unit.volumes) and unit.level not in ("file", "item"),
                linked="\n".join(mark_of(unquote(without_request(address))) for address in _files(links)),
                title="" if is_held else title,
                is_internal=is_held,
                ancestors=tuple(above.number for above in unit.lineage()[:-1]) if is_held else (),
            )
            yield candidate, links


def _hide_files(unit: Candidate, public: dict[int, Candidate]) -> None:
    """`unit` has its internal links, which the public units know nothing of."""
    marks = set(unit.linked.splitlines())
    # An internal item's scans may lie in its file's folder.
    for holder in filter(None, map(public.get, unit.ancestors)):
        if not holder.is_grouping:
            holder.internal_files |= marks.difference(holder.linked.splitlines())
    if not unit.is_internal and (twin := public.get(unit.number)):
        hidden = marks.difference(twin.linked.splitlines())
        twin.internal_files |= {mark.rpartition("/")[2] for mark in hidden}
        # If all its images are internal, so are its scans, whatever they are called.
        twin.is_internal = bool(hidden) and not twin.linked


class Survey:
    """`units` are the public ones, then the internal and the closed, whose pages must be known to be held back."""

    def __init__(self, inputs: Inputs, progress: Progress) -> None:
        self.units: list[Candidate] = []
        self.references: dict[Candidate, References] = {}
        # The keys of the addresses of what is internal or closed.
        self.internal_lists: set[str] = set()
        self.internal_files: set[str] = set()
        # Public units above an internal one whose files are not among their `internal_files`.
        self.with_internal_units: set[Candidate] = set()
        # What stops this pass stops a conversion too, which reports it itself.
        self.faults: list[Notice] = []
        self.has_finding_aid = False
        self._media_base = inputs.settings.urls.media_base
        self._with_internal_lists: set[Candidate] = set()
        internal: list[Candidate] = []
        for index in range(len(inputs.sources)):
            progress("Listing units", index, len(inputs.sources))
            internal += self._add(_Pass(inputs, index))
        self.units += internal
        for unit in filter(self.withholds_pages, self.references):
            self.internal_lists.update(map(key_of_address, self.page_lists_of(unit)))

    def page_lists_of(self, unit: Candidate) -> dict[str, bool]:
        return self.references[unit].page_lists if unit in self.references else {}

    def withholds_pages(self, unit: Candidate) -> bool:
        """True also for a public unit whose only METS file or manifest is internal."""
        return unit.is_internal or (unit in self._with_internal_lists and not self.page_lists_of(unit))

    def _references(self, links: list[Link]) -> References:
        lists = {found: leads_to_manifest(link) for link in links if (found := page_list_of(link, self._media_base))}
        return References(lists, tuple(link.address for link in links if link.kind is Kind.VIEWER)[:1])

    def _note(self, unit: Candidate, links: list[Link]) -> None:
        if any(references := self._references(links)):
            self.references[unit] = references

    def _add(self, source: _Pass) -> list[Candidate]:
        """Adds the public units of one source, and gives the others."""
        public: dict[int, Candidate] = {}
        for unit, links in source.units(with_internal=False):
            if not unit.is_internal:
                public[unit.number] = unit
                self._note(unit, links)
        for unit in public.values():
            unit.is_sure = not source.fault
        self.units += public.values()
        self.faults += [source.fault] if source.fault else []
        self.has_finding_aid |= source.has_finding_aid
        internal = []
        for unit, links in source.units(with_internal=True) if source.has_internal else ():
            internal += [unit] if unit.is_internal else []
            _hide_files(unit, public)
            self._hide_addresses(unit, links, public)
        return internal

    def _hide_addresses(self, unit: Candidate, links: list[Link], public: dict[int, Candidate]) -> None:
        if unit.is_internal:
            self._note(unit, links)
            self.internal_files.update(key_of_file(resolve(file, self._media_base) or file) for file in _files(links))
            holders = filter(None, map(public.get, unit.ancestors))
            self.with_internal_units.update(holder for holder in holders if holder.is_grouping or not unit.linked)
        elif twin := public.get(unit.number):
            hidden = self._references(links).page_lists.keys() - self.page_lists_of(twin)
            self.internal_lists.update(map(key_of_address, hidden))
            self._with_internal_lists.update([twin] if hidden else [])
