"""The second pass over a source: repair, link, check and write each frame. Shared out like the first."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from lxml.etree import _Element as Element

from eadmods.checks.ead import EadChecker, Facts, IdUse
from eadmods.conversion.collector import Converted
from eadmods.conversion.job import Job
from eadmods.delivery import repairs, serializing
from eadmods.delivery.linking import link_unit
from eadmods.findings.codes import failure, finding
from eadmods.model import Finding
from eadmods.parallel import Block, Share
from eadmods.sources.decoding import Decoder
from eadmods.sources.ead.components import Close, Frame, Refusal, Walk
from eadmods.sources.files import Source
from eadmods.sources.parsing import line_of
from eadmods.values.paths import mets_address


@dataclass(slots=True)
class Piece:
    """A stretch of the finding aid that starts at frame `number`. Its last piece has the `facts`."""

    number: int
    text: list[str] = field(default_factory=list)
    ids: list[IdUse] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    facts: Facts | None = None


@dataclass(frozen=True)
class Rewriting:
    """`wanted` holds the finding aids to deliver, by the index of their source and the number of their frame."""

    job: Job
    wanted: dict[int, dict[int, Converted]]
    replace_links: bool
    can_share: bool = True

    @property
    def sources(self) -> list[Source]:
        return self.job.sources

    def blocks(self, share: Share[Piece | Finding]) -> Iterator[Block[Piece | Finding]]:
        source, wanted = self.sources[share.source], self.wanted.get(share.source)
        try:
            if wanted:
                share.decoder = Decoder(source)
                # Whoever writes the end of a Tektonik must know all its holdings.
                part = (0, 1) if any(one.is_tektonik for one in wanted.values()) else (share.worker, share.workers)
                yield from self._walk(Walk(share.decoder, verbatim=True, share=part), wanted, share)
        except Exception as error:
            share.results.append(failure(error, source.name))
        yield share.finish()

    def _walk(
        self, walk: Walk, wanted: dict[int, Converted], share: Share[Piece | Finding]
    ) -> Iterator[Block[Piece | Finding]]:
        editor: _Editor | None = None
        for step in walk:
            if isinstance(step, Frame) and step.parent is None:
                editor = _Editor(self, wanted[step.number], step) if step.number in wanted else None
            if editor is None or isinstance(step, Refusal):
                continue
            if isinstance(step, Frame):
                yield from share.next_unit(step.owner)
            if not share.is_mine:
                editor.pass_over(step)
                continue
            last = share.results[-1] if share.results else None
            if not isinstance(last, Piece) or last.number != editor.converted.number:
                share.results.append(last := Piece(editor.converted.number))
            editor.write(step, last)


class _Editor:
    """Rewrites one finding aid."""

    def __init__(self, rewriting: Rewriting, converted: Converted, root: Frame) -> None:
        job = rewriting.job
        self.converted = converted
        self._file = job.sources[converted.source].name
        self._checker = EadChecker(root, self._file)
        self._settings = job.settings
        self._supplies = job.supplies.get(converted.source, {})
        self._replace_links = rewriting.replace_links

    def pass_over(self, step: Frame | Close) -> None:
        """For a frame of another share. The description of one with components may yet be ours to write."""
        if isinstance(step, Frame):
            if not step.is_leaf:
                self._edit(step, [])
            self._checker.follow(step)
            _mark_written(step)

    def write(self, step: Frame | Close, piece: Piece) -> None:
        if isinstance(step, Close):
            piece.text.append(serializing.closing(step.frame))
            piece.facts = None if step.frame.parent else self._checker.facts
            return
        self._edit(step, piece.findings)
        self._checker.follow(step)
        findings, ids = self._checker.check(step)
        piece.findings += findings
        piece.ids += ids
        piece.text.append(serializing.opening(step))
        _mark_written(step)

    def _edit(self, frame: Frame, findings: list[Finding]) -> None:
        def note(code: str, message: str, element: Element) -> None:
            findings.append(finding(code, message, self._file, line_of(element), frame.element.get("id")))

        settings, is_ddb = self._settings, bool(self._checker.facts.kind)
        supply = self._supplies.get(frame.number)
        pages = supply.media.pages if supply else ()
        if settings.export.drop_odd:
            repairs.drop_remarks(frame, settings.export.drop_odd, note)
        if is_ddb and frame.is_component:
            repairs.repair(frame, settings.urls.media_base, pages, note)
        elif is_ddb and frame.name == "ead":
            repairs.fill_isil(frame, self.converted.aid.isil, note)
        elif is_ddb and frame.name == "archdesc" and self.converted.licence_from_settings:
            repairs.fill_licence(frame, settings, note)
        if identifier := self.converted.files.get(frame.number):
            mets = mets_address(settings.urls.mets_base, self.converted.aid.id, identifier)
            link_unit(frame, mets, pages[0] if pages else None, replace=self._replace_links, is_ddb=is_ddb)


def _mark_written(frame: Frame) -> None:
    """The walk drops the nodes before a frame; the text before the first of them is ours to drop."""
    if frame.parent:
        frame.parent.element.text = None
