"""From rows to units: rows that belong together are joined, and those that are faulty or internal stay out."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from eadmods.findings.messages import Message
from eadmods.lists.headings import REPEATABLE, RESTRICTING
from eadmods.lists.outline import Trail, level_of, placed
from eadmods.lists.restrictions import Withheld, inherit
from eadmods.lists.rows import Remarks, Row, numbers_of

# What a unit is known by. Its id derives from this alone.
Key = tuple[str, ...]


@dataclass(eq=False)
class Unit:
    """`row` is the first of its `rows`, and has the cells of them all."""

    row: Row
    trail: Trail
    rows: list[Row]
    parent: "Unit | None" = None
    items: list["Unit"] = field(default_factory=list)

    @property
    def key(self) -> Key:
        text = self.row.text
        if text("id"):
            return text("id"), "", "id"
        if text("shelfmark"):
            return text("shelfmark"), text("fonds")
        return text("title"), text("fonds"), text("date"), text("date_from"), *(self.parent.key if self.parent else ())

    def agrees_with(self, row: Row) -> bool:
        return all(self.row.text(name) in ("", row.text(name)) for name in row.filled.difference(REPEATABLE))

    def take(self, row: Row) -> None:
        self.rows.append(row)
        for name in row.filled:
            self.row.cells[name] = [*self.row.cells.get(name, ()), *row.cells[name]]
        self.row.is_hidden |= row.is_hidden


def _joined(rows: list[Row], remarks: Remarks) -> Iterator[Unit]:
    """A unit goes on in the next row if that has no shelfmark and title, or the same, as merged cells give."""
    last: Unit | None = None
    file: Unit | None = None
    for row, trail in placed(rows, remarks):
        if last and row.follows(last.rows[-1]) and last.trail == trail and _goes_on(row, last):
            last.take(row)
            continue
        if not row.fault and row.filled <= {"fonds", "level", *RESTRICTING}:
            continue  # filled in ahead, for a unit to come
        last = Unit(row, trail, [row])
        if level_of(row) == "item" and file and file.trail == trail:
            last.parent = file
        else:
            file = last
        yield last


def _goes_on(row: Row, unit: Unit) -> bool:
    own = row.filled & {"id", "shelfmark", "title"}
    return own <= unit.row.filled and (own != {"title"} or "shelfmark" not in row.cells) and unit.agrees_with(row)


def _without_repeats(units: list[Unit]) -> dict[Key, list[Unit]]:
    """Sorting may have torn apart the rows of one unit."""
    by_key: dict[Key, list[Unit]] = {}
    for unit in units:
        alike = by_key.setdefault(unit.key, [])
        if alike and alike[0].trail == unit.trail and alike[0].agrees_with(unit.row) and unit.row.text("title"):
            alike[0].take(unit.row)
            alike[0].rows += unit.rows[1:]
        else:
            alike.append(unit)
    return by_key


def _fault(unit: Unit, alike: list[Unit]) -> tuple[Message, Row] | None:
    if faulty := [(row.fault, row) for row in unit.rows if row.fault]:
        return faulty[0]
    if not unit.row.text("title"):
        return Message("list-row-faulty"), unit.row
    if others := [other.row for other in alike if other is not unit]:
        return Message("list-row-faulty.twice", name=unit.key[0], rows=numbers_of(others[:10])), unit.row
    return None


def read_units(rows: list[Row], withheld: Withheld, remarks: Remarks) -> list[Unit]:
    """Those that may be published, with the items inside their files."""
    units = list(_joined(rows, remarks))
    by_key = _without_repeats(units)
    distinct = {unit for alike in by_key.values() for unit in alike}
    kept: dict[Unit, None] = {}
    for unit in filter(distinct.__contains__, units):
        if unit.parent and unit.parent not in distinct:
            unit.parent = by_key[unit.parent.key][0]
        if unit.parent:
            inherit(unit.row, unit.parent.row)
        if withheld.takes(unit.row):
            continue
        if fault := _fault(unit, by_key.get(unit.key, [])):
            remarks.say(*fault)
        elif unit.parent and unit.parent not in kept:
            remarks.say(Message("list-row-faulty.parent", rows=numbers_of([unit.parent.row])), unit.row)
        else:
            kept[unit] = None
            if unit.parent:
                unit.parent.items.append(unit)
            elif "shelfmark" in unit.row.cells and not unit.row.text("shelfmark"):
                remarks.say(Message("list-no-shelfmark"), unit.row)
    if any(unit.row.cells.keys().isdisjoint(("shelfmark", "id")) for unit in kept):
        remarks.say(Message("list-no-shelfmark.column"))
    if joined := [row for unit in kept for row in unit.rows[1:] if row.filled.difference(RESTRICTING, ["fonds"])]:
        remarks.say(Message("list-rows-joined", rows=numbers_of(joined)))
    return [unit for unit in kept if not unit.parent]
