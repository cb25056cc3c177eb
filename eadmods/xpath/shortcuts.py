"""Faster ways to the same values, for the parts of an expression in which elementpath spends most of its time."""

from collections.abc import Iterable
from copy import copy
from functools import partial
from typing import Any

from elementpath import XPathToken
from lxml.etree import _Element as Element

from eadmods.xpath.corrections.arguments import converted
from eadmods.xpath.corrections.atoms import atom, type_of
from eadmods.xpath.corrections.paths import root_of
from eadmods.xpath.nodes import node_of
from eadmods.xpath.origins import Origins
from eadmods.xpath.portable import ELEMENTS, in_lxml, portable
from eadmods.xpath.sharing import SharedPart
from eadmods.xpath.tokens import free_variables, present_run, replace_run, subexpressions

# How many values of one part are kept. Units come in document order, so few are in use at a time.
_KEPT = 64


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


def share(part: SharedPart) -> None:
    """The values are kept in `context.shared`, with the origins of their text."""
    run, steps = present_run(part.token), [present_run(step) for step in part.first_steps]

    def shared(context: Any) -> Any:
        if context.document is None:
            return list(run(context))
        known = context.shared.setdefault(shared, {})
        key = tuple(tuple(step(context)) for step in steps)
        if key not in known:
            if len(known) == _KEPT:
                del known[next(iter(known))]
            inner = copy(context)
            inner.origins = Origins()
            items = list(run(inner))
            known[key] = items, inner.origins.only(items)
        items, origins = known[key]
        context.origins.include(origins)
        return items

    replace_run(part.token, shared)
