"""The elements and attributes of MODS 3.5, on which the profile rests (section 1.1).

A key such as part/extent holds for the element in that parent only.
"""

from functools import cache
from typing import NamedTuple

_RECORD = """titleInfo name typeOfResource genre originInfo language physicalDescription abstract tableOfContents
    targetAudience note subject classification relatedItem identifier location accessCondition part extension
    recordInfo"""
_PLACES = "continent country province region state territory county city citySection island area extraTerrestrialArea"
ORIGIN_DATES = "dateIssued dateCreated dateCaptured dateValid dateModified copyrightDate dateOther"
DATES = f"{ORIGIN_DATES} recordCreationDate recordChangeDate date temporal"

# The children of these must keep this order.
SEQUENCES = {
    "location": "physicalLocation shelfLocator url holdingSimple holdingExternal",
    "copyInformation": "form subLocation shelfLocator electronicLocator note enumerationAndChronology",
    "language": "languageTerm scriptTerm",
    "languageOfCataloging": "languageTerm scriptTerm",
    "cartographics": "scale projection coordinates",
    "part/extent": "start end total list",
}
_CHILDREN = SEQUENCES | {
    "mods": _RECORD,
    "relatedItem": _RECORD,
    "titleInfo": "nonSort title subTitle partNumber partName",
    "name": "namePart displayForm affiliation role description etal",
    "subject/name": "namePart displayForm affiliation role description",
    "role": "roleTerm",
    "originInfo": f"place publisher {ORIGIN_DATES} edition issuance frequency",
    "place": "placeTerm",
    "physicalDescription": "form reformattingQuality internetMediaType extent digitalOrigin note",
    "subject": """topic geographic temporal titleInfo name geographicCode hierarchicalGeographic cartographics
        occupation genre""",
    "hierarchicalGeographic": _PLACES,
    "holdingSimple": "copyInformation",
    "part": "detail extent date text",
    "detail": "number caption title",
    "recordInfo": """recordContentSource recordCreationDate recordChangeDate recordIdentifier languageOfCataloging
        recordOrigin descriptionStandard""",
}
# These may hold text, and elements of any namespace.
OPEN = ("extension", "accessCondition", "holdingExternal")

_LANGUAGE = "lang xml:lang script transliteration"
_AUTHORITY = "authority authorityURI valueURI"
_LINK = "xlink:href xlink:type xlink:role xlink:arcrole xlink:title xlink:show xlink:actuate"
_LABELLED = f"{_LANGUAGE} displayLabel altRepGroup"
_FORMAT = "altFormat contentType"
_DATE = f"{_LANGUAGE} encoding point keyDate qualifier"
# An element that is not listed has the attributes for language. The schema lacks nameTitleGroup in a subject, where
# the profile wants it (2.9.2.4).
_ATTRIBUTES = {
    "mods": "ID version",
    "titleInfo": f"type otherType supplied usage nameTitleGroup ID {_AUTHORITY} {_LINK} {_LABELLED} {_FORMAT}",
    "subject/titleInfo": f"type nameTitleGroup displayLabel ID {_AUTHORITY} {_LINK} {_LANGUAGE}",
    "name": f"type usage nameTitleGroup ID {_AUTHORITY} {_LINK} {_LABELLED}",
    "subject/name": f"type nameTitleGroup displayLabel ID {_AUTHORITY} {_LINK} {_LANGUAGE}",
    "namePart": f"type {_LANGUAGE}",
    "typeOfResource": "collection manuscript usage displayLabel altRepGroup",
    "genre": f"type usage {_AUTHORITY} {_LABELLED}",
    "originInfo": f"eventType {_LABELLED}",
    "place": "supplied",
    "abstract tableOfContents": f"type shareable {_LINK} {_LABELLED} {_FORMAT}",
    "accessCondition": f"type {_LINK} {_LABELLED} {_FORMAT}",
    "publisher edition": f"supplied {_LANGUAGE}",
    DATES: _DATE,
    "dateOther": f"type {_DATE}",
    "temporal": f"{_AUTHORITY} {_DATE}",
    "language languageOfCataloging": f"objectPart usage {_LABELLED}",
    "roleTerm placeTerm languageTerm scriptTerm form": f"type {_AUTHORITY} {_LANGUAGE}",
    "physicalDescription location recordInfo": _LABELLED,
    "extent": f"unit supplied {_LANGUAGE}",
    "part/extent": "unit",
    "targetAudience": f"{_AUTHORITY} {_LABELLED}",
    "note": f"type typeURI ID {_LINK} {_LABELLED}",
    "physicalDescription/note": f"type typeURI displayLabel ID {_LINK} {_LANGUAGE}",
    "copyInformation/note": f"type displayLabel ID {_LINK} {_LANGUAGE}",
    "subject": f"usage ID {_AUTHORITY} {_LINK} {_LABELLED}",
    "topic geographic geographicCode occupation frequency": f"{_AUTHORITY} {_LANGUAGE}",
    "recordContentSource descriptionStandard": f"{_AUTHORITY} {_LANGUAGE}",
    "hierarchicalGeographic cartographics": _AUTHORITY,
    "classification": f"edition generator usage {_AUTHORITY} {_LABELLED}",
    "relatedItem": f"type displayLabel ID {_LINK}",
    "identifier": f"type typeURI invalid {_LABELLED}",
    "physicalLocation": f"type displayLabel {_AUTHORITY} {_LINK} {_LANGUAGE}",
    "url": "access usage note displayLabel dateLastAccessed",
    "enumerationAndChronology": f"unitType {_LANGUAGE}",
    "part": f"type order ID {_LABELLED}",
    "detail": "type level",
    "text": f"type displayLabel {_LINK} {_LANGUAGE}",
    "recordIdentifier": f"source {_LANGUAGE}",
    "extension holdingExternal": "displayLabel",
    "role issuance reformattingQuality digitalOrigin total holdingSimple copyInformation": "",
}
# What MODS 3.6 to 3.8 have added, and the viewer and DDB accept.
_LATER = {
    f"mods {_RECORD} holdingExternal languageOfCataloging": "@ID @IDREF",
    "titleInfo": "@otherType @otherTypeAuth @otherTypeAuthURI @otherTypeURI",
    "nonSort": "@xml:space",
    "name": "nameIdentifier alternativeName @supplied",
    "affiliation publisher": "@authority @authorityURI @valueURI",
    "typeOfResource": "@authority @authorityURI @valueURI @lang @xml:lang @script @transliteration",
    "accessCondition": "@authority @authorityURI @valueURI",
    "originInfo": "agent @eventTypeURI",
    "place": "placeIdentifier cartographics",
    DATES: "@calendar",
    _PLACES: "@authority @authorityURI @valueURI @level @period @areaType @regionType @citySectionType @stateType",
    "cartographics": "cartographicExtension",
    "relatedItem": "@otherType @otherTypeAuth @otherTypeAuthURI @otherTypeURI",
    "copyInformation": "itemIdentifier",
    "extension holdingExternal": "@type",
    "recordInfo": "recordInfoNote @usage",
}


class Definition(NamedTuple):
    """An element without `children` holds text. In `later`, an attribute starts with @."""

    children: tuple[str, ...]
    attributes: tuple[str, ...]
    later: tuple[str, ...]


@cache
def definition(parent: str, tag: str) -> Definition:
    def listed(table: dict[str, str], name: str) -> list[str]:
        return [entry for names, entry in table.items() if name in names.split()]

    children = _CHILDREN.get(f"{parent}/{tag}") or _CHILDREN.get(tag, "")
    attributes = listed(_ATTRIBUTES, f"{parent}/{tag}") or listed(_ATTRIBUTES, tag) or [_LANGUAGE]
    return Definition(
        tuple(children.split()), tuple(attributes[-1].split()), tuple(" ".join(listed(_LATER, tag)).split())
    )
