"""File names from ids. They become public addresses, so this must never change what it returns."""

import hashlib
import re
from functools import lru_cache

from eadmods.values.text import fold

DELIVERY_FOLDERS = ("findbuch", "tektonik")
ZIP_NAME = "delivery.zip"
RECORD_FOLDER = ".eadmods"

_PLAIN = re.compile(r"[a-z0-9_](?:[a-z0-9_.-]{0,78}[a-z0-9_-])?")
# Devices on Windows, with any extension; and names that could be taken for a hashed one.
_TAKEN = re.compile(r"(?:con|prn|aux|nul|com[0-9]|lpt[0-9])(?:\..*)?|.*--[0-9a-f]{10}")


def slug(text: str) -> str:
    return re.sub(r"[^a-z0-9_]+", "-", fold(text))[:40].strip("-") or "x"


def short_hash(text: str) -> str:
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()[:10]


@lru_cache(maxsize=64)
def file_name(identifier: str) -> str:
    """A name that is ASCII, safe on Windows, and distinct from any other id's where letter case is ignored."""
    if _PLAIN.fullmatch(identifier) and not _TAKEN.fullmatch(identifier):
        return identifier
    return f"{slug(identifier)}--{short_hash(identifier)}"


def unit_path(aid_id: str, unit_id: str) -> str:
    return f"{file_name(aid_id)}/{file_name(unit_id)}"


def mets_path(aid_id: str, unit_id: str) -> str:
    return f"mets/{unit_path(aid_id, unit_id)}.xml"


def media_path(aid_id: str, unit_id: str) -> str:
    return f"media/{unit_path(aid_id, unit_id)}"


def name_in(path: str) -> str:
    """The unit's name in the path of its METS file or of its folder of derivatives."""
    name = path.rpartition("/")[2]
    return name.removesuffix(".xml") if path.startswith("mets/") else name


def mets_address(mets_base: str, aid_id: str, unit_id: str) -> str:
    return f"{mets_base}{unit_path(aid_id, unit_id)}.xml"
