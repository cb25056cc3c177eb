"""Joins the elements that may stand only once, and puts all in order."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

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
# What the profile allows once in a record, and what the viewer reads once. A part is one statement, and so is a host.
_JOINED = {
    once.tag: once
    for rule in RULES
    if isinstance(once := rule.condition, Once) and "mods" in rule.where.split() and once.tag != "part"
} | {"location": Once("location"), "relatedItem": Once("relatedItem", when=lambda item: item.get("type") == "original")}

# The name of a joined element, and the value that sets it apart from its namesakes.
Slot = tuple[str, str]


@lru_cache(maxsize=1024)
def _place(parent: str, tag: str, attributes: Attributes) -> tuple[int, Slot | None]:
    element, once = ModsElement(tag, attributes), _JOINED.get(tag)
    name = "original" if tag == "relatedItem" and element.get("type") == "original" else tag
    ranks = _RANKS.get(parent, {"*": 0})
    slot = (name, element.get(once.by)) if parent in ("mods", "original") and once and once.when(element) else None
    return ranks.get(name, ranks["*"]), slot


def slot_of(element: ModsElement) -> Slot | None:
    """The same for all elements that are joined into one."""
    return _place("mods", element.tag, element.attributes)[1]


class _Entry(NamedTuple):
    """One element of a result: its positions among those given, and if these are several, their joint attributes."""

    positions: list[int]
    attributes: Attributes
    slot: Slot | None
    may_repeat: bool = False


@lru_cache(maxsize=1024)
def _layout(parent: str, heads: tuple[str | tuple[str, Attributes], ...]) -> list[_Entry]:
    """Records differ mostly in their texts, so few layouts serve them all."""
    entries: list[tuple[int, _Entry]] = []
    joined: dict[Slot, int] = {}
    counts = Counter(heads)
    for position, head in enumerate(heads):
        tag, attributes = (head, ()) if isinstance(head, str) else head
        rank, slot = _place(parent, tag, attributes)
        if slot in joined:
            first = entries[joined[slot]][1]
            both = tuple(dict.fromkeys(first.attributes + attributes))
            if len(both) == len(dict(both)):
                entries[joined[slot]] = rank, _Entry([*first.positions, position], both, slot)
                continue
        elif slot:
            joined[slot] = len(entries)
        entries.append((rank, _Entry([position], attributes, slot, counts[head] > 1)))
    return [entry for _, entry in sorted(entries, key=itemgetter(0))]


def arranged(elements: Sequence[ModsElement], parent: str = "mods") -> tuple[ModsElement, ...]:
    """An element that comes twice is taken once. Those whose attributes contradict each other are not joined."""
    heads = tuple([element[:2] if element.tag in _JOINED else element.tag for element in elements])
    placed: dict[object, ModsElement] = {}
    for positions, attributes, slot, may_repeat in _layout(parent, heads):
        element = elements[positions[0]]
        if slot and len(positions) > 1:
            children = [child for position in positions for child in elements[position].children]
            element = new_element((element.tag, attributes, "", arranged(children, slot[0])))
        placed[element if may_repeat else positions[0]] = element
    return tuple(placed.values())
