"""Names and index terms, with their roles and GND addresses."""

import re
from functools import lru_cache

from eadmods.findings.messages import Message, Say
from eadmods.model import Name
from eadmods.values.text import fold
from eadmods.values.vocabulary import is_gnd_number

# The start of a role as archivists write it, and its MARC relator code.
_ROLES = {
    "provenienz|bestandsbildner|registraturbildner|urheber|creator|producteur|origine|aussteller": "cre",
    "vorprovenienz|vorbesitzer": "fmo",
    "autor|verfasser|author|auteur": "aut",
    "fotogra|photogra": "pht",
    "schreiber": "scr",
    "zeichner": "drm",
    "kartogra": "ctg",
    "kuenstler|maler|grafiker": "art",
    "stecher": "egr",
    "architekt": "arc",
    "komponist": "cmp",
    "herausgeber": "edt",
    "verlag|verleger": "pbl",
    "drucker": "prt",
    "empfaenger|adressat": "rcp",
    "absender|korrespond": "crp",
    "sammler": "col",
    "abgebildet|dargestellt": "dpc",
    "erwaehnt|genannt": "asn",
    "zeug": "wit",
}
_PERSONS_ROLES = {"aut", "pht", "scr", "drm", "ctg", "art", "egr", "arc", "cmp"}
_BODIES = re.compile(r"amt\b|\b(?:stadt|rat|gemeinde|atelier|firma|gmbh|ag|kloster|verein)\b|verwaltung|buero|&")
_INVERTED = re.compile(r"[A-ZÄÖÜ][\w-]+, [A-ZÄÖÜ][\w.-]*(?: [\w.-]+){0,2}(?:$|[;(,]| \()")
_GND_SOURCES = {"gnd", "pnd", "swd", "gkd", "de-588"}
_GND_ADDRESS = re.compile(r"(?:https?://d-nb\.info/gnd/|\(DE-588\))(\S+?)/?", re.IGNORECASE)


@lru_cache(maxsize=1024)
def role_code(role: str) -> str:
    return next((code for start, code in _ROLES.items() if re.match(start, fold(role))), "oth")


def gnd_address(number: str, source: str, say: Say) -> str:
    """Empty for a number from another authority file."""
    number = number.strip()
    if not number:
        return ""
    if address := _GND_ADDRESS.fullmatch(number):
        number = address[1]
    elif source.strip().lower() not in _GND_SOURCES:
        return ""
    if is_gnd_number(number.upper()):
        return f"https://d-nb.info/gnd/{number.upper()}"
    say(Message("value-unusable.gnd", value=number))
    return ""


def make_name(display: str, kind: str, code: str, role: str = "", gnd: str = "") -> Name:
    """Only "Family, Given" is taken apart; in any other form the parts would be a guess."""
    if kind != "personal":
        return Name(display, kind, code, role, gnd)
    family, _, rest = re.split(r";| \(", display)[0].partition(",")
    given = rest.partition(",")[0].strip()
    return Name(display, kind, code, role, gnd, family.strip() or display, "" if re.search(r"\d", given) else given)


@lru_cache(maxsize=4096)
def untyped_name(display: str, role: str = "", gnd: str = "") -> Name:
    """EAD(DDB) does not say whether an originator is a person, and MODS must."""
    code = role_code(role)
    is_body = "-" in gnd.rpartition("/")[2] or _BODIES.search(fold(display))
    is_person = not is_body and (code in _PERSONS_ROLES or _INVERTED.match(display))
    return make_name(display, "personal" if is_person else "corporate", code, role, gnd)
