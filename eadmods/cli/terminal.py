"""What the user sees. The users' own text is never read as markup."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TYPE_CHECKING

from rich.console import Console
from rich.text import Text

from eadmods.findings.messages import Message
from eadmods.findings.notices import Finding
from eadmods.findings.report import Report
from eadmods.model import Progress, no_progress
from eadmods.values.text import counted, tidy

if TYPE_CHECKING:
    from eadmods.commands.explain import Explanation

_EXAMPLES = 3
_VALUES = 8
_REFRESH_SECONDS = 0.1
_COLOURS = {"error": "bold red", "warning": "bold yellow", "info": "bold cyan"}
_COLOURS |= {"ready": "bold green", "review": "bold magenta", "blocked": "bold red"}


def _console(stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, soft_wrap=True)


@contextmanager
def progress_bar(quiet: bool) -> Iterator[Progress]:
    if quiet or not sys.stderr.isatty():
        yield no_progress
        return
    from rich.progress import Progress as Bar

    # Refreshed from here, since a thread for it would be running while the workers are forked.
    with Bar(console=Console(stderr=True), auto_refresh=False, transient=True) as bar:
        task, due = bar.add_task("Reading", total=None), 0.0

        def show(stage: str, done: int, total: int) -> None:
            nonlocal due
            if monotonic() >= due:
                bar.update(task, description=stage, completed=done, total=total, refresh=True)
                due = monotonic() + _REFRESH_SECONDS

        yield show


def _show_group(console: Console, group: list[Finding], examples: int) -> None:
    first = group[0]
    label = "review" if first.needs_review and first.severity != "error" else first.severity
    console.print(Text.assemble((label, _COLOURS[label]), f" {first.code} ({len(group):,})"))
    previous = ""
    for finding in group[:examples]:
        if finding.message != previous:
            console.print("  " + tidy(finding.message))
        if finding.place:
            console.print("    " + tidy(finding.place), style="dim")
        previous = finding.message
    if len(group) > examples:
        console.print(f"    and {len(group) - examples:,} more", style="dim")
    console.print(f"  -> {first.remedy}\n", style="green")


def show_findings(report: Report, quiet: bool = False, examples: int = _EXAMPLES) -> None:
    console = _console(stderr=quiet)
    for group in report.groups():
        if not quiet or group[0].severity == "error":
            _show_group(console, group, examples)


def _verdict(report: Report) -> Text:
    counts = report.counts
    words = f"{counted(counts['errors'], 'error')}, {counted(counts['warnings'], 'warning')}."
    return Text(words, _COLOURS[report.verdict])


def show_run(report: Report, dry_run: bool, quiet: bool) -> None:
    show_findings(report, quiet)
    if quiet:
        return
    console, counts = _console(), report.counts
    states = ", ".join(f"{counts[state]:,} {state}" for state in ("new", "changed", "unchanged"))
    files = f"{counted(counts['files'], 'METS file')} with {counted(counts['pages'], 'page')}"
    console.print(f"{files} from {counted(counts['finding_aids'], 'finding aid')}: {states}.", style="bold")
    others = {"failed": "failed", "internal": "held back as internal", "closed": "held back as closed"}
    if notes := [f"{counted(counts[key], 'unit')} {what}" for key, what in others.items() if counts[key]]:
        console.print(", ".join(notes) + ".")
    if left_out := report.left_out():
        examples = [
            Message("left-out.example", what=what, units=units) for what, units in left_out.most_common(_EXAMPLES)
        ]
        console.print(str(Message("left-out.summary", count=len(left_out), examples=examples)))
    if "findbuch" in counts:
        console.print(f"Delivery: {counts['findbuch']:,} in findbuch/, {counts['tektonik']:,} in tektonik/.")
    where = " Dry run: nothing was written." if dry_run else f" Report: {report.page}" if report.page else ""
    console.print(_verdict(report) + Text(where, "not bold default"))
    answer = f"{Message('verdict.question')} {Message(f'verdict.{report.verdict}')} ({report.verdict})."
    console.print(Text.assemble((answer, _COLOURS[report.verdict]), f" {report.reason()}"))


def show_validation(report: Report, quiet: bool) -> None:
    show_findings(report, quiet)
    if not quiet:
        counts = report.counts
        kinds = f"{counts['mets']:,} METS, {counts['findbuch']:,} Findbuch, {counts['tektonik']:,} Tektonik"
        kinds += f"; {counted(counts['links'], 'link')}" if "links" in counts else ""
        rest = " --json lists every finding." if any(len(group) > _EXAMPLES for group in report.groups()) else ""
        _console().print(Text(f"Checked {counted(counts['files'], 'file')} ({kinds}): ") + _verdict(report) + rest)


def show_json(report: Report) -> None:
    """Always UTF-8, whatever the console's code page."""
    sys.stdout.flush()
    sys.stdout.buffer.write(report.to_json().encode())


def show_explanation(explanation: "Explanation") -> None:
    console = _console()
    console.print(f"{explanation.place} -> {explanation.path or 'no file'}\n", style="bold")
    for row in explanation.rows:
        console.print(Text.assemble((row.field, "bold"), f" -> {row.target}"))
        for line in row.xpath.splitlines():
            console.print(f"    {line}", style="cyan")
        more = [f"and {len(row.values) - _VALUES:,} more"] if len(row.values) > _VALUES else []
        for value in row.values[:_VALUES] + more:
            console.print(f"    = {value}")
        if not row.values:
            console.print("    (nothing)", style="dim")
    console.print()
    show_findings(Report(explanation.findings))
