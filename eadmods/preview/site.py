"""The pages and files of the served preview, by their paths. Nothing else is ever served."""

from pathlib import Path

from eadmods.findings.errors import Fault
from eadmods.findings.messages import language
from eadmods.model import Progress
from eadmods.preview.alto import read_alto
from eadmods.preview.holdings import Holdings
from eadmods.preview.publication import Publication


class Site:
    def __init__(self, folder: Path, scans: Path | None, progress: Progress) -> None:
        """It keeps the language that is spoken now, in whatever thread it is asked later."""
        self._holdings = Holdings(Publication(folder, scans, language.get()), progress)
        self._made = dict(self._holdings.made_files())
        self.unreadable, self.problems = self._holdings.unreadable, self._holdings.problems

    def get(self, route: str) -> bytes | Path | None:
        if route in self._holdings.pages:
            return self._holdings.page(route)
        if page := self._holdings.texts.get(route):
            try:
                return page.script(read_alto(page.path))
            except Fault:
                return None
        return self._made.get(route) or self._holdings.files.get(route)
