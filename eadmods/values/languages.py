"""Languages, to ISO 639-2b."""

import re
from functools import lru_cache

_USUAL_LANGUAGES = {
    "deutsch": "ger",
    "latein": "lat",
    "lateinisch": "lat",
    "französisch": "fre",
    "englisch": "eng",
    "italienisch": "ita",
    "niederdeutsch": "nds",
}


@lru_cache(maxsize=512)
def language_code(text: str) -> str:
    """The ISO 639-2b code for any ISO 639 code or a usual German name. Empty if there is none."""
    text = text.lower()
    # Loading the full list takes longer than converting a small finding aid.
    if text in _USUAL_LANGUAGES.values():
        return text
    if text in _USUAL_LANGUAGES or not re.fullmatch("[a-z]{2,3}", text):
        return _USUAL_LANGUAGES.get(text, "")
    from iso639 import Lang, is_language

    return Lang(text).pt2b if is_language(text) else ""
