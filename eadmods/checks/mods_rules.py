"""Rules for the MODS in a METS file: section 2 of the MODS profile, and what the viewer and DDB add to it.

$mods is every record, $main that of the unit, $unit its logical div; $anchor is true for a file of pointers only.
"""

import re

from eadmods.checks.rules import Rule, must, one_of
from eadmods.values.addresses import is_acceptable
from eadmods.values.dates.iso import read_normal
from eadmods.values.languages import language_code
from eadmods.values.vocabulary import (
    DIGITAL_ORIGINS,
    NOTE_TYPES,
    TITLE_TYPES,
    is_ddb_record_id,
    is_digital_extent,
    is_gnd_number,
    is_isil,
    is_zdb_id,
    words,
)

DFG, DDB, NEWSPAPER = ("dfg",), ("ddb",), ("ddb-newspaper",)

_NAMES = "($mods/mods:name | $mods/mods:subject/mods:name)"
_DATES = "$mods/mods:originInfo/*[starts-with(local-name(), 'date')]"
_HOST = "mods:relatedItem[@type = 'host']"
_ISSUE = "$main[not($anchor)]"
_TOP_LEVEL = words("""titleInfo | name | typeOfResource | genre | originInfo | language | physicalDescription | abstract
    | tableOfContents | targetAudience | note | subject | classification | relatedItem | identifier | location
    | accessCondition | part | extension | recordInfo""")
_SINGLE = words("""titleInfo/mods:nonSort | name/mods:displayForm | originInfo/mods:edition | relatedItem/mods:part
    | relatedItem/mods:recordInfo | physicalDescription/mods:digitalOrigin | location/mods:physicalLocation
    | location/mods:shelfLocator | recordInfo/mods:recordIdentifier | recordInfo/mods:descriptionStandard""")


def _is_iso_date(text: str) -> bool:
    return bool(re.fullmatch(r"-\d{4,}|0\d{3}", text) or ("/" not in text and read_normal(text)))


def _is_gnd_address(uri: str) -> bool:
    start, _, number = uri.partition("://d-nb.info/gnd/")
    return start in ("http", "https") and bool(is_gnd_number(number.upper()))


def _is_issue_day(text: str) -> bool:
    return bool(re.fullmatch(r"(1[5-9]|2\d)\d\d-\d\d-\d\d", text) and read_normal(text))


MODS_RULES = [
    Rule("mods-empty", "$mods//mods:*[not(*) and not(normalize-space()) and not(@xlink:href)]"),
    Rule(
        "mods-element",
        f"$mods/*[not(contains(' {' '.join(_TOP_LEVEL)} ', concat(' ', local-name(), ' ')))] | $mods//mods:displayDate",
    ),
    Rule("mods-repeated", " | ".join(f"$mods//mods:{path}[2]" for path in _SINGLE)),
    Rule(
        "mods-once-per-file",
        "($mods/mods:recordInfo)[2] | ($mods/mods:part)[2] | ($mods/mods:physicalDescription)[2]",
        only=DFG,
    ),
    Rule("mods-uri", "$mods//@valueURI | $mods//@authorityURI", must(is_acceptable)),
    Rule("mods-title-missing", f"$main[not(mods:titleInfo[not(@type)]) and not({_HOST})]"),
    Rule("mods-title-info", "$mods//mods:titleInfo[count(mods:title) != 1] | $mods/mods:titleInfo[not(@type)][2]"),
    Rule("mods-title-type", "$mods//mods:titleInfo/@type", one_of(TITLE_TYPES)),
    Rule(
        "mods-name-type",
        f"{_NAMES}[not(@type = 'personal' or @type = 'corporate' or @type = 'family' or @type = 'conference')]",
    ),
    Rule(
        "mods-name-part",
        f"{_NAMES}[not(mods:namePart)] | {_NAMES}[@type != 'personal']/mods:namePart[@type]"
        f" | {_NAMES}[@type = 'personal']/mods:namePart[@type = preceding-sibling::mods:namePart/@type"
        " or not(@type = 'family' or @type = 'given' or @type = 'date' or @type = 'termsOfAddress')]",
    ),
    Rule(
        "mods-name-role",
        f"{_NAMES}[not(mods:role)] | {_NAMES}/mods:role[count(mods:roleTerm[@type = 'code']"
        "[@authority = 'marcrelator' or @authorityURI or @valueURI][string-length(normalize-space()) = 3]) != 1]",
    ),
    Rule("ddb-name-uri", "$mods/mods:name/@valueURI", must(_is_gnd_address), only=DDB),
    Rule("mods-origin-missing", f"{_ISSUE}[not(mods:originInfo/mods:dateCreated or mods:originInfo/mods:dateIssued)]"),
    Rule(
        "mods-event-type",
        "$mods/mods:originInfo[not(@eventType) or @eventType = preceding-sibling::mods:originInfo/@eventType]",
    ),
    Rule("mods-place", "$mods/mods:originInfo/mods:place[not(mods:placeTerm[@type = 'text' or @type = 'code'])]"),
    Rule("mods-date-encoding", f"{_DATES}[@keyDate or @point][not(@encoding = 'iso8601')]"),
    Rule("mods-date-format", f"{_DATES}[@encoding = 'iso8601']", must(_is_iso_date)),
    Rule(
        "mods-date-attribute",
        f"{_DATES}/@point[. != 'start' and . != 'end'] | {_DATES}/@keyDate[. != 'yes']"
        f" | {_DATES}/@qualifier[. != 'approximate' and . != 'inferred' and . != 'questionable']",
    ),
    Rule(
        "mods-date-repeated",
        "$mods/mods:originInfo[*[@keyDate][2] or mods:dateCreated[not(@point)] and mods:dateCreated[2]"
        " or mods:dateCreated[@point = 'start'][2] or mods:dateCreated[@point = 'end'][2]]",
    ),
    Rule("mods-language", "$mods/mods:language[not(mods:languageTerm[@type = 'code'][@authority = 'iso639-2b'])]"),
    Rule(
        "mods-language-code",
        "$mods/mods:language/mods:languageTerm[@authority = 'iso639-2b']",
        must(lambda code: language_code(code) == code),
    ),
    Rule("mods-script", "$mods/mods:language[not(mods:scriptTerm[@type])]", only=DFG),
    Rule("mods-digital-origin", "$mods/mods:physicalDescription/mods:digitalOrigin", one_of(DIGITAL_ORIGINS)),
    Rule(
        "ddb-extent",
        "$mods/mods:physicalDescription/mods:extent",
        must(lambda text: not is_digital_extent(text)),
        only=DDB + NEWSPAPER,
    ),
    Rule("mods-type-missing", "$mods/mods:note[not(@type)] | $mods//mods:identifier[not(@type)]"),
    Rule("mods-note-type", "$mods/mods:note/@type", one_of([*NOTE_TYPES, "statementOfResponsibility"])),
    Rule("mods-classification", "$mods/mods:classification[not(@authority or @authorityURI or @valueURI)]"),
    Rule("mods-subject-gnd", "$mods/mods:subject[@authority = 'gnd']/*[not(@valueURI)]"),
    Rule(
        "mods-related-type",
        "$mods/mods:relatedItem[not(@type = 'host' or @type = 'series' or @type = 'original'"
        " or @type = 'preceding' or @type = 'succeeding')]",
    ),
    Rule("mods-related-name", "$mods/mods:relatedItem[not(mods:titleInfo or mods:recordInfo/mods:recordIdentifier)]"),
    Rule("mods-host-order", f"$mods//{_HOST}/{_HOST}[preceding-sibling::mods:titleInfo]"),
    Rule("mods-part-missing", f"$main[{_HOST} and not(mods:part)]"),
    Rule("mods-part-order", "$mods/mods:part[not(@order >= 1 and translate(@order, '0123456789', '') = '')]"),
    Rule(
        "mods-part-detail",
        "$mods//mods:part[not(mods:detail)] | $mods//mods:part/mods:detail[count(mods:number) != 1"
        " or @type = preceding-sibling::mods:detail/@type or not(@type) and ../mods:detail[2]]",
    ),
    Rule("mods-part-type", "$mods/mods:part/mods:detail/@type", one_of(words("volume | issue | chapter | album"))),
    Rule(
        "mods-host-detail-type",
        "$mods//mods:relatedItem/mods:part/mods:detail/@type",
        one_of(words("collection | class | series | file | volume | issue | chapter")),
    ),
    Rule("mods-location-missing", f"{_ISSUE}[not(mods:location/mods:physicalLocation)]"),
    Rule(
        "mods-location",
        "$mods/mods:location[not(mods:physicalLocation) and (mods:shelfLocator or not(mods:url))]"
        " | $mods/mods:location/mods:url[following-sibling::mods:shelfLocator]",
    ),
    Rule(
        "mods-url-access",
        "$mods/mods:location/mods:url[not(@access = 'preview' or @access = 'raw object'"
        " or @access = 'object in context')]",
        only=DDB,
    ),
    Rule(
        "mods-original-missing",
        f"{_ISSUE}[mods:location/mods:shelfLocator][not(mods:relatedItem[@type = 'original' or @type = 'series'])]",
        only=DFG,
    ),
    Rule("mods-record-id", "$main[count(mods:recordInfo/mods:recordIdentifier) != 1]"),
    Rule(
        "mods-record-source",
        f"($main | $main/{_HOST})/mods:recordInfo/mods:recordIdentifier[not(normalize-space(@source))]"
        "[not(starts-with(normalize-space(), 'http'))]",
    ),
    Rule("ddb-record-id", "$main/mods:recordInfo/mods:recordIdentifier", must(is_ddb_record_id), only=DDB + NEWSPAPER),
    Rule(
        "ddb-host",
        f"$main/{_HOST}[position() > 1 or not(mods:titleInfo and mods:recordInfo/mods:recordIdentifier)]",
        only=DDB + NEWSPAPER,
    ),
    Rule("ddb-host-pointer", f"$main[boolean({_HOST}) != boolean($unit/../mets:mptr)]", only=DDB),
    Rule("newspaper-resource-type", f"{_ISSUE}[not(mods:typeOfResource = 'text')]", only=NEWSPAPER),
    Rule(
        "newspaper-origin",
        f"{_ISSUE}[count(mods:originInfo[@eventType = 'publication']/mods:dateIssued[@encoding = 'iso8601']) != 1"
        " or not(mods:originInfo[@eventType = 'digitization'])]",
        only=NEWSPAPER,
    ),
    Rule(
        "newspaper-date",
        f"{_ISSUE}/mods:originInfo[@eventType = 'publication']/mods:dateIssued",
        must(_is_issue_day),
        only=NEWSPAPER,
    ),
    Rule("newspaper-language", f"{_ISSUE}[not(mods:language)]", only=NEWSPAPER),
    Rule("newspaper-host", f"{_ISSUE}[count({_HOST}/mods:identifier[@type = 'zdb']) != 1]", only=NEWSPAPER),
    Rule("newspaper-zdb-id", "$main//mods:identifier[@type = 'zdb']", must(is_zdb_id), only=NEWSPAPER),
    Rule("newspaper-identifier", f"{_ISSUE}[not(mods:identifier[@type = 'purl' or @type = 'urn'])]", only=NEWSPAPER),
    Rule("newspaper-location", f"{_ISSUE}/mods:location/mods:physicalLocation", must(is_isil), only=NEWSPAPER),
    Rule(
        "newspaper-part",
        f"{_ISSUE}/mods:part[not(mods:detail[@type = 'issue'])"
        " or string-length(@order) != 8 and string-length(@order) != 10"
        " or not(starts-with(@order, translate(../mods:originInfo/mods:dateIssued, '-', '')))]",
        only=NEWSPAPER,
    ),
]
