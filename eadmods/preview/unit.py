"""One METS file in the preview: its page, and its row in the list."""

from collections.abc import Iterator
from typing import Any, NamedTuple
from urllib.parse import quote

from eadmods.preview.books.shelf import Shelved, Volume
from eadmods.preview.fields import ARCHIVAL_FIELDS, fields_of
from eadmods.preview.publication import Publication
from eadmods.preview.reading import Host, UnitView
from eadmods.preview.rendering import is_web, render
from eadmods.preview.wording import wording_in
from eadmods.values import addresses
from eadmods.values.paths import short_hash

ARCHIVAL_INDEXES = {
    "names": ".//mods:name/mods:displayForm",
    "places": "mods:subject/mods:geographic",
    "subjects": "mods:subject/mods:topic",
}
_SEARCHED = """mods:abstract | mods:note | mods:genre | mods:titleInfo/* | .//mods:shelfLocator
    | .//mods:identifier[@type != 'purl']"""
_XML_SHOWN = 500_000

# As static/catalog.js reads it.
Row = dict[str, Any]


class Node(NamedTuple):
    """A step of the arrangement. Its key follows from the steps down to it, so a page needs no other to link to it."""

    key: str
    parent: str
    title: str
    number: str


class Unit:
    def __init__(self, publication: Publication, view: UnitView) -> None:
        self._publication, self._view = publication, view
        self.media = publication.media(view)
        self.texts = publication.texts(view, self.media)
        self.book = Shelved(publication, view) if view.is_book else None
        self.lineage = self._lineage()
        self._findings = publication.findings(view)

    def _lineage(self) -> list[Node]:
        folder, key, nodes = self._view.name.rpartition("/")[0], "", []
        for host in self._view.context or [Host("", self._publication.run.titles.get(folder, folder), "")]:
            parent, key = key, short_hash(f"{key or folder}/{host.key}")
            nodes.append(Node(key, parent, host.title, host.number))
        return nodes

    def _source(self, address: str, root: str) -> str:
        """From where the browser is to load an address: the local file if there is one."""
        if address in self.media:
            return root + quote(self.media[address].route)
        return address if address and is_web(address) else ""

    def row(self) -> Row:
        view = self._view
        cover = next((page.thumbnail or (page.url if page.url in self.media else "") for page in view.pages), "")
        severities = {found.severity for found in self._findings}
        row: Row = {
            "href": quote(view.route),
            "id": view.id,
            "title": view.title,
            "shelfmark": view.shelfmark,
            "date": view.date,
            "iso": view.iso_date,
            "node": self.lineage[-1].key,
            "pages": len(view.pages),
        }
        at_will = {
            "sortTitle": view.non_sort and view.sort_title,
            "cover": self._source(cover, ""),
            "flag": next((severity for severity in ("error", "warning") if severity in severities), ""),
            "texts": self.texts and quote(view.text_folder),
            "contents": self._searched_contents(),
        }
        row.update((key, value) for key, value in at_will.items() if value)
        return row | (self.book.row() if self.book else self._archival_terms())

    def _archival_terms(self) -> Row:
        everywhere = self._view.everywhere
        terms = {index: found for index, xpath in ARCHIVAL_INDEXES.items() if (found := everywhere(xpath))}
        return {"terms": terms, "searched": {"other": " ".join(everywhere(_SEARCHED))}}

    def _searched_contents(self) -> list[Row]:
        return [
            {
                "number": number,
                "type": entry.type,
                "authors": entry.authors,
                "label": entry.label,
                "skip": entry.skip,
                "page": entry.first,
                "pageLabel": self._view.page_label(entry.first),
            }
            for number, entry in enumerate(self._view.contents, 1)
            if entry.label or entry.authors
        ]

    def _strip(self, root: str) -> Iterator[tuple[object, ...]]:
        """For each page what it is, and from where its image, thumbnail and text are loaded."""
        for number, page in enumerate(self._view.pages, 1):
            large = self._source(page.url, root)
            small = self._source(page.thumbnail, root) or (large if page.mime.startswith("image/") else "")
            text = root + quote(self.texts[number].route) if number in self.texts else ""
            yield number, page.label, page.mime, page.url, large, small, text

    def page(self, volumes: list[Volume]) -> bytes:
        view, publication, book = self._view, self._publication, self.book
        root, wording, mets_base = (
            "../" * view.route.count("/"),
            wording_in(publication.language),
            publication.run.mets_base,
        )
        xml = view.xml.decode("utf-8", "replace")
        return render(
            "unit.html",
            root=root,
            wording=wording,
            publication=publication,
            indexes=book.indexes if book else ARCHIVAL_INDEXES,
            unit=view,
            book=book,
            volumes=volumes,
            path=self.lineage if view.context or book else [],
            fields=lambda mods: fields_of(mods, book.fields if book else ARCHIVAL_FIELDS, wording),
            source=lambda address: self._source(address, root),
            pages=self._strip(root),
            texts=self.texts,
            findings=self._findings,
            viewer=mets_base and addresses.in_viewer(f"{mets_base}{view.name}.xml"),
            xml=xml[:_XML_SHOWN],
            is_cut=len(xml) > _XML_SHOWN,
        )
