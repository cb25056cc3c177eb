"""What a delivery must have beyond its schema, and the finding for each breach of that schema."""

import re
from collections.abc import Iterator

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.checks.ead_breaches import Breach
from eadmods.checks.ead_models import Kind
from eadmods.checks.ead_values import ID, LEVEL
from eadmods.checks.rules import Rule, must
from eadmods.findings.messages import Message
from eadmods.sources.namespaces import HREF, XLINK
from eadmods.sources.parsing import local_name
from eadmods.values import addresses
from eadmods.values.vocabulary import words

FINDBUCH, TEKTONIK = ("Findbuch",), ("Tektonik",)
_ARCHIVE_NAME = "e:corpname[not(@role = 'Aggregator')]"
ARCHIVE = f"e:did/e:repository/{_ARCHIVE_NAME}"

_looks_internal = re.compile(
    r"\bintern(?!at|ie|et)|\bbearbeiter|(?:geändert|erfasst|bearbeitet|angelegt) von|vertraulich|nicht ?öffentlich",
    re.IGNORECASE,
).search
_HEADINGS = (("odd", "type"), ("note", "type"), ("note", "label"))
_UNNAMED = f"e:did/e:repository[e:corpname][not({_ARCHIVE_NAME}[normalize-space()])]"

# Checked on <ead>.
HEAD_RULES = [Rule("ead-header", "e:eadheader/e:eadid[not(normalize-space())]")]

# Checked on <archdesc>.
ARCHDESC_RULES = [
    Rule("ead-repository", _UNNAMED, only=FINDBUCH),
    Rule("ead-archive-type", "e:did/e:repository/e:corpname[not(@role)]", only=FINDBUCH),
]

# Checked on a component directly in <dsc>, besides the rules for every component.
TOP_RULES = [
    Rule("ead-top-level", "self::*[normalize-space(@level) != 'collection' and @level]"),
    Rule("ead-tektonik-archive", _UNNAMED, only=TEKTONIK),
]

COMPONENT_RULES = [
    Rule(
        "ead-odd-internal",
        "e:odd/e:head | e:odd/@type | e:did/e:note/@type | e:did/e:note/@label",
        must(lambda heading: not _looks_internal(heading)),
    ),
]

# Where the lack of one of these, or one too many, has a finding of its own.
_HEADER = words("eadheader | eadid | filedesc | titlestmt | titleproper | profiledesc | creation | date")
_MISSING = {
    **dict.fromkeys(_HEADER, "ead-header"),
    **dict.fromkeys(words("list | item | genreform | daodesc"), "ead-daogrp.description"),
    "daoloc": "ead-daogrp",
    "unittitle": "ead-title",
}
_SURPLUS = {"unittitle": "ead-title", "item": "ead-daogrp.items"}


def identity_faults(component: Element) -> list[Message]:
    """The schema's version for XSD 1.0 insists on these everywhere."""
    stated = dict(component.items())
    identifier, level = stated.get("id", "").strip(), stated.get("level", "").strip()
    faults = [] if identifier and level and local_name(component) == "c" else [Message("ead-component")]
    for values, name in ((ID, "id"), (LEVEL, "level")):
        if stated.get(name, "").strip() and not values.allow(stated[name]):
            faults.append(Message(values.key, value=stated[name][:200]))
    return faults


def link_fault(address: str) -> Message:
    """For a link that is no web address. Only a relative one can be completed."""
    links, _ = addresses.mend(address)
    return Message("ead-link" if links and addresses.is_relative(links[0]) else "ead-link.unusable")


def attribute_name(key: str) -> str:
    name = etree.QName(key)
    return f"xlink:{name.localname}" if name.namespace == XLINK else name.localname


def _missing(breach: Breach) -> str:
    name, holder = breach.names[0], breach.element
    if name == "did" and local_name(holder) != "archdesc":
        return "ead-title"
    if name not in ("did", "repository", "corpname") or len(breach.names) > 1:
        return _MISSING.get(name, "ead-structure.missing")
    nearest = next(node for node in (holder, *holder.iterancestors()) if local_name(node) not in ("did", "repository"))
    if local_name(nearest) != "archdesc":
        return "ead-tektonik-archive"
    return "ead-state.no-place" if nearest.get("type") == "Tektonik" else "ead-repository"


def _key(breach: Breach, child: str) -> str:
    match breach.kind:
        case Kind.UNKNOWN_ELEMENT:
            return "ead-link-misplaced" if child in ("daogrp", "dao") else "ead-element"
        case Kind.MISSING_ELEMENT:
            return _missing(breach)
        case Kind.SURPLUS_ELEMENT:
            return _SURPLUS.get(child, "ead-structure")
        case Kind.ORDER:
            return "ead-structure.order"
        case Kind.TEXT:
            return "ead-structure.text"
        case Kind.UNKNOWN_ATTRIBUTE:
            return "ead-attribute"
        case Kind.MISSING_ATTRIBUTE if breach.attribute == HREF:
            return "ead-link.unusable"
        case _:
            return "ead-id-invalid.empty" if breach.values is ID and not breach.value.strip() else breach.values.key


def one_for_each_fault(breaches: list[Breach]) -> Iterator[Breach]:
    crowded = {breach.element for breach in breaches if breach.kind in (Kind.UNKNOWN_ELEMENT, Kind.TEXT)}
    for breach in breaches:
        if breach.kind is Kind.MISSING_ELEMENT and breach.element in crowded:
            # Something else stands in its place.
            is_said = _missing(breach) in ("ead-structure.missing", "ead-daogrp.description")
        else:
            is_heading = (local_name(breach.element), breach.attribute) in _HEADINGS
            is_said = is_heading and bool(_looks_internal(breach.value))
        if not is_said:
            yield breach


def message_for(breach: Breach) -> Message:
    holder, child = local_name(breach.element), "" if breach.child is None else local_name(breach.child)
    return Message(
        _key(breach, child),
        name=child or holder,
        holder=holder,
        missing=[f"<{name}>" for name in breach.names],
        attribute=breach.attribute and attribute_name(breach.attribute),
        value="" if breach.child is not None else breach.value.strip()[:200],
        choices=breach.values.choices,
    )
