"""What the profile and the viewer demand, where a map says nothing."""

from eadmods.model import ModsElement
from eadmods.mods.arrangement import arranged
from eadmods.mods.elements import find, having, parent_element, text_element
from eadmods.mods.schema import ORIGIN_DATES

RELATOR = {"type": "code", "authority": "marcrelator", "authorityURI": "http://id.loc.gov/vocabulary/relators"}
LANGUAGE = {"type": "code", "authority": "iso639-2b"}
SCRIPT = {"type": "code", "authority": "iso15924"}
_TERMS = {"roleTerm": RELATOR, "languageTerm": LANGUAGE, "scriptTerm": SCRIPT}
_ATTRIBUTES = {
    "identifier": {"type": "local"},
    "note": {"type": "content"},
    "physicalDescription/note": {"type": "physical description"},
    "originInfo": {"eventType": "production"},
    "placeTerm": {"type": "text"},
    "relatedItem": {"type": "series"},
    "url": {"access": "object in context"},
}
# `holding` adds children to these.
COMPLETED = ("name", "role", "language")


def default_attributes(parent: str, tag: str, stated: dict[str, str]) -> dict[str, str]:
    """In `stated`, an attribute whose value comes later is empty."""
    if tag in _TERMS and stated.get("type", "code") == "code":
        return {"type": "code"} if "authority" in stated else _TERMS[tag]
    if tag == "classification" and stated.keys().isdisjoint(("authority", "authorityURI", "valueURI")):
        return {"authority": "local"}
    if tag in ORIGIN_DATES.split() and (stated.get("point") or stated.get("keyDate")):
        return {"encoding": "iso8601"}
    return _ATTRIBUTES.get(f"{parent}/{tag}") or _ATTRIBUTES.get(tag, {})


def holding(element: ModsElement, children: tuple[ModsElement, ...]) -> ModsElement:
    """The element with these children in order, and with the codes for "unknown" where a role or script is missing.

    A name may state its role in an attribute.
    """
    if element.tag == "name":
        if element.get("role") or not find(children, "role"):
            children += (parent_element("role", text_element("roleTerm", element.get("role") or "oth", **RELATOR)),)
        is_personal = any(part.get("type") for part in find(children, "namePart"))
        element = element._replace(attributes=tuple(pair for pair in element.attributes if pair[0] != "role"))
        element = having(element, type="personal" if is_personal else "corporate")
    elif element.tag == "role" and not find(children, "roleTerm:code"):
        children = (text_element("roleTerm", "oth", **RELATOR), *children)
    elif element.tag == "language" and not find(children, "scriptTerm:code"):
        children += (text_element("scriptTerm", "Zyyy", **SCRIPT),)
    return element._replace(children=arranged(children, element.tag))
