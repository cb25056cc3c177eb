"""The sources of a run, read with their maps."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import PurePath

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.mapping.finding_aid import read_finding_aid
from eadmods.mapping.maps import Map, Maps
from eadmods.mapping.records import Mapper
from eadmods.model import FindingAid, SuppliedPages
from eadmods.settings import Settings
from eadmods.sources.files import Source
from eadmods.sources.formats import format_of
from eadmods.sources.units import (
    AidEnd,
    AidStart,
    InternalAid,
    OaiResponse,
    StretchFilter,
    Unit,
    UnitReader,
    Unreadable,
)
from eadmods.values.ids import without_prefix
from eadmods.values.paths import file_name, slug
from eadmods.xpath.nodes import NodeTree


@dataclass(frozen=True)
class Inputs:
    sources: list[Source]
    settings: Settings
    maps: Maps


@dataclass(slots=True)
class Started:
    """A finding aid begins. `number` names it in every pass over its source."""

    aid: FindingAid
    number: int
    line: int | None
    has_internal_id: bool
    unused_links: list[Message]


class MappedSource:
    """Gives the events of one source, and holds the mapper for the finding aid that is being read."""

    def __init__(self, inputs: Inputs, index: int, supplied: Mapping[int, SuppliedPages] | None = None) -> None:
        self.source = inputs.sources[index]
        self._reader: UnitReader | None = None
        self.mapper: Mapper
        self._inputs = inputs
        self._supplied = supplied or {}

    @property
    def bytes_done(self) -> int:
        return self._reader.bytes_done if self._reader else 0

    @property
    def notices(self) -> list[Notice]:
        return self._reader.notices if self._reader else []

    def events(
        self, *, with_internal: bool = False, stretches: StretchFilter | None = None
    ) -> Iterator[Started | Unit | AidEnd | InternalAid | OaiResponse | Unreadable]:
        source_format = format_of(self.source)
        map_ = self._inputs.maps.of(source_format)
        self._reader = source_format.reader(self.source)
        is_tektonik = False
        for event in self._reader.events(
            whole=map_.needs_whole_document, with_internal=with_internal, stretches=stretches
        ):
            if isinstance(event, AidStart):
                is_tektonik = event.is_tektonik
                yield self._start(event, map_)
            elif not (is_tektonik and isinstance(event, Unit)):
                yield event

    def _start(self, start: AidStart, map_: Map) -> Started:
        name = slug(PurePath(self.source.name).stem) + (f"-{start.number}" if start.number > 1 else "")
        tree = NodeTree()
        aid = read_finding_aid(start, map_, self._inputs.settings, name, tree)
        aid = self._as_first_exported(aid)
        self.mapper = Mapper(map_, self._inputs.settings, aid, self._supplied)
        unused = [] if aid.is_tektonik else self.mapper.unused_outer_links(start.root, tree.read)
        return Started(aid, start.number, start.line, start.has_internal_id, unused)

    def _as_first_exported(self, aid: FindingAid) -> FindingAid:
        """If its links show that `export` has put the prefix on its id, it keeps the folder of its own id."""
        settings = self._inputs.settings
        own, prefix = without_prefix(aid.id, settings.export.id_prefix), settings.export.id_prefix
        if own == aid.id or not self.source.holds(f'"{settings.urls.mets_base}{file_name(own)}/'.encode()):
            return aid
        return replace(aid, id=own, fonds=aid.fonds._replace(id=without_prefix(aid.fonds.id, prefix)))

    def stopped_by(self, error: Exception) -> Notice:
        notice = failure(error, self.source.name)
        if notice.code == "not-ead" and not self.source.named:
            return Notice(Message("file-skipped", reason=notice.message), notice.file)
        return notice
