"""What a link leads to, as far as its role and its address tell."""

import re
from enum import Enum, auto
from functools import lru_cache

JPEG = "image/jpeg"
PDF = "application/pdf"
ALTO = "text/xml"
IIIF = "application/vnd.kitodo.iiif"
# The service that --tiles makes of a page lies beside the page's JPEG: 1.iiif beside 1.jpg.
TILES_SUFFIX = ".iiif"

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
    VIEWER = auto()
    OTHER = auto()


REFERENCES = (Kind.METS, Kind.VIEWER, Kind.OTHER)

_ROLES = {
    Kind.THUMBNAIL: re.compile("thumb|vorschau|vignette|preview"),
    Kind.VIEWER: re.compile("viewer"),
    Kind.METS: re.compile("mets"),
    Kind.FULLTEXT: re.compile(r"fulltext|volltext|\balto|ocr"),
    Kind.IMAGE: re.compile(r"image|bild|iiif|max_resolution"),
}
_NOT_IMAGES = {"htm", "html", "xhtml", "xml", "json", "txt", "doc", "docx", "xls", "xlsx", "zip"}
_IIIF_REQUEST = re.compile(r"/(?:full|square|[\d,.:pct]+)/[^/]+/!?[\d.]+/\w+\.\w+$")
_IIIF_SERVICE = re.compile(r"(?:/iiif\w*/|//iiif\.)[^?#]*[^?#/]/?$", re.IGNORECASE)
_IIIF_OTHER = re.compile(r"manifest|collection|presentation|viewer", re.IGNORECASE)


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


def _is_image_service(link: str, role: str, mime: str) -> bool:
    if link.endswith("/info.json"):
        return True
    if _IIIF_REQUEST.search(link) or _IIIF_OTHER.search(link + role) or extension_of(link) in _NOT_IMAGES:
        return False
    if "iiif" in role:
        return True
    # Image servers often use the master's file name as the identifier.
    may_be_identifier = mime in ("", "image/tiff", "image/jp2") or (mime == JPEG and re.search("/iiif/[23]/", link))
    return bool(may_be_identifier and _IIIF_SERVICE.search(link))


def classify(link: str, role: str) -> tuple[Kind, str]:
    """The kind of a link, and its MIME type if the address shows one. `role` is in lower case."""
    by_role = _kind_of_role(role)
    mime = mime_of(link)
    may_be_service = "iiif" in link.lower() or "iiif" in role or link.endswith("/info.json")
    if may_be_service and by_role in (Kind.IMAGE, Kind.OTHER) and _is_image_service(link, role, mime):
        return Kind.IMAGE, IIIF
    if not mime and "?" in link and by_role in (Kind.IMAGE, Kind.THUMBNAIL):
        mime = next(filter(None, map(mime_of, link.partition("?")[2].split("&"))), "")
    if mime.startswith("image/"):
        return (Kind.THUMBNAIL if by_role is Kind.THUMBNAIL else Kind.IMAGE), mime
    if mime:
        return (Kind.DOWNLOAD if mime == PDF else Kind.RECORDING), mime
    if by_role is Kind.FULLTEXT:
        return (Kind.FULLTEXT, ALTO) if extension_of(link) in ("xml", "alto", "") else (Kind.OTHER, "")
    if by_role in (Kind.IMAGE, Kind.THUMBNAIL) and (extension_of(link) in _NOT_IMAGES or _IIIF_OTHER.search(role)):
        return Kind.OTHER, ""
    return by_role, ""
