"""`import`: a finding list to a Findbuch, or a list of books to MABxml."""

from collections.abc import Iterable
from datetime import date
from pathlib import Path

from lxml.etree import _Element as Element

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.findings.report import Report
from eadmods.lists.books import catalogue
from eadmods.lists.cover import Cover, read_cover
from eadmods.lists.findbuch import Findbuch
from eadmods.lists.headings import Headings
from eadmods.lists.ids import list_id
from eadmods.lists.images import Images
from eadmods.lists.restrictions import Withheld
from eadmods.lists.rows import Remarks, one_line
from eadmods.lists.table import read_table
from eadmods.lists.target import Target
from eadmods.lists.units import Unit, read_units
from eadmods.output.single_file import write_whole
from eadmods.settings import load_settings


def _describes(findbuch: Element, units: list[Unit]) -> bool:
    """Whether it was made from this list, perhaps from an earlier state or a file of another name."""
    described = findbuch.iterfind(".//{*}c[@level='file']/{*}did")
    known = {(did.findtext("{*}unitid", ""), did.findtext("{*}unittitle")) for did in described}
    return any((unit.row.text("shelfmark"), unit.row.text("title")) in known for unit in units)


def _identify(cover: Cover, units: list[Unit], target: Target, remarks: Remarks) -> None:
    stated = cover.id or cover.shelfmark or cover.fonds
    if not cover.id and target.former is not None and _describes(target.former, units):
        cover.id = target.former.findtext("{*}eadheader/{*}eadid", "")
    else:
        cover.id = list_id(stated or one_line(remarks.path.stem))
    if others := [path.name for path, other in target.neighbours(cover.id) if not _describes(other, units)]:
        remarks.say(Message("list-id.taken", id=cover.id, names=others))
    elif not stated or cover.id != list_id(stated):
        remarks.say(Message("list-id", id=cover.id))


def _name(cover: Cover, units: list[Unit], remarks: Remarks) -> None:
    if not cover.title:
        fonds = {unit.row.text("fonds") for unit in units}
        cover.title = fonds.pop() if len(fonds) == 1 else ""
    if not cover.title:
        cover.title = one_line(remarks.path.stem)
        remarks.say(Message("list-title", title=cover.title))


def column_pairs(typed: Iterable[str]) -> list[tuple[str, str]]:
    """The field and the heading in each FIELD=HEADER."""
    pairs = []
    for text in typed:
        field, _, heading = (part.strip() for part in text.partition("="))
        if not (field and heading):
            raise UsageError(Message("list.column-form", typed=text))
        pairs.append((field, heading))
    return pairs


def import_list(path: Path, output: Path, config: Path | None, columns: Iterable[tuple[str, str]] = ()) -> Report:
    """`columns` are pairs of a field and a heading. The counts are `units` or `books`, and `withheld`."""
    settings, target, remarks = load_settings(config), Target(output), Remarks(path)
    table = read_table(path, Headings.with_columns(columns), remarks)
    cover, withheld = read_cover(table, settings.archive, remarks), Withheld(remarks)
    if table.is_of_books:
        root = catalogue(table.rows, withheld, remarks)
        totals = {"books": len(root)}
    else:
        units = read_units(table.rows, withheld, remarks)
        rows = [own.row for unit in units for own in (unit, *unit.items)]
        _identify(cover, units, target, remarks)
        _name(cover, units, remarks)
        if missing := [key for key in ("name", "isil") if not getattr(settings.archive, key)]:
            remarks.say(Message("list-archive-unknown", keys=missing))
        saved = date.fromtimestamp(path.stat().st_mtime)
        root = Findbuch(cover, settings, Images(rows, settings, remarks), remarks).document(units, saved)
        totals = {"units": len(rows)}
    withheld.report()
    target.write(root)
    report = Report(totals=totals | {"withheld": withheld.count})
    report.add([*settings.notices, *remarks.notices])
    return report


def write_template(kind: str, path: Path) -> None:
    """`kind` is "list" or "books"."""
    from eadmods.lists.template import workbook

    if path.suffix.lower() != ".xlsx":
        raise UsageError(Message("list.target-name", path=path, suffix=".xlsx"))
    if path.exists():
        raise UsageError(Message("list.template-exists", path=path))
    write_whole(path, workbook(kind))
