"""The second pass over a source: repair, link, check and write each component. Shared out like the first."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from lxml.etree import _Element as Element

from eadmods.checks.ead import EadChecker, Facts, IdUse
from eadmods.conversion.job import Job
from eadmods.conversion.tally import Converted
from eadmods.delivery import repairs, serializing
from eadmods.delivery.linking import link_unit
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.parallel import Block, Portion
from eadmods.sources.decoding import Decoder
from eadmods.sources.ead.components import Component, ComponentEnd, ComponentReader
from eadmods.sources.files import Source
from eadmods.sources.parsing import line_of
from eadmods.sources.units import InternalAid
from eadmods.values.paths import mets_address


@dataclass(slots=True)
class Piece:
    """A stretch of the finding aid that starts at component `number`. Its last piece has the `facts`."""

    number: int
    text: list[str] = field(default_factory=list)
    ids: list[IdUse] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    facts: Facts | None = None


@dataclass(frozen=True)
class Rewriting:
    """`wanted` holds the finding aids to deliver, by the index of their source and the number of their component."""

    job: Job
    wanted: dict[int, dict[int, Converted]]
    replace_links: bool
    can_share: bool = True

    @property
    def sources(self) -> list[Source]:
        return self.job.inputs.sources

    def blocks(self, portion: Portion[Piece | Notice]) -> Iterator[Block[Piece | Notice]]:
        source, wanted = self.sources[portion.source], self.wanted.get(portion.source)
        try:
            if wanted:
                # Whoever writes the end of a Tektonik must know all its holdings.
                stretches = None if any(one.is_tektonik for one in wanted.values()) else portion.stretches
                yield from self._pieces(
                    ComponentReader(Decoder(source), verbatim=True, stretches=stretches), wanted, portion
                )
        except Exception as error:
            portion.results.append(failure(error, source.name))
        yield portion.finish()

    def _pieces(
        self, reader: ComponentReader, wanted: dict[int, Converted], portion: Portion[Piece | Notice]
    ) -> Iterator[Block[Piece | Notice]]:
        editor: _Editor | None = None
        for step in reader:
            if isinstance(step, Component) and step.parent is None:
                editor = _Editor(self, wanted[step.number], step) if step.number in wanted else None
            if editor is None or isinstance(step, InternalAid):
                continue
            if isinstance(step, Component):
                yield from portion.next_unit(step.stretch, reader.decoder.bytes_done)
            if not portion.is_mine:
                editor.pass_over(step)
                continue
            last = portion.results[-1] if portion.results else None
            if not isinstance(last, Piece) or last.number != editor.converted.number:
                portion.results.append(last := Piece(editor.converted.number))
            editor.write(step, last)


class _Editor:
    """Rewrites one finding aid."""

    def __init__(self, rewriting: Rewriting, converted: Converted, root: Component) -> None:
        job = rewriting.job
        self.converted = converted
        self._file = job.inputs.sources[converted.source].name
        self._checker = EadChecker(root, self._file)
        self._settings = job.inputs.settings
        self._supplied = job.supplied.get(converted.source, {})
        self._replace_links = rewriting.replace_links

    def pass_over(self, step: Component | ComponentEnd) -> None:
        """For a component of another worker. The description of one with components may yet be ours to write."""
        if isinstance(step, Component):
            if not step.is_leaf:
                self._edit(step, [])
            self._checker.follow(step)
            _mark_written(step)

    def write(self, step: Component | ComponentEnd, piece: Piece) -> None:
        if isinstance(step, ComponentEnd):
            piece.text.append(serializing.closing(step.component))
            piece.facts = None if step.component.parent else self._checker.facts
            return
        self._edit(step, piece.notices)
        self._checker.follow(step)
        notices, ids = self._checker.check(step)
        piece.notices += notices
        piece.ids += ids
        piece.text.append(serializing.opening(step))
        _mark_written(step)

    def _edit(self, component: Component, notices: list[Notice]) -> None:
        def note(message: Message, element: Element) -> None:
            notices.append(Notice(message, self._file, line_of(element), component.element.get("id")))

        settings, is_ddb = self._settings, bool(self._checker.facts.kind)
        supplied = self._supplied.get(component.number)
        pages = supplied.media.pages if supplied else ()
        if settings.export.drop_odd:
            repairs.drop_remarks(component, settings.export.drop_odd, note)
        if is_ddb and not component.is_wrapper:
            repairs.repair(component, settings.urls.media_base, pages, note)
        elif is_ddb and component.name == "ead":
            repairs.fill_isil(component, self.converted.aid.isil, note)
        elif is_ddb and component.name == "archdesc" and self.converted.licence_from_settings:
            repairs.fill_licence(component, settings, note)
        if identifier := self.converted.files.get(component.number):
            mets = mets_address(settings.urls.mets_base, self.converted.aid.id, identifier)
            link_unit(component, mets, pages[0] if pages else None, replace=self._replace_links, is_ddb=is_ddb)


def _mark_written(component: Component) -> None:
    """The reader drops the nodes before a component; the text before the first of them is ours to drop."""
    if component.parent:
        component.parent.element.text = None
