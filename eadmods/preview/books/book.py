"""The fields of section 1, as xpath_maps/mab2.toml puts them into MODS."""

from lxml.etree import _Element as Element

from eadmods.checks.rules import first_value, select
from eadmods.preview.fields import DIGITIZED, ORIGINAL, non_sort_of, text_of

_PRINTED = "mods:originInfo[not(@eventType = 'digitization')]"
_AS_PRINTED = f"{ORIGINAL}/mods:originInfo/mods:dateIssued"
_TITLE = "mods:titleInfo[not(@type)]"
_PERSON = "mods:name[not(@type = 'corporate')]"
_BODY = "mods:name[@type = 'corporate']"
_IS_AUTHOR = "mods:role/mods:roleTerm = 'aut'"
# The profile has too few types to tell these notes apart, so they bear the specification's field names.
_NOTE_LABELS = {
    "subseries": "Unterreihe",
    "responsibility": "Verfasserangabe",
    "thesis": "Hochschulschrift",
    "holdings": "Bestand",
    "gaps": "Bestandslücken",
    "indexes": "Register",
    "enclosed-title": "Beigefügt (Titel)",
    "enclosed-subtitle": "Beigefügt (Titelzusatz)",
    "enclosed-author": "Beigefügt (Verfasser)",
    "shelfmark": "Signatur",
    "master-holder": "Besitznachweis Digital Master",
    "extent": "Umfang des Digitalisats",
}
_NOTES = {key: f"mods:note[@displayLabel = '{label}']" for key, label in _NOTE_LABELS.items()}
_OTHER_NOTES = "mods:note" + "".join(f"[not(@displayLabel = '{label}')]" for label in _NOTE_LABELS.values())

# In the order shown, by the key of their label.
FIELDS = {
    "author": f"{_PERSON}[{_IS_AUTHOR}]",
    "contributor": f"{_PERSON}[not({_IS_AUTHOR})]",
    "body": _BODY,
    "filing-title": "mods:titleInfo[@type = 'alternative'][not(@displayLabel)]/mods:title",
    # A volume without a title of its own bears that of its work, with a number.
    "title": f"{_TITLE}[not(mods:partNumber)]/mods:title",
    "subtitle": f"{_TITLE}/mods:subTitle[not(starts-with(., '= '))]",
    "subseries": _NOTES["subseries"],
    "responsibility": _NOTES["responsibility"],
    "volume": "mods:part/mods:detail/mods:number",
    "edition": f"{_PRINTED}/mods:edition",
    "place": f"{_PRINTED}/mods:place/mods:placeTerm",
    "publisher": f"{_PRINTED}/mods:publisher",
    "year": f"{_AS_PRINTED} | self::*[not({_AS_PRINTED})]/{_PRINTED}/mods:dateIssued",
    "collation": "mods:physicalDescription/mods:extent",
    "series": "mods:relatedItem[@type = 'series'][not(@displayLabel)]/mods:titleInfo/mods:title",
    "thesis": _NOTES["thesis"],
    "isbn": "mods:identifier[@type = 'isbn'][not(@invalid | @displayLabel)]",
    "invalid-isbn": "mods:identifier[@type = 'isbn'][@invalid]",
    "issn": "mods:identifier[@type = 'issn'][not(@invalid | @displayLabel)]",
    "invalid-issn": "mods:identifier[@type = 'issn'][@invalid]",
    "note": _OTHER_NOTES,
    "parallel-title": f"{_TITLE}/mods:subTitle[starts-with(., '= ')]",
    "holdings": _NOTES["holdings"],
    "gaps": _NOTES["gaps"],
    "indexes": _NOTES["indexes"],
    "zdb-id": "mods:identifier[@type = 'zdb-id' or @type = 'zdb']",
    "other-numbers": "mods:identifier[@type = 'otherID']",
    "doi": "mods:identifier[@type = 'doi']",
    "urn": "mods:identifier[@type = 'urn']",
    "uniform-title": "mods:titleInfo[@type = 'uniform']/mods:title",
    "added-title": "mods:titleInfo[@type = 'alternative'][@displayLabel]/mods:title",
    "enclosed-title": _NOTES["enclosed-title"],
    "enclosed-subtitle": _NOTES["enclosed-subtitle"],
    "enclosed-author": _NOTES["enclosed-author"],
    "subject": "mods:subject/*",
    "material": "mods:physicalDescription/mods:form[@type = 'material']",
    "language": "mods:language/mods:languageTerm",
    "catalogue-number": "mods:recordInfo/mods:recordIdentifier",
    "shelfmark": f"mods:location/mods:shelfLocator | {_NOTES['shelfmark']}",
    "digitized-in": f"{DIGITIZED}/mods:dateCaptured",
    "digital-isbn": "mods:identifier[@displayLabel = 'ISBN (digital)'][not(@invalid)]",
    "digital-issn": "mods:identifier[@displayLabel = 'ISSN (digital)'][not(@invalid)]",
    "digital-edition": f"{DIGITIZED}/mods:edition",
    "digital-place": f"{DIGITIZED}/mods:place/mods:placeTerm",
    "digital-publisher": f"{DIGITIZED}/mods:publisher",
    "original-holder": "mods:location/mods:physicalLocation",
    "master-holder": _NOTES["master-holder"],
    "collection": "mods:relatedItem[@type = 'series'][@displayLabel]/mods:titleInfo/mods:title",
    "copyright": "mods:accessCondition[@type or @displayLabel = 'Langzeitarchivierung']",
    "technical": "mods:physicalDescription/mods:form[not(@type = 'material')]",
    "extent": _NOTES["extent"],
    "url": "mods:location/mods:url[@displayLabel = 'electronic resource']",
    # Beyond the table
    "abstract": "mods:abstract",
    "purl": "mods:identifier[@type = 'purl']",
}


class Book:
    """A MODS record, read by the keys of FIELDS. `is_work` tells a multi-volume work or a periodical."""

    def __init__(self, mods: Element, *, is_work: bool = False) -> None:
        self._mods, self.is_work = mods, is_work
        self.series = self.all("series")
        self.year = "–".join(self.all("year"))
        self.sort_year = first_value(f"{_PRINTED}/mods:dateIssued[@encoding]", mods)[:4]

    def _texts(self, xpath: str) -> list[str]:
        return list(filter(None, map(text_of, select(xpath, self._mods))))

    def all(self, key: str) -> list[str]:
        return self._texts(FIELDS[key])

    def first(self, key: str) -> str:
        return next(iter(self.all(key)), "")

    def filed(self, key: str) -> list[tuple[str, str]]:
        """For each value, the part that sorting skips, and the rest."""
        found = ((non_sort_of(element), text_of(element)) for element in select(FIELDS[key], self._mods))
        return [(skipped, text.removeprefix(skipped)) for skipped, text in found if text]

    @property
    def filing_title(self) -> tuple[str, str]:
        return next(iter(self.filed("filing-title") or self.filed("title")), ("", ""))

    @property
    def editor(self) -> str:
        """The first contributor. A person in whose honour the book was made is none."""
        return next(iter(self._texts(f"{FIELDS['contributor']}[not(mods:role/mods:roleTerm = 'hnr')]")), "")

    @property
    def issuing_body(self) -> str:
        return next(iter(self._texts(f"{_BODY}[mods:role/mods:roleTerm = 'Urheber' or {_IS_AUTHOR}]")), "")

    @property
    def subject_chains(self) -> list[list[str]]:
        return [list(map(text_of, subject)) for subject in select("mods:subject[*]", self._mods)]

    @property
    def order(self) -> int:
        """Among the volumes of its work."""
        order = first_value("mods:part/@order", self._mods)
        return int(order) if order.isdecimal() else 0
