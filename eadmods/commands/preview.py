"""`preview`: the written METS as a web site, served or written to a folder."""

from pathlib import Path

from eadmods.model import Progress
from eadmods.preview.server import Server
from eadmods.preview.site import Site
from eadmods.preview.static_site import write_site


def write_preview(folder: Path, scans: Path | None, target: Path, progress: Progress) -> Site:
    site = Site(folder, scans, progress, is_public=True)
    write_site(site, target, progress)
    return site


def preview_server(folder: Path, scans: Path | None, port: int, progress: Progress) -> Server:
    return Server(Site(folder, scans, progress), port)
