"""Applies the rules to one METS file."""

from dataclasses import dataclass
from functools import cache, cached_property

from lxml.etree import _Element as Element

from eadmods.checks.ddb_rules import DDB_RULES
from eadmods.checks.mets_rules import METS_RULES
from eadmods.checks.mods import check_mods
from eadmods.checks.mods_rules import MODS_RULES
from eadmods.checks.rules import Rule, check, first_value, select, values
from eadmods.findings.notices import Notice
from eadmods.mods.profile import ANCHOR, FURTHER, UNIT
from eadmods.sources.namespaces import METS_PREFIXES

_SUBJECT = "(mets:structMap[@TYPE = 'LOGICAL']//mets:div[@DMDID][not(mets:mptr)])[1]"


@dataclass(frozen=True)
class MetsFile:
    """A parsed METS file, ours or anyone's. `records` holds its MODS by the ID of their dmdSec."""

    root: Element
    records: dict[str, Element]
    unit: Element | None
    main: Element | None

    @classmethod
    def of(cls, root: Element) -> "MetsFile":
        sections = root.iterfind("mets:dmdSec", METS_PREFIXES)
        found = {s.get("ID", ""): s.find("mets:mdWrap/mets:xmlData/mods:mods", METS_PREFIXES) for s in sections}
        records = {key: record for key, record in found.items() if record is not None}
        unit = next(iter(select(_SUBJECT, root)), None)
        named = [] if unit is None else unit.get("DMDID", "").split()
        return cls(root, records, unit, next((records[key] for key in named if key in records), None))

    @property
    def id(self) -> str | None:
        return None if self.main is None else first_value("mods:recordInfo/mods:recordIdentifier", self.main) or None

    @cached_property
    def names(self) -> tuple[str, str]:
        """The shelfmark and title by which an archivist knows the unit."""
        if self.main is None:
            return "", ""
        title = "".join(values("mods:titleInfo[1]/*[self::mods:nonSort or self::mods:title]", self.main))
        return first_value("mods:location/mods:shelfLocator", self.main), title

    @property
    def is_anchor(self) -> bool:
        return bool(values("self::*[not(mets:fileSec | mets:structLink)]/mets:structMap//mets:mptr", self.root))

    @property
    def is_newspaper(self) -> bool:
        return bool(values("mets:structMap/mets:div[@TYPE = 'newspaper']", self.root))

    @property
    def has_context_as_host(self) -> bool:
        """As the DFG-Viewer wants it. For DDB a host is always a work that the file points at."""
        return bool(values("self::*[not(.//mets:mptr)]//mods:mods/mods:relatedItem[@type = 'host']", self.root))


@cache
def _rules(profile: str) -> list[Rule]:
    return [rule for rule in (*METS_RULES, *DDB_RULES, *MODS_RULES) if rule.applies_to(profile)]


def check_mets(mets: MetsFile, profile: str, file: str) -> list[Notice]:
    unit, is_anchor = mets.id, mets.is_anchor
    nodes = {name: [] if node is None else [node] for name, node in (("main", mets.main), ("unit", mets.unit))}
    found = list(check(_rules(profile), mets.root, file, unit, **nodes, anchor=is_anchor))
    for record in mets.records.values():
        kind = FURTHER if record is not mets.main else ANCHOR if is_anchor else UNIT
        found += [Notice(message, file, line, unit) for message, line in check_mods(record, kind, profile)]
    return sorted(found, key=lambda finding: finding.line or 0)
