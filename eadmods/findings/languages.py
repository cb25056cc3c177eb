"""Which language the person reads."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import LANGUAGES, Message, language

# In the order in which they overrule each other.
_VARIABLES = ("EADMODS_LANG", "LC_ALL", "LC_MESSAGES", "LANG")
_WINDOWS_GERMAN = 0x07


def preferred_language() -> str:
    """EADMODS_LANG, else the system's language, else English."""
    if name := next(filter(None, map(os.environ.get, _VARIABLES)), ""):
        return "de" if name.lower().startswith(("de", "german")) else "en"
    if sys.platform == "win32":
        import ctypes

        # The lower ten bits name the language, whatever the country.
        return "de" if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _WINDOWS_GERMAN else "en"
    return "en"


@contextmanager
def speaking(name: str | None) -> Iterator[None]:
    """Within this, messages are put into that language; without one, into the preferred."""
    if name and name not in LANGUAGES:
        raise UsageError(Message("usage.unknown-language", name=name, known=LANGUAGES))
    token = language.set(name or preferred_language())
    try:
        yield
    finally:
        language.reset(token)
