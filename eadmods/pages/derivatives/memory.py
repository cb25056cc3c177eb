"""Keeps large pages from filling the memory. libvips needs it by the length of a page's rows, whatever their number."""

import ctypes
import sys
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cache
from threading import Lock

# In bytes. A4 in colour at 400 dpi has rows of 19,000, counted as `room_for` counts them.
_LONG_ROW, _VERY_LONG_ROW = 22_000, 100_000
_M_MMAP_THRESHOLD = -3
_turns = Lock()


@cache
def _give_back_large_blocks() -> None:
    """glibc would keep them for each thread that ever used one. That saves a tenth of the time on ordinary pages."""
    if sys.platform == "linux":
        with suppress(OSError, AttributeError):
            ctypes.CDLL(None).mallopt(_M_MMAP_THRESHOLD, 1 << 20)


def room_for(row_read: int, row_made: int) -> AbstractContextManager[object]:
    """To be held while a page is worked on. Cutting tiles holds twice as many rows as reading does."""
    row = row_read + 2 * row_made
    if row > _LONG_ROW:
        _give_back_large_blocks()
    return _turns if row > _VERY_LONG_ROW else nullcontext()
