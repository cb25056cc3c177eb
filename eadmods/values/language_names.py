"""Languages as archivists name them."""

from eadmods.values.text import fold

# For each code, its German name and then other ways to write it.
_NAMES = {
    "ger": "Deutsch dt dtsch german allemand duits",
    "lat": "Latein lateinisch lat latin",
    "fre": "Französisch frz franz french français",
    "eng": "Englisch engl english anglais",
    "ita": "Italienisch ital italian",
    "nds": "Niederdeutsch mittelniederdeutsch plattdeutsch",
    "gmh": "Mittelhochdeutsch mhd",
    "goh": "Althochdeutsch ahd",
    "dut": "Niederländisch holländisch dutch nederlands",
    "spa": "Spanisch spanish",
    "por": "Portugiesisch",
    "dan": "Dänisch",
    "swe": "Schwedisch",
    "nor": "Norwegisch",
    "pol": "Polnisch poln",
    "cze": "Tschechisch",
    "hun": "Ungarisch",
    "rus": "Russisch russ",
    "heb": "Hebräisch hebr",
    "yid": "Jiddisch",
    "grc": "Altgriechisch",
    "gre": "Neugriechisch",
    "tur": "Türkisch",
    "ara": "Arabisch",
    "wen": "Sorbisch",
    "mul": "Mehrsprachig",
}
_CODES = {fold(name): code for code, names in _NAMES.items() for name in [code, *names.split()]}


def code_of_name(name: str) -> str:
    """Empty unless it is plainly a language: "nd" is Niederdeutsch or no date rather than Ndebele."""
    return _CODES.get(fold(name).strip(" ."), "")


def name_of_language(code: str) -> str:
    return _NAMES.get(code, code).partition(" ")[0]
