"""Tells a page's name from a link's title, which often says something else."""

import re

from eadmods.values.text import fold

is_numbering = re.compile(r"(?i)(?:bl|blatt|fol|f|s|seite|p|page|bild|image|vue)?\.? ?[0-9]{1,5}[a-z]?").fullmatch


def page_name(name: str, of_unit: list[str]) -> str:
    """What is left of a name without the unit's title or shelfmark, which it may repeat or cut short."""
    if is_numbering(name):
        return name
    if name.lower() == "thumbnail" or name.startswith(("http://", "https://")):
        return ""
    start = fold(name).removesuffix("...")
    for own in filter(None, of_unit):
        if fold(own).rstrip(".") == fold(name).rstrip(".") or (start != fold(name) and fold(own).startswith(start)):
            return ""
        if rest := re.fullmatch(rf"{re.escape(own)}(?:[,:;.] +| +[-–] +)(.+)", name, re.IGNORECASE):
            return page_name(rest[1], of_unit)
    return name
