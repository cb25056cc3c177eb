"""Licences and rights statements: their addresses, their names, and those that DDB accepts."""

import re

from eadmods.values.addresses import absolute

_CC = "creativecommons.org"
_STATEMENTS = {
    "InC": "Urheberrechtsschutz",
    "InC-EDU": "Urheberrechtsschutz - Nutzung zu Bildungszwecken erlaubt",
    "InC-OW-EU": "Urheberrechtsschutz - Verwaistes Werk EU",
    "NoC-NC": "Kein Urheberrechtsschutz - nur nicht-kommerzielle Nutzung erlaubt",
    "NoC-OKLR": "Kein Urheberrechtsschutz - andere rechtliche Beschränkungen",
    "CNE": "Urheberrechtsschutz nicht bewertet",
}
_ACCEPTED = {
    f"{_CC}/publicdomain/zero/1.0/": "CC0 1.0",
    f"{_CC}/publicdomain/mark/1.0/": "Public Domain Mark 1.0",
    **{
        f"{_CC}/licenses/{terms}/{version}/": f"CC {terms} {version}".replace("/", " ").upper()
        for terms in ("by", "by-sa", "by-nd", "by-nc", "by-nc-sa", "by-nc-nd")
        for version in ("3.0", "3.0/de", "4.0")
    },
    **{f"rightsstatements.org/vocab/{key}/1.0/": name for key, name in _STATEMENTS.items()},
}
_KNOWN_SITE = re.compile(
    r"(https?://)(?:www\.)?((?:creativecommons|rightsstatements)\.org/[^?#]*?)/?(?:/(?:deed|legalcode)[\w.-]*)?(?:[?#].*)?"
)


def _letters(name: str) -> str:
    return re.sub(r"\W", "", name).lower()


_BY_NAME = {_letters(name): f"https://{path}" for path, name in _ACCEPTED.items() if path.startswith(_CC)}


def licence_uri(typed: str) -> str:
    """The full URI for an address or for an exact name such as "CC BY 4.0". Empty if it is neither."""
    if named := _BY_NAME.get(_letters(typed)):
        return named
    url = absolute(typed)
    known = _KNOWN_SITE.fullmatch(url)
    return f"{known[1]}{known[2].replace('.org/page/', '.org/vocab/')}/" if known else url


def accepted_licences() -> dict[str, str]:
    """By URI, the names of those that DDB accepts. Rights statements are identified by their http address."""
    return {f"{'https' if path.startswith(_CC) else 'http'}://{path}": name for path, name in _ACCEPTED.items()}


def licence_name(uri: str) -> str:
    return _ACCEPTED.get(uri.partition("://")[2], uri)


def ddb_accepts(uri: str) -> bool:
    scheme, _, path = uri.partition("://")
    return scheme in ("http", "https") and path in _ACCEPTED


def is_standard_licence(uri: str) -> bool:
    """As against a link to an archive's own rules."""
    return bool(_KNOWN_SITE.fullmatch(uri))
