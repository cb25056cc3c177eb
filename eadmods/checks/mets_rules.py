"""Rules for the METS around the MODS. The variables are those of mods_rules.py."""

from lxml.etree import _Element as Element

from eadmods.checks.rules import Rule, among, must, one_of, unique, values
from eadmods.mods.profile import DFG
from eadmods.values.addresses import contact_address, is_acceptable
from eadmods.values.ids import is_xml_name
from eadmods.values.vocabulary import words

LOGICAL = "mets:structMap[@TYPE = 'LOGICAL']"
PHYSICAL = "mets:structMap[@TYPE = 'PHYSICAL']"
_PAGES = f"{PHYSICAL}/mets:div/mets:div"
GROUPS = "mets:fileSec/mets:fileGrp"
_FILES = f"{GROUPS}/mets:file"
LINKS = "mets:structLink/mets:smLink"
RIGHTS = "mets:amdSec/mets:rightsMD/mets:mdWrap[@OTHERMDTYPE = 'DVRIGHTS']/mets:xmlData/dv:rights"
REFERENCES = "mets:amdSec/mets:digiprovMD/mets:mdWrap[@OTHERMDTYPE = 'DVLINKS']/mets:xmlData/dv:links"
CONDITION = "$main/mods:accessCondition[@type = 'use and reproduction']/@xlink:href"
_IDS = "descendant-or-self::*/@ID[not(ancestor::mods:extension)]"
WITH_PAGES = "self::*[not($anchor)]"
WITHOUT_LICENCE = f"self::*[not({RIGHTS}/dv:license or {CONDITION})]"

_FILE_GROUPS = words("DEFAULT | THUMBS | DOWNLOAD | FULLTEXT | AUDIO | TEASER | SCORE")
_MIME_TYPES = words("""image/ | audio/ | video/ | model/gltf | text/xml | application/pdf | application/mei+xml
    | application/vnd.kitodo.iiif | application/vnd.kitodo.zoomify | application/vnd.netfpx""")
LICENCE_CODES = words("pdm | cc0 | cc-by | cc-by-sa | cc-by-nd | cc-by-nc | cc-by-nc-sa | cc-by-nc-nd | reserved")
STRUCTURE_TYPES = words("""act | additional | address | album | annotation | article | atlas | bachelor_thesis
    | binding | bookplate | cartulary | chapter | collation | colophon | contained_work | contents | corrigenda | cover
    | cover_back | cover_front | day | dedication | diploma_thesis | doctoral_thesis | document | dossier | edge
    | endsheet | engraved_titlepage | entry | ephemera | fascicle | file | folder | fragment | ground_plan
    | habilitation_thesis | illustration | image | imprint | index | initial_decoration | inventory | issue | judgement
    | land_register | leaflet | lecture | letter | magister_thesis | manuscript | map | master_thesis | monograph
    | month | multivolume_work | musical_notation | newspaper | note | official_notification | ornament | paper
    | paste down | periodical | photograph | plan | poster | preface | preprint | printed_archives | printers_mark
    | privileges | proceeding | provenance | register | report | research_paper | scheme | seal | section | spine
    | stamp | study | subinventory | table | text | title_page | verse | volume | year""")


def _out_of_order(targets: list[str], root: Element) -> list[bool]:
    """For each smLink, whether it repeats or goes back behind an earlier one from the same div."""
    places = {page: index for index, page in enumerate(values(f"{PHYSICAL}//mets:div/@ID", root))}
    reached: dict[str, int] = {}
    offends = []
    for source, target in zip(values(f"{LINKS}[@xlink:to]/@xlink:from", root), targets, strict=True):
        offends.append(target in places and places[target] <= reached.get(source, -1))
        reached[source] = places.get(target, -1)
    return offends


def _is_contact(text: str) -> bool:
    return is_acceptable(text) or text == contact_address(text)


# As mets:structMap//@FILEID, libxml2 would take quadratic time.
_FILE_REFERENCES = "descendant::*/@FILEID[ancestor::mets:structMap]"

METS_RULES = [
    Rule("mets-id", _IDS, must(is_xml_name)),
    Rule("mets-id-repeated", _IDS, unique),
    Rule("mets-logical-missing", f"self::*[count({LOGICAL}/mets:div) != 1]"),
    Rule("mets-mods-missing", "self::*[not($main)]"),
    Rule("mets-div", f"{LOGICAL}//mets:div[not(@ID and @TYPE)] | {_PAGES}[not(@ID)] | {_FILES}[not(@ID)]"),
    Rule("mets-div-type", f"{LOGICAL}/mets:div/@TYPE | $unit/@TYPE", one_of(STRUCTURE_TYPES), only=DFG),
    Rule(
        "mets-section-reference",
        f"{LOGICAL}//@DMDID | {LOGICAL}//@ADMID",
        among("mets:dmdSec/@ID | mets:amdSec/@ID | mets:amdSec/*/@ID"),
    ),
    Rule("mets-admid", "$unit[not(@ADMID) or contains(normalize-space(@ADMID), ' ')]"),
    Rule("mets-rights-missing", f"self::*[count({RIGHTS}) != 1 or count({REFERENCES}) != 1]"),
    Rule("mets-owner", f"{RIGHTS}[count(dv:owner) != 1]"),
    Rule(
        "mets-owner-details",
        f"{RIGHTS}[count(dv:ownerLogo) != 1 or count(dv:ownerSiteURL) != 1 or count(dv:ownerContact) != 1]",
        only=DFG,
    ),
    Rule("mets-contact", f"{RIGHTS}/dv:ownerContact", must(_is_contact)),
    Rule("mets-reference-missing", f"{REFERENCES}[not(dv:reference)]"),
    Rule("mets-licence-missing", WITHOUT_LICENCE, only=DFG),
    Rule("mets-licence", f"{RIGHTS}/dv:license", must(lambda text: text in LICENCE_CODES or is_acceptable(text))),
    Rule(
        "mets-licences-differ",
        f"{RIGHTS}/dv:license[contains(., '://')][{CONDITION}]"
        f"[substring-after(normalize-space(), '://') != substring-after({CONDITION}, '://')]",
    ),
    Rule(
        "mets-address",
        f"{_FILES}/mets:FLocat/@xlink:href | {LOGICAL}//mets:mptr/@xlink:href"
        f" | {RIGHTS}/*[contains(local-name(), 'Logo') or contains(local-name(), 'SiteURL')]",
        must(is_acceptable),
    ),
    Rule("mets-address.pointer", f"{LOGICAL}//mets:mptr[not(@xlink:href)]"),
    Rule("mets-default-missing", f"{WITH_PAGES}[not({GROUPS}[@USE = 'DEFAULT']/mets:file)]"),
    Rule("mets-file-group", f"{GROUPS}/@USE", one_of(_FILE_GROUPS), only=DFG),
    Rule("mets-file-group-repeated", f"{GROUPS}/@USE", unique),
    Rule("mets-mime-missing", f"{_FILES}[not(normalize-space(@MIMETYPE))]"),
    Rule("mets-mime", f"{_FILES}/@MIMETYPE[. != '']", must(lambda mime: mime.startswith(_MIME_TYPES)), only=DFG),
    Rule("mets-tiff", f"({GROUPS}[@USE = 'DEFAULT']/mets:file[@MIMETYPE = 'image/tiff'])[1]"),
    Rule(
        "mets-file-location", f"{_FILES}[count(mets:FLocat[@LOCTYPE = 'URL' or @LOCTYPE = 'PURL'][@xlink:href]) != 1]"
    ),
    Rule("mets-file-unused", f"{GROUPS}[@USE != 'TEASER']/mets:file/@ID", among(_FILE_REFERENCES)),
    Rule("mets-file-reference", _FILE_REFERENCES, among("mets:fileSec//mets:file/@ID")),
    Rule("mets-pages-missing", f"{WITH_PAGES}[not({PHYSICAL}/mets:div[@TYPE = 'physSequence']/mets:div)]"),
    Rule(
        "mets-page",
        f"{_PAGES}[not(mets:fptr and @ORDER >= 1 and (@TYPE = 'page' or @TYPE = 'doublepage' or @TYPE = 'track'))]",
    ),
    Rule("mets-page-order", f"{_PAGES}/@ORDER", unique),
    Rule("mets-link-incomplete", f"{LINKS}[not(@xlink:from and @xlink:to)]"),
    Rule("mets-link-from", f"{LINKS}/@xlink:from", among(f"{LOGICAL}//mets:div/@ID")),
    Rule("mets-link-to", f"{LINKS}/@xlink:to", among(f"{PHYSICAL}//mets:div/@ID")),
    Rule(
        "mets-link-missing",
        "$unit[not($anchor)]/descendant-or-self::mets:div[@DMDID]/@ID",
        among(f"{LINKS}/@xlink:from"),
    ),
    Rule("mets-link-order", f"{LINKS}[@xlink:from]/@xlink:to", _out_of_order),
]
