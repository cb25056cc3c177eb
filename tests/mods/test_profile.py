"""Every rule of the profile's table is broken by some record, and named with its source."""

import pytest
from helpers import NS, shared
from lxml import etree

import eadmods
from eadmods.checks.mods import _value, check_mods
from eadmods.checks.official import _resources
from eadmods.mods.breaches import breaches
from eadmods.mods.profile import FURTHER, RULES, UNIT
from eadmods.mods.schema import definition

TITLE = "<titleInfo><title>T</title></titleInfo>"
ID = '<recordInfo><recordIdentifier source="DE-1">1</recordIdentifier></recordInfo>'
HOLDER = "<location><physicalLocation>A</physicalLocation></location>"
DATE = '<originInfo eventType="production"><dateCreated>1900</dateCreated></originInfo>'
GOOD = TITLE + ID + HOLDER + DATE
CODE = '<roleTerm type="code" authority="marcrelator">{}</roleTerm>'
ROLE = f"<role>{CODE.format('aut')}</role>"
GERMAN = '<languageTerm type="code" authority="iso639-2b">ger</languageTerm>'
LATIN = '<scriptTerm type="code">Latn</scriptTerm>'
DETAIL = '<detail type="volume"><number>1</number></detail>'
PART = f'<part order="1">{DETAIL}</part>'
HOST = f'<relatedItem type="host">{TITLE}{ID}</relatedItem>'
TERMS = '<accessCondition type="use and reproduction">https://creativecommons.org/licenses/{}/4.0/</accessCondition>'
PAPER = "ddb-newspaper"


def within(start, end):
    return lambda content="": start + content + end


title = within('<titleInfo type="uniform"><title>T</title>', "</titleInfo>")
body = within('<name type="corporate"><namePart>N</namePart>', "</name>")
person = within(f'<name type="personal">{ROLE}', "</name>")
origin = within('<originInfo eventType="publication">', "</originInfo>")
language = within("<language>", "</language>")
physical = within("<physicalDescription>", "</physicalDescription>")
subject = within("<subject>", "</subject>")
related = within(f'<relatedItem type="series">{TITLE}', "</relatedItem>")
location = within("<location><physicalLocation>A</physicalLocation>", "</location>")
copy = within("<holdingSimple><copyInformation>", "</copyInformation></holdingSimple>")
part = within('<part order="1">', "</part>")
extension = within("<extension>", "</extension>")
wrap = within("<z:zvddWrap>", "</z:zvddWrap>")


def leaf(tag, text="x", **attributes):
    stated = "".join(f' {name.replace("_", ":")}="{value}"' for name, value in attributes.items())
    return f"<{tag}{stated}>{text}</{tag}>"


def iso(tag, text="1900", **attributes):
    return leaf(tag, text, encoding="iso8601", **attributes)


# The one source that objects, what is added to a good record, and the profile if it is not dfg.
ADDED = [
    ("1.1", title(leaf("subtitle"))),
    ("1.1", leaf("genre", Type="x")),
    ("1.1", leaf("genre", "")),
    ("1.1", subject("loose" + leaf("topic"))),
    ("1.1", leaf("x:genre", xmlns_x="urn:x")),
    ("1.1", related(related(origin(leaf("Publisher"))))),
    ("1.1", language(LATIN + GERMAN)),
    ("1.1", related(ID.replace("</recordInfo>", f"{leaf('languageOfCataloging', LATIN + GERMAN)}</recordInfo>"))),
    ("1.1", related(ID.replace("</recordInfo>", f"{leaf('languageOfCataloging', LATIN)}</recordInfo>"))),
    *(("1.1", subject(leaf("cartographics", leaf(tag) * 2 + leaf("scale")))) for tag in ("scale", "projection")),
    *(
        ("1.1", part(DETAIL + leaf("extent", leaf(tag) * 2 + leaf("start"))))
        for tag in ("start", "end", "total", "list")
    ),
    ("1.1", location(copy(leaf("note") + leaf("form") * 2) * 2 + leaf("holdingExternal") * 2)),
    ("1.1", location(copy(leaf("enumerationAndChronology", unitType="4")))),
    ("1.1", location(leaf("url", usage="x") + leaf("shelfLocator"))),
    ("1.1", leaf("typeOfResource", "Akte", collection="no", manuscript="no", usage="x")),
    ("1.1", leaf("abstract", xlink_href="%", altFormat="%", xml_lang="de DE", shareable="yes")),
    ("1.1", leaf("note", type="content", typeURI="a#b#c", xlink_type="x", xlink_show="x", xlink_actuate="x")),
    ("1.1", leaf("classification", authority="x", usage="x")),
    ("1.1", origin(leaf("issuance") + leaf("edition", supplied="no") + leaf("dateOther", encoding="ISO8601"))),
    ("1.1", origin(leaf("place", leaf("placeTerm", type="text", authority="gnd")))),
    ("1.1", physical(leaf("reformattingQuality"))),
    ("1.1", language(GERMAN + leaf("languageTerm", type="text", authority="x") + LATIN)),
    ("1.1", related(leaf("part", leaf("detail", leaf("number"), level="0"), order="I"))),
    ("2", related(leaf("genre", valueURI="gnd 1", authorityURI="gnd"))),
    ("2.1.1", TITLE),
    ("2.1.1", related(related(TITLE))),
    ("2.1.1", subject(leaf("titleInfo", leaf("title"), type="Uniform"))),
    ("2.1.2.1", leaf("titleInfo", leaf("subTitle"), type="uniform")),
    ("2.1.2.1", title(leaf("title"))),
    ("2.1.2.2", title(leaf("nonSort") * 2)),
    ("viewer", leaf("titleInfo", leaf("title"), type="translated", lang="en")),
    ("2.2.1", leaf("name", leaf("namePart") + ROLE)),
    ("2.2.2.1", person(leaf("namePart", type="date"))),
    ("2.2.2.1", person(leaf("namePart"))),
    ("2.2.2.1", person(leaf("namePart", type="Family"))),
    ("2.2.2.1", related(body(ROLE + leaf("namePart", type="date")))),
    ("viewer", person(leaf("namePart", type="given") * 2)),
    ("2.2.2.2", body(ROLE + leaf("displayForm") * 2)),
    ("2.2.2.3", body()),
    ("viewer", subject(body())),
    ("2.2.2.4.1", body(leaf("role", leaf("roleTerm", "aut", type="code", authority="other")))),
    ("2.2.2.4.1", body(leaf("role", CODE.format("aut") + CODE.format("ill")))),
    ("2.2.2.4.1", body(leaf("role", CODE.format("aut") + leaf("roleTerm")))),
    ("2.2.2.4.1", body(leaf("role", CODE.format("xyz")))),
    ("viewer", body(leaf("role", CODE.format("aut") + leaf("roleTerm", type="text") * 2))),
    ("name_10", body(ROLE).replace(">", ' valueURI="https://viaf.example.org/1">', 1), "ddb"),
    (
        "name_12",
        body(ROLE).replace('authority="marcrelator', 'authorityURI="http://id.loc.gov/vocabulary/relators'),
        "ddb",
    ),
    *(("name_13", body(leaf("role", CODE.format(code))), "ddb") for code in ("xyz", "wfw", "len")),
    ("all_06", leaf("genre", valueURI="https://d-nb.info/gnd/Muster"), PAPER),
    ("2.4.1", origin(leaf("publisher")).replace("publication", "Herstellung")),
    ("2.4.1", DATE),
    ("2.4.1", related(leaf("originInfo", leaf("publisher")))),
    ("2.4.2.2.1", origin(leaf("place", leaf("placeTerm")))),
    ("1.1 2.4.2.2.1", origin("<place/>")),
    ("2.4.2.4", origin(leaf("dateOther", "1900", point="start"))),
    ("2.4.2.4", origin(leaf("dateIssued", "1900", keyDate="yes", encoding="w3cdtf"))),
    *(
        ("2.4.2.4", origin(iso("dateIssued", text)))
        for text in ("um 1900", "1900-02-29", "1873/1871", "1871/", "1900-00")
    ),
    ("2.4.2.4", origin(iso("dateIssued", point="Start", keyDate="no", qualifier="circa"))),
    ("2.4.2.4", origin(iso("dateIssued", keyDate="yes") + iso("dateOther", keyDate="yes"))),
    ("2.4.2.4", origin(iso("dateIssued", point="start") * 2)),
    ("2.4.2.5", origin(iso("dateCreated", point="end") * 2)),
    ("2.4.2.5", origin(iso("dateCreated", point="end") + leaf("dateCreated"))),
    ("2.4.2.6", origin(iso("dateCaptured", point="end") * 2)),
    ("2.4.2.6", origin(iso("dateCaptured", keyDate="yes"))),
    ("2.4.2.8", origin(leaf("edition") * 2)),
    *(("originInfo_01", origin(iso(tag) * 2), "ddb") for tag in ("dateIssued", "dateCaptured")),
    ("originInfo_09", origin(iso("dateIssued") * 2), PAPER),
    ("originInfo_06", origin(leaf("place", leaf("placeTerm", type="code"))), "ddb"),
    ("originInfo_15", origin(iso("dateOther", point="end") * 2), "ddb"),
    ("originInfo_18", origin(leaf("edition", "[Electronic ed.]")) + DATE.replace("production", "digitization"), "ddb"),
    ("2.5.2.1", language(leaf("languageTerm", "Deutsch", type="text") + LATIN)),
    ("2.5.2.1", language(GERMAN + leaf("languageTerm") + LATIN)),
    ("2.5.2.1", language(GERMAN.replace("ger", "deu") + LATIN)),
    ("2.5.2.2", language(GERMAN + LATIN + leaf("scriptTerm"))),
    ("2.5.2.2", language(GERMAN + LATIN.replace("Latn", "Fraktur"))),
    ("2.5.2.2", language(GERMAN + leaf("scriptTerm", "Fraktur", type="text"))),
    ("viewer", language(GERMAN)),
    ("language_02", language(GERMAN + leaf("languageTerm", "Deutsch", type="text")), "ddb"),
    *(("2.6.1", physical(leaf("extent")) * 2, profile) for profile in ("dfg", "ddb")),
    ("2.6.1", related(physical(leaf("extent")) * 2)),
    ("2.6.2.2", physical(leaf("digitalOrigin") * 2)),
    ("2.8", related(leaf("note"))),
    ("2.8.1", leaf("note", type="Notiz")),
    ("note_01", physical(leaf("note")), "ddb"),
    ("note_02", physical(leaf("note", type="Einband")), "ddb"),
    ("note_02", leaf("note", type="statementOfResponsibility"), "ddb"),
    ("2.9.2.4", subject(leaf("titleInfo", leaf("title"), nameTitleGroup="1"))),
    ("2.10.1", leaf("classification")),
    ("2.11.1", related(related().replace("series", "otherFormat"))),
    ("relatedItem_04", related().replace("series", "Serie"), "ddb"),
    ("2.11.2.1", leaf("relatedItem", leaf("genre"), type="preceding")),
    ("2.11.2.1", related(leaf("relatedItem", leaf("genre"), type="host"))),
    ("2.11.2.2", related(PART * 2)),
    ("2.11.2.3.1", related(PART.replace("volume", "album"))),
    ("2.11.2.4", related(ID * 2)),
    ("2.11.2.4", related(leaf("recordInfo", leaf("recordOrigin")))),
    ("relatedItem_05", leaf("relatedItem", ID, type="series"), "ddb"),
    ("relatedItem_02", HOST.replace(ID, "") + PART, "ddb"),
    ("relatedItem_09", HOST.replace(TITLE, "") + PART, PAPER),
    ("relatedItem_12", HOST * 2 + PART, "ddb"),
    ("2.12.1", related(leaf("identifier", invalid="no"))),
    ("identifier_03", leaf("identifier", type="zdb"), PAPER),
    ("2.13", leaf("location", leaf("shelfLocator") + leaf("url"))),
    ("2.13.2.1", location(leaf("physicalLocation"))),
    ("2.13.2.2", location(leaf("url", "https://example.org/100%", access="Preview"))),
    ("2.13.2.3", location(leaf("shelfLocator") * 2)),
    ("location_06", location(leaf("url")), "ddb"),
    ("location_07", HOLDER.replace(">A<", ">B<"), "ddb"),
    ("amdSec_16", TERMS.format("by") + TERMS.format("by-sa"), "ddb"),
    ("2.14", HOST),
    *(("2.14.1", PART * 2, profile) for profile in ("dfg", "ddb")),
    ("2.14.1", PART.replace('"1"', '"0"')),
    ("2.14.2.1", part(leaf("text"))),
    ("2.14.2.1", part(DETAIL * 2)),
    *(("2.14.2.2", part(leaf("detail", content, type="issue"))) for content in (leaf("title"), leaf("number") * 2)),
    ("viewer", PART.replace("volume", "file")),
    *(("2.15.1", ID, profile) for profile in ("dfg", "ddb")),
    ("2.15.2.1", related(ID.replace(' source="DE-1"', ""))),
    ("2.15.2.1", related(leaf("recordInfo", leaf("recordIdentifier", source="x") * 2))),
    ("2.15.2.2", related(ID.replace("</recordInfo>", leaf("descriptionStandard") * 2 + "</recordInfo>"))),
    ("3", extension(leaf("scale", xmlns=""))),
    ("3", extension(leaf("note"))),
    ("3.2.1", extension(wrap(leaf("z:titleWord"))) * 2),
    ("3.2.2", extension(wrap(leaf("z:titleWord") * 2))),
]
# The source, the whole record, the profile, and the kind of record.
WHOLE = [
    ("2.1", GOOD.replace(TITLE, title()), "dfg", UNIT),
    ("2.4.1", GOOD.replace(DATE, ""), "dfg", UNIT),
    ("2.13.1", GOOD.replace(HOLDER, ""), "dfg", UNIT),
    ("2.15.1", GOOD.replace(ID, ""), "dfg", UNIT),
    ("2.15.2.1", GOOD.replace(ID, leaf("recordInfo", leaf("recordOrigin"))), "dfg", UNIT),
    ("recordInfo_02", GOOD.replace(ID, leaf("recordInfo", leaf("recordIdentifier", "urn:nbn:1"))), "ddb", UNIT),
    ("recordInfo_04", GOOD.replace(">1<", ">a/1<"), "ddb", UNIT),
    ("titleInfo_02", title(), "ddb", FURTHER),
    ("typeOfResource_01", TITLE, PAPER, FURTHER),
]
CASES = [(source, GOOD + xml, *(profile or ["dfg"]), UNIT) for source, xml, *profile in ADDED] + WHOLE


def record(content, attributes=""):
    namespaces = f'xmlns="{NS["mods"]}" xmlns:xlink="{NS["xlink"]}" xmlns:z="urn:zvdd"'
    return etree.fromstring(f"<mods {namespaces} {attributes}>{content}</mods>")


@pytest.mark.parametrize(("source", "content", "profile", "kind"), CASES, ids=[case[0] for case in CASES])
def test_a_breach_is_found_by_its_source_alone(source, content, profile, kind):
    found = breaches(_value(record(content)), kind, profile)
    assert {breach.source for breach in found} == set(source.split())
    assert all(
        breach.message.remedy and breach.source in str(breach.message).lower() + str(breach.message) for breach in found
    )


def test_every_rule_is_broken_by_some_case():
    found = [
        breach for _, content, profile, kind in CASES for breach in breaches(_value(record(content)), kind, profile)
    ]
    found += breaches(_value(record(GOOD, 'version="4"')), UNIT, "dfg")
    broken = {id(breach.condition) for breach in found}
    assert [rule for rule in RULES if id(rule.condition) not in broken] == []


@pytest.mark.parametrize(
    ("content", "profile"),
    [
        *(
            (origin(iso("dateIssued", text)), "dfg")
            for text in ("1871/1873", "1871-03/1871", "-0044", "0050-01", "19000228")
        ),
        (origin(iso("dateIssued", keyDate="yes") + leaf("dateIssued", "[um 1900]")), "dfg"),
        (location(leaf("shelfLocator") * 2), PAPER),
        (related().replace("series", "otherFormat"), "ddb"),
        (language(GERMAN.replace("ger", "scr") + leaf("languageTerm", type="text") + LATIN), "dfg"),
        (related(leaf("recordInfo", leaf("recordIdentifier", "urn:nbn:de:0-1"))), "dfg"),
        (subject(body() + leaf("titleInfo", leaf("title"))), "ddb"),
        (
            subject(
                (body(ROLE) + title())
                .replace(' type="', ' nameTitleGroup="1" type="')
                .replace('Term nameTitleGroup="1"', "Term")
            ),
            "dfg",
        ),
        (leaf("relatedItem", ID + origin(leaf("dateCreated", "um 1900", keyDate="yes")), type="original"), "dfg"),
        (leaf("accessCondition", leaf("z:rights")) + extension(leaf("z:a", leaf("b", ""))) + "<!-- c -->", "dfg"),
    ],
)
def test_no_false_alarm(content, profile):
    assert list(check_mods(record(GOOD + content), UNIT, profile)) == []


def test_the_shared_cases():
    paths = sorted(shared("cases/mods").glob("*.xml"))
    assert len(paths) > 7
    assert {path.name: eadmods.validate(path).ok for path in paths} == {p.name: p.name.startswith("ok") for p in paths}


def test_a_breach_has_the_line_of_the_offender():
    ((message, line),) = check_mods(
        record(f"{GOOD}\n<!-- c -->" + related("\n" + title("\n" + leaf("x")))), UNIT, "dfg"
    )
    assert (str(message), line) == ("MODS profile 1.1: <x> is not part of MODS 3.5 here.", 4)


def test_what_later_versions_add_is_a_warning():
    content = GOOD + body(ROLE + leaf("nameIdentifier")) + origin(leaf("publisher", authority="gnd"))
    assert [message.code for message, _ in check_mods(record(content), UNIT, "dfg")] == ["mods-later-version"] * 2


def test_the_elements_and_attributes_are_those_of_the_official_schema():
    import xmlschema

    def short(name):
        return name.replace(f"{{{NS['xlink']}}}", "xlink:").replace("{http://www.w3.org/XML/1998/namespace}", "xml:")

    pending, seen = [("", xmlschema.XMLSchema(_resources("") / "xsd" / "mods-3-8.xsd").elements["mods"])], set()
    unknown = set()
    for parent, element in pending:
        tag = element.local_name
        children = [child for child in element if child.local_name]
        official = {child.local_name for child in children} | {f"@{short(name)}" for name in element.attributes if name}
        known = definition(parent, tag)
        ours = {*known.children, *(f"@{name}" for name in known.attributes)}
        assert ours - official == (
            {"@nameTitleGroup"} if parent == "subject" and tag in ("name", "titleInfo") else set()
        )
        unknown |= {f"{tag}/{name}" for name in official - ours - set(known.later)}
        pending += [(tag, c) for c in children if c.local_name in known.children and (tag, c.local_name) not in seen]
        seen |= {(tag, child.local_name) for child in children}
    assert len(pending) > 120 and unknown == {"originInfo/displayDate"}
