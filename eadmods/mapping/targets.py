"""The MODS elements that a field may go to. Checking them up front keeps every file valid."""

import re

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.mapping.readers import READER_ELEMENTS
from eadmods.model import ModsElement
from eadmods.sources.toml import hint_for
from eadmods.values.text import tidy
from eadmods.values.vocabulary import TITLE_TYPES

_LANGUAGE = "lang xml:lang script transliteration"
_AUTHORITY = "authority authorityURI valueURI"
_DATE = "encoding point qualifier"
# Each path that may hold text, with the attributes that MODS 3.5 allows besides those for language.
_LEAVES = {
    "abstract": "type displayLabel xlink:href",
    "accessCondition": "type displayLabel xlink:href",
    "classification": f"{_AUTHORITY} edition displayLabel generator",
    "extension": "displayLabel",
    "genre": f"{_AUTHORITY} type displayLabel",
    "identifier": "type typeURI displayLabel invalid",
    "language": "",
    "location/physicalLocation": "",
    "location/shelfLocator": "",
    "location/url": "access note displayLabel usage",
    "name": "type role",
    "note": "type typeURI displayLabel xlink:href",
    "originInfo/dateCaptured": _DATE,
    "originInfo/dateCreated": _DATE,
    "originInfo/dateIssued": _DATE,
    "originInfo/dateOther": f"{_DATE} type",
    "originInfo/edition": "",
    "originInfo/place/placeTerm": f"{_AUTHORITY} type",
    "originInfo/publisher": "",
    "part/detail/number": "",
    "physicalDescription/extent": "unit",
    "physicalDescription/form": f"{_AUTHORITY} type",
    "physicalDescription/note": "type displayLabel",
    "recordInfo/recordContentSource": _AUTHORITY,
    "recordInfo/recordIdentifier": "",
    "recordInfo/recordOrigin": "",
    "relatedItem/identifier": "type invalid",
    "relatedItem/note": "type",
    "relatedItem/relatedItem/identifier": "type",
    "relatedItem/titleInfo/title": "",
    "subject": f"{_AUTHORITY} displayLabel",
    "subject/cartographics/coordinates": "",
    "subject/cartographics/projection": "",
    "subject/cartographics/scale": "",
    "subject/genre": _AUTHORITY,
    "subject/geographic": _AUTHORITY,
    "subject/name": "type role",
    "subject/occupation": _AUTHORITY,
    "subject/temporal": f"{_AUTHORITY} {_DATE}",
    "subject/titleInfo/title": "",
    "subject/topic": _AUTHORITY,
    "tableOfContents": "type displayLabel xlink:href",
    "targetAudience": f"{_AUTHORITY} displayLabel",
    "titleInfo": f"{_AUTHORITY} type displayLabel",
    "titleInfo/title": "",
    "typeOfResource": "",
}
_BRANCHES = {
    "detail": "type",
    "originInfo": "eventType",
    "relatedItem": "type displayLabel xlink:href",
    "subject": f"{_AUTHORITY} displayLabel",
    "titleInfo": f"{_AUTHORITY} type displayLabel",
}
# What the profile demands where the map says nothing.
_DEFAULTS = {
    "identifier": {"type": "local"},
    "location/url": {"access": "object in context"},
    "note": {"type": "content"},
    "originInfo": {"eventType": "production"},
    "originInfo/place/placeTerm": {"type": "text"},
    "physicalDescription/note": {"type": "physical description"},
    "relatedItem": {"type": "series"},
}
_CHOICES = {
    "access": ("preview", "raw object", "object in context"),
    "encoding": ("iso8601", "w3cdtf", "marc", "edtf", "temper"),
    "invalid": ("yes",),
    "point": ("start", "end"),
    "qualifier": ("approximate", "inferred", "questionable"),
    "usage": ("primary", "primary display"),
    "name@type": ("personal", "corporate", "family", "conference"),
    "placeTerm@type": ("text", "code"),
    "placeTerm@authority": ("marcgac", "marccountry", "iso3166"),
    "relatedItem@type": ("series", "preceding", "succeeding", "original", "host"),
    "titleInfo@type": TITLE_TYPES,
}
_NAME = r"[^\W\d][\w.-]*"
_STEP = re.compile(rf"""(?:({_NAME}):)?({_NAME})((?:\[@[\w:]+\s*=\s*(?:'[^']*'|"[^"]*")\])*)(?:/(?!$)|$)""")
_ATTRIBUTE = re.compile(r"""@([\w:]+)\s*=\s*(['"])(.*?)\2""")
_OWN_EXTENSION = "urn:eadmods:extension"

# The path to an element, as empty elements with their attributes.
Target = tuple[ModsElement, ...]
_Steps = list[tuple[str, str, dict[str, str]]]


def _split(element: str) -> _Steps:
    steps, at = [], 0
    while at < len(element) and (step := _STEP.match(element, at)):
        steps.append((step[1] or "", step[2], {name: value for name, _, value in _ATTRIBUTE.findall(step[3])}))
        at = step.end()
    if not steps or at < len(element):
        raise Unusable(Message("target.syntax"))
    return steps


def _step(tag: str, attributes: dict[str, str]) -> ModsElement:
    return ModsElement(tag, tuple((name, tidy(value)) for name, value in attributes.items()))


def _extension(steps: _Steps, namespaces: dict[str, str]) -> list[ModsElement]:
    """The profile wants all that stands in an extension in a namespace of its own."""
    path = []
    for prefix, name, attributes in steps:
        if prefix and (prefix not in namespaces or prefix.startswith("xml") or re.search(r"\s", namespaces[prefix])):
            raise Unusable(Message("target.namespace", prefix=prefix))
        if not all(re.fullmatch(_NAME, key) and not key.startswith("xml") for key in attributes):
            raise Unusable(Message("target.extension-attribute"))
        declaration = {f"xmlns:{prefix or 'local'}": namespaces.get(prefix, _OWN_EXTENSION)}
        path.append(_step(f"{prefix or 'local'}:{name}", declaration | attributes))
    return path


def parse_target(
    element: str, attributes: dict[str, str], namespaces: dict[str, str], reader: str, content: list[str]
) -> Target:
    """Raises Unusable. An attribute goes to the innermost step that takes it."""
    steps = _split(element.strip())
    if content and (reader != "text" or not all(re.fullmatch(rf"\.|@(\w+:)?{_NAME}", key) for key in content)):
        raise Unusable(Message("target.content"))
    if [name for _, name, _ in steps[-2:]] == ["name", "namePart"]:
        del steps[-1]  # a name gets all its parts from its text
    if steps[-1][1] not in READER_ELEMENTS.get(reader, [steps[-1][1]]):
        raise Unusable(Message("target.reader", reader=reader, elements=READER_ELEMENTS[reader]))
    if steps[0][1] == "extension" and len(steps) > 1:
        steps[-1][2].update(attributes)
        return (ModsElement("extension"), *_extension(steps[1:], namespaces))
    names = [name for _, name, _ in steps]
    leaf = "/".join(names)
    needs_reader = leaf in ("language", "subject", "titleInfo") and reader not in READER_ELEMENTS
    if leaf not in _LEAVES or needs_reader or any(prefix not in ("", "mods") for prefix, _, _ in steps):
        raise Unusable(Message("target.unknown", hint=hint_for(leaf, _LEAVES.keys() - {leaf})))
    allowed = [_BRANCHES.get(name, "").split() for name in names[:-1]]
    allowed.append(f"{_LEAVES[leaf]} {'' if leaf in ('extension', 'location/url') else _LANGUAGE}".split())
    for key, value in attributes.items():
        takers = [index for index, keys in enumerate(allowed) if key in keys]
        steps[takers[-1] if takers else -1][2][key] = value
    for key in content:
        if key != "." and key[1:] not in allowed[-1]:
            raise Unusable(Message("target.unknown-attribute", element=names[-1], attribute=key[1:], known=allowed[-1]))
    path = []
    for index, (_, name, given) in enumerate(steps):
        for key, value in given.items():
            if key not in allowed[index]:
                raise Unusable(
                    Message("target.unknown-attribute", element=name, attribute=key, known=allowed[index] or "-")
                )
            choices = _CHOICES.get(f"{name}@{key}") or _CHOICES.get(key)
            if choices and value not in choices:
                raise Unusable(Message("target.choice", attribute=key, element=name, choices=choices))
        defaults = _DEFAULTS.get("/".join(names[: index + 1]), {})
        if name == "classification" and not given.keys() & _AUTHORITY.split():
            defaults = {"authority": "local"}
        if leaf == "titleInfo/title" and not index:
            defaults = {"type": "alternative"}
        path.append(_step(name, defaults | given))
    return tuple(path)
