"""Saves parsing the units in those stretches of a file that the caller does not want.

A plain component that lies wholly in a stretch is marked with its number. In an unwanted stretch, each run of such
components is replaced by one empty stand-in with the same line count. Whatever is not plainly such a component is
left as it is, so this changes the speed and never the result.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from eadmods.sources.audience import may_be_restricted
from eadmods.sources.decoding import line_breaks_in
from eadmods.sources.literals import split_literals
from eadmods.sources.units import StretchFilter

STRETCH, COUNT = "eadmods-stretch", "eadmods-count"

_END = b"</c>"
_CHUNKS_PER_STRETCH = 2
_START = re.compile(rb"(\s*)<c(?=[\s>])")
# <c, <c01, <ead:c or </c with a space. The search is quick since it starts with a letter, and not at each <.
_OTHER_COMPONENT_TAG = re.compile(rb"c(?:(?<=[<:]c)\d*[\s>/]|(?<=</c)\s)")


def _is_leaf(piece: bytes) -> bool:
    """`piece` is what stands between two end tags of components."""
    start = _START.match(piece)
    return bool(start and not _OTHER_COMPONENT_TAG.search(piece, start.end()))


def _marked(chunk: bytes, stretch: int, is_wanted: bool) -> bytes:
    first, *pieces, last = chunk.split(_END)
    mark = f' {STRETCH}="{stretch}"'.encode()
    result = [first]
    for are_leaves, group in groupby(pieces, _is_leaf):
        run = list(group)
        if not are_leaves:
            result += run
        elif is_wanted:
            result += [piece.replace(b"<c", b"<c" + mark, 1) for piece in run]
        else:
            space = run[0][: run[0].index(b"<")]
            lines = sum(map(line_breaks_in, run)) - line_breaks_in(space)
            result.append(space + b"<c" + mark + f' {COUNT}="{len(run)}">'.encode() + b"\n" * lines)
    return _END.join([*result, last])


def in_stretches(
    chunks: Iterable[bytes], is_wanted: StretchFilter, may_be_internal: Callable[[], bool] = lambda: True
) -> Iterator[bytes]:
    """`may_be_internal` tells of the chunks so far, and saves searching them a second time."""
    awaited, has_dtd = b"", False
    for index, chunk in enumerate(chunks):
        has_literals = bool(awaited) or (b"!" in chunk and b"<!" in chunk) or (b"?" in chunk and b"<?" in chunk)
        if has_literals:
            _, awaited = split_literals(chunk, awaited)
            has_dtd = has_dtd or b"<!ENTITY" in chunk or b"<!ATTLIST" in chunk
        if has_literals or has_dtd or _END not in chunk or (may_be_internal() and may_be_restricted(chunk)):
            yield chunk
        else:
            stretch = index // _CHUNKS_PER_STRETCH
            yield _marked(chunk, stretch, is_wanted(stretch))
