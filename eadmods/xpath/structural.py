"""Tells the paths that need not be run again on an element that is built like an earlier one.

Such a path looks only downwards: at tags, at which element holds which, and at some attributes. It reads no text.
"""

from elementpath import XPathToken

from eadmods.xpath.corrections.grammar import NAMESPACES, XML
from eadmods.xpath.tokens import step_of, unfiltered

# The tag of an element, and the name of its attribute.
Tested = frozenset[tuple[str, str]]

_JOINTS = ("|", "union", "(", "[", "not", "and", "or")
# Among attributes these would depend on the order in which they are written.
_POSITIONS = ("(integer)", "last")
_PREFIXES = NAMESPACES | {"xml": XML}
_COMPARISONS = ("=", "!=", "contains", "starts-with", "(string)")


def tested_attributes(token: XPathToken) -> Tested | None:
    """For a portable path. None if it looks at more."""
    if step := step_of(token):
        is_by_tag = step.test is not None and step.test.symbol in ("(name)", "*")
        return frozenset() if is_by_tag and step.axis in ("self", "child", "descendant") else None
    if token.symbol == "[" and (step := step_of(unfiltered(token))) and step.test is not None:
        start, names = tested_attributes(token[0]), _own_attributes(token[1])
        if start is not None and names is not None and step.test.symbol == "(name)":
            return start | {(str(step.test.value), name) for name in names}
    if token.symbol not in _JOINTS + _POSITIONS and (token.symbol, len(token)) != ("/", 2):
        return None
    parts = list(map(tested_attributes, token))
    return None if None in parts else frozenset().union(*filter(None, parts))


def _own_attributes(predicate: XPathToken, is_in_attribute: bool = False) -> set[str] | None:
    """Those that it tests, as lxml names them. None if it looks at anything else."""
    if step := step_of(predicate):
        name = str(step.test.value) if step.axis == "attribute" and step.test is not None else "*"
        return None if "*" in name else {_expanded(name)}
    if predicate.symbol == ".":
        return set() if is_in_attribute else None
    if predicate.symbol not in _JOINTS + _COMPARISONS:
        return None
    parts = [
        _own_attributes(part, is_in_attribute or (predicate.symbol == "[" and index > 0))
        for index, part in enumerate(predicate)
    ]
    return None if None in parts else set().union(*filter(None, parts))


def _expanded(name: str) -> str:
    prefix, _, local = name.rpartition(":")
    return f"{{{_PREFIXES[prefix]}}}{local}" if prefix else name
