"""What holds for a whole finding aid."""

from eadmods.mapping.items import texts_of
from eadmods.mapping.maps import Map
from eadmods.model import FindingAid
from eadmods.settings import Settings
from eadmods.sources.units import AidStart
from eadmods.values import addresses
from eadmods.values.vocabulary import is_isil
from eadmods.xpath.nodes import NodeTree


def read_finding_aid(start: AidStart, map_: Map, settings: Settings, fallback_id: str, tree: NodeTree) -> FindingAid:
    """The finding aid's own values come first; the settings fill what it lacks."""

    def values(key: str) -> list[str]:
        # From every alternative, since the first may hold a value that is of no use.
        alternatives = map_.finding_aid[key].alternatives()
        return [text for selection in alternatives for text in texts_of(selection.select(start.root, tree))]

    own_id = next(iter(values("id")), "")
    archive = settings.archive
    return FindingAid(
        id=own_id or start.fonds.id or fallback_id,
        has_own_id=bool(own_id),
        title=next(iter(values("title")), ""),
        isil=next(filter(is_isil, values("isil")), archive.isil),
        site=next(filter(None, map(addresses.absolute, values("site"))), archive.url),
        contact=next(filter(None, map(addresses.contact_address, values("contact"))), archive.contact),
        link=next(filter(None, map(addresses.absolute, values("link"))), ""),
        fonds=start.fonds,
        oai=start.oai,
        # Only the ids in a delivery need be XML names.
        id_prefix="" if start.is_catalogue else settings.export.id_prefix,
        is_tektonik=start.is_tektonik,
        is_catalogue=start.is_catalogue,
    )
