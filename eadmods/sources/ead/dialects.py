"""Makes description in EAD 2002, apeEAD and EAD3 look like EAD(DDB) without a namespace, so that one map serves all."""

import re
from collections.abc import Callable
from copy import deepcopy
from functools import lru_cache

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.sources.namespaces import EAD, EAD3, HREF, ROLE, XLINK
from eadmods.sources.outline import Outline, Shape
from eadmods.sources.parsing import local_name, remove, words_in

_TERMS = ("persname", "corpname", "famname", "name", "geogname", "subject", "occupation", "function", "genreform")
_LINK_ATTRIBUTES = {"href": "href", "role": "role", "linkrole": "role", "title": "title", "linktitle": "title"}
_FORMER = re.compile(r"\b(alt|vorsig|früher|ehemalig|former|old|previous|ancien)", re.IGNORECASE)
_IN_A_LINK = frozenset([HREF, ROLE])
_misfits = etree.XPath(
    """daogrp/daoloc[not(@xlink:href and @xlink:role)] | did/unitid[@label or @type = ''] | did/unittitle/unitdate
       | did/daogrp | odd/daogrp | scopecontent/daogrp | bioghist/daogrp | did/repository""",
    namespaces={"xlink": XLINK},
    regexp=False,
)


def is_normal(outline: Outline) -> bool:
    """True only if `normalize` would change nothing. For the usual unit this is far cheaper to find out."""
    nodes, shape = outline
    if shape is None or (doubts := _doubts(shape)) is None:
        return False
    links, references, identifiers = doubts
    return (
        all(_IN_A_LINK.issubset(nodes[at].keys()) for at in links)
        and all(nodes[at].get(HREF) is not None for at in references)
        and all(nodes[at].get("label") is None and nodes[at].get("type") != "" for at in identifiers)
    )


@lru_cache(maxsize=64)
def _doubts(shape: Shape) -> list[list[int]] | None:
    """The numbers of the elements whose attributes decide. None if the shape itself may be unusual."""
    tags = shape.tags
    for tag, parent in zip(tags, shape.parents(), strict=True):
        is_misplaced = (tag == "daogrp" and parent != 0) or (tag == "unitdate" and tags[parent] == "unittitle")
        if is_misplaced or tag == "repository" or "{" in str(tag) or (tag in _BY_TAG and tag != "extref"):
            return None
    return [[at for at, tag in enumerate(tags) if tag == wanted] for wanted in ("daoloc", "extref", "unitid")]


def normalize(component: Element, namespace: str) -> None:
    """Rewrite the description of a component that holds no components yet."""
    unusual = list(component.iter(f"{{{EAD}}}*", *_BY_TAG))
    if namespace or any(element.tag not in _BY_TAG for element in unusual):
        _strip_namespaces(component)
        unusual = list(component.iter(*_BY_TAG))
    for element in unusual:
        _BY_TAG[element.tag](element, component)  # type: ignore[index]
    for element in _misfits(component):
        _BY_MISFIT[element.tag](element, component)


def _strip_namespaces(component: Element) -> None:
    for element in component.iter(etree.Element):
        is_ead3 = EAD3 in str(element.tag)
        element.tag = local_name(element)
        if is_ead3 and "localtype" in element.attrib:
            element.set("type", element.attrib.pop("localtype"))


def _line_break(element: Element, component: Element) -> None:
    element.text = " "


def _link_attributes(link: Element, component: Element) -> None:
    for name, value in link.items():
        wanted = _LINK_ATTRIBUTES.get(name.rpartition("}")[2])
        if wanted and not link.get(f"{{{XLINK}}}{wanted}"):
            link.set(f"{{{XLINK}}}{wanted}", value)
    # apeEAD marks a thumbnail by its title.
    if link.get(f"{{{XLINK}}}title", "").lower() == "thumbnail":
        link.set(ROLE, link.attrib.pop(f"{{{XLINK}}}title"))
    elif not link.get(ROLE) and "thumb" in (link.get(f"{{{XLINK}}}label") or link.get("label", "")).lower():
        link.set(ROLE, "thumbnail")


def _reference(reference: Element, component: Element) -> None:
    if reference.get(HREF) is None:
        _link_attributes(reference, component)
    if reference.get(HREF) is not None:
        reference.tag = "extref"


def _hoist_group(group: Element, component: Element) -> None:
    """Move a group out of <did> or a text, keeping the order of the pages."""
    if group.getparent() is component:
        return
    holder = next(node for node in group.iterancestors() if node.getparent() is component)
    remove(group)
    group.tail = None
    holder.addprevious(group)


def _group(group: Element, component: Element) -> None:
    group.tag = "daogrp"
    for link in group.iterfind("daoloc"):
        _link_attributes(link, component)
    _hoist_group(group, component)


def _single_link(link: Element, component: Element) -> None:
    link.tag = "daoloc"
    _link_attributes(link, component)
    if not link.get(f"{{{XLINK}}}title") and words_in(link):
        link.set(f"{{{XLINK}}}title", words_in(link))
    parent = link.getparent()
    if parent is not None and parent.tag != "daogrp":
        group = etree.Element("daogrp")
        group.tail, link.tail = link.tail, None
        link.addprevious(group)
        group.append(link)
        _hoist_group(group, component)


def _index_terms(access: Element, component: Element) -> None:
    index = etree.SubElement(component, "index")
    for term in [term for term in access if term.tag in _TERMS]:
        etree.SubElement(index, "indexentry").append(term)


def _name_part(part: Element, component: Element) -> None:
    name = part.getparent()
    assert name is not None
    following = part.getnext()
    part.text = words_in(part)
    part.tail = None if following is None else ", " if name.tag in ("persname", "famname") else " - "
    for ead3, ead2002 in (("identifier", "authfilenumber"), ("relator", "role")):
        if ead3 in name.attrib:
            name.set(ead2002, name.attrib[ead3])


def _structured_date(structured: Element, component: Element) -> None:
    did = structured.getparent()
    assert did is not None
    remove(structured)
    for date in structured.iter("datesingle", "daterange") if did.find("unitdate") is None else ():
        ends = [date] if date.tag == "datesingle" else list(date)
        unitdate = etree.SubElement(did, "unitdate")
        unitdate.text = " - ".join(words_in(end) or end.get("standarddate", "") for end in ends)
        if all(end.get("standarddate") for end in ends):
            unitdate.set("normal", "/".join(end.attrib["standarddate"] for end in ends))


def _structured_extent(structured: Element, component: Element) -> None:
    structured.tag = "physdesc"
    parts = [part for part in structured if part.tag in ("quantity", "unittype")]
    etree.SubElement(structured, "extent").text = " ".join(map(words_in, parts))
    for part in parts:
        remove(part)


def _language_set(languages: Element, component: Element) -> None:
    script = languages.find("script")
    for language in languages.findall("language"):
        if script is not None:
            language.set("scriptcode", script.get("scriptcode", ""))
        languages.addprevious(language)
    if script is not None:
        remove(script)


def _header(control: Element, component: Element) -> None:
    control.tag = "eadheader"
    for record in control.findall("recordid"):
        record.tag = "eadid"
        record.set("url", record.get("instanceurl", ""))
        record.set("mainagencycode", control.findtext("maintenanceagency/agencycode") or "")


def _unwrap(wrapper: Element, component: Element) -> None:
    """For elements that only group others."""
    for child in [child for child in wrapper if child.tag not in ("head", "p")]:
        wrapper.addprevious(child)


def _note(note: Element, component: Element) -> None:
    note.tag = "note"


def _identifier(unitid: Element, component: Element) -> None:
    if not unitid.get("type"):
        unitid.attrib.pop("type", "")
        if _FORMER.search(unitid.get("label", "")):
            unitid.set("type", "Altsignatur")


def _date_in_title(unitdate: Element, component: Element) -> None:
    copy = deepcopy(unitdate)
    copy.tail = None
    next(unitdate.iterancestors("did")).append(copy)


def _repository(repository: Element, component: Element) -> None:
    if repository.find("corpname") is None and (name := (repository.text or "").strip() or repository.findtext("name")):
        etree.SubElement(repository, "corpname").text = name


_Rewrite = Callable[[Element, Element], None]
_BY_TAG: dict[str, _Rewrite] = {
    "lb": _line_break,
    "extref": _reference,
    "extptr": _reference,
    **dict.fromkeys(["ref", "ptr", "extrefloc", "extptrloc", "archref", "bibref", "title"], _reference),
    "dao": _single_link,
    "daoset": _group,
    "controlaccess": _index_terms,
    "part": _name_part,
    "unitdatestructured": _structured_date,
    "physdescstructured": _structured_extent,
    "languageset": _language_set,
    "control": _header,
    "didnote": _note,
    "descgrp": _unwrap,
    "admininfo": _unwrap,
    "add": _unwrap,
}
_BY_MISFIT: dict[str, _Rewrite] = {
    "daoloc": _link_attributes,
    "unitid": _identifier,
    "unitdate": _date_in_title,
    "daogrp": _group,
    "repository": _repository,
}
