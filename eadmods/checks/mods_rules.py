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


# fmt: off
MODS_RULES = [
    Rule("mods-empty", "$mods//mods:*[not(*) and not(normalize-space()) and not(@xlink:href)]",
         "<{name}> is empty.", "Fill it or leave it out."),
    Rule("mods-element",
         f"$mods/*[not(contains(' {' '.join(_TOP_LEVEL)} ', concat(' ', local-name(), ' ')))]"
         " | $mods//mods:displayDate",
         "<{name}> is not part of MODS 3.5 here.", "Use a MODS 3.5 element, or put it in mods:extension."),
    Rule("mods-repeated",
         " | ".join(f"$mods//mods:{path}[2]" for path in _SINGLE),
         "<{name}> may stand only once here.", "Join the values, or repeat the element around it."),
    Rule("mods-once-per-file",
         "($mods/mods:recordInfo)[2] | ($mods/mods:part)[2] | ($mods/mods:physicalDescription)[2]",
         "The viewer allows one <{name}> in the whole file.", "Keep only that of the unit itself.", only=DFG),
    Rule("mods-uri", "$mods//@valueURI | $mods//@authorityURI",
         '"{value}" is no usable address.', "Give an absolute http(s) address.", must(is_acceptable)),

    Rule("mods-title-missing", f"$main[not(mods:titleInfo[not(@type)]) and not({_HOST})]",
         "The unit has no main title.", "Add a titleInfo without a type."),
    Rule("mods-title-info", "$mods//mods:titleInfo[count(mods:title) != 1] | $mods/mods:titleInfo[not(@type)][2]",
         "A titleInfo needs one title, and all but the first a type.", "Add the title, or type=\"alternative\"."),
    Rule("mods-title-type", "$mods//mods:titleInfo/@type",
         '"{value}" is no title type.', f"Use one of: {', '.join(TITLE_TYPES)}.", one_of(TITLE_TYPES)),

    Rule("mods-name-type",
         f"{_NAMES}[not(@type = 'personal' or @type = 'corporate' or @type = 'family' or @type = 'conference')]",
         "A name has no known type.", "Give it the type personal or corporate."),
    Rule("mods-name-part",
         f"{_NAMES}[not(mods:namePart)] | {_NAMES}[@type != 'personal']/mods:namePart[@type]"
         f" | {_NAMES}[@type = 'personal']/mods:namePart[@type = preceding-sibling::mods:namePart/@type"
         " or not(@type = 'family' or @type = 'given' or @type = 'date' or @type = 'termsOfAddress')]",
         "A name's parts are missing or wrongly typed.",
         "Give a person's parts a type, each type once, and a corporate body's none."),
    Rule("mods-name-role",
         f"{_NAMES}[not(mods:role)] | {_NAMES}/mods:role[count(mods:roleTerm[@type = 'code']"
         "[@authority = 'marcrelator' or @authorityURI or @valueURI][string-length(normalize-space()) = 3]) != 1]",
         "A name lacks a role with one coded marcrelator term.", "Add one; oth stands for unknown."),
    Rule("ddb-name-uri", "$mods/mods:name/@valueURI",
         '"{value}" is no GND address.', "DDB accepts only https://d-nb.info/gnd/ and a number.",
         must(_is_gnd_address), only=DDB),

    Rule("mods-origin-missing", f"{_ISSUE}[not(mods:originInfo/mods:dateCreated or mods:originInfo/mods:dateIssued)]",
         "The unit has no date.", "Add one, if it is known.", severity="warning"),
    Rule("mods-event-type",
         "$mods/mods:originInfo[not(@eventType) or @eventType = preceding-sibling::mods:originInfo/@eventType]",
         "An originInfo lacks an eventType of its own.", "Use production, publication or digitization, each once."),
    Rule("mods-place", "$mods/mods:originInfo/mods:place[not(mods:placeTerm[@type = 'text' or @type = 'code'])]",
         "A place has no typed placeTerm.", 'Add placeTerm type="text".'),
    Rule("mods-date-encoding", f"{_DATES}[@keyDate or @point][not(@encoding = 'iso8601')]",
         'The date "{value}" is a key date or part of a range, but is not marked as ISO.', 'Add encoding="iso8601".'),
    Rule("mods-date-format", f"{_DATES}[@encoding = 'iso8601']",
         '"{value}" is no ISO 8601 date.', "Write it as 1871, 1871-03 or 1871-03-01.", must(_is_iso_date)),
    Rule("mods-date-attribute",
         f"{_DATES}/@point[. != 'start' and . != 'end'] | {_DATES}/@keyDate[. != 'yes']"
         f" | {_DATES}/@qualifier[. != 'approximate' and . != 'inferred' and . != 'questionable']",
         '"{value}" is not allowed on <{name}>.', "See section 2.4.2.4 of the MODS profile."),
    Rule("mods-date-repeated",
         "$mods/mods:originInfo[*[@keyDate][2] or mods:dateCreated[not(@point)] and mods:dateCreated[2]"
         " or mods:dateCreated[@point = 'start'][2] or mods:dateCreated[@point = 'end'][2]]",
         "An originInfo has dates that compete.", "Give one date, or one start and one end, with one keyDate."),

    Rule("mods-language", "$mods/mods:language[not(mods:languageTerm[@type = 'code'][@authority = 'iso639-2b'])]",
         "A language has no ISO 639-2b term.", 'Add languageTerm type="code" authority="iso639-2b".'),
    Rule("mods-language-code", "$mods/mods:language/mods:languageTerm[@authority = 'iso639-2b']",
         '"{value}" is no ISO 639-2b code.', "Use the bibliographic code, such as ger or fre.",
         must(lambda code: language_code(code) == code)),
    Rule("mods-script", "$mods/mods:language[not(mods:scriptTerm[@type])]",
         "A language has no scriptTerm, which the viewer demands.", "Add one; Zyyy stands for undetermined.", only=DFG),
    Rule("mods-digital-origin", "$mods/mods:physicalDescription/mods:digitalOrigin",
         '"{value}" is no digital origin.', f"Use one of: {', '.join(DIGITAL_ORIGINS)}.", one_of(DIGITAL_ORIGINS)),
    Rule("ddb-extent", "$mods/mods:physicalDescription/mods:extent",
         '"{value}" reads like the extent of the digital copy.', "Give the extent of the original.",
         must(lambda text: not is_digital_extent(text)), only=DDB + NEWSPAPER),
    Rule("mods-type-missing", "$mods/mods:note[not(@type)] | $mods//mods:identifier[not(@type)]",
         "<{name}> has no type.", "Add one, such as condition for a note or purl for an identifier."),
    Rule("mods-note-type", "$mods/mods:note/@type",
         '"{value}" is no MODS note type.', "Take one from the MODS note types list, such as condition.",
         one_of([*NOTE_TYPES, "statementOfResponsibility"])),
    Rule("mods-classification", "$mods/mods:classification[not(@authority or @authorityURI or @valueURI)]",
         "A classification does not name its scheme.", "Add authority, authorityURI or valueURI."),
    Rule("mods-subject-gnd", "$mods/mods:subject[@authority = 'gnd']/*[not(@valueURI)]",
         '"{value}" claims to be from the GND, but has no GND address.', "Add valueURI, or drop the authority.",
         severity="warning"),

    Rule("mods-related-type",
         "$mods/mods:relatedItem[not(@type = 'host' or @type = 'series' or @type = 'original'"
         " or @type = 'preceding' or @type = 'succeeding')]",
         "A relatedItem has no type that the profile knows.", "Use host, series, original, preceding or succeeding."),
    Rule("mods-related-name", "$mods/mods:relatedItem[not(mods:titleInfo or mods:recordInfo/mods:recordIdentifier)]",
         "A relatedItem has neither title nor record id.", "Add one of them."),
    Rule("mods-host-order", f"$mods//{_HOST}/{_HOST}[preceding-sibling::mods:titleInfo]",
         "The viewer would show this context bottom-up.", "Put the inner host before the titleInfo beside it.",
         severity="warning"),
    Rule("mods-part-missing", f"$main[{_HOST} and not(mods:part)]",
         "The unit has a host, but no part.", "Add a top-level part with the unit's position."),
    Rule("mods-part-order", "$mods/mods:part[not(@order >= 1 and translate(@order, '0123456789', '') = '')]",
         "A part has no positive whole number as its order.", "Add order, counted from 1."),
    Rule("mods-part-detail",
         "$mods//mods:part[not(mods:detail)] | $mods//mods:part/mods:detail[count(mods:number) != 1"
         " or @type = preceding-sibling::mods:detail/@type or not(@type) and ../mods:detail[2]]",
         "A part's details are missing, unnumbered or of the same type.",
         "Give each detail one number and its own type."),
    Rule("mods-part-type", "$mods/mods:part/mods:detail/@type",
         'A top-level part cannot have a detail "{value}".', "Use volume; archival levels belong in the host's part.",
         one_of(words("volume | issue | chapter | album"))),
    Rule("mods-host-detail-type", "$mods//mods:relatedItem/mods:part/mods:detail/@type",
         '"{value}" is no detail type.', "Use collection, class, series, file, volume, issue or chapter.",
         one_of(words("collection | class | series | file | volume | issue | chapter"))),

    Rule("mods-location-missing", f"{_ISSUE}[not(mods:location/mods:physicalLocation)]",
         "The holding institution is not named.", "Add location/physicalLocation; in eadmods, set [archive] name."),
    Rule("mods-location",
         "$mods/mods:location[not(mods:physicalLocation) and (mods:shelfLocator or not(mods:url))]"
         " | $mods/mods:location/mods:url[following-sibling::mods:shelfLocator]",
         "A location lacks its institution or is out of order.", "Write physicalLocation, shelfLocator, url."),
    Rule("mods-url-access",
         "$mods/mods:location/mods:url[not(@access = 'preview' or @access = 'raw object'"
         " or @access = 'object in context')]",
         "A url does not say what it leads to.", 'Add access="object in context", "preview" or "raw object".',
         only=DDB),
    Rule("mods-original-missing",
         f"{_ISSUE}[mods:location/mods:shelfLocator][not(mods:relatedItem[@type = 'original' or @type = 'series'])]",
         "From version 7 on, the viewer will not show institution, shelfmark and date.",
         'Repeat them in relatedItem type="original".', severity="warning", only=DFG),
    Rule("mods-record-id", "$main[count(mods:recordInfo/mods:recordIdentifier) != 1]",
         "The unit needs exactly one record id.", "Add recordInfo/recordIdentifier."),
    Rule("mods-record-source",
         f"($main | $main/{_HOST})/mods:recordInfo/mods:recordIdentifier[not(normalize-space(@source))]"
         "[not(starts-with(normalize-space(), 'http'))]",
         'The record id "{value}" has no source.',
         "Give the archive's ISIL as source; in eadmods, set [archive] isil."),

    Rule("ddb-record-id", "$main/mods:recordInfo/mods:recordIdentifier",
         'The record id "{value}" has a space or slash.', "DDB builds addresses from it; give the unit another id.",
         must(is_ddb_record_id), only=DDB + NEWSPAPER),
    Rule("ddb-host", f"$main/{_HOST}[position() > 1 or not(mods:titleInfo and mods:recordInfo/mods:recordIdentifier)]",
         "DDB takes one host, with a title and a record id.", "Keep only the work that this is a volume of.",
         only=DDB + NEWSPAPER),
    Rule("ddb-host-pointer", f"$main[boolean({_HOST}) != boolean($unit/../mets:mptr)]",
         "A host and an outer div with an mptr go together.",
         'Point at the anchor record, or give the context as relatedItem type="series" (--profile ddb does).',
         only=DDB),

    Rule("newspaper-resource-type", f"{_ISSUE}[not(mods:typeOfResource = 'text')]",
         "The issue is not typed as text.", "Add typeOfResource with the value text.", only=NEWSPAPER),
    Rule("newspaper-origin",
         f"{_ISSUE}[count(mods:originInfo[@eventType = 'publication']/mods:dateIssued[@encoding = 'iso8601']) != 1"
         " or not(mods:originInfo[@eventType = 'digitization'])]",
         "The issue lacks its publication date or its digitization details.",
         "Add an originInfo for publication, with one ISO dateIssued, and one for digitization.", only=NEWSPAPER),
    Rule("newspaper-date", f"{_ISSUE}/mods:originInfo[@eventType = 'publication']/mods:dateIssued",
         '"{value}" is no day from 1500 on.', "Write it as 1914-08-01.", must(_is_issue_day), only=NEWSPAPER),
    Rule("newspaper-language", f"{_ISSUE}[not(mods:language)]",
         "The issue has no language.", "Add language/languageTerm.", only=NEWSPAPER),
    Rule("newspaper-host", f"{_ISSUE}[count({_HOST}/mods:identifier[@type = 'zdb']) != 1]",
         "The issue does not name its newspaper's ZDB id.", 'Add a host with one identifier type="zdb".',
         only=NEWSPAPER),
    Rule("newspaper-zdb-id", "$main//mods:identifier[@type = 'zdb']",
         '"{value}" is no ZDB id.', "Write it as 1234567-8.", must(is_zdb_id), only=NEWSPAPER),
    Rule("newspaper-identifier", f"{_ISSUE}[not(mods:identifier[@type = 'purl' or @type = 'urn'])]",
         "The issue has no persistent address.", "Add an identifier of type purl or urn.", only=NEWSPAPER),
    Rule("newspaper-location", f"{_ISSUE}/mods:location/mods:physicalLocation",
         '"{value}" is no ISIL.', "Name the holding institution by its ISIL.", must(is_isil), only=NEWSPAPER),
    Rule("newspaper-part",
         f"{_ISSUE}/mods:part[not(mods:detail[@type = 'issue'])"
         " or string-length(@order) != 8 and string-length(@order) != 10"
         " or not(starts-with(@order, translate(../mods:originInfo/mods:dateIssued, '-', '')))]",
         "The part does not give the issue's day and name.",
         'Use order="yyyymmdd", with two more digits where a day has several, and a detail type="issue".',
         only=NEWSPAPER),
]
# fmt: on
