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


# fmt: off
METS_RULES = [
    Rule("mets-id", "//@ID",
         'The ID "{value}" is no XML name.', "Start it with a letter, and use no spaces or colons.",
         must(re.compile(r"[^\W\d][\w.-]*").fullmatch)),
    Rule("mets-id-repeated", "//@ID", 'The ID "{value}" is used twice.', "Give each element its own.", unique),
    Rule("mets-logical-missing", f"self::*[count({_LOGICAL}/mets:div) != 1]",
         "There is no logical structMap with one top div.", 'Add structMap TYPE="LOGICAL".'),
    Rule("mets-mods-missing", "self::*[not($main)]",
         "No logical div leads to a MODS record.", "Give the unit's div a DMDID that names a dmdSec with MODS."),
    Rule("mets-div", f"{_LOGICAL}//mets:div[not(@ID and @TYPE)] | {_PAGES}[not(@ID)] | {_FILES}[not(@ID)]",
         "<{name}> lacks its ID or TYPE.", "Add what is missing."),
    Rule("mets-div-type", f"{_LOGICAL}/mets:div/@TYPE | $unit/@TYPE",
         '"{value}" is not in the viewer\'s list of structure types.', "Use one such as file, act, register or image.",
         one_of(_STRUCTURE_TYPES), only=DFG),
    Rule("mets-section-reference", f"{_LOGICAL}//@DMDID | {_LOGICAL}//@ADMID",
         'No section has the ID "{value}".', "Name a dmdSec or amdSec of this file.",
         among("mets:dmdSec/@ID | mets:amdSec/@ID | mets:amdSec/*/@ID")),
    Rule("mets-dmd-unused", "mets:dmdSec/@ID",
         'No div names the dmdSec "{value}".', "Name it in a div's DMDID, or remove it.",
         among(f"{_LOGICAL}//@DMDID"), only=DDB + NEWSPAPER),
    Rule("mets-admid", "$unit[not(@ADMID) or contains(normalize-space(@ADMID), ' ')]",
         "The unit's div does not name exactly one amdSec.", "Give it an ADMID with the one amdSec's ID."),

    Rule("mets-rights-missing", f"self::*[count({_RIGHTS}) != 1 or count({_REFERENCES}) != 1]",
         "The file needs one DVRIGHTS and one DVLINKS section.",
         "Add them to the amdSec; in eadmods, fill in [archive]."),
    Rule("mets-owner", f"{_RIGHTS}[count(dv:owner) != 1]",
         "The owner is not named once.", "Add dv:owner; in eadmods, set [archive] name."),
    Rule("mets-owner-details",
         f"{_RIGHTS}[count(dv:ownerLogo) != 1 or count(dv:ownerSiteURL) != 1 or count(dv:ownerContact) != 1]",
         "The owner's logo, site or contact is missing.",
         "Add dv:ownerLogo, dv:ownerSiteURL and dv:ownerContact; in eadmods, set [archive] logo, url and contact.",
         only=DFG),
    Rule("mets-contact", f"{_RIGHTS}/dv:ownerContact",
         '"{value}" is no contact address.', "Write mailto:archiv@example.org, or a web address.", must(_is_contact)),
    Rule("mets-reference-missing", f"{_REFERENCES}[not(dv:reference)]",
         "There is no link back to the archive.", "Add dv:reference; in eadmods, set [urls] record or [archive] url."),
    Rule("mets-licence-missing", f"self::*[not({_RIGHTS}/dv:license or {_CONDITION})]",
         "No licence is stated.", "Add dv:license; in eadmods, set [rights] license.", severity="warning", only=DFG),
    Rule("mets-licence", f"{_RIGHTS}/dv:license",
         '"{value}" is no licence address.', "Write the licence's full URI.",
         must(lambda text: text in _LICENCE_CODES or is_acceptable(text))),
    Rule("mets-licences-differ",
         f"{_RIGHTS}/dv:license[contains(., '://')][{_CONDITION}]"
         f"[substring-after(normalize-space(), '://') != substring-after({_CONDITION}, '://')]",
         'dv:license says "{value}", but accessCondition says otherwise.', "Write the same URI in both."),
    Rule("ddb-licence-missing", f"self::*[not({_RIGHTS}/dv:license or {_CONDITION})]",
         "DDB needs a licence.", "Add dv:license or an accessCondition with its URI.", only=DDB + NEWSPAPER),
    Rule("ddb-licence", f"{_RIGHTS}/dv:license | {_CONDITION}",
         'DDB does not accept the licence "{value}".', "Use one of those in docs/profiles.md, with its trailing slash.",
         must(lambda text: ddb_accepts(text) or text in _LICENCE_CODES), only=DDB + NEWSPAPER),
    Rule("mets-address",
         f"{_FILES}/mets:FLocat/@xlink:href | {_LOGICAL}//mets:mptr/@xlink:href"
         f" | {_RIGHTS}/*[contains(local-name(), 'Logo') or contains(local-name(), 'SiteURL')]",
         'The viewer rejects the address "{value}".',
         "Give an absolute http(s) address, with spaces, umlauts and ( ) ; ! * percent-encoded.", must(is_acceptable)),

    Rule("mets-default-missing", f"{_WITH_PAGES}[not({_GROUPS}[@USE = 'DEFAULT']/mets:file)]",
         "There are no images to show.", 'Add a fileGrp USE="DEFAULT".'),
    Rule("mets-file-group", f"{_GROUPS}/@USE",
         'The viewer rejects the file group "{value}".', f"Use only: {', '.join(_FILE_GROUPS)}.",
         one_of(_FILE_GROUPS), only=DFG),
    Rule("mets-file-group-repeated", f"{_GROUPS}/@USE", 'There are two file groups "{value}".', "Join them.", unique),
    Rule("mets-mime-missing", f"{_FILES}[not(normalize-space(@MIMETYPE))]",
         "A file has no MIMETYPE, so the viewer drops it.", "Add it, such as image/jpeg."),
    Rule("mets-mime", f"{_FILES}/@MIMETYPE[. != '']",
         'The viewer does not know the type "{value}".',
         "Use an image, audio or video type, PDF, or text/xml for ALTO.",
         must(lambda mime: mime.startswith(_MIME_TYPES)), only=DFG),
    Rule("mets-tiff", f"({_GROUPS}[@USE = 'DEFAULT']/mets:file[@MIMETYPE = 'image/tiff'])[1]",
         "The viewer cannot show TIFF.", "Publish JPEG images.", severity="warning"),
    Rule("mets-file-location", f"{_FILES}[count(mets:FLocat[@LOCTYPE = 'URL' or @LOCTYPE = 'PURL'][@xlink:href]) != 1]",
         "A file does not have exactly one address.", 'Give it one FLocat LOCTYPE="URL".'),
    Rule("mets-file-unused", f"{_GROUPS}[@USE != 'TEASER']/mets:file/@ID",
         'No fptr names the file "{value}".', "Point at it from its page, or remove it.",
         among("mets:structMap//@FILEID")),
    Rule("mets-file-reference", "mets:structMap//@FILEID",
         'No file has the ID "{value}".', "Name a file of the fileSec.", among("mets:fileSec//mets:file/@ID")),

    Rule("mets-pages-missing", f"{_WITH_PAGES}[not({_PHYSICAL}/mets:div[@TYPE = 'physSequence']/mets:div)]",
         "There is no sequence of pages.", 'Add structMap TYPE="PHYSICAL" with a div TYPE="physSequence".'),
    Rule("mets-page",
         f"{_PAGES}[not(mets:fptr and @ORDER >= 1 and (@TYPE = 'page' or @TYPE = 'doublepage' or @TYPE = 'track'))]",
         "A page lacks its file, its ORDER or its TYPE.", 'Give it an fptr, an ORDER from 1 and TYPE="page".'),
    Rule("mets-page-order", f"{_PAGES}/@ORDER", "Two pages have the ORDER {value}.", "Number them through.", unique),
    Rule("mets-link-from", f"{_LINKS}/@xlink:from",
         'No logical div has the ID "{value}".', "Link from a logical div.", among(f"{_LOGICAL}//mets:div/@ID")),
    Rule("mets-link-to", f"{_LINKS}/@xlink:to",
         'No physical div has the ID "{value}".', "Link to a page or the sequence.",
         among(f"{_PHYSICAL}//mets:div/@ID")),
    Rule("mets-link-missing", "$unit[not($anchor)]/descendant-or-self::mets:div[@DMDID]/@ID",
         'The div "{value}" is linked to no page.', "Add smLinks for it.", among(f"{_LINKS}/@xlink:from")),
    Rule("mets-link-order", f"{_LINKS}[@xlink:from]/@xlink:to",
         'The link to "{value}" is repeated or out of order.', "List each div's pages once, in page order.",
         _out_of_order),

    Rule("ddb-single-type", "$unit[not($anchor)][parent::mets:structMap]/@TYPE",
         'DDB warns of the type "{value}" for a single record.',
         "Use folder, fascicle, manuscript, letter, text or map.",
         one_of(_DDB_SINGLE), severity="warning", only=DDB),
    Rule("ddb-volume-type", "$unit[not($anchor)][../mets:mptr]/@TYPE",
         'DDB warns of the type "{value}" for a volume.', "Use folder, map or volume.",
         one_of(_DDB_VOLUME), severity="warning", only=DDB),
    Rule("ddb-pointer", f"{_LOGICAL}//mets:div[mets:mptr[2] or mets:mptr and .//mets:div/mets:mptr]",
         "A div has more than one mptr in or below it.", "A volume points at its anchor once.", only=DDB),
    Rule("ddb-anchor", "$unit[$anchor][not(@TYPE = 'multivolume_work' or @TYPE = 'periodical')"
         " or mets:div[not(mets:mptr)]]",
         "An anchor must be a multi-part work that points at each volume.",
         'Use TYPE="multivolume_work", with an mptr in each div below.', only=DDB),

    Rule("newspaper-structure",
         f"{_WITH_PAGES}[not({_LOGICAL}/mets:div[@TYPE = 'newspaper'][mets:mptr]/mets:div[@TYPE = 'year'][mets:mptr]"
         "/mets:div[@TYPE = 'month']/mets:div[@TYPE = 'day']/mets:div[@TYPE = 'issue' or @TYPE = 'additional'])"
         f" or count({_LOGICAL}//mets:mptr) != 2]",
         "The logical map is not newspaper > year > month > day > issue.",
         "Build it so, with mptr on the first two only.",
         only=NEWSPAPER),
    Rule("newspaper-order-label",
         f"{_LOGICAL}//mets:div[@TYPE = 'year' and string-length(@ORDERLABEL) != 4"
         " or @TYPE = 'month' and string-length(@ORDERLABEL) != 7 or @TYPE = 'day'"
         " and string-length(@ORDERLABEL) != 10]",
         "A year, month or day lacks its ISO date.", "Give ORDERLABEL as 1914, 1914-08 or 1914-08-01.", only=NEWSPAPER),
    Rule("newspaper-files",
         f"{_WITH_PAGES}[not({_GROUPS}[@USE = 'THUMBS']/mets:file and {_GROUPS}[@USE = 'FULLTEXT']/mets:file)]"
         f" | {_GROUPS}[@USE = 'FULLTEXT']/mets:file[@MIMETYPE != 'text/xml']",
         "The issue lacks thumbnails or ALTO full text.", "Add the groups THUMBS and FULLTEXT, the latter as text/xml.",
         only=NEWSPAPER),
]
# fmt: on
