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


def is_utf8(data: bytes) -> bool:
    """A stray byte or two do not make it anything else."""
    text = data.decode("utf-8", "replace")
    stray = text.count("\ufffd") - data.count("\ufffd".encode())
    return not stray or len(data) - len(text) > stray


def decode(data: bytes) -> str:
    """The text of a small file as Notepad or Excel saved it."""
    try:
        text = data.decode(wide_encoding(data) or "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("utf-8-sig" if is_utf8(data) else "cp1252", AS_WINDOWS)
    return unicodedata.normalize("NFC", text).rstrip("\x1a")
