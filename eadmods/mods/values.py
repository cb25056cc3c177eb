"""What each kind of value looks like in MODS."""

from functools import lru_cache

from eadmods.model import Dating, Language, Licence, ModsElement, Name, RecordId, Term, Title
from eadmods.mods.defaults import LANGUAGE, RELATOR, SCRIPT
from eadmods.mods.elements import (
    Attributes,
    attributes_of,
    having,
    is_filled,
    new_element,
    parent_element,
    recurring,
    text_element,
)
from eadmods.values.names import make_name

Value = str | Title | Dating | Name | Term | Language | Licence | RecordId

_KEY_DATES = {"dateCreated": "yes", "dateIssued": "yes"}
_GND = {"authority": "gnd", "authorityURI": "https://d-nb.info/gnd/"}


def as_elements(value: Value, target: ModsElement) -> tuple[ModsElement, ...]:
    """`target` is the empty element that the value is to fill. Only a range of dates gives more than one."""
    match value:
        case str() if target.tag != "name":
            return (new_element((target.tag, target.attributes, value, ())),)
        case Title():
            return (title_info(value, target.attributes),)
        case RecordId() if target.tag == "recordIdentifier":
            attributes = attributes_of({"source": value.source} | dict(target.attributes))
            return (new_element((target.tag, attributes, value.id, ())),)
        case RecordId():
            return as_elements(value.id, target)
        case Dating():
            return _dates(value, target)
        case Name() | Term() if target.tag == "subject":
            return (_subject(value, target),)
        case str() | Name():
            return (_name(value, target),)
        case Language():
            code = text_element("languageTerm", value.code, **LANGUAGE)
            script = text_element("scriptTerm", value.script, **SCRIPT)
            return (target._replace(children=(code, script)),)
        case Licence() if target.tag == "name":
            return as_elements(value.label, target)
        case Licence():
            return (having(target, **{"xlink:href": value.uri})._replace(text=value.label),)
    return (having(target, valueURI=value.gnd)._replace(text=value.text),)


def title_info(title: Title, attributes: Attributes = ()) -> ModsElement:
    rest = new_element(("title", (), title.text[len(title.non_sort) :], ()))
    parts = (text_element("nonSort", title.non_sort), rest) if title.non_sort else (rest,)
    return new_element(("titleInfo", attributes, "", parts))


def record_info(identifier: str, isil: str) -> ModsElement:
    source = (("source", isil),) if isil else ()
    return new_element(("recordInfo", (), "", (new_element(("recordIdentifier", source, identifier, ())),)))


def detail(kind: str, number: str, title: str = "") -> ModsElement:
    return parent_element("detail", text_element("number", number), text_element("title", title), type=kind)


def _name(value: str | Name, target: ModsElement) -> ModsElement:
    """The target may state the name's type, and its role as a MARC relator code."""
    name = Name(value, "corporate") if isinstance(value, str) else value
    kind, role = target.get("type") or name.type, target.get("role") or name.role_code
    if (kind, role) != (name.type, name.role_code):
        name = make_name(name.display, kind, role, gnd=name.gnd)
    if name.type == "personal":
        parts = [
            text_element("namePart", name.family, type="family"),
            text_element("namePart", name.given, type="given"),
        ]
    else:
        parts = [text_element("namePart", name.display)]
    terms = text_element("roleTerm", name.role_code, **RELATOR), text_element("roleTerm", name.role_text, type="text")
    stated = {key: text for key, text in target.attributes if key != "role"}
    attributes = {"type": name.type} | (_GND | {"valueURI": name.gnd} if name.gnd else {}) | stated
    return parent_element(
        "name", *parts, text_element("displayForm", name.display), parent_element("role", *terms), **attributes
    )


def _subject(term: Name | Term, target: ModsElement) -> ModsElement:
    inner = (
        _name(term, ModsElement("name"))
        if isinstance(term, Name)
        else text_element(term.element, term.text, valueURI=term.gnd)
    )
    return having(target, authority="gnd" if term.gnd else "")._replace(children=(inner,))


@lru_cache(maxsize=4096)
def _iso_date(text: str, point: str, is_key: bool, qualifier: str, target: ModsElement) -> ModsElement:
    """Cached, since the units of a fonds start and end in the same few years."""
    own = {"encoding": "iso8601", "point": point, "keyDate": "", "qualifier": qualifier}
    own |= target.attributes
    own["keyDate"] = (own["keyDate"] or _KEY_DATES.get(target.tag, "")) if is_key else ""
    return recurring(ModsElement(target.tag, attributes_of(own), text))


def _dates(date: Dating, target: ModsElement) -> tuple[ModsElement, ...]:
    wording, start, end, qualifier = date
    if not start and not end:
        return (target._replace(text=wording),)
    if start == end:
        return (_iso_date(start, "", True, qualifier, target),)
    ends = _iso_date(start, "start", True, qualifier, target), _iso_date(end, "end", not start, qualifier, target)
    return tuple(filter(is_filled, ends))
