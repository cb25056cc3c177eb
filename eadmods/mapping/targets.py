"""The MODS elements that `[[mods]]` may add. Checking them up front keeps every file valid."""

import re

from eadmods.model import Step
from eadmods.sources.toml import unknown_name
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
    "location/url": "access note displayLabel usage",
    "name/namePart": "",
    "note": "type typeURI displayLabel xlink:href",
    "originInfo/dateCaptured": _DATE,
    "originInfo/dateIssued": _DATE,
    "originInfo/dateOther": f"{_DATE} type",
    "originInfo/edition": "",
    "originInfo/place/placeTerm": f"{_AUTHORITY} type",
    "originInfo/publisher": "",
    "physicalDescription/extent": "unit",
    "physicalDescription/form": f"{_AUTHORITY} type",
    "physicalDescription/note": "type displayLabel",
    "recordInfo/recordContentSource": _AUTHORITY,
    "recordInfo/recordOrigin": "",
    "relatedItem/titleInfo/title": "",
    "subject/cartographics/coordinates": "",
    "subject/cartographics/projection": "",
    "subject/cartographics/scale": "",
    "subject/genre": _AUTHORITY,
    "subject/geographic": _AUTHORITY,
    "subject/name/namePart": "",
    "subject/occupation": _AUTHORITY,
    "subject/temporal": f"{_AUTHORITY} {_DATE}",
    "subject/titleInfo/title": "",
    "subject/topic": _AUTHORITY,
    "tableOfContents": "type displayLabel xlink:href",
    "targetAudience": f"{_AUTHORITY} displayLabel",
    "titleInfo/title": "",
}
_BRANCHES = {
    "name": "type role",
    "originInfo": "eventType",
    "relatedItem": "type displayLabel xlink:href",
    "subject": f"{_AUTHORITY} displayLabel",
    "titleInfo": f"{_AUTHORITY} type displayLabel",
}
# What the profile demands where the map says nothing.
_DEFAULTS = {
    "identifier": {"type": "local"},
    "location/url": {"access": "object in context"},
    "name": {"type": "corporate", "role": "oth"},
    "note": {"type": "content"},
    "originInfo": {"eventType": "production"},
    "originInfo/place/placeTerm": {"type": "text"},
    "physicalDescription/note": {"type": "physical description"},
    "relatedItem": {"type": "series"},
    "subject/name": {"type": "corporate", "role": "oth"},
    "titleInfo": {"type": "alternative"},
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
    "relatedItem@type": ("series", "preceding", "succeeding"),
    "titleInfo@type": TITLE_TYPES,
}
_NAME = r"[^\W\d][\w.-]*"
_STEP = re.compile(rf"""(?:({_NAME}):)?({_NAME})((?:\[@[\w:]+\s*=\s*(?:'[^']*'|"[^"]*")\])*)(?:/(?!$)|$)""")
_ATTRIBUTE = re.compile(r"""@([\w:]+)\s*=\s*(['"])(.*?)\2""")
_OWN_EXTENSION = "urn:eadmods:extension"

_Steps = list[tuple[str, str, dict[str, str]]]


def _split(element: str) -> _Steps:
    steps, at = [], 0
    while at < len(element) and (step := _STEP.match(element, at)):
        steps.append((step[1] or "", step[2], {name: value for name, _, value in _ATTRIBUTE.findall(step[3])}))
        at = step.end()
    if not steps or at < len(element):
        raise ValueError("expected a name such as note, or a path such as subject[@authority='gnd']/topic.")
    return steps


def _step(tag: str, attributes: dict[str, str]) -> Step:
    return Step(tag, tuple((name, tidy(value)) for name, value in attributes.items()))


def _extension(steps: _Steps, namespaces: dict[str, str]) -> list[Step]:
    """The profile wants all that stands in an extension in a namespace of its own."""
    path = []
    for prefix, name, attributes in steps:
        if prefix and (prefix not in namespaces or prefix.startswith("xml") or re.search(r"\s", namespaces[prefix])):
            raise ValueError(f'name its namespace under [namespaces], as in {prefix} = "https://example.org/ns".')
        if not all(re.fullmatch(_NAME, key) and not key.startswith("xml") for key in attributes):
            raise ValueError("attributes in an extension have plain names.")
        declaration = {f"xmlns:{prefix or 'local'}": namespaces.get(prefix, _OWN_EXTENSION)}
        path.append(_step(f"{prefix or 'local'}:{name}", declaration | attributes))
    return path


def mods_path(element: str, attributes: dict[str, str], namespaces: dict[str, str]) -> tuple[Step, ...]:
    """The steps to write for `element`, or a ValueError. An attribute goes to the innermost step that takes it."""
    steps = _split(element.strip())
    if steps[0][1] == "extension" and len(steps) > 1:
        steps[-1][2].update(attributes)
        return (Step("mods:extension"), *_extension(steps[1:], namespaces))
    names = [name for _, name, _ in steps]
    leaf = "/".join(names)
    if leaf not in _LEAVES or any(prefix not in ("", "mods") for prefix, _, _ in steps):
        raise ValueError(f"a map cannot add this. {unknown_name(leaf, list(_LEAVES))}")
    allowed = [_BRANCHES.get(name, "").split() for name in names[:-1]]
    allowed.append(f"{_LEAVES[leaf]} {'' if leaf in ('extension', 'location/url') else _LANGUAGE}".split())
    for key, value in attributes.items():
        takers = [index for index, keys in enumerate(allowed) if key in keys]
        steps[takers[-1] if takers else -1][2][key] = value
    path = []
    for index, (_, name, given) in enumerate(steps):
        for key, value in given.items():
            if key not in allowed[index]:
                raise ValueError(f"{name} has no attribute {key}. Known are: {', '.join(allowed[index]) or 'none'}.")
            choices = _CHOICES.get(f"{name}@{key}") or _CHOICES.get(key)
            if choices and value not in choices:
                raise ValueError(f"the {key} of {name} is one of: {', '.join(choices)}.")
        defaults = _DEFAULTS.get("/".join(names[: index + 1]), {})
        if name == "classification" and not given.keys() & _AUTHORITY.split():
            defaults = {"authority": "local"}
        path.append(_step(f"mods:{name}", defaults | given))
    return tuple(path)
