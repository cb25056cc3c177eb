"""Which field a column's heading means. Fields have the names that they have in the maps."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.sources.toml import hint_for
from eadmods.values.text import fold, tidy

# Headings are written as `plain` gives them. One with a ? counts only if no other column has that field.
_COMMON = {
    "id": "id kennung identifier identifikator katalognummer",
    "shelfmark": """signatur sign sig bestellsignatur bestellnummer bestellnr archivsignatur archivaliensignatur
        neuesignatur signaturneu referencecode callnumber callno reference refno ?nr ?nummer ?no ?number ?ref
        ?archivnummer ?archivnr ?inventarnummer ?inventarnr ?invnr ?lfdnr ?laufendenummer""",
    "title": "titel aktentitel betreff kurztitel unittitle ?bezeichnung ?gegenstand ?motiv ?bildtitel",
    "extent": "umfang",
    "language": "sprache sprachen languages",
    "subjects": "schlagwort schlagworte schlagwoerter stichworte stichwoerter sachbegriffe sachindex keywords",
    "closure": """freiab benutzbarab zugangsbeschraenkung zugangsbeschraenkungen benutzungsbeschraenkung
        benutzungsbeschraenkungen zugangsbestimmungen accessrestrictions restrictions restriction""",
    "internal": "nichtoeffentlich nichtveroeffentlichen private privat",
    "public": "oeffentlich veroeffentlichen veroeffentlichung freigabe freigegeben publish audience sichtbarkeit",
}
ARCHIVAL = _COMMON | {
    "date": "laufzeit datum datierung zeitraum entstehungszeit entstehungszeitraum jahr jahre dates daterange year",
    "date_from": "von laufzeitvon laufzeitbeginn laufzeitanfang datumvon jahrvon from datefrom startdate",
    "date_to": "bis laufzeitbis laufzeitende datumbis jahrbis to dateto enddate",
    "abstract": """enthaelt enthaeltvermerk enthaeltua enthaeltva enthaeltdarin inhalt beschreibung regest contains
        contents content description scopeandcontent""",
    "includes": "darin darinvermerk darinauch alsocontains alsoincludes",
    "former_shelfmark": """altsignatur altsignaturen altesignatur signaturalt vorsignatur frueheresignatur altsign
        oldshelfmark formerreference oldreference formercallnumber oldcallnumber""",
    "file_reference": "aktenzeichen az geschaeftszeichen",
    "names": "provenienz registraturbildner aktenbildner provenance creator origination",
    "fonds": "bestand collection",
    "context": """gliederung gliederungspunkt gliederungsebene klassifikation klassifikationsgruppe systematik
        hauptgruppe gruppe untergruppe untergliederung sachgruppe rubrik kategorie teilbestand serie unterserie ebene
        classification hierarchy category subcategory section subsection group subgroup series subseries""",
    "level": "stufe verzeichnungsstufe verzeichnungsebene levelofdescription",
    "images": """bild bilder bilddatei bilddateien bildurl bildadresse bildpfad digitalisat digitalisate scan scans
        datei dateien dateiname dateinamen image imageurl imagefile filename ?url ?link ?pfad ?foto ?file""",
    "genre": "archivalienart archivalientyp archivaliengattung recordtype",
    "material": "beschreibstoff",
    "dimensions": "masse format abmessungen groesse size",
    "note": "anmerkung anmerkungen",
    "persons": "personen personenindex people",
    "places": "ort orte ortsindex place",
    "licence": "lizenz license",
}
BOOKS = _COMMON | {
    "context": "gehoertzu verknuepfung verknuepfungmitmultivolume uebergeordnetertitel partof",
    "authors": "verfasser verfasserin autor autorin autoren author",
    "contributors": "hrsgbeteiligt hrsg herausgeber beteiligt beteiligte editor editors editorcontributor",
    "bodies": "koerperschaft koerperschaften corporatebody",
    "subtitle": "titelzusatz untertitel",
    "responsibility": "verfasserangabe statementofresponsibility",
    "volume": "band bandnummer bandzaehlung",
    "order": "sortierfeld sortkey",
    "edition": "ausgabe auflage",
    "place": "erscheinungsort verlagsort ort placeofpublication",
    "publisher": "verlagdrucker verlag drucker publisherprinter",
    "date": "erscheinungsjahr jahr year yearofpublication",
    "series": "gesamttitel serie reihe",
    "isbn": "",
    "issn": "",
    "volumes_held": "baende volumes",
    "abstract": "freitext inhalt beschreibung freetext description",
    "note": "anmerkung anmerkungen",
}
UNUSED = "unused"
RESTRICTING = ("closure", "internal", "public")
# These may have several columns, as Bild 1 and Bild 2.
REPEATABLE = (
    *RESTRICTING,
    *("context", "images", "abstract", "includes", "former_shelfmark", "names", "note", "subjects", "persons"),
    *("places", "authors", "contributors", "bodies"),
)
_ONLY_IN_BOOKS = {"publisher", "isbn", "issn", "edition", "volumes_held", "responsibility", "authors"}
_CLOSURE = re.compile(r"sperr(?!grund)|schutzfrist|closure|closed|embargo|restricted")
_LIFTED = re.compile(
    r"(?:sperr|schutzfrist|closure|embargo).*(?:abgelaufen|aufgehoben|expired|lifted)|\b(?:entsperrt|unrestricted)"
    r"|\b(?:nicht|keine?|ohne|not) (?:gesperrt|sperr|schutzfrist|intern|vertraulich|closed|restricted)"
)
_INTERNAL = re.compile(r"\bintern(?:al)?\b|vertraulich|geheim|datenschutz|confidential|dienstgebrauch")
_REMARK = re.compile(r"merk|notiz|note|komment|comment|hinweis|signatur|nummer|\bnr\b|\bid\b")


def plain(heading: str) -> str:
    return re.sub(r"[\W_]", "", fold(tidy(heading)))


@lru_cache(maxsize=2)
def _vocabulary(for_books: bool) -> dict[str, str]:
    fields = BOOKS if for_books else ARCHIVAL
    return {word: field for field, words in fields.items() for word in (plain(field), *words.split())}


@dataclass(frozen=True)
class Headings:
    """`named` has the field for each heading that --column gives."""

    named: tuple[tuple[str, str], ...] = ()
    for_books: bool = False

    @classmethod
    def with_columns(cls, columns: Iterable[tuple[str, str]]) -> "Headings":
        known = [*(ARCHIVAL | BOOKS), UNUSED]
        named = []
        for typed, heading in columns:
            field = typed if typed in known else _vocabulary(False).get(plain(typed), "")
            if not field:
                raise UsageError(Message("list.unknown-field", field=typed, hint=hint_for(typed, known)))
            named.append((heading, field))
        return cls(tuple(named))

    def meaning(self, heading: str) -> tuple[str, int]:
        """The field, or nothing; and a rank, by which the lowest of several columns wins."""
        key, fields = plain(heading), BOOKS if self.for_books else ARCHIVAL
        for name, field in self.named:
            if heading and (plain(name) or name) == (key or heading) and (field in fields or field == UNUSED):
                return field, 0
        if len(key) > 60:
            return "", 0
        known, said = _vocabulary(self.for_books), fold(heading)
        if key in known:
            return known[key], 1
        if _LIFTED.search(said):
            return "public", 1
        if _CLOSURE.search(said):
            return "closure", 1
        if _INTERNAL.search(said):
            return "" if _REMARK.search(said) else "internal", 1
        # As in "Laufzeit (von-bis)" and "Gliederung 2".
        bare = plain(re.sub(r"\(.*\)", "", heading))
        field = known.get(bare, "")
        if re.search(r"\balt|\bold|frueher|former", said):
            return "former_shelfmark" if field == "shelfmark" and not self.for_books else "", 1
        if not field and bare != (stem := re.sub(r"^\d+|\d+$|(?<=[^i])i{1,3}$", "", bare)):
            field = "context" if (field := known.get(stem, "")) == "level" else field * (field in REPEATABLE)
        return (field, 2) if field else (known.get(f"?{bare}", ""), 3 + bare.startswith(("lfd", "laufende")))

    def fields(self, texts: list[str]) -> dict[int, str]:
        """By column. A field that --column names is taken from no other column, unless it restricts."""
        meanings = [self.meaning(text) for text in texts]
        fields: dict[int, str] = {}
        for column, (field, rank) in enumerate(meanings):
            best = min(other for same, other in meanings if same == field)
            if field in REPEATABLE:
                counts = field in RESTRICTING or rank == best or (best > 0 and rank < 3)
            else:
                counts = rank == best and field not in fields.values()
            if counts and field not in ("", UNUSED):
                fields[column] = field
        return fields

    def are_in(self, texts: list[str]) -> bool:
        """Whether these are the cells of a row of headings."""
        filled = list(filter(None, texts))
        if 1 < sum(text.endswith(":") for text in filled) < len(filled):
            return False  # labels and their values
        fields = {self.meaning(text)[0] for text in filled} - {"", UNUSED}
        return len(fields) > 1 and not fields.isdisjoint(("title", "shelfmark"))

    def come_again_in(self, texts: list[str], first: list[str]) -> bool:
        """Stricter than `are_in`, since values such as "no" and "closed" read like headings too."""
        meanings = ((text, *self.meaning(text)) for text in texts)
        sure = {field for text, field, rank in meanings if rank < 3 or text in first}
        return len(sure - {"", UNUSED, *RESTRICTING}) > 1

    def fitted_to(self, texts: list[str]) -> "Headings":
        """For books, if more of these headings are known for books."""
        archival, books = Headings(self.named), Headings(self.named, for_books=True)
        found = books.fields(texts).values()
        are_books = _ONLY_IN_BOOKS.intersection(found) and len(found) > len(archival.fields(texts))
        has_archival_date = any(plain(text).startswith("laufzeit") for text in texts)
        return books if are_books and not has_archival_date else archival
