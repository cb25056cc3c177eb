"""Arithmetic and rounding. elementpath follows Python, whose division, remainder and rounding are not XPath's."""

import math
import operator
from collections.abc import Callable
from decimal import MAX_PREC, Context, Decimal
from fractions import Fraction
from functools import partial
from typing import Any

from elementpath import XPathToken

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.xpath.corrections import dates
from eadmods.xpath.corrections.arguments import converted, promoted
from eadmods.xpath.corrections.atoms import NUMBERS, double, single, type_of
from eadmods.xpath.corrections.casting import cast

_EXACT = Context(prec=MAX_PREC)
_PLAIN = {"+": operator.add, "-": operator.sub, "*": operator.mul}
_ON_DECIMALS = {"+": _EXACT.add, "-": _EXACT.subtract, "*": _EXACT.multiply, "mod": _EXACT.remainder}
# XPath leaves open where a quotient ends. This is where Saxon's do, of numbers and of durations.
_QUOTIENT_PLACES, _RATIO_PLACES = 18, 20
_MOST_PLACES = 2000


def calculate(left: Any, symbol: str, right: Any) -> Any:
    if type_of(left) not in NUMBERS or type_of(right) not in NUMBERS:
        if symbol == "div" and type_of(left) == type_of(right) in ("yearMonthDuration", "dayTimeDuration"):
            return _ratio(dates.length(left), dates.length(right))
        return dates.calculate(left, symbol, right)
    left, right = promoted(left, right)
    if not right and (symbol == "idiv" or (symbol in ("div", "mod") and not isinstance(right, float))):
        raise Unusable(Message("xpath.zero"))
    if isinstance(left, float):
        result = _like(left, _floating(float(left), symbol, float(right)))
        return cast(result, "integer") if symbol == "idiv" else result
    if symbol == "idiv":
        return math.trunc(Fraction(left) / Fraction(right))
    return _quotient(left, right) if symbol == "div" else _like(left, _ON_DECIMALS[symbol](left, right))


def _like(model: Any, number: Any) -> Any:
    name = type_of(model)
    return int(number) if name == "integer" else single(number) if name == "float" else number


def _floating(left: float, symbol: str, right: float) -> float:
    if symbol in _PLAIN:
        return float(_PLAIN[symbol](left, right))
    if symbol == "mod":
        return math.fmod(left, right) if right and not math.isinf(left) else math.nan
    return left / right if right else left * math.copysign(math.inf, right)


def _places(number: int | Decimal) -> int:
    return 0 if isinstance(number, int) else -int(number.normalize(_EXACT).as_tuple().exponent)


def _quotient(left: int | Decimal, right: int | Decimal) -> Decimal:
    places = _QUOTIENT_PLACES + max(0, _places(left) - _places(right))
    return _rounded_exactly(Fraction(left) / Fraction(right), _half_down, places)


def _ratio(left: Fraction, right: Fraction) -> Decimal:
    if not right:
        raise Unusable(Message("xpath.zero"))
    return _rounded_exactly(left / right, round, _RATIO_PLACES)


def _half_down(number: Fraction) -> int:
    return math.ceil(number - Fraction(1, 2)) if number > 0 else _half_up(number)


def _half_up(number: Fraction) -> int:
    return math.floor(number + Fraction(1, 2))


def _rounded_exactly(number: Fraction, rule: Callable[[Fraction], int], places: int) -> Decimal:
    return Decimal(rule(number * Fraction(10) ** places)).scaleb(-places, _EXACT)


def _rounded(rule: Callable[[Fraction], int], number: Any, places: int = 0) -> Any:
    if number is None or (isinstance(number, float) and not math.isfinite(number)):
        return number
    result = _rounded_exactly(Fraction(number), rule, max(-_MOST_PLACES, min(int(places), _MOST_PLACES)))
    return _like(number, math.copysign(double(result), number) if isinstance(number, float) else result)


rounded = partial(_rounded, _half_up)


def _negated(number: Any) -> Any:
    return number.copy_negate() if isinstance(number, Decimal) else _like(number, -number)


def _abs(number: Any) -> Any:
    return number if number is None or math.copysign(1, double(number)) > 0 else _negated(number)


def as_operand(value: Any) -> Any:
    return cast(value, "double") if type_of(value) == "untypedAtomic" else value


def _arithmetic(token: XPathToken, context: Any) -> list[Any]:
    if len(token) == 1:
        number = converted(token[0].select(context), "xs:numeric?", token.symbol)
        return [] if number is None else [_negated(number) if token.symbol == "-" else number]
    left, right = (converted(side.select(context), "xs:anyAtomicType?", token.symbol) for side in token)
    return [] if left is None or right is None else [calculate(as_operand(left), token.symbol, as_operand(right))]


def _number(value: Any) -> Any:
    try:
        return math.nan if value is None else cast(value, "double")
    except Unusable:
        return math.nan


OPERATORS = dict.fromkeys(("+", "-", "*", "div", "idiv", "mod"), _arithmetic)
FUNCTIONS: dict[str, Callable[..., Any]] = {
    "number": _number,
    "abs": _abs,
    "round": rounded,
    "floor": partial(_rounded, math.floor),
    "ceiling": partial(_rounded, math.ceil),
    "round-half-to-even": partial(_rounded, round),
}
