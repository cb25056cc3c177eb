"""A content model as an XSD 1.0, with which libxml2 passes a sound unit several times faster than Python can.

It may refuse what is valid, but never the other way round. What it refuses is then looked at closely.
"""

from collections.abc import Iterator
from functools import cache
from itertools import groupby
from math import inf
from typing import Any

from lxml import etree
from lxml.builder import ElementMaker
from lxml.etree import _Element as Element

from eadmods.checks.ead_models import Grammar, Model, Particle, tag_of
from eadmods.checks.ead_schema import GRAMMARS
from eadmods.checks.ead_values import ANY, Values
from eadmods.sources.namespaces import EAD, XLINK

_XSD = "http://www.w3.org/2001/XMLSchema"
_XS = ElementMaker(namespace=_XSD, nsmap={None: _XSD, "e": EAD, "xlink": XLINK})
_IN_XLINK = ("href", "role", "title", "type")


class _Xlink(etree.Resolver):
    def resolve(self, url: Any, public_id: Any, context: Any) -> Any:
        schema = _XS.schema(*(_XS.attribute(name=name) for name in _IN_XLINK), targetNamespace=XLINK)
        return self.resolve_string(etree.tostring(schema), context)


def _restriction(values: Values) -> Element:
    return _XS.restriction(_XS.pattern(value=values.usual), base="token" if values.ignores_spacing else "string")


def _attributes(model: Model) -> Iterator[Element]:
    for key, values in model.attributes.items():
        name, use = etree.QName(key), "required" if values.is_required else "optional"
        if name.namespace and name.localname in _IN_XLINK:
            yield _XS.attribute(
                {"fixed": values.usual} if values.is_fixed else {}, ref=f"xlink:{name.localname}", use=use
            )
        elif not name.namespace and values is ANY:
            yield _XS.attribute(name=key)
        elif not name.namespace and values.usual:
            yield _XS.attribute(_XS.simpleType(_restriction(values)), name=key, use=use)


class _Types:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self.defined: dict[Model, Element] = {}

    def name_of(self, model: Model) -> str:
        if model not in self.defined:
            self.defined[model] = definition = self._type(model)
            definition.set("name", f"t{len(self.defined)}")
        return f"e:{self.defined[model].get('name')}"

    def _type(self, model: Model) -> Element:
        if model.text and model.text is not ANY:
            return _XS.simpleType(_restriction(model.text))
        ranks = groupby(dict.fromkeys(model.particles.values()), lambda particle: particle.rank)
        content = _XS.sequence(*(self._in_any_order(list(particles), model) for _, particles in ranks))
        return _XS.complexType(content, *_attributes(model), mixed="true" if model.text else "false")

    def _in_any_order(self, particles: list[Particle], model: Model) -> Element:
        """XSD 1.0 has no word for this, so each order of the particles that come once is spelled out."""
        if len(particles) == 1 and particles[0].most == inf:
            return self._one_of(particles, model, minOccurs=str(particles[0].least), maxOccurs="unbounded")
        free = [particle for particle in particles if (particle.least, particle.most) == (0, inf)]
        once = [particle for particle in particles if particle not in free]
        content = _XS.sequence(self._one_of(free, model, minOccurs="0", maxOccurs="unbounded"))
        if once:
            orders = _XS.choice(minOccurs=str(max(particle.least for particle in once)))
            for first in once:
                rest = [particle for particle in particles if particle is not first]
                orders.append(_XS.sequence(self._one_of([first], model), self._in_any_order(rest, model)))
            content.append(orders)
        return content

    def _one_of(self, particles: list[Particle], model: Model, **counts: str) -> Element:
        choice = _XS.choice(counts)
        for name in (name for particle in particles for name in particle.names):
            own = self._grammar[model.children[tag_of(name)]]
            if isinstance(own, Model) and name not in (*model.needs, *model.excludes.values()):
                choice.append(_XS.element(name=name, type=self.name_of(own)))
        return choice


@cache
def shortcut(kind: str, model: Model) -> etree.XMLSchema:
    types = _Types(GRAMMARS[kind])
    root = _XS.element(name="c", type=types.name_of(model))
    xlink = _XS("import", namespace=XLINK, schemaLocation="xlink.xsd")
    schema = _XS.schema(xlink, root, *types.defined.values(), targetNamespace=EAD, elementFormDefault="qualified")
    parser = etree.XMLParser()
    parser.resolvers.add(_Xlink())
    return etree.XMLSchema(etree.fromstring(etree.tostring(schema), parser))
