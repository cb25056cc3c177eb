"""Tells the expressions that select the same nodes in XPath 1.0 and 2.0. In doubt the answer is no."""

from typing import NamedTuple

from elementpath import XPathToken
from lxml import etree

from eadmods.xpath.corrections.grammar import NAMESPACES
from eadmods.xpath.tokens import Step, step_of

# The kinds of node that an expression may select.
Kinds = frozenset[str]
ELEMENTS: Kinds = frozenset({"element"})
_DOCUMENT: Kinds = frozenset({"document"})


class Path(NamedTuple):
    """In XPath 1.0, with an element as its context and strings as its variables."""

    text: str
    kinds: Kinds


class _NotPortable(Exception):
    pass


def portable(token: XPathToken) -> Path | None:
    try:
        path = _path(token, ELEMENTS)
    except _NotPortable:
        return None
    # lxml leaves the document out of a result.
    return None if path.kinds & _DOCUMENT else path


def in_lxml(text: str, *, smart_strings: bool = False) -> etree.XPath | None:
    try:
        return etree.XPath(text, namespaces=NAMESPACES, smart_strings=smart_strings, regexp=False)
    except (etree.XPathSyntaxError, ValueError):
        return None  # such as a name that only the later editions of XML allow


def _path(token: XPathToken, context: Kinds) -> Path:
    match token.symbol, len(token):
        case "/" | "//", 1 | 2:
            start = _path(token[0], context) if len(token) == 2 else Path("", _DOCUMENT)
            step = _step(token[-1], start.kinds | {"element", "text"} if token.symbol == "//" else start.kinds)
            return Path(start.text + token.symbol + step.text, step.kinds)
        case "|" | "union", 2:
            left, right = (_path(side, context) for side in token)
            return Path(f"{left.text} | {right.text}", left.kinds | right.kinds)
        case "(", 1:
            inner = _path(token[0], context)
            return Path(f"({inner.text})", inner.kinds)
        case "[", 2:
            return _filtered(_path(token[0], context), token[1])
    return _step(token, context)


def _step(token: XPathToken, context: Kinds) -> Path:
    if token.symbol == "[":
        return _filtered(_step(token[0], context), token[1])
    step = Step("self", None) if token.symbol == "." else step_of(token)
    # libxml2 takes an attribute's element for the start of these two.
    if step is None or (step.axis in ("following", "preceding") and context != ELEMENTS):
        raise _NotPortable
    if step.test is None:
        return Path(f"{step.axis}::node()", context if step.axis == "self" else ELEMENTS | _DOCUMENT)
    if step.test.symbol == "text" and step.axis == "child":
        return Path("text()", frozenset({"text"}))
    return Path(f"{step.axis}::{_name(step.test)}", frozenset({"attribute"}) if step.axis == "attribute" else ELEMENTS)


def _name(test: XPathToken) -> str:
    is_xlink = test.symbol == ":" and test[0].value in ("xlink", "xml")
    if not is_xlink and test.symbol not in ("(name)", "*"):
        raise _NotPortable
    return str(test.value)


def _filtered(path: Path, predicate: XPathToken) -> Path:
    is_position = predicate.symbol in ("(integer)", "last")
    return Path(f"{path.text}[{predicate.source if is_position else _condition(predicate, path.kinds)}]", path.kinds)


def _condition(token: XPathToken, context: Kinds) -> str:
    match token.symbol, len(token):
        case "and" | "or", 2:
            return f" {token.symbol} ".join(_condition(side, context) for side in token)
        case "not" | "(", 1:
            return f"{token.symbol.removesuffix('(')}({_condition(token[0], context)})"
        case "=" | "!=", 2:
            return token.symbol.join(_operand(side, context) for side in token)
        case "contains" | "starts-with", 2 if all(map(_is_one_string, token)):
            return f"{token.symbol}({_operand(token[0], context)}, {_operand(token[1], context)})"
    return _path(token, context).text


def _operand(token: XPathToken, context: Kinds) -> str:
    if token.symbol == "$" and token[0].symbol == "(name)":
        return f"${token.value}"
    if token.symbol != "(string)":
        return _path(token, context).text
    text = str(token.value)
    if "'" in text and '"' in text:
        raise _NotPortable
    return f'"{text}"' if "'" in text else f"'{text}'"


def _is_one_string(token: XPathToken) -> bool:
    """Given several nodes, 1.0 takes the first where 2.0 fails."""
    return token.symbol in ("(string)", ".") or (token.symbol == "@" and "*" not in str(token[0].value))
