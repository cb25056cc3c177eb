"""Links a unit to its METS file and to the DFG-Viewer."""

from lxml.etree import _Element as Element

from eadmods.delivery.editing import Note, add_part, address_and_role, append, drop, inside, link_attribute, make
from eadmods.delivery.groups import description
from eadmods.findings.messages import Message
from eadmods.model import Page
from eadmods.sources.ead.components import Component
from eadmods.sources.namespaces import EAD3, HREF, ROLE
from eadmods.sources.parsing import local_name
from eadmods.values import addresses
from eadmods.values.iiif import Service, image_of
from eadmods.values.mediatypes import IIIF, Kind, classify

_LINKS = ("{*}daoloc", "{*}dao")


def _references(component: Component) -> list[tuple[Element, str, Kind]]:
    """The unit's links to a METS file or a viewer."""
    found = []
    for link in inside(component, *_LINKS):
        if link.get(ROLE) == "image_full":
            continue
        address, role = address_and_role(link)
        if "mets" in role or "viewer" in role:
            found.append((link, address, classify(address.strip(), role)[0]))
    return [entry for entry in found if entry[2] in (Kind.METS, Kind.VIEWER)]


def _new_link(component: Component, model: Element | None, role: str, address: str) -> Element:
    element = component.element
    if EAD3 in str(element.tag):
        return make(element, "dao", attributes={"daotype": "unknown", "linkrole": role, "href": address})
    has_xlink = "}" in (str(element.tag) if model is None else link_attribute(model, "href"))
    return make(
        element, "daoloc", attributes={ROLE: role, HREF: address} if has_xlink else {"role": role, "href": address}
    )


def _holder(component: Component, page: Page | None, is_ddb: bool) -> Element:
    """The first group, which is made if there is none. EAD3 keeps its links in <did>."""
    name = "did" if EAD3 in str(component.element.tag) else "daogrp"
    if existing := inside(component, f"{{*}}{name}"):
        return existing[0]
    holder = make(component.element, name)
    add_part(component, holder)
    if is_ddb:
        holder.append(description(holder, page.default.mime if page else ""))
    if page:
        address = image_of(Service(page.default.url)) if page.default.mime == IIIF else page.default.url
        holder.append(_new_link(component, None, "image_full", address))
    return holder


def _drop_link(component: Component, link: Element, holder: Element | None) -> None:
    group = link.getparent()
    is_last = group is not None and local_name(group) == "daogrp" and len(group.findall("{*}daoloc")) == 1
    drop(component, group if group is not None and is_last and group is not holder else link)


def link_unit(component: Component, mets: str, first_page: Page | None, *, replace: bool, is_ddb: bool) -> None:
    """`first_page` is one from outside the finding aid. Doing this twice changes nothing."""
    viewer = addresses.in_viewer(mets)
    holder = _holder(component, first_page, is_ddb)
    model = holder.find("{*}daoloc")
    references = _references(component)
    kept = [entry for entry in references if not replace or entry[1] in (mets, viewer)]
    if not any(kind is Kind.METS and address == mets for _, address, kind in kept):
        append(holder, _new_link(component, model, "METS", mets))
    if not any(kind is Kind.VIEWER for _, _, kind in kept):
        append(holder, _new_link(component, model, "externer_viewer", viewer))
    for entry in references if replace else []:
        if entry not in kept:
            _drop_link(component, entry[0], holder)


def unlink_preview(component: Component, mets: str, note: Note) -> None:
    """DDB's tool reads the last link, so ours would hide the archive's full METS. An earlier export may have put it."""
    note(Message("preview-not-linked"), component.element)
    for link, address, _ in _references(component):
        if address.strip() in (mets, addresses.in_viewer(mets)):
            _drop_link(component, link, None)


def _is_relative(link: Element) -> bool:
    return any(map(addresses.is_relative, addresses.mend(address_and_role(link)[0])[0]))


def unlink_closed(component: Component, our_folder: str, note: Note, *, is_ddb: bool) -> None:
    """Takes back what an earlier export has linked. The archive's own web addresses are not ours to remove.

    A relative link cannot be delivered as it is, and to complete it would publish what is closed.
    """
    for link, address, kind in _references(component):
        if address.strip().startswith((our_folder, addresses.in_viewer(our_folder))):
            if kind is Kind.METS:
                note(Message("closed-unlinked", address=address), link)
            _drop_link(component, link, None)
    if relative := [link for link in inside(component, *_LINKS) if is_ddb and _is_relative(link)]:
        note(Message("closed-unlinked.relative", count=len(relative)), relative[0])
    for link in relative:
        _drop_link(component, link, None)
    if links := inside(component, *_LINKS):
        note(Message("closed-with-links", count=len(links)), links[0])
