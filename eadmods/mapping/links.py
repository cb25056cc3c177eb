"""A unit's links: mended, told apart, and made into public addresses."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message, Say
from eadmods.model import File
from eadmods.sources.namespaces import HREF, ROLE, XLINK
from eadmods.values import addresses, iiif
from eadmods.values.mediatypes import IIIF, JPEG, Kind, classify, service_base
from eadmods.values.runs import between
from eadmods.values.text import abridged

_TITLE = f"{{{XLINK}}}title"


@dataclass(slots=True, eq=False)
class Link:
    """A link that `is_counted` does not stand in the finding aid, but lies between a first and a last image."""

    address: str
    kind: Kind
    mime: str
    role: str
    element: Element | None
    is_counted: bool = False


def _link(address: str, role: str, element: Element | None) -> Link:
    # apeEAD keeps the role for the kind of object, and marks a thumbnail by its title.
    is_thumbnail = role != "image_full" and element is not None and element.get(_TITLE, "").lower() == "thumbnail"
    return Link(address, *classify(address, "thumbnail" if is_thumbnail else role), role, element)


def read_link(typed: str, role: str, element: Element | None, say: Say) -> list[Link]:
    """Usually one link; more where several addresses were typed into one place."""
    if addresses.is_plain(typed):
        return [_link(typed, role, element)]
    links, mended = addresses.mend(typed)
    if not links:
        say(Message("link-left-out.empty"))
    elif mended:
        say(Message("link-mended", mended=[Message(f"link-fault.{fault}") for fault in mended], typed=typed.strip()))
    return [_link(link, role, element) for link in links]


def stated_links(items: list[Element | str], say: Say) -> list[Link]:
    """A map that gives bare addresses means images by them."""
    links = []
    for item in items:
        if isinstance(item, str):
            links += read_link(item, "image", None, say)
        elif item.tag == "daogrp":
            links += stated_links(list(item.iterfind("daoloc")), say)
        else:
            links += read_link(item.get(HREF, item.text or ""), item.get(ROLE, "").strip().lower(), item, say)
    return links


def ranges(links: list[Link]) -> Iterator[tuple[Link, list[str] | None]]:
    """For each last image: the link before it, and the addresses between the two if they can be counted."""
    if not any(map(_is_last, {link.role for link in links})):
        return
    for kind in (Kind.IMAGE, Kind.THUMBNAIL):
        alike = [link for link in links if link.kind is kind]
        for before, link in pairwise(alike[:1] + alike):
            if _is_last(link.role):
                is_range = _is_first(before.role) and before is not link
                is_single = is_range and before.address == link.address
                yield before, [] if is_single else between(before.address, link.address) if is_range else None


@lru_cache(maxsize=256)
def _is_first(role: str) -> bool:
    return bool(re.search(r"first|(?<![a-z])(?:erste|premi)", role))


@lru_cache(maxsize=256)
def _is_last(role: str) -> bool:
    return bool(re.search(r"(?<![pb])last|letzte|derni", role))


def with_runs(links: list[Link]) -> list[Link]:
    """With the images between each first and last one."""
    runs = {first: run for first, run in ranges(links) if run}
    if not runs:
        return links
    whole = []
    for link in links:
        whole += [link, *(replace(link, address=address, is_counted=True) for address in runs.get(link, ()))]
    return whole


def read_links(items: list[Element | str], say: Say) -> list[Link]:
    return with_runs(stated_links(items, say))


def public_address(address: str, media_base: str) -> str:
    if url := addresses.resolve(address, media_base):
        return url
    if not media_base and addresses.is_relative(address):
        raise Fault(Message("media-base-missing"))
    raise Fault(Message("link-unusable", address=addresses.without_password(address)))


def file_of(link: Link, media_base: str, say: Say) -> File:
    url = public_address(link.address, media_base)
    if link.mime == IIIF:
        return File(service_base(url), IIIF)
    if not link.mime:
        # EAD(DDB)'s roles promise an image file. apeEAD's "IMAGE" says only what the original is.
        may_be_page = link.role == "image" and link.kind is Kind.IMAGE and link.element is not None
        say(Message("mime-assumed.web-page" if may_be_page else "mime-assumed"))
    return File(url, link.mime or JPEG)


def named(links: Iterable[Link]) -> list[str]:
    """The first few addresses, for a finding."""
    return list(map(addresses.without_password, abridged(list(dict.fromkeys(link.address for link in links)))))


def is_ours(link: Link, our_folder: str) -> bool:
    """Whether an earlier export wrote it, so that it leads into `our_folder`."""
    if not our_folder or link.kind not in (Kind.METS, Kind.VIEWER):
        return False
    return link.address.startswith((our_folder, addresses.in_viewer(our_folder)))


def page_list_of(link: Link, media_base: str) -> str:
    """The address of the METS file or manifest that a link leads to, directly or through a viewer; or empty."""
    if link.kind not in (Kind.METS, Kind.MANIFEST, Kind.VIEWER):
        return ""
    address = addresses.shown_by(link.address) or ("" if link.kind is Kind.VIEWER else link.address)
    return address and (addresses.resolve(address, media_base) or address)


def leads_to_manifest(link: Link) -> bool:
    """For a link that has a `page_list_of`."""
    if link.kind is Kind.MANIFEST or re.search("[?&#](?:manifest|iiif-content)", link.address, re.IGNORECASE):
        return True
    return iiif.is_manifest(addresses.shown_by(link.address) or link.address, "")
