"""What the user sees. The users' own text is never read as markup."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING

from rich.console import Console
from rich.text import Text

from eadmods.findings.messages import Message, words
from eadmods.findings.notices import Finding, kind_of, unit_name
from eadmods.findings.report import Report
from eadmods.model import Progress, no_progress
from eadmods.values.text import tidy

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
        task, due = bar.add_task(words("stage.Reading"), total=None), 0.0

        def show(stage: str, done: int, total: int) -> None:
            nonlocal due
            if monotonic() >= due:
                bar.update(task, description=words(f"stage.{stage}"), completed=done, total=total, refresh=True)
                due = monotonic() + _REFRESH_SECONDS

        yield show


def _show_group(console: Console, group: list[Finding], examples: int) -> None:
    first = group[0]
    kind, heading = kind_of(first), words("terminal.group", code=first.code, count=len(group))
    console.print(Text.assemble((words(f"kind.{kind}"), _COLOURS[kind]), f" {heading}"))
    previous = ""
    for finding in group[:examples]:
        if finding.message != previous:
            console.print("  " + tidy(finding.message))
        if name := unit_name(finding):
            console.print("    " + tidy(name))
        if finding.place:
            console.print("    " + tidy(finding.place), style="dim")
        previous = finding.message
    if len(group) > examples:
        console.print(f"    {words('terminal.more', count=len(group) - examples)}", style="dim")
    console.print(f"  -> {first.remedy}\n", style="green")


def show_findings(report: Report, quiet: bool = False, examples: int = _EXAMPLES) -> None:
    console = _console(stderr=quiet)
    for group in report.groups():
        if not quiet or group[0].severity == "error":
            _show_group(console, group, examples)


def _tally(report: Report) -> Text:
    return Text(words("terminal.tally", **report.counts), _COLOURS[report.verdict])


def show_run(report: Report, dry_run: bool, quiet: bool) -> None:
    show_findings(report, quiet)
    if quiet:
        return
    console, counts = _console(), report.counts
    console.print(words("terminal.written", **counts), style="bold")
    if notes := [
        words(f"terminal.{key}", count=counts[key]) for key in ("failed", "internal", "closed") if counts[key]
    ]:
        console.print(", ".join(notes) + ".")
    if left_out := report.left_out():
        examples = [
            Message("left-out.example", what=what, units=units) for what, units in left_out.most_common(_EXAMPLES)
        ]
        console.print(words("left-out.summary", count=len(left_out), examples=examples))
    if "findbuch" in counts:
        console.print(words("terminal.delivery", **counts))
    where = words("terminal.dry-run") if dry_run else words("terminal.report", path=report.page) if report.page else ""
    console.print(_tally(report) + Text(where and f" {where}", "not bold default"))
    answer = f"{Message('verdict.question')} {Message(f'verdict.{report.verdict}')} ({report.verdict})."
    console.print(Text.assemble((answer, _COLOURS[report.verdict]), f" {report.reason()}"))


def _show_result(report: Report, quiet: bool, summary: str, hint: str = "", examples: int = _EXAMPLES) -> None:
    show_findings(report, quiet, examples)
    if not quiet:
        _console().print(Text(f"{summary} ") + _tally(report) + hint)


def show_fetched(report: Report, folder: Path, quiet: bool) -> None:
    has_files = report.counts["fetched"] or report.counts["kept"]
    hint = f"\n{words('terminal.use-fetched', folder=folder)}" if has_files else ""
    _show_result(report, quiet, words("terminal.fetched", **report.counts), hint)


def show_imported(report: Report, path: Path, quiet: bool) -> None:
    """There is no report to look into, so every row is named here."""
    key = "list.books-written" if "books" in report.counts else "list.units-written"
    _show_result(report, quiet, words(key, path=path, **report.counts), examples=len(report.findings))


def show_harvested(report: Report, folder: Path, quiet: bool) -> None:
    hint = f"\n{words('harvested.next', folder=folder)}" if report.ok and report.counts["records"] else ""
    _show_result(report, quiet, words("harvested", **report.counts), hint)


def show_validation(report: Report, quiet: bool) -> None:
    checked = words("terminal.checked-links" if "links" in report.counts else "terminal.checked", **report.counts)
    hint = f" {words('terminal.json')}" if any(len(group) > _EXAMPLES for group in report.groups()) else ""
    _show_result(report, quiet, checked, hint)


def show_json(report: Report) -> None:
    """Always UTF-8, whatever the console's code page."""
    sys.stdout.flush()
    sys.stdout.buffer.write(report.to_json().encode())


def show_explanation(explanation: "Explanation") -> None:
    console = _console()
    console.print(f"{explanation.place} -> {explanation.path or words('explain.no-file')}\n", style="bold")
    for row in explanation.rows:
        console.print(Text.assemble((row.field, "bold"), f" -> {row.target}"))
        for line in row.xpath.splitlines():
            console.print(f"    {line}", style="cyan")
        more = [words("terminal.more", count=len(row.values) - _VALUES)] if len(row.values) > _VALUES else []
        for value in row.values[:_VALUES] + more:
            console.print(f"    = {value}")
        if not row.values:
            console.print(f"    {words('explain.nothing')}", style="dim")
    console.print()
    show_findings(Report(explanation.findings))
