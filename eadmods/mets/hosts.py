"""The archival context as a chain of hosts, with the unit's position in it."""

from functools import lru_cache

from eadmods.mets.markup import attribute, branch, indent
from eadmods.mets.mods import detail, record_info, title_info
from eadmods.model import Level, Record

_LABELS = {"collection": "Bestand", "class": "Gliederung", "series": "Serie", "file": "Akte", "item": "Vorgang"}
_DETAILS = ("collection", "class", "series", "file")


def _host(level: Level, inner: str, part: str, isil: str) -> str:
    # The viewer joins the titles in document order, so the host above comes first.
    content = inner + title_info(level.title) + part + record_info(level.id, isil)
    return branch("mods:relatedItem", content, ' type="host"' + attribute("displayLabel", _LABELS.get(level.level, "")))


@lru_cache(maxsize=16)
def _around_part(context: tuple[Level, ...], isil: str) -> list[str]:
    """The chain before and after the top-level host's part, which is all that differs between siblings."""
    chain = ""
    for level in context[:-1]:
        own = detail(level.level, level.number) if level.level in _DETAILS else ""
        chain = _host(level, chain, branch("mods:part", own), isil)
    return _host(context[-1], chain, "\0", isil).split("\0")


def hosts(record: Record) -> str:
    """The top-level host and the `part` that it requires."""
    if not record.context:
        return ""
    deepest = {level.level: level.number for level in record.path}
    details = "".join([detail(kind, deepest[kind]) for kind in _DETAILS if kind in deepest])
    chain = indent(branch("mods:part", details), 1).join(_around_part(record.context, record.aid.isil))
    return chain + branch("mods:part", detail("volume", str(record.position)), f' order="{record.position}"')
