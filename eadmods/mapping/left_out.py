"""What a unit holds that no field has taken. It follows from what the map really selected."""

import json
from collections.abc import Iterable, Set
from itertools import chain, takewhile
from typing import NamedTuple

from lxml.etree import _Element as Element

from eadmods.findings.messages import Message, Say
from eadmods.mapping.items import heading_of
from eadmods.sources.namespaces import HREF
from eadmods.values import addresses
from eadmods.values.text import tidy

# These only hold the parts of a description.
_HOLDERS = ("did",)
_HEADING_LENGTH = 60
# The attributes that tell an element from its namesakes. The last is the indicator of a MAB2 field.
_TELLING = ("type", "label", "role", "ind")


class LeftOut(NamedTuple):
    """A kind of content, never its value. `path` leads to it from the unit."""

    element: str
    heading: str
    path: str

    @property
    def what(self) -> str:
        return f"{self.element}: {self.heading}" if self.heading else self.element

    @property
    def remedy(self) -> Message:
        if self.element == "odd":
            return Message(
                "left-out.odd" if self.heading else "left-out.nameless-odd",
                heading=json.dumps(self.heading, ensure_ascii=False),
            )
        key = "left-out.book" if self.element.startswith("mab") else "left-out.other"
        return Message(key, select=json.dumps(self.path, ensure_ascii=False))


def left_out(unit: Element, nodes: Iterable[Element], taken: Set[object], say: Say) -> tuple[LeftOut, ...]:
    """`nodes` are the elements of the unit's description. An image's link that no field has selected is named."""
    with_content = []
    for node in nodes:
        if (tail := node.tail) and not tail.isspace() and node is not unit:
            with_content.append(node.getparent())
        if node in taken:
            continue
        if (text := node.text) and not text.isspace():
            with_content.append(node)
        elif len(node):
            continue
        elif (normal := node.get("normal")) and normal not in taken:
            with_content.append(node)
        elif node.tag == "daoloc" and taken.isdisjoint(node.iterancestors()):
            for message in unused_links([node], taken):
                say(message)
    kinds = (_kind(unit, node, taken) for node in with_content if node is not None and node.tag != "head")
    return tuple(dict.fromkeys(filter(None, kinds))) if with_content else ()


def _kind(unit: Element, node: Element, taken: Set[object]) -> LeftOut | None:
    lineage = [*takewhile(lambda above: above is not unit, chain([node], node.iterancestors()))][::-1]
    if not taken.isdisjoint(lineage) or node.get(HREF, "\0") in taken:
        return None
    if not lineage:
        return LeftOut("text()", "", "text()")
    depth = int(lineage[0].tag in _HOLDERS and len(lineage) > 1)
    part = lineage[depth]
    # Where a field has taken some of the part, the rest is named more closely.
    is_partial = part is not node and any(inner in taken and inner.tag != "head" for inner in part.iter())
    named = lineage if is_partial and part.tag != "odd" else lineage[: depth + 1]
    heading = heading_of(named[-1]) or tidy(named[-1].get("role") or named[-1].get("ind", ""))
    element = f"{part.tag!s}/{node.tag!s}" if named[-1] is not part else str(part.tag)
    shown = heading if len(heading) <= _HEADING_LENGTH else heading[:_HEADING_LENGTH] + "*"
    return LeftOut(element, shown, "/".join(str(step.tag) for step in named) + _predicate(named[-1]))


def _predicate(element: Element) -> str:
    tests = {"head": element.findtext("head"), **{f"@{name}": element.get(name) for name in _TELLING}}
    return next(
        (
            f"[{test} = '{value.replace(chr(39), chr(39) * 2)}']"
            for test, value in tests.items()
            if value and len(value) <= _HEADING_LENGTH
        ),
        "",
    )


def unused_links(nodes: Iterable[Element], taken: Set[object]) -> list[Message]:
    """A link counts as used if it or its address was selected; a text that was taken has lost the links in it."""
    links = ((node, node.get(HREF, "").strip()) for node in nodes if node not in taken)
    return [
        Message(
            "link-unused",
            address=addresses.without_password(address),
            element=node.tag if (above := node.getparent()) is None else above.tag,
        )
        for node, address in links
        if address and node.get(HREF) not in taken
    ]
