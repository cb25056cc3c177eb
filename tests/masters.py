"""Masters with known pixels, and what becomes of them. The TIFFs are written here, so no reader's code made them."""

import struct
import zlib
from io import BytesIO
from urllib.parse import unquote

import pyvips
from helpers import findbuch, unit
from PIL import Image, ImageCms

import eadmods

MEDIA = "https://img.example.org/m/"
EAD = findbuch(unit(body=""))
# Every test page has four fields: top left, top right, bottom left, bottom right.
GREYS = (20, 90, 160, 235)
COLOURS = ((200, 40, 30), (40, 160, 60), (50, 70, 190), (230, 220, 120))
# For each orientation: the stored field that is seen at each of those places.
SEEN = {
    1: (0, 1, 2, 3),
    2: (1, 0, 3, 2),
    3: (3, 2, 1, 0),
    4: (2, 3, 0, 1),
    5: (0, 2, 1, 3),
    6: (2, 0, 3, 1),
    7: (3, 1, 2, 0),
    8: (1, 3, 0, 2),
}

SRGB = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
RED_FOR_BLUE = SRGB.replace(b"rXYZ", b"....").replace(b"bXYZ", b"rXYZ").replace(b"....", b"bXYZ")
PRESS = bytes(pyvips.Image.profile_load("cmyk"))
_LINEAR = struct.pack(">I4sII4sII", 1, b"kTRC", 144, 12, b"curv", 0, 0)
LINEAR_GREY = struct.pack(">I4xI", 156, 0x02100000) + b"mntrGRAYXYZ " + SRGB[24:84] + bytes(44) + _LINEAR


def page(fields=COLOURS, mode="RGB", size=(64, 32)):
    picture = Image.new(mode, (2, 2))
    picture.putdata(fields)
    return picture.resize(size, Image.Resampling.NEAREST)


def fields_of(picture):
    return [picture.getpixel((picture.width * x // 4, picture.height * y // 4)) for y in (1, 3) for x in (1, 3)]


def distance(picture, fields):
    """Of the sample that is furthest off."""
    wanted = [field if isinstance(field, tuple) else (field,) * 3 for field in fields]
    return max(abs(a - b) for pair in zip(fields_of(picture), wanted, strict=True) for a, b in zip(*pair, strict=True))


def _row(samples, bits, kind, order):
    if kind == 3:
        return struct.pack(f"{order}{len(samples)}{ {32: 'f', 64: 'd'}[bits] }", *samples)
    if bits % 8 == 0:
        return b"".join((s % 2**bits).to_bytes(bits // 8, "big" if order == ">" else "little") for s in samples)
    return int("".join(f"{sample:0{bits}b}" for sample in samples), 2).to_bytes(len(samples) * bits // 8)


def tiff(fields, bits=8, photometric=1, *, kind=1, order="<", deflate=False, size=(64, 32), profile=b"", tags=()):
    """`kind` is the sample format; `tags` adds lists of shorts, by number."""
    fields = [field if isinstance(field, tuple) else (field,) for field in fields]
    (width, height), count = size, len(fields[0])
    rows = [
        _row(left * (width // 2) + right * (width // 2), bits, kind, order) for left, right in (fields[:2], fields[2:])
    ]
    strip = b"".join(row * (height // 2) for row in rows)
    strip = zlib.compress(strip) if deflate else strip
    shorts = {258: [bits] * count, 259: [8 if deflate else 1], 262: [photometric], 277: [count], 339: [kind] * count}
    longs = {256: width, 257: height, 273: 8, 278: height, 279: len(strip)}
    entries = {tag: (3, len(v), struct.pack(f"{order}{len(v)}H", *v)) for tag, v in (shorts | dict(tags)).items()}
    entries |= {tag: (4, 1, struct.pack(f"{order}I", value)) for tag, value in longs.items()}
    entries |= {34675: (7, len(profile), profile)} if profile else {}
    body, directory = strip + bytes(len(strip) % 2), struct.pack(f"{order}H", len(entries))
    for tag, (field_type, length, value) in sorted(entries.items()):
        if len(value) > 4:
            value, body = struct.pack(f"{order}I", 8 + len(body)), body + value + bytes(len(value) % 2)
        directory += struct.pack(f"{order}HHI4s", tag, field_type, length, value)
    return (
        (b"MM" if order == ">" else b"II") + struct.pack(f"{order}HI", 42, 8 + len(body)) + body + directory + bytes(4)
    )


def saved(picture, format="TIFF", **options):
    buffer = BytesIO()
    picture.save(buffer, format, **options)
    return buffer.getvalue()


def derive(desk, masters=(), ead=EAD, command=eadmods.convert, **options):
    """`masters` are the contents of the scans of the unit u1, by name."""
    for name, content in dict(masters).items():
        desk.write(f"scans/u1/{name}", content)
    return desk.run(command, ead, scans=desk.folder / "scans", derivatives=True, **options)


def local(desk, address):
    return desk.out / "media" / unquote(address.removeprefix(MEDIA))


def opened(path):
    picture = Image.open(BytesIO(path.read_bytes()))
    assert (picture.format, picture.mode) == ("JPEG", "RGB")
    return picture


def derived(desk, use="DEFAULT"):
    return [opened(local(desk, address)) for address in desk.mets().urls(use)]
