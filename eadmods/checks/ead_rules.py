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


# fmt: off
# Checked on <ead>.
HEAD_RULES = [
    Rule("ead-header",
         "self::*[not(e:eadheader[normalize-space(e:eadid)][e:filedesc/e:titlestmt/e:titleproper]"
         "/e:profiledesc/e:creation/e:date/@normal)]",
         "The header lacks its eadid, title or creation date.", "Export it with a complete eadheader."),
    Rule("ead-isil", "e:eadheader/e:eadid/@mainagencycode",
         '"{value}" is no ISIL.', "Give the archive's ISIL, such as DE-1234.", must(is_isil)),
]

# Checked on <archdesc>.
ARCHDESC_RULES = [
    Rule("ead-repository", f"self::*[not(e:did/e:repository/{ARCHIVE_NAME}[normalize-space()])]",
         "The archive is not named.", "Add did/repository/corpname to archdesc.", only=FINDBUCH),
    Rule("ead-archive-type",
         f"e:did/e:repository/{ARCHIVE_NAME}[not(@role)] | e:did/e:repository/{ARCHIVE_NAME}/@role",
         "The archive's type is missing or unknown.", 'Give corpname a role such as "Kommunale Archive".',
         one_of(ARCHIVE_TYPES), only=FINDBUCH),
    Rule("ead-state", "self::*[not(e:did/e:repository/@label)] | e:did/e:repository/@label",
         "The Tektonik does not name the archive's Bundesland.", "Give it as the label of archdesc/did/repository.",
         one_of(STATES), only=TEKTONIK),
]

# Checked on a component directly in <dsc>, besides the rules for every component.
TOP_RULES = [
    Rule("ead-top-level", "self::*[@level != 'collection']",
         "The top component is not a collection.", 'Put the units in a c level="collection" for the fonds.'),
    Rule("ead-tektonik-archive", f"self::*[not(e:did/e:repository/{ARCHIVE_NAME}[normalize-space()])]",
         "The archive is not named.", "Add did/repository/corpname to the top component.", only=TEKTONIK),
]

COMPONENT_RULES = [
    Rule("ead-component", "self::*[not(self::e:c and @id and @level)]",
         "A component must be a <c> with id and level.", "Export it as EAD(DDB), with the ids that the archive uses."),
    Rule("ead-id-invalid", "@id | e:daogrp/@id",
         'The id "{value}" is no XML name: it must start with a letter and have no spaces, slashes or colons.',
         "Change it in the export, for example with a prefix. If it was delivered before, ask the portal first: "
         "permalinks derive from ids, which is why eadmods never changes them.", must(is_xml_id)),
    Rule("ead-level", "@level",
         '"{value}" is no level of EAD(DDB).', "Use collection, class, series, file or item.",
         one_of(words("collection | class | series | file | item"))),
    Rule("ead-title", "self::*[count(*[1][self::e:did]/e:unittitle) != 1]",
         "A component must start with a did that has exactly one unittitle.", "Give the unit one title."),
    Rule("ead-normal", "e:did/e:unitdate/@normal | e:odd/e:p/e:date/@normal",
         '@normal="{value}" is no ISO date or range.', "Write 1900-01-01/1902-12-31; `eadmods export` repairs this.",
         must(is_schema_date)),
    Rule("ead-language", "e:did/e:langmaterial/e:language/@langcode",
         '"{value}" is no ISO 639-2 code.', "Use a code such as ger or lat.",
         must(lambda code: len(code) == 3 and code.islower() and language_code(code))),
    Rule("ead-record-type", "e:did/e:physdesc/e:genreform/@normal",
         '"{value}" is no record type of EAD(DDB) 1.2.', "Use one such as Akten, Urkunden, Bilder or Sonstiges.",
         one_of(_RECORD_TYPES), severity="warning"),
    Rule("ead-element", f"e:did/{_none_of(_IN_DID)} | {_none_of(_IN_COMPONENT)}[not(starts-with(local-name(), 'c0'))]",
         "EAD(DDB) 1.2 has no <{name}> here.", "Export it as odd, unless the delivery follows the WGM profile.",
         severity="warning"),
    Rule("ead-link-misplaced",
         "e:did/e:daogrp | e:did/e:dao | e:dao | self::*[@level != 'file' and @level != 'item']/e:daogrp",
         "<{name}> cannot stand here.", "Use a daogrp beside the did of a file or item."),
    Rule("ead-daogrp", "e:daogrp[not(e:daodesc/e:list/e:item/e:genreform and e:daoloc)]",
         "A daogrp lacks its daodesc with a media type, or has no daoloc.", "`eadmods export` adds a missing daodesc."),
    Rule("ead-media-type", "e:daogrp/e:daodesc/e:list/e:item/e:genreform[. != 'TEXT' and . != 'BILD']",
         '"{value}" is no media type of the schema.', f"Use one of: {', '.join(_MEDIA_TYPES)}.", one_of(_MEDIA_TYPES)),
    Rule("ead-link",
         "e:daogrp/e:daoloc[not(starts-with(@xlink:href, 'https://') or starts-with(@xlink:href, 'http://'))]",
         "A daoloc has no absolute web address in xlink:href.", "Set media_base; `eadmods export` then completes it."),
    Rule("ead-odd-internal", "e:odd/e:head | e:odd/@type | e:did/e:note/@type | e:did/e:note/@label",
         'The remark "{value}" looks internal, and would be published.',
         "To leave it out, list it in [export] drop_odd.",
         must(lambda heading: not _looks_internal(heading)), severity="warning"),
]
# fmt: on
