"""The pages of a IIIF manifest, version 2 or 3. Any value may be missing, or stand alone in place of a list."""

import re
from collections.abc import Iterator
from typing import Any

from eadmods.model import File, Page
from eadmods.pages.existing.page_list import PageList, is_displayable, type_of
from eadmods.values.iiif import THUMBNAIL_WIDTH, Service, image_of
from eadmods.values.mediatypes import ALTO, IIIF, JPEG, PDF, service_base
from eadmods.values.text import fold, tidy

Node = dict[str, Any]

_LANGUAGES = ("de", "none", "en")
_SHELFMARK = re.compile(r"(?:bestell|archiv)?signatur|shelf ?(?:mark|locator)|call ?number|cote|reference code")
_ID = re.compile("id|identifier|identifikator|kennung|record ?id(?:entifier)?")
_VERSION = re.compile(r"ImageService([123])|/api/image/([123])|/image-api/")


def _listed(value: object) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _nodes(node: Node, *keys: str) -> list[Node]:
    """A bare address stands for a node with this id."""
    values = (value for key in keys for value in _listed(node.get(key)))
    return [{"id": value} if isinstance(value, str) else value for value in values if isinstance(value, str | dict)]


def _string(node: Node, *keys: str) -> str:
    return " ".join(value for key in keys for value in _listed(node.get(key)) if isinstance(value, str)).strip()


def _id(node: Node) -> str:
    return _string(node, "id") or _string(node, "@id")


def _type(node: Node) -> str:
    return _string(node, "type", "@type").rpartition(":")[2]


def _by_language(value: object) -> dict[str, list[str]]:
    texts: dict[str, list[str]] = {}
    for part in _listed(value):
        if isinstance(part, dict) and "@value" in part:
            part = {_string(part, "@language") or "none": part["@value"]}
        for language, own in (part if isinstance(part, dict) else {"none": part}).items():
            words = (tidy(str(text)) for text in _listed(own) if isinstance(text, str | int))
            texts.setdefault(language.partition("-")[0], []).extend(filter(None, words))
    return texts


def _text(value: object) -> str:
    texts = _by_language(value)
    return ", ".join(next(filter(None, map(texts.get, (*_LANGUAGES, *texts))), []))


def _number(node: Node, key: str) -> int | None:
    value = str(node.get(key))
    return int(value) if re.fullmatch("[1-9][0-9]{0,8}", value) else None


def _service(image: Node) -> Service | None:
    """Among services for search and login. One that says nothing of itself is taken to serve the image."""
    for service in _nodes(image, "service"):
        said = _string(service, "type", "@type", "@context", "profile")
        found, level = _VERSION.search(said), re.search("level([012])", said)
        if _id(service) and (found or level or not said):
            sizes = [(_number(size, "width"), _number(size, "height")) for size in _nodes(service, "sizes")]
            return Service(
                service_base(_id(service)),
                int(found[1] or found[2] or 1) if found else None,
                int(level[1]) if level else None,
                _number(service, "width") or _number(image, "width"),
                tuple((width, height) for width, height in sizes if width and height),
            )
    return None


def _chosen(body: Node) -> Node:
    """The first of a choice, and the whole of which a part is meant."""
    while inner := _nodes(body, "default", "items", "item", "source", "full"):
        body = inner[0]
    return body


def _file(node: Node) -> File:
    return File(_id(node), type_of(_id(node), _string(node, "format")))


def _page(body: Node) -> Page | None:
    """The JPEG is for those who need one, and the service for the viewer, if it can scale and crop."""
    image, service = _file(body), _service(body)
    if not service:
        return Page(image) if image.url and _type(body) not in ("TextualBody", "Text", "Model", "Canvas") else None
    if image.mime in ("", IIIF) or not is_displayable(image.mime) or service_base(image.url) in ("", service.base):
        image = File(image_of(service), JPEG)
    is_static = service.level == 0
    has_small = not is_static or any(width >= THUMBNAIL_WIDTH for width, _ in service.sizes)
    return Page(
        image,
        thumbnail=File(image_of(service, THUMBNAIL_WIDTH), JPEG) if has_small else None,
        tiles=None if is_static or service.version == 1 else File(service.base, IIIF),
    )


def _annotations(canvas: Node, *keys: str) -> Iterator[Node]:
    for node in _nodes(canvas, *keys):
        yield from _nodes(node, "items") or [node]


def _pdfs(node: Node) -> list[File]:
    return [file for file in map(_file, _nodes(node, "rendering")) if file.url and file.mime == PDF]


def _fulltext(canvas: Node) -> File | None:
    supplements = [body for note in _annotations(canvas, "annotations") for body in _nodes(note, "body")]
    for node in _nodes(canvas, "seeAlso", "rendering") + supplements:
        said = f"{_string(node, 'profile', 'format')} {_text(node.get('label'))} {_id(node)}".lower()
        if _id(node) and re.search("(?<![a-z])alto(?![a-z])", said) and not _file(node).mime.startswith("image/"):
            return File(_id(node), ALTO)
    return None


def _pages(canvas: Node) -> list[Page]:
    """Usually one. Where a canvas is put together from several images, each is a page."""
    painted = (note for note in _annotations(canvas, "images", "items") if "supplem" not in _string(note, "motivation"))
    bodies = (_chosen(body) for note in painted for body in _nodes(note, "resource", "body")[:1])
    pages = list(filter(None, map(_page, bodies)))
    if pages:
        label, thumbnails = _text(canvas.get("label")), map(_file, _nodes(canvas, "thumbnail"))
        pages[0] = pages[0]._replace(
            label="" if label == "-" else label,
            thumbnail=next((file for file in thumbnails if file.url and file.mime != IIIF), pages[0].thumbnail),
            fulltext=_fulltext(canvas),
            download=next(iter(_pdfs(canvas)), None),
        )
    return pages


def _stated(manifest: Node, heading: re.Pattern[str]) -> list[str]:
    """The values of the metadata under this heading, in any language."""
    values = []
    for pair in _nodes(manifest, "metadata"):
        headings = (fold(text).rstrip(": ") for own in _by_language(pair.get("label")).values() for text in own)
        if any(map(heading.fullmatch, headings)):
            values += [re.sub("<[^<>]*>", "", t) for own in _by_language(pair.get("value")).values() for t in own]
    return values


def is_manifest(node: Node) -> bool:
    """A collection counts as one that has no pages."""
    return _type(node) in ("Manifest", "Collection") or "sequences" in node


def read_manifest(manifest: Node) -> PageList:
    sequences = _nodes(manifest, "sequences")[:1]
    canvases = _nodes(sequences[0], "canvases") if sequences else _nodes(manifest, "items")
    pages = [_pages(canvas) for canvas in canvases if _type(canvas) not in ("Manifest", "Collection")]
    label = _text(manifest.get("label"))
    return PageList(
        is_manifest=True,
        pages=[page for own in pages for page in own],
        downloads=list(dict.fromkeys(file for node in (manifest, *sequences) for file in _pdfs(node))),
        gaps=pages.count([]),
        has_contents=bool(manifest.get("structures")),
        address=_id(manifest),
        ids=_stated(manifest, _ID),
        # The label is often the shelfmark, but a bare number there may be a year.
        shelfmarks=_stated(manifest, _SHELFMARK) or ([label] if re.search(r"[^\W\d].*\d", label) else []),
        references=list(filter(None, map(_id, _nodes(manifest, "homepage", "related", "seeAlso")))),
    )
