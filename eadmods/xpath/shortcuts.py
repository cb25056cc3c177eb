"""Faster ways to the same values, for the parts of an expression in which elementpath spends most of its time."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from elementpath import XPathToken
from lxml import etree
from lxml.etree import _Element as Element

from eadmods.xpath.corrections.arguments import converted
from eadmods.xpath.corrections.atoms import atom, type_of
from eadmods.xpath.corrections.grammar import NAMESPACES
from eadmods.xpath.corrections.paths import root_of
from eadmods.xpath.nodes import node_of
from eadmods.xpath.portable import ELEMENTS, portable
from eadmods.xpath.tokens import free_variables, present_run, replace_run, subexpressions


def in_lxml(text: str, *, smart_strings: bool = False) -> etree.XPath | None:
    try:
        return etree.XPath(text, namespaces=NAMESPACES, smart_strings=smart_strings, regexp=False)
    except (etree.XPathSyntaxError, ValueError):
        return None  # such as a name that only the later editions of XML allow


def take_shortcuts(root: XPathToken) -> None:
    for token in subexpressions(root):
        if token.symbol in ("root", "<<", ">>"):
            # elementpath would search the whole document for the nodes.
            replace_run(token, partial(_root if token.symbol == "root" else _precedes, token))
        elif (path := portable(token)) and path.kinds == ELEMENTS and token.symbol != ".":
            _hand_over(token, path.text)


def _root(token: XPathToken, context: Any) -> list[Any]:
    node = converted(token[0].select(context), "node()?", "root()")
    return [] if node is None else [root_of(node)]


def _precedes(token: XPathToken, context: Any) -> list[bool]:
    first, second = (converted(side.select(context), "node()?", token.symbol) for side in token)
    if first is None or second is None:
        return []
    return [first.position < second.position if token.symbol == "<<" else first.position > second.position]


def _hand_over(token: XPathToken, text: str) -> None:
    compiled, by_definition, names = in_lxml(text), present_run(token), free_variables(token)
    if compiled is None:
        return

    def run(context: Any) -> Iterable[Any]:
        node, variables = context.item, {name: atom(context.variables[name]) for name in names}
        are_texts = all(type_of(value) in ("string", "untypedAtomic") for value in variables.values())
        if not are_texts or not isinstance(getattr(node, "value", None), Element):
            return by_definition(context)
        elements = compiled(node.value, **{name: str(value) for name, value in variables.items()})
        return [node_of(element, node.elements) for element in elements]

    replace_run(token, run)
