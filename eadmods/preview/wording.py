"""The preview's own words, from the message catalog."""

from functools import cache
from typing import NamedTuple

from eadmods.findings.messages import entry


class Wording(NamedTuple):
    """Each text by its key. Placeholders are left for the template or script that has the values."""

    language: str
    page: dict[str, str]
    fields: dict[str, str]
    roles: dict[str, str]
    structures: dict[str, str]


@cache
def wording_in(language: str) -> Wording:
    tables = map(entry, ("preview", "preview-field", "preview-role", "preview-structure"))
    return Wording(language, *({key: texts[language] for key, texts in table.items()} for table in tables))
