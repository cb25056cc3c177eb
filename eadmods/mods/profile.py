"""The MODS application profile for digitized media, 2.3.1, rule by rule, with what the DFG-Viewer and DDB add to it.

This is its one statement: `validate`, the checks of a map and the joining of elements all read it. Version 2.3 has no
rule that is not here. schema.py says which elements and attributes there are.
"""

from typing import NamedTuple

from eadmods.mods import dependencies as dep
from eadmods.mods.conditions import (
    Attribute,
    Condition,
    Once,
    Text,
    has,
    holds,
    in_order,
    lacks,
    needs,
    needs_child,
    one_of,
    required,
)
from eadmods.mods.schema import DATES, ORIGIN_DATES, SEQUENCES
from eadmods.mods.schema_rules import SCHEMA_RULES
from eadmods.values import standards, vocabulary
from eadmods.values.addresses import is_acceptable
from eadmods.values.languages import is_ddb_language_code, is_language_code
from eadmods.values.relators import is_ddb_relator_code, is_relator_code
from eadmods.values.scripts import is_script_code

DFG, DDB, NEWSPAPER = ("dfg",), ("ddb",), ("ddb-newspaper",)
# A record is that of the file's own unit, that of a file of pointers only, or that of a further div.
UNIT, ANCHOR, FURTHER = "mods:unit", "mods:anchor", "mods:further"
VIEWER = "viewer"


class Rule(NamedTuple):
    """`source` is a section of the profile, VIEWER, or the id of a rule in DDB's Schematron.

    `where` lists the ends of the paths to the elements that it is about, in which a relatedItem may have its type after
    a colon. It does not hold below the step `outside`, and with `only` just for these profiles.
    """

    source: str
    where: str
    condition: Condition | Attribute
    code: str
    only: tuple[str, ...] = ()
    outside: str = ""


_MAIN = f"{UNIT} {ANCHOR}"
_RECORDS = "mods relatedItem"
_ID = "recordInfo/recordIdentifier"
_OWN_AND_HOSTS_ID = f"mods/{_ID} mods/relatedItem:host/{_ID}"
_NOTES = "mods/note relatedItem/note"
_YES, _CODE_OR_TEXT, _IS_CODE = one_of("yes"), one_of("code | text"), has("type", "code")
_EVENTS = "production | publication | digitization | distribution"
_RELATIONS = "host | series | original | preceding | succeeding"
_is_any_relation = one_of(
    f"{_RELATIONS} | constituent | otherVersion | otherFormat | isReferencedBy | references | reviewOf"
)
# The profile's own example spells this type so.
_is_note_type = one_of([*vocabulary.NOTE_TYPES, "statementOfResponsibility"])
_LEVELS = "collection | class | series | file | volume | issue | chapter"

RULES = [
    *(Rule("1.1", *row) for row in SCHEMA_RULES),
    *(Rule("2", "*", Attribute(name, is_acceptable), "mods-uri") for name in ("valueURI", "authorityURI")),
    # Titles
    Rule("2.1", _MAIN, holds(dep.has_title_or_host), "mods-title-missing"),
    Rule("2.1.1", _RECORDS, Once("titleInfo", when=lacks("type")), "mods-title-info"),
    Rule("2.1.1", "titleInfo", Attribute("type", one_of(vocabulary.TITLE_TYPES)), "mods-title-type"),
    Rule("2.1.2.1", "titleInfo", needs("title"), "mods-title-info"),
    Rule("2.1.2.1", "titleInfo", Once("title"), "mods-title-info.second"),
    Rule("2.1.2.2", "titleInfo", Once("nonSort"), "mods-repeated"),
    Rule(VIEWER, "titleInfo", Attribute("lang", is_language_code), "mods-language-code", DFG),
    Rule("titleInfo_02", FURTHER, holds(dep.has_main_title), "mods-title-missing", DDB),
    # Names. The profile names the first two types; the viewer and DDB take all four.
    Rule("2.2.1", "name", required("type", one_of("personal | corporate | family | conference")), "mods-name-type"),
    Rule("2.2.2.1", "name", holds(dep.has_name_part), "mods-name-part"),
    Rule("2.2.2.1", "name", dep.mistyped_name_parts, "mods-name-part"),
    Rule("2.2.2.1", "namePart", Attribute("type", one_of("family | given | date | termsOfAddress")), "mods-name-part"),
    Rule(VIEWER, "name", Once("namePart", by="type", when=has("type")), "mods-name-part", DFG),
    Rule("2.2.2.2", "name", Once("displayForm"), "mods-repeated"),
    Rule("2.2.2.3", "name", needs("role"), "mods-name-role", outside="subject"),
    Rule(VIEWER, "subject/name", needs("role"), "mods-name-role", DFG),
    Rule("2.2.2.4.1", "role", needs_child("roleTerm", dep.is_marc_role), "mods-name-role"),
    Rule("2.2.2.4.1", "role", Once("roleTerm", when=_IS_CODE), "mods-name-role"),
    Rule("2.2.2.4.1", "roleTerm", required("type", _CODE_OR_TEXT), "mods-term-type"),
    Rule("2.2.2.4.1", "roleTerm", Text(is_relator_code, dep.is_marc_role), "mods-relator", DFG + NEWSPAPER),
    Rule(VIEWER, "role", Once("roleTerm", when=has("type", "text")), "mods-repeated", DFG),
    Rule("name_10", "mods/name", Attribute("valueURI", dep.is_gnd_address), "ddb-name-uri", DDB),
    Rule("name_12", "mods/name/role/roleTerm", holds(dep.names_marcrelator), "mods-name-role", DDB),
    Rule("name_13", "roleTerm", Text(is_ddb_relator_code, dep.is_marc_role), "mods-relator.ddb", DDB),
    Rule("all_06", "*", Attribute("valueURI", dep.has_sound_gnd_number), "ddb-name-uri", DDB + NEWSPAPER),
    # Origin
    Rule("2.4.1", UNIT, needs("originInfo/dateCreated", "originInfo/dateIssued"), "mods-origin-missing"),
    Rule("2.4.1", "originInfo", required("eventType", one_of(_EVENTS)), "mods-event-type"),
    Rule("2.4.1", _RECORDS, Once("originInfo", by="eventType", when=has("eventType")), "mods-event-type"),
    Rule("2.4.2.2.1", "place", needs("placeTerm"), "mods-place"),
    Rule("2.4.2.2.1", "placeTerm", required("type", _CODE_OR_TEXT), "mods-place"),
    Rule("2.4.2.4", ORIGIN_DATES, holds(dep.is_iso_if_in_range), "mods-date-encoding"),
    # In the original, the viewer shows the key date as it stands, so that is the place for the archivist's wording.
    Rule("2.4.2.4", ORIGIN_DATES, holds(dep.is_iso_if_key_date), "mods-date-encoding", outside="relatedItem:original"),
    Rule("2.4.2.4", DATES, Text(standards.is_iso_date, has("encoding", "iso8601")), "mods-date-format"),
    Rule("2.4.2.4", DATES, Attribute("point", one_of("start | end")), "mods-date-attribute"),
    Rule("2.4.2.4", DATES, Attribute("keyDate", _YES), "mods-date-attribute"),
    Rule(
        "2.4.2.4", DATES, Attribute("qualifier", one_of("approximate | inferred | questionable")), "mods-date-attribute"
    ),
    Rule("2.4.2.4", "originInfo", dep.later_key_dates, "mods-date-repeated.key"),
    Rule("2.4.2.4", "originInfo", Once("dateIssued", by="point", when=has("point")), "mods-date-repeated"),
    Rule("2.4.2.5", "originInfo", Once("dateCreated", by="point", when=has("point")), "mods-date-repeated"),
    Rule("2.4.2.5", "originInfo", dep.rival_dates("dateCreated"), "mods-date-repeated"),
    Rule("2.4.2.6", "originInfo", Once("dateCaptured", by="point", when=has("point")), "mods-date-repeated"),
    Rule("2.4.2.6", "dateCaptured", Attribute("keyDate", lambda value: False), "mods-date-attribute.captured"),
    Rule("2.4.2.8", "originInfo", Once("edition"), "mods-repeated"),
    Rule("originInfo_01", "mods/originInfo", dep.rival_dates("dateIssued"), "mods-date-repeated", DDB),
    Rule("originInfo_01", "mods/originInfo", dep.rival_dates("dateCaptured"), "mods-date-repeated", DDB),
    Rule("originInfo_06", "mods/originInfo/place", needs("placeTerm:text"), "mods-place", DDB),
    Rule("originInfo_15", "mods/originInfo", Once("dateOther", "point", has("point")), "mods-date-repeated", DDB),
    Rule("originInfo_18", "mods", dep.later_digitizations, "ddb-digitization", DDB),
    Rule("originInfo_09", f"{UNIT}/originInfo", dep.later_days_of_issue, "mods-date-repeated", NEWSPAPER),
    # Language and script
    Rule("2.5.2.1", "language", needs_child("languageTerm", dep.is_iso_language), "mods-language"),
    Rule("2.5.2.1", "languageTerm", required("type", _CODE_OR_TEXT), "mods-term-type"),
    Rule("2.5.2.1", "languageTerm", Text(is_language_code, dep.is_iso_language), "mods-language-code"),
    Rule("2.5.2.2", "scriptTerm", required("type", _CODE_OR_TEXT), "mods-term-type"),
    Rule("2.5.2.2", "scriptTerm", Text(is_script_code, _IS_CODE), "mods-script-code"),
    Rule("2.5.2.2", "language", dep.scripts_without_code, "mods-script-code"),
    Rule(VIEWER, "mods/language", needs("scriptTerm"), "mods-script", DFG),
    Rule("language_02", "mods/language/languageTerm", Text(is_ddb_language_code), "ddb-language", DDB + NEWSPAPER),
    # Physical description and notes
    Rule("2.6.1", "mods", Once("physicalDescription"), "mods-once-per-file", DFG),
    Rule("2.6.1", "mods", Once("physicalDescription"), "mods-repeated", DDB + NEWSPAPER),
    Rule("2.6.1", "relatedItem", Once("physicalDescription"), "mods-repeated"),
    Rule("2.6.2.2", "physicalDescription", Once("digitalOrigin"), "mods-repeated"),
    Rule("2.6.2.2", "digitalOrigin", Text(one_of(vocabulary.DIGITAL_ORIGINS)), "mods-digital-origin"),
    Rule("2.8", _NOTES, required("type"), "mods-type-missing"),
    Rule("2.8.1", _NOTES, Attribute("type", _is_note_type), "mods-note-type", DFG + NEWSPAPER),
    Rule("note_01", "physicalDescription/note", required("type"), "mods-type-missing", DDB),
    Rule(
        "note_02",
        f"{_NOTES} physicalDescription/note",
        Attribute("type", one_of(vocabulary.NOTE_TYPES)),
        "mods-note-type",
        DDB,
    ),
    # Subjects and classifications
    Rule("2.9.2.4", "subject", dep.unpaired_in_groups, "mods-name-title-group"),
    Rule("2.10.1", "classification", holds(dep.names_its_scheme), "mods-classification"),
    # Relations
    Rule("2.11.1", "relatedItem", required("type", one_of(_RELATIONS)), "mods-related-type", DFG),
    Rule("relatedItem_04", "relatedItem", required("type", _is_any_relation), "mods-related-type.ddb", DDB + NEWSPAPER),
    Rule("2.11.2.1", "mods/relatedItem", needs("titleInfo", _ID), "mods-related-name"),
    # The newspaper portal wants the printed edition in the host, with nothing but its ZDB id.
    Rule("2.11.2.1", "relatedItem/relatedItem", needs("titleInfo", _ID), "mods-related-name", DFG + DDB),
    Rule("2.11.2.2", "relatedItem", Once("part"), "mods-repeated"),
    Rule("2.11.2.3.1", "relatedItem/part/detail", Attribute("type", one_of(_LEVELS)), "mods-host-detail-type"),
    Rule("2.11.2.4", "relatedItem", Once("recordInfo"), "mods-repeated"),
    Rule("2.11.2.4", "relatedItem/recordInfo", needs("recordIdentifier"), "mods-record-id.related"),
    Rule("relatedItem_05", "mods/relatedItem:series", needs("titleInfo"), "mods-related-name.series", DDB),
    Rule("relatedItem_02", "mods/relatedItem:host", needs(_ID), "ddb-host", DDB + NEWSPAPER),
    Rule("relatedItem_09", "mods/relatedItem:host", holds(dep.has_main_title), "ddb-host", DDB + NEWSPAPER),
    Rule("relatedItem_12", "mods", Once("relatedItem", when=has("type", "host")), "ddb-host", DDB + NEWSPAPER),
    # Identifiers
    Rule("2.12.1", "identifier", required("type"), "mods-type-missing"),
    Rule("2.12.1", "identifier", Attribute("invalid", _YES), "mods-value"),
    Rule("identifier_03", "identifier", Text(vocabulary.is_zdb_id, has("type", "zdb")), "newspaper-zdb-id", NEWSPAPER),
    # Location and rights. The newspaper portal's profile lets the shelfmark repeat.
    Rule("2.13.1", UNIT, needs("location/physicalLocation"), "mods-location-missing"),
    Rule("2.13", "location", dep.location_without_holder, "mods-location"),
    Rule("1.1", "location", in_order(SEQUENCES["location"]), "mods-location"),
    Rule("2.13.2.1", "location", Once("physicalLocation"), "mods-repeated"),
    Rule("2.13.2.2", "url", Text(standards.is_uri), "mods-uri"),
    Rule("2.13.2.2", "url", Attribute("access", one_of("preview | raw object | object in context")), "mods-url-access"),
    Rule("2.13.2.3", "location", Once("shelfLocator"), "mods-repeated", DFG + DDB),
    Rule("location_06", "mods/location/url", required("access"), "mods-url-access", DDB),
    Rule("location_07", "mods", dep.other_holders, "ddb-holders", DDB),
    Rule("amdSec_16", _MAIN, dep.other_licences, "ddb-licences-differ", DDB + NEWSPAPER),
    # Parts
    Rule("2.14", _MAIN, dep.hosts_without_part, "mods-part-missing"),
    Rule("2.14.1", "mods", Once("part"), "mods-once-per-file", DFG),
    Rule("2.14.1", "mods", Once("part"), "mods-repeated", DDB + NEWSPAPER),
    Rule("2.14.1", "mods/part", required("order", standards.is_positive_integer), "mods-part-order"),
    Rule("2.14.2.1", "part", needs("detail"), "mods-part-detail"),
    Rule("2.14.2.1", "part", dep.indistinct_details, "mods-part-detail"),
    Rule("2.14.2.2", "detail", needs("number"), "mods-part-detail"),
    Rule("2.14.2.2", "detail", Once("number"), "mods-part-detail"),
    # The profile gives these as examples; the viewer takes no others.
    Rule(
        VIEWER, "mods/part/detail", required("type", one_of("volume | issue | chapter | album")), "mods-part-type", DFG
    ),
    # The record
    Rule("2.15.1", _MAIN, needs("recordInfo"), "mods-record-id"),
    Rule("2.15.1", "mods", Once("recordInfo"), "mods-once-per-file", DFG),
    Rule("2.15.1", "mods", Once("recordInfo"), "mods-repeated", DDB + NEWSPAPER),
    Rule("2.15.2.1", "mods/recordInfo", needs("recordIdentifier"), "mods-record-id"),
    Rule("2.15.2.1", "recordInfo", Once("recordIdentifier"), "mods-repeated"),
    Rule("2.15.2.1", _ID, Text(standards.is_absolute_uri, lacks("source")), "mods-record-source"),
    Rule("2.15.2.2", "recordInfo", Once("descriptionStandard"), "mods-repeated"),
    Rule("recordInfo_02", _OWN_AND_HOSTS_ID, holds(dep.has_source_if_uri), "mods-record-source", DDB + NEWSPAPER),
    Rule("recordInfo_04", f"mods/{_ID}", Text(vocabulary.is_ddb_record_id), "ddb-record-id", DDB + NEWSPAPER),
    Rule("typeOfResource_01", FURTHER, needs("typeOfResource"), "newspaper-resource-type", NEWSPAPER),
    # Extensions
    Rule("3", "extension", dep.without_own_namespace, "mods-extension"),
    Rule("3.2.1", "mods", dep.later_wraps, "mods-zvdd"),
    Rule("3.2.2", "extension", holds(dep.has_one_title_word), "mods-zvdd"),
]
