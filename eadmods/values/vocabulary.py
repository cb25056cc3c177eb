"""Closed lists and identifier forms that more than one step needs."""

import re

is_isil = re.compile(r"[A-Za-z]{1,4}-[A-Za-z0-9:/-]{1,11}").fullmatch
is_zdb_id = re.compile(r"[0-9]{1,10}-?[0-9X]").fullmatch
is_gnd_number = re.compile(r"[0-9]+-?[0-9X]").fullmatch
is_ddb_record_id = re.compile(r"[^\s/]+").fullmatch
# DDB takes an extent with these words for the digital copy's, and rejects it.
is_digital_extent = re.compile("online|electronic", re.IGNORECASE).search


def words(text: str) -> tuple[str, ...]:
    """A list written with | between its entries."""
    return tuple(word.strip() for word in text.split("|"))


STATES = words("""Baden-Württemberg | Bayern | Berlin | Brandenburg | Bremen | Hamburg | Hessen | Mecklenburg-Vorpommern
    | Niedersachsen | Nordrhein-Westfalen | Rheinland-Pfalz | Saarland | Sachsen | Sachsen-Anhalt | Schleswig-Holstein
    | Thüringen""")

ARCHIVE_TYPES = words("""Staatliche Archive | Kommunale Archive | Kirchliche Archive | Herrschafts- und Familienarchive
    | Wirtschaftsarchive | Archive der Parlamente, politischen Parteien, Stiftungen und Verbände | Medienarchive
    | Archive der Hochschulen sowie wissenschaftlicher Institutionen | Sonstige""")

DIGITAL_ORIGINS = words("born digital | reformatted digital | digitized microfilm | digitized other analog")

NOTE_TYPES = words("""accrual method | accrual policy | acquisition | action | additional physical form | admin
    | bibliographic history | bibliography | biographical/historical | citation/reference | condition
    | conservation history | content | creation/production credits | date | date/sequential designation | exhibitions
    | funding | handwritten | language | marks | medium | numbering | organization | original location
    | original version | ownership | performers | physical description | physical details | preferred citation
    | presentation | publications | reproduction | restriction | script | source characteristics | source dimensions
    | source identifier | source note | source type | statement of responsibility | subject completeness | support
    | system details | technique | thesis | venue | version identification""")

TITLE_TYPES = words("abbreviated | translated | alternative | uniform")


def archive_type(stated: str) -> str:
    """In the schema's spelling. Empty if it is none of them."""
    return next((kind for kind in ARCHIVE_TYPES if kind.casefold() == " ".join(stated.casefold().split())), "")
