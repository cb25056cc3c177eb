"""IIIF: what an address leads to, and which images a service promises."""

import re
from typing import NamedTuple

THUMBNAIL_WIDTH = 150
# For a whole image from a service whose version is unknown. Version 3 refuses to scale up, so it is modest.
_SAFE_WIDTH = 1000

_REQUEST = re.compile(r"/(?:full|square|[\d,.:pct]+)/[^/]+/!?[\d.]+/(?:default|native|color|gr[ae]y|bitonal)\.\w+$")
_VERSION = re.compile(r"(?:/iiif[a-z]*|//iiif\.[^/]+)(?:/(?:api|images?))*/v?([23])(?:\.\d)?/(?=[^/])", re.IGNORECASE)
_SERVER = re.compile(r"(?:/iiif\w*/|//iiif\.)[^?#]*[^?#/]/?$", re.IGNORECASE)
_MANIFEST = re.compile(r"[/_.-]manifest(?:\.json(?:ld)?)?/?(?:[?#]|$)", re.IGNORECASE)
_AMONG_MANIFESTS = re.compile(r"/(?:manifests?|presentation)/(?!collections?/)|\.json(?:[?#]|$)", re.IGNORECASE)
_NO_IMAGE = re.compile(r"/(?:collections?|viewer)(?:\.\w+|/[^/]*)?/?$", re.IGNORECASE)


class Service(NamedTuple):
    """An image service, with what is known of it. `sizes` are the widths and heights that it lists."""

    base: str
    version: int | None = None
    level: int | None = None
    width: int | None = None
    sizes: tuple[tuple[int, int], ...] = ()


def image_of(service: Service, width: int | None = None) -> str:
    """The address of a JPEG of about this width, or else of the whole image, in a form that the service promises.

    Level 0 has only the whole image and its listed sizes. From level 1 on, every version scales to a width, and a
    service whose level is unknown is taken to do so. The whole image is "max" in version 3, and "full" before.
    """
    version = service.version or version_in(service.base)
    listed = min((size for size in service.sizes if width and size[0] >= width), default=None)
    if not version and not width:
        width = _SAFE_WIDTH
    if service.level == 0 and listed:
        size = f"{listed[0]},{listed[1] if version == 3 else ''}"
    elif service.level != 0 and width and (not version or not service.width or width < service.width):
        size = f"{min(width, service.width or width)},"
    else:
        size = "max" if version == 3 else "full"
    return f"{service.base}/full/{size}/0/{'native' if version == 1 else 'default'}.jpg"


def version_in(address: str) -> int | None:
    """Many servers name it in the path, as in /iiif/2/."""
    return int(found[1]) if (found := _VERSION.search(address)) else None


def without_request(address: str) -> str:
    """The service behind a request for an image or for info.json. Any other address stays as it is."""
    return _REQUEST.sub("", address).removesuffix("/info.json")


def is_manifest(address: str, role: str) -> bool:
    """For an address that is no image's by its extension."""
    if "manifest" in role or _MANIFEST.search(address):
        return True
    is_iiif = "iiif" in role or "iiif" in address.lower()
    return is_iiif and not is_other(address) and bool(_AMONG_MANIFESTS.search(address))


def is_other(address: str) -> bool:
    """A collection of manifests, or a viewer."""
    return bool(_NO_IMAGE.search(address))


def is_service(address: str, role: str, mime: str) -> bool:
    """`mime` is what the extension suggests: image servers often use the master's file name as the identifier."""
    if _REQUEST.search(address):
        return False
    if "iiif" in role:
        return True
    may_be_identifier = mime in ("", "image/tiff", "image/jp2") or (mime.startswith("image/") and version_in(address))
    return bool(may_be_identifier and _SERVER.search(address))
