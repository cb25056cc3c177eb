"""--nest: a file and its digitized items become one record."""

from eadmods.conversion.outcomes import Member
from eadmods.findings.messages import Message
from eadmods.model import Record
from eadmods.sources.units import Unit

# What is said of a unit even if it gets no file.
_ABOUT_LINKS = ("no-media", "link-left-out", "link-unused")


def is_nestable(unit: Unit) -> bool:
    """True for an item with nothing but items between it and a file."""
    parent = unit.parent
    while parent and parent.level == "item":
        parent = parent.parent
    return unit.level == "item" and parent is not None and parent.level == "file"


def _terms(record: Record) -> str:
    return (record.licence.uri or record.licence.label) if record.licence else ""


def _has_pages(record: Record | None) -> bool:
    return bool(record and (record.media.pages or record.children))


def without_last_family(members: list[Member]) -> list[Member]:
    """When reading has broken off, the last file may lack some of its items."""
    heads = [index for index, member in enumerate(members) if not is_nestable(member.unit)]
    return members[: heads[-1]] if heads and not members[heads[-1]].unit.is_leaf else members


def nest(members: list[Member]) -> list[Member]:
    """The members in order, with a record only for those that still get a file of their own."""
    records = {unit: record for unit, _, record in members}
    outcomes = {unit: outcome for unit, outcome, _ in members}
    children: dict[Unit, list[Record]] = {unit: [] for unit in records}
    for unit, outcome, record in reversed(members):
        if record and children[unit]:
            records[unit] = record = record._replace(children=tuple(reversed(children[unit])))
            outcome.messages = [
                Message("links-passed-over.holder", **message.values) if message.code == "no-media" else message
                for message in outcome.messages
            ]
        if not record or not (_has_pages(record) or unit.volumes):
            if record:  # mapped only in case that it had items to hold
                outcome.messages = [message for message in outcome.messages if message.code in _ABOUT_LINKS]
            records[unit] = None
        elif is_nestable(unit) and unit.parent and (parent := records.get(unit.parent)):
            if _terms(parent) == _terms(record):
                children[unit.parent].append(record)
                holder = outcomes[unit.parent]
                holder.nested += ((outcome.number, outcome.id), *outcome.nested)
                holder.left_out += outcome.left_out
                holder.previews += outcome.previews
                holder.origin = max(holder.origin, outcome.origin)
                records[unit] = None
                if record.presentation not in ("", parent.presentation):
                    outcome.say(Message("links-passed-over.nested", address=record.presentation))
            else:
                outcome.say(Message("not-nested"))
        if whole := records[unit]:
            outcome.pages = len({page.default.url for part in whole.walk() for page in part.media.pages})
    return [Member(unit, outcomes[unit], record) for unit, record in records.items()]
