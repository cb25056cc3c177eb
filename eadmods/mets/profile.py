"""What a target profile decides."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from eadmods.findings.messages import Message
from eadmods.mets.document import Division
from eadmods.mets.mods import child_mods
from eadmods.model import FindingAid, ModsElement, Record
from eadmods.settings import Settings
from eadmods.values.paths import mets_address


@dataclass(frozen=True, slots=True)
class Document:
    """A finished METS file, the id that names it, and what is to be said of it."""

    id: str
    content: bytes
    messages: tuple[Message, ...] = ()


@dataclass(frozen=True)
class Profile(ABC):
    """Turns records into documents. A profile that must see several records together does so in `closing`."""

    settings: Settings

    def __post_init__(self) -> None:  # noqa: B027 - most profiles need nothing
        """Raises UsageError if the settings will not do."""

    @abstractmethod
    def document(self, record: Record) -> bytes | None:
        """The unit's file, or None if `closing` gives it. Raises a Fault if the record will not do."""

    def _address(self, aid: FindingAid, identifier: str) -> str:
        """Of another file; empty without `mets_base`."""
        base = self.settings.urls.mets_base
        return base and mets_address(base, aid.id, identifier)

    def keep(self, record: Record) -> Record | None:
        """What `closing` needs of a record that `document` accepted."""
        return None

    def closing(self, kept: list[Record]) -> Iterator[Document]:
        """The files that can only be written at the end of a finding aid."""
        return iter(())


def subject_division(
    record: Record, kind: str, mods: tuple[ModsElement, ...], child_kind: Callable[[Record], str]
) -> Division:
    """The unit's own div, with its nested items as the table of contents."""
    contents = _contents(record, child_kind) if record.children else []
    return Division(kind, record.title.text, mods=mods, is_subject=True, media=record.media, children=contents)


def _contents(parent: Record, kind_of: Callable[[Record], str]) -> list[Division]:
    return [
        Division(
            kind_of(child),
            child.title.text,
            mods=child_mods(child),
            media=child.media,
            children=_contents(child, kind_of),
        )
        for child in parent.children
    ]
