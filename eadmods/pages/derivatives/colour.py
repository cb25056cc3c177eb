"""From a master's samples to sRGB. Part of that is done before the image is made smaller, and the costly part after."""

from collections.abc import Callable
from functools import lru_cache
from io import BytesIO

import pyvips
from PIL import ImageCms

from eadmods.pages.derivatives.tiff import WHITE_IS_ZERO, Samples

PROFILE = "icc-profile-data"
_WHITES = {"uchar": 255, "ushort": 65535}
_SPACES = {1: "GRAY", 3: "RGB", 4: "CMYK"}


def colours_of(image: pyvips.Image) -> int:
    return 4 if image.interpretation == "cmyk" else 3 if image.bands > 2 else 1


def _white(band_format: str, peak: Callable[[], float]) -> float:
    """Programs fill a wide sample to very different heights, and no tag says how far. The brightest pixel tells."""
    if band_format == "short":
        return 2**15 - 1
    # Floating-point samples may overshoot their white.
    whites = [(4, 1), (1023, 255)] if band_format == "float" else [(255, 255)]
    brightest = peak()
    whites += [(65535, 65535)]
    return next((white for limit, white in whites if brightest <= limit), 2 ** (32 if band_format == "uint" else 31))


def opaque(image: pyvips.Image, samples: Samples, peak: Callable[[], float]) -> pyvips.Image:
    """In 8 or 16 bits, or else Lab, and on white paper. `peak` reads the page once more for its highest sample."""
    if image.interpretation == "labs":
        return image[:3].LabS2Lab()
    if image.format not in _WHITES:
        # libvips turns white-is-zero round only where the samples have no sign.
        is_negative = samples.photometric == WHITE_IS_ZERO and image.format != "uint"
        image = (image * (65535 / _white(image.format, peak))).cast("ushort")
        image = image.invert() if is_negative else image
    colours, white = colours_of(image), _WHITES[image.format]
    if image.bands > colours:
        paper, cover = 0 if colours == 4 else white, image[colours] / white
        image = ((image[:colours] - paper) * cover + (paper + 0.5)).cast(image.format)
    names = ("b-w", "srgb") if white == 255 else ("grey16", "rgb16")
    return image.copy(interpretation="cmyk" if colours == 4 else names[colours == 3])


@lru_cache(maxsize=8)
def _fits(profile: bytes, colours: int) -> bool:
    try:
        parsed = ImageCms.ImageCmsProfile(BytesIO(profile))
        if parsed.profile.xcolor_space.strip() != _SPACES[colours]:
            return False
        ImageCms.buildTransform(parsed, ImageCms.createProfile("sRGB"), _SPACES[colours].replace("GRAY", "L"), "RGB")
    except (OSError, ImageCms.PyCMSError):
        return False
    return True


def has_unfit_profile(image: pyvips.Image) -> bool:
    """A damaged profile, or one for another kind of image, is no reason to lose the page."""
    is_read = image.get_typeof(PROFILE) and image.interpretation != "lab"
    return bool(is_read) and not _fits(image.get(PROFILE), image.bands)


def srgb(image: pyvips.Image) -> pyvips.Image:
    """Takes what `opaque` gives, in any size."""
    if image.interpretation == "lab":
        # A TIFF's Lab has the white of ICC profiles, D50, where libvips's own conversion would assume D65.
        return image.icc_export(output_profile="srgb", intent="relative")
    if image.get_typeof(PROFILE) and not has_unfit_profile(image):
        return image.icc_transform("srgb", embedded=True, intent="perceptual", depth=8)
    if image.format == "ushort":
        image = image.cast("uchar", shift=True)
    if image.bands == 4:
        image = (image[:3].invert() * image[3].invert() / 255 + 0.5).cast("uchar")
    return (image.bandjoin([image, image]) if image.bands == 1 else image).copy(interpretation="srgb")
