"""A map that is accepted gives files that are valid and pass `validate`. EADMODS_MAPS=1000 tries more."""

import json
import os
import random
from functools import cache

import pytest
from helpers import SETTINGS, findbuch, group, link, mets_files, section, unit
from lxml import etree

import eadmods
from eadmods.checks.official import OfficialMets
from eadmods.mapping.fields import parse_field
from eadmods.mapping.readers import OWN_READERS, READER_ELEMENTS
from eadmods.mapping.vetting import needs_guard
from eadmods.mods.schema import definition
from eadmods.xpath.reach import Frames

PROFILES = ("dfg", "ddb", "ddb-newspaper")
NAMESPACES = {"z": "urn:zvdd", "m": "http://www.loc.gov/mods/v3", "u": "urn:ü x"}
LICENCES = [f"https://creativecommons.org/licenses/{terms}/4.0/" for terms in ("by", "by-nd")]
ADDRESSES = ["https://d-nb.info/gnd/118540238", "https://d-nb.info/gnd/x", "gnd 4711", "%", "http://a.example.org/1"]
TEXTS = [
    *("Muster, Anna", "a & <b>", "1900", "1871/1873", "um 1900", "aut", "len", "ger", "deu", "Latf", "text", "1"),
    *(
        "born digital",
        "[Electronic ed.]",
        "1 Online-Ressource",
        "0000001-1",
        "urn:nbn:de:0-1",
        "",
        *LICENCES,
        *ADDRESSES,
    ),
]
TYPES = {
    "titleInfo": "alternative uniform",
    "name": "personal corporate family",
    "namePart": "family given date termsOfAddress",
    "relatedItem": "host series original original preceding otherFormat",
    "detail": "volume issue file",
    "identifier": "zdb purl",
    "note": "condition statementOfResponsibility",
}
VALUES = {
    "eventType": ["production", "publication", "digitization", "distribution"],
    "encoding": ["iso8601", "iso8601", "w3cdtf"],
    "point": ["start", "end"],
    "keyDate": ["yes"],
    "qualifier": ["inferred"],
    "authority": ["gnd", "marcrelator", "iso639-2b", "iso3166"],
    "role": ["pht", "wfw"],
    "order": ["1", "2"],
    "valueURI": ADDRESSES,
    "xlink:href": [*ADDRESSES, *LICENCES],
    "displayLabel": ["A", "B"],
}
OWN = ("title", "institution", "shelfmark", "date", "id", "licence", "record_type", "backlink")


def issue(id, day, body="", level="file"):
    image = group(*(link(f"https://a.example.org/{id}/{role}.jpg", role) for role in ("image_full", "image_thumbnail")))
    did = '<langmaterial><language langcode="ger"/></langmaterial><origination>Rat</origination>'
    return unit(id, image + body, did, date=day, level=level)


EAD = findbuch(
    issue("u1", "1914-08-01", issue("i1", "1914-08-01", level="item") + issue("i2", "1914-08-01", level="item")),
    section("s", issue("u2", "1914-08-02"), issue("u3", "1900 - 1910"), issue("u4", ""), level="series"),
)
FULL_TEXTS = "id;image;thumbnail;fulltext\n" + "".join(
    f"{id};https://a.example.org/{id}.jpg;https://a.example.org/{id}t.jpg;https://a.example.org/{id}.xml\n"
    for id in ("u1", "i1", "i2", "u2")
)


class Generator(random.Random):
    def value(self, tag, attribute):
        usual = TYPES.get(tag, "code text").split() if attribute == "type" else VALUES.get(attribute, TEXTS)
        usual = ["use and reproduction"] if (tag, attribute) == ("accessCondition", "type") else usual
        return self.choice(usual if self.random() < 0.85 else TEXTS)

    def attributes(self, parent, tag):
        known = [*definition(parent, tag).attributes, *["role"] * (tag == "name")]
        return [name for name in known if self.random() < (0.45 if name == "type" else 0.2 if name in VALUES else 0.02)]

    def path(self, parents, stop=0.0):
        """The steps as written, and all tags from the root."""
        steps, tags = [], list(parents)
        while True:
            if "extension" in tags:
                children = ["z:zvddWrap", "z:zvddWrap", "z:titleWord", "z:titleWord", "a", "m:note", "u:a", "a²"]
                children = children if len(tags) < 5 and (not steps or self.random() < 0.8) else []
            else:
                children = definition(*tags[-2:]).children
            if not children or (steps and self.random() < stop):
                return "/".join(steps), tags
            # Those near the top of a record are the likeliest to collide.
            tag = self.choice([*children, *(c for c in children * 2 if definition(tags[-1], c).children)])
            steps.append(tag + "".join(f"[@{a}='{self.value(tag, a)}']" for a in self.attributes(tags[-1], tag)))
            tags.append(tag)

    def strings(self, choose):
        return "(" + ", ".join(f"'{choose()}'" for _ in range(self.choice([1, 1, 1, 2, 3]))) + ")"

    def entry(self):
        element, tags = self.path(["", "mods"], stop=0.35)
        entry = {"select": self.strings(lambda: self.choice(TEXTS)), "element": element, "content": {}}
        readers = [reader for reader, elements in READER_ELEMENTS.items() if tags[-1] in elements]
        if readers and self.random() < 0.5:
            entry["reader"] = self.choice(readers)
        for name in self.attributes(*tags[-2:])[:1]:
            entry["content"][f"@{name}"] = f"'{self.value(tags[-1], name)}'"
        for _ in range(self.randrange(5) if definition(*tags[-2:]).children or "extension" in tags else 0):
            key, below = self.path(tags)
            entry["content"][key] = self.strings(lambda: self.choice(TEXTS))
            for name in self.attributes(*below[-2:])[:1]:
                entry["content"][f"{key}/@{name}"] = self.strings(lambda n=name, t=below[-1]: self.value(t, n))
        return entry

    def accepted_entry(self, profile):
        while True:
            entry = self.entry()
            try:
                needs_guard(parse_field("", entry, "", NAMESPACES, Frames(), OWN_READERS), profile)
            except eadmods.UsageError:
                continue
            return entry

    def map(self, profile):
        lines = [
            f"namespaces = {toml(NAMESPACES)}",
            f"mods = {toml([self.accepted_entry(profile) for _ in range(25)])}",
        ]
        if self.random() < 0.3:
            lines.append('fields.context = "()"')
        if self.random() < 0.6:
            key, entry = self.choice(OWN), self.accepted_entry(profile)
            shipped = next(f for f in eadmods.mapping.maps.load_maps(None).main.fields if f.key == key).elements
            change = {"element": [*shipped, entry["element"]] if self.random() < 0.7 else entry["element"]}
            if self.random() < 0.4:
                tag = shipped[0].partition("[")[0].rpartition("/")[2]
                name = self.choice(definition("", tag).attributes)
                change = {"content": {f"@{name}": f"'{self.value(tag, name)}'"}}
            lines.append(f"fields.{key} = {toml(change)}")
        return lines


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(key)} = {toml(inner)}" for key, inner in value.items()) + "}"
    return "[" + ", ".join(map(toml, value)) + "]" if isinstance(value, list) else json.dumps(value)


@cache
def official():
    return OfficialMets()


@pytest.mark.parametrize("seed", range(int(os.environ.get("EADMODS_MAPS", 12))))
def test_an_accepted_map_gives_valid_files(desk, seed):
    generator, profile = Generator(seed), PROFILES[seed % 3]
    settings = SETTINGS + '[newspaper]\nzdb_id = "0000001-1"\n'
    settings += generator.choice(["", '[digitization]\ndate = "2020"\norigin = "reformatted digital"\n'])
    options = {"profile": profile, "nest": generator.random() < 0.6, "pages": desk.write("pages.csv", FULL_TEXTS)}
    lines = generator.map(profile)
    try:
        report = desk.convert(EAD, map="\n".join(lines), settings=settings, **options)
    except eadmods.UsageError as refusal:
        assert "[fields]" in str(refusal)
        report = desk.convert(EAD, map="\n".join(lines[:-1]), settings=settings, **options)
    assert {found.code for found in report.findings if found.severity == "error"} <= {"profile-unmet"}
    assert "u2" in desk.names or (profile == "ddb-newspaper" and report.counts["errors"] > 3)
    checked = eadmods.validate(desk.out / "mets", profile=profile) if desk.names else eadmods.Report()
    assert [(found.message, found.place) for found in checked.findings if found.severity == "error"] == []
    for path in mets_files(desk.out) if profile != "dfg" else []:
        if path.stem.startswith("u"):
            notices = official().schematron(etree.parse(path).getroot(), profile, str(path), None)
            assert [notice.in_words() for notice in notices if notice.severity == "error"] == []
