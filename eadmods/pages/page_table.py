"""--pages: assigns the rows of a table to units."""

from urllib.parse import unquote

from eadmods.findings.codes import finding
from eadmods.findings.errors import Fault
from eadmods.mapping.links import file_of, read_link
from eadmods.model import File, Finding, Media, Page, Supply
from eadmods.pages.matching import Candidate, UnitIndex, ambiguity
from eadmods.pages.spreadsheets import Row
from eadmods.values.addresses import is_relative
from eadmods.values.mediatypes import REFERENCES, Kind


class Table:
    def __init__(self, name: str, media_base: str, findings: list[Finding]) -> None:
        self.held_back = 0
        self._name, self._media_base, self._findings = name, media_base, findings

    def supplies(self, rows: list[Row], index: UnitIndex) -> dict[Candidate, Supply]:
        assigned: dict[Candidate, list[Row]] = {}
        errors: dict[Candidate, Supply] = {}
        unmatched: dict[str, int] = {}
        for row in rows:
            name = row.id or row.shelfmark
            units = index.by_id(row.id) or index.by_shelfmark(row.shelfmark)
            public = [unit for unit in units if not unit.is_internal]
            if not name:
                self._findings.append(finding("row-unusable", "The row names no unit.", self._name, row.line))
            elif not units:
                unmatched.setdefault(name, row.line)
            elif not public or public[0].hides(unquote(row.url.replace("\\", "/"))):
                self.held_back += 1
            elif len(units) > 1:
                for unit in public:
                    errors.setdefault(unit, Supply(error=ambiguity(f"Line {row.line} of {self._name}", units)))
            else:
                assigned.setdefault(public[0], []).append(row)
        for name, line in unmatched.items():
            self._findings.append(finding("scans-unmatched", f'No unit fits "{name}".', self._name, line))
        return {unit: self._supply(unit, own) for unit, own in assigned.items()} | errors

    def _supply(self, unit: Candidate, rows: list[Row]) -> Supply:
        pages: dict[str, Page] = {}
        downloads: list[File] = []
        said: set[str] = set()

        def say(code: str, message: str) -> None:
            if code not in said:
                said.add(code)
                self._findings.append(finding(code, message, self._name, row.line, unit.id))

        def file(typed: str, role: str) -> tuple[Kind, File]:
            links = read_link(typed, role, None, say) if typed else []
            # A cell that shows "Bild öffnen" may hide a hyperlink, but is itself no address.
            if len(links) != 1 or links[0].kind in REFERENCES or (not links[0].mime and is_relative(links[0].address)):
                raise Fault("row-unusable", f'"{typed}" is not the address of one image or file.')
            return links[0].kind, file_of(links[0], self._media_base, say)

        for row in rows:
            try:
                kind, default = file(row.url, "image")
                thumbnail = file(row.thumbnail, "thumbnail")[1] if row.thumbnail else None
                fulltext = file(row.fulltext, "fulltext")[1] if row.fulltext else None
            except Fault as fault:
                return Supply(error=(fault.code, f"Line {row.line} of {self._name}: {fault.message}"))
            if kind is Kind.DOWNLOAD:
                downloads.append(default)
            elif default.url in pages:
                say("link-mended", "The same image is listed twice, and was taken once.")
            else:
                pages[default.url] = Page(default, row.label, thumbnail, fulltext)
        return Supply(Media(tuple(pages.values()), tuple(downloads)))
