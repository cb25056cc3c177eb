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
def _details(levels: tuple[Level, ...]) -> dict[str, ModsElement]:
    """Of the deepest level of each kind; but of the fonds, and not of a collection within it."""
    deepest = {level.level: level for level in levels}
    if levels and levels[0].level == "collection":
        deepest["collection"] = levels[0]
    return {kind: recurring(detail(kind, level.number)) for kind, level in deepest.items()}


def hosts(record: Record) -> tuple[ModsElement, ...]:
    """The top-level host, whose part gives the unit's whole position, and the top-level part that it requires."""
    if not record.context:
        return ()
    own, details = record.path[-1], _details(record.path[:-1])
    if own.level != "collection" or record.path[0].level != "collection" or not details:
        details = details | {own.level: detail(own.level, own.number)}
    whole = parent_element("part", *filter(None, map(details.get, _DETAILS)))
    tag, attributes, _, (*above, _, identity) = _host(record.context, record.aid.isil, record.aid.id_prefix)
    return new_element((tag, attributes, "", (*above, whole, identity))), _position(record.position)
