"""The source formats. Each is a reader, and a map of its name in xpath_maps/."""

from collections.abc import Callable
from dataclasses import dataclass

from eadmods.sources.ead.units import EadReader
from eadmods.sources.files import Source
from eadmods.sources.units import UnitReader


@dataclass(frozen=True)
class SourceFormat:
    """In the tree that a map sees, `unit_tags` are or hold the units, and `outer_tags` stand once around them all."""

    name: str
    recognizes: Callable[[Source], bool]
    reader: Callable[[Source], UnitReader]
    unit_tags: frozenset[str]
    outer_tags: frozenset[str]


# It takes whatever no other format does, since its reader says best what else a file is.
EAD_FORMAT = SourceFormat(
    "ead-ddb", lambda source: True, EadReader, frozenset({"c", "dsc"}), frozenset({"ead", "archdesc"})
)
FORMATS = [EAD_FORMAT]


def format_of(source: Source) -> SourceFormat:
    return next(known for known in FORMATS if known.recognizes(source))
