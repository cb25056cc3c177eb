"""Comments, CDATA sections and processing instructions, in which what looks like a tag or an entity is none."""

import re

_ENDS = {"<!--": "-->", "<![CDATA[": "]]>", "<?": "?>"}
_START = re.compile("|".join(map(re.escape, _ENDS)))


def split_literals(text: str, awaited: str) -> tuple[list[tuple[str, bool]], str]:
    """The text in pieces, each with whether it is literal.

    `awaited` is the mark that ends a literal still open before the text. The one open after it is returned.
    """
    if not awaited and "!" not in text and "?" not in text:
        return [(text, False)], ""
    pieces, start = [], 0
    while start < len(text):
        is_literal = bool(awaited)
        if is_literal:
            found = text.find(awaited, start)
            end, awaited = (len(text), awaited) if found < 0 else (found + len(awaited), "")
        else:
            opening = _START.search(text, start)
            end, awaited = (opening.end(), _ENDS[opening[0]]) if opening else (len(text), "")
        pieces.append((text[start:end], is_literal))
        start = end
    return pieces, awaited
