"""What a link leads to, as far as its role and its address tell."""

import re
from enum import Enum, auto
from functools import lru_cache

from eadmods.values import iiif
from eadmods.values.addresses import shown_by

JPEG = "image/jpeg"
PDF = "application/pdf"
ALTO = "text/xml"
IIIF = "application/vnd.kitodo.iiif"
# The service that --tiles makes of a page lies beside the page's JPEG: 1.iiif beside 1.jpg.
TILES_SUFFIX = ".iiif"
TABLE_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv")

MIME_TYPES = {
    **dict.fromkeys(["jpg", "jpeg", "jpe", "jfif"], JPEG),
    **dict.fromkeys(["tif", "tiff"], "image/tiff"),
    **{extension: f"image/{extension}" for extension in ("png", "gif", "webp", "bmp", "jp2")},
    "pdf": PDF,
    "mp3": "audio/mpeg",
    "m4a": "audio/mp4",
    **dict.fromkeys(["ogg", "oga"], "audio/ogg"),
    "wav": "audio/wav",
    "flac": "audio/flac",
    **dict.fromkeys(["mp4", "m4v"], "video/mp4"),
    **dict.fromkeys(["mpg", "mpeg"], "video/mpeg"),
    "webm": "video/webm",
    "ogv": "video/ogg",
    "mov": "video/quicktime",
    "avi": "video/x-msvideo",
}
NOT_DISPLAYABLE = {"image/tiff": "TIFF", "image/jp2": "JPEG 2000", PDF: "PDF"}


class Kind(Enum):
    IMAGE = auto()
    THUMBNAIL = auto()
    RECORDING = auto()
    DOWNLOAD = auto()
    FULLTEXT = auto()
    METS = auto()
    MANIFEST = auto()
    VIEWER = auto()
    OTHER = auto()


REFERENCES = (Kind.METS, Kind.MANIFEST, Kind.VIEWER, Kind.OTHER)

_ROLES = {
    Kind.THUMBNAIL: re.compile("thumb|vorschau|vignette|preview"),
    Kind.VIEWER: re.compile("viewer"),
    Kind.METS: re.compile("mets"),
    Kind.FULLTEXT: re.compile(r"fulltext|volltext|\balto|ocr"),
    Kind.IMAGE: re.compile(r"image|bild|iiif|max_resolution"),
}
_NOT_IMAGES = {"htm", "html", "xhtml", "xml", "json", "txt", "doc", "docx", "xls", "xlsx", "zip"}
_NO_IMAGE_ROLE = re.compile("collection|presentation")
_METS_ADDRESS = re.compile(r"(?:/mets/[^.?#]+|(?<![a-z])mets(?![a-z])[^?#]*\.xml)$", re.IGNORECASE)


def extension_of(link: str) -> str:
    path = link.partition("?")[0] if "?" in link else link
    _, dot, extension = path.rpartition(".")
    return extension.partition("#")[0].lower() if dot and "/" not in extension else ""


def mime_of(link: str) -> str:
    return MIME_TYPES.get(extension_of(link), "")


@lru_cache(maxsize=256)
def _kind_of_role(role: str) -> Kind:
    return next((kind for kind, pattern in _ROLES.items() if pattern.search(role)), Kind.OTHER)


def service_base(link: str) -> str:
    return link.removesuffix("/info.json").rstrip("/")


def _by_iiif(link: str, role: str, mime: str) -> Kind | None:
    """IMAGE is an image service."""
    if link.endswith("/info.json"):
        return Kind.IMAGE
    if not mime and iiif.is_manifest(link, role):
        return Kind.MANIFEST
    if "iiif" not in role and "iiif" not in link.lower():
        return None
    if not mime and (iiif.is_other(link) or _NO_IMAGE_ROLE.search(role) or extension_of(link) in _NOT_IMAGES):
        return Kind.OTHER
    return Kind.IMAGE if iiif.is_service(link, role, mime) else None


def classify(link: str, role: str) -> tuple[Kind, str]:
    """The kind of a link, and its MIME type if the address shows one. `role` is in lower case."""
    by_role = _kind_of_role(role)
    mime = mime_of(link)
    if not mime and by_role is not Kind.METS and shown_by(link):
        return Kind.VIEWER, ""
    if by_role in (Kind.IMAGE, Kind.OTHER) and (kind := _by_iiif(link, role, mime)):
        return kind, IIIF if kind is Kind.IMAGE else ""
    if not mime and "?" in link and by_role in (Kind.IMAGE, Kind.THUMBNAIL):
        mime = next(filter(None, map(mime_of, link.partition("?")[2].split("&"))), "")
    if mime.startswith("image/"):
        return (Kind.THUMBNAIL if by_role is Kind.THUMBNAIL else Kind.IMAGE), mime
    if mime:
        return (Kind.DOWNLOAD if mime == PDF else Kind.RECORDING), mime
    if by_role is Kind.FULLTEXT:
        return (Kind.FULLTEXT, ALTO) if extension_of(link) in ("xml", "alto", "") else (Kind.OTHER, "")
    if by_role in (Kind.IMAGE, Kind.THUMBNAIL) and (extension_of(link) in _NOT_IMAGES or _NO_IMAGE_ROLE.search(role)):
        by_role = Kind.OTHER
    return Kind.METS if by_role is Kind.OTHER and _METS_ADDRESS.search(link) else by_role, ""
