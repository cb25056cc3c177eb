"""An output folder as it will be published: its METS files, and the local files that they name."""

import os
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from lxml import etree

from eadmods.checks.mets import MetsFile
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.findings.notices import Finding
from eadmods.preview.fulltext import TextPage
from eadmods.preview.reading import UnitView
from eadmods.preview.run import Run
from eadmods.values.mediatypes import mime_of
from eadmods.values.paths import file_name

# What reading a METS file may raise.
UNREADABLE = (OSError, etree.XMLSyntaxError)


class LocalFile(NamedTuple):
    route: str
    path: Path


class Publication:
    """For the public it has no findings, which name local paths, and no stale file."""

    def __init__(self, folder: Path, scans: Path | None, language: str, *, is_public: bool = False) -> None:
        self.folder, self.language, self.is_public = folder, language, is_public
        self.run = Run.read(folder / "report.json")
        if scans and not scans.is_dir():
            raise UsageError(Message("usage.no-such-folder", path=scans))
        scans = scans or (folder / self.run.scans if self.run.scans else None)
        self._derivatives = (folder / "media").resolve()
        self._media_roots = [root.resolve() for root in (scans, self._derivatives) if root and root.is_dir()]
        self.has_report = not is_public and (folder / "report.html").is_file()
        self.paths = self._mets_files()

    def _mets_files(self) -> dict[str, Path]:
        """By name."""
        top = self.folder / "mets"
        start = len(top.parts)
        found = {"/".join(path.parts[start:]).removesuffix(".xml"): path for path in top.rglob("*.xml")}
        if not found:
            raise UsageError(Message("usage.no-mets", path=self.folder))
        return {
            name: path
            for name, path in sorted(found.items())
            if not path.is_symlink() and not (self.is_public and self.run.is_stale(*_place(name)))
        }

    def read(self, name: str) -> UnitView | None:
        """None for a file without a record, and for an archival anchor, which the arrangement stands for."""
        xml = self.paths[name].read_bytes()
        parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_blank_text=True)
        mets = MetsFile.of(etree.fromstring(xml, parser))
        view = None if mets.main is None else UnitView(name, xml, mets, mets.main)
        return None if view is None or (view.is_anchor and not view.is_book) else view

    def named(self, name: str) -> UnitView | None:
        try:
            return self.read(name) if name in self.paths else None
        except UNREADABLE:
            return None

    def findings(self, view: UnitView) -> list[Finding]:
        if self.is_public or not self.run.findings:
            return []
        own_folder, stem = _place(view.name)
        stems = [stem, *map(file_name, view.everywhere("mods:identifier[@type = 'local']"))]
        return [f for stem in stems for folder in (own_folder, "") for f in self.run.findings.get((folder, stem), [])]

    def _locally(self, address: str) -> LocalFile | None:
        base = self.run.media_base
        relative = unquote(address.removeprefix(base))
        if base and address.startswith(base) and "\0" not in relative:
            for root in self._media_roots:
                path = Path(os.path.normpath(root / relative))
                if path.parts[: len(root.parts)] == root.parts and path.is_file():
                    return LocalFile("/".join(["files", *path.parts[len(root.parts) :]]), path)
        return None

    def media(self, view: UnitView) -> dict[str, LocalFile]:
        """By address."""
        addresses = filter(mime_of, view.addresses) if self._media_roots else ()
        return {address: file for address in addresses if (file := self._locally(address))}

    def texts(self, view: UnitView, media: dict[str, LocalFile]) -> dict[int, TextPage]:
        """By page number."""
        texts = {}
        for number, page in enumerate(view.pages, 1):
            if page.fulltext and (alto := self._locally(page.fulltext)):
                is_scaled = page.url not in media or media[page.url].path.is_relative_to(self._derivatives)
                texts[number] = TextPage(f"{view.text_folder}/{number}.js", page.label, alto.path, is_scaled)
        return texts


def _place(name: str) -> tuple[str, str]:
    """The folder and stem, by which the report knows a file."""
    folders, _, stem = name.rpartition("/")
    return folders.rpartition("/")[2], stem
