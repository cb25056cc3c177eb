"""A master's pages, upright and in sRGB, whatever reads them."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import pyvips

from eadmods.pages.derivatives import tiff
from eadmods.pages.derivatives.colour import has_unfit_profile, opaque, srgb
from eadmods.pages.derivatives.memory import room_for
from eadmods.pages.derivatives.readers import Picture, Reader, is_sideways, read_jpeg, read_tiff, read_web_image
from eadmods.pages.derivatives.second_reader import read_with_pillow

T = TypeVar("T")

# No JPEG can be wider or higher.
LONGEST_SIDE = 65_500
QUALITY = 85
# Computes an image and holds it, so that it can be read in any order, and more than once.
Store = Callable[[pyvips.Image], pyvips.Image]

_READERS = {(b"\xff\xd8\xff",): read_jpeg, (b"\x89PNG", b"GIF8", b"RIFF"): read_web_image}


def _tiff_readers(samples: tiff.Samples) -> tuple[Reader, ...]:
    is_odd_byte = samples.bits == 8 and (samples.format == tiff.SIGNED or samples.photometric == tiff.CIELAB)
    is_usual = samples.bits in (1, 2, 4, 8, 16, 32) and not is_odd_byte
    return (read_tiff, read_with_pillow) if is_usual else (read_with_pillow,)


def pictures_of(path: Path) -> list[Picture]:
    """The file's content decides, since names are often wrong. Only a TIFF or a PDF has more than one page."""
    with path.open("rb") as stream:
        start = stream.read(1024)
    if start.startswith(tiff.SIGNATURES):
        return [Picture(path, _tiff_readers(samples), n, samples) for n, samples in tiff.tiff_pages(path).items()]
    first = [reader for signatures, reader in _READERS.items() if start.startswith(signatures)]
    if not first and b"%PDF" in start:
        from eadmods.pages.derivatives.pdf import pdf_pages

        return pdf_pages(path)
    return [Picture(path, (*first, read_with_pillow))]


def _upright_size(image: pyvips.Image) -> tuple[int, int]:
    return (image.height, image.width) if is_sideways(image) else (image.width, image.height)


def shrunk(image: pyvips.Image, scale: float) -> pyvips.Image:
    """Never enlarged."""
    if scale >= 1:
        return image
    width, height = (max(1, round(side * scale)) for side in (image.width, image.height))
    # `resize` would begin with the height, and hold hundreds of a map's long rows for that.
    if (factor := image.width // (2 * width)) > 1:
        image = image.shrinkh(factor, ceil=True)
    return image.resize(width / image.width, vscale=height / image.height)


class Opened:
    """A page of which a reader has read the header. Its pixels stream by once, from top to bottom."""

    def __init__(self, picture: Picture, reader: Reader, width: int) -> None:
        self._wanted = width
        self._image = opaque(reader(picture, width), picture.samples, lambda: reader(picture, width).max())
        self.width, self.height = _upright_size(self._image)
        row_read = self._image.width * self._image.bands * max(8, picture.samples.bits) // 8
        self.room = room_for(row_read, 3 * min(width, self.width))
        self.has_unfit_profile = has_unfit_profile(self._image)

    def render(self, store: Store = pyvips.Image.copy_memory, most_pixels: float = float("inf")) -> pyvips.Image:
        """No wider than was asked for."""
        limits = self._wanted / self.width, LONGEST_SIDE / self.height, (most_pixels / self.width / self.height) ** 0.5
        image = shrunk(self._image, min(limits))
        is_turned = image.get_typeof("orientation") and image.get("orientation") != 1
        image = store(srgb(image))
        return store(image.autorot()) if is_turned else image


def with_page(picture: Picture, width: int, use: Callable[[Opened], T]) -> T:
    """libvips finds that it cannot read a page only while it is at it, so `use` may be called a second time."""

    def read_by(reader: Reader) -> T:
        page = Opened(picture, reader, width)
        with page.room:
            return use(page)

    for reader in picture.readers[:-1]:
        with suppress(pyvips.Error):
            return read_by(reader)
    return read_by(picture.readers[-1])
