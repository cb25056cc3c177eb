"""Text as people save and type it."""

import codecs
import re
import tomllib
import unicodedata
from pathlib import Path
from typing import Any

from eadmods.errors import UsageError

AS_WINDOWS = "eadmods-windows-1252"
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_WIDE_STARTS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
# Library systems put these two around words that sorting skips.
_NON_SORT_MARKS = "\x98\x9c"


def _read_as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return bytes(error.object[error.start : error.end]).decode("cp1252", "ignore"), error.end


codecs.register_error(AS_WINDOWS, _read_as_windows)


def wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, if a file that starts with these bytes is in one of them."""
    for mark, encoding in _WIDE_STARTS:
        if start.startswith(mark):
            return encoding
    if re.match(rb"(?:[^\0]\0){4}", start):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"(?:\0[^\0]){4}", start) else None


def decode(data: bytes) -> str:
    """The text of a small file as Notepad or Excel saved it."""
    try:
        text = data.decode(wide_encoding(data) or "utf-8-sig")
    except UnicodeDecodeError:
        as_utf8 = data.decode("utf-8", "replace")
        is_mostly_utf8 = len(data) - len(as_utf8) > as_utf8.count("\ufffd")
        text = data.decode("utf-8-sig" if is_mostly_utf8 else "cp1252", AS_WINDOWS)
    return unicodedata.normalize("NFC", text).rstrip("\x1a")


def read_toml(path: Path) -> dict[str, Any]:
    try:
        # Text pasted from a web page or a letter brings no-break spaces with it.
        return tomllib.loads(re.sub(r"\r\n?", "\n", decode(path.read_bytes())).replace("\xa0", " "))
    except OSError as error:
        raise UsageError(f"{path}: cannot be read: {error.strerror}.") from error
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise UsageError(
            f'{path}: not valid TOML: {error}. Text stands in straight quotes, as in name = "Stadtarchiv"; '
            "text with a backslash in single ones."
        ) from error


def _visible(match: re.Match[str]) -> str:
    character = match[0]
    if character in _NON_SORT_MARKS:
        return character
    if not "\x80" <= character <= "\x9f":
        return ""
    # A Windows quotation mark or dash that some earlier program took for Latin-1.
    return character.encode("latin-1").decode("cp1252", "ignore")


def tidy(text: str) -> str:
    """One line, with single spaces, composed umlauts and no character that XML forbids."""
    if not text.isprintable():
        text = _INVISIBLE.sub(_visible, text)
    text = " ".join(text.split())
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def fold(text: str) -> str:
    """Lower case without accents, so that Mühle and MUEHLE are equal."""
    if text.isascii():
        return text.lower()
    spelled_out = unicodedata.normalize("NFC", text).casefold().translate(_UMLAUTS)
    return "".join(c for c in unicodedata.normalize("NFKD", spelled_out) if not unicodedata.combining(c))


def natural_order(text: str) -> list[str | tuple[int, str]]:
    """A sort key that puts 2 before 10."""
    parts = re.split(r"([0-9]+)", fold(text))
    return [(len(part.lstrip("0")), part.lstrip("0")) if index % 2 else part for index, part in enumerate(parts)]


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def unknown_name(name: str, known: list[str]) -> str:
    """The end of a message about a mistyped key."""
    from difflib import get_close_matches

    close = get_close_matches(name.lower(), known, n=1)
    return f"Did you mean {close[0]}?" if close else f"Known are: {', '.join(known)}."
