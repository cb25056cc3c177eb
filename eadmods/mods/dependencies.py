"""The conditions of the profile in which one element or attribute depends on another."""

from collections.abc import Sequence

from eadmods.model import ModsElement
from eadmods.mods.conditions import ITSELF, Condition, repeats
from eadmods.mods.elements import find, find_text
from eadmods.values.licences import ddb_accepts
from eadmods.values.standards import is_absolute_uri
from eadmods.values.vocabulary import is_gnd_number

_GND = ("http://d-nb.info/gnd/", "https://d-nb.info/gnd/")
_RELATORS = ("http://id.loc.gov/vocabulary/relators", "https://id.loc.gov/vocabulary/relators")


def _children(element: ModsElement, path: str) -> dict[int, ModsElement]:
    """By position, the children at which the path starts."""
    tag = path.partition("/")[0].partition(":")[0]
    return {i: child for i, child in enumerate(element.children) if child.tag == tag and find([child], path)}


def _differing(values: dict[int, str]) -> list[int]:
    first = next(iter(values.values()), "")
    return [index for index, value in values.items() if value != first]


def has_main_title(record: ModsElement) -> bool:
    return any(child.tag == "titleInfo" and not child.get("type") for child in record.children)


def has_title_or_host(record: ModsElement) -> bool:
    return has_main_title(record) or bool(find(record.children, "relatedItem:host"))


def mistyped_name_parts(name: ModsElement) -> list[int]:
    """Only a person's parts have a type."""
    is_personal, parts = name.get("type") == "personal", _children(name, "namePart")
    return [index for index, part in parts.items() if name.get("type") and bool(part.get("type")) != is_personal]


def has_name_part(name: ModsElement) -> bool:
    """Dates and terms of address alone are no name."""
    return any(part.get("type") not in ("date", "termsOfAddress") for part in find(name.children, "namePart"))


def is_marc_role(term: ModsElement) -> bool:
    sources = term.get("authorityURI").rstrip("/"), term.get("valueURI").rpartition("/")[0]
    is_listed = term.get("authority") == "marcrelator" or any(source in _RELATORS for source in sources)
    return term.get("type") == "code" and is_listed


def names_marcrelator(term: ModsElement) -> bool:
    """An address of the list is not enough for DDB."""
    return term.get("type") != "code" or term.get("authority") == "marcrelator"


def is_gnd_address(uri: str) -> bool:
    return uri.startswith(_GND)


def has_sound_gnd_number(uri: str) -> bool:
    return not is_gnd_address(uri) or bool(is_gnd_number(uri.partition("/gnd/")[2].upper()))


def is_iso_if_key_date(date: ModsElement) -> bool:
    return not date.get("keyDate") or date.get("encoding") == "iso8601"


def is_iso_if_in_range(date: ModsElement) -> bool:
    return not date.get("point") or date.get("encoding") == "iso8601"


def later_key_dates(origin: ModsElement) -> list[int]:
    return [index for index, date in enumerate(origin.children) if date.get("keyDate")][1:]


def rival_dates(tag: str) -> Condition:
    """A date without a point leaves room for no other."""

    def condition(origin: ModsElement) -> list[int]:
        points = {i: date.get("point") for i, date in enumerate(origin.children) if date.tag == tag}
        is_range = next(iter(points.values()), "")
        return [index for index, point in list(points.items())[1:] if not (is_range and point)]

    return condition


def later_days_of_issue(origin: ModsElement) -> list[int]:
    return list(_children(origin, "dateIssued"))[1:] if origin.get("eventType") == "publication" else []


def later_digitizations(record: ModsElement) -> list[int]:
    """DDB knows the digital copy's originInfo by its eventType, or by its edition."""
    origins = _children(record, "originInfo")
    typed = [index for index, origin in origins.items() if origin.get("eventType") == "digitization"]
    marked = [
        i for i, o in origins.items() if i not in typed and find_text(o.children, "edition") == "[Electronic ed.]"
    ]
    return marked if typed else marked[1:]


def is_iso_language(term: ModsElement) -> bool:
    return term.get("type") == "code" and term.get("authority") == "iso639-2b"


def scripts_without_code(language: ModsElement) -> list[int]:
    return [] if find(language.children, "scriptTerm:code") else list(_children(language, "scriptTerm:text"))


def names_its_scheme(classification: ModsElement) -> bool:
    return any(map(classification.get, ("authority", "authorityURI", "valueURI")))


def unpaired_in_groups(subject: ModsElement) -> list[int]:
    groups = {(child.tag, child.get("nameTitleGroup")) for child in subject.children}
    partners = {"name": "titleInfo", "titleInfo": "name"}
    return [
        index
        for index, child in enumerate(subject.children)
        if child.get("nameTitleGroup") and (partners.get(child.tag), child.get("nameTitleGroup")) not in groups
    ]


def indistinct_details(part: ModsElement) -> list[int]:
    types = {index: detail.get("type") for index, detail in enumerate(part.children) if detail.tag == "detail"}
    untyped = [index for index, kind in types.items() if not kind] if len(types) > 1 else []
    return sorted({*untyped, *repeats(types)})


def hosts_without_part(record: ModsElement) -> list[int]:
    return [] if find(record.children, "part") else list(_children(record, "relatedItem:host"))[:1]


def location_without_holder(location: ModsElement) -> Sequence[int]:
    tags = {child.tag for child in location.children}
    return () if "physicalLocation" in tags or ("url" in tags and "shelfLocator" not in tags) else (ITSELF,)


def other_holders(record: ModsElement) -> list[int]:
    locations = _children(record, "location/physicalLocation")
    return _differing({i: find_text(location.children, "physicalLocation") for i, location in locations.items()})


def other_licences(record: ModsElement) -> list[int]:
    """DDB reads a licence from the link, and from the text."""
    terms = _children(record, "accessCondition:use and reproduction")
    named = [(i, uri) for i, term in terms.items() for uri in (term.get("xlink:href"), term.text) if ddb_accepts(uri)]
    return sorted({i for i, uri in named if uri.partition("://")[2] != named[0][1].partition("://")[2]})


def has_source_if_uri(identifier: ModsElement) -> bool:
    """The profile asks for a source only where the id is no URI; DDB does so here too."""
    return bool(identifier.get("source").strip()) or not is_absolute_uri(identifier.text)


def without_own_namespace(extension: ModsElement) -> list[int]:
    return [index for index, child in enumerate(extension.children) if not child.tag.rpartition(":")[0]]


def is_zvdd(element: ModsElement, name: str) -> bool:
    """The profile does not say which namespace zvdd is."""
    return element.tag.endswith(f":{name}")


def later_wraps(record: ModsElement) -> list[int]:
    wraps = [i for i, e in _children(record, "extension").items() for c in e.children if is_zvdd(c, "zvddWrap")]
    return wraps[1:]


def has_one_title_word(extension: ModsElement) -> bool:
    wraps = [child for child in extension.children if is_zvdd(child, "zvddWrap")]
    return all(sum(is_zvdd(word, "titleWord") for word in wrap.children) < 2 for wrap in wraps)
