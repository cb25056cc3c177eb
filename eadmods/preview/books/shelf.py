"""A book among the other files of its folder: a volume with its work, and a monograph with its series."""

from typing import Any, NamedTuple
from urllib.parse import quote, urlencode

from eadmods.checks.rules import first_value, select, values
from eadmods.preview.books.book import FIELDS, Book
from eadmods.preview.books.displays import isbd, isbd_volume, short_display, short_volume
from eadmods.preview.books.searching import INDEXES, search_keys, series_title
from eadmods.preview.publication import Publication
from eadmods.preview.reading import UnitView
from eadmods.preview.wording import wording_in
from eadmods.values.paths import file_name


class Volume(NamedTuple):
    """As the page of its work lists it. `work` is the name of that METS file."""

    work: str
    order: int
    href: str
    short: str
    isbd: str


class Shelved:
    """Addresses are relative to the start page."""

    fields, indexes = FIELDS, INDEXES

    def __init__(self, publication: Publication, view: UnitView) -> None:
        self._view, self._wording = view, wording_in(publication.language)
        self._book = book = Book(view.mods, is_work=view.is_work)
        self._whole: Book | None = None
        self._whole_name = self.whole_href = ""
        for host in select("mods:relatedItem[@type = 'host'][1]", view.mods):
            self._whole_name = self._name_of_anchor(first_value("mods:recordInfo/mods:recordIdentifier", host))
            anchor = publication.named(self._whole_name)
            self.whole_href = quote(anchor.route) if anchor else ""
            # Without the anchor, all that is known of the whole is what its volume says.
            whole = Book(anchor.mods if anchor else host, is_work=True)
            self._whole = whole if whole.first("title") else None
        # A book with a title of its own that is counted in a series stands by itself, as in section 5.1.3.
        self._linked_series = next(filter(self._names_the_whole, book.series), "") if book.first("title") else ""
        self._work = None if self._linked_series else self._whole
        is_volume = self._work or not book.first("title")
        self.short = short_volume(book) if is_volume else short_display(book, self._wording)
        self.work_heading = str(short_display(self._work, self._wording)) if self._work else ""

    def _name_of_anchor(self, record_id: str) -> str:
        """Without mets_base nothing points at it."""
        for address in values("mets:structMap/mets:div/mets:mptr/@xlink:href", self._view.mets.root):
            return "/".join(address.split("/")[-2:]).removesuffix(".xml")
        return f"{self._view.name.rpartition('/')[0]}/{file_name(record_id)}"

    def _names_the_whole(self, statement: str) -> bool:
        if not self._whole:
            return False
        title, number = series_title(statement), self._book.first("volume")
        return title == self._whole.first("title") or statement == f"{title} ; {number}"

    @property
    def series(self) -> list[tuple[str, str]]:
        """Each statement leads to the anchor of its series, or else to all that bears its title."""

        def href(statement: str) -> str:
            if statement == self._linked_series and self.whole_href:
                return self.whole_href
            return "index.html#" + urlencode({"index": "title", "term": series_title(statement)})

        statements = [] if self._work or self._book.is_work else self._book.series
        return [(statement, href(statement)) for statement in statements]

    def as_volume(self) -> Volume | None:
        book = self._book
        if not self.whole_href:
            return None
        return Volume(self._whole_name, book.order, quote(self._view.route), str(short_volume(book)), isbd_volume(book))

    def isbd(self, volumes: list[Volume]) -> str:
        lines = [isbd_volume(self._book)] if self._work else [volume.isbd for volume in volumes]
        return "\n\n".join(filter(None, [isbd(self._work or self._book, self._wording), "\n".join(lines)]))

    def row(self) -> dict[str, Any]:
        book = self._book
        row = {"short": self.short, "series": self.series, "iso": book.sort_year, **search_keys(book)}
        if self._work:
            row["order"] = book.order
            row["work"] = {
                "key": self._whole_name,
                "href": self.whole_href,
                "short": short_display(self._work, self._wording),
                **search_keys(self._work),
            }
        return row
