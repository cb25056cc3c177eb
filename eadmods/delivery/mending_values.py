"""The safe repairs of an attribute or a coded text that the schema rejects."""

import re
from copy import deepcopy
from typing import NamedTuple

from lxml.etree import _Element as Element

from eadmods.checks.ead_breaches import Breach
from eadmods.checks.ead_rules import attribute_name
from eadmods.checks.ead_values import ISIL, LANGUAGE, LEVEL, MEDIA_TYPE, SCRIPT, STATE
from eadmods.delivery.editing import add_after
from eadmods.findings.messages import Message
from eadmods.sources.namespaces import XLINK
from eadmods.sources.parsing import local_name, remove, words_in
from eadmods.values.languages import language_code
from eadmods.values.text import fold, tidy


class Known(NamedTuple):
    """What is known of the archive, and so may replace a wrong value."""

    isil: str
    state: str


def _replace(breach: Breach, new: str) -> Message:
    element, old = breach.element, breach.value
    if not breach.attribute:
        element.text = new
        return Message("repaired-value.text", name=local_name(element), old=old, new=new)
    element.set(breach.attribute, new)
    return Message(
        "repaired-value", name=local_name(element), attribute=attribute_name(breach.attribute), old=old, new=new
    )


def _remove(breach: Breach) -> Message:
    old = breach.element.attrib.pop(breach.attribute)
    name = local_name(breach.element)
    return Message("repaired-value.removed", name=name, attribute=attribute_name(breach.attribute), old=old)


def _codes(text: str) -> list[str]:
    """Of "de", "de-AT", "Deutsch" or "ger, lat". Nothing unless all are known."""
    codes = [language_code(word.partition("-")[0]) for word in re.split(r"[\s,;/|]+", text) if word]
    return list(dict.fromkeys(codes)) if all(map(LANGUAGE.allow, codes)) else []


def _mend_language(breach: Breach) -> Message:
    language, old = breach.element, breach.value
    wording = words_in(language)
    # A wording of three letters may be a code only by chance.
    codes = _codes(old) or (_codes(wording) if len(wording) > 3 and wording.isalpha() else [])
    if not codes:
        language.text = language.text if wording else old.strip() or None
        return _remove(breach)
    language.set("langcode", codes[0])
    for code in reversed(codes[1:]):
        further = deepcopy(language)
        further[:], further.text = [], None
        further.set("langcode", code)
        add_after(language, further)
    return Message("repaired-value", name="language", attribute="langcode", old=old, new=codes)


def mend_value(breach: Breach, known: Known) -> Message | None:
    """For a value that is wrong, or is missing where the schema wants one."""
    values, old = breach.values, tidy(breach.value)
    if values.is_fixed:
        return _replace(breach, values.choices[0])
    if values is MEDIA_TYPE and len(breach.element):
        return None
    if alike := [choice for choice in values.choices if fold(choice) == fold(old)]:
        return _replace(breach, alike[0])
    if values is LANGUAGE:
        return _mend_language(breach)
    if values is ISIL and ISIL.allow(known.isil):
        return _replace(breach, known.isil)
    if values.key == STATE.key and known.state:
        return _replace(breach, known.state)
    if values is MEDIA_TYPE and not old:
        remove(breach.element)
        return Message("repaired-structure.empty", name="genreform")
    is_dispensable = values is SCRIPT or (not old and not values.is_required)
    return _remove(breach) if breach.attribute and is_dispensable else None


def mend_attribute(breach: Breach) -> Message | None:
    """For one that the schema does not have."""
    element, name, value = breach.element, attribute_name(breach.attribute), tidy(breach.value)
    if not value or (name.lower(), value.lower()) == ("audience", "external"):
        return _remove(breach)
    in_xlink = f"{{{XLINK}}}{name}"
    if in_xlink in breach.model.attributes and element.get(in_xlink, breach.value) == breach.value:
        element.set(in_xlink, element.attrib.pop(breach.attribute))
        return Message("repaired-value.xlink", name=local_name(element), attribute=name)
    return None


def mend_level(component: Element) -> Message | None:
    """The schema picks a component's model by the exact spelling."""
    old = component.get("level", "")
    if old in LEVEL.choices or (new := old.strip().lower()) not in LEVEL.choices:
        return None
    component.set("level", new)
    return Message("repaired-value", name="c", attribute="level", old=old, new=new)
