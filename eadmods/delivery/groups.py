"""Brings a digital object into the one shape that EAD(DDB) has for it: daogrp, with daodesc/list/item and daoloc."""

from lxml.etree import _Element as Element

from eadmods.checks.ead_models import tag_of
from eadmods.delivery.editing import add_beside, address_and_role, append, drop, make, prepend
from eadmods.sources.ead.components import Component
from eadmods.sources.parsing import local_name, remove, words_in
from eadmods.values.mediatypes import IIIF, JPEG, PDF, REFERENCES, Kind, classify

# From the outside in.
DESCRIPTION = ("daodesc", "list", "item", "genreform")


def _media_type(mime: str) -> str:
    if mime.startswith(("image/", IIIF)):
        return "BILD"
    return "AUDIO" if mime.startswith("audio/") else "TEXT" if mime == PDF else "OHNE MEDIENTYP"


def description(near: Element, mime: str, outermost: str = "daodesc") -> Element:
    """A daodesc, or its inner part, that says no more than the kind of file."""
    node = make(near, "genreform", _media_type(mime))
    for name in reversed(DESCRIPTION[DESCRIPTION.index(outermost) : -1]):
        outer = make(near, name)
        outer.append(node)
        node = outer
    return node


def _group_of(element: Element) -> Element:
    return next(node for node in (element, *element.iterancestors()) if local_name(node) == "daogrp")


def _media(group: Element) -> list[tuple[Element, str]]:
    """Its links to files, with their MIME types."""
    kinds = ((link, *classify(*address_and_role(link))) for link in group.iterfind("{*}daoloc"))
    return [(link, mime or JPEG) for link, kind, mime in kinds if kind not in (*REFERENCES, Kind.FULLTEXT)]


def describe(holder: Element, missing: str) -> None:
    mime = next((mime for _, mime in _media(_group_of(holder))), "")
    (append if missing == "genreform" else prepend)(holder, description(holder, mime, missing))


def is_void(group: Element) -> bool:
    """It gives the media type of nothing."""
    names = {local_name(node) for node in group.iterdescendants()}
    return names <= set(DESCRIPTION) and words_in(group) == " ".join(map(words_in, group.iter("{*}genreform")))


def regroup(component: Component, holder: Element) -> None:
    """Turns each dao in `holder` into a daogrp, and moves the groups out of a did. The pages keep their order."""
    for link in holder.findall(tag_of("dao")):
        group = make(link, "daogrp")
        add_beside(component, link, group)
        drop(component, link)
        group.text, link.text, link.tail, link.tag = link.text, None, None, tag_of("daoloc")
        group.extend([*link, link])
    if holder is not component.element:
        for group in reversed(holder.findall(tag_of("daogrp"))):
            remove(group)
            add_beside(component, holder, group)


def merge_items(component: Component, listing: Element) -> None:
    """A group has one media type. Items of several types get a group each, if each is plainly for one link."""
    first, *others = items = listing.findall("{*}item")
    types = {words_in(form).upper() for form in listing.iter("{*}genreform")} - {""}
    group = _group_of(listing)
    links = [link for link, _ in _media(group)]
    if len(types) > 1 and len(links) == len(items):
        for item, link in reversed(list(zip(others, links[1:], strict=True))):
            add_beside(component, group, _group_for(item, link))
        return
    for item in others:
        first.extend(item)
        if (item.text or "").strip():
            first.text = f"{first.text or ''} {item.text}"
        remove(item)
    stated: set[str] = set()
    for form in first.findall("{*}genreform"):
        if (media_type := words_in(form).upper()) in stated or not media_type:
            remove(form)
        elif stated:
            form.tag = tag_of("title")
        stated |= {media_type} - {""}
    first[:] = sorted(first, key=lambda node: {"title": 1, "genreform": 2}.get(local_name(node), 0))


def _group_for(item: Element, link: Element) -> Element:
    group, about, listing = (make(item, name) for name in ("daogrp", "daodesc", "list"))
    for holder, node in ((listing, item), (group, link)):
        remove(node)
        node.tail = None
        holder.append(node)
    about.append(listing)
    group.insert(0, about)
    return group
