"""The pages of a PDF, as PDFium draws them."""

from contextlib import closing
from math import ceil, sqrt
from pathlib import Path
from threading import Lock

import pypdfium2
import pyvips

from eadmods.pages.derivatives.readers import Picture

# In pixels for each point: 300 dpi is enough for print, and for Tesseract.
_PRINT_SCALE = 300 / 72
_LEAST_WIDTH = 1500
_MOST_PIXELS = 100_000_000
# PDFium must not be called from two threads at once, not even for different files.
_pdfium = Lock()


def pdf_pages(path: Path) -> list[Picture]:
    with _pdfium, closing(pypdfium2.PdfDocument(path)) as document:
        return [Picture(path, (_read,), number) for number in range(len(document))]


def _own_scale(page: pypdfium2.PdfPage) -> float:
    """That of the finest image that covers most of the page. Scanners often state the page's size wrongly."""
    width, height = page.get_size()
    scales = []
    for image in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE], max_depth=1):
        left, bottom, right, top = image.get_bounds()
        area, (columns, rows) = (right - left) * (top - bottom), image.get_px_size()
        if area > width * height / 2:
            scales.append(sqrt(columns * rows / area))
    return max(scales, default=_PRINT_SCALE)


def _read(picture: Picture, width: int) -> pyvips.Image:
    with _pdfium, closing(pypdfium2.PdfDocument(picture.path)) as document:
        document.init_forms()
        page = document[picture.number]
        across, down = page.get_size()
        if width > _LEAST_WIDTH:
            width = min(width, max(_LEAST_WIDTH, round(across * _own_scale(page))))
        width = min(width, ceil(sqrt(_MOST_PIXELS * across / down)))
        # The size is rounded up, so a hair less keeps it from gaining a pixel.
        with closing(page.render(scale=(width - 0.001) / across, rev_byteorder=True, maybe_alpha=False)) as bitmap:
            # The buffer is Python's own, and outlives the bitmap.
            pixels = memoryview(bitmap.buffer)
            image = pyvips.Image.new_from_memory(pixels, bitmap.width, bitmap.height, bitmap.n_channels, "uchar")
    return image[:3].copy(interpretation="srgb")
