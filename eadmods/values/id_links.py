"""Which links a derived id may be made from. Ids become public addresses, so this must never change what it returns.

These are the links that release 0.1 took for files, rightly or not.
"""

import re

_FILES = (
    "jpg|jpeg|jpe|jfif|tif|tiff|png|gif|webp|bmp|jp2|pdf|mp3|m4a|ogg|oga|wav|flac|mp4|m4v|mpg|mpeg|webm|ogv|mov|avi"
)
_NOT_IMAGES = "htm|html|xhtml|xml|json|txt|doc|docx|xls|xlsx|zip"
_ROLES = {
    "thumbnail": "thumb|vorschau|vignette|preview",
    "reference": "viewer|mets",
    "fulltext": r"fulltext|volltext|\balto|ocr",
    "image": "image|bild|iiif|max_resolution",
}
_NO_IMAGE = "(?i)manifest|collection|presentation|viewer"


def _has_extension(link: str, extensions: str) -> bool:
    _, dot, extension = link.partition("?")[0].rpartition(".")
    return bool(re.fullmatch(extensions, extension.partition("#")[0].lower() if dot and "/" not in extension else ""))


def _is_service(link: str, role: str) -> bool:
    if link.endswith("/info.json"):
        return True
    is_request = re.search(r"/(?:full|square|[\d,.:pct]+)/[^/]+/!?[\d.]+/\w+\.\w+$", link)
    if is_request or re.search(_NO_IMAGE, link + role) or _has_extension(link, _NOT_IMAGES):
        return False
    return "iiif" in role or bool(re.search(r"(?i)(?:/iiif\w*/|//iiif\.)[^?#]*[^?#/]/?$", link))


def counts_for_id(link: str, role: str) -> bool:
    """`role` is as the finding aid gives it, in lower case."""
    kind = next((kind for kind, words in _ROLES.items() if re.search(words, role)), "")
    if _has_extension(link, _FILES) or (kind in ("image", "") and _is_service(link, role)):
        return True
    if kind in ("image", "thumbnail"):
        names_a_file = any(_has_extension(part, _FILES) for part in link.partition("?")[2].split("&"))
        return names_a_file or not (_has_extension(link, _NOT_IMAGES) or re.search(_NO_IMAGE, role))
    return kind == "fulltext" and _has_extension(link, "xml|alto|")
