"""Holds a parsed MODS record against the profile."""

from collections.abc import Iterator
from functools import lru_cache

from lxml.etree import _Element as Element

from eadmods.findings.messages import Message
from eadmods.model import ModsElement
from eadmods.mods.breaches import breaches
from eadmods.mods.elements import new_element
from eadmods.sources.namespaces import MODS, XLINK
from eadmods.sources.parsing import line_of

_PREFIXES = {XLINK: "xlink", "http://www.w3.org/XML/1998/namespace": "xml"}
_SCHEMA_HINTS = "{http://www.w3.org/2001/XMLSchema-instance}"


@lru_cache(maxsize=512)
def _tag(name: str) -> str:
    """Plain for MODS; else with the namespace for a prefix, which is empty if there is none."""
    namespace, _, local = name.lstrip("{").rpartition("}")
    return local if namespace == MODS else f"{namespace}:{local}"


@lru_cache(maxsize=2048)
def _attributes(pairs: tuple[tuple[str, str], ...]) -> tuple[tuple[str, str], ...]:
    def prefixed(name: str) -> str:
        namespace, _, local = name.lstrip("{").rpartition("}")
        return f"{_PREFIXES[namespace]}:{local}" if namespace in _PREFIXES else name

    return tuple((prefixed(name), value) for name, value in pairs if not name.startswith(_SCHEMA_HINTS))


def _value(element: Element) -> ModsElement:
    text, children = element.text or "", []
    for child in element[:] if len(element) else ():
        text += child.tail or ""
        if isinstance(child.tag, str):
            children.append(_value(child))
    pairs = tuple(element.items())
    return new_element((_tag(element.tag), pairs and _attributes(pairs), text.strip(), tuple(children)))  # type: ignore[arg-type]


def check_mods(record: Element, kind: str, profile: str) -> Iterator[tuple[Message, int | None]]:
    """Each breach with its line."""
    for breach in breaches(_value(record), kind, profile):
        offender = record
        for index in breach.trail:
            offender = offender.findall("*")[index]
        yield breach.message, line_of(offender)
