"""Casts and tests of type. elementpath reads text as Python does, and so takes `1_000` or `1 2` for a number."""

import base64
import math
import re
from decimal import Decimal
from typing import Any

from elementpath import XPathNode, XPathToken
from elementpath.datatypes import QName, builtin_atomic_types

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.xpath.corrections.atoms import (
    DURATIONS,
    MOMENTS,
    NUMBERS,
    PARTS_OF_DATES,
    atom,
    double,
    single,
    text_of,
    type_of,
)
from eadmods.xpath.corrections.paths import node_test
from eadmods.xpath.corrections.regex import compile_pattern

_SPACES = re.compile("[ \t\n\r]+")
_DECIMAL = r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)"
_NAME = r"[\i-[:]][\c-[:]]*"
# As XML Schema writes them. elementpath checks the other types, but would strip any Unicode space.
_FORMS = {
    "boolean": "true|false|1|0",
    "integer": "[+-]?[0-9]+",
    "decimal": _DECIMAL,
    **dict.fromkeys(("float", "double"), f"{_DECIMAL}([eE][+-]?[0-9]+)?|-?INF|NaN"),
    **dict.fromkeys((*MOMENTS, *PARTS_OF_DATES, "duration", "language", "hexBinary", "base64Binary"), "[ -~]*"),
    "yearMonthDuration": "[-PYM0-9]+",
    "dayTimeDuration": "-?P([0-9]+D)?(T[HMS.0-9]+)?",
    **dict.fromkeys(("NCName", "ID", "IDREF", "ENTITY"), _NAME),
    "Name": r"\i\c*",
    "NMTOKEN": r"\c+",
}
_BINARY = ("hexBinary", "base64Binary")
# Besides text, to and from which everything can be cast.
_TARGETS = {
    **dict.fromkeys((*NUMBERS, "boolean"), (*NUMBERS, "boolean")),
    **dict.fromkeys(DURATIONS, DURATIONS),
    **dict.fromkeys(_BINARY, _BINARY),
    "dateTime": (*MOMENTS, *PARTS_OF_DATES),
    "date": ("dateTime", "date", *PARTS_OF_DATES),
}


def collapsed(text: str) -> str:
    return _SPACES.sub(" ", text).strip(" ")


def cast(value: Any, name: str) -> Any:
    """To the type xs:`name`."""
    class_: Any = builtin_atomic_types[f"xs:{name}"]
    try:
        if name in ("string", "untypedAtomic"):
            return class_(text_of(value))
        if issubclass(class_, str):
            return _derived_string(text_of(value), name, class_)
        source, target = type_of(value), "integer" if issubclass(class_, int) else name
        if source in ("string", "untypedAtomic"):
            value = _checked(collapsed(str(value)), target)
        elif target not in _TARGETS.get(source, (source,)):
            raise Unusable(Message("xpath.operands", what="cast as", types=[f"xs:{source}", f"xs:{name}"]))
        return _made(value, target, class_)
    except (ValueError, TypeError, ArithmeticError) as error:
        raise Unusable(Message("xpath.cast", value=text_of(value), expected=f"xs:{name}")) from error


def _checked(text: str, name: str) -> str:
    if name in _FORMS and not compile_pattern(_FORMS[name]).fullmatch(text):
        raise ValueError(text)
    return text


def _derived_string(text: str, name: str, class_: Any) -> Any:
    text = re.sub("[\t\n\r]", " ", text) if name == "normalizedString" else _checked(collapsed(text), name)
    return class_(text) if name == "language" else str.__new__(class_, text)


def _made(value: Any, target: str, class_: Any) -> Any:
    match target:
        case "double":
            return double(value)
        case "float":
            return single(double(value))
        case "decimal" if not isinstance(value, float) or math.isfinite(value):
            return Decimal(value)
        case "integer":
            return class_(int(value))
        case "duration" if not isinstance(value, str):
            return class_(value.months, value.seconds)
        case "base64Binary" if not isinstance(value, str):
            return class_(base64.b64encode(value.decode()))
        case "QName" if isinstance(value, QName):
            return value
        case "QName" | "error" | "dateTimeStamp":
            raise TypeError(target)
    return class_.make(value, xsd_version="1.0")


def _cast_operand(token: XPathToken, type_name: str, may_be_empty: bool, context: Any) -> list[Any]:
    name, items = type_name.rpartition("}")[2], list(token[0].select(context))
    if len(items) > 1:
        raise Unusable(Message("xpath.several", what=f"xs:{name}", count=len(items)))
    if not items and not may_be_empty:
        raise Unusable(Message("xpath.missing", what=f"xs:{name}"))
    if name == "QName" and token[0].symbol == "(string)":
        return [token.cast_to_qname(str(items[0]))]
    return [cast(atom(item), name) for item in items]


def construct(token: XPathToken, context: Any) -> list[Any]:
    return _cast_operand(token, token.name, True, context)


def _cast_as(token: XPathToken, context: Any) -> list[Any]:
    return _cast_operand(token, token[1].name, token[1].occurrence == "?", context)


def _castable_as(token: XPathToken, context: Any) -> list[bool]:
    items = list(token[0].select(context))
    if len(items) != 1:
        return [not items and token[1].occurrence == "?"]
    try:
        _cast_as(token, context)
    except (Unusable, ValueError, KeyError):
        return [False]
    return [True]


def _are_of_type(items: list[Any], type_: XPathToken) -> bool:
    if type_.symbol == "empty-sequence" or not items:
        return not items and (type_.symbol == "empty-sequence" or type_.occurrence in ("?", "*"))
    if len(items) > 1 and type_.occurrence not in ("+", "*"):
        return False
    if type_.label == "kind test":
        return all(isinstance(item, XPathNode) for item in items) and all(map(node_test(type_), items))
    return type_.symbol == "item" or all(isinstance(item, builtin_atomic_types[type_.name]) for item in items)


def _instance_of(token: XPathToken, context: Any) -> list[bool]:
    return [_are_of_type(list(token[0].select(context)), token[1])]


def _treat_as(token: XPathToken, context: Any) -> list[Any]:
    if not _are_of_type(items := list(token[0].select(context)), token[1]):
        raise Unusable(Message("xpath.treat", expected=token[1].source))
    return items


OPERATORS = {"cast": _cast_as, "castable": _castable_as, "instance": _instance_of, "treat": _treat_as}
