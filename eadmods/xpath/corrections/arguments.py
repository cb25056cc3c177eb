"""The rules by which a function's arguments and an operator's operands are converted."""

from collections.abc import Iterable
from typing import Any

from elementpath import XPathNode

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.xpath.corrections.atoms import DURATIONS, NUMBERS, atom, double, type_of, wrong_type
from eadmods.xpath.corrections.casting import cast

_INCLUDED = {"numeric": NUMBERS, "duration": DURATIONS}


def converted(items: Iterable[Any], sequence_type: str, what: str) -> Any:
    """A list, if the type allows several items. Otherwise the item, or None."""
    item_type = sequence_type.rstrip("?*+")
    values = list(items) if item_type == "item()" else [_converted(item, item_type, what) for item in items]
    if sequence_type[-1] in "*+":
        return values
    if len(values) > 1:
        raise Unusable(Message("xpath.several", what=what, count=len(values)))
    if not values and sequence_type[-1] != "?":
        raise Unusable(Message("xpath.missing", what=what))
    return values[0] if values else None


def _converted(item: Any, item_type: str, what: str) -> Any:
    if item_type == "node()" and isinstance(item, XPathNode):
        return item
    value, name = atom(item), item_type.removeprefix("xs:")
    found = type_of(value)
    if name == "anyAtomicType" or found in _INCLUDED.get(name, (name,)):
        return value
    if (found == "untypedAtomic" and name != item_type) or (found, name) == ("anyURI", "string"):
        return cast(value, "double" if name == "numeric" else name)
    if name == "double" and found in NUMBERS:
        return double(value)
    raise wrong_type(what, item_type, value)


def promoted(*numbers: Any) -> list[Any]:
    """In the one type that holds them all."""
    widest = max(map(type_of, numbers), key=NUMBERS.index)
    return [number if type_of(number) == widest else cast(number, widest) for number in numbers]
