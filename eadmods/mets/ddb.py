"""METS for direct delivery to DDB, where a host always means the work that a volume belongs to."""

from collections.abc import Iterator
from dataclasses import replace

from eadmods.findings.errors import Fault
from eadmods.mets import mods
from eadmods.mets.document import Division, write_mets
from eadmods.mets.hosts import hosts
from eadmods.mets.markup import branch
from eadmods.mets.profile import Document, Profile, subject_division
from eadmods.model import Level, Note, Record, Title
from eadmods.values.licences import ddb_accepts
from eadmods.values.paths import mets_address
from eadmods.values.vocabulary import is_ddb_record_id, is_digital_extent

_SINGLE_TYPES = {"Karten": "map", "Handschriften": "manuscript", "Urkunden": "manuscript", "Drucksachen": "text"}
_VOLUME_TYPES = {"Karten": "map", "Amtsbücher": "volume", "Drucksachen": "volume"}


def require(record: Record, needs: dict[str, object]) -> None:
    """Raise a Fault that names all that is missing, of what DDB always needs and of `needs`."""
    always = {
        "the archive's name": record.institution,
        "the archive's ISIL": record.aid.isil,
        "a licence that DDB accepts": record.licence and ddb_accepts(record.licence.uri),
        "a backlink": record.backlink,
        "an id without space or slash": is_ddb_record_id(record.id),
    }
    if missing := [name for name, value in (needs | always).items() if not value]:
        raise Fault("profile-unmet", f"DDB needs what this unit lacks: {'; '.join(missing)}.")


def with_analogue_extents(record: Record) -> Record:
    digital = [extent for extent in record.extents if is_digital_extent(extent)]
    if not digital:
        return record
    notes = (*record.notes, *(Note("physical description", extent) for extent in digital))
    return replace(record, extents=tuple(extent for extent in record.extents if extent not in digital), notes=notes)


def record_of(level: Level, member: Record) -> Record:
    """The record of an anchor, with the archive and the terms of one of its members."""
    return Record(
        level.id,
        level.title,
        member.aid,
        institution=member.institution,
        shelfmark=level.shelfmark,
        languages=member.languages,
        licence=member.licence,
    )


def anchor_document(record: Record, division: Division, profile: Profile, relations: str = "") -> Document:
    """`division` holds the div that stands for the record, which gets its MODS here."""
    subject = next(part for part in division.walk() if part.is_subject)
    subject.mods = mods.sections(record, profile.settings.digitization) | {"original": "", "relations": relations}
    return Document(record.id, write_mets(division, record, profile.settings))


def _series(record: Record) -> Level | None:
    """A series with images of its own needs its id and file for those, so it cannot be an anchor."""
    parent = record.path[-2] if len(record.path) > 1 else None
    if not parent or parent.level != "series" or parent.has_media:
        return None
    title = next((level.title for level in record.context if level.id == parent.id), parent.title)
    return parent._replace(title=title if title.text else Title(parent.shelfmark or parent.id))


def _context_as_series(record: Record) -> str:
    path = " > ".join(level.title.text for level in record.context if level.title.text)
    return branch("mods:relatedItem", mods.title_info(Title(path)), ' type="series"')


def _volume_type(record: Record) -> str:
    return _VOLUME_TYPES.get(mods.kind_of(record), "folder")


class Ddb(Profile):
    def document(self, record: Record) -> bytes:
        series, base = _series(record), self.settings.urls.mets_base
        needs: dict[str, object] = {}
        if series:
            needs = {"mets_base": base, "a series id without space or slash": is_ddb_record_id(series.id)}
        require(record, needs)
        record = with_analogue_extents(record)
        sections = mods.sections(record, self.settings.digitization)
        if not series:
            sections["relations"] = _context_as_series(record)
            kind = _SINGLE_TYPES.get(mods.kind_of(record), "folder")
            return write_mets(subject_division(record, kind, sections, lambda child: "section"), record, self.settings)
        above = tuple(level for level in record.context if level.id != series.id)
        sections["relations"] = hosts(replace(record, context=(*above, series)))
        work = Division(
            "multivolume_work",
            series.title.text,
            mods={"title": mods.title_info(series.title)},
            pointer=mets_address(base, record.aid.id, series.id),
            children=[subject_division(record, _volume_type(record), sections, lambda child: "section")],
        )
        return write_mets(work, record, self.settings)

    def keep(self, record: Record) -> Record | None:
        series = _series(record)
        if not series:
            return None
        own = Level(record.id, record.title)
        return replace(record_of(own, record), context=(series,), record_type=record.record_type)

    def closing(self, kept: list[Record]) -> Iterator[Document]:
        works: dict[str, list[Record]] = {}
        for volume in kept:
            works.setdefault(volume.context[0].id, []).append(volume)
        base = self.settings.urls.mets_base
        for volumes in works.values():
            spoken = tuple(dict.fromkeys(language for volume in volumes for language in volume.languages))
            anchor = replace(record_of(volumes[0].context[0], volumes[0]), languages=spoken)
            pointers = [
                Division(_volume_type(v), v.title.text, pointer=mets_address(base, v.aid.id, v.id)) for v in volumes
            ]
            work = Division("multivolume_work", anchor.title.text, is_subject=True, children=pointers)
            yield anchor_document(anchor, work, self)
