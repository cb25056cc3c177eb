"""Variables, ranges and functions on sequences."""

from collections.abc import Callable, Iterator
from copy import copy
from functools import partial, reduce
from typing import Any

from elementpath import XPathNode, XPathToken

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.xpath.corrections.arguments import converted, promoted
from eadmods.xpath.corrections.atoms import NUMBERS, atom, double, is_nan, single, type_of
from eadmods.xpath.corrections.comparing import compare, family, key
from eadmods.xpath.corrections.numbers import as_operand, calculate
from eadmods.xpath.tokens import bindings

_LONGEST_RANGE = 10_000_000


def _bound(variables: list[tuple[str, XPathToken]], context: Any) -> Iterator[Any]:
    """A context for each combination of values. elementpath lets one sequence move the context of the next."""
    if not variables:
        yield context
        return
    (name, sequence), *others = variables
    for item in sequence.select(context):
        inner = copy(context)
        inner.variables = context.variables | {name: item}
        yield from _bound(others, inner)


def _for(token: XPathToken, context: Any) -> list[Any]:
    return [item for inner in _bound(bindings(token), context) for item in token[-1].select(inner)]


def _quantified(token: XPathToken, context: Any) -> list[bool]:
    truths = (token.boolean_value(token[-1].select(inner)) for inner in _bound(bindings(token), context))
    return [any(truths) if token.symbol == "some" else all(truths)]


def _range(token: XPathToken, context: Any) -> range:
    first, last = (converted(side.select(context), "xs:integer?", "to") for side in token)
    if first is None or last is None:
        return range(0)
    if last - first > _LONGEST_RANGE:
        raise Unusable(Message("xpath.range", what="to"))
    return range(first, last + 1)


def _are_equal(left: Any, right: Any) -> bool:
    return family(left) == family(right) and compare(left, "eq", right)


def _are_alike(left: Any, right: Any) -> bool:
    if not isinstance(left, XPathNode) and not isinstance(right, XPathNode):
        return (is_nan(left) and is_nan(right)) or _are_equal(left, right)
    return isinstance(left, XPathNode) and isinstance(right, XPathNode) and _content(left) == _content(right)


def _content(node: Any) -> object:
    if node.node_kind in ("text", "attribute"):
        return node.node_kind, node.name, node.value
    return node.name, set(map(_content, node.attributes or ())), list(map(_content, node.children))


def _deep_equal(left: list[Any], right: list[Any], _collation: str = "") -> bool:
    return len(left) == len(right) and all(map(_are_alike, left, right))


def _distinct_values(values: list[Any], _collation: str = "") -> list[Any]:
    similar: dict[object, list[Any]] = {}
    distinct = []
    for value in values:
        # Numbers of different types can be equal only if they are as floats.
        rough = str(single(double(value)) + 0) if type_of(value) in NUMBERS else key(value)
        known = similar.setdefault(rough, [])
        if not any(_are_alike(value, other) for other in known):
            known.append(value)
            distinct.append(value)
    return distinct


def _index_of(values: list[Any], wanted: Any, _collation: str = "") -> list[int]:
    return [position for position, value in enumerate(values, 1) if _are_equal(value, wanted)]


def _sum(values: list[Any], zero: Any = 0) -> Any:
    if not values:
        return zero
    first, *others = map(as_operand, values)
    calculate(first, "*", 1)  # fails for what cannot be added up, even if it stands alone
    return reduce(lambda total, value: calculate(total, "+", value), others, first)


def _avg(values: list[Any]) -> Any:
    return calculate(_sum(values), "div", len(values)) if values else None


def _extreme(relation: str, values: list[Any], _collation: str = "") -> Any:
    values = list(map(as_operand, values))
    if not values:
        return None
    if all(type_of(value) in NUMBERS for value in values):
        values = promoted(*values)
    elif {"string", "anyURI"} == set(map(type_of, values)):
        values = [value if isinstance(value, str) else str(value) for value in values]
    best = values[0]
    for value in values:
        if compare(value, relation, best) or is_nan(value):
            best = value
    return best


OPERATORS = {"for": _for, "some": _quantified, "every": _quantified, "to": _range}
FUNCTIONS: dict[str, Callable[..., Any]] = {
    # elementpath puts the text after an element before the text of its children.
    "data": lambda items: list(map(atom, items)),
    "deep-equal": _deep_equal,
    "distinct-values": _distinct_values,
    "index-of": _index_of,
    "unordered": list,
    "sum": _sum,
    "avg": _avg,
    "min": partial(_extreme, "lt"),
    "max": partial(_extreme, "gt"),
}
