"""The short display of section 5 and the ISBD display of section 6."""

from typing import NamedTuple

from eadmods.preview.books.book import Book
from eadmods.preview.wording import Wording

_AREA = ". – "


class ShortDisplay(NamedTuple):
    """Only the title may be cut."""

    before: str
    title: str
    after: str

    def __str__(self) -> str:
        return "".join(self)


def _joined(*parts: tuple[str, str]) -> str:
    """Each text after its mark. An empty text has no mark, nor has the first, and no full stop is doubled."""
    line = ""
    for mark, text in parts:
        if text:
            line += (mark.removeprefix(".") if line.endswith(".") else mark) + text if line else text
    return line


def _closed(line: str) -> str:
    return line if line.endswith(".") else f"{line}."


def _around(title: str, before: str, line: str) -> ShortDisplay:
    return ShortDisplay(before, title, line[len(before) + len(title) :])


def short_display(book: Book, wording: Wording) -> ShortDisplay:
    """The series of section 5.1.3 is left to the page, where it is a link."""
    author, editor, title = book.first("author"), book.editor, "".join(book.filing_title)
    # Where the specification's examples differ from its patterns, in these two marks, they are followed.
    before = author and author + (" : " if book.is_work else ": ")
    area = " – " if author and (book.is_work or book.series) else _AREA
    imprint = _joined(
        ("", book.first("place")), (" : ", book.first("publisher")), (", ", "" if book.is_work else book.year)
    )
    edited = f"{editor} ({wording.page['editor']})" if editor and not author else ""
    line = _joined(("", before + title), (" / ", edited), (area, imprint))
    return _around(title, before, line if book.is_work else _closed(line))


def short_volume(volume: Book) -> ShortDisplay:
    number, title = volume.first("volume"), volume.first("title")
    before = f"{_closed(number)} " if number and title else ""
    return _around(title, before, _closed(_joined(("", number), (". ", title), (_AREA, volume.year))))


def _imprint(book: Book) -> str:
    """MODS does not say which publisher belongs to which place. That is plain only if there are as many of each."""
    places, publishers = book.all("place"), book.all("publisher")
    if len(places) == len(publishers):
        houses = " ; ".join(map(" : ".join, zip(places, publishers, strict=True)))
    else:
        houses = " : ".join(filter(None, [" ; ".join(places), *publishers]))
    return _joined(("", houses), (", ", book.year))


def _subject_lines(book: Book, wording: Wording) -> list[str]:
    """A chain has a line of its own. Where each field holds a single heading, three make a line."""
    chains = book.subject_chains
    if all(len(chain) == 1 for chain in chains):
        headings = [heading for (heading,) in chains]
        chains = [headings[start : start + 3] for start in range(0, len(headings), 3)]
    return ["", f"{wording.page['subject-heading']}:", *map(" / ".join, chains)] if chains else []


def isbd(book: Book, wording: Wording) -> str:
    """Of a monograph, or of a multi-volume work without its volumes."""

    def each(mark: str, key: str) -> list[tuple[str, str]]:
        return [(mark, text) for text in book.all(key)]

    heading, filing = book.first("author") or book.issuing_body, book.first("filing-title")
    description = _joined(
        ("", filing and f"[{filing}]"),
        *each(" ", "title"),
        *each(" : ", "subtitle"),
        *each(" = ", "parallel-title"),
        *each(" / ", "responsibility"),
        *each(". ", "enclosed-title"),
        *each(". ", "subseries"),
        *each(_AREA, "edition"),
        (_AREA, _imprint(book)),
        (_AREA, " ; ".join(book.all("collation"))),
        (_AREA, " ".join(f"({series})" for series in book.series)),
    )
    numbers = [f"{key.upper()} {number}" for key in ("isbn", "issn") for number in book.all(key)]
    lines = [description, *book.all("thesis"), *book.all("note"), *numbers, *_subject_lines(book, wording)]
    return "\n".join([f"{heading}:", *lines] if heading else lines)


def isbd_volume(volume: Book) -> str:
    line = _joined(
        ("", volume.first("volume")),
        (". ", volume.first("title")),
        (_AREA, volume.year),
        (_AREA, " ; ".join(volume.all("collation"))),
    )
    return "\n".join(filter(None, [line, volume.first("note")]))
