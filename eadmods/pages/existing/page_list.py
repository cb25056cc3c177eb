"""What a METS file or a manifest says of its pages, and of whose they are."""

import re
from dataclasses import dataclass, field

from eadmods.model import File, Page
from eadmods.values.mediatypes import IIIF, JPEG, NOT_DISPLAYABLE, classify

_SPELLINGS = {"image/jpg": JPEG, "image/pjpeg": JPEG, "image/tif": "image/tiff", "audio/mp3": "audio/mpeg"}
_IS_TYPE = re.compile(r"[a-z]+/(?!octet-stream)[a-z0-9.+-]+").fullmatch
_SHOWN = (JPEG, "image/png", "image/gif", "image/webp", IIIF)


@dataclass(slots=True)
class PageList:
    """Addresses are as they stand in the file, and so may be relative. A file's type is empty if it is unknown."""

    is_manifest: bool
    pages: list[Page] = field(default_factory=list)
    downloads: list[File] = field(default_factory=list)
    # The number of pages that it lists without an image.
    gaps: int = 0
    has_only_thumbnails: bool = False
    has_contents: bool = False
    # Where it says that it lies.
    address: str = ""
    ids: list[str] = field(default_factory=list)
    shelfmarks: list[str] = field(default_factory=list)
    # Other addresses of the same thing, such as its page in a viewer.
    references: list[str] = field(default_factory=list)


def type_of(address: str, stated: str) -> str:
    """A stated type counts if the viewer can show it. Any other is often the master's, or says nothing."""
    stated = stated.partition(";")[0].strip().lower()
    stated = _SPELLINGS.get(stated, stated)
    if address.endswith("/info.json"):
        return IIIF
    if stated in _SHOWN:
        return stated
    return classify(address, "image")[1] or (stated if _IS_TYPE(stated) else "")


def is_displayable(mime: str) -> bool:
    return not mime or (mime.startswith(("image/", "audio/", "video/", IIIF)) and mime not in NOT_DISPLAYABLE)
