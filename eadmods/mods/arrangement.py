"""Joins the elements that may stand only once, and puts all in order."""

from collections.abc import Iterable
from functools import lru_cache
from operator import itemgetter

from eadmods.model import ModsElement
from eadmods.mods.conditions import Once
from eadmods.mods.elements import Attributes, new_element
from eadmods.mods.profile import RULES
from eadmods.mods.schema import SEQUENCES

# Children keep the order that they come in, but for these. * stands for whatever is not named.
_ORDERS = {
    "mods": """titleInfo name typeOfResource genre originInfo language physicalDescription abstract note subject *
        relatedItem part original identifier location accessCondition recordInfo""",
    "original": "titleInfo location identifier originInfo physicalDescription note * recordInfo",
    # The viewer joins the titles of hosts in document order.
    "relatedItem": "relatedItem *",
    "titleInfo": "nonSort title *",
    "name": "namePart displayForm *",
    "recordInfo": "recordIdentifier descriptionStandard *",
    **{name.rpartition("/")[2]: f"{order} *" for name, order in SEQUENCES.items()},
}
_RANKS = {parent: {tag: rank for rank, tag in enumerate(order.split())} for parent, order in _ORDERS.items()}
_UNORDERED = {"*": 0}
# What the profile allows once in a record, and what the viewer reads once. A part is one statement, and so is a host.
_JOINED = {
    once.tag: once
    for rule in RULES
    if isinstance(once := rule.condition, Once) and "mods" in rule.where.split() and once.tag != "part"
} | {"location": Once("location"), "relatedItem": Once("relatedItem", when=lambda item: item.get("type") == "original")}

_rank, _element = itemgetter(0), itemgetter(1)

# The name of a joined element, and the value that sets it apart from its namesakes.
Slot = tuple[str, str]


@lru_cache(maxsize=1024)
def _place(parent: str, tag: str, attributes: Attributes) -> tuple[int, Slot | None]:
    element, once = ModsElement(tag, attributes), _JOINED.get(tag)
    name = "original" if tag == "relatedItem" and element.get("type") == "original" else tag
    ranks = _RANKS.get(parent, _UNORDERED)
    slot = (name, element.get(once.by)) if parent in ("mods", "original") and once and once.when(element) else None
    return ranks.get(name, ranks["*"]), slot


def slot_of(element: ModsElement) -> Slot | None:
    """The same for all elements that are joined into one."""
    return _place("mods", element.tag, element.attributes)[1]


def _joined(first: ModsElement, second: ModsElement) -> ModsElement | None:
    """None if their attributes contradict each other."""
    attributes = first.attributes
    if attributes != second.attributes:
        attributes = tuple(dict.fromkeys(attributes + second.attributes))
        if len(attributes) != len(dict(attributes)):
            return None
    return new_element((first.tag, attributes, "", first.children + second.children))


def arranged(elements: Iterable[ModsElement], parent: str = "mods") -> tuple[ModsElement, ...]:
    """An element that comes twice is taken once."""
    ranks = _RANKS.get(parent, _UNORDERED)
    placed: dict[object, tuple[int, ModsElement]] = {}
    shared: set[Slot] = set()
    for element in elements:
        if (tag := element.tag) not in _JOINED:
            placed[element] = ranks[tag if tag in ranks else "*"], element
            continue
        rank, slot = _place(parent, tag, element.attributes)
        if not slot or slot not in placed:
            placed[slot or element] = rank, element
        elif joined := _joined(placed[slot][1], element):
            placed[slot] = rank, joined
            shared.add(slot)
        else:
            placed[element] = rank, element
    for slot in shared:
        rank, (tag, attributes, _, children) = placed[slot]
        placed[slot] = rank, new_element((tag, attributes, "", arranged(children, slot[0])))
    return tuple(map(_element, sorted(placed.values(), key=_rank)))
