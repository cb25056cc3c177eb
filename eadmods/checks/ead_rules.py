"""Rules for EAD(DDB): the commonest faults against its schema, and what a delivery must say."""

import re

from eadmods.checks.rules import Rule, must, one_of
from eadmods.values.languages import language_code
from eadmods.values.vocabulary import ARCHIVE_TYPES, STATES, is_isil, words

FINDBUCH, TEKTONIK = ("Findbuch",), ("Tektonik",)

_DATE = r"-?[012]\d{3}(?:(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])|-(?:0[1-9]|1[0-2])(?:-(?:0[1-9]|[12]\d|3[01]))?)?"
is_schema_date = re.compile(rf"\s*{_DATE}(?:/{_DATE})?\s*", re.ASCII).fullmatch
is_xml_id = re.compile(r"\s*[^\W\d][\w.·-]*\s*").fullmatch
_looks_internal = re.compile(
    r"\bintern(?!at|ie|et)|\bbearbeiter|(?:geändert|erfasst|bearbeitet|angelegt) von|vertraulich|nicht ?öffentlich",
    re.IGNORECASE,
).search

_MEDIA_TYPES = words("TEXT | AUDIO | BILD | VOLLTEXT | SONSTIGES | OHNE MEDIENTYP")
_RECORD_TYPES = words("""Urkunden | Siegel | Amtsbücher, Register und Grundbücher | Akten | Karten und Pläne
    | Plakate und Flugblätter | Drucksachen | Bilder | Handschriften | Audio-Visuelle Medien | Datenbanken
    | Sonstiges""")
_IN_DID = words("""unitid | unittitle | unitdate | abstract | origination | physdesc | materialspec | langmaterial
    | note | repository | daogrp | dao""")
ARCHIVE_NAME = "e:corpname[not(@role = 'Aggregator')]"
_IN_COMPONENT = words("""daogrp | did | c | odd | index | otherfindaid | accessrestrict | userestrict | scopecontent
    | relatedmaterial | dao""")


def _none_of(names: tuple[str, ...]) -> str:
    return "e:*" + "".join(f"[not(self::e:{name})]" for name in names)


# Checked on <ead>.
HEAD_RULES = [
    Rule(
        "ead-header",
        "self::*[not(e:eadheader[normalize-space(e:eadid)][e:filedesc/e:titlestmt/e:titleproper]"
        "/e:profiledesc/e:creation/e:date/@normal)]",
    ),
    Rule("ead-isil", "e:eadheader/e:eadid/@mainagencycode", must(is_isil)),
]

# Checked on <archdesc>.
ARCHDESC_RULES = [
    Rule("ead-repository", f"self::*[not(e:did/e:repository/{ARCHIVE_NAME}[normalize-space()])]", only=FINDBUCH),
    Rule(
        "ead-archive-type",
        f"e:did/e:repository/{ARCHIVE_NAME}[not(@role)] | e:did/e:repository/{ARCHIVE_NAME}/@role",
        one_of(ARCHIVE_TYPES),
        only=FINDBUCH,
    ),
    Rule(
        "ead-state",
        "self::*[not(e:did/e:repository/@label)] | e:did/e:repository/@label",
        one_of(STATES),
        only=TEKTONIK,
    ),
]

# Checked on a component directly in <dsc>, besides the rules for every component.
TOP_RULES = [
    Rule("ead-top-level", "self::*[@level != 'collection']"),
    Rule("ead-tektonik-archive", f"self::*[not(e:did/e:repository/{ARCHIVE_NAME}[normalize-space()])]", only=TEKTONIK),
]

COMPONENT_RULES = [
    Rule("ead-component", "self::*[not(self::e:c and @id and @level)]"),
    Rule("ead-id-invalid", "@id | e:daogrp/@id", must(is_xml_id)),
    Rule("ead-level", "@level", one_of(words("collection | class | series | file | item"))),
    Rule("ead-title", "self::*[count(*[1][self::e:did]/e:unittitle) != 1]"),
    Rule("ead-normal", "e:did/e:unitdate/@normal | e:odd/e:p/e:date/@normal", must(is_schema_date)),
    Rule(
        "ead-language",
        "e:did/e:langmaterial/e:language/@langcode",
        must(lambda code: len(code) == 3 and code.islower() and language_code(code)),
    ),
    Rule("ead-record-type", "e:did/e:physdesc/e:genreform/@normal", one_of(_RECORD_TYPES)),
    Rule("ead-element", f"e:did/{_none_of(_IN_DID)} | {_none_of(_IN_COMPONENT)}[not(starts-with(local-name(), 'c0'))]"),
    Rule(
        "ead-link-misplaced",
        "e:did/e:daogrp | e:did/e:dao | e:dao | self::*[@level != 'file' and @level != 'item']/e:daogrp",
    ),
    Rule("ead-daogrp", "e:daogrp[not(e:daodesc/e:list/e:item/e:genreform and e:daoloc)]"),
    Rule(
        "ead-media-type",
        "e:daogrp/e:daodesc/e:list/e:item/e:genreform[. != 'TEXT' and . != 'BILD']",
        one_of(_MEDIA_TYPES),
    ),
    Rule(
        "ead-link",
        "e:daogrp/e:daoloc[not(starts-with(@xlink:href, 'https://') or starts-with(@xlink:href, 'http://'))]",
    ),
    Rule(
        "ead-odd-internal",
        "e:odd/e:head | e:odd/@type | e:did/e:note/@type | e:did/e:note/@label",
        must(lambda heading: not _looks_internal(heading)),
    ),
]
