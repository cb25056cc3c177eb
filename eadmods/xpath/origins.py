"""Follows the text of elements through functions and operators, to tell whose text has reached a result.

Origins are kept by value. So they pass through filters, variables and sequence functions without any help.
"""

from collections.abc import Iterable, Iterator
from copy import copy
from typing import Any

from elementpath import AttributeNode, XPathNode, XPathToken
from elementpath.xpath_nodes import DocumentNode, TextNode
from lxml.etree import _Element as Element

from eadmods.xpath.tokens import Run, is_call, present_run, replace_run

# They say something about their operands, and give nothing of their text.
_LOOK_ONLY = {
    *("and", "or", "some", "every", "instance", "castable", "is", "<<", ">>", "=", "!=", "<", "<=", ">", ">="),
    *("eq", "ne", "lt", "le", "gt", "ge", "not", "boolean", "exists", "empty", "count", "string-length", "index-of"),
    *("contains", "starts-with", "ends-with", "matches", "compare", "codepoint-equal", "deep-equal", "lang", "nilled"),
    *("name", "local-name", "namespace-uri", "node-name", "root", "id", "idref"),
}
_PASS_ITEMS_ON = {
    *("reverse", "subsequence", "remove", "insert-before", "unordered", "trace"),
    *("zero-or-one", "one-or-more", "exactly-one"),
}
_PASS_VALUES_ON = {"data", "distinct-values", "min", "max"}
_OPERATORS = {"+", "-", "*", "div", "idiv", "mod", "to", "cast"}
_READ_THE_CONTEXT = {"string", "normalize-space", "number"}
# Their other arguments only say what to look for, or where.
_GIVING_ARGUMENTS = {
    **dict.fromkeys(("tokenize", "substring", "substring-before", "substring-after", "cast", *_PASS_VALUES_ON), (0,)),
    **dict.fromkeys(("replace", "translate"), (0, 2)),
}


class Origins:
    """For one evaluation, the elements from whose text each value was made."""

    def __init__(self) -> None:
        self._by_value: dict[object, set[Element]] = {}

    def of(self, item: Any) -> Iterable[Element]:
        if not isinstance(item, XPathNode):
            return self._by_value.get(_key(item), ())
        if isinstance(item, AttributeNode):
            return ()
        node: Any = item.parent if isinstance(item, TextNode) else item
        if isinstance(node, DocumentNode):
            node = node.getroot()
        return () if node is None else (node.value,)

    def add(self, value: Any, elements: Iterable[Element]) -> None:
        if elements and (key := _key(value)) != "":
            self._by_value.setdefault(key, set()).update(elements)


def _key(value: Any) -> object:
    return value if isinstance(value, int | float) and value == value else str(value)


def follow_text(token: XPathToken) -> None:
    """Have each token whose value can reach the result note its origins in `context.origins`."""
    if token.symbol in _LOOK_ONLY:
        return
    operands = token[:1] if token.symbol == "[" else token[1:] if token.symbol == "if" else token[:]
    for operand in operands:
        follow_text(operand)
    if token.symbol in _PASS_ITEMS_ON or not (is_call(token) or (token.symbol in _OPERATORS and operands)):
        return
    for index in _GIVING_ARGUMENTS.get(token.symbol, range(len(token))):
        replace_run(token[index], _collecting(present_run(token[index])))
    replace_run(token, _noting(present_run(token), token))


def _collecting(run: Run) -> Run:
    def collecting(context: Any) -> Iterator[Any]:
        for item in run(context):
            context.arguments.append(item)
            yield item

    return collecting


def _noting(run: Run, token: XPathToken) -> Run:
    reads_context = token.symbol in _READ_THE_CONTEXT and not len(token)
    picks = token.symbol in _PASS_VALUES_ON

    def noting(context: Any) -> list[Any]:
        context = copy(context)
        context.arguments = arguments = [context.item] if reads_context else []
        results, origins = list(run(context)), context.origins
        if picks:
            for node in (item for item in arguments if isinstance(item, XPathNode)):
                value = token.number_value(node) if token.symbol in ("min", "max") else node.string_value
                origins.add(value, origins.of(node))
        else:
            elements = {element for item in arguments for element in origins.of(item)}
            for result in results:
                origins.add(result, elements)
        return results

    return noting
