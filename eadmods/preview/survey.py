"""A worker's job: reads a METS file and its full text once, for the list and, if it is written, for the site."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.output.folder import Output, Staged
from eadmods.parallel import Block, Portion
from eadmods.preview.alto import read_alto
from eadmods.preview.books.shelf import Volume
from eadmods.preview.fulltext import TextPage, distinct_words
from eadmods.preview.publication import UNREADABLE, Publication
from eadmods.preview.unit import Node, Row, Unit
from eadmods.sources.files import Source


@dataclass(slots=True)
class Surveyed:
    """An anchor has a `route` but no `row`."""

    name: str
    is_readable: bool = True
    route: str = ""
    row: Row | None = None
    volume: Volume | None = None
    lineage: list[Node] = field(default_factory=list)
    files: dict[str, Path] = field(default_factory=dict)
    texts: list[TextPage] = field(default_factory=list)
    # By page number.
    words: dict[int, str] = field(default_factory=dict)
    texts_elsewhere: int = 0
    problems: list[Message] = field(default_factory=list)
    staged: list[Staged] = field(default_factory=list)


class Survey:
    """With an `output`, the pages are staged there."""

    can_share = False

    def __init__(self, publication: Publication, output: Output | None) -> None:
        self._publication, self._output = publication, output
        self._names = list(publication.paths)
        self.sources = [Source(path, _size(path)) for path in publication.paths.values()]

    def blocks(self, portion: Portion[Surveyed]) -> Iterator[Block[Surveyed]]:
        portion.results.append(self._survey(self._names[portion.source]))
        yield portion.finish()

    def _survey(self, name: str) -> Surveyed:
        try:
            view = self._publication.read(name)
        except UNREADABLE:
            return Surveyed(name, is_readable=False)
        if view is None:
            return Surveyed(name)
        unit = Unit(self._publication, view)
        surveyed = Surveyed(name, route=view.route, files=dict(unit.media.values()))
        surveyed.texts_elsewhere = sum(bool(page.fulltext) for page in view.pages) - len(unit.texts)
        for number, page in list(unit.texts.items()):
            try:
                text = read_alto(page.path)
            except Fault as fault:
                surveyed.problems.append(fault.message)
                del unit.texts[number]
                continue
            surveyed.words[number] = distinct_words(text)
            if self._output:
                surveyed.staged.append(self._output.stage(page.route, page.script(text)))
        surveyed.texts = list(unit.texts.values())
        if not view.is_anchor:
            surveyed.row, surveyed.lineage = unit.row(), unit.lineage
        surveyed.volume = unit.book.as_volume() if unit.book else None
        # The page of a work must wait until its volumes are known.
        if self._output and not view.is_work:
            surveyed.staged.append(self._output.stage(view.route, unit.page([])))
        return surveyed


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0
