"""What a quick look at the bytes tells before a file is parsed."""

import re

from eadmods.sources.decoding import Decoder

# A start tag other than a component's right after a component's end, or a component without an end tag.
_LATE = rb"\s*>(?:\s++|<!--.*?-->|<\?.*?\?>)*+<(?!(?:[\w.-]+:)?c\d?\d?[\s>/])[\w.:-]++[\s>/]"
_EMPTY = rb"\d?\d?(?:\s[^<>]*+(?<=/)|/)>"
# The search is quick since it starts with a letter, and not at each <.
_DISORDER = re.compile(rb"c(?<=[</s]c)(?:(?:(?<=</c)\d?\d?|(?<=</dsc))%b|(?<=<c)%b)" % (_LATE, _EMPTY), re.DOTALL)
_LATE_WITH_PREFIX = re.compile(rb"</[\w.-]++:(?:c\d?\d?|dsc)" + _LATE, re.DOTALL)


def holds_ead(decoder: Decoder) -> bool:
    return any(re.search(rb"[<:]ead[\s>]", window) for window in decoder.windows())


def has_late_description(decoder: Decoder) -> bool:
    """Description after components keeps a file from being streamed."""
    has_prefix = False
    for window in decoder.windows():
        has_prefix = has_prefix or b":archdesc" in window
        if _DISORDER.search(window) or (has_prefix and _LATE_WITH_PREFIX.search(window)):
            return True
    return False
