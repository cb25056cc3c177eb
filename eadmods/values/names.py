"""Names: whether they are a person's, their parts, and their GND addresses."""

import re
from functools import lru_cache

from eadmods.findings.messages import Message, Say
from eadmods.model import Name
from eadmods.values.roles import Role
from eadmods.values.text import fold

_PERSONS_ROLES = {"aut", "pht", "scr", "drm", "ctg", "art", "egr", "ltg", "ill", "arc", "cmp", "trl"}
_BODIES = re.compile(
    r"(?:amt|verwaltung|buero|orden|kolleg(?:ium)?|stift(?:ung)?|kloster|gericht|schule|verein|behoerde|kanzlei|archiv"
    r"|pfarrei|gemeinde|regierung|ministerium|kommission|direktion|universitaet|gesellschaft|verband|anstalt|institut"
    r"|kapitel|bistum|abtei|spital|theater|verlag|fabrik|landtag|magistrat|senat|studio|agentur|zeitung|museum|partei)\b"
    r"|\b(?:stadt|rat|stadtrat|kreis|landkreis|atelier|firma|gmbh|ag|kg|e\. ?v|herrschaft|kammer|abt\.)(?!\w)|&"
)
_INVERTED = re.compile(r"[A-ZÄÖÜ][\w-]+, (?P<given>[A-ZÄÖÜ][\w.-]*(?: [\w.-]+){0,2})(?:$|[;(,]| \()")
# One given name, with at most initials and particles beside it.
_PLAINLY_GIVEN = re.compile(r"[\w.-]+(?: (?:\w\.|von|van|zu|de|der))*")
_GND_SOURCES = {"gnd", "pnd", "swd", "gkd", "de-588"}
_GND_ADDRESS = re.compile(r"(?:(?:https?://)?d-nb\.info/gnd/|\(DE-588\) ?)(\S+?)/?", re.IGNORECASE)
_GND_NUMBER = re.compile(r"([13][0-9]{7,8})([0-9X])|([1-9][0-9]{0,7})-([0-9X])")


def address_of_gnd_number(number: str) -> str:
    """Empty unless its check digit fits. Numbers with a hyphen come from older files, which took the remainder."""
    parts = _GND_NUMBER.fullmatch(number.upper())
    if not parts:
        return ""
    total = sum(weight * int(digit) for weight, digit in enumerate(reversed(parts[1] or parts[3]), 2))
    check_digit = "0123456789X"[(-total if parts[1] else total) % 11]
    return f"https://d-nb.info/gnd/{parts[0]}" if parts[0].endswith(check_digit) else ""


def gnd_address(number: str, source: str, say: Say) -> str:
    """Empty for a number from another authority file."""
    number = number.strip()
    if not number:
        return ""
    if prefixed := _GND_ADDRESS.fullmatch(number):
        number = prefixed[1]
    elif source.strip().lower() not in _GND_SOURCES:
        return ""
    if not (address := address_of_gnd_number(number)):
        say(Message("value-unusable.gnd", value=number))
    return address


def make_name(display: str, kind: str, code: str, role: str = "", gnd: str = "") -> Name:
    """Only "Family, Given" is taken apart; in any other form the parts would be a guess."""
    if kind != "personal":
        return Name(display, kind, code, role, gnd)
    family, _, rest = re.split(r";| \(", display)[0].partition(",")
    given = rest.partition(",")[0].strip()
    return Name(display, kind, code, role, gnd, family.strip() or display, "" if re.search(r"\d", given) else given)


def _is_person(display: str, code: str, gnd: str) -> bool:
    if "-" in gnd.rpartition("/")[2] or _BODIES.search(fold(display)):
        return False
    inverted = _INVERTED.match(display)
    if code in _PERSONS_ROLES or not inverted:
        return code in _PERSONS_ROLES
    # Most provenances are bodies, and "Body, Its Part" looks much like a person.
    return code not in ("cre", "fmo") or bool(
        _PLAINLY_GIVEN.fullmatch(inverted["given"]) or re.search(r"\d{4} ?[-–]", display)
    )


@lru_cache(maxsize=4096)
def untyped_name(display: str, role: Role, gnd: str = "") -> Name:
    """EAD(DDB) does not say whether an originator is a person, and MODS must."""
    return make_name(display, "personal" if _is_person(display, role.code, gnd) else "corporate", *role, gnd)
