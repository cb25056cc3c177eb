"""Ids as EAD(DDB) wants them: XML names without a colon."""

import re

# The fourth edition of XML 1.0, which schema validators follow, allows fewer letters than the fifth.
_LETTERS = "A-Za-z_À-ÖØ-öø-ıĴ-ľŁ-ňŊ-žΑ-ΡΣ-ώА-я"
_NAME_CHARACTERS = f"{_LETTERS}0-9.·-"
is_xml_name = re.compile(f"[{_LETTERS}][{_NAME_CHARACTERS}]*").fullmatch
_FORBIDDEN = re.compile(f"[^{_NAME_CHARACTERS}]")


def with_prefix(identifier: str, prefix: str) -> str:
    """A valid id stays. Any other gets the prefix, and each character that a name forbids becomes _hex code_."""
    if not prefix or not identifier or is_xml_name(identifier):
        return identifier
    return prefix + _FORBIDDEN.sub(lambda character: f"_{ord(character[0]):02X}_", identifier)
