"""The portal wants a licence for each digital object, in userestrict type="dao". It is chosen as for the METS files."""

from typing import NamedTuple

from lxml.etree import _Element as Element

from eadmods.checks.ead import own_licence
from eadmods.checks.ead_models import tag_of
from eadmods.conversion.tally import Converted
from eadmods.delivery.editing import Note, add_beside, make
from eadmods.findings.messages import Message
from eadmods.mapping.access import contradictions
from eadmods.mapping.items import text_without_heading
from eadmods.mapping.rights import read_licence
from eadmods.model import Licence
from eadmods.settings import Rights
from eadmods.sources.ead.components import Component
from eadmods.sources.namespaces import HREF
from eadmods.values.licences import is_standard_licence, licence_name

_TERMS, _GROUP, _DID = tag_of("userestrict"), tag_of("daogrp"), tag_of("did")


class _InForce(NamedTuple):
    """Whether the archive `states` a licence for images, which one we have `added`, and its other terms of use."""

    states: bool = False
    added: str = ""
    terms: tuple[Licence, ...] = ()


class Licensing:
    """For one finding aid. A component that holds components must pass `apply` before them."""

    def __init__(self, rights: Rights, converted: Converted) -> None:
        self._rights, self._converted = rights, converted
        self._open: dict[int, _InForce] = {}

    def apply(self, component: Component, note: Note) -> None:
        element = component.element
        in_force = self._open[component.parent.number] if component.parent else _InForce()
        if own := [terms for terms in component.parts if terms.tag == _TERMS]:
            others = (_read(terms) for terms in own if terms.get("type", "").lower() != "ead")
            in_force = _InForce(
                in_force.states or bool(own_licence(element)), in_force.added, (*in_force.terms, *filter(None, others))
            )
        if not in_force.states and (uri := self._wanted(component, in_force.terms, note)) not in ("", in_force.added):
            _state(component, uri, "filled-in.licence" if uri == self._rights.license else "filled-in.terms", note)
            in_force = in_force._replace(added=uri)
        if not component.is_leaf:
            self._open[component.number] = in_force

    def _wanted(self, component: Component, terms: tuple[Licence, ...], note: Note) -> str:
        converted, element, setting = self._converted, component.element, self._rights.license
        if component.name == "archdesc":
            return setting if converted.licence_from_settings else ""
        if next(element.iterchildren(_GROUP), None) is None or element.get("level") == "collection":
            return ""
        standard = [index for index, own in enumerate(terms) if is_standard_licence(own.uri)]
        uri = terms[standard[-1]].uri if standard else setting
        if not uri:
            return ""
        if component.number not in converted.files:
            # For a unit with a METS file, the conversion has said this.
            key = "licence-contradicted.nearer" if standard else "licence-contradicted"
            nearer = terms[standard[-1] + 1 :] if standard else terms
            for message in contradictions(key, uri, [own.label for own in nearer if own.uri != uri], self._rights):
                note(message, element)
        elif not standard and not converted.licence_from_settings:
            note(Message("licence-differs", licence=uri), element)
        return uri


def _read(terms: Element) -> Licence | None:
    """With all their words."""
    licence = read_licence(terms)
    return licence and licence._replace(label=text_without_heading(terms) or licence.label)


def _state(component: Component, uri: str, key: str, note: Note) -> None:
    if (did := component.element.find(_DID)) is None:
        return
    rights, paragraph = make(did, "userestrict", attributes={"type": "dao"}), make(did, "p")
    paragraph.append(make(did, "extref", licence_name(uri), {HREF: uri}))
    rights.append(paragraph)
    add_beside(component, did, rights)
    note(Message(key, licence=uri), did)
