"""Pillow reads what libvips's wheel does not: JPEG 2000, BMP and unusual TIFFs. It holds the whole page in memory."""

from contextlib import nullcontext, suppress
from threading import Lock

import pyvips
from PIL import Image, ImageOps, TiffImagePlugin

from eadmods.pages.derivatives.colour import PROFILE
from eadmods.pages.derivatives.readers import Picture
from eadmods.pages.derivatives.tiff import WHITE_IS_ZERO

# Pillow warns from 89 megapixels on, which a scanned map easily has.
Image.MAX_IMAGE_PIXELS = 1_000_000_000
# Pillow can unpack grey of 12 bits, but lists only one of its byte orders and polarities.
for _order in (TiffImagePlugin.II, TiffImagePlugin.MM):
    for _photometric in (0, 1):
        TiffImagePlugin.OPEN_INFO.setdefault((_order, _photometric, (1,), 1, (12,), ()), ("I;16", "I;12"))

# For each of Pillow's modes, the format and the interpretation in libvips.
_MODES = {
    "L": ("uchar", "b-w"),
    "LA": ("uchar", "b-w"),
    "I": ("int", "b-w"),
    "F": ("float", "b-w"),
    "RGB": ("uchar", "srgb"),
    "RGBA": ("uchar", "srgb"),
    "CMYK": ("uchar", "cmyk"),
    "LAB": ("uchar", "labs"),
}
_ROWS_AT_A_TIME = 64
# Pages of more pixels than this take turns.
_LARGE = 8_000_000
_large = Lock()


def read_with_pillow(picture: Picture, width: int) -> pyvips.Image:
    with picture.path.open("rb") as stream, Image.open(stream) as master:
        excess = master.width // width if master.format == "JPEG2000" else 0
    # JPEG 2000 holds its image in several sizes, though not every file has them all.
    for halvings in range(excess.bit_length() - 1, 0, -1):
        with suppress(OSError):
            return _read(picture, width, halvings)
    return _read(picture, width, 0)


def _read(picture: Picture, width: int, halvings: int) -> pyvips.Image:
    # Given a mere name, Pillow would map the file into memory, and scramble a rotated TIFF.
    with picture.path.open("rb") as stream, Image.open(stream) as master:
        master.seek(picture.number)
        if halvings:
            master.reduce = halvings  # type: ignore[method-assign,assignment]
        with _large if (master.width * master.height) >> 2 * halvings > _LARGE else nullcontext():
            master.load()
            ImageOps.exif_transpose(master, in_place=True)
            profile, has_two_bytes = master.info.get("icc_profile"), master.mode.startswith("I;16")
            image = _handed_over(master, max(1, master.width // width))
            master.close()
    if has_two_bytes:
        image = (image * 65535 / 4095 if picture.samples.bits == 12 else image).cast("ushort")
        image = image.invert() if picture.samples.photometric == WHITE_IS_ZERO else image
    image = image.copy()
    if profile:
        image.set_type(pyvips.GValue.blob_type, PROFILE, profile)
    return image


def _plain_mode(master: Image.Image) -> str:
    if master.mode.startswith("I"):
        return "I"
    if master.has_transparency_data:
        return "LA" if master.mode in ("1", "L", "LA", "La") else "RGBA"
    return master.mode if master.mode in _MODES else "L" if master.mode == "1" else "RGB"


def _handed_over(master: Image.Image, factor: int) -> pyvips.Image:
    """Smaller by `factor`. A few rows at a time, since every step makes a copy."""
    mode, pixels, step = _plain_mode(master), bytearray(), _ROWS_AT_A_TIME * factor
    for top in range(0, master.height, step):
        rows = master.crop((0, top, master.width, min(top + step, master.height))).convert(mode).reduce(factor)
        pixels += rows.tobytes()
    band_format, interpretation = _MODES[mode]
    size = (-(-side // factor) for side in master.size)
    image = pyvips.Image.new_from_memory(pixels, *size, Image.getmodebands(mode), band_format)
    if mode == "LAB":
        # Only the lightness has no sign.
        image = (image[0].bandjoin(image[1:].copy(format="char")) * [32767 / 255, 256, 256]).cast("short")
    return image.copy(interpretation=interpretation)
