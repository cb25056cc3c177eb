"""Checks a finding aid frame by frame, and notes what the checks of a whole delivery need."""

from dataclasses import dataclass, field

from lxml.etree import _Element as Element

from eadmods.checks.ead_rules import ARCHDESC_RULES, ARCHIVE_NAME, COMPONENT_RULES, HEAD_RULES, TOP_RULES
from eadmods.checks.rules import Rule, check, first_value, values
from eadmods.findings.codes import finding
from eadmods.mapping.items import first_text
from eadmods.mapping.rights import read_licence
from eadmods.model import Finding, Licence
from eadmods.sources.ead.components import Frame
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
    """For one finding aid. Every frame that holds components must pass `follow`, in order."""

    def __init__(self, root: Frame, file: str) -> None:
        self.facts = Facts(file, root.line, kind_of(root.element))
        self._licences: dict[int, Licence | None] = {}
        kind = self.facts.kind
        self._component_rules = [rule for rule in COMPONENT_RULES if rule.applies_to(kind)]

    def follow(self, frame: Frame) -> None:
        facts, element = self.facts, frame.element
        if not frame.is_leaf:
            self._licences[frame.number] = self._licence(frame)
        if frame.name == "ead":
            facts.created = first_value("e:eadheader/e:profiledesc/e:creation/e:date/@normal", element)
            facts.isil = first_value("e:eadheader/e:eadid/@mainagencycode", element)
        elif frame.name == "archdesc" or (_is_top(frame) and not facts.top_line):
            self._note_archive(element)
        if _is_top(frame) and not facts.top_line:
            facts.top_id, facts.top_line = element.get("id", "").strip(), frame.line
            facts.title = first_text(element.findall("{*}did/{*}unittitle"))
            facts.shelfmark = first_value("e:did/e:unitid[not(@type)]", element)
        if facts.kind == "Tektonik" and element.get("level") == "file":
            facts.holdings[element.get("id", "").strip()] = frame.line

    def _note_archive(self, element: Element) -> None:
        facts = self.facts
        facts.isil = next(filter(is_isil, values(f"{_ARCHIVE}/@id", element)), facts.isil)
        facts.archive = facts.archive or " ".join(first_value(_ARCHIVE, element).split())
        facts.archive_type = facts.archive_type or first_value(f"{_ARCHIVE}/@role", element)
        facts.state = facts.state or first_value("e:did/e:repository/@label", element)

    def _licence(self, frame: Frame) -> Licence | None:
        return own_licence(frame.element) or (self._licences[frame.parent.number] if frame.parent else None)

    def _rules(self, frame: Frame) -> list[Rule]:
        if frame.is_component and not _is_top(frame):
            return self._component_rules
        outer = {"ead": HEAD_RULES, "archdesc": ARCHDESC_RULES}
        rules = TOP_RULES + COMPONENT_RULES if frame.is_component else outer.get(frame.name, [])
        return [rule for rule in rules if rule.applies_to(self.facts.kind)]

    def check(self, frame: Frame) -> tuple[list[Finding], list[IdUse]]:
        facts, element = self.facts, frame.element
        if not facts.kind:
            return [], []
        identifier = element.get("id", "").strip() if frame.is_component else ""
        findings = list(check(self._rules(frame), element, facts.file, identifier or None))
        is_holding = element.get("level") == "file" if facts.kind == "Tektonik" else _is_top(frame)
        ids: list[IdUse] = [(identifier, frame.line, is_holding)] if identifier else []
        groups = list(element.iterchildren(_GROUP))
        ids += [(group_id, line_of(group), False) for group in groups if (group_id := group.get("id"))]
        if groups and not ((licence := self._licence(frame)) and ddb_accepts(licence.uri)):
            stated = f'DDB does not accept "{licence.uri or licence.label[:80]}"' if licence else "None is stated"
            message = f"{stated} as the licence of its digital objects."
            findings.append(finding("licence-not-accepted", message, facts.file, frame.line, identifier or None))
        return findings, ids


def _is_top(frame: Frame) -> bool:
    return frame.is_component and not (frame.parent and frame.parent.is_component)
