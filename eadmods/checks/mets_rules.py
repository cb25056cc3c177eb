"""Rules for the METS around the MODS. The variables are those of mods_rules.py."""

import re

from lxml.etree import _Element as Element

from eadmods.checks.mods_rules import DDB, DFG, NEWSPAPER
from eadmods.checks.rules import Rule, among, must, one_of, unique, values
from eadmods.values.addresses import contact_address, is_acceptable
from eadmods.values.licences import ddb_accepts
from eadmods.values.vocabulary import words

_LOGICAL = "mets:structMap[@TYPE = 'LOGICAL']"
_PHYSICAL = "mets:structMap[@TYPE = 'PHYSICAL']"
_PAGES = f"{_PHYSICAL}/mets:div/mets:div"
_GROUPS = "mets:fileSec/mets:fileGrp"
_FILES = f"{_GROUPS}/mets:file"
_LINKS = "mets:structLink/mets:smLink"
_RIGHTS = "mets:amdSec/mets:rightsMD/mets:mdWrap[@OTHERMDTYPE = 'DVRIGHTS']/mets:xmlData/dv:rights"
_REFERENCES = "mets:amdSec/mets:digiprovMD/mets:mdWrap[@OTHERMDTYPE = 'DVLINKS']/mets:xmlData/dv:links"
_CONDITION = "$main/mods:accessCondition[@type = 'use and reproduction']/@xlink:href"
_WITH_PAGES = "self::*[not($anchor)]"

_FILE_GROUPS = words("DEFAULT | THUMBS | DOWNLOAD | FULLTEXT | AUDIO | TEASER | SCORE")
_MIME_TYPES = words("""image/ | audio/ | video/ | model/gltf | text/xml | application/pdf | application/mei+xml
    | application/vnd.kitodo.iiif | application/vnd.kitodo.zoomify | application/vnd.netfpx""")
_LICENCE_CODES = words("pdm | cc0 | cc-by | cc-by-sa | cc-by-nd | cc-by-nc | cc-by-nc-sa | cc-by-nc-nd | reserved")
_STRUCTURE_TYPES = words("""act | additional | address | album | annotation | article | atlas | bachelor_thesis
    | binding | bookplate | cartulary | chapter | collation | colophon | contained_work | contents | corrigenda | cover
    | cover_back | cover_front | day | dedication | diploma_thesis | doctoral_thesis | document | dossier | edge
    | endsheet | engraved_titlepage | entry | ephemera | fascicle | file | folder | fragment | ground_plan
    | habilitation_thesis | illustration | image | imprint | index | initial_decoration | inventory | issue | judgement
    | land_register | leaflet | lecture | letter | magister_thesis | manuscript | map | master_thesis | monograph
    | month | multivolume_work | musical_notation | newspaper | note | official_notification | ornament | paper
    | paste down | periodical | photograph | plan | poster | preface | preprint | printed_archives | printers_mark
    | privileges | proceeding | provenance | register | report | research_paper | scheme | seal | section | spine
    | stamp | study | subinventory | table | text | title_page | verse | volume | year""")
_DDB_SINGLE = words("""folder | fascicle | manuscript | letter | text | map | fragment | illustration | bundle
    | monograph | musical_notation | privilege | verse""")
_DDB_VOLUME = words("folder | map | volume | additional | illustration | musical_notation | part")


def _out_of_order(targets: list[str], root: Element) -> list[bool]:
    """For each smLink, whether it repeats or goes back behind an earlier one from the same div."""
    places = {page: index for index, page in enumerate(values(f"{_PHYSICAL}//mets:div/@ID", root))}
    reached: dict[str, int] = {}
    offends = []
    for source, target in zip(values(f"{_LINKS}[@xlink:to]/@xlink:from", root), targets, strict=True):
        offends.append(target in places and places[target] <= reached.get(source, -1))
        reached[source] = places.get(target, -1)
    return offends


def _is_contact(text: str) -> bool:
    return is_acceptable(text) or text == contact_address(text)


METS_RULES = [
    Rule("mets-id", "//@ID", must(re.compile(r"[^\W\d][\w.-]*").fullmatch)),
    Rule("mets-id-repeated", "//@ID", unique),
    Rule("mets-logical-missing", f"self::*[count({_LOGICAL}/mets:div) != 1]"),
    Rule("mets-mods-missing", "self::*[not($main)]"),
    Rule("mets-div", f"{_LOGICAL}//mets:div[not(@ID and @TYPE)] | {_PAGES}[not(@ID)] | {_FILES}[not(@ID)]"),
    Rule("mets-div-type", f"{_LOGICAL}/mets:div/@TYPE | $unit/@TYPE", one_of(_STRUCTURE_TYPES), only=DFG),
    Rule(
        "mets-section-reference",
        f"{_LOGICAL}//@DMDID | {_LOGICAL}//@ADMID",
        among("mets:dmdSec/@ID | mets:amdSec/@ID | mets:amdSec/*/@ID"),
    ),
    Rule("mets-dmd-unused", "mets:dmdSec/@ID", among(f"{_LOGICAL}//@DMDID"), only=DDB + NEWSPAPER),
    Rule("mets-admid", "$unit[not(@ADMID) or contains(normalize-space(@ADMID), ' ')]"),
    Rule("mets-rights-missing", f"self::*[count({_RIGHTS}) != 1 or count({_REFERENCES}) != 1]"),
    Rule("mets-owner", f"{_RIGHTS}[count(dv:owner) != 1]"),
    Rule(
        "mets-owner-details",
        f"{_RIGHTS}[count(dv:ownerLogo) != 1 or count(dv:ownerSiteURL) != 1 or count(dv:ownerContact) != 1]",
        only=DFG,
    ),
    Rule("mets-contact", f"{_RIGHTS}/dv:ownerContact", must(_is_contact)),
    Rule("mets-reference-missing", f"{_REFERENCES}[not(dv:reference)]"),
    Rule("mets-licence-missing", f"self::*[not({_RIGHTS}/dv:license or {_CONDITION})]", only=DFG),
    Rule("mets-licence", f"{_RIGHTS}/dv:license", must(lambda text: text in _LICENCE_CODES or is_acceptable(text))),
    Rule(
        "mets-licences-differ",
        f"{_RIGHTS}/dv:license[contains(., '://')][{_CONDITION}]"
        f"[substring-after(normalize-space(), '://') != substring-after({_CONDITION}, '://')]",
    ),
    Rule("ddb-licence-missing", f"self::*[not({_RIGHTS}/dv:license or {_CONDITION})]", only=DDB + NEWSPAPER),
    Rule(
        "ddb-licence",
        f"{_RIGHTS}/dv:license | {_CONDITION}",
        must(lambda text: ddb_accepts(text) or text in _LICENCE_CODES),
        only=DDB + NEWSPAPER,
    ),
    Rule(
        "mets-address",
        f"{_FILES}/mets:FLocat/@xlink:href | {_LOGICAL}//mets:mptr/@xlink:href"
        f" | {_RIGHTS}/*[contains(local-name(), 'Logo') or contains(local-name(), 'SiteURL')]",
        must(is_acceptable),
    ),
    Rule("mets-default-missing", f"{_WITH_PAGES}[not({_GROUPS}[@USE = 'DEFAULT']/mets:file)]"),
    Rule("mets-file-group", f"{_GROUPS}/@USE", one_of(_FILE_GROUPS), only=DFG),
    Rule("mets-file-group-repeated", f"{_GROUPS}/@USE", unique),
    Rule("mets-mime-missing", f"{_FILES}[not(normalize-space(@MIMETYPE))]"),
    Rule("mets-mime", f"{_FILES}/@MIMETYPE[. != '']", must(lambda mime: mime.startswith(_MIME_TYPES)), only=DFG),
    Rule("mets-tiff", f"({_GROUPS}[@USE = 'DEFAULT']/mets:file[@MIMETYPE = 'image/tiff'])[1]"),
    Rule(
        "mets-file-location", f"{_FILES}[count(mets:FLocat[@LOCTYPE = 'URL' or @LOCTYPE = 'PURL'][@xlink:href]) != 1]"
    ),
    Rule("mets-file-unused", f"{_GROUPS}[@USE != 'TEASER']/mets:file/@ID", among("mets:structMap//@FILEID")),
    Rule("mets-file-reference", "mets:structMap//@FILEID", among("mets:fileSec//mets:file/@ID")),
    Rule("mets-pages-missing", f"{_WITH_PAGES}[not({_PHYSICAL}/mets:div[@TYPE = 'physSequence']/mets:div)]"),
    Rule(
        "mets-page",
        f"{_PAGES}[not(mets:fptr and @ORDER >= 1 and (@TYPE = 'page' or @TYPE = 'doublepage' or @TYPE = 'track'))]",
    ),
    Rule("mets-page-order", f"{_PAGES}/@ORDER", unique),
    Rule("mets-link-from", f"{_LINKS}/@xlink:from", among(f"{_LOGICAL}//mets:div/@ID")),
    Rule("mets-link-to", f"{_LINKS}/@xlink:to", among(f"{_PHYSICAL}//mets:div/@ID")),
    Rule(
        "mets-link-missing",
        "$unit[not($anchor)]/descendant-or-self::mets:div[@DMDID]/@ID",
        among(f"{_LINKS}/@xlink:from"),
    ),
    Rule("mets-link-order", f"{_LINKS}[@xlink:from]/@xlink:to", _out_of_order),
    Rule("ddb-single-type", "$unit[not($anchor)][parent::mets:structMap]/@TYPE", one_of(_DDB_SINGLE), only=DDB),
    Rule("ddb-volume-type", "$unit[not($anchor)][../mets:mptr]/@TYPE", one_of(_DDB_VOLUME), only=DDB),
    Rule("ddb-pointer", f"{_LOGICAL}//mets:div[mets:mptr[2] or mets:mptr and .//mets:div/mets:mptr]", only=DDB),
    Rule(
        "ddb-anchor",
        "$unit[$anchor][not(@TYPE = 'multivolume_work' or @TYPE = 'periodical') or mets:div[not(mets:mptr)]]",
        only=DDB,
    ),
    Rule(
        "newspaper-structure",
        f"{_WITH_PAGES}[not({_LOGICAL}/mets:div[@TYPE = 'newspaper'][mets:mptr]/mets:div[@TYPE = 'year'][mets:mptr]"
        "/mets:div[@TYPE = 'month']/mets:div[@TYPE = 'day']/mets:div[@TYPE = 'issue' or @TYPE = 'additional'])"
        f" or count({_LOGICAL}//mets:mptr) != 2]",
        only=NEWSPAPER,
    ),
    Rule(
        "newspaper-order-label",
        f"{_LOGICAL}//mets:div[@TYPE = 'year' and string-length(@ORDERLABEL) != 4"
        " or @TYPE = 'month' and string-length(@ORDERLABEL) != 7 or @TYPE = 'day'"
        " and string-length(@ORDERLABEL) != 10]",
        only=NEWSPAPER,
    ),
    Rule(
        "newspaper-files",
        f"{_WITH_PAGES}[not({_GROUPS}[@USE = 'THUMBS']/mets:file and {_GROUPS}[@USE = 'FULLTEXT']/mets:file)]"
        f" | {_GROUPS}[@USE = 'FULLTEXT']/mets:file[@MIMETYPE != 'text/xml']",
        only=NEWSPAPER,
    ),
]
