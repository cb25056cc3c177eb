"""Shelfmarks that are a bare number, and so mean nothing without their fonds."""

import re

is_bare_number = re.compile(r"(?:(?:nr|no)\.? ?)?\d+(?:[ ./,-]\d+)*(?: ?[a-z])?", re.IGNORECASE).fullmatch


def with_fonds(shelfmark: str, fonds: str) -> str:
    """A number that starts with that of a numbered fonds, as 12/5 in the fonds 12, has it already."""
    if not fonds or not is_bare_number(shelfmark) or re.match(rf"{re.escape(fonds)}[ ./,-]", shelfmark):
        return shelfmark
    return f"{fonds} {shelfmark}"
