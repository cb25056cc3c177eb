"""A master to sRGB JPEGs. This module needs the extra `images`."""

from collections.abc import Iterator
from contextlib import suppress
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageCms, ImageOps

WIDTH = 1500
THUMBNAIL = 150
_SUBFILE_TYPE, _REDUCED_COPY = 254, 1

# Pillow warns from 89 megapixels on, which a scanned map easily has.
Image.MAX_IMAGE_PIXELS = 1_000_000_000


def _frames(master: Image.Image) -> list[int]:
    """The pages of a TIFF, without the smaller copies that scanners embed. Other formats have one page."""
    if master.format != "TIFF":
        return [0]
    pages = []
    for index in range(getattr(master, "n_frames", 1)):
        master.seek(index)
        if not master.getexif().get(_SUBFILE_TYPE, 0) & _REDUCED_COPY:
            pages.append(index)
    return pages or [0]


def _eight_bit(image: Image.Image) -> Image.Image:
    """In a mode that can be scaled smoothly: L, RGB, CMYK or LAB."""
    if image.mode.startswith("I") or image.mode == "F":
        # Converting straight away would turn all above 255 white.
        wide = image if image.mode == "F" else image.convert("I")
        scale = 255 if image.mode == "F" else 1 / 257
        return wide.point(lambda value: value * scale + 0.5).convert("L")
    if image.has_transparency_data:
        return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")
    if image.mode in ("L", "RGB", "CMYK", "LAB"):
        return image
    return image.convert("L" if image.mode == "1" else "RGB")


def _srgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    if profile:
        # A profile that does not fit the image is no reason to lose the page.
        with suppress(ImageCms.PyCMSError):
            image = (
                ImageCms.profileToProfile(image, BytesIO(profile), ImageCms.createProfile("sRGB"), outputMode="RGB")
                or image
            )
    return image.convert("RGB")


def _jpeg(image: Image.Image) -> bytes:
    image.info = {}  # a master's comments and camera data are not for the public
    buffer = BytesIO()
    image.save(buffer, "JPEG", quality=85)
    return buffer.getvalue()


def count_pages(path: Path) -> int:
    with Image.open(path) as master:
        return len(_frames(master))


def render(path: Path) -> Iterator[tuple[bytes, bytes]]:
    """The image and the thumbnail for each page of a master."""
    with Image.open(path) as master:
        for index in _frames(master):
            master.seek(index)
            master.load()
            image = _eight_bit(ImageOps.exif_transpose(master) or master)
            if image.width > WIDTH:
                size = WIDTH, max(1, round(image.height * WIDTH / image.width))
                image = image.resize(size, Image.Resampling.LANCZOS, reducing_gap=3)
            image = _srgb(image, master.info.get("icc_profile"))
            page = _jpeg(image)
            image.thumbnail((THUMBNAIL, THUMBNAIL), Image.Resampling.LANCZOS)
            yield page, _jpeg(image)
