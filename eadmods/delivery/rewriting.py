"""The second pass over a source: repair, link, check and write each component. Shared out like the first."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from eadmods.checks.ead import EadChecker, Facts, IdUse
from eadmods.conversion.job import Job
from eadmods.conversion.tally import Converted
from eadmods.delivery import serializing
from eadmods.delivery.comments import Comments
from eadmods.delivery.editor import Editor
from eadmods.delivery.namespace import InNamespace
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.parallel import Block, Portion
from eadmods.sources.ead.components import Component, ComponentEnd, ComponentReader
from eadmods.sources.files import Source
from eadmods.sources.units import InternalAid, StretchFilter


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
                yield from self._pieces(InNamespace(source), stretches, wanted, portion)
        except Exception as error:
            portion.results.append(failure(error, source.name))
        yield portion.finish()

    def _pieces(
        self,
        decoder: InNamespace,
        stretches: StretchFilter | None,
        wanted: dict[int, Converted],
        portion: Portion[Piece | Notice],
    ) -> Iterator[Block[Piece | Notice]]:
        writer: _Writer | None = None
        for step in ComponentReader(decoder, verbatim=True, stretches=stretches):
            if isinstance(step, Component) and step.parent is None:
                writer = _Writer(self, wanted[step.number], step, decoder.was_bare) if step.number in wanted else None
            if writer is None or isinstance(step, InternalAid):
                continue
            if isinstance(step, Component):
                yield from portion.next_unit(step.stretch, decoder.bytes_done)
            if not portion.is_mine:
                writer.pass_over(step)
                continue
            last = portion.results[-1] if portion.results else None
            if not isinstance(last, Piece) or last.number != writer.converted.number:
                portion.results.append(last := Piece(writer.converted.number))
            writer.write(step, last)


class _Writer:
    """Writes one finding aid."""

    def __init__(self, rewriting: Rewriting, converted: Converted, root: Component, was_bare: bool) -> None:
        self.converted = converted
        self._checker = EadChecker(root, rewriting.job.inputs.sources[converted.source].name)
        self._editor = Editor(rewriting.job, converted, self._checker, rewriting.replace_links)
        self._comments = Comments() if converted.has_internal else None
        self._was_bare = was_bare

    def pass_over(self, step: Component | ComponentEnd) -> None:
        """For a component of another worker. The description of one with components may yet be ours to write."""
        if isinstance(step, ComponentEnd):
            self._close(step.component)
            return
        if not step.is_leaf:
            self._editor.edit(step)
        self._follow(step)
        _mark_written(step)

    def write(self, step: Component | ComponentEnd, piece: Piece) -> None:
        if isinstance(step, ComponentEnd):
            piece.notices += self._close(step.component)
            piece.text.append(serializing.closing(step.component))
            piece.facts = None if step.component.parent else self._checker.facts
            return
        edits = self._editor.edit(step)
        self._follow(step)
        notices, ids = self._checker.check(step, edits.prefixed)
        if self._was_bare and step.parent is None:
            piece.notices.append(Notice(Message("repaired-structure.namespace"), self._checker.facts.file, step.line))
        piece.notices += edits.notices + notices
        piece.ids += ids
        piece.text.append(serializing.opening(step))
        _mark_written(step)

    def _follow(self, component: Component) -> None:
        self._checker.follow(component)
        if self._comments:
            self._comments.follow(component)

    def _close(self, component: Component) -> list[Notice]:
        notices = [] if component.is_leaf else self._checker.close(component)
        return notices + self._comments.close(component, self._checker.facts.file) if self._comments else notices


def _mark_written(component: Component) -> None:
    """The reader drops the nodes before a component; the text before the first of them is ours to drop."""
    if component.parent:
        component.parent.element.text = None
