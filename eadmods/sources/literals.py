"""Comments, CDATA sections and processing instructions, in which what looks like a tag or an entity is none."""

import re

_ENDS = {b"<!--": b"-->", b"<![CDATA[": b"]]>", b"<?": b"?>"}
_START = re.compile(b"|".join(map(re.escape, _ENDS)))


def split_literals(data: bytes, awaited: bytes) -> tuple[list[tuple[bytes, bool]], bytes]:
    """The data in pieces, each with whether it is literal.

    `awaited` is the mark that ends a literal still open before the data. The one open after it is returned.
    """
    if not awaited and b"!" not in data and b"?" not in data:
        return [(data, False)], b""
    pieces, start = [], 0
    while start < len(data):
        is_literal = bool(awaited)
        if is_literal:
            found = data.find(awaited, start)
            end, awaited = (len(data), awaited) if found < 0 else (found + len(awaited), b"")
        else:
            opening = _START.search(data, start)
            end, awaited = (opening.end(), _ENDS[opening[0]]) if opening else (len(data), b"")
        pieces.append((data[start:end], is_literal))
        start = end
    return pieces, awaited
