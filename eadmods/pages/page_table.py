"""--pages: assigns the rows of a table to units. A unit gets all its rows, or an error."""

import re
from itertools import groupby
from urllib.parse import unquote

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.mapping.links import file_of, read_link
from eadmods.model import File, Media, Page, SuppliedPages
from eadmods.pages.matching import Candidate, UnitIndex, ambiguity, key_of
from eadmods.pages.table_rows import Remark, Row, address_in
from eadmods.sources.spreadsheets.sheets import Cell
from eadmods.values.addresses import absolute, is_relative
from eadmods.values.mediatypes import REFERENCES, Kind
from eadmods.values.text import tidy


def _shows_other_address(cell: Cell) -> bool:
    shown = absolute(cell.text) if cell.link else ""
    return bool(shown) and unquote(shown).rstrip("/") != unquote(absolute(address_in(cell))).rstrip("/")


class Table:
    """After `supplied`, `is_partial` tells that the table holds rows which could not be read or are hidden."""

    def __init__(self, name: str, media_base: str, notices: list[Notice]) -> None:
        self.held_back = 0
        # The units that those rows fit.
        self.held_for: set[Candidate] = set()
        self.is_partial = False
        self._name, self._media_base, self._notices = name, media_base, notices
        self._assigned: dict[Candidate, list[Row]] = {}
        self._errors: dict[Candidate, Message] = {}
        self._unmatched: dict[str, Row] = {}

    def supplied(self, rows: list[Row | Remark], index: UnitIndex) -> dict[Candidate, SuppliedPages]:
        for remark in rows:
            if isinstance(remark, Remark):
                self._say(remark.message, remark)
                self.is_partial |= remark.loses_rows
        for _, of_sheet in groupby((row for row in rows if isinstance(row, Row)), lambda row: row.sheet):
            self._assign_sheet(list(of_sheet), index)
        for name, row in self._unmatched.items():
            message = Message("scans-unmatched.row", name=name)
            is_date = "date" in (row.id.kind, row.shelfmark.kind)
            self._say(message.within(Message("table-cause.date")) if is_date else message, row)
        for unit, own in self._assigned.items():
            self._doubt_numbers(unit, own, index)
        supplied = {unit: self._pages(unit, own) for unit, own in self._assigned.items()}
        for unit, error in self._errors.items():
            if unit not in supplied or not supplied[unit].error:
                supplied[unit] = SuppliedPages(error=error)
        return supplied

    def _file(self, sheet: str) -> str:
        return f"{self._name} [{sheet}]" if sheet else self._name

    def _say(self, message: Message, at: Row | Remark, unit: Candidate | None = None) -> None:
        self._notices.append((unit.notice if unit else Notice)(message, self._file(at.sheet), at.line))

    def _place(self, row: Row) -> Message:
        return Message("rivals.row", line=row.line, table=self._file(row.sheet))

    def _fail(self, units: list[Candidate], error: Message) -> None:
        for unit in units:
            if not unit.is_internal:
                self._errors.setdefault(unit, error)

    def _assign_sheet(self, rows: list[Row], index: UnitIndex) -> None:
        """A row whose unit is unknown may be a page of the unit above it, or, if it is garbled, of the one below."""
        above: list[Candidate] = []
        for_next: Message | None = None
        for row in rows:
            units = self._units(row, index)
            fault = row.fault or (None if units else row.id.fault or row.shelfmark.fault)
            if fault or not (row.id.text or row.shelfmark.text):
                self._say(fault or Message("row-unusable"), row)
                self.is_partial = True
                if units and fault:
                    self._fail(units, fault.within(self._place(row)))
                elif fault or not row.url.is_empty:
                    beside = Message("row-unusable.beside").within(self._place(row))
                    self._fail(above, beside)
                    for_next = beside if fault else for_next
            else:
                if for_next:
                    self._fail(units, for_next)
                above, for_next = units, None
                self._assign(row, units)

    def _units(self, row: Row, index: UnitIndex) -> list[Candidate]:
        shelfmark = "" if row.shelfmark.fault else tidy(row.shelfmark.text)
        by_id = [] if row.id.fault else index.by_id(row.id.text)
        # 7 may have been 007 before Excel saw it.
        by_shelfmark = (index.by_shelfmark if re.fullmatch("[1-9][0-9]*", shelfmark) else index.by_spelling)(shelfmark)
        agree = any(unit in by_shelfmark or key_of(unit.shelfmark) == key_of(shelfmark) for unit in by_id)
        # Where an internal unit is named, nothing is said of it.
        if by_id and by_shelfmark and not agree and not by_id[0].is_internal:
            conflict = Message("row-unusable.conflict", id=row.id.text, shelfmark=shelfmark)
            self._fail(by_id + by_shelfmark, conflict.within(self._place(row)))
        return by_id or by_shelfmark

    def _assign(self, row: Row, units: list[Candidate]) -> None:
        public = [unit for unit in units if not unit.is_internal]
        typed = (text for cell in (row.url, row.thumbnail, row.fulltext) for text in (cell.text, cell.link) if text)
        if not units:
            self._unmatched.setdefault(row.id.text or row.shelfmark.text, row)
        elif not public or any(public[0].hides_address(text.replace("\\", "/")) for text in typed):
            self.held_back += 1
            self.held_for.update(units)
        elif len(units) > 1:
            self._fail(public, ambiguity(self._place(row), units))
        else:
            self._assigned.setdefault(public[0], []).append(row)

    def _doubt_numbers(self, unit: Candidate, rows: list[Row], index: UnitIndex) -> None:
        """Typed into a plain cell, 1.10 becomes 1.1."""
        for row in rows:
            shown = row.shelfmark.text
            if row.shelfmark.kind == "number" and not row.id.text and re.fullmatch("[0-9]+[.,][0-9]+", shown):
                if other := next((shown + end for end in ("0", "00") if index.by_shelfmark(shown + end)), ""):
                    self._say(Message("row-doubtful", shown=shown, other=other), row, unit)
                return

    def _pages(self, unit: Candidate, rows: list[Row]) -> SuppliedPages:
        pages: dict[str, Page] = {}
        downloads: list[File] = []
        said: set[str] = set()

        def say(message: Message) -> None:
            if message.code not in said:
                said.add(message.code)
                self._say(message, row, unit)

        def file(cell: Cell, role: str) -> tuple[Kind, File]:
            typed = address_in(cell)
            links = read_link(typed, role, None, say) if typed else []
            # "Bild öffnen" is what remains of a hyperlink in a CSV file.
            if len(links) != 1 or links[0].kind in REFERENCES or (not links[0].mime and is_relative(links[0].address)):
                raise Fault(Message("row-unusable.address", typed=typed))
            found = file_of(links[0], self._media_base, say)
            if _shows_other_address(cell):
                say(Message("row-doubtful.link", shown=absolute(cell.text), link=found.url))
            return links[0].kind, found

        for row in rows:
            try:
                if fault := row.url.fault or row.label.fault or row.thumbnail.fault or row.fulltext.fault:
                    raise Fault(fault)
                kind, default = file(row.url, "image")
                thumbnail = None if row.thumbnail.is_empty else file(row.thumbnail, "thumbnail")[1]
                fulltext = None if row.fulltext.is_empty else file(row.fulltext, "fulltext")[1]
            except Fault as error:
                return SuppliedPages(error=error.message.within(self._place(row)))
            if kind is Kind.DOWNLOAD:
                downloads.append(default)
            elif default.url in pages:
                say(Message("link-mended.twice"))
            else:
                pages[default.url] = Page(default, tidy(row.label.text), thumbnail, fulltext)
        return SuppliedPages(Media(tuple(pages.values()), tuple(downloads)))
