"""The pages up to the run: the files, the settings, and the look at what a run would do."""

from dataclasses import replace
from io import BytesIO
from pathlib import Path

from flask import Blueprint, Response, jsonify, request, send_file
from flask.typing import ResponseReturnValue as Answer
from werkzeug.exceptions import InternalServerError

from eadmods.app import tasks
from eadmods.app.form import DROPPED, PUBLISHED, REVIEWED, Field, Form, Value, save
from eadmods.app.job import Job, last_job
from eadmods.app.workbench import go, page, workbench
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import LANGUAGES, Message, words
from eadmods.findings.notices import failure
from eadmods.pages.page_sources import can_derive

pages = Blueprint("steps", __name__)
_ROWS = 25


@pages.before_app_request
def one_thing_at_a_time() -> Answer | None:
    is_free = request.endpoint in ("static", "steps.progress", "steps.advance", "steps.stop")
    return go("steps.progress") if workbench().running and not is_free else None


def refused(error: UsageError) -> Answer:
    workbench().problem = str(error)
    return page("problem.html", 400)


def not_found(error: Exception) -> Answer:
    workbench().problem = Message("app.not-found")
    return page("problem.html", 404)


def failed(error: InternalServerError) -> Answer:
    message = failure(error.original_exception or error, None).message
    workbench().problem = f"{message} {message.remedy}"
    return page("problem.html", 500)


@pages.get("/")
def start() -> Answer:
    last = last_job()
    return page("start.html", last=last) if last else go(".files")


@pages.post("/")
def begin() -> Answer:
    workbench().change((last_job() if "resume" in request.form else None) or Job())
    return go(".files")


@pages.post("/language")
def switch_language() -> Answer:
    bench = workbench()
    if (name := request.form["name"]) in LANGUAGES:
        # Their findings are in the other language.
        bench.language, bench.tried = name, None
        bench.forget_results()
    return go(".files")


@pages.get("/files")
def files() -> Answer:
    return page("files.html", can_derive=can_derive())


@pages.get("/template/<any(list, books):kind>")
def template(kind: str) -> Answer:
    from eadmods.lists.template import workbook

    return send_file(BytesIO(workbook(kind)), as_attachment=True, download_name=words(f"app.template-file-{kind}"))


@pages.post("/files")
def take_files() -> Answer:
    bench, form = workbench(), request.form
    job = replace(bench.job, inputs=tuple(path for path in bench.job.inputs if path != form.get("remove")))
    job = replace(job, scans="" if form.get("clear") == "scans" else job.scans)
    job = replace(job, pages="" if form.get("clear") == "pages" else job.pages)
    job = replace(job, derivatives=bool(job.scans) and "derivatives" in form)
    bench.change(replace(job, tiles=job.tiles and job.derivatives))
    if what := form.get("browse"):
        return go("browsing.browse", what=what)
    if "next" in form and job.inputs:
        return bench.start(tasks.find_needs, keep="needs", then="steps.settings", back="steps.files")
    bench.problem = Message("app.no-inputs") if "next" in form else ""
    return go(".files")


@pages.route("/settings", methods=["GET", "POST"])
def settings() -> Answer:
    bench = workbench()
    if not bench.needs:
        return go(".files")
    stored = bench.job.settings()
    form = Form(bench.needs, stored)
    if request.method != "POST" or not form.fill(request.form):
        return page("settings.html", form=form)
    save(Path(bench.job.config), stored, form.values, bench.needs.known)
    bench.forget_results()
    return bench.start(tasks.try_job, keep="tried", then="steps.check", back="steps.settings")


def _choices(tried: tasks.Done) -> dict[Field, dict[str, bool]]:
    """For each list in the settings, what could be in it, and whether it is."""
    stored = workbench().job.settings()
    by_frequency = [heading for heading, _ in tried.trial.headings.most_common()]
    headings = [*tried.suspect_headings, *stored.description.odd, *by_frequency, *stored.export.drop_odd]
    return {
        PUBLISHED: {heading: heading in stored.description.odd for heading in headings},
        DROPPED: {heading: heading in stored.export.drop_odd for heading in headings},
        REVIEWED: {text: text in stored.rights.reviewed for text in (*tried.statements, *stored.rights.reviewed)},
    }


@pages.get("/check")
def check() -> Answer:
    if not (tried := workbench().tried):
        return go(".settings")
    first = max(0, request.args.get("first", 0, int))
    choices = {field.key: offered for field, offered in _choices(tried).items()}
    return page("check.html", tried=tried, first=first, rows=_ROWS, choices=choices)


@pages.post("/check")
def decide() -> Answer:
    bench = workbench()
    if not bench.tried:
        return go(".settings")
    stored = bench.job.settings()
    values: dict[Field, Value] = {}
    for field, offered in _choices(bench.tried).items():
        ticked = request.form.getlist(field.key)
        values[field] = [choice for choice in offered if choice in ticked]
    save(Path(bench.job.config), stored, values, {})
    if bench.job.settings() != stored:
        bench.forget_results()
    if "again" in request.form:
        return bench.start(tasks.try_job, keep="tried", then="steps.check", back="steps.check")
    return go("results.run")


@pages.get("/progress")
def progress() -> Answer:
    bench = workbench()
    return page("progress.html", running=running) if (running := bench.running) else go(bench.next_page)


@pages.get("/progress.json")
def advance() -> Response:
    if not (running := workbench().running):
        return jsonify(None)
    stage, done, total = running.advance
    name = words("app.stopping" if running.is_stopping else f"stage.{stage}")
    left = words("app.time-left", minutes=minutes) if (minutes := running.minutes_left) else ""
    return jsonify(stage=name, done=done, total=total, left=left)


@pages.post("/stop")
def stop() -> Answer:
    if running := workbench().running:
        running.stop()
    return go(".progress")
