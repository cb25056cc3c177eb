"""The archival context as a chain of hosts, with the unit's position in it."""

from functools import lru_cache

from eadmods.mets.markup import attribute, branch
from eadmods.mets.mods import detail, record_info, title_info
from eadmods.model import Level, Record

_LABELS = {"collection": "Bestand", "class": "Gliederung", "series": "Serie", "file": "Akte", "item": "Vorgang"}
_DETAILS = ("collection", "class", "series", "file")


def _host(level: Level, inner: str, details: str, isil: str) -> str:
    # The viewer joins the titles in document order, so the host above comes first.
    content = inner + title_info(level.title) + branch("mods:part", details) + record_info(level.id, isil)
    return branch("mods:relatedItem", content, ' type="host"' + attribute("displayLabel", _LABELS.get(level.level, "")))


@lru_cache(maxsize=16)
def _inner_hosts(levels: tuple[Level, ...], isil: str) -> str:
    chain = ""
    for level in levels:
        chain = _host(level, chain, detail(level.level, level.number) if level.level in _DETAILS else "", isil)
    return chain


def hosts(record: Record) -> str:
    """The top-level host and the `part` that it requires."""
    if not record.context:
        return ""
    deepest = {level.level: level.number for level in record.path}
    details = "".join([detail(kind, deepest[kind]) for kind in _DETAILS if kind in deepest])
    chain = _host(record.context[-1], _inner_hosts(record.context[:-1], record.aid.isil), details, record.aid.isil)
    return chain + branch("mods:part", detail("volume", str(record.position)), f' order="{record.position}"')
