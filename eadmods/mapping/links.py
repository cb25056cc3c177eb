"""A unit's links: mended, told apart, and made into public addresses."""

import re
from dataclasses import dataclass

from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message, Say
from eadmods.model import File
from eadmods.sources.namespaces import HREF, ROLE
from eadmods.values import addresses
from eadmods.values.mediatypes import IIIF, JPEG, Kind, classify, service_base


@dataclass(slots=True)
class Link:
    address: str
    kind: Kind
    mime: str
    role: str
    element: Element | None


def read_link(typed: str, role: str, element: Element | None, say: Say) -> list[Link]:
    """Usually one link; more where several addresses were typed into one place."""
    if addresses.is_plain(typed):
        return [Link(typed, *classify(typed, role), role, element)]
    links, mended = addresses.mend(typed)
    if not links:
        say(Message("link-left-out.empty"))
    elif mended:
        say(Message("link-mended", mended=[Message(f"link-fault.{fault}") for fault in mended], typed=typed.strip()))
    return [Link(link, *classify(link, role), role, element) for link in links]


def read_links(items: list[Element | str], say: Say) -> list[Link]:
    """A map that gives bare addresses means images by them."""
    links = []
    for item in items:
        if isinstance(item, str):
            links += read_link(item, "image", None, say)
        elif item.tag == "daogrp":
            links += read_links(list(item.iterfind("daoloc")), say)
        else:
            links += read_link(item.get(HREF, item.text or ""), item.get(ROLE, "").strip().lower(), item, say)
    return links


def file_of(link: Link, media_base: str, say: Say) -> File:
    url = addresses.resolve(link.address, media_base)
    if not url and not media_base and addresses.is_relative(link.address):
        raise Fault(Message("media-base-missing"))
    if not url:
        shown = re.sub(r"(?<=://)[^/]*@", "…@", link.address)  # a password does not belong in a report
        raise Fault(Message("link-unusable", address=shown))
    if link.mime == IIIF:
        return File(service_base(url), IIIF)
    if not link.mime:
        say(Message("mime-assumed"))
    return File(url, link.mime or JPEG)


def archives_own(links: list[Link], kind: Kind, our_folder: str) -> list[str]:
    """The addresses of one kind, without those that an earlier export wrote, which lead into `our_folder`."""
    found = [link.address for link in links if link.kind is kind]
    if not found or not our_folder:
        return found
    return [address for address in found if not address.startswith((our_folder, addresses.in_viewer(our_folder)))]
