"""One unit under the map: each field's XPath, value and target."""

from dataclasses import dataclass, field
from pathlib import Path

from lxml.etree import _Element as Element

from eadmods.commands.convert import plan_job
from eadmods.commands.options import Options
from eadmods.conversion.job import SourceReader
from eadmods.conversion.outcomes import Started
from eadmods.findings.errors import Fault, UsageError
from eadmods.findings.report import Report
from eadmods.mapping.fields import FIELDS, NEWSPAPER_FIELDS
from eadmods.mapping.items import text_of
from eadmods.mapping.maps import Field
from eadmods.model import Finding, Record
from eadmods.sources.ead.units import Unit
from eadmods.sources.namespaces import HREF
from eadmods.values.paths import mets_path
from eadmods.xpath.expression import Item
from eadmods.xpath.nodes import NodeTree


@dataclass(frozen=True)
class Row:
    field: str
    xpath: str
    values: list[str]
    target: str


@dataclass
class Explanation:
    """`path` is where the unit's file goes; empty if it gets none."""

    place: str
    path: str
    rows: list[Row] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def _shown(item: Item) -> str:
    return item.get(HREF) or text_of(item) if not isinstance(item, str) else text_of(item)


def _row(key: str, mapped: Field, target: str, contexts: list[Element], tree: NodeTree) -> Row:
    xpath = "\nelse ".join(" ".join(expression.text.split()) for expression in mapped.expressions)
    try:
        if key == "unit":
            values = ["yes" if mapped.holds(contexts[0], tree) else "no"]
        else:
            values = [text for context in contexts for text in map(_shown, mapped.select(context, tree)) if text]
    except Fault as fault:
        values = [fault.message]
    return Row(key, xpath, values, target)


def _as_written(record: Record) -> dict[str, str]:
    """Where a value is more than the selected text, or comes from elsewhere."""
    date = record.date
    span = "/".join(dict.fromkeys([date.start, date.end])) if date else ""
    return {
        "title": record.title.text,
        "institution": record.institution,
        "id": record.id,
        "date": f"{span} {date.qualifier}".strip() if date else "",
        "licence": record.licence.uri if record.licence else "",
        "backlink": record.backlink,
    }


def _explain(reader: SourceReader, unit: Unit, aid_id: str) -> Explanation:
    _, outcome, record = member = reader.map_unit(unit)
    reader.complete([member])
    map_, tree = reader.job.map, reader.mapper.hierarchy.tree
    path = mets_path(aid_id, outcome.id) if outcome.is_converted else ""
    explanation = Explanation(f"{reader.source.name}:{outcome.line}", path, findings=outcome.findings)
    written = _as_written(record) if record else {}
    links = [] if outcome.failed else map_.fields["images"].select(unit.element, tree)
    for key, target in (FIELDS | (NEWSPAPER_FIELDS if reader.job.profile.reads_issues else {})).items():
        contexts = [link for link in links if not isinstance(link, str)] if key == "page_name" else [unit.element]
        row = _row(key, map_.fields[key], target, contexts, tree)
        if written.get(key) and written[key] not in row.values:
            row.values.append(f"written as {written[key]}")
        explanation.rows.append(row)
    for rule in map_.mods:
        target = "/".join(step.tag.removeprefix("mods:") for step in rule.path)
        explanation.rows.append(_row("[[mods]]", rule.select, target, [unit.element], tree))
    return explanation


def explain(given: Path, wanted: str, options: Options) -> Explanation:
    """The first public unit with this id; failing that, the first with this shelfmark."""
    report = Report()
    job = plan_job([given], options, report)
    by_shelfmark = None
    for index in range(len(job.sources)):
        reader, aid_id = SourceReader(job, index), ""
        try:
            for event in reader.events():
                if isinstance(event, Started):
                    aid_id = event.aid.id
                elif isinstance(event, Unit):
                    hierarchy = reader.mapper.hierarchy
                    hierarchy.enter(event)
                    level = hierarchy.level(event, hierarchy.stated_id(event))
                    if level.id == wanted:
                        return _explain(reader, event, aid_id)
                    if level.shelfmark == wanted and not by_shelfmark:
                        by_shelfmark = _explain(reader, event, aid_id)
        except Exception as error:
            report.findings.append(reader.stopped_by(error))
    if by_shelfmark:
        return by_shelfmark
    causes = "".join(f"\n{found.place}: {found.message}" for found in report.findings if found.severity == "error")
    raise UsageError(f'{given}: no public unit has the id or shelfmark "{wanted}".{causes}')
