"""The search categories of section 2, and the indexes of section 7 that follow them."""

from typing import Any

from eadmods.preview.books.book import Book

# For each category, the fields whose values its index lists.
INDEXES = {
    "authors": ("author", "contributor"),
    "bodies": ("body",),
    "title": ("filing-title", "title", "added-title", "enclosed-title"),
    "published": ("place", "digital-place"),
    "publishers": ("publisher", "digital-publisher"),
    "year": ("digitized-in",),
    "subjects": ("subject",),
}
# And those that are only searched, since they are phrases that nobody would look up. "other" is for the free search.
_SEARCHED = {
    "authors": ("responsibility", "enclosed-author"),
    "bodies": ("original-holder", "master-holder"),
    "title": ("subtitle", "parallel-title", "series", "collection", "subseries", "enclosed-subtitle"),
    "year": ("year",),
    "other": ("thesis", "catalogue-number", "volume", "isbn", "issn", "uniform-title", "abstract"),
}
# As static/search.js reads it: in a term, this follows the words that sorting skips.
_SORT_FROM = "\xad"


def series_title(statement: str) -> str:
    """Without the number in the series."""
    return statement.partition(" ; ")[0]


def _term(skipped: str, rest: str) -> str:
    return skipped + _SORT_FROM + rest if skipped else rest


def search_keys(book: Book) -> dict[str, Any]:
    terms = {index: [_term(*value) for key in keys for value in book.filed(key)] for index, keys in INDEXES.items()}
    terms["title"] += [_term(skipped, series_title(rest)) for skipped, rest in book.filed("series")]
    terms["year"] = [year[:4] for year in (book.sort_year, *terms["year"]) if year]
    searched = {index: " ".join(text for key in keys for text in book.all(key)) for index, keys in _SEARCHED.items()}
    return {
        "terms": {index: found for index, found in terms.items() if found},
        "searched": {index: text for index, text in searched.items() if text},
        "author": book.first("author"),
        "sortTitle": book.filing_title[1],
    }
