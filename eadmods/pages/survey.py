"""A pass over the finding aids that lists their units, since a match is sure only when all of them are known."""

from collections.abc import Iterator
from contextlib import suppress
from urllib.parse import unquote

from eadmods.conversion.job import Job, SourceReader
from eadmods.conversion.outcomes import Started
from eadmods.findings.errors import Fault
from eadmods.mapping.items import texts_of
from eadmods.mapping.links import read_links
from eadmods.model import Progress, say_nothing
from eadmods.pages.matching import Candidate, mark_of
from eadmods.sources.ead.components import Refusal
from eadmods.sources.ead.units import AidEnd, Unit
from eadmods.values.mediatypes import REFERENCES


class _Survey:
    def __init__(self, job: Job, index: int) -> None:
        self._reader = SourceReader(job, index)
        self._index = index
        self.has_internal = self.is_broken = False

    def units(self, with_internal: bool) -> Iterator[Candidate]:
        aid_id = ""
        # What stops this pass stops the conversion too, which reports it.
        with suppress(Exception):
            for event in self._reader.events(with_internal):
                if isinstance(event, Started):
                    aid_id = event.aid.id
                elif isinstance(event, Unit):
                    yield from self._candidates(event, aid_id)
                elif isinstance(event, Refusal | AidEnd):
                    self.has_internal |= isinstance(event, Refusal) or event != AidEnd(0, 0)
            return
        self.has_internal = self.is_broken = True

    def _candidates(self, unit: Unit, aid_id: str) -> Iterator[Candidate]:
        hierarchy, frame = self._reader.mapper.hierarchy, unit.frame
        try:
            hierarchy.enter(unit)
            level = hierarchy.level(unit, hierarchy.stated_id(unit))
            names = [(level.id, level.shelfmark)]
            is_chosen = hierarchy.is_chosen(unit)
            links = read_links(hierarchy.select("images", unit.element), say_nothing)
        except Fault:
            names, is_chosen, links = [], False, []
        if frame.is_internal:
            # Under every name that it has, whatever the map makes of them.
            names += [
                (unit.element.get("id", ""), text) for text in texts_of(unit.element.findall("did/unitid")) or [""]
            ]
        for identifier, shelfmark in dict.fromkeys(names):
            yield Candidate(
                source=self._index,
                number=frame.number,
                place=f"{self._reader.source.name}:{frame.line}",
                aid_id=aid_id,
                id=identifier,
                shelfmark=shelfmark,
                fonds_shelfmark=next((ancestor.shelfmark for ancestor in hierarchy.ancestors), ""),
                is_chosen=is_chosen,
                is_grouping=not frame.is_leaf and unit.level not in ("file", "item"),
                linked="\n".join(mark_of(unquote(link.address)) for link in links if link.kind not in REFERENCES),
                is_internal=frame.is_internal,
                ancestors=tuple(above.frame.number for above in unit.lineage()[:-1]) if frame.is_internal else (),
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


def survey(job: Job, progress: Progress) -> list[Candidate]:
    """The public units, then the internal ones, whose scans must be known in order to be held back."""
    public: list[Candidate] = []
    internal: list[Candidate] = []
    for index in range(len(job.sources)):
        progress("Listing units", index, len(job.sources))
        source = _Survey(job, index)
        by_number = {unit.number: unit for unit in source.units(with_internal=False)}
        for unit in by_number.values():
            unit.is_sure = not source.is_broken
            public.append(unit)
        for unit in source.units(with_internal=True) if source.has_internal else ():
            internal += [unit] if unit.is_internal else []
            _hide_files(unit, by_number)
    return public + internal
