"""A pass over the finding aids that lists their units, since a match is sure only when all of them are known."""

from collections.abc import Iterator
from contextlib import suppress
from urllib.parse import unquote

from eadmods.findings.errors import Fault
from eadmods.mapping.inputs import Inputs, MappedSource
from eadmods.mapping.items import texts_of
from eadmods.model import Progress
from eadmods.pages.matching import Candidate, mark_of
from eadmods.sources.units import AidEnd, InternalAid, Unit
from eadmods.values.mediatypes import REFERENCES


class _Survey:
    def __init__(self, inputs: Inputs, index: int) -> None:
        self._reader = MappedSource(inputs, index)
        self._index = index
        self.has_internal = self.is_broken = False

    def units(self, with_internal: bool) -> Iterator[Candidate]:
        # What stops this pass stops the conversion too, which reports it.
        with suppress(Exception):
            for event in self._reader.events(with_internal=with_internal):
                if isinstance(event, Unit):
                    yield from self._candidates(event)
                elif isinstance(event, InternalAid | AidEnd):
                    self.has_internal |= isinstance(event, InternalAid) or event != AidEnd(0, 0)
            return
        self.has_internal = self.is_broken = True

    def _candidates(self, unit: Unit) -> Iterator[Candidate]:
        mapper, is_held = self._reader.mapper, unit.is_internal
        hierarchy = mapper.hierarchy
        try:
            hierarchy.enter(unit)
            level = hierarchy.level(unit, hierarchy.stated_id(unit))
            names = [(level.id, level.shelfmark)]
            is_chosen = hierarchy.is_chosen(unit)
            links = hierarchy.links(unit)
            is_held = is_held or bool(mapper.rights.held_until(mapper.rights.statements(unit.element)))
        except Fault:
            names, is_chosen, links = [], False, []
        if is_held:
            self.has_internal = True
            # Under every name that it has, whatever the map makes of them.
            names += [
                (unit.element.get("id", ""), text) for text in texts_of(unit.element.findall("did/unitid")) or [""]
            ]
        for identifier, shelfmark in dict.fromkeys(names):
            yield Candidate(
                source=self._index,
                number=unit.number,
                place=f"{self._reader.source.name}:{unit.line}",
                aid=mapper.aid,
                id=identifier,
                shelfmark=shelfmark,
                fonds_shelfmark=next((ancestor.shelfmark for ancestor in hierarchy.ancestors), ""),
                is_chosen=is_chosen,
                is_grouping=not unit.is_leaf and unit.level not in ("file", "item"),
                linked="\n".join(mark_of(unquote(link.address)) for link in links if link.kind not in REFERENCES),
                is_internal=is_held,
                ancestors=tuple(above.number for above in unit.lineage()[:-1]) if is_held else (),
            )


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


def survey(inputs: Inputs, progress: Progress) -> list[Candidate]:
    """The public units, then the internal and the closed ones, whose scans must be known in order to be held back."""
    public: list[Candidate] = []
    internal: list[Candidate] = []
    for index in range(len(inputs.sources)):
        progress("Listing units", index, len(inputs.sources))
        source = _Survey(inputs, index)
        by_number = {unit.number: unit for unit in source.units(with_internal=False) if not unit.is_internal}
        for unit in by_number.values():
            unit.is_sure = not source.is_broken
            public.append(unit)
        for unit in source.units(with_internal=True) if source.has_internal else ():
            internal += [unit] if unit.is_internal else []
            _hide_files(unit, by_number)
    return public + internal
