"""Runs the rules of `validate` on the first file of each shape, since that takes far longer than writing a file."""

from collections.abc import Hashable

from lxml import etree

from eadmods.checks.mets import MetsFile, check_mets
from eadmods.findings.messages import Message
from eadmods.model import Record


def shape_of(record: Record) -> Hashable:
    """Records of one shape differ only in values, which the readers have checked."""
    aid, page = record.aid, record.media.pages[:1]
    given = record.institution, aid.isil, aid.site, aid.contact, record.backlink, record.context, record.media.downloads
    elements = frozenset([element[:2] for element in record.description if element.tag not in _FREE])
    kinds = tuple([(p.default.mime, bool(p.thumbnail), bool(p.fulltext)) for p in page])
    return tuple(map(bool, given)), elements, kinds, record.level, record.record_type, bool(record.children)


# Their attributes hold values.
_FREE = ("abstract", "name", "subject")
# What these rules miss, `settings-missing` names better.
_ABOUT_SETTINGS = (
    *("mets-rights-missing", "mets-owner", "mets-owner-details", "mets-reference-missing", "mets-admid"),
    *("mods-record-source", "mods-location", "mods-location-missing"),
)


class SpotCheck:
    def __init__(self, profile: str = "dfg") -> None:
        self._profile = profile
        self._seen: set[Hashable] = set()

    def faults(self, content: bytes, shape: Hashable) -> list[Message]:
        if shape in self._seen:
            return []
        self._seen.add(shape)
        notices = check_mets(MetsFile.of(etree.fromstring(content)), self._profile, "")
        errors = [notice.message for notice in notices if notice.severity == "error"]
        return [Message("output-invalid", rule=error.code, fault=error) for error in errors]


def is_about_settings(message: Message) -> bool:
    return message.values["rule"] in _ABOUT_SETTINGS
