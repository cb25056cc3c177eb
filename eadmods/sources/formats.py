"""The source formats. Each is a reader, and a map of its name in xpath_maps/."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from eadmods.findings.errors import Fault
from eadmods.findings.notices import Notice
from eadmods.sources.ead.units import EadReader
from eadmods.sources.files import XML, Skip, Source, find_sources
from eadmods.sources.mab import glance as mab
from eadmods.sources.units import UnitReader


@dataclass(frozen=True)
class SourceFormat:
    """In the tree that a map sees, `unit_tags` are or hold the units, and `outer_tags` stand once around them all."""

    name: str
    recognizes: Callable[[Source], bool]
    reader: Callable[[Source], UnitReader]
    unit_tags: frozenset[str]
    outer_tags: frozenset[str]
    # What a search looks for besides XML.
    endings: tuple[str, ...] = ()
    # If all its files are read as one source: which files of no certain format that source needs too.
    joins: Callable[[Source], bool] | None = None


def _mab_reader(source: Source) -> UnitReader:
    from eadmods.sources.mab.units import MabReader

    return MabReader(source)


MAB_FORMAT = SourceFormat(
    "mab2", mab.holds_mab, _mab_reader, frozenset({"datensatz"}), frozenset({"datei"}), mab.ENDINGS, mab.only_deletes
)
# It takes whatever no other format does, since its reader says best what else a file is.
EAD_FORMAT = SourceFormat(
    "ead-ddb", lambda source: True, EadReader, frozenset({"c", "dsc"}), frozenset({"ead", "archdesc"})
)
FORMATS = [MAB_FORMAT, EAD_FORMAT]
ENDINGS = (XML, *(ending for known in FORMATS for ending in known.endings))


def _holds(test: Callable[[Source], bool], source: Source) -> bool:
    """A file that cannot be read is left to a reader, which says so."""
    with suppress(Fault):
        return test(source)
    return False


def format_of(source: Source) -> SourceFormat:
    return next(known for known in FORMATS if _holds(known.recognizes, source))


def _is_unrelated(source: Source) -> bool:
    """Of what a search finds, XML is always taken, and the rest if a format knows it."""
    if source.named or source.name.lower().endswith(XML):
        return False
    return not any(known.recognizes(source) for known in FORMATS if known is not EAD_FORMAT)


def find_inputs(inputs: Iterable[Path], problems: list[Notice], skip: Skip) -> list[Source]:
    """The sources of a conversion."""
    found = {source: format_of(source) for source in find_sources(inputs, problems, skip, ENDINGS)}
    sources = [source for source in found if not _holds(_is_unrelated, source)]
    for known in FORMATS:
        if known.joins and (first := next((source for source in sources if found[source] is known), None)):
            parts = dict.fromkeys(s for s in sources if found[s] is known or _holds(known.joins, s))
            whole = replace(first, size=sum(part.size for part in parts), parts=tuple(parts))
            sources = [*(source for source in sources if source not in parts), whole]
    return sources
