"""Checks across all the files of a delivery."""

import sqlite3
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from eadmods.checks.ead import Facts, IdUse, Scope
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice


class _Use(NamedTuple):
    file: str
    is_in_tektonik: bool
    line: int | None
    scope: Scope
    is_prefixed: bool

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}"

    def clashes_with(self, other: "_Use") -> bool:
        if "file" in (self.scope, other.scope):
            return self.file == other.file
        return "delivery" in (self.scope, other.scope) or self.is_in_tektonik == other.is_in_tektonik


class DeliveryChecks:
    """The ids go into a temporary database, because an archive has millions of them."""

    def __init__(self) -> None:
        self.finding_aids: list[Facts] = []
        self._files: dict[str, int] = {}
        self._ids = sqlite3.connect("")
        self._ids.execute("CREATE TABLE ids (file, id, line, scope, is_prefixed)")

    def close(self) -> None:
        self._ids.close()

    def add_ids(self, file: str, ids: list[IdUse]) -> None:
        number = self._files.setdefault(file, len(self._files))
        self._ids.executemany(f"INSERT INTO ids VALUES ({number}, ?, ?, ?, ?)", ids)

    def of_kind(self, kind: str) -> list[Facts]:
        return [facts for facts in self.finding_aids if facts.kind == kind]

    def notices(self) -> Iterator[Notice]:
        for facts in self.finding_aids:
            if not facts.kind:
                yield Notice(Message("not-ead-ddb"), facts.file, facts.line)
            elif facts.has_eadid and not facts.isil:
                yield Notice(Message("isil-missing"), facts.file, facts.line)
        yield from self._duplicates()
        if self.of_kind("Findbuch") and self.of_kind("Tektonik"):
            yield from self._against_tektonik()

    def _duplicates(self) -> Iterator[Notice]:
        files = list(self._files)
        in_tektonik = {facts.file for facts in self.of_kind("Tektonik")}
        rows = self._ids.execute(
            "SELECT id, file, line, scope, is_prefixed FROM ids"
            " WHERE id IN (SELECT id FROM ids GROUP BY id HAVING count(*) > 1) ORDER BY id, rowid"
        )
        for identifier, uses in groupby(rows, lambda row: row[0]):
            firsts: dict[tuple[str, Scope], _Use] = {}
            for _, number, *rest in uses:
                use = _Use(files[number], files[number] in in_tektonik, *rest)
                if rival := next(filter(use.clashes_with, firsts.values()), None):
                    key = "duplicate-id.delivery" if use.is_prefixed == rival.is_prefixed else "id-prefix-clash"
                    message = Message(key, id=identifier, first=rival.place, second=use.place)
                    yield Notice(message, use.file, use.line, identifier)
                firsts.setdefault((use.file, use.scope), use)

    def _against_tektonik(self) -> Iterator[Notice]:
        listed = {holding for facts in self.of_kind("Tektonik") for holding in facts.holdings}
        for facts in self.of_kind("Findbuch"):
            if facts.top_id not in listed:
                yield Notice(
                    Message("not-in-tektonik", id=facts.top_id), facts.file, facts.top_line, facts.top_id or None
                )
        delivered = {facts.top_id for facts in self.of_kind("Findbuch")}
        for facts in self.of_kind("Tektonik"):
            for holding, line in facts.holdings.items():
                if holding not in delivered:
                    yield Notice(Message("findbuch-missing", id=holding), facts.file, line, holding)
