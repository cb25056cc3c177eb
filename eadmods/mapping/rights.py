"""The licence that a `userestrict` states."""

import re

from lxml.etree import _Element as Element

from eadmods.mapping.items import first_text, text_of
from eadmods.model import Licence
from eadmods.sources.namespaces import HREF
from eadmods.values.licences import licence_name, licence_uri

_ADDRESS = re.compile(r"https?://(?:www\.)?(?:creativecommons|rightsstatements)\.org/[\w./-]*[\w/]")


def read_licence(item: Element | str) -> Licence | None:
    """Terms given only in words have no URI. They still count: a licence from further up might allow more."""
    if isinstance(item, str):
        words, candidates = text_of(item), []
    else:
        words = first_text(item.findall("{*}p")) or text_of(item)
        candidates = [node.get(HREF, "") for node in item.iter() if isinstance(node.tag, str)]
    candidates += _ADDRESS.findall(words)
    if not (" " in words and "://" in words):
        candidates.append(words)
    uri = next(filter(None, map(licence_uri, candidates)), "")
    if not uri:
        return Licence("", words) if words else None
    return Licence(uri, words if words and not words.startswith("http") else licence_name(uri))
