"""Leaves out of a record's description what would break the profile, and says so."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import chain

from eadmods.findings.messages import Message, Say
from eadmods.mapping.fields import Field
from eadmods.mapping.maps import Map
from eadmods.mapping.vetting import OBLIGATORY, OWN_TARGETS
from eadmods.mapping.written import is_read_by_writer, reserved, stand_ins
from eadmods.model import ModsElement, Record
from eadmods.mods.arrangement import arranged, slot_of
from eadmods.mods.breaches import Breach, breaches
from eadmods.mods.conditions import Attribute, Text
from eadmods.mods.defaults import holding
from eadmods.mods.elements import find, is_filled, texts_in, without_empty
from eadmods.mods.profile import UNIT
from eadmods.mods.zvdd import with_one_wrap
from eadmods.settings import Digitization

# Without one of these an element still means the same.
_DISPENSABLE = ("valueURI", "authorityURI", "typeURI", "xlink:href", "keyDate", "lang", "xml:lang")
# Gaps in the unit's own values, by the top element. They have findings of their own.
_NOT_THE_MAPS = {("location", "mods-location"), ("recordInfo", "mods-record-source"), ("recordInfo", "ddb-record-id")}
_SECOND_KEY_DATE = "mods-date-repeated.key"
_NOTHING = ModsElement("")


@dataclass(slots=True)
class _Piece:
    """One top element as a field gives it, before any are joined."""

    field: Field
    element: ModsElement


def _changed(
    element: ModsElement, trail: list[ModsElement], change: Callable[[ModsElement], ModsElement], *, is_exact: bool
) -> ModsElement:
    """The element with `change` made to its share in the last of `trail`, which leads through the joined record."""
    is_joined = bool(slot_of(element)) and slot_of(element) == slot_of(trail[0])
    if element != trail[0] and not (is_joined and (len(trail) > 1 or not is_exact)):
        return element
    if len(trail) == 1:
        return change(element)
    for index, child in reversed(list(enumerate(element.children))):
        if (new := _changed(child, trail[1:], change, is_exact=is_exact)) != child:
            children = tuple(filter(is_filled, (*element.children[:index], new, *element.children[index + 1 :])))
            return holding(element, children) if children else _NOTHING
    return element


def _leave_out(pieces: list[_Piece], trail: list[ModsElement], attribute: str, cause: Message, say: Say) -> bool:
    """Takes the last of `trail`, or only its attribute, from the last piece that has it. False if none has."""
    lost: list[str] = []

    def change(offender: ModsElement) -> ModsElement:
        if attribute:
            return offender._replace(attributes=tuple(pair for pair in offender.attributes if pair[0] != attribute))
        lost.extend(texts_in(offender))
        return _NOTHING

    for is_exact in (True, False):
        for piece in reversed(pieces):
            if (new := _changed(piece.element, trail, change, is_exact=is_exact)) == piece.element:
                continue
            if lost and piece.field.reader == "date":
                # The other end of the range would pair with a date that is not its own.
                new, lost = _NOTHING, texts_in(piece.element)
            piece.element, origin = new, piece.field.origin
            if attribute:
                say(Message("map-value-left-out.attribute", origin=origin, attribute=attribute, cause=cause))
            else:
                say(Message("map-value-left-out", origin=origin, value=", ".join(lost)[:200], cause=cause))
            return True
    return False


def _trail(record: ModsElement, breach: Breach) -> list[ModsElement]:
    trail = [record]
    for index in breach.trail:
        trail.append(trail[-1].children[index])
    return trail[1:]


def _turn(breach: Breach) -> tuple[bool, bool]:
    """What is wrong in itself goes first, so that it ousts no sound value. A keyDate matters only if its date stays."""
    return not isinstance(breach.condition, Text | Attribute), breach.code == _SECOND_KEY_DATE


def _mend(pieces: list[_Piece], around: list[ModsElement], profile: str, say: Say) -> bool:
    """Mends one breach in each top element. False if there was none to mend."""
    record = ModsElement("mods", children=arranged([*around, *filter(is_filled, (piece.element for piece in pieces))]))
    mended: set[int] = set()
    for breach in sorted(breaches(record, UNIT, profile), key=_turn):
        trail = _trail(record, breach)
        if trail and breach.trail[0] not in mended and (trail[0].tag, breach.code) not in _NOT_THE_MAPS:
            attribute = "keyDate" if breach.code == _SECOND_KEY_DATE else breach.attribute
            if _leave_out(pieces, trail, attribute if attribute in _DISPENSABLE else "", breach.message, say):
                mended.add(breach.trail[0])
    return bool(mended)


def _give_way(piece: _Piece, paths: tuple[str, ...], say: Say) -> None:
    own = OWN_TARGETS.get(piece.field.reader) if piece.field.is_own else None
    for path in (path for path in paths if path != own):
        while found := find([piece.element], path):
            trail = [piece.element, found[0]] if "/" in path else found
            _leave_out([piece], trail, "", Message("map-cause.written", name=found[0].tag), say)


def finished(
    placed: Mapping[str, tuple[ModsElement, ...]], map_: Map, digitized: Digitization, record: Record, say: Say
) -> tuple[ModsElement, ...]:
    """The record's description, from the elements that each field gives, by its key."""
    if map_.guarded.keys().isdisjoint(placed):
        return tuple(chain.from_iterable(placed.values()))
    profile = map_.profile
    every: list[_Piece | ModsElement] = []
    for key, elements in placed.items():
        field = map_.guarded.get(key)
        every += [
            _Piece(field, without_empty(e)) if field and not is_read_by_writer(e, profile) else e for e in elements
        ]
    pieces = [piece for piece in every if isinstance(piece, _Piece)]
    # Of two that compete, the later one goes.
    pieces.sort(key=lambda piece: (not piece.field.is_own, piece.field.reader not in OBLIGATORY))
    paths = reserved(profile, digitized, record)
    for piece, element in zip(pieces, with_one_wrap([piece.element for piece in pieces]), strict=True):
        piece.element = element
        _give_way(piece, paths, say)
    tags = {piece.element.tag for piece in pieces}
    others = (e for e in (*stand_ins(profile, digitized), *every) if isinstance(e, ModsElement) and e.tag in tags)
    around = [without_empty(element) for element in others if not is_read_by_writer(element, profile)]
    while _mend(pieces, around, profile, say):
        pass
    return tuple(filter(is_filled, (piece.element if isinstance(piece, _Piece) else piece for piece in every)))
