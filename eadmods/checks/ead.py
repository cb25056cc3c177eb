"""Checks a finding aid component by component, and notes what the checks of a whole delivery need."""

from dataclasses import dataclass, field

from lxml.etree import _Element as Element

from eadmods.checks.ead_rules import ARCHDESC_RULES, ARCHIVE_NAME, COMPONENT_RULES, HEAD_RULES, TOP_RULES
from eadmods.checks.rules import Rule, check, first_value, values
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.mapping.items import first_text
from eadmods.mapping.rights import read_licence
from eadmods.model import Licence
from eadmods.sources.ead.components import Component
from eadmods.sources.namespaces import EAD
from eadmods.sources.parsing import line_of
from eadmods.values.licences import ddb_accepts
from eadmods.values.vocabulary import is_isil

_GROUP, _RIGHTS = f"{{{EAD}}}daogrp", f"{{{EAD}}}userestrict"
_ARCHIVE = f"e:did/e:repository/{ARCHIVE_NAME}"


@dataclass
class Facts:
    """`kind` is Findbuch or Tektonik, and empty for what is not EAD(DDB). `holdings` are a Tektonik's files."""

    file: str
    line: int | None
    kind: str
    created: str = ""
    isil: str = ""
    archive: str = ""
    archive_type: str = ""
    state: str = ""
    top_id: str = ""
    top_line: int | None = None
    title: str = ""
    shelfmark: str = ""
    holdings: dict[str, int | None] = field(default_factory=dict)


# An id, its line, and whether it names a holding: a Findbuch's top component, or a file of a Tektonik.
IdUse = tuple[str, int | None, bool]


def kind_of(root: Element) -> str:
    archdesc = root.find(f"{{{EAD}}}archdesc")
    kind = "" if archdesc is None else archdesc.get("type", "")
    return kind if kind in ("Findbuch", "Tektonik") else ""


def own_licence(element: Element) -> Licence | None:
    stated = (read_licence(rights) for rights in element.iterchildren(_RIGHTS) if rights.get("type") == "dao")
    return next(filter(None, stated), None)


class EadChecker:
    """For one finding aid. Every component that holds components must pass `follow`, in order."""

    def __init__(self, root: Component, file: str) -> None:
        self.facts = Facts(file, root.line, kind_of(root.element))
        self._licences: dict[int, Licence | None] = {}
        kind = self.facts.kind
        self._component_rules = [rule for rule in COMPONENT_RULES if rule.applies_to(kind)]

    def follow(self, component: Component) -> None:
        facts, element = self.facts, component.element
        if not component.is_leaf:
            self._licences[component.number] = self._licence(component)
        if component.name == "ead":
            facts.created = first_value("e:eadheader/e:profiledesc/e:creation/e:date/@normal", element)
            facts.isil = first_value("e:eadheader/e:eadid/@mainagencycode", element)
        elif component.name == "archdesc" or (_is_top(component) and not facts.top_line):
            self._note_archive(element)
        if _is_top(component) and not facts.top_line:
            facts.top_id, facts.top_line = element.get("id", "").strip(), component.line
            facts.title = first_text(element.findall("{*}did/{*}unittitle"))
            facts.shelfmark = first_value("e:did/e:unitid[not(@type)]", element)
        if facts.kind == "Tektonik" and element.get("level") == "file":
            facts.holdings[element.get("id", "").strip()] = component.line

    def _note_archive(self, element: Element) -> None:
        facts = self.facts
        facts.isil = next(filter(is_isil, values(f"{_ARCHIVE}/@id", element)), facts.isil)
        facts.archive = facts.archive or " ".join(first_value(_ARCHIVE, element).split())
        facts.archive_type = facts.archive_type or first_value(f"{_ARCHIVE}/@role", element)
        facts.state = facts.state or first_value("e:did/e:repository/@label", element)

    def _licence(self, component: Component) -> Licence | None:
        return own_licence(component.element) or (self._licences[component.parent.number] if component.parent else None)

    def _rules(self, component: Component) -> list[Rule]:
        if not component.is_wrapper and not _is_top(component):
            return self._component_rules
        outer = {"ead": HEAD_RULES, "archdesc": ARCHDESC_RULES}
        rules = TOP_RULES + COMPONENT_RULES if not component.is_wrapper else outer.get(component.name, [])
        return [rule for rule in rules if rule.applies_to(self.facts.kind)]

    def check(self, component: Component) -> tuple[list[Notice], list[IdUse]]:
        facts, element = self.facts, component.element
        if not facts.kind:
            return [], []
        identifier = element.get("id", "").strip() if not component.is_wrapper else ""
        notices = list(check(self._rules(component), element, facts.file, identifier or None))
        is_holding = element.get("level") == "file" if facts.kind == "Tektonik" else _is_top(component)
        ids: list[IdUse] = [(identifier, component.line, is_holding)] if identifier else []
        groups = list(element.iterchildren(_GROUP))
        ids += [(group_id, line_of(group), False) for group in groups if (group_id := group.get("id"))]
        if groups and not ((licence := self._licence(component)) and ddb_accepts(licence.uri)):
            stated = licence and (licence.uri or licence.label[:80])
            message = (
                Message("licence-not-accepted", licence=stated) if stated else Message("licence-not-accepted.none")
            )
            notices.append(Notice(message, facts.file, component.line, identifier or None))
        return notices, ids


def _is_top(component: Component) -> bool:
    return not component.is_wrapper and not (component.parent and not component.parent.is_wrapper)
