"""The hierarchy of any dialect as EAD(DDB) has it: five levels, with the fonds as the top component."""

from copy import deepcopy

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.sources.parsing import words_in

_LEVELS = {
    **dict.fromkeys(["collection", "fonds"], "collection"),
    **dict.fromkeys(["class", "recordgrp", "subfonds", "subgrp"], "class"),
    **dict.fromkeys(["series", "subseries"], "series"),
    "file": "file",
    "item": "item",
}


def level_of(element: Element, parent_level: str, is_leaf: bool) -> str:
    """One of the five levels of EAD(DDB). A level that is missing follows from the component's place."""
    stated = _LEVELS.get(element.get("level", "").strip().lower())
    if parent_level and element.get("level") == "fonds":
        return "class"
    if parent_level and is_leaf and stated == "collection":
        return "file"
    if stated:
        return stated
    if parent_level in ("file", "item"):
        return "item"
    return "file" if is_leaf else "class"


def fonds_component(root: Element, archdesc: Element, first: Element | None) -> Element | None:
    """EAD(DDB) describes the fonds in a top component, others in <archdesc>. For those, make the component."""
    titles = [title for title in archdesc.iterfind("did/unittitle") if words_in(title)]
    if first is not None and _LEVELS.get(first.get("level", "")) == "collection":
        own_title = first.find("{*}did/{*}unittitle")
        is_repeated = own_title is not None and words_in(own_title) in map(words_in, titles)
        if not titles or is_repeated or archdesc.get("type") == "Findbuch":
            return None
    titles = titles or root.findall("eadheader/filedesc/titlestmt/titleproper")[:1]
    if not titles and archdesc.find("daogrp") is None:
        return None
    fonds = etree.Element("c", level="collection")
    if identifier := (root.findtext("eadheader/eadid") or "").strip() or archdesc.get("id"):
        fonds.set("id", identifier)
    fonds.extend(deepcopy(part) for part in archdesc if part.tag in ("did", "daogrp", "scopecontent", "index"))
    did = fonds.find("did")
    did = etree.SubElement(fonds, "did") if did is None else did
    if titles and titles[0].tag == "titleproper":
        etree.SubElement(did, "unittitle").text = words_in(titles[0])
    return fonds
