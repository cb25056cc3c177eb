"""The readers for names and index terms."""

import re

from lxml.etree import _Element as Element

from eadmods.findings.messages import Say
from eadmods.mapping.items import text_of
from eadmods.model import Name, Term
from eadmods.values.names import gnd_address, make_name, untyped_name
from eadmods.values.roles import Role, read_role
from eadmods.values.text import tidy
from eadmods.xpath.expression import Item

_TYPES = {"persname": "personal", "corpname": "corporate", "famname": "family"}
_TERMS = {"geogname": "geographic", "genreform": "genre"}
_QUALIFIER = re.compile(r" <.*")


def _gnd(element: Element, say: Say) -> str:
    return gnd_address(element.get("authfilenumber", ""), element.get("source", ""), say)


def _name(element: Element, role: Role, say: Say) -> Name | None:
    display = text_of(element) or tidy(element.get("normal", ""))
    if not display:
        return None
    if element.tag in _TYPES:
        return make_name(display, _TYPES[str(element.tag)], *role, _gnd(element, say))
    return untyped_name(display, role, _gnd(element, say))


def read_names(items: list[Item], say: Say) -> list[Name]:
    names: list[Name | None] = []
    for item in items:
        if isinstance(item, str):
            names.append(untyped_name(text_of(item), Role()) if text_of(item) else None)
            continue
        label = tidy(item.get("label", "")) or ("Provenienz" if item.tag == "origination" else "")
        inner = [child for child in item if child.tag in _TYPES or child.tag == "name"]
        for element in inner or [item]:
            names.append(_name(element, read_role(tidy(element.get("role", "")) or label), say))
    return list(filter(None, names))


def read_headings(items: list[Item], say: Say) -> list[Name]:
    """A person as a catalogue enters one. The qualifier in "Karl <Kaiser, VI.>" is no part of the name."""
    names = []
    for item in items:
        if display := text_of(item):
            gnd = "" if isinstance(item, str) else gnd_address(item.get("gnd", ""), "", say)
            names.append(make_name(_QUALIFIER.sub("", display), "personal", "oth", gnd=gnd)._replace(display=display))
    return names


def read_terms(items: list[Item], say: Say) -> list[Name | Term]:
    terms: list[Name | Term | None] = []
    for item in items:
        if isinstance(item, str):
            terms.append(Term("topic", text_of(item)) if text_of(item) else None)
        elif item.tag in _TYPES:
            terms.append(_name(item, read_role(tidy(item.get("role", ""))), say))
        elif text := text_of(item):
            terms.append(Term(_TERMS.get(str(item.tag), "topic"), text, _gnd(item, say)))
    return list(filter(None, terms))
