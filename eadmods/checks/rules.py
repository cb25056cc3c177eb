"""A rule is one row: its code, what to select, and how to test that. The catalog has its words and its severity."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.mapping.items import text_of
from eadmods.sources.namespaces import EAD, METS_PREFIXES
from eadmods.sources.parsing import line_of, local_name

# Given the selected values and the element that was checked, tells for each value whether it offends.
Test = Callable[[list[str], Element], Iterable[object]]


@dataclass(frozen=True)
class Rule:
    """All that `select` (XPath 1.0) finds offends, or with a `test` what fails it.

    `only` limits the rule to these profiles or kinds.
    """

    code: str
    select: str
    test: Test | None = None
    only: tuple[str, ...] = ()

    def applies_to(self, kind: str) -> bool:
        return not self.only or kind in self.only


@cache
def _compiled(xpath: str, locates: bool = False) -> etree.XPath:
    # lxml registers each prefix anew at every call.
    used = {prefix: uri for prefix, uri in (METS_PREFIXES | {"e": EAD}).items() if f"{prefix}:" in xpath}
    return etree.XPath(xpath, namespaces=used, smart_strings=locates, regexp=False)


def _text(element: Element) -> str:
    """Only in EAD is there markup within a text."""
    return text_of(element) if len(element) and EAD in str(element.tag) else (element.text or "").strip()


def _values(hits: list[Element | str]) -> list[str]:
    return [hit if isinstance(hit, str) else _text(hit) for hit in hits]


def select(xpath: str, element: Element) -> list[Element]:
    selected: list[Element] = _compiled(xpath)(element)
    return selected


def first_value(xpath: str, element: Element) -> str:
    return next(filter(None, map(str.strip, values(xpath, element))), "")


def values(xpath: str, element: Element) -> list[str]:
    return _values(_compiled(xpath)(element))


def must(is_good: Callable[[str], object]) -> Test:
    return lambda found, element: [not is_good(value) for value in found]


def one_of(allowed: Collection[str]) -> Test:
    return must(lambda value: value.strip() in allowed)


def among(xpath: str) -> Test:
    """Each word of a value must occur in what `xpath` selects."""

    def test(found: list[str], element: Element) -> list[bool]:
        known = set(" ".join(values(xpath, element)).split())
        return [value not in known and not known.issuperset(value.split() or [""]) for value in found]

    return test


def unique(found: list[str], element: Element) -> list[bool]:
    if len(set(found)) == len(found):
        return [False] * len(found)
    first = {value: index for index, value in reversed(list(enumerate(found)))}
    return [first[value] != index for index, value in enumerate(found)]


def check(
    rules: Iterable[Rule], element: Element, file: str, unit: str | None, /, **variables: Any
) -> Iterator[Notice]:
    for rule in rules:
        # Handing over the variables takes longer than most selections.
        selection = _compiled(rule.select)
        if not (hits := selection(element, **variables) if "$" in rule.select else selection(element)):
            continue
        found = _values(hits)
        offends = list(rule.test(found, element)) if rule.test else [True] * len(found)
        if not any(offends):
            continue
        # Attributes that know their element are slow, so they are selected only now.
        for hit, value, is_bad in zip(_compiled(rule.select, True)(element, **variables), found, offends, strict=True):
            if is_bad:
                node = hit if isinstance(hit, Element) else hit.getparent()
                message = Message(rule.code, value=value[:200], name=local_name(node))
                yield Notice(message, file, line_of(node), unit)
