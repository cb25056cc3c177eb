"""The readers that a field may name: from the items that it selects to values."""

from collections.abc import Callable, Sequence

from eadmods.findings.messages import Message, Say
from eadmods.mapping.items import text_of, text_without_heading, texts_of, title_of
from eadmods.mapping.names import read_names, read_terms
from eadmods.mapping.rights import read_licence
from eadmods.model import Dating, Language, Licence, Title
from eadmods.mods.values import Value
from eadmods.values.dates.reading import join_dates, read_date
from eadmods.values.languages import language_code
from eadmods.xpath.expression import Item

Reader = Callable[[list[Item], Say], Sequence[Value]]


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
        stated, script = _attribute(item, "langcode"), _attribute(item, "scriptcode").strip().title()
        if code := language_code(stated.strip()) or language_code(text_of(item)):
            languages.append(Language(code, script if len(script) == 4 and script.isalpha() else "Zyyy"))
        elif wording := stated or text_of(item):
            say(Message("value-unusable.language", value=wording))
    return languages


def read_terms_of_use(items: list[Item], say: Say) -> list[Licence]:
    """In all their words. Only the licence itself gets an address, since the viewer takes the first for that."""
    texts = [text_without_heading(item) or (licence.label if (licence := read_licence(item)) else "") for item in items]
    return [Licence("", text) for text in texts if text]


# Any number of fields may have these.
READERS: dict[str, Reader] = {
    "text": lambda items, say: texts_of(items),
    "title": _read_titles,
    "date": read_dates,
    "names": read_names,
    "terms": read_terms,
    "language": _read_languages,
}
# The first field with one of these tells what the unit itself is. records.py reads them.
OWN_READERS = (
    *("id", "title", "shelfmark", "institution", "date", "context", "record-type", "licence", "backlink"),
    *("unit", "links", "page-name", "newspaper", "closure", "terms-of-use"),
)
# The elements that a reader's values can fill, unless they are plain text.
READER_ELEMENTS = {
    "title": ("titleInfo",),
    "date": ("dateCreated", "dateIssued", "dateCaptured", "dateOther", "temporal"),
    "names": ("name", "subject"),
    "terms": ("subject",),
    "language": ("language",),
}
