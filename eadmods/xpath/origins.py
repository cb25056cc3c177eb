"""Follows the text of elements through functions and operators, to tell whose text has reached a result.

Origins are kept by value. So they pass through filters, variables and sequence functions without any help.
"""

from collections.abc import Iterable
from copy import copy
from typing import Any

from elementpath import AttributeNode, XPathNode, XPathToken
from elementpath.xpath_nodes import DocumentNode, TextNode
from lxml.etree import _Element as Element

from eadmods.xpath.corrections.atoms import atom, text_of
from eadmods.xpath.corrections.numbers import as_operand
from eadmods.xpath.tokens import Run, is_call, new_token, operands, present_run, replace_run

# They say something about their operands, and give nothing of their text.
_LOOK_ONLY = {
    *("and", "or", "some", "every", "instance", "castable", "is", "<<", ">>", "=", "!=", "<", "<=", ">", ">="),
    *("eq", "ne", "lt", "le", "gt", "ge", "not", "boolean", "exists", "empty", "count", "string-length", "index-of"),
    *("contains", "starts-with", "ends-with", "matches", "compare", "codepoint-equal", "deep-equal", "lang"),
    *("name", "local-name", "namespace-uri", "node-name", "root"),
}
_PASS_ITEMS_ON = {
    *("reverse", "subsequence", "remove", "insert-before", "unordered", "trace"),
    *("zero-or-one", "one-or-more", "exactly-one"),
}
_PASS_VALUES_ON = {"data", "distinct-values", "min", "max"}
_OPERATORS = {"+", "-", "*", "div", "idiv", "mod", "to", "cast"}
# Their other arguments only say what to look for, or where.
_GIVING_ARGUMENTS = {
    **dict.fromkeys(("tokenize", "substring", "substring-before", "substring-after", "cast", *_PASS_VALUES_ON), (0,)),
    **dict.fromkeys(("replace", "translate"), (0, 2)),
}


class Origins:
    """For one evaluation, the elements from whose text each value was made."""

    def __init__(self) -> None:
        self._by_value: dict[str, set[Element]] = {}
        self._included: set[Origins] = set()

    def of(self, item: Any) -> Iterable[Element]:
        if not isinstance(item, XPathNode):
            return self._by_value.get(text_of(item), set()).union(*(other.of(item) for other in self._included))
        if isinstance(item, AttributeNode):
            return ()
        node: Any = item.parent if isinstance(item, TextNode) else item
        if isinstance(node, DocumentNode):
            node = node.getroot()
        return () if node is None else (node.value,)

    def add(self, value: Any, elements: Iterable[Element]) -> None:
        if elements and (key := text_of(value)):
            self._by_value.setdefault(key, set()).update(elements)

    def only(self, items: list[Any]) -> "Origins":
        kept = Origins()
        for value in (item for item in items if not isinstance(item, XPathNode)):
            kept.add(value, self.of(value))
        return kept

    def include(self, other: "Origins") -> None:
        self._included.add(other)


def follow_text(token: XPathToken) -> None:
    """Have each token whose value can reach the result note its origins in `context.origins`."""
    if token.symbol in _LOOK_ONLY:
        return
    parts = token[:1] if token.symbol == "[" else token[1:] if token.symbol == "if" else operands(token)
    for part in parts:
        follow_text(part)
    if parts and token.symbol not in _PASS_ITEMS_ON and (is_call(token) or token.symbol in _OPERATORS):
        for index in _GIVING_ARGUMENTS.get(token.symbol, range(len(token))):
            token[index] = _collecting(token[index])
        replace_run(token, _noting(present_run(token), token.symbol))


def _collecting(argument: XPathToken) -> XPathToken:
    """A token around the argument, since the argument's own run may yet be replaced."""
    if argument.symbol == "(string)":
        return argument

    def collect(context: Any) -> list[Any]:
        items = list(argument.select(context))
        context.arguments += items
        return items

    collecting = new_token(argument, "(", argument)
    replace_run(collecting, collect)
    return collecting


def _noting(run: Run, symbol: str) -> Run:
    def note(context: Any) -> list[Any]:
        context = copy(context)
        context.arguments = []
        results, origins = list(run(context)), context.origins
        if symbol in _PASS_VALUES_ON:
            for node in (item for item in context.arguments if isinstance(item, XPathNode)):
                origins.add(as_operand(atom(node)) if symbol in ("min", "max") else node, origins.of(node))
        else:
            elements = {element for item in context.arguments for element in origins.of(item)}
            for result in results:
                origins.add(result, elements)
        return results

    return note
