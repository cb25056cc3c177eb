"""What stands in a record whatever the map says, so that the map's values can be held against it.

This repeats, in outline, what mets/ adds. tests/mapping/test_generated_maps.py holds the two together.
"""

from eadmods.model import ModsElement, Record, Title
from eadmods.mods.elements import find, parent_element, text_element, texts_in
from eadmods.mods.values import record_info, title_info
from eadmods.settings import Digitization

HOST_AND_PART = ("relatedItem:host", "part")
_RECORD_INFO, _HOLDER = record_info("-", "-"), text_element("physicalLocation", "-")
# What the unit's own fields always give.
ALWAYS_THERE = (title_info(Title("-")), _RECORD_INFO, parent_element("location", _HOLDER))
_ORIGINAL = parent_element(
    "relatedItem",
    parent_element("location", _HOLDER, text_element("shelfLocator", "-")),
    parent_element("originInfo", text_element("dateCreated", "-", keyDate="yes"), eventType="production"),
    _RECORD_INFO,
    type="original",
)
_ISSUED = text_element("dateIssued", "0001", encoding="iso8601", keyDate="yes")
_REPLACED_IN_ISSUES = ("typeOfResource", "location/physicalLocation", "location/shelfLocator", "originInfo/dateCreated")
# The newspaper profile takes these values, and builds the issue's host and part from them.
_READ_FOR_ISSUES = (
    *("relatedItem:host/identifier:zdb", "relatedItem:host/relatedItem:original/identifier:zdb"),
    *("part/detail:volume/number", "part/detail:issue/number"),
)


def stand_ins(profile: str, digitized: Digitization) -> tuple[ModsElement, ...]:
    """For the writer's elements that the map's are joined with."""
    added = [_ORIGINAL]
    if digitized.date:
        added.append(parent_element("originInfo", text_element("dateCaptured", "-"), eventType="digitization"))
    elif profile != "dfg":
        added.append(parent_element("originInfo", text_element("publisher", "-"), eventType="digitization"))
    if profile == "ddb-newspaper":
        added.append(parent_element("originInfo", _ISSUED, eventType="publication"))
    return tuple(added)


def reserved(profile: str, digitized: Digitization, record: Record | None) -> tuple[str, ...]:
    """The paths that only the writer fills in this record; without one, in any."""
    paths = ("physicalDescription/digitalOrigin",) if digitized.origin else ()
    if profile == "ddb-newspaper":
        return (*paths, *HOST_AND_PART, *_REPLACED_IN_ISSUES)
    # An item may be nested in its file, and a unit in a series is a volume for DDB.
    has_parent = record is not None and len(record.path) > 1 and (record.level == "item" or profile == "ddb")
    if record is None or record.context or has_parent:
        return (*paths, *HOST_AND_PART)
    return (*paths, "relatedItem:host") if profile == "ddb" else paths


def is_read_by_writer(element: ModsElement, profile: str) -> bool:
    is_read = profile == "ddb-newspaper" and any(find([element], path) for path in _READ_FOR_ISSUES)
    return is_read and len(texts_in(element)) == 1
