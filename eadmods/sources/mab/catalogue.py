"""The records of all files of a run, since a volume's main record may come anywhere. They wait on disk."""

import pickle
import sqlite3
import zlib
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.model import OaiRecord
from eadmods.sources.mab.records import Field, MabRecord, make_field
from eadmods.sources.mab.volumes import sort_form
from eadmods.sources.oai import Deletions, is_later
from eadmods.sources.units import Unreadable

_TITLES, _HOLDINGS = ("h", "y", "u"), ("l", "e")
# Deleted, or redirected to another record.
_GONE = ("d", "u")
_CHANGES = ("c", *_GONE)
# These tell when and how a record was exported.
_OF_THE_EXPORT = ("004", "030")

_TABLES = """
    create table records (
        number integer primary key, id text unique, parent text, series text, type text, is_serial, sort_form text,
        is_gone, is_made, oai_id text, oai_date text, file text, record blob);
    create table shelfmarks (id text primary key, shelfmark text);
    create table copies (id text primary key, file text, record blob);
"""
_LINKING = """
    update records set parent = series where parent = '' and not is_serial and series != id
        and series in (select id from records where not is_serial and not is_gone);
    create index by_parent on records (parent);
"""
_REACHED = """
    with recursive tree (id, depth) as (
        select '', 0 union all select records.id, depth + 1 from records join tree on parent = tree.id where depth < ?)
    select id from tree
"""
_ENTRIES = "select number, id, type, is_serial, sort_form, is_made from records where "


class Entry(NamedTuple):
    """A record in brief. One that `is_made` stands for a main record that no file holds."""

    number: int
    id: str
    type: str
    is_serial: bool
    sort_form: str
    is_made: bool


def _content(record: MabRecord) -> int:
    fields = sorted(field for field in record.fields if field.number not in _OF_THE_EXPORT)
    return zlib.crc32(repr((record.status in _GONE, fields)).encode())


def _supersedes(new: MabRecord, old: MabRecord) -> bool | None:
    """By the dates of their last changes, else by their status. None if nothing tells."""
    for first, second in ((old.oai.datestamp, new.oai.datestamp), (old.get("003"), new.get("003"))):
        if (is_newer := is_later(second, first)) is not None:
            return is_newer
    return True if new.status in _CHANGES else False if old.status in _CHANGES else None


class Catalogue:
    def __init__(self) -> None:
        # By file, how many records were not taken, and why: a variant of `records-passed-over`.
        self.passed_over: Counter[tuple[str, str]] = Counter()
        self._store = sqlite3.connect("")
        self._store.executescript(_TABLES)

    def close(self) -> None:
        self._store.close()

    def add(self, record: MabRecord, file: str) -> Unreadable | None:
        if record.type in _HOLDINGS and record.get("012") and record.get("100") and record.status not in _GONE:
            self._store.execute(
                "insert or ignore into shelfmarks values (?, ?)", (record.get("012"), record.get("100"))
            )
        elif record.type not in _TITLES:
            self.passed_over[file, "no-titles"] += 1
        elif (count := len({field.get() for field in record.fields if field.number == "001"} - {""})) != 1:
            message = Message("record-broken.two-ids" if count else "record-broken.no-id")
            return Unreadable(Notice(message, file, record.line, title=record.get("331") or None))
        else:
            return self._add_title(record, file)
        return None

    def _add_title(self, record: MabRecord, file: str) -> Unreadable | None:
        if known := self._store.execute("select file, record from records where id = ?", (record.id,)).fetchone():
            first_file, first = known[0], pickle.loads(known[1])
            is_same, is_newer = _content(record) == _content(first), _supersedes(record, first)
            if not is_same and is_newer is None:
                message = Message("record-twice", id=record.id, first=f"{first_file}:{first.line}")
                return Unreadable(Notice(message, file, record.line, record.id))
            if is_same or not is_newer:
                self.passed_over[file, "same" if is_same else "outdated"] += 1
            else:
                self.passed_over[first_file, "outdated"] += 1
            if not is_newer:
                return None
        self._put(record, file)
        if record.copied:
            copy = MabRecord("n", "h", record.copied, record.line)
            self._store.execute("insert or ignore into copies values (?, ?, ?)", (copy.id, file, pickle.dumps(copy)))
        return None

    def _put(self, record: MabRecord, file: str, is_made: bool = False) -> None:
        parent = record.get("010") if record.get("010") != record.id else ""
        is_serial = record.get("052")[:1] in ("j", "p", "r", "z")
        brief = record.id, parent, record.get("453"), record.type, is_serial, sort_form(record), record.status in _GONE
        row = *brief, is_made, *record.oai, file, pickle.dumps(record._replace(copied=()))
        self._store.execute("insert or replace into records values (null, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", row)

    def link(self, deletions: Deletions, notices: list[Notice]) -> None:
        """Call this after the last `add`."""
        store = self._store
        store.executescript(_LINKING)
        harvested = store.execute(
            "select number, file, oai_id, oai_date from records where oai_id != '' and not is_gone"
        )
        gone = [(number,) for number, file, *oai in harvested if deletions.hold_for(OaiRecord(*oai), file, notices)]
        store.executemany("update records set is_gone = 1 where number = ?", gone)
        for file, count in store.execute("select file, count(*) from records where is_gone group by file"):
            self.passed_over[file, "deleted"] += count
        store.execute("delete from copies where id in (select id from records)")
        store.execute("delete from records where is_gone")
        missing = "select distinct parent from records where parent != '' and parent not in (select id from records)"
        for (parent,) in store.execute(missing).fetchall():
            if copy := store.execute("select file, record from copies where id = ?", (parent,)).fetchone():
                record = pickle.loads(copy[1])
                self._put(record._replace(fields=tuple(f for f in record.fields if f.number != "010")), copy[0])
            else:
                self._put(MabRecord("n", "h", (Field("001", "", (("a", parent),)),), None), "", is_made=True)

    def below(self, parent: str) -> Iterator[Entry]:
        """In the order of the files. Those that have no parent stand below ""."""
        return map(Entry._make, self._store.execute(_ENTRIES + "parent = ? order by number", (parent,)))

    def beyond(self, depth: int) -> Iterator[Entry]:
        """Those that lie deeper than this, or in a circle."""
        return map(Entry._make, self._store.execute(f"{_ENTRIES} id not in ({_REACHED}) order by number", (depth,)))

    def __len__(self) -> int:
        return int(self._store.execute("select count(*) from records").fetchone()[0])

    def load(self, entry: Entry) -> tuple[MabRecord, str]:
        """The record and its file. Without a shelfmark of its own, it gets that of its first holdings record."""
        query = "select record, file, shelfmark from records left join shelfmarks using (id) where number = ?"
        pickled, file, shelfmark = self._store.execute(query, (entry.number,)).fetchone()
        record: MabRecord = pickle.loads(pickled)
        if shelfmark and not record.get("544"):
            record = record._replace(fields=(*record.fields, make_field("544", "", [("a", shelfmark)])))
        return record, file
