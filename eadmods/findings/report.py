"""What a run did and found."""

import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, Literal

from eadmods.findings.messages import Message
from eadmods.findings.notices import Finding, Notice

FORMAT_VERSION = 1
COUNTS = ("units", "files", "pages", "new", "changed", "unchanged", "failed", "internal", "closed", "stale", "pruned")
Verdict = Literal["ready", "review", "blocked"]
# The fields whose presence is counted, under their keys in report.json.
CHARTED = (
    *("Title", "Institution", "Shelfmark", "Date", "Date, sortable", "Context"),
    *("Abstract", "Names", "Index terms", "Language", "Extent", "Licence", "Own backlink"),
)
# Some exports put values into their headings, which would give a row for each unit.
_KINDS = 200
_SEVERITIES = ("error", "warning", "info")


@dataclass
class AidSummary:
    """One finding aid. `fields` counts the converted units that have each field."""

    id: str
    title: str
    file: str
    complete: bool = False
    counts: dict[str, int] = field(default_factory=lambda: dict.fromkeys(COUNTS, 0))
    converted: int = 0
    fields: Counter[str] = field(default_factory=Counter)
    # For each kind of content that reaches no output, the number of units, and how to publish it.
    left_out: Counter[str] = field(default_factory=Counter)
    remedies: dict[str, Message] = field(default_factory=dict)

    def count_left_out(self, what: str, remedy: Message) -> None:
        if what not in self.left_out and len(self.left_out) >= _KINDS:
            what = f"{what.partition(':')[0]}: …"
        self.left_out[what] += 1
        self.remedies.setdefault(what, remedy)

    def stored(self) -> dict[str, Any]:
        values = {key.name: getattr(self, key.name) for key in fields(self) if key.name != "remedies"}
        return values | {"left_out": [{"what": what, "units": units} for what, units in self.left_out.most_common()]}


@dataclass
class Report:
    """The result of a command. Only `findings`, `counts`, `ok`, `verdict` and `to_json` are public."""

    findings: list[Finding] = field(default_factory=list)
    finding_aids: list[AidSummary] = field(default_factory=list)
    totals: dict[str, int] = field(default_factory=dict)
    run: dict[str, Any] = field(default_factory=dict)
    # Where report.html was written, if it was.
    page: Path | None = None

    def add(self, notices: Iterable[Notice]) -> None:
        self.findings += [notice.in_words() for notice in notices]

    @property
    def ok(self) -> bool:
        """True if there was no error. Warnings are allowed."""
        return not any(finding.severity == "error" for finding in self.findings)

    @property
    def verdict(self) -> Verdict:
        """`review` means that there is no error, but a person must look first."""
        if not self.ok:
            return "blocked"
        return "review" if self._is_empty or any(finding.needs_review for finding in self.findings) else "ready"

    @property
    def _is_empty(self) -> bool:
        return self.totals.get("files") == 0 and not self.totals.get("findbuch")

    @property
    def counts(self) -> dict[str, int]:
        severities = Counter(finding.severity for finding in self.findings)
        return self.totals | {"errors": severities["error"], "warnings": severities["warning"]}

    def left_out(self) -> Counter[str]:
        return sum((summary.left_out for summary in self.finding_aids), Counter())

    def reason(self) -> Message:
        """What the verdict rests on."""
        counts = self.counts
        if counts["errors"]:
            return Message("verdict.errors", count=counts["errors"])
        if codes := dict.fromkeys(finding.code for finding in self.findings if finding.needs_review):
            return Message("verdict.look", codes=list(codes))
        if self._is_empty:
            return Message("verdict.nothing")
        return Message("verdict.warnings" if counts["warnings"] else "verdict.clean", count=counts["warnings"])

    def groups(self) -> list[list[Finding]]:
        """The findings by code and remedy, the gravest first."""
        groups: dict[tuple[object, ...], list[Finding]] = {}
        for found in self.findings:
            groups.setdefault((found.severity, found.needs_review, found.code, found.remedy), []).append(found)
        return sorted(
            groups.values(),
            key=lambda g: (g[0].severity != "error", not g[0].needs_review, _SEVERITIES.index(g[0].severity)),
        )

    def to_json(self) -> str:
        """The content of report.json. Each finding takes one line, so that the file can be searched and compared."""

        def lines(entries: list[dict[str, Any]]) -> str:
            return "[" + ",".join(f"\n    {_dump(entry)}" for entry in entries) + ("\n  ]" if entries else "]")

        aids = [summary.stored() for summary in self.finding_aids]
        findings = [{key.name: getattr(found, key.name) for key in fields(found)} for found in self.findings]

        return (
            f'{{\n  "version": {FORMAT_VERSION},\n  "verdict": "{self.verdict}",\n'
            f'  "run": {_dump(self.run)},\n  "counts": {_dump(self.counts)},\n'
            f'  "finding_aids": {lines(aids)},\n  "findings": {lines(findings)}\n}}\n'
        )


def _dump(value: object) -> str:
    # File names need not be valid Unicode.
    return json.dumps(value, ensure_ascii=False).encode(errors="replace").decode()
