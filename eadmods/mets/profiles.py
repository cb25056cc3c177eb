"""The target profiles by name."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.mets.books import Books, DdbBooks
from eadmods.mets.ddb import Ddb
from eadmods.mets.dfg import Dfg
from eadmods.mets.newspaper import Newspaper
from eadmods.mets.profile import Document, Profile
from eadmods.model import Record
from eadmods.settings import Settings

# Each for the units of a finding aid, and for the books of a catalogue.
_PROFILES: dict[str, tuple[type[Profile], type[Profile]]] = {
    "dfg": (Dfg, Books),
    "ddb": (Ddb, DdbBooks),
    "ddb-newspaper": (Newspaper, Newspaper),
}


@dataclass(frozen=True)
class _ByKind(Profile):
    archival: Profile
    books: Profile

    def _of(self, record: Record) -> Profile:
        return self.books if record.aid.is_catalogue else self.archival

    def document(self, record: Record) -> bytes | None:
        return self._of(record).document(record)

    def keep(self, record: Record) -> Record | None:
        return self._of(record).keep(record)

    def closing(self, kept: list[Record]) -> Iterator[Document]:
        return self._of(kept[0]).closing(kept) if kept else iter(())


def profile_named(name: str) -> Callable[[Settings], Profile]:
    if name not in _PROFILES:
        raise UsageError(Message("usage.unknown-profile", name=name, known=list(_PROFILES)))
    archival, books = _PROFILES[name]
    return lambda settings: _ByKind(settings, archival(settings), books(settings))
