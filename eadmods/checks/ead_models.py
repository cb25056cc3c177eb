"""Content models: what may stand in an element, how often and in which order."""

import re
from collections import Counter
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import lru_cache
from math import inf
from typing import NamedTuple

from eadmods.checks.ead_values import Values
from eadmods.sources.namespaces import EAD, XLINK

_PARTICLE = re.compile(r"([\w:|-]+)(\?|\*|\+|\{\d-\d\})?")
_COUNTS = {"": (1, 1), "?": (0, 1), "*": (0, inf), "+": (1, inf)}


class Kind(Enum):
    """The ways of breaking a model."""

    UNKNOWN_ELEMENT = auto()
    MISSING_ELEMENT = auto()
    SURPLUS_ELEMENT = auto()
    ORDER = auto()
    TEXT = auto()
    UNKNOWN_ATTRIBUTE = auto()
    MISSING_ATTRIBUTE = auto()
    VALUE = auto()


class Particle(NamedTuple):
    """`names` share one count. Particles of one `rank` come in any order."""

    names: tuple[str, ...]
    least: int
    most: float
    rank: int


@dataclass(frozen=True, eq=False)
class Model:
    """`children` gives, by tag, the name of each child's model."""

    particles: dict[str, Particle]
    children: dict[str, str]
    attributes: dict[str, Values]
    required: tuple[str, ...]
    # What the element's text may be, if it may have any.
    text: Values | None = None
    # Children that cannot stand without a certain other child, or with it.
    needs: dict[str, str] = field(default_factory=dict)
    excludes: dict[str, str] = field(default_factory=dict)


class Alternatives(NamedTuple):
    """The name of the model for each value of an attribute; None stands for its absence.

    The schema does not look into an element that has no model here.
    """

    attribute: str
    models: dict[str | None, str | None]
    otherwise: str | None = None

    def model_for(self, value: str | None) -> str | None:
        return self.models.get(value, self.otherwise)


Grammar = dict[str, Model | Alternatives]


def tag_of(name: str) -> str:
    return f"{{{EAD}}}{name}"


def model(content: str = "", text: Values | None = None, **attributes: Values) -> Model:
    """`content` is written as in "head?, p:dated+", and ead_schema.py explains it. xlink_href is xlink:href."""
    particles: dict[str, Particle] = {}
    children: dict[str, str] = {}
    for rank, group in enumerate(content.split(",")):
        for choice, count in _PARTICLE.findall(group):
            least, most = _COUNTS.get(count) or (int(count[1]), int(count[3]))
            models = {name.partition(":")[0]: name for name in choice.split("|")}
            children |= {tag_of(name): own for name, own in models.items()}
            particles |= dict.fromkeys(map(tag_of, models), Particle(tuple(models), least, most, rank))
    named = {name.replace("xlink_", f"{{{XLINK}}}"): values for name, values in attributes.items()}
    return Model(particles, children, named, tuple(name for name in named if named[name].is_required), text)


@lru_cache(maxsize=512)
def misfits(model: Model, tags: tuple[object, ...]) -> tuple[tuple[Kind, int | tuple[str, ...]], ...]:
    """What is wrong with these children: each time the child's index, or the names of which one is missing."""
    found: list[tuple[Kind, int | tuple[str, ...]]] = []
    counts: Counter[Particle] = Counter()
    names = [tag.removeprefix(tag_of("")) if isinstance(tag, str) else "" for tag in tags]
    rank = 0
    for index, (tag, name) in enumerate(zip(tags, names, strict=True)):
        if not isinstance(tag, str):
            continue
        if not (particle := model.particles.get(tag)):
            found.append((Kind.UNKNOWN_ELEMENT, index))
            continue
        counts[particle] += 1
        if counts[particle] > particle.most or (name in model.excludes and model.excludes[name] in names):
            found.append((Kind.SURPLUS_ELEMENT, index))
        elif particle.rank < rank:
            found.append((Kind.ORDER, index))
        rank = max(rank, particle.rank)
    missing = [one.names for one in dict.fromkeys(model.particles.values()) if counts[one] < one.least]
    missing += [(other,) for name, other in model.needs.items() if name in names and other not in names]
    return (*found, *((Kind.MISSING_ELEMENT, absent) for absent in missing))
