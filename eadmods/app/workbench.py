"""The state of the app: one job, what is known of it so far, and the task that is running."""

import json
from collections.abc import Callable
from operator import attrgetter
from pathlib import Path
from threading import Lock
from typing import Any

from flask import Response, current_app, redirect, url_for
from werkzeug.wrappers import Response as Redirect

from eadmods.app.background import Background, Refusal
from eadmods.app.job import Job, remember
from eadmods.app.stamps import stamp_of
from eadmods.app.tasks import Done, Needs, Removal
from eadmods.findings.messages import Message, entry
from eadmods.findings.report import Report
from eadmods.preview.rendering import render
from eadmods.preview.site import Site

_POLICY = (
    "default-src 'none'; style-src 'self' 'unsafe-inline'; script-src 'self'; connect-src 'self'; img-src data:; "
    "form-action 'self'; base-uri 'none'"
)
_files = attrgetter("inputs", "scans", "pages", "config")


class Workbench:
    def __init__(self, language: str) -> None:
        self.language = language
        self.job = Job()
        self.needs: Needs | None = None
        self.tried: Done | None = None
        self.done: Done | None = None
        self.removal: Removal | None = None
        self.links: Report | None = None
        self.preview: Site | None = None
        self.running: Background | None = None
        # Where the person goes when the task has ended, and what went wrong with it.
        self.next_page = "steps.start"
        self.problem: Message | str = ""
        self.lock = Lock()
        self._converted: int | None = None

    def change(self, job: Job) -> None:
        """What was found out about other files does not hold for these."""
        if job != self.job:
            if _files(job) != _files(self.job):
                self.needs = self.tried = None
            self.job = job
            self.forget_results()
        if job.inputs:
            remember(job)

    def forget_results(self) -> None:
        self.done = self.removal = self.links = self.preview = None

    @property
    def has_output(self) -> bool:
        return bool(self.job.output) and Path(self.job.output, "report.json").is_file()

    @property
    def is_outdated(self) -> bool:
        """Whether the finding aids, the pages or the settings are no longer those of the last run."""
        return self._converted is not None and self._converted != stamp_of(self.job)

    def stored_report(self) -> dict[str, Any]:
        """The report in the folder holds days later too, when the upload is done."""
        try:
            return dict(json.loads(Path(self.job.output, "report.json").read_bytes())) if self.job.output else {}
        except (OSError, ValueError, TypeError):
            return {}

    def start(self, task: Callable[..., object], *arguments: object, keep: str, then: str, back: str) -> Redirect:
        """The result is kept under the name `keep`, and shown on the page `then`. Without one, it goes `back`."""
        stamp = stamp_of(self.job) if keep == "done" else None

        def finish(result: object) -> None:
            with self.lock:
                if isinstance(result, Refusal):
                    self.problem, self.next_page = result.reason, back
                elif isinstance(result, Removal):
                    self.removal, self.next_page = result, "results.removal"
                else:
                    setattr(self, keep, result)
                    self.next_page = then
                    self._converted = stamp if keep == "done" else self._converted
                self.running = None

        with self.lock:
            self.running = self.running or Background(task, self.job, arguments, finish)
        return go("steps.progress")

    def close(self) -> None:
        if running := self.running:
            running.stop()
            running.wait()


def workbench() -> Workbench:
    bench: Workbench = current_app.config["bench"]
    return bench


def go(endpoint: str, **values: Any) -> Redirect:
    return redirect(url_for(endpoint, **values), 303)


def page(template: str, status: int = 200, /, **values: object) -> Response:
    """A problem is shown once."""
    bench = workbench()
    problem, bench.problem = bench.problem, ""
    values |= {"bench": bench, "job": bench.job, "problem": problem, "shortcuts": entry("shortcut"), "url_for": url_for}
    content = render(template, Path(__file__).with_name("templates"), **values)
    return Response(content, status, {"Content-Security-Policy": _POLICY})
