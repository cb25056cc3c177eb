"""What a reader of a master's pixels is, and those of libvips, which stream a page of any size."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import pyvips

from eadmods.pages.derivatives.colour import colours_of
from eadmods.pages.derivatives.tiff import UNSPECIFIED, Samples

# Each of our threads works on a page of its own, and no page is asked for twice.
pyvips.concurrency_set(1)
pyvips.cache_set_max(0)

_SIDEWAYS = (5, 6, 7, 8)


class Picture(NamedTuple):
    """One page of a master. The second of its `readers` gets what the first refuses."""

    path: Path
    readers: tuple["Reader", ...]
    number: int = 0
    samples: Samples = Samples()


# Is told the width that is needed, and may read a large page at any size that is no smaller. The header of its
# image tells the orientation and the colour profile.
Reader = Callable[[Picture, int], pyvips.Image]


def is_sideways(image: pyvips.Image) -> bool:
    return bool(image.get_typeof("orientation")) and image.get("orientation") in _SIDEWAYS


def _source(picture: Picture) -> pyvips.Source:
    # Given a mere name, libvips would take square brackets in it for options.
    return pyvips.Source.new_from_file(os.fsencode(picture.path))


def read_tiff(picture: Picture, width: int) -> pyvips.Image:
    image = pyvips.Image.tiffload_source(
        _source(picture), page=picture.number, access="sequential", fail_on="error", unlimited=True
    )
    return image[: colours_of(image)] if picture.samples.extra == UNSPECIFIED else image


def read_jpeg(picture: Picture, width: int) -> pyvips.Image:
    def load(shrink: int) -> pyvips.Image:
        return pyvips.Image.jpegload_source(_source(picture), shrink=shrink, access="sequential", fail_on="error")

    image = load(1)
    # The decoder's own shrinking is fast but coarse, so it leaves at least half of the way to a better filter.
    excess = (image.height if is_sideways(image) else image.width) // (2 * width)
    return next((load(shrink) for shrink in (8, 4, 2) if shrink <= excess), image)


def read_web_image(picture: Picture, width: int) -> pyvips.Image:
    """PNG, GIF or WebP."""
    return pyvips.Image.new_from_source(_source(picture), "", access="sequential", fail_on="error")
