"""METS for direct delivery to DDB, where a host always means the work that a volume belongs to."""

from collections.abc import Iterator

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.mets.document import Division, write_mets
from eadmods.mets.hosts import hosts
from eadmods.mets.mods import backlink, digitization, identity, mods_of, usual_mods
from eadmods.mets.profile import Document, Profile, subject_division
from eadmods.model import FindingAid, Level, ModsElement, Record, Title
from eadmods.mods.elements import find, parent_element, text_element
from eadmods.mods.values import title_info
from eadmods.values.ids import with_prefix
from eadmods.values.licences import ddb_accepts
from eadmods.values.paths import mets_address
from eadmods.values.record_types import short_type
from eadmods.values.vocabulary import is_ddb_record_id, is_digital_extent

_SINGLE_TYPES = {"Karten": "map", "Handschriften": "manuscript", "Urkunden": "manuscript", "Drucksachen": "text"}
_VOLUME_TYPES = {"Karten": "map", "Amtsbücher": "volume", "Drucksachen": "volume"}


def is_sound_id(identifier: str, aid: FindingAid) -> bool:
    """As it will be written."""
    return bool(is_ddb_record_id(with_prefix(identifier, aid.id_prefix)))


def volume_needs(work: Level | None, aid: FindingAid, mets_base: str) -> dict[str, object]:
    return {"mets-base": mets_base, "series-id": is_sound_id(work.id, aid)} if work else {}


def require(record: Record, needs: dict[str, object]) -> None:
    """Raise a Fault that names all that is missing, of what DDB always needs and of `needs` (see `ddb-needs`)."""
    always = {
        "name": record.institution,
        "isil": record.aid.isil,
        "licence": record.licence and ddb_accepts(record.licence.uri),
        "backlink": record.backlink,
        "id": is_sound_id(record.id, record.aid),
    }
    if missing := [Message(f"ddb-needs.{key}") for key, value in (needs | always).items() if not value]:
        raise Fault(Message("profile-unmet", needs=missing))


def with_analogue_extents(record: Record) -> Record:
    """An extent that DDB would take for the digital copy's becomes a note."""
    digital = [e for e in find(record.description, "physicalDescription/extent") if is_digital_extent(e.text)]
    if not digital:
        return record
    rest = [e._replace(children=tuple(c for c in e.children if c not in digital)) for e in record.description]
    notes = [text_element("note", extent.text, type="physical description") for extent in digital]
    return record._replace(description=(*rest, *notes))


def record_of(level: Level, members: list[Record]) -> Record:
    """The record of an anchor: in the languages of all its members, and with the archive and the terms of the first."""
    first = members[0]
    held = text_element("physicalLocation", first.institution), text_element("shelfLocator", level.shelfmark)
    description = (
        title_info(level.title),
        *dict.fromkeys(language for member in members for language in find(member.description, "language")),
        parent_element("location", *held),
        *find(first.description, "accessCondition:use and reproduction")[:1],
        identity(level.id, first.aid),
    )
    return Record(
        level.id, level.title, first.aid, institution=first.institution, description=description, licence=first.licence
    )


def anchor_document(record: Record, division: Division, profile: Profile, *relations: ModsElement) -> Document:
    """`division` holds the div that stands for the record, which gets its MODS here."""
    subject = next(part for part in division.walk() if part.is_subject)
    subject.mods = mods_of(record, *digitization(profile.settings.digitization), *relations, backlink(record))
    return Document(record.id, write_mets(division, record, profile.settings))


def _series(record: Record) -> Level | None:
    """A series with images of its own needs its id and file for those, so it cannot be an anchor."""
    parent = record.path[-2] if len(record.path) > 1 else None
    if not parent or parent.level != "series" or parent.has_media:
        return None
    title = next((level.title for level in record.context if level.id == parent.id), parent.title)
    return parent._replace(title=title if title.text else Title(parent.shelfmark or parent.id))


def _context_as_series(record: Record) -> ModsElement:
    path = " > ".join(level.title.text for level in record.context if level.title.text)
    return parent_element("relatedItem", title_info(Title(path)), type="series")


def _volume_type(record: Record) -> str:
    return _VOLUME_TYPES.get(short_type(record.record_type), "folder")


class Ddb(Profile):
    def document(self, record: Record) -> bytes:
        series, base = _series(record), self.settings.urls.mets_base
        require(record, volume_needs(series, record.aid, base))
        record = with_analogue_extents(record)
        if not series:
            sections = usual_mods(record, self.settings.digitization, _context_as_series(record))
            kind = _SINGLE_TYPES.get(short_type(record.record_type), "folder")
            return write_mets(subject_division(record, kind, sections, lambda child: "section"), record, self.settings)
        above = tuple(level for level in record.context if level.id != series.id)
        sections = usual_mods(record, self.settings.digitization, *hosts(record._replace(context=(*above, series))))
        work = Division(
            "multivolume_work",
            series.title.text,
            mods=(title_info(series.title),),
            pointer=mets_address(base, record.aid.id, series.id),
            children=[subject_division(record, _volume_type(record), sections, lambda child: "section")],
        )
        return write_mets(work, record, self.settings)

    def keep(self, record: Record) -> Record | None:
        series = _series(record)
        if not series:
            return None
        own = record_of(Level(record.id, record.title), [record])
        return own._replace(context=(series,), record_type=record.record_type)

    def closing(self, kept: list[Record]) -> Iterator[Document]:
        works: dict[str, list[Record]] = {}
        for volume in kept:
            works.setdefault(volume.context[0].id, []).append(volume)
        base = self.settings.urls.mets_base
        for volumes in works.values():
            anchor = record_of(volumes[0].context[0], volumes)
            pointers = [
                Division(_volume_type(v), v.title.text, pointer=mets_address(base, v.aid.id, v.id)) for v in volumes
            ]
            work = Division("multivolume_work", anchor.title.text, is_subject=True, children=pointers)
            yield anchor_document(anchor, work, self)
