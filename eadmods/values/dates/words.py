"""The words of German, English, French and Dutch dates, each with its meaning in capitals."""

import re

from eadmods.values.text import fold

_MONTHS = {
    "JAN": "januar|jaenner|jaen|january|janvier|janv|januari|januarii|jan",
    "FEB": "februar|feber|february|fevrier|fevr|fev|februari|februarii|febr|feb",
    "MAR": "maerz|marz|merz|maer|mrz|march|mars|maart|mrt|martii|mar",
    "APR": "april|aprilis|avril|avr|apr",
    "MAY": "mai|may|mei|maii",
    "JUN": "juni|june|juin|junii|jun",
    "JUL": "juli|july|juillet|juill|juil|julii|jul",
    "AUG": "august|aout|augustus|augusti|aug",
    "SEP": "september|septembre|septembris|septbr|sept|sep",
    "OCT": "oktober|october|octobre|octobris|oktbr|okt|oct",
    "NOV": "november|novembre|novembris|novbr|nov",
    "DEC": "dezember|december|decembre|decembris|dezbr|dez|dec",
}
_REPUBLICAN_MONTHS = (
    "vendemiaire brumaire frimaire nivose pluviose ventose germinal floreal prairial messidor thermidor fructidor"
)
# These narrow a date by an amount that we would have to guess, so the date keeps its plain precision. In their order.
_VAGUE = {
    "EARLY": "anfang|anf|beginn|frueh|fruehe|fruehes|fruehen|early|beginning|debut|begin|vroeg|vroege",
    "SPRING": "fruehjahr|fruehling|ostern|pfingsten|spring|easter|printemps|paques|voorjaar|lente|pasen",
    "SUMMER": "sommer|sommersemester|sommer-semester|sommer semester|sommer-sem|sommerhalbjahr|sose|summer|ete|zomer",
    "MID": "mitte|mid|middle|milieu|mi|midden|medio",
    "AUTUMN": "herbst|autumn|fall|automne|herfst|najaar",
    "WINTER": "winter|wintersemester|winter-semester|winter semester|winter-sem|winterhalbjahr|ws|wise"
    "|weihnachten|christmas|hiver|noel|kerstmis",
    "LATE": "ende|spaete|spaetes|spaeten|late|end|fin|eind|einde|laat",
}
_DOUBTS = {
    "ABOUT": "um|ca|cca|circa|zirka|etwa|gegen|ungefaehr|about|around|approx|approximately|vers|environ|env"
    "|omstreeks|rond|ongeveer|omtrent",
    "MAYBE": "vermutlich|vermutl|verm|wohl|wahrscheinlich|wahrsch|evtl|eventuell|vielleicht|moeglicherweise"
    "|possibly|probably|perhaps|probablement|peut-etre|vermoedelijk|waarschijnlijk|mogelijk",
}
# BEFORE and AFTER exclude the period that they name; UNTIL and SINCE include it.
_BOUNDS = {
    "BEFORE": "vor|before|pre|ante|prior to|avant|voor",
    "AFTER": "nach|after|post|apres|na",
    "UNTIL": "spaetestens|nicht nach|nicht spaeter als|not after|not later than|no later than|au plus tard|pas apres"
    "|uiterlijk|niet na",
    "SINCE": "ab|seit|fruehestens|nicht vor|nicht frueher als|since|from|not before|not earlier than|no earlier than"
    "|depuis|a partir|au plus tot|pas avant|vanaf|sinds|sedert|niet voor",
    "ONWARDS": "ff|sqq|onwards|onward|oder spaeter|und spaeter|or later|and later|or after|ou apres|ou plus tard"
    "|of later|en later|e v",
    "OREARLIER": "oder frueher|und frueher|or earlier|and earlier|or before|ou avant|of eerder|of vroeger",
    "TO": "bis|to|till|until|through|a|au|jusqu a|jusqu au|jusqu en|tot|t/m|tot en met",
    "OPEN": "heute|laufend|lfd|gegenwart|present|ongoing|nos jours|heden",
}
_OTHERS = {
    "UNDATED": "o d|o j|o dat|o datum|o jahr|ohne dat|ohne datum|ohne jahr|ohne datierung|ohne jahresangabe"
    "|ohne datumsangabe|ohne angabe|keine angabe|k a|kein datum|nicht datiert|undatiert|undat|unbekannt|datum unbekannt"
    "|o o u j|s d|s a|sd|sine dato|sine anno|n d|nd|undated|no date|not dated|unknown|date unknown|sans date"
    "|non date|non datee"
    "|date inconnue|z d|z j|zonder datum|zonder jaar|ongedateerd|niet gedateerd|onbekend",
    "RECTE": "i e|recte|richtig|vielmehr|d h|d i|lies|eigentlich",
    # What follows them is not a year of our era.
    "ERA": "v chr|vor chr|vor christus|v u z|bc|b c|bce|av j|avant j|ah|hidschra",
    "CENTURY": "jh|jhs|jhd|jhds|jhdt|jhdts|jht|jahrh|jahrhundert|jahrhunderts|century|centuries|cent|siecle"
    "|siecles|eeuw",
    "HALF": "haelfte|h|halbjahr|hj|half|moitie|semestre|helft|halfjaar",
    "THIRD": "drittel|third|tiers|derde",
    "QUARTER": "viertel|quartal|vierteljahr|quarter|quart|trimestre|kwart|kwartaal",
    "TENTH": "jahrzehnt|decade|decennie|decennium",
    "1.": "erste|erstes|ersten|erster|first|premier|premiere|eerste",
    "2.": "zweite|zweites|zweiten|zweiter|second|seconde|deuxieme|tweede",
    "3.": "dritte|drittes|dritten|troisieme",
    "3. QUARTER": "third quarter|derde kwart|derde kwartaal",
    "4.": "vierte|viertes|vierten|fourth|quatrieme|vierde",
    "LAST": "letzte|letztes|letzten|last|dernier|derniere|laatste",
    "YEARS": "annees|jaren",
    "WEEKDAY": "montag|dienstag|mittwoch|donnerstag|freitag|samstag|sonnabend|sonntag|monday|tuesday|wednesday|thursday"
    "|friday|saturday|sunday|lundi|mardi|mercredi|jeudi|vendredi|samedi|dimanche|maandag|dinsdag|woensdag|donderdag"
    "|vrijdag|zaterdag|zondag",
    "COMPLEMENTAIRE": "jour complementaire|jours complementaires",
    ",": "und|u|oder|sowie|bzw|and|or|bulk|et|ou|en",
    "": "am|im|in|de|dem|den|der|des|die|d|zum|vom|von|zwischen|zw|jahr|jahre|jahren|jahres|kurz|bald|einschliesslich"
    "|anno|ao|a d|ad|anno domini|n chr|nach chr|nach christus|a st|n st|st v|st n|o s|n s|alten stils|neuen stils"
    "|o o|o t|s l|z p|sic|datiert|schuljahr|studienjahr|rechnungsjahr|haushaltsjahr|geschaeftsjahr|spielzeit|jahrgang"
    "|jahreswende|jahreswechsel|i j|the|of|on|between|year|dated|shortly|le|la|l|les|du|entre|annee|exercice"
    "|exercices|peu"
    "|van|het|op|dd|d d|tussen|kort",
}

MONTHS = {name: number for number, name in enumerate(_MONTHS, 1)}
REPUBLICAN_MONTHS = {name: n for n, name in enumerate([*_REPUBLICAN_MONTHS.upper().split(), "COMPLEMENTAIRE"], 1)}
VAGUE = list(_VAGUE)
ROMAN = {
    tens + units: 10 * ten + unit
    for ten, tens in enumerate(["", "x", "xx"])
    for unit, units in enumerate(["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"])
    if ten or unit
}

# For use in patterns.
A_MONTH = rf"\b(?:{'|'.join([*MONTHS, *REPUBLICAN_MONTHS])})\b"
A_BOUND = rf"\b(?:{'|'.join(_BOUNDS)})\b"
A_VAGUE = rf"\b(?:{'|'.join(VAGUE)})\b"
A_DOUBT = rf"\b(?:{'|'.join([*_DOUBTS.values(), 'c'])})(?![a-z])"

_MEANINGS = {
    word: meaning
    for table in (
        _MONTHS,
        _VAGUE,
        _DOUBTS,
        _BOUNDS,
        _OTHERS,
        {name.upper(): name for name in _REPUBLICAN_MONTHS.split()},
    )
    for meaning, words in table.items()
    for word in words.split("|")
}
# The longest first, since "nicht vor" is not "vor".
_PHRASES = sorted((word for word in _MEANINGS if not word.isalpha()), key=len, reverse=True)
# The "a" of 1850a is no word.
_WORD = rf"(?<![a-z])(?!(?<=\d)[a-z]\b)(?:(?:{'|'.join(_PHRASES)})(?![a-z])|[a-z]+)"


def folded(wording: str) -> str:
    """In lower case, with one kind of dash, and without the dots of abbreviations."""
    text = re.sub("[‐-―−]", "-", fold(wording))
    return " ".join(re.sub(r"(?<=[a-z])[.'’](?!\.)", " ", text).split())


def meanings(text: str) -> str:
    """Of a folded text. A word that we do not know stays in lower case."""
    return " ".join(re.sub(_WORD, lambda word: f" {_MEANINGS.get(word[0], word[0])} ", text).split())
