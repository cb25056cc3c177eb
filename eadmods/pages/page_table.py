"""--pages: assigns the rows of a table to units."""

from urllib.parse import unquote

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.mapping.links import file_of, read_link
from eadmods.model import File, Media, Page, SuppliedPages
from eadmods.pages.matching import Candidate, UnitIndex, ambiguity
from eadmods.pages.spreadsheets import Row
from eadmods.values.addresses import is_relative
from eadmods.values.mediatypes import REFERENCES, Kind


class Table:
    def __init__(self, name: str, media_base: str, notices: list[Notice]) -> None:
        self.held_back = 0
        self._name, self._media_base, self._notices = name, media_base, notices

    def supplied(self, rows: list[Row], index: UnitIndex) -> dict[Candidate, SuppliedPages]:
        assigned: dict[Candidate, list[Row]] = {}
        errors: dict[Candidate, SuppliedPages] = {}
        unmatched: dict[str, int] = {}
        for row in rows:
            name = row.id or row.shelfmark
            units = index.by_id(row.id) or index.by_shelfmark(row.shelfmark)
            public = [unit for unit in units if not unit.is_internal]
            if not name:
                self._notices.append(Notice(Message("row-unusable"), self._name, row.line))
            elif not units:
                unmatched.setdefault(name, row.line)
            elif not public or public[0].hides(unquote(row.url.replace("\\", "/"))):
                self.held_back += 1
            elif len(units) > 1:
                for unit in public:
                    errors.setdefault(
                        unit,
                        SuppliedPages(error=ambiguity(Message("rivals.row", line=row.line, table=self._name), units)),
                    )
            else:
                assigned.setdefault(public[0], []).append(row)
        for name, line in unmatched.items():
            self._notices.append(Notice(Message("scans-unmatched.row", name=name), self._name, line))
        return {unit: self._pages(unit, own) for unit, own in assigned.items()} | errors

    def _pages(self, unit: Candidate, rows: list[Row]) -> SuppliedPages:
        pages: dict[str, Page] = {}
        downloads: list[File] = []
        said: set[str] = set()

        def say(message: Message) -> None:
            if message.code not in said:
                said.add(message.code)
                self._notices.append(Notice(message, self._name, row.line, unit.id))

        def file(typed: str, role: str) -> tuple[Kind, File]:
            links = read_link(typed, role, None, say) if typed else []
            # A cell that shows "Bild öffnen" may hide a hyperlink, but is itself no address.
            if len(links) != 1 or links[0].kind in REFERENCES or (not links[0].mime and is_relative(links[0].address)):
                raise Fault(Message("row-unusable.address", typed=typed))
            return links[0].kind, file_of(links[0], self._media_base, say)

        for row in rows:
            try:
                kind, default = file(row.url, "image")
                thumbnail = file(row.thumbnail, "thumbnail")[1] if row.thumbnail else None
                fulltext = file(row.fulltext, "fulltext")[1] if row.fulltext else None
            except Fault as fault:
                return SuppliedPages(error=fault.message.within(Message("rivals.row", line=row.line, table=self._name)))
            if kind is Kind.DOWNLOAD:
                downloads.append(default)
            elif default.url in pages:
                say(Message("link-mended.twice"))
            else:
                pages[default.url] = Page(default, row.label, thumbnail, fulltext)
        return SuppliedPages(Media(tuple(pages.values()), tuple(downloads)))
