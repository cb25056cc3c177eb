"""Checks a finding aid component by component, and notes what the checks of a whole delivery need."""

from collections.abc import Container
from dataclasses import dataclass, field
from typing import Literal

from lxml.etree import _Element as Element

from eadmods.checks.ead_models import tag_of
from eadmods.checks.ead_rules import (
    ARCHDESC_RULES,
    ARCHIVE,
    COMPONENT_RULES,
    HEAD_RULES,
    TOP_RULES,
    identity_faults,
    link_fault,
)
from eadmods.checks.ead_structure import Remark, Structure
from eadmods.checks.ead_values import ISIL
from eadmods.checks.rules import Rule, check, first_value, select, values
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, with_names
from eadmods.mapping.items import first_text
from eadmods.mapping.rights import read_licence
from eadmods.model import Licence
from eadmods.sources.ead.components import Component
from eadmods.sources.namespaces import HREF
from eadmods.sources.parsing import line_of
from eadmods.values.licences import ddb_accepts

_GROUP, _RIGHTS = tag_of("daogrp"), tag_of("userestrict")
_UNUSABLE_LINKS = "e:daogrp/e:daoloc[@xlink:href[not(starts-with(., 'https://') or starts-with(., 'http://'))]]"


@dataclass
class Facts:
    """`kind` is Findbuch or Tektonik, and empty for what is not EAD(DDB). `holdings` are a Tektonik's files."""

    file: str
    line: int | None
    kind: str
    created: str = ""
    has_eadid: bool = False
    isil: str = ""
    archive: str = ""
    archive_type: str = ""
    state: str = ""
    top_id: str = ""
    top_line: int | None = None
    title: str = ""
    shelfmark: str = ""
    holdings: dict[str, int | None] = field(default_factory=dict)


# Where an id must be unique. A holding's stands twice: at the top of its Findbuch, and as a file of the Tektonik.
Scope = Literal["delivery", "holding", "file"]
# An id, its line and scope, and whether the prefix has made it.
IdUse = tuple[str, int | None, Scope, bool]


def kind_of(root: Element) -> str:
    archdesc = root.find(tag_of("archdesc"))
    kind = "" if archdesc is None else archdesc.get("type", "")
    return kind if kind in ("Findbuch", "Tektonik") else ""


def own_licence(element: Element) -> Licence | None:
    stated = (read_licence(rights) for rights in element.iterchildren(_RIGHTS) if rights.get("type") == "dao")
    return next(filter(None, stated), None)


class EadChecker:
    """For one finding aid. Every component must pass `follow`, in order, and `close` at its end."""

    def __init__(self, root: Component, file: str) -> None:
        self.facts = Facts(file, root.line, kind_of(root.element))
        self.structure = Structure(self.facts.kind) if self.facts.kind else None
        self._licences: dict[int, Licence | None] = {}

    def follow(self, component: Component) -> None:
        facts, element = self.facts, component.element
        if self.structure:
            self.structure.follow(component)
        if not component.is_leaf:
            self._licences[component.number] = self._licence(component)
        if component.name == "ead":
            facts.created = first_value("e:eadheader/e:profiledesc/e:creation/e:date/@normal", element)
            facts.has_eadid = bool(select("e:eadheader/e:eadid", element))
            facts.isil = first_value("e:eadheader/e:eadid/@mainagencycode", element)
        elif component.name == "archdesc":
            self._note_archive(element)
        elif is_top(component) and not facts.top_line:
            self._note_archive(element)
            facts.top_id, facts.top_line = element.get("id", "").strip(), component.line
            facts.title = first_text(element.findall("{*}did/{*}unittitle"))
            facts.shelfmark = first_value("e:did/e:unitid[not(@type)]", element)
        if facts.kind == "Tektonik" and element.get("level") == "file":
            facts.holdings[element.get("id", "").strip()] = component.line

    def _note_archive(self, element: Element) -> None:
        facts = self.facts
        facts.isil = next(filter(ISIL.test, values(f"{ARCHIVE}/@id", element)), facts.isil)
        facts.archive = facts.archive or " ".join(first_value(ARCHIVE, element).split())
        facts.archive_type = facts.archive_type or first_value(f"{ARCHIVE}/@role", element)
        facts.state = facts.state or first_value("e:did/e:repository/@label", element)

    def _licence(self, component: Component) -> Licence | None:
        return own_licence(component.element) or (self._licences[component.parent.number] if component.parent else None)

    def _rules(self, component: Component) -> list[Rule]:
        if not component.is_wrapper and not is_top(component):
            return COMPONENT_RULES
        outer = {"ead": HEAD_RULES, "archdesc": ARCHDESC_RULES}
        rules = outer.get(component.name, []) if component.is_wrapper else TOP_RULES + COMPONENT_RULES
        return [rule for rule in rules if rule.applies_to(self.facts.kind)]

    def check(self, component: Component, prefixed: Container[str] = ()) -> tuple[list[Notice], list[IdUse]]:
        """`prefixed` are the ids that `[export] id_prefix` has made."""
        if not self.structure:
            return [], []
        element = component.element
        remarks = [] if component.is_wrapper else [(fault, element) for fault in identity_faults(element)]
        remarks += self.structure.check(component)
        groups = list(element.iterchildren(_GROUP))
        if groups:
            remarks += self._digital_objects(component)
        notices = self._notices(remarks, component)
        notices += check(self._rules(component), element, self.facts.file, _id_of(component))
        return about(component, notices), [(*use, use[0] in prefixed) for use in self._ids(component, groups)]

    def close(self, component: Component) -> list[Notice]:
        self._licences.pop(component.number, None)
        return self._notices(self.structure.close(component), component) if self.structure else []

    def _notices(self, remarks: list[Remark], component: Component) -> list[Notice]:
        return [Notice(message, self.facts.file, line_of(node), _id_of(component)) for message, node in remarks]

    def _digital_objects(self, component: Component) -> list[Remark]:
        element = component.element
        remarks = [(link_fault(link.attrib[HREF]), link) for link in select(_UNUSABLE_LINKS, element)]
        licence = self._licence(component)
        if not licence:
            remarks.append((Message("licence-not-accepted.none"), element))
        elif not ddb_accepts(licence.uri):
            remarks.append((Message("licence-not-accepted", licence=licence.uri or licence.label[:80]), element))
        return remarks

    def _ids(self, component: Component, groups: list[Element]) -> list[tuple[str, int | None, Scope]]:
        element, is_tektonik = component.element, self.facts.kind == "Tektonik"
        ids: list[tuple[str, int | None, Scope]] = []
        if identifier := _id_of(component):
            is_holding = element.get("level") == "file" if is_tektonik else is_top(component)
            ids.append((identifier, component.line, "holding" if is_holding else "delivery"))
        ids += [(own, line_of(group), "delivery") for group in groups if (own := group.get("id", "").strip())]
        if is_tektonik:
            ids += [(name.attrib["id"].strip(), line_of(name), "file") for name in select(f"{ARCHIVE}[@id]", element)]
        return ids


def about(component: Component, notices: list[Notice]) -> list[Notice]:
    """With the shelfmark and title by which an archivist knows it."""
    if not notices or component.is_wrapper:
        return notices
    shelfmarks = sorted(component.element.iterfind("{*}did/{*}unitid"), key=lambda unitid: "type" in unitid.attrib)
    titles = component.element.findall("{*}did/{*}unittitle")
    return with_names(notices, first_text(shelfmarks[:1]), first_text(titles[:1]))


def _id_of(component: Component) -> str | None:
    return None if component.is_wrapper else component.element.get("id", "").strip() or None


def is_top(component: Component) -> bool:
    return not component.is_wrapper and not (component.parent and not component.parent.is_wrapper)
