"""Bytes to text, as Notepad and Excel save it."""

import codecs
import re
import unicodedata

AS_WINDOWS = "eadmods-windows-1252"
_WIDE_STARTS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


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
