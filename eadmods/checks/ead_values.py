"""The values that EAD(DDB) 1.2 allows in its attributes."""

import re
from collections.abc import Callable
from typing import NamedTuple

from eadmods.values.ids import is_xml_name
from eadmods.values.languages import is_ead_language_code
from eadmods.values.vocabulary import ARCHIVE_TYPES, STATES, words

# The schema knows ISO 3166 and ISO 15924 as they were in 2004.
_COUNTRIES = """
    AD AE AF AG AI AL AM AN AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BM BN BO BR BS BT BV BW BY BZ CA CC
    CD CF CG CH CI CK CL CM CN CO CR CS CU CV CX CY CZ DE DJ DK DM DO DZ EC EE EG EH ER ES ET FI FJ FK FM FO FR GA GB
    GD GE GF GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT HU ID IE IL IN IO IQ IR IS IT JM JO JP KE KG KH KI
    KM KN KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD MG MH MK ML MM MN MO MP MQ MR MS MT MU MV MW MX MY
    MZ NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW PY QA RE RO RU RW SA SB SC SD SE
    SG SH SI SJ SK SL SM SN SO SR ST SV SY SZ TC TD TF TG TH TJ TK TL TM TN TO TR TT TV TW TZ UA UG UM US UY UZ VA VC
    VE VG VI VN VU WF WS YE YT ZA ZM ZW
"""
_SCRIPTS = """
    Arab Armn Bali Batk Beng Blis Bopo Brah Brai Bugi Buhd Cans Cham Cher Cirt Copt Cprt Cyrl Cyrs Deva Dsrt Egyd Egyh
    Egyp Ethi Geok Geor Glag Goth Grek Gujr Guru Hang Hani Hano Hans Hant Hebr Hira Hmng Hrkt Hung Inds Ital Java Kali
    Kana Khar Khmr Knda Laoo Latf Latg Latn Lepc Limb Lina Linb Mand Maya Mero Mlym Mong Mymr Nkoo Ogam Orkh Orya Osma
    Perm Phag Phnx Plrd Qaaa Qabx Roro Runr Sara Shaw Sinh Sylo Syrc Syre Syrj Syrn Tagb Tale Talu Taml Telu Teng Tfng
    Tglg Thaa Thai Tibt Ugar Vaii Visp Xpeo Xsux Yiii Zxxx Zyyy Zzzz
"""
_ISIL = rf"(?:{'|'.join(_COUNTRIES.split())}|[A-Za-z]|[A-Za-z]{{3,4}})-[A-Za-z0-9:/-]{{1,11}}"
_MONTH, _DAY = "(0[1-9]|1[0-2])", "(0[1-9]|[12][0-9]|3[01])"
_DATE = f"-?[012][0-9][0-9][0-9]({_MONTH}{_DAY}|-{_MONTH}(-{_DAY})?)?"
_RANGE = f"{_DATE}(/{_DATE})?"
_PLAIN_NAME = r"[A-Za-z_][A-Za-z0-9_.\-]*"
_SPACES = re.compile(r"[ \t\r\n]+")


class Values(NamedTuple):
    """`key` is the message for any other value. `usual` is an XSD pattern that fits only values which pass `test`."""

    test: Callable[[str], object]
    key: str
    usual: str = ""
    choices: tuple[str, ...] = ()
    is_required: bool = False
    # Whether the schema prescribes the one choice, so that the attribute says nothing.
    is_fixed: bool = False
    ignores_spacing: bool = True

    def allow(self, value: str) -> bool:
        return bool(self.test(value) or (self.ignores_spacing and self.test(_SPACES.sub(" ", value).strip(" "))))

    @property
    def required(self) -> "Values":
        return self._replace(is_required=True)

    @property
    def exactly(self) -> "Values":
        return self._replace(ignores_spacing=False)


def one_of(choices: tuple[str, ...], key: str = "ead-value") -> Values:
    return Values(frozenset(choices).__contains__, key, "|".join(choices), choices)


def fixed(value: str) -> Values:
    return one_of((value,))._replace(is_fixed=True)


ANY = Values(lambda value: True, "")
ID = Values(is_xml_name, "ead-id-invalid", _PLAIN_NAME)
NAME = Values(is_xml_name, "ead-value.word")
WORD = Values(lambda value: is_xml_name("_" + value.replace(":", "")) and value, "ead-value.word", _PLAIN_NAME)
ISIL = Values(re.compile(_ISIL).fullmatch, "ead-isil")
DATE = Values(re.compile(_RANGE).fullmatch, "ead-normal", _RANGE)
LANGUAGE = Values(is_ead_language_code, "ead-language", "ger|lat|fre|eng|ita")
SCRIPT = one_of(tuple(_SCRIPTS.split()), "ead-language.script")
LEVEL = one_of(words("collection | class | series | file | item"), "ead-level")
STATE = one_of(STATES, "ead-state")
ARCHIVE_TYPE = one_of(ARCHIVE_TYPES, "ead-archive-type")
MEDIA_TYPE = one_of(words("TEXT | AUDIO | BILD | VOLLTEXT | SONSTIGES | OHNE MEDIENTYP"), "ead-media-type")
RECORD_TYPE = one_of(
    words("""Urkunden | Siegel | Amtsbücher, Register und Grundbücher | Akten | Karten und Pläne
    | Plakate und Flugblätter | Drucksachen | Bilder | Handschriften | Audio-Visuelle Medien | Datenbanken
    | Sonstiges"""),
    "ead-record-type",
)
