"""`explain`: one unit under the map, with each field's XPath, value and target."""

from dataclasses import dataclass
from pathlib import Path

from lxml.etree import _Element as Element

from eadmods.commands.options import Options
from eadmods.commands.planning import plan_job
from eadmods.conversion.job import UnitConverter
from eadmods.findings import messages
from eadmods.findings.errors import Fault, UsageError
from eadmods.findings.messages import Message, words
from eadmods.findings.notices import Finding, Notice, as_causes
from eadmods.mapping.fields import Field
from eadmods.mapping.items import text_of
from eadmods.model import Record
from eadmods.sources.namespaces import HREF
from eadmods.sources.units import Unit
from eadmods.values.paths import mets_path
from eadmods.xpath.expression import Item
from eadmods.xpath.nodes import NodeTree


@dataclass(frozen=True)
class FieldRow:
    field: str
    xpath: str
    values: list[str]
    target: str


@dataclass
class Explanation:
    """`path` is where the unit's file goes; empty if it gets none."""

    place: str
    path: str
    rows: list[FieldRow]
    findings: list[Finding]


def _shown(item: Item) -> str:
    return text_of(item) if isinstance(item, str) else item.get(HREF) or text_of(item)


def _row(entry: Field, contexts: list[Element], tree: NodeTree) -> FieldRow:
    selection = entry.selection
    first, *others = (" ".join(expression.text.split()) for expression in selection.expressions)
    xpath = "\n".join([first, *(words("explain.else", xpath=other) for other in others)])
    try:
        if entry.reader == "unit":
            values = [words("explain.yes" if selection.holds(contexts[0], tree) else "explain.no")]
        else:
            values = [text for context in contexts for text in map(_shown, selection.select(context, tree)) if text]
    except Fault as fault:
        values = [str(fault.message)]
    feeds = words(f"feeds.{entry.feeds}") if entry.feeds in messages.entry("feeds") else entry.feeds
    return FieldRow(entry.key, xpath, values, ", ".join(filter(None, [*entry.elements, feeds])))


def _as_written(record: Record) -> dict[str, str]:
    """By reader, where a value is more than the selected text, or comes from elsewhere."""
    date = record.date
    span = "/".join(dict.fromkeys([date.start, date.end])) if date else ""
    return {
        "title": record.title.text,
        "institution": record.institution,
        "shelfmark": record.shelfmark,
        "id": record.id,
        "date": f"{span} {date.qualifier}".strip() if date else "",
        "licence": record.licence.uri if record.licence else "",
        "backlink": record.backlink,
    }


def _explain(converter: UnitConverter, unit: Unit) -> Explanation:
    _, outcome, record = member = converter.map_unit(unit)
    converter.complete([member])
    mapper, file = converter.source.mapper, converter.source.source.name
    written = {mapper.map.own[reader]: text for reader, text in _as_written(record).items()} if record else {}
    links = [] if outcome.failed else mapper.selector.select("links", unit.element)
    rows = []
    for entry in mapper.map.fields:
        contexts = (
            [link for link in links if not isinstance(link, str)] if entry.reader == "page-name" else [unit.element]
        )
        rows.append(row := _row(entry, contexts, mapper.selector.tree))
        if written.get(entry) and written[entry] not in row.values:
            row.values.append(words("explain.written", text=written[entry]))
    path = mets_path(mapper.aid.id, outcome.id) if outcome.is_converted else ""
    return Explanation(
        f"{unit.file or file}:{outcome.line}", path, rows, [notice.in_words() for notice in outcome.notices(file)]
    )


def explain(given: Path, wanted: str, options: Options) -> Explanation:
    """The first public unit with this id; failing that, the first with this shelfmark."""
    notices: list[Notice] = []
    job = plan_job([given], options, notices)
    by_shelfmark = None
    for index in range(len(job.sources)):
        converter = UnitConverter(job, index)
        try:
            for unit in (event for event in converter.source.events() if isinstance(event, Unit)):
                hierarchy = converter.source.mapper.hierarchy
                hierarchy.enter(unit)
                level = hierarchy.level(unit, hierarchy.stated_id(unit))
                if level.id == wanted:
                    return _explain(converter, unit)
                if level.shelfmark == wanted and not by_shelfmark:
                    by_shelfmark = _explain(converter, unit)
        except Exception as error:
            notices.append(converter.source.stopped_by(error))
    if by_shelfmark:
        return by_shelfmark
    causes = as_causes(notice for notice in notices if notice.severity == "error")
    raise UsageError(Message("usage.no-such-unit", path=given, wanted=wanted, causes=causes))
