"""What holds for a whole finding aid."""

from eadmods.mapping.items import texts_of
from eadmods.mapping.maps import Map
from eadmods.model import FindingAid, Say
from eadmods.settings import Settings
from eadmods.sources.ead.units import AidStart
from eadmods.values import addresses
from eadmods.values.vocabulary import is_isil
from eadmods.xpath.nodes import NodeTree


def read_finding_aid(start: AidStart, map_: Map, settings: Settings, fallback_id: str, say: Say) -> FindingAid:
    """The finding aid's own values come first; the settings fill what it lacks."""
    tree = NodeTree()

    def values(key: str) -> list[str]:
        # From every alternative, since the first may hold a value that is of no use.
        expressions = map_.finding_aid[key].expressions
        return [text for expression in expressions for text in texts_of(expression.select(start.root, tree))]

    identifier = next(iter(values("id")), "")
    if not identifier:
        identifier = start.top_id or fallback_id
        say("finding-aid-id-missing", f'The finding aid has no id, so "{identifier}" stands in.')
    archive = settings.archive
    return FindingAid(
        id=identifier,
        title=next(iter(values("title")), ""),
        isil=next(filter(is_isil, values("isil")), archive.isil),
        site=next(filter(None, map(addresses.absolute, values("site"))), archive.url),
        contact=next(filter(None, map(addresses.contact_address, values("contact"))), archive.contact),
        link=next(filter(None, map(addresses.absolute, values("link"))), ""),
    )
