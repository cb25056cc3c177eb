"""Puts `[export] id_prefix` before the ids that are no XML names, and before whatever refers to them."""

from lxml.etree import _Element as Element

from eadmods.checks.rules import select
from eadmods.delivery.editing import Note, id_of_top, inside
from eadmods.findings.messages import Message
from eadmods.sources.ead.components import Component
from eadmods.sources.namespaces import HREF
from eadmods.sources.parsing import local_name
from eadmods.values.ids import with_prefix

_HOLDERS = "descendant-or-self::*[@id or @target or @parent or starts-with(@xlink:href, '#')]"


def _has_own_id(element: Element, is_tektonik: bool) -> bool:
    """An archive's is an ISIL, and an aggregator's is free."""
    return local_name(element) != "corpname" or (is_tektonik and element.get("role") != "Aggregator")


def prefix_ids(component: Component, prefix: str, is_tektonik: bool, note: Note) -> set[str]:
    """Gives the new ids."""
    if not prefix:
        return set()
    element = component.element
    holders = [element, *(holder for part in component.parts if local_name(part) for holder in select(_HOLDERS, part))]
    changes: list[tuple[str, str]] = []
    for holder in holders:
        old = holder.get("id", "").strip()
        if _has_own_id(holder, is_tektonik) and (new := with_prefix(old, prefix)) != old:
            holder.set("id", new)
            changes.append((old, new))
        _prefix_references(holder, prefix)
    if changes:
        note(Message("id-prefixed", old=changes[0][0], new=changes[0][1]), element)
    if component.parent is None:
        _prefix_eadid(component, prefix, note)
    return {new for _, new in changes}


def _prefix_references(element: Element, prefix: str) -> None:
    if target := element.get("target", "").strip():
        element.set("target", with_prefix(target, prefix))
    if parents := element.get("parent", "").split():
        element.set("parent", " ".join(with_prefix(parent, prefix) for parent in parents))
    if (address := element.get(HREF, "")).startswith("#"):
        element.set(HREF, "#" + with_prefix(address[1:], prefix))


def _prefix_eadid(root: Component, prefix: str, note: Note) -> None:
    """The portal compares it with the id of the top component. If it is not that, it is mere text and stays."""
    top_id = id_of_top(root)
    for eadid in inside(root, "{*}eadid"):
        if (eadid.text or "").strip() == top_id and (new := with_prefix(top_id, prefix)) != top_id:
            eadid.text = new
            note(Message("id-prefixed", old=top_id, new=new), eadid)
