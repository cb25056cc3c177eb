"""A MODS record as a list of labelled fields."""

from collections.abc import Mapping
from functools import cache

from lxml.etree import _Element as Element

from eadmods.checks.rules import first_value, select, values
from eadmods.preview.rendering import is_web
from eadmods.preview.wording import Wording
from eadmods.sources.namespaces import HREF, MODS
from eadmods.values.language_names import name_of_language

ORIGINAL = "mods:relatedItem[@type = 'original']"
DIGITIZED = "mods:originInfo[@eventType = 'digitization']"
AUTHORS = "mods:name[mods:role/mods:roleTerm = 'aut']"
# The names in this field are labelled each with its role.
BY_ROLE = "role"
# In the order shown, by the key of their label. That is the DFG-Viewer's, where it has one.
ARCHIVAL_FIELDS = {
    "institution": "mods:location/mods:physicalLocation",
    "shelfmark": "mods:location/mods:shelfLocator",
    "former-shelfmark": f"{ORIGINAL}/mods:identifier[@type = 'shelfLocator']",
    "created": f"{ORIGINAL}/mods:originInfo/mods:dateCreated",
    "created-at": "mods:originInfo[@eventType = 'production']/mods:place/mods:placeTerm",
    "issue": "mods:part/mods:detail[@type = 'issue']/*",
    BY_ROLE: "mods:name",
    "content": "mods:abstract | mods:tableOfContents",
    "genre": "mods:genre",
    "extent": "mods:physicalDescription/mods:extent",
    "material": "mods:physicalDescription/mods:form",
    "language": "mods:language/mods:languageTerm",
    "note": "mods:note",
    "subjects": "mods:subject/mods:topic | mods:subject/mods:genre | mods:subject/mods:temporal",
    "places": "mods:subject/mods:geographic",
    "names": "mods:subject/mods:name/mods:displayForm",
    "classification": "mods:classification",
    "digitized-by": f"{DIGITIZED}/mods:publisher",
    "digitized-on": f"{DIGITIZED}/mods:dateCaptured",
    "restriction": "mods:accessCondition[@type = 'restriction on access']",
    "licence": "mods:accessCondition[@type = 'use and reproduction']",
    "purl": "mods:identifier[@type = 'purl']",
    "id": "mods:recordInfo/mods:recordIdentifier",
}
_NAME, _TITLE, _SUBTITLE, _LANGUAGE = (f"{{{MODS}}}{tag}" for tag in ("name", "title", "subTitle", "languageTerm"))

# A text, and the web address that it links to, if any.
LinkedText = tuple[str, str]


def non_sort_of(title: Element) -> str:
    """The words before a title that sorting skips. They end with their space, if one belongs there."""
    return next((part.text or "" for part in select("../mods:nonSort", title)), "")


def title_of(mods: Element) -> tuple[str, str]:
    """The part that sorting skips, and the rest."""
    for title in select("mods:titleInfo[not(@type)]/mods:title", mods):
        return non_sort_of(title), (title.text or "").strip()
    return "", ""


def _inverted(name: Element) -> str:
    family, given = (first_value(f"mods:namePart[@type = '{part}']", name) for part in ("family", "given"))
    if family and given:
        return f"{family}, {given}"
    return first_value("mods:displayForm", name) or ", ".join(values("mods:namePart", name))


def names_in(xpath: str, mods: Element) -> list[str]:
    """With the family name first."""
    return list(filter(None, map(_inverted, select(xpath, mods))))


def text_of(element: Element) -> str:
    tag = element.tag
    if tag == _NAME:
        return first_value("mods:displayForm", element) or _inverted(element)
    text = (element.text or "").strip()
    if tag == _SUBTITLE:
        return text.removeprefix("= ")  # which marks a parallel title
    return non_sort_of(element) + text if tag == _TITLE else text


@cache
def _language_name(code: str, language: str) -> str:
    if language == "de":
        return name_of_language(code)
    from iso639 import Lang, is_language  # slow to load

    return Lang(code).name if is_language(code) else code


def _role(name: Element, wording: Wording) -> str:
    code = first_value("mods:role/mods:roleTerm", name)
    return first_value("mods:role/mods:roleTerm[@type = 'text']", name) or wording.roles.get(code, wording.roles["oth"])


def _value(element: Element, xpath: str, wording: Wording) -> LinkedText:
    text = text_of(element)
    if element.tag == _LANGUAGE:
        return _language_name(text, wording.language), ""
    address, label = element.get(HREF) or element.get("valueURI") or text, element.get("displayLabel")
    # A label by which the field was chosen is the field's own.
    shown = f"{label}: {text}" if label and f"'{label}'" not in xpath else text
    return shown, address if is_web(address) else ""


def fields_of(mods: Element, table: Mapping[str, str], wording: Wording) -> list[tuple[str, list[LinkedText]]]:
    """Empty fields are left out."""
    fields: dict[tuple[str, str], list[LinkedText]] = {}
    for key, xpath in table.items():
        for element in select(xpath, mods):
            label = _role(element, wording) if key == BY_ROLE else wording.fields[key]
            fields.setdefault((key, label), []).append(_value(element, xpath, wording))
    return [(label, found) for (_, label), found in fields.items()]
