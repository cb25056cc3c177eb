"""What a TIFF says about its pages. No pixel is read here."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from PIL import TiffImagePlugin as tags

WHITE_IS_ZERO, CIELAB = 0, 8
SIGNED = 2
# An extra channel need not be transparency: scanners keep infrared in it.
UNSPECIFIED = 0
_SUBFILE_TYPE, _ORIENTATION = 254, 274
_REDUCED_COPY, _MASK = 1, 4
_BIG = (b"II+\0", b"MM\0+")
SIGNATURES = (b"II*\0", b"MM\0*", *_BIG)


class Samples(NamedTuple):
    """How the pixels of a page are stored. The defaults will do for formats that their readers explain fully."""

    bits: int = 8
    photometric: int | None = None
    format: int = 1
    # What the first channel after the colours holds.
    extra: int | None = None
    orientation: int = 1


def _directories(path: Path) -> Iterator[tags.ImageFileDirectory_v2]:
    """Pillow's `open` would refuse a kind of pixel that only libvips knows."""
    with path.open("rb") as stream:
        head = stream.read(16)
        # Pillow knows a BigTIFF only by its little-endian signature.
        header = _BIG[0] + head[4:] if head.startswith(_BIG) else head[:8]
        offset, seen = tags.ImageFileDirectory_v2(header, prefix=head[:2]).next, set()
        while offset and offset not in seen:
            seen.add(offset)
            stream.seek(offset)
            directory = tags.ImageFileDirectory_v2(header, prefix=head[:2])
            directory.load(stream)
            yield directory
            offset = directory.next


def _samples(directory: tags.ImageFileDirectory_v2) -> Samples:
    return Samples(
        directory.get(tags.BITSPERSAMPLE, (1,))[0],
        directory.get(tags.PHOTOMETRIC_INTERPRETATION),
        directory.get(tags.SAMPLEFORMAT, (1,))[0],
        next(iter(directory.get(tags.EXTRASAMPLES, ())), None),
        directory.get(_ORIENTATION, 1),
    )


def tiff_pages(path: Path) -> dict[int, Samples]:
    """By their index in the file, without the smaller copies and the masks that scanners embed."""
    found = [(directory.get(_SUBFILE_TYPE, 0), _samples(directory)) for directory in _directories(path)]
    pages = {index: samples for index, (kind, samples) in enumerate(found) if not kind & (_REDUCED_COPY | _MASK)}
    return pages or {0: found[0][1] if found else Samples()}
