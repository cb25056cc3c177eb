"""What a list says about itself above its headings: a title, or lines such as "Bestand: Ratsakten"."""

import re
from dataclasses import dataclass

from eadmods.findings.messages import Message
from eadmods.lists.headings import plain
from eadmods.lists.rows import Remarks
from eadmods.lists.table import Table
from eadmods.settings import Archive
from eadmods.sources.spreadsheets.sheets import Cell
from eadmods.values.text import fold
from eadmods.values.vocabulary import ARCHIVE_TYPES

_LABELS = {
    "title": "titel title",
    "fonds": "bestand bestandsname bestandsbezeichnung fonds collection",
    "shelfmark": "bestandssignatur signatur fondsshelfmark shelfmark",
    "id": "kennung id",
    "archive_type": "archivart archivsparte archivetype",
}
_LABELLED = {word: name for name, words in _LABELS.items() for word in words.split()}
_NO_TITLE = re.compile(r"^(?:stand|as of|seite|erstellt|bearbeit\w+|verzeichnet|erfasst|compiled)\b|^\S*archiv \S+$")
_RESTRICTS = re.compile(
    r"\bintern(?:e[nr]?|al)?\b|vertraulich|gesperrt|sperrfrist|schutzfrist|dienstgebrauch|confidential"
)
_TYPES_BY_NAME = {
    "Kommunale Archive": "stadt|gemeinde|kreis|markt",
    "Staatliche Archive": "staats|landes|landeshaupt|bundes",
    "Kirchliche Archive": "pfarr|bistums|dioezesan|kirchen|kloster",
    "Wirtschaftsarchive": "wirtschafts|unternehmens|firmen",
    "Archive der Hochschulen sowie wissenschaftlicher Institutionen": "universitaets|hochschul",
}


@dataclass
class Cover:
    title: str = ""
    fonds: str = ""
    shelfmark: str = ""
    id: str = ""
    archive_type: str = ""


def _archive_type(stated: str, archive: str, remarks: Remarks) -> str:
    """The schema demands one."""
    known = [kind for kind in ARCHIVE_TYPES if plain(kind) == plain(stated)]
    if not stated:
        known = [kind for kind, starts in _TYPES_BY_NAME.items() if re.search(f"(?:{starts})archiv", fold(archive))]
    if not known:
        remarks.say(Message("list-archive-type", choices=ARCHIVE_TYPES))
    return known[0] if known else ARCHIVE_TYPES[-1]


def read_cover(table: Table, archive: Archive, remarks: Remarks) -> Cover:
    """A sheet that names another fonds than the first gives that to its rows."""
    stated: dict[str, str] = {}
    free = []
    for row, texts in table.above:
        line = " ".join(texts)
        label, _, value = (part.strip() for part in (line if ":" in texts[0] else ":".join(texts[:2])).partition(":"))
        name = _LABELLED.get(plain(label)) if ":" in line or len(texts) == 2 else None
        if _RESTRICTS.search(fold(line)):
            remarks.say(Message("list-row-unused.restricts", text=line), row)
        elif not name or row.is_hidden or table.is_of_books:
            free.append((row, line))
        elif value and stated.setdefault(name, value) != value:
            if name != "fonds":
                free.append((row, line))
                continue
            for own in table.rows:
                if own.sheet == row.sheet:
                    own.cells.setdefault("fonds", [Cell(value)])
    if "fonds" in stated:
        stated.setdefault("title", stated["fonds"])
    for row, line in free:
        is_title = not (row.is_hidden or table.is_of_books or _NO_TITLE.search(fold(line)) or line == archive.name)
        if not is_title or stated.setdefault("title", line) != line:
            remarks.say(Message("list-row-unused.above", text=line), row)
    if not table.is_of_books:
        stated["archive_type"] = _archive_type(stated.get("archive_type", archive.type), archive.name, remarks)
    return Cover(**stated)
