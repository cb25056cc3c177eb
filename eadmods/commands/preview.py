"""`preview`: the written METS as a web site, served or written to a folder."""

from pathlib import Path

from eadmods.model import Progress
from eadmods.preview.holdings import Holdings
from eadmods.preview.publication import Publication
from eadmods.preview.server import Server
from eadmods.preview.site import Site
from eadmods.preview.static_site import write_site


def write_preview(
    folder: Path, scans: Path | None, target: Path, progress: Progress, language: str | None = None
) -> Holdings:
    """The site is for the archive's visitors, so it is German whatever language the archivist works in."""
    return write_site(Publication(folder, scans, language or "de", is_public=True), target, progress)


def preview_server(folder: Path, scans: Path | None, port: int, progress: Progress) -> Server:
    return Server(Site(folder, scans, progress), port)
