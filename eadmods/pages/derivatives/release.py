"""Release 0.1 got some kinds of master wrong, in silence. Its other derivatives stay: they are uploaded already."""

import pyvips

from eadmods.output.ledger import UnitFolder
from eadmods.pages.derivatives.masters import with_page
from eadmods.pages.derivatives.products import WIDTH, jpeg
from eadmods.pages.derivatives.readers import Picture, read_jpeg, read_tiff

_GREY, _RGB = 1, 2
# Two good scalings of one page differ by less than this, of 255, in every square of 4 pixels.
_ALIKE = 16


def _is_ordinary(picture: Picture) -> bool:
    """What the release always got right, and nearly all masters are."""
    samples = picture.samples
    if read_tiff not in picture.readers:
        return read_jpeg in picture.readers
    has_plain_samples = samples.bits <= 8 or (samples.bits == 16 and samples.photometric in (_GREY, _RGB))
    return has_plain_samples and samples.format == 1 and samples.orientation == 1 and samples.extra is None


def was_made_rightly(picture: Picture, stem: str, folder: UnitFolder) -> bool:
    """What went wrong depended on the version of Pillow too, so a doubtful page is made anew and compared."""
    if _is_ordinary(picture):
        return True
    right = pyvips.Image.jpegload_buffer(jpeg(with_page(picture, WIDTH, lambda page: page.render())))
    try:
        made = pyvips.Image.jpegload_buffer((folder.location / f"{stem}.jpg").read_bytes())
        if made.width != right.width or abs(made.height - right.height) > 1:
            return False
        difference = (made - right).crop(0, 0, made.width, min(made.height, right.height))
        return bool(difference.shrink(min(4, difference.width), min(4, difference.height)).abs().max() < _ALIKE)
    except pyvips.Error:
        return False
