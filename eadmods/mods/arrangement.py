"""Joins the elements that may stand only once, and puts all in order."""

from collections.abc import Iterable
from functools import lru_cache
from operator import itemgetter

from eadmods.model import ModsElement

# Children keep the order that they come in, but for these. * stands for whatever is not named.
_ORDERS = {
    "mods": """titleInfo name typeOfResource genre originInfo language physicalDescription abstract note subject *
        relatedItem part original identifier location accessCondition recordInfo""",
    "original": "titleInfo location identifier originInfo physicalDescription note * recordInfo",
    "location": "physicalLocation shelfLocator url *",
    "recordInfo": "recordIdentifier descriptionStandard *",
}
_RANKS = {parent: {tag: rank for rank, tag in enumerate(order.split())} for parent, order in _ORDERS.items()}
_ONCE = {"originInfo", "physicalDescription", "recordInfo", "location"}


@lru_cache(maxsize=1024)
def _place(parent: str, tag: str, attributes: tuple[tuple[str, str], ...]) -> tuple[int, str]:
    """The element's rank; and if it may stand only once with these attributes, its name as a parent."""
    name = "original" if tag == "relatedItem" and ("type", "original") in attributes else tag
    ranks = _RANKS.get(parent, {"*": 0})
    is_once = name in _ONCE or name == "original" or (tag == "titleInfo" and "type" not in dict(attributes))
    return ranks.get(name, ranks["*"]), name if is_once else ""


def arranged(elements: Iterable[ModsElement], parent: str = "mods") -> tuple[ModsElement, ...]:
    """An element that comes twice is taken once."""
    placed: dict[object, tuple[int, ModsElement]] = {}
    for element in elements:
        rank, once = _place(parent, element.tag, element.attributes)
        key = element[:2] if once else element
        if once and key in placed:
            children = arranged(placed[key][1].children + element.children, once)
            element = ModsElement(element.tag, element.attributes, "", children)
        placed[key] = rank, element
    return tuple([element for _, element in sorted(placed.values(), key=itemgetter(0))])
