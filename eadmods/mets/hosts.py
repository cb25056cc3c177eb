"""The archival context as a chain of hosts, with the unit's position in it."""

from functools import lru_cache

from eadmods.model import Level, ModsElement, Record
from eadmods.mods.elements import new_element, parent_element, recurring
from eadmods.mods.values import detail, record_info, title_info
from eadmods.values.ids import with_prefix

_LABELS = {"collection": "Bestand", "class": "Gliederung", "series": "Serie", "file": "Akte", "item": "Vorgang"}
_DETAILS = ("collection", "class", "series", "file")


@lru_cache(maxsize=256)
def _host(context: tuple[Level, ...], isil: str, id_prefix: str) -> ModsElement:
    """The last level's host, which holds the others."""
    chain: list[ModsElement] = []
    for level in context:
        part = parent_element("part", *[detail(level.level, level.number)] * (level.level in _DETAILS))
        # The viewer joins the titles in document order, so the host above comes first.
        content = *chain, title_info(level.title), part, record_info(with_prefix(level.id, id_prefix), isil)
        chain = [parent_element("relatedItem", *content, type="host", displayLabel=_LABELS.get(level.level, ""))]
    return recurring(chain[0])


@lru_cache(maxsize=1024)
def _position(number: int) -> ModsElement:
    return recurring(parent_element("part", detail("volume", str(number)), order=str(number)))


@lru_cache(maxsize=256)
def _detail_above(kind: str, number: str) -> ModsElement:
    return recurring(detail(kind, number))


def hosts(record: Record) -> tuple[ModsElement, ...]:
    """The top-level host, whose part gives the unit's whole position, and the top-level part that it requires."""
    if not record.context:
        return ()
    deepest = {level.level: level for level in record.path}
    if record.path[0].level == "collection":
        deepest["collection"] = record.path[0]  # the fonds, not a collection within it
    details = [
        (detail if level is record.path[-1] else _detail_above)(level.level, level.number)
        for level in filter(None, map(deepest.get, _DETAILS))
    ]
    whole = parent_element("part", *details)
    tag, attributes, _, (*above, _, identity) = _host(record.context, record.aid.isil, record.aid.id_prefix)
    return new_element((tag, attributes, "", (*above, whole, identity))), _position(record.position)
