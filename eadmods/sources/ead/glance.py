"""What a quick look at the bytes tells before a file is parsed."""

import re

from eadmods.sources.decoding import Decoder

# A start tag other than a component's right after a component's end, or a component without an end tag.
_LATE = rb"\s*>(?:\s++|<!--.*?-->|<\?.*?\?>)*+<(?!(?:[\w.-]+:)?c\d?\d?[\s>/])[\w.:-]++[\s>/]"
_LATE_AFTER_COMPONENT = re.compile(rb"</c\d?\d?" + _LATE, re.DOTALL)
_LATE_AFTER_ANY = re.compile(rb"</(?:[\w.-]++:)?(?:c\d?\d?|dsc)" + _LATE, re.DOTALL)
_EMPTY_COMPONENT = re.compile(rb"<c\d?\d?(?:\s[^<>]*+(?<=/)|/)>")


def holds_ead(decoder: Decoder) -> bool:
    return any(re.search(rb"[<:]ead[\s>]", window) for window in decoder.windows())


def has_late_description(decoder: Decoder) -> bool:
    """Description after components keeps a file from being streamed."""
    has_prefix = False
    for window in decoder.windows():
        has_prefix = has_prefix or b":archdesc" in window
        # The general pattern stops at every end tag, which is slow.
        pattern = _LATE_AFTER_ANY if has_prefix or b"dsc" in window else _LATE_AFTER_COMPONENT
        if pattern.search(window) or _EMPTY_COMPONENT.search(window):
            return True
    return False
