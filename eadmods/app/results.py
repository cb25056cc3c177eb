"""The pages from the run on: its verdict, the preview, removing stale files, and what to upload where."""

import webbrowser
from dataclasses import replace
from io import BytesIO
from pathlib import Path

from flask import Blueprint, Response, abort, request, send_file
from flask.typing import ResponseReturnValue as Answer

from eadmods.app import tasks
from eadmods.app.workbench import go, page, workbench
from eadmods.findings.messages import entry, words
from eadmods.findings.table import findings_table
from eadmods.model import no_progress
from eadmods.preview.server import content_type
from eadmods.preview.site import Site
from eadmods.values.paths import ZIP_NAME

pages = Blueprint("results", __name__)


@pages.get("/run")
def run() -> Answer:
    bench = workbench()
    if not bench.tried:
        return go("steps.check")
    return page("run.html", done=bench.done, can_export=bench.job.can_export, profiles=entry("profile-name"))


@pages.post("/run")
def start_run() -> Answer:
    bench, form = workbench(), request.form
    if not bench.tried:
        return go("steps.check")
    job = replace(bench.job, command="export" if form.get("command") == "export" else "convert")
    job = replace(job, nest="nest" in form, tiles="tiles" in form, replace_links="replace_links" in form)
    bench.change(replace(job, profile=form.get("profile", "").replace("dfg", "")))
    bench.forget_results()
    return bench.start(tasks.do_job, keep="done", then="results.run", back="results.run")


@pages.post("/removal/plan")
def plan_removal() -> Answer:
    bench = workbench()
    if not bench.done:
        return go(".run")
    given_up = [name for name in bench.done.sources if name in request.form.getlist("give_up")]
    return bench.start(tasks.plan_removal, given_up, keep="removal", then="results.removal", back="results.run")


@pages.get("/removal")
def removal() -> Answer:
    planned = workbench().removal
    return page("removal.html", removal=planned) if planned else go(".run")


@pages.post("/removal")
def remove() -> Answer:
    bench = workbench()
    if not (shown := bench.removal):
        return go(".run")
    bench.forget_results()
    return bench.start(tasks.remove, shown, keep="done", then="results.run", back="results.run")


@pages.get("/publish")
def publish() -> Answer:
    bench = workbench()
    if not (report := bench.stored_report()):
        return go(".run")
    folder, about = Path(bench.job.output), report.get("run", {})
    uploads = {"mets": (folder / "mets", about.get("mets_base"))}
    if about.get("scans"):
        uploads["scans"] = ((folder / about["scans"]).resolve(), about.get("media_base"))
    elif (folder / "media").is_dir():
        uploads["media"] = (folder / "media", about.get("media_base"))
    delivery = folder / ZIP_NAME if about.get("command") == "export" and (folder / ZIP_NAME).is_file() else None
    # A report of release 0.1 has no verdict.
    verdict = report.get("verdict", "review")
    removed = [found.get("file") for found in report.get("findings", ()) if found.get("code") == "pruned"]
    values = {"time": about.get("time"), "uploads": uploads, "removed": removed, "delivery": delivery}
    return page("publish.html", verdict=verdict, **values)


@pages.post("/publish")
def check_links() -> Answer:
    bench = workbench()
    if not (report := bench.stored_report()):
        return go(".run")
    if "open" in request.form:
        webbrowser.open(Path(bench.job.output).as_uri())
        return go(".publish")
    bench.links, mets_base = None, report.get("run", {}).get("mets_base", "")
    return bench.start(tasks.check_links, mets_base, keep="links", then="results.publish", back="results.publish")


@pages.get("/report")
def report() -> Answer:
    path = Path(workbench().job.output, "report.html")
    return send_file(path, "text/html") if workbench().has_output and path.is_file() else abort(404)


@pages.get("/findings")
def findings() -> Answer:
    done = workbench().done or abort(404)
    return send_file(BytesIO(findings_table(done.report)), as_attachment=True, download_name=words("report.table-file"))


@pages.get("/preview/<path:route>")
def preview(route: str) -> Answer:
    bench = workbench()
    if not bench.has_output:
        abort(404)
    with bench.lock:
        site = bench.preview = bench.preview or Site(Path(bench.job.output), None, no_progress)
    content = site.get(route)
    if isinstance(content, bytes):
        return Response(content, content_type=content_type(route))
    return send_file(content.absolute(), content_type(route)) if content and content.is_file() else abort(404)
