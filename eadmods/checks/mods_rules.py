"""Rules for MODS that reach beyond one record, that concern its display, or that the newspaper portal adds.

The MODS profile itself stands in mods/profile.py. Here $main is the unit's record and $unit its logical div; $anchor
is true for a file of pointers only.
"""

import re
from datetime import date

from eadmods.checks.rules import Rule, must
from eadmods.mods.profile import DDB, DFG, NEWSPAPER
from eadmods.values.standards import is_iso_date
from eadmods.values.vocabulary import is_digital_extent, is_isil

_RECORDS = "mets:dmdSec/mets:mdWrap/mets:xmlData/mods:mods"
_HOST = "mods:relatedItem[@type = 'host']"
_ISSUE = "$main[not($anchor)]"


def _is_issue_day(text: str) -> bool:
    is_day = re.fullmatch(r"\d{4}-\d\d-\d\d", text) and is_iso_date(text)
    return bool(is_day) and 1500 <= int(text[:4]) <= date.today().year


MODS_RULES = [
    Rule(
        "mods-once-per-file",
        " | ".join(f"({_RECORDS}/mods:{tag}[1])[2]" for tag in ("recordInfo", "part", "physicalDescription")),
        only=DFG,
    ),
    Rule("mods-subject-gnd", f"{_RECORDS}/mods:subject[@authority = 'gnd']/*[not(@valueURI)]"),
    Rule("mods-host-order", f"$main/{_HOST}/descendant::{_HOST}[preceding-sibling::mods:titleInfo]"),
    Rule(
        "mods-original-missing",
        f"{_ISSUE}[mods:location/mods:shelfLocator][not(mods:relatedItem[@type = 'original' or @type = 'series'])]",
        only=DFG,
    ),
    Rule(
        "ddb-extent",
        f"{_RECORDS}/mods:physicalDescription/mods:extent",
        must(lambda text: not is_digital_extent(text)),
        only=DDB + NEWSPAPER,
    ),
    Rule("ddb-host-pointer", f"$main[boolean({_HOST}) != boolean($unit/../mets:mptr)]", only=DDB),
    Rule("newspaper-resource-type", f"{_ISSUE}[not(mods:typeOfResource = 'text')]", only=NEWSPAPER),
    Rule(
        "newspaper-origin",
        f"{_ISSUE}[not(mods:originInfo[@eventType = 'publication']/mods:dateIssued[@encoding = 'iso8601'])"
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
