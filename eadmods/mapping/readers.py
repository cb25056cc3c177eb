"""The readers that a field may name: from the items that it selects to values."""

import re
from collections.abc import Callable, Sequence

from eadmods.findings.messages import Message, Say
from eadmods.mapping.items import heading_of, text_of, text_without_heading, texts_of, title_of
from eadmods.mapping.names import read_headings, read_names, read_terms
from eadmods.model import Dating, Language, Title
from eadmods.mods.values import Value
from eadmods.sources.namespaces import HREF
from eadmods.values import addresses
from eadmods.values.dates.reading import join_dates, read_date
from eadmods.values.language_names import code_of_name
from eadmods.values.languages import language_code
from eadmods.values.scripts import is_script_code
from eadmods.xpath.expression import Item

Reader = Callable[[list[Item], Say], Sequence[Value]]


_BETWEEN_NAMES = re.compile(r"\s*(?:[,;/]|\bund\b|\band\b)\s*")


def _attribute(item: Item, name: str) -> str:
    return "" if isinstance(item, str) else item.get(name, "")


def read_dates(items: list[Item], say: Say) -> list[Dating]:
    """One dating that spans them all, or none."""
    date = join_dates([read_date(text_of(item), _attribute(item, "normal"), say) for item in items])
    return [date] if date else []


def _read_titles(items: list[Item], say: Say) -> list[Title]:
    return [title for item in items if (title := title_of([item])).text]


def _read_languages(items: list[Item], say: Say) -> list[Language]:
    languages = []
    for item in items:
        # A map that gives a string may mean a code by it.
        stated = (item if isinstance(item, str) else item.get("langcode", "")).strip()
        names = [] if language_code(stated) else list(filter(None, _BETWEEN_NAMES.split(text_of(item)))) or [stated]
        for code, wording in [(code_of_name(name), name) for name in names] or [(language_code(stated), stated)]:
            if code:
                languages.append(Language(code, _script(_attribute(item, "scriptcode").strip(), say)))
            elif wording:
                say(Message("value-unusable.language", value=wording))
    return languages


def _script(stated: str, say: Say) -> str:
    if is_script_code(stated.title()):
        return stated.title()
    if stated:
        say(Message("value-unusable.script", value=stated))
    return "Zyyy"


def _read_blocks(items: list[Item], say: Say) -> list[str]:
    """Each text after its heading."""
    pairs = ((heading_of(item), text_without_heading(item)) for item in items)
    return [f"{heading.rstrip(':')}: {text}" if heading else text for heading, text in pairs if text]


def _read_references(items: list[Item], say: Say) -> list[str]:
    """Each address after its words."""
    texts = []
    for item in items:
        typed, words = (item, "") if isinstance(item, str) else (item.get(HREF, ""), text_of(item))
        if address := addresses.absolute(typed):
            texts.append(address if words in ("", typed) else f"{words.rstrip(':')}: {address}")
        elif typed.strip():
            say(Message("value-unusable.link", value=addresses.without_password(typed)))
    return texts


# Any number of fields may have these.
READERS: dict[str, Reader] = {
    "text": lambda items, say: texts_of(items),
    "title": _read_titles,
    "date": read_dates,
    "names": read_names,
    "terms": read_terms,
    "headings": read_headings,
    "language": _read_languages,
    "block": _read_blocks,
    "reference": _read_references,
}
# The first field with one of these tells what the unit itself is. records.py reads them.
OWN_READERS = (
    *("id", "title", "shelfmark", "institution", "date", "context", "record-type", "licence", "backlink"),
    *("unit", "links", "page-name", "newspaper", "closure", "terms-of-use", "remarks", "media-type", "number"),
)
# The elements that a reader's values can fill, unless they are plain text.
READER_ELEMENTS = {
    "title": ("titleInfo",),
    "date": ("dateCreated", "dateIssued", "dateCaptured", "dateOther", "temporal"),
    "names": ("name", "subject"),
    "terms": ("subject",),
    "headings": ("name", "subject"),
    "language": ("language",),
}
