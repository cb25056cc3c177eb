"""Roles as archivists write them, to MARC relator codes."""

import re
from functools import lru_cache
from typing import NamedTuple

from eadmods.values.relators import is_ddb_relator_code
from eadmods.values.text import fold

# For each code, whole words that mean it. The first is the one to show.
_WORDS = {
    "cre": "Urheber Provenienz Bestandsbildner Registraturbildner Aussteller creator producteur origine",
    "fmo": "Vorbesitzer Vorprovenienz",
    "aut": "Autor Verfasser author auteur",
    "pht": "Fotograf Fotograph Photograph Photograf photographer photographe",
    "scr": "Schreiber scribe",
    "drm": "Zeichner dessinateur",
    "ctg": "Kartograf Kartograph cartographer cartographe",
    "art": "Künstler Maler Grafiker artist",
    "egr": "Stecher Kupferstecher engraver graveur",
    "ltg": "Lithograf Lithograph",
    "ill": "Illustrator",
    "arc": "Architekt architect architecte",
    "cmp": "Komponist composer",
    "edt": "Herausgeber editor",
    "trl": "Übersetzer translator",
    "pbl": "Verlag Verleger publisher",
    "prt": "Drucker Druckerei printer",
    "rcp": "Empfänger Adressat recipient addressee",
    "crp": "Absender Korrespondent Korrespondenzpartner correspondent",
    "col": "Sammler collector",
    "dpc": "Abgebildet Abgebildete Dargestellt Dargestellte Fotografierte",
    "asn": "Erwähnt Erwähnte Genannt Genannte",
    "wit": "Zeuge Zeugin witness",
}
_CODES = {fold(word): code for code, words in _WORDS.items() for word in words.split()}
# EAD(DDB)'s own two labels of an origination. "pre" is a relator code too, and means something else there.
_LABELS = {"pre": "Vorprovenienz", "final": "Provenienz"}
_AS_CODE = re.compile(r"(?:https?://id\.loc\.gov/vocabulary/relators/)?([a-z]{3})")


class Role(NamedTuple):
    code: str = "oth"
    text: str = ""


@lru_cache(maxsize=1024)
def read_role(typed: str) -> Role:
    """Only the whole first word counts, so a Zeugmeister is no Zeuge."""
    text = _LABELS.get(typed.lower(), typed)
    if (coded := _AS_CODE.fullmatch(text)) and is_ddb_relator_code(coded[1]):
        return Role(coded[1])
    word = re.split(r"[\s/(:,;*_]", fold(text))[0]
    forms = (word.removesuffix(ending) for ending in ("", "innen", "in", "en", "n", "r"))
    return Role(next(filter(None, map(_CODES.get, forms)), "oth"), text)


def role_label(code: str) -> str:
    """In German, for the visitor."""
    return _WORDS.get(code, "Beteiligt").partition(" ")[0]
