"""What DDB's Schematron demands of the METS around the MODS. The variables are those of mods_rules.py."""

import re

from eadmods.checks.mets_rules import (
    CONDITION,
    GROUPS,
    LICENCE_CODES,
    LINKS,
    LOGICAL,
    PHYSICAL,
    REFERENCES,
    RIGHTS,
    STRUCTURE_TYPES,
    WITH_PAGES,
    WITHOUT_LICENCE,
)
from eadmods.checks.rules import Rule, among, must, one_of, unique
from eadmods.mods.profile import DDB, NEWSPAPER
from eadmods.values.licences import ddb_accepts
from eadmods.values.vocabulary import words

_SEQUENCE = f"{PHYSICAL}/mets:div"
_HAS_URN = "starts-with(@CONTENTIDS, 'urn:')"
_POINTER = r"https?://[A-Za-z0-9.-]+\.[A-Za-z]{2,}(?::[A-Za-z0-9]*)?[A-Za-z0-9._?,/\\+&%$#=~:-]*"
_TYPES = {*STRUCTURE_TYPES, "paste_down"} - {"paste down"}
_MEDIA_TYPES = (_TYPES | {"part", "review"}) - {"year", "month", "day"}
_NEWSPAPER_TYPES = _TYPES - {"ephemera", "inventory", "subinventory"}
_DDB_SINGLE = words("""folder | fascicle | manuscript | letter | text | map | fragment | illustration | bundle
    | monograph | musical_notation | privilege | verse""")
_DDB_VOLUME = words("folder | map | volume | additional | illustration | musical_notation | part")

DDB_RULES = [
    Rule("mets-dmd-unused", "mets:dmdSec/@ID", among(f"{LOGICAL}//@DMDID"), only=DDB + NEWSPAPER),
    Rule("ddb-section", "mets:dmdSec[not(mets:mdWrap/mets:xmlData/mods:mods)]", only=DDB + NEWSPAPER),
    Rule("ddb-section.shared", f"{LOGICAL}//@DMDID", unique, only=DDB),
    Rule("ddb-licence-missing", WITHOUT_LICENCE, only=DDB + NEWSPAPER),
    Rule(
        "ddb-licence",
        f"{RIGHTS}/dv:license | ({CONDITION})[1]",
        must(lambda text: ddb_accepts(text) or text in LICENCE_CODES),
        only=DDB + NEWSPAPER,
    ),
    Rule("ddb-licences-differ.second", f"{RIGHTS}/dv:license[2]", only=DDB),
    Rule(
        "ddb-reference",
        f"{REFERENCES}[dv:reference][not(dv:*[starts-with(., 'http://') or starts-with(., 'https://')])]",
        only=DDB + NEWSPAPER,
    ),
    Rule("ddb-type", f"{LOGICAL}//mets:div/@TYPE", one_of(_MEDIA_TYPES), only=DDB),
    Rule("ddb-type.newspaper", f"{LOGICAL}//mets:div/@TYPE", one_of(_NEWSPAPER_TYPES), only=NEWSPAPER),
    Rule(
        "ddb-pointer.address",
        f"{LOGICAL}//mets:mptr/@xlink:href",
        must(lambda address: re.fullmatch(_POINTER, address)),
        only=DDB + NEWSPAPER,
    ),
    Rule(
        "mets-link-missing",
        "$unit[not($anchor)]//mets:div[not(@DMDID)]/@ID",
        among(f"{LINKS}/@xlink:from"),
        only=NEWSPAPER,
    ),
    Rule("ddb-single-type", "$unit[not($anchor)][parent::mets:structMap]/@TYPE", one_of(_DDB_SINGLE), only=DDB),
    Rule("ddb-volume-type", "$unit[not($anchor)][../mets:mptr]/@TYPE", one_of(_DDB_VOLUME), only=DDB),
    Rule("ddb-pointer", f"{LOGICAL}//mets:div[mets:mptr[2] or mets:mptr and .//mets:div/mets:mptr]", only=DDB),
    Rule(
        "ddb-anchor",
        "$unit[$anchor][not(@TYPE = 'multivolume_work' or @TYPE = 'periodical') or mets:div[not(mets:mptr)]]",
        only=DDB,
    ),
    Rule(
        "ddb-anchor.place",
        "$unit[$anchor][parent::mets:div] | $unit[not($anchor)][@TYPE = 'multivolume_work' or @TYPE = 'periodical']",
        only=DDB,
    ),
    Rule("ddb-page", f"{_SEQUENCE}[mets:div][not(mets:div/@TYPE = 'page')]", only=DDB + NEWSPAPER),
    Rule(
        "ddb-page.urn",
        f"{_SEQUENCE}[mets:div[{_HAS_URN}]]/mets:div[@TYPE = 'page'][not({_HAS_URN})]",
        only=DDB + NEWSPAPER,
    ),
    Rule("newspaper-structure.siblings", "$unit[not($anchor)]/ancestor::mets:div[mets:div[2]]", only=NEWSPAPER),
    Rule(
        "newspaper-structure",
        f"{WITH_PAGES}[not({LOGICAL}/mets:div[@TYPE = 'newspaper'][mets:mptr]/mets:div[@TYPE = 'year'][mets:mptr]"
        "/mets:div[@TYPE = 'month']/mets:div[@TYPE = 'day']/mets:div[@TYPE = 'issue' or @TYPE = 'additional'])"
        f" or count({LOGICAL}//mets:mptr) != 2]",
        only=NEWSPAPER,
    ),
    Rule(
        "newspaper-order-label",
        f"{LOGICAL}//mets:div[@TYPE = 'year' and string-length(@ORDERLABEL) != 4"
        " or @TYPE = 'month' and string-length(@ORDERLABEL) != 7 or @TYPE = 'day'"
        " and string-length(@ORDERLABEL) != 10]",
        only=NEWSPAPER,
    ),
    Rule(
        "newspaper-files",
        f"{WITH_PAGES}[not({GROUPS}[@USE = 'THUMBS']/mets:file and {GROUPS}[@USE = 'FULLTEXT']/mets:file)]"
        f" | {GROUPS}[@USE = 'FULLTEXT']/mets:file[@MIMETYPE != 'text/xml']",
        only=NEWSPAPER,
    ),
]
