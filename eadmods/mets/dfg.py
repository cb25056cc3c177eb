"""The default profile: for the DFG-Viewer, with the whole archival context."""

import re

from eadmods.mets.document import write_mets
from eadmods.mets.hosts import hosts
from eadmods.mets.mods import usual_mods
from eadmods.mets.profile import Profile, subject_division
from eadmods.model import Record
from eadmods.mods.elements import find_text
from eadmods.values.record_types import short_type
from eadmods.values.text import fold

_TYPES = {
    "Akten": "file",
    "Urkunden": "act",
    "Amtsbücher": "register",
    "Karten": "map",
    "Bilder": "image",
    "Plakate": "poster",
    "Siegel": "seal",
    "Drucksachen": "printed_archives",
    "Handschriften": "manuscript",
}


_PICTURES = re.compile(r"(?:post|ansichts)karten?\b|\b(?:foto|photo|dia\b|negativ|glasplatte|lichtbild|abzug)")
# The front and the back of one sheet.
_SHEET = 2


def _type_of_item(record: Record) -> str:
    """A dossier is a Vorgang, which a single sheet is not."""
    if len(record.media.pages) > _SHEET or record.children:
        return "dossier"
    return "image" if record.media_type == "BILD" else "document"


def _logical_type(record: Record) -> str:
    if stated := _TYPES.get(short_type(record.record_type)):
        return stated
    if len(record.media.pages) <= _SHEET and _PICTURES.search(fold(find_text(record.description, "genre"))):
        return "image"
    return _type_of_item(record) if record.level == "item" else "file"


def _child_type(record: Record) -> str:
    """An item inherits "Akten" from its file, but is no file within the file."""
    kind = _logical_type(record)
    return _type_of_item(record) if kind == "file" else kind


class Dfg(Profile):
    def document(self, record: Record) -> bytes:
        mods = usual_mods(record, self.settings.digitization, *hosts(record))
        division = subject_division(record, _logical_type(record), mods, _child_type)
        return write_mets(division, record, self.settings, track="track", zooms=True)
