"""resolve-uri() by RFC 3986. elementpath uses urljoin, which drops empty segments and knows only some schemes."""

import re
from collections.abc import Callable
from typing import Any

from eadmods.xpath.corrections.atoms import wrong_type
from eadmods.xpath.corrections.casting import cast

# Scheme, authority, path, query and fragment, each with its delimiter.
_PARTS = re.compile(r"([A-Za-z][A-Za-z0-9+.-]*:|)(//[^/?#]*|)([^?#]*)(\?[^#]*|)(.*)", re.DOTALL)


def _parts(uri: str) -> list[str]:
    cast(uri, "anyURI")
    return _PARTS.split(uri, maxsplit=1)[1:6]


def _without_dots(path: str) -> str:
    kept: list[str] = []
    segments = path.split("/")
    for segment in segments:
        if segment == ".." and kept != [""]:
            del kept[-1:]
        elif segment not in (".", ".."):
            kept.append(segment)
    return "/".join([*kept, ""] if segments[-1] in (".", "..") else kept)


def _resolve_uri(relative: str | None, base: str) -> Any:
    if relative is None:
        return None
    scheme, authority, path, query, fragment = _parts(relative)
    if scheme:
        return cast(relative, "anyURI")
    scheme, base_authority, base_path, base_query, base_fragment = _parts(base)
    if not scheme or base_fragment or not (base_authority or base_path.startswith("/")):
        raise wrong_type("resolve-uri()", "absolute-URI", base)
    if not authority and not path:
        path, query = base_path, query or base_query
    elif not authority and not path.startswith("/"):
        path = f"{base_path.rpartition('/')[0]}/{path}"
    return cast(scheme + (authority or base_authority) + _without_dots(path) + query + fragment, "anyURI")


FUNCTIONS: dict[str, Callable[..., Any]] = {"resolve-uri": _resolve_uri}
