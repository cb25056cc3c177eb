"""METS for books: a file for each monograph and each volume, and an anchor for each work that has volumes."""

from collections.abc import Iterator
from dataclasses import replace

from eadmods.findings.messages import Message
from eadmods.mets.ddb import record_of, require, volume_needs, with_analogue_extents
from eadmods.mets.document import Division, write_mets
from eadmods.mets.mods import backlink, digitization, identity, original
from eadmods.mets.profile import Document, Profile
from eadmods.model import NO_MEDIA, Level, ModsElement, Record
from eadmods.mods.arrangement import arranged
from eadmods.mods.elements import find, parent_element, text_element
from eadmods.mods.values import detail, title_info

_WORKS = ("multivolume_work", "periodical")


def _work_above(record: Record) -> Level | None:
    """It has no title if its main record is missing."""
    chosen = {level.id for level in record.context}
    return next((level for level in reversed(record.path) if level.level in _WORKS and level.id in chosen), None)


def _sections(record: Record, work: Level) -> tuple[Level, ...]:
    return record.path[record.path.index(work) + 1 : -1]


def _number(record: Record, work: Level) -> str:
    """The volume's number as printed, after those of its sections."""
    numbers = [level.number for level in (*_sections(record, work), record.path[-1])]
    return ", ".join(filter(None, numbers))


def _related(level: Level, record: Record, kind: str) -> ModsElement:
    return parent_element("relatedItem", title_info(level.title), identity(level.id, record.aid), type=kind)


def _part(record: Record, work: Level) -> ModsElement:
    titles = dict.fromkeys(level.title.text for level in _sections(record, work) if level.title != work.title)
    volume = detail("volume", _number(record, work) or str(record.position), ". ".join(titles))
    return parent_element("part", volume, order=str(record.position))


def _volume(record: Record, work: Level) -> Division:
    """Volumes that have no titles of their own need their numbers in a list."""
    number = _number(record, work)
    is_untitled = number and find(record.description, "titleInfo/partNumber")
    return Division("volume", f"{record.title.text} ; {number}" if is_untitled else record.title.text, number)


def _event(record: Record, kind: str) -> list[ModsElement]:
    return [child for e in find(record.description, "originInfo") if e.get("eventType") == kind for child in e.children]


def _imprint(record: Record) -> ModsElement:
    """For the viewer, with the year as printed."""
    stated = [child for child in _event(record, "publication") if child.tag != "dateIssued"]
    year = text_element("dateIssued", record.date.wording if record.date else "", keyDate="yes")
    return parent_element("originInfo", *stated, year, eventType="publication")


class Books(Profile):
    """For the DFG-Viewer. The record of a work is kept until its volumes are known."""

    def document(self, record: Record) -> bytes | None:
        if record.level in _WORKS:
            return None
        work = self._host(record)
        if not work:
            return self._write(Division("monograph", record.title.text), record)
        own, relations = _volume(record, work), (_related(work, record, "host"), _part(record, work))
        # Without a pointer, the viewer would take the work's div for the file's own record.
        if not work.title.text or not self.settings.urls.mets_base:
            return self._write(own, record, *relations)
        above = Division(work.level, work.title.text, mods=(title_info(work.title),), children=[own])
        above.pointer = self._address(record.aid, work.id)
        return self._write(own, record, *relations, top=above)

    def keep(self, record: Record) -> Record | None:
        if record.level in _WORKS:
            return record
        if not (work := self._host(record)) or not work.title.text:
            return None
        brief = record_of(record.path[-1], [record])
        numbers = [parent_element("titleInfo", e) for e in find(record.description, "titleInfo/partNumber")]
        description = (*brief.description, *numbers)
        return brief._replace(title=record.title, context=record.context, path=record.path, description=description)

    def closing(self, kept: list[Record]) -> Iterator[Document]:
        works = {record.id: record for record in kept if record.level in _WORKS}
        volumes: dict[str, list[Record]] = {identifier: [] for identifier in works}
        for record in kept:
            if record.level not in _WORKS and (work := _work_above(record)):
                volumes.setdefault(work.id, []).append(record)
                # Where the pages are linked in the records, nothing has told beforehand that the work is needed.
                if work.id not in works:
                    works[work.id] = record_of(work, [record])._replace(level=work.level, path=(work,))
        for identifier, record in works.items():
            if volumes[identifier] or record.media.pages:
                yield self._work(record, volumes[identifier])

    def _host(self, record: Record) -> Level | None:
        return _work_above(record)

    def _work(self, record: Record, volumes: list[Record], kind: str = "") -> Document:
        own = Division(kind or record.level, record.title.text)
        for volume in volumes:
            own.children.append(_volume(volume, _work_above(volume) or record.path[-1]))
            own.children[-1].pointer = self._address(volume.aid, volume.id)
        # Catalogues state the language with the volumes.
        stated = find(record.description, "language") or [e for v in volumes for e in find(v.description, "language")]
        series = [_related(above, record, "series")] if (above := _work_above(record)) and above.title.text else []
        messages = [Message("volumes-not-linked")] if volumes and not self.settings.urls.mets_base else []
        return Document(record.id, self._write(own, record, *stated, *series), tuple(messages))

    def _write(self, own: Division, record: Record, *added: ModsElement, top: Division | None = None) -> bytes:
        own.is_subject, own.media, own.mods = True, record.media, self._mods(record, added)
        return write_mets(top or own, record, self.settings, track="track", zooms=True)

    def _mods(self, record: Record, added: tuple[ModsElement, ...]) -> tuple[ModsElement, ...]:
        """What a record says of its digital copy comes before the settings."""
        event, origin = digitization(self.settings.digitization)
        stated = {child.tag for child in _event(record, "digitization")}
        event = event._replace(children=tuple(child for child in event.children if child.tag not in stated))
        added += event, origin, original(record, _imprint(record)), backlink(record)
        return arranged([*record.description, *added])


class DdbBooks(Books):
    """DDB takes a volume only with its anchor, and an anchor only without pages."""

    def document(self, record: Record) -> bytes | None:
        require(record, volume_needs(self._host(record), record.aid, self.settings.urls.mets_base))
        return super().document(record)

    def _host(self, record: Record) -> Level | None:
        work = _work_above(record)
        return work if work and work.title.text else None

    def _work(self, record: Record, volumes: list[Record], kind: str = "") -> Document:
        if not volumes:
            return super()._work(record, volumes, "monograph")
        anchor = super()._work(record._replace(media=NO_MEDIA), volumes)
        return replace(anchor, messages=(Message("anchor-pages-unused"),) * bool(record.media.pages))

    def _write(self, own: Division, record: Record, *added: ModsElement, top: Division | None = None) -> bytes:
        own.is_subject, own.media, own.mods = True, record.media, self._mods(with_analogue_extents(record), added)
        return write_mets(top or own, record, self.settings)
