from collections import Counter
from random import Random

from lxml import etree

from eadmods.sources.ead.dialects import is_normal, normalize
from eadmods.sources.namespaces import EAD, HREF, ROLE
from eadmods.sources.outline import outline_of

USUAL = {
    "c": ["did", "daogrp", "odd", "scopecontent"],
    "did": ["unitid", "unittitle", "unitdate"] * 3 + ["daogrp", "repository"],
    "daogrp": ["daoloc"],
    "unittitle": ["emph", "unitdate"],
    "odd": ["p", "p", "daogrp"],
    "p": ["extref"] * 4 + ["lb", "dao", "ref", f"{{{EAD}}}emph"],
    "repository": ["name"],
}
ATTRIBUTES = [
    *[{HREF: "a.jpg", ROLE: "image"}] * 8,
    *({}, {"href": "a.jpg"}, {HREF: "a.jpg", "role": "thumb"}, {"label": "alt"}, {"type": ""}, {"type": "x"}),
]


def grown(element, draw):
    for _ in range(draw.randrange(3) if element.tag in USUAL else 0):
        child = etree.SubElement(element, draw.choice(USUAL[element.tag]), draw.choice(ATTRIBUTES))
        grown(child, draw).text = "x"
    return element


def test_what_counts_as_normal_would_not_be_changed():
    draw, seen = Random(1), Counter()
    for _ in range(5000):
        unit = grown(etree.Element("c"), draw)
        before, was_normal = etree.tostring(unit), is_normal(outline_of(unit))
        normalize(unit, "")
        seen[was_normal, etree.tostring(unit) == before] += 1
    assert not seen[True, False] and min(seen[True, True], seen[False, False]) > 500
