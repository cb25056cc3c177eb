"""Ids as EAD(DDB) wants them: XML names without a colon."""

import re

_START = (
    "A-Za-z_\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f\u2c00-\u2fef"
    "\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd"
)
_FOLLOWING = f"[{_START}0-9.\xb7\u0300-\u036f\u203f\u2040-]"
_PLAIN_NAME = re.compile(r"[A-Za-z_][\w.-]*", re.ASCII)
# Validators that follow the fourth edition of XML 1.0 know fewer letters, so a new id keeps to those.
# An underscore is escaped where it would read as the start of an escape.
_TO_ESCAPE = "[^A-Za-z_À-ÖØ-öø-ıĴ-ľŁ-ňŊ-ž0-9.·-]|_(?=x[0-9A-F]{4})"
_ESCAPE = "_x((?:10|[1-9A-F])?[0-9A-F]{4})_"


def is_xml_name(text: str) -> bool:
    # The full pattern takes long to compile.
    return bool(_PLAIN_NAME.fullmatch(text) if text.isascii() else re.fullmatch(f"[{_START}]{_FOLLOWING}*", text))


def with_prefix(identifier: str, prefix: str) -> str:
    """A valid id stays. Any other gets the prefix, and a character that names forbid is escaped: _x002F_ for /."""
    if not prefix or not identifier or is_xml_name(identifier):
        return identifier
    return prefix + re.sub(_TO_ESCAPE, lambda character: f"_x{ord(character[0]):04X}_", identifier)


def without_prefix(identifier: str, prefix: str) -> str:
    """Undoes `with_prefix`, so that a delivery that is read again leads to the same files."""
    if not prefix or not identifier.startswith(prefix):
        return identifier
    stated = re.sub(_ESCAPE, lambda escape: chr(int(escape[1], 16)), identifier.removeprefix(prefix))
    return stated if with_prefix(stated, prefix) == identifier else identifier
