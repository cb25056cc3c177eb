"""--tiles: a static image service, by level 0 of the IIIF Image API 3, for each page too wide for 1,500 px."""

import json
import os
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

import pyvips

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.output.ledger import UnitFolder
from eadmods.pages.derivatives.masters import LONGEST_SIDE, QUALITY, Opened, with_page
from eadmods.pages.derivatives.products import Made, Product
from eadmods.pages.derivatives.readers import Picture
from eadmods.values.mediatypes import TILES_SUFFIX
from eadmods.values.text import tidy

# A4 at 300 dpi is just below, and legible as it is.
_WIDER_THAN = 2500
_TILE = 512
_INFO = "info.json"


def _cut(page: Opened, scratch: Path) -> Path | None:
    """The folder with the page's service, if the page needs one."""
    if page.width <= _WIDER_THAN:
        return None
    stored = (scratch / f"{n}.tif" for n in count())

    def on_disk(image: pyvips.Image) -> pyvips.Image:
        path = os.fsencode(next(stored))
        # libvips would map a file of its own format into memory as a whole.
        image.tiffsave(path, tile=True, bigtiff=True)
        return pyvips.Image.tiffload(path)

    service = scratch / "service"
    image = page.render(on_disk)
    image.dzsave(os.fsencode(service), layout="iiif3", tile_size=_TILE, suffix=f".jpg[Q={QUALITY}]", keep="none")
    full = service / "full/max/0/default.jpg"
    full.parent.mkdir(parents=True)
    image.jpegsave(os.fsencode(full), Q=QUALITY, keep="none")
    return service


def describe_service(folder: UnitFolder, name: str, address: str) -> None:
    """A service must state its own address, which changes with `media_base` although its tiles do not."""
    if folder.is_dry_run:
        return
    path = folder.location / name / _INFO
    try:
        info = json.loads(path.read_bytes()) | {"id": address}
    except (OSError, ValueError, TypeError) as error:
        raise Fault(Message("tiles-failed.damaged", path=path)) from error
    folder.amend(f"{name}/{_INFO}", json.dumps(info, indent=1).encode())


def service_of(stem: str, files: set[str]) -> str:
    """The folder of a page's service, if `files` hold one."""
    return stem + TILES_SUFFIX if f"{stem}{TILES_SUFFIX}/{_INFO}" in files else ""


class Tiles(Product):
    name, recipe = "tiles", "iiif3"

    def make(self, picture: Picture, stem: str, folder: UnitFolder) -> Made:
        with TemporaryDirectory(prefix="eadmods-", ignore_cleanup_errors=True) as scratch:
            try:
                service = with_page(picture, LONGEST_SIDE, lambda page: _cut(page, Path(scratch)))
            except (OSError, pyvips.Error) as error:
                # The page has been read once already, so it is hardly the master's fault.
                cause = tidy(str(error))
                raise Fault(Message("tiles-failed", path=picture.path, cause=cause, folder=gettempdir())) from error
            if not service:
                return Made([])
            files = {
                f"{stem}{TILES_SUFFIX}/{path.relative_to(service).as_posix()}": path
                for path in [*service.rglob("*.jpg"), service / _INFO]
            }
            for name, path in files.items():
                folder.copy(name, path)
        return Made(sorted(files))

    def planned(self, picture: Picture, stem: str) -> list[str]:
        is_wide = with_page(picture, LONGEST_SIDE, lambda page: page.width > _WIDER_THAN)
        return [f"{stem}{TILES_SUFFIX}/{_INFO}"] * is_wide
