"""Ids for what a list describes. They become public addresses, so this must never change what it returns."""

import re

from eadmods.values.paths import short_hash, slug
from eadmods.values.text import fold


def list_id(name: str) -> str:
    """An XML name. It has a checksum only where it cannot spell the name out."""
    short = slug(name)
    if short != re.sub(r"[ -]+", "-", fold(name)):
        short = f"{short[:24].rstrip('-')}-{short_hash(name)[:6]}"
    return short if short[0].isalpha() else f"b-{short}"


def part_id(whole: str, *key: str) -> str:
    """The checksum tells "1/2" from "1.2", whatever else the list holds."""
    checksum = short_hash("\n".join(key).rstrip("\n"))
    return f"{whole}_{slug(key[0])[:24].rstrip('-')}-{checksum}"
