"""The default profile: for the DFG-Viewer, with the whole archival context."""

from eadmods.mets.document import write_mets
from eadmods.mets.hosts import hosts
from eadmods.mets.mods import usual_mods
from eadmods.mets.profile import Profile, subject_division
from eadmods.model import Record
from eadmods.values.record_types import short_type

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


def _logical_type(record: Record) -> str:
    return _TYPES.get(short_type(record.record_type), "dossier" if record.level == "item" else "file")


def _child_type(record: Record) -> str:
    """An item inherits "Akten" from its file, but is no file within the file."""
    kind = _logical_type(record)
    return "dossier" if kind == "file" else kind


class Dfg(Profile):
    def document(self, record: Record) -> bytes:
        mods = usual_mods(record, self.settings.digitization, *hosts(record))
        division = subject_division(record, _logical_type(record), mods, _child_type)
        return write_mets(division, record, self.settings, track="track", zooms=True)
