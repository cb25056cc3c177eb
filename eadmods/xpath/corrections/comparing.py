"""Comparisons. elementpath orders untyped values as numbers, and takes doubles that are close for equal."""

import operator
from collections.abc import Callable
from typing import Any

from elementpath import XPathToken

from eadmods.xpath.corrections.arguments import converted, promoted
from eadmods.xpath.corrections.atoms import (
    DURATIONS,
    MOMENTS,
    NUMBERS,
    PARTS_OF_DATES,
    TEXTS,
    atom,
    inapplicable,
    type_of,
)
from eadmods.xpath.corrections.casting import cast

_GENERAL = {"=": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"}
_FAMILIES = {name: names[0] for names in (TEXTS, NUMBERS, DURATIONS) for name in names}
_ORDERED = (*NUMBERS, *TEXTS, *MOMENTS, "boolean", "yearMonthDuration", "dayTimeDuration")


def family(value: Any) -> str:
    """Only values of one family can be equal."""
    name = type_of(value)
    return _FAMILIES.get(name, name)


def key(value: Any) -> Any:
    """What Python compares as XPath does. A date without a timezone is in UTC."""
    name = type_of(value)
    if name in TEXTS:
        return str(value)
    if name in MOMENTS or name in PARTS_OF_DATES:
        return value.todelta()
    if name in DURATIONS:
        return value.months, value.seconds
    if name == "QName":
        return value.expanded_name
    return value.decode() if name.endswith("Binary") else float(value) if name == "float" else value


def compare(left: Any, relation: str, right: Any) -> bool:
    """`relation` is that of a value comparison, such as `lt`."""
    holds: Callable[[Any, Any], bool] = getattr(operator, relation)
    if type(left) is type(right) is int:
        return holds(left, right)
    kind = family(left)
    if kind != family(right):
        raise inapplicable(relation, left, right)
    if kind == NUMBERS[0]:
        left, right = promoted(left, right)
    elif relation not in ("eq", "ne") and kind != TEXTS[0] and not type_of(left) == type_of(right) in _ORDERED:
        raise inapplicable(relation, left, right)
    return holds(key(left), key(right))


def _value_comparison(token: XPathToken, context: Any) -> list[bool]:
    left, right = (converted(side.select(context), "xs:anyAtomicType?", token.symbol) for side in token)
    return [] if left is None or right is None else [compare(left, token.symbol, right)]


def _like(value: Any, other: Any) -> Any:
    """An untyped value takes the type of what it is compared with."""
    if type_of(value) != "untypedAtomic" or (name := type_of(other)) in ("string", "untypedAtomic"):
        return value
    return cast(value, "double" if name in NUMBERS else name)


def _general_comparison(token: XPathToken, context: Any) -> list[bool]:
    relation, rights = _GENERAL[token.symbol], list(map(atom, token[1].select(context)))
    pairs = ((left, right) for left in map(atom, token[0].select(context)) for right in rights)
    return [any(compare(_like(left, right), relation, _like(right, left)) for left, right in pairs)]


OPERATORS = dict.fromkeys(_GENERAL, _general_comparison) | dict.fromkeys(_GENERAL.values(), _value_comparison)
