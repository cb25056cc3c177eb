"""Finds what may show held-back content all the same. It takes a pass of its own, made only where some is held back."""

import re
from array import array
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from urllib.parse import unquote

from eadmods.conversion.tally import Converted
from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure, with_names
from eadmods.mapping.hierarchy import Hierarchy
from eadmods.mapping.inputs import Inputs, MappedSource, Started
from eadmods.mapping.links import Link
from eadmods.settings import Settings
from eadmods.sources.audience import is_internal
from eadmods.sources.units import Unit
from eadmods.values import addresses
from eadmods.values.mediatypes import REFERENCES, Kind


def _is_hidden(link: Link) -> bool:
    return link.element is not None and any(map(is_internal, chain([link.element], link.element.iterancestors())))


class _Exposure:
    """For one finding aid, read with its internal parts. Nothing of those reaches a finding."""

    def __init__(self, converted: Converted, settings: Settings) -> None:
        self._converted, self._settings = converted, settings
        self._hidden: set[int] = set()
        # Hashes take a tenth of the memory of the addresses.
        self._shown: list[tuple[Notice, array[int]]] = []
        self._with_pdf: dict[int, Notice] = {}
        self._doubtful_pdfs: dict[int, Notice] = {}

    def add(self, unit: Unit, hierarchy: Hierarchy) -> None:
        converted, placeholder, links = self._converted, self._settings.pages.placeholder, hierarchy.links(unit)
        is_held = unit.is_internal or unit.number in converted.closed
        media = [
            link
            for link in links
            if link.kind not in REFERENCES and not (placeholder and re.search(placeholder, link.address))
        ]
        hidden = [link for link in media if is_held or _is_hidden(link)]
        self._hidden.update(map(self._key, hidden))
        if unit.number in converted.files:
            place = Notice(Message("internal-in-pdf"), converted.summary.file, unit.line, converted.files[unit.number])
            # Here the unit still has its internal parts, which may be in its title.
            if not any(map(is_internal, unit.element.iterfind("did//*"))):
                level = hierarchy.level(unit, converted.files[unit.number])
                (place,) = with_names([place], level.shelfmark, level.title.text)
            self._shown.append((place, array("q", [self._key(link) for link in media if not _is_hidden(link)])))
            if unit.number in converted.with_pdf:
                self._with_pdf[unit.number] = place
        if is_held or any(link.kind is not Kind.DOWNLOAD for link in hidden):
            self._doubtful_pdfs |= {
                above.number: self._with_pdf[above.number] for above in unit.lineage() if above.number in self._with_pdf
            }

    def _key(self, link: Link) -> int:
        address = addresses.resolve(link.address, self._settings.urls.media_base) or link.address
        return hash(unquote(address).rpartition("://")[2].casefold())

    def notices(self) -> Iterator[Notice]:
        yield from self._doubtful_pdfs.values()
        for place, keys in self._shown:
            if count := len(self._hidden.intersection(keys)):
                yield place._replace(message=Message("internal-image-public", count=count))


def exposures(inputs: Inputs, converted: list[Converted]) -> Iterator[Notice]:
    by_source: dict[int, dict[int, _Exposure]] = {}
    for one in converted:
        if one.summary.complete and one.files and (one.has_internal or one.closed):
            by_source.setdefault(one.source, {})[one.number] = _Exposure(one, inputs.settings)
    for index, wanted in by_source.items():
        source, exposure = MappedSource(inputs, index), None
        try:
            for event in source.events(with_internal=True):
                if isinstance(event, Started):
                    exposure = wanted.get(event.number)
                elif exposure and isinstance(event, Unit):
                    with suppress(Fault):  # an expression that fails costs its unit, which the conversion has said
                        source.mapper.hierarchy.enter(event)
                        exposure.add(event, source.mapper.hierarchy)
        except Fault as fault:
            yield failure(fault, source.source.name)
        for exposure in wanted.values():
            yield from exposure.notices()
