"""All that an output folder holds, gathered for the list and its search."""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from eadmods.findings.errors import Fault, UsageError
from eadmods.findings.messages import Message
from eadmods.model import Progress
from eadmods.output.folder import Output, Staged
from eadmods.parallel import Workers
from eadmods.preview.books.searching import INDEXES as BOOK_INDEXES
from eadmods.preview.books.shelf import Volume
from eadmods.preview.fulltext import TextPage, WordIndex
from eadmods.preview.publication import Publication
from eadmods.preview.rendering import HERE, render
from eadmods.preview.scripts import constant
from eadmods.preview.survey import Survey, Surveyed
from eadmods.preview.unit import ARCHIVAL_INDEXES, Node, Row, Unit
from eadmods.preview.wording import wording_in
from eadmods.values.text import natural_order


class Holdings:
    """`files`, `texts` and `pages` are by route; a page gives the name of its METS file."""

    def __init__(self, publication: Publication, progress: Progress, output: Output | None = None) -> None:
        self._publication = publication
        static = sorted(path for path in (HERE / "static").iterdir() if not path.name.startswith("report."))
        self.files: dict[str, Path] = {f"static/{path.name}": path for path in static}
        if publication.has_report:
            self.files["report.html"] = publication.folder / "report.html"
        self.pages: dict[str, str] = {}
        self.texts: dict[str, TextPage] = {}
        self.staged: list[Staged] = []
        # The METS files that are left out, and what keeps full text from being searched.
        self.unreadable: list[str] = []
        self.problems: list[Message] = []
        self._rows: list[Row] = []
        self._works: dict[str, Row] = {}
        self._volumes: dict[str, list[Volume]] = {}
        self._nodes: dict[str, Node] = {}
        self._index = WordIndex()
        self._text_pages = self._texts_elsewhere = 0
        try:
            with closing(Workers(None, progress).run(Survey(publication, output), "Reading")) as blocks:
                for block in blocks:
                    self._add(*block.results)
        except Fault as fault:
            raise UsageError(fault.message) from fault
        if self._texts_elsewhere:
            self.problems.append(Message("fulltext.elsewhere", pages=self._texts_elsewhere))

    def _add(self, surveyed: Surveyed) -> None:
        if not surveyed.is_readable:
            self.unreadable.append(f"mets/{surveyed.name}.xml")
        if surveyed.route:
            self.pages[surveyed.route] = surveyed.name
        self.files.update(surveyed.files)
        self.texts.update((text.route, text) for text in surveyed.texts)
        self.staged += surveyed.staged
        self.problems += surveyed.problems
        self._texts_elsewhere += surveyed.texts_elsewhere
        if not (row := surveyed.row):
            return
        self._rows.append(row)
        if volume := surveyed.volume:
            self._volumes.setdefault(volume.work, []).append(volume)
        for node in surveyed.lineage:
            self._nodes.setdefault(node.key, node)
        if work := row.get("work"):
            row["work"] = work["key"]
            self._works[work["key"]] = work
        if surveyed.words:
            row["firstText"] = self._text_pages
            for number, words in surveyed.words.items():
                self._index.add(self._text_pages + number - 1, words)
            self._text_pages += row["pages"]

    def page(self, route: str) -> bytes | None:
        """Read anew from its METS file."""
        view = self._publication.named(self.pages[route])
        return Unit(self._publication, view).page(sorted(self._volumes.get(view.name, []))) if view else None

    def made_files(self) -> Iterator[tuple[str, bytes]]:
        """The start page and its data, by route."""
        wording = wording_in(self._publication.language)
        has_books = any("short" in row for row in self._rows)
        has_archives = not has_books or not all("short" in row for row in self._rows)
        indexes = list({**(ARCHIVAL_INDEXES if has_archives else {}), **(BOOK_INDEXES if has_books else {})})
        types = {entry["type"] for row in self._rows for entry in row.get("contents", ())}
        problems = [*(Message("terminal.unreadable-mets", path=name) for name in self.unreadable), *self.problems]
        start_page = render(
            "index.html",
            root="",
            wording=wording,
            publication=self._publication,
            indexes=indexes,
            has_archives=has_archives,
            has_books=has_books,
            has_text=self._text_pages > 0,
            types=sorted((wording.structures.get(name, name), name) for name in types),
            problems=[] if self._publication.is_public else problems,
        )
        nodes = sorted(self._nodes.values(), key=lambda node: natural_order(node.number or node.title))
        catalog = {
            "nodes": [node._asdict() for node in nodes],
            "units": self._rows,
            "works": self._works,
            "indexes": indexes,
            "textPages": self._text_pages,
        }
        yield "index.html", start_page
        yield "data.js", constant("CATALOG", catalog)
        yield "words.js", constant("WORDS", {"page": wording.page, "structures": wording.structures})
        yield from self._index.scripts()
