"""Every mode, depth, orientation and colour profile, against known pixels."""

from itertools import product

import pytest
import pyvips
from helpers import codes, shared
from masters import (
    COLOURS,
    GREYS,
    LINEAR_GREY,
    PRESS,
    RED_FOR_BLUE,
    SEEN,
    SRGB,
    derive,
    derived,
    distance,
    fields_of,
    page,
    saved,
    tiff,
)
from PIL import Image, ImageCms

ORIENTATION, COLOUR_MAP, EXTRA = 274, 320, 338
INKS = ((0, 255, 255, 0), (255, 0, 0, 51), (0, 0, 0, 0), (0, 0, 102, 153))
PRINTED = ((255, 0, 0), (0, 204, 204), (255, 255, 255), (102, 102, 61))
# Lab under D50, and what the formulas of the CIE and of sRGB make of it.
LAB = ((60, 50, 40), (60, -35, 30), (40, 15, -50), (80, -5, 50))
LAB_SEEN = ((232, 103, 77), (88, 160, 89), (73, 89, 177), (212, 200, 102))


def scaled(fields, white):
    def one(value):
        return value / 255 * white if isinstance(white, float) else round(value / 255 * white)

    return [tuple(map(one, field)) if isinstance(field, tuple) else one(field) for field in fields]


def with_channel(fields, last):
    """The last field alone has `last` in its extra channel."""
    tuples = [field if isinstance(field, tuple) else (field,) for field in fields]
    return [(*field, value) for field, value in zip(tuples, (255, 255, 255, last), strict=True)]


def kinds_of_tiff():
    """A name, the arguments for `tiff`, and the fields that are to be seen if there is no profile."""
    for bits in (1, 2, 4, 8, 12, 16, 32):
        white = 2**bits - 1
        samples = scaled(GREYS, white) if bits > 1 else [0, 1, 1, 1]
        seen = [round(sample * 255 / white) for sample in samples]
        yield f"grey-{bits}", {"fields": samples, "bits": bits}, seen
        yield f"negative-{bits}", {"fields": [white - s for s in samples], "bits": bits, "photometric": 0}, seen
    for bits, kind, white in [(16, 2, 32767), (32, 2, 65535), (32, 2, 2**31 - 1), (32, 3, 1.0), (32, 3, 255.0)]:
        yield f"grey-{bits}-{kind}-{white}", {"fields": scaled(GREYS, white), "bits": bits, "kind": kind}, GREYS
    yield "negative-float", {"fields": [1 - g / 255 for g in GREYS], "bits": 32, "kind": 3, "photometric": 0}, GREYS
    for bits, kind, white in [(8, 1, 255), (16, 1, 65535), (32, 1, 2**32 - 1), (32, 3, 1.0)]:
        yield (
            f"rgb-{bits}-{kind}",
            {"fields": scaled(COLOURS, white), "bits": bits, "kind": kind, "photometric": 2},
            COLOURS,
        )
    for bits in (2, 4, 8):
        table = [257 * COLOURS[index % 4][channel] for channel in range(3) for index in range(2**bits)]
        yield (
            f"palette-{bits}",
            {"fields": range(4), "bits": bits, "photometric": 3, "tags": {COLOUR_MAP: table}},
            COLOURS,
        )
    for bits in (8, 16):
        white = 2**bits - 1
        yield f"cmyk-{bits}", {"fields": scaled(INKS, white), "bits": bits, "photometric": 5}, PRINTED
        lab = [(round(light / 100 * white), *(v * 2 ** (bits - 8) for v in rest)) for light, *rest in LAB]
        yield f"lab-{bits}", {"fields": lab, "bits": bits, "photometric": 8}, LAB_SEEN
        for name, photometric, stored, seen in [
            ("grey", 1, GREYS, GREYS),
            ("rgb", 2, COLOURS, COLOURS),
            ("cmyk", 5, INKS, PRINTED),
        ]:
            common = {"fields": scaled(with_channel(stored, 0), white), "bits": bits, "photometric": photometric}
            yield f"{name}-{bits}-alpha", common | {"tags": {EXTRA: [2]}}, [*seen[:3], 255]
            yield f"{name}-{bits}-infrared", common | {"tags": {EXTRA: [0]}}, seen
        halved = [(*(value / 2 for value in colour), 127.5) for colour in COLOURS]
        faded = [tuple(round((value + 255) / 2) for value in colour) for colour in COLOURS]
        yield (
            f"rgb-{bits}-premultiplied",
            {"fields": scaled(halved, white), "bits": bits, "photometric": 2, "tags": {EXTRA: [1]}},
            faded,
        )


def profiles_for(name, seen):
    """Each with the fields that are to be seen under it. One that does not fit is not applied."""
    yield b"", seen
    yield b"damaged" * 30, seen
    if name.startswith(("grey", "negative")):
        yield LINEAR_GREY, [round(255 * (1.055 * (g / 255) ** (1 / 2.4) - 0.055)) if g else 0 for g in seen]
        yield RED_FOR_BLUE, seen
    elif name.startswith(("rgb", "palette")):
        yield RED_FOR_BLUE, [field[::-1] if isinstance(field, tuple) else field for field in seen]
        yield SRGB, seen
        yield PRESS, seen
    elif name.startswith("cmyk"):
        inks = [*INKS[:3], (0, 0, 0, 0)] if "alpha" in name else INKS
        profiles = ImageCms.core.profile_frombytes(PRESS), ImageCms.createProfile("sRGB")
        yield PRESS, fields_of(ImageCms.profileToProfile(page(inks, "CMYK"), *profiles, outputMode="RGB"))
        yield SRGB, seen


def wrong_ones(desk, cases, size=(64, 32)):
    """`cases` gives the master, its orientation and its stored fields, by name."""
    report = derive(desk, {name: master for name, (master, _, _) in cases.items()})
    assert [found.message for found in report.findings if found.code != "colour-profile-unfit"] == []
    stems = [address.rpartition("/")[2].removesuffix(".jpg") for address in desk.mets().urls()]
    pictures, wrong = dict(zip(stems, derived(desk), strict=True)), {}
    for name, (_, orientation, fields) in cases.items():
        picture, seen = pictures[name.rpartition(".")[0]], [fields[index] for index in SEEN[orientation]]
        upright = size if orientation < 5 else size[::-1]
        if picture.size != upright or distance(picture, seen) > 5:
            wrong[name] = picture.size, fields_of(picture), seen
    return wrong


def tiffs(name, arguments, seen):
    cases = {}
    for (number, (profile, fields)), orientation in product(enumerate(profiles_for(name, seen)), SEEN):
        # Byte order and compression take turns, so that each meets every profile, and pages upright and sideways.
        order, deflate = "<>"[orientation % 2], orientation % 4 > 1
        tags = arguments.get("tags", {}) | {ORIENTATION: [orientation]}
        master = tiff(**arguments | {"tags": tags}, order=order, deflate=deflate, profile=profile)
        cases[f"profile{number}-orientation{orientation}.tif"] = master, orientation, fields
    return cases


@pytest.mark.parametrize(("name", "arguments", "seen"), [pytest.param(*kind, id=kind[0]) for kind in kinds_of_tiff()])
def test_a_kind_of_tiff_in_every_orientation_and_with_every_profile(desk, name, arguments, seen):
    assert wrong_ones(desk, tiffs(name, arguments, seen)) == {}


def test_every_kind_of_tiff_is_made_smaller_too(desk):
    masters, fields = {}, []
    for number, (_, arguments, seen) in enumerate(kinds_of_tiff()):
        tags = arguments.get("tags", {}) | {ORIENTATION: [6]}
        masters[f"{number}.tif"] = tiff(**arguments | {"tags": tags}, size=(128, 3200), deflate=True)
        fields.append([seen[index] for index in SEEN[6]])
    derive(desk, masters)
    assert {picture.size for picture in derived(desk)} == {(1500, 60)}
    assert {picture.size for picture in derived(desk, "THUMBS")} == {(150, 6)}
    assert max(map(distance, derived(desk), fields)) <= 4


MODES = {
    "1": ("grey", page([0, 255, 255, 255], "1"), [0, 255, 255, 255]),
    "L": ("grey", page(GREYS, "L"), GREYS),
    "I;16": ("grey", page(scaled(GREYS, 65535), "I").convert("I;16"), GREYS),
    "LA": ("grey", page(with_channel(GREYS, 0), "LA"), [*GREYS[:3], 255]),
    "P": ("palette", page().quantize(4), COLOURS),
    "RGB": ("rgb", page(), COLOURS),
    "RGBA": ("rgb", page(with_channel(COLOURS, 0), "RGBA"), [*COLOURS[:3], 255]),
    "CMYK": ("cmyk", page(INKS, "CMYK"), PRINTED),
}
FORMATS = [
    ("jpg", "L RGB CMYK", {"format": "JPEG", "quality": 98, "subsampling": 0}),
    ("jpg", "RGB", {"format": "JPEG", "quality": 98, "subsampling": 0, "progressive": True}),
    ("png", "1 L I;16 LA P RGB RGBA", {"format": "PNG"}),
    ("webp", "RGB RGBA", {"format": "WEBP", "lossless": True}),
    ("tif", "1", {"compression": "group4"}),
    ("tif", "L P RGB CMYK", {"compression": "tiff_lzw"}),
    ("tif", "L RGB", {"compression": "jpeg", "quality": 98}),
    ("tif", "RGB", {"big_tiff": True}),
]


@pytest.mark.parametrize(
    ("extension", "mode", "options"),
    [(ext, mode, options) for ext, modes, options in FORMATS for mode in modes.split()],
)
def test_other_formats_in_every_orientation_and_with_every_profile(desk, extension, mode, options):
    (name, picture, seen), cases = MODES[mode], {}
    for (number, (profile, fields)), orientation in product(enumerate(profiles_for(name, seen)), SEEN):
        exif = Image.Exif()
        exif[ORIENTATION] = orientation
        master = saved(picture.copy(), exif=exif, icc_profile=profile, **options)
        cases[f"profile{number}-orientation{orientation}.{extension}"] = master, orientation, fields
    assert wrong_ones(desk, cases) == {}


def test_formats_that_know_no_orientation(desk):
    kinds = {"BMP": "1 L P RGB", "GIF": "L P", "JPEG2000": "L I;16 LA RGB RGBA"}
    cases = {
        f"{format}-{mode.replace(';', '')}.{format.lower().replace('jpeg2000', 'jp2')}": (
            saved(MODES[mode][1], format),
            1,
            MODES[mode][2],
        )
        for format, modes in kinds.items()
        for mode in modes.split()
    }
    assert wrong_ones(desk, cases) == {}


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("1.jp2", {"format": "JPEG2000"}),
        ("1.jp2", {"format": "JPEG2000", "num_resolutions": 1}),
        ("1.bmp", {"format": "BMP"}),
        ("1.jpg", {"format": "JPEG"}),
    ],
)
def test_a_reader_that_shrinks_by_itself(desk, name, options):
    derive(desk, {name: saved(page(size=(6401, 257)), **options)})
    [picture] = derived(desk)
    assert picture.width == 1500 and picture.height in (60, 61) and distance(picture, COLOURS) <= 4


def test_a_tiled_pyramid_is_one_page(desk):
    image = pyvips.Image.new_from_buffer(saved(page(size=(1024, 512))), "")
    derive(desk, {"1.tif": image.tiffsave_buffer(tile=True, pyramid=True, compression="jpeg", Q=89)})
    [picture] = derived(desk)
    assert picture.size == (1024, 512) and distance(picture, COLOURS) <= 4


def test_a_profile_that_does_not_fit_is_named_in_every_run(desk):
    derive(desk, {"1.tif": tiff(GREYS, profile=SRGB), "2.tif": tiff(GREYS, profile=LINEAR_GREY)})
    assert codes(desk.report) == codes(derive(desk)) == ["colour-profile-unfit"]
    assert "1.tif" in desk.report.findings[0].message


def test_the_shared_cases(desk):
    derive(desk, {path.name: path.read_bytes() for path in shared("cases/images").iterdir()})
    twelve, negative, rotated = derived(desk)
    for picture in (twelve, negative):
        assert picture.getpixel((5, 5))[0] < 40 and fields_of(picture)[3] == pytest.approx((128,) * 3, abs=2)
    with shared("cases/images/grey-rotated.tif").open("rb") as stream:
        upright = Image.open(stream).convert("RGB")
    assert rotated.size == (200, 400) and distance(rotated, fields_of(upright)) <= 4
