"""Tries each field of a map with made-up values, to tell whether it can break the profile: never, maybe or always."""

from collections.abc import Iterable

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message, say_nothing
from eadmods.mapping.builder import place
from eadmods.mapping.content import children_from
from eadmods.mapping.fields import Field
from eadmods.mapping.readers import READER_ELEMENTS
from eadmods.mapping.targets import Target, resolve, split
from eadmods.mapping.written import ALWAYS_THERE, is_read_by_writer, reserved, stand_ins
from eadmods.model import Dating, Language, Licence, ModsElement, Name, RecordId, Term, Title
from eadmods.mods.arrangement import arranged, slot_of
from eadmods.mods.breaches import Breach, breaches
from eadmods.mods.conditions import Attribute, Text
from eadmods.mods.elements import find, is_filled, without_empty
from eadmods.mods.profile import UNIT
from eadmods.mods.values import Value
from eadmods.mods.zvdd import with_one_wrap
from eadmods.settings import Digitization

# Where the unit's own values go. A map may add targets, but must keep the first four.
OWN_TARGETS = {
    "title": "titleInfo",
    "id": "recordInfo/recordIdentifier",
    "institution": "location/physicalLocation",
    "licence": "accessCondition[@type='use and reproduction']",
    "shelfmark": "location/shelfLocator",
    "date": "originInfo/dateCreated",
    "record-type": "typeOfResource",
}
OBLIGATORY = tuple(OWN_TARGETS)[:4]
# The first is no code, date or address. The others are two licences.
_TEXTS = ("…%", *(f"https://creativecommons.org/licenses/{terms}/4.0/" for terms in ("by", "by-sa")))
_ALL_SET = Digitization(date="-", origin="-")
# Another entry may give the part. An unknown note type has a warning of its own.
_NO_GROUND_TO_REFUSE = ("mods-part-missing", "mods-note-type")


def _values(field: Field) -> list[Value | None]:
    if field.is_composite:
        return [None]
    if field.is_own and field.reader in ("id", "licence"):
        return [RecordId("-", "-") if field.reader == "id" else Licence(_TEXTS[1], "-")]
    if field.reader not in READER_ELEMENTS:
        return list(_TEXTS)
    by_element: dict[str, list[Value | None]] = {
        "titleInfo": [Title(text) for text in _TEXTS],
        "name": [Name("-", "personal", family="-"), Name("-", "corporate")],
        "subject": [Term("topic", "-"), Name("-", "corporate")],
        "language": [Language(code, "Latn") for code in ("ger", "lat")],
    }
    dates: list[Value | None] = [Dating("-", "1900", "1901"), Dating("-", "1902", "1903"), Dating(_TEXTS[0])]
    return by_element.get(READER_ELEMENTS[field.reader][0], dates)


def _trial(field: Field, values: Iterable[Value | None], profile: str) -> list[ModsElement]:
    children = children_from([(part, () if part.attribute else _TEXTS[:1]) for part, _ in field.parts], say_nothing)
    placed = [element for value in values for element in place(field, value, (), children)]
    return [without_empty(element) for element in placed if not is_read_by_writer(element, profile)]


def _breaches(elements: list[ModsElement], field: Field, digitized: Digitization, profile: str) -> list[Breach]:
    tags = {element.tag for element in elements}
    own_tag = split(OWN_TARGETS[field.reader])[0].name if field.is_own and field.reader in OBLIGATORY else ""
    around = [e for e in (*stand_ins(profile, digitized), *ALWAYS_THERE) if e.tag in tags and e.tag != own_tag]
    record = ModsElement("mods", children=arranged(around + elements))
    return [breach for breach in breaches(record, UNIT, profile) if breach.trail]


def _is_certain(breach: Breach, field: Field) -> bool:
    if breach.code in _NO_GROUND_TO_REFUSE:
        return False
    if isinstance(breach.condition, Text):
        # The one text that a map states itself.
        return any(step.get("role") == breach.value for target in field.targets for step in target)
    is_stated = isinstance(breach.condition, Attribute) and bool(breach.value)
    return is_stated or not any(part.attribute for part, _ in field.parts)


def _outline(target: Target) -> list[tuple[str, ...]]:
    return [(step.tag, step.get("type"), step.get("xlink:href")) for step in target]


def _keeps_its_target(field: Field, usual: Target) -> bool:
    moves = any(part.attribute in ("type", "xlink:href") and not part.path for part, _ in field.parts)
    return not moves and not field.profile and _outline(usual) in map(_outline, field.targets)


def _may_collide(field: Field, elements: list[ModsElement], profile: str) -> bool:
    """With what depends on the unit, or on other entries."""
    joined = [step for target in field.targets for step in target if slot_of(step)]
    return (
        any(part.path or part.attribute != "displayLabel" for part, _ in field.parts)
        or any(name not in ("type", "eventType") for step in joined for name, _ in step.attributes)
        or bool(joined and (field.parts or field.is_own))
        or any(find(elements, path) for path in reserved(profile, _ALL_SET, None))
    )


def refuse_lost_target(field: Field) -> None:
    if field.is_own and field.reader in OBLIGATORY:
        path = OWN_TARGETS[field.reader]
        if not _keeps_its_target(field, resolve(split(path), {})):
            raise UsageError(Message("map.target-kept", where=field.origin, element=path))


def needs_guard(field: Field, profile: str) -> bool:
    """Whether some values could break the profile. Raises UsageError if any would."""
    has_place = field.is_own and field.reader in OWN_TARGETS
    if has_place and not field.parts and field.targets == (resolve(split(OWN_TARGETS[field.reader]), {}),):
        return False
    values = _values(field)
    many = _trial(field, values, profile)
    if not has_place and not _may_collide(field, many, profile) and not _breaches(many, field, _ALL_SET, profile):
        return False
    one = list(filter(is_filled, with_one_wrap(_trial(field, values[:1], profile))))
    for breach in _breaches(one, field, Digitization(), profile):
        if _is_certain(breach, field):
            cause = breach._replace(value=breach.value.replace(_TEXTS[0], "…")).message
            raise UsageError(Message("map.breaks-profile", where=field.origin, cause=cause, remedy=cause.remedy))
    return True
