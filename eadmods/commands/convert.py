"""`convert`: a run from its options to its report."""

import os
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from eadmods.commands.options import Options, optional_path
from eadmods.commands.planning import plan_job
from eadmods.conversion.collector import Collector, Converted
from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure, has_errors
from eadmods.findings.report import COUNTS, Report
from eadmods.model import no_progress
from eadmods.output.folder import Output
from eadmods.output.stale import delivery_leftovers
from eadmods.pages.page_sources import PageSources
from eadmods.parallel import Workers
from eadmods.preview.report_page import report_page
from eadmods.sources.files import release_zip
from eadmods.values.paths import ZIP_NAME

_OWN_FOLDERS = ("mets", "media", ZIP_NAME)


def _as_seen_from(folder: Path, path: Path) -> str:
    """Relative, so that the preview finds it after both have moved; on Windows only on the same drive."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:
        return path.resolve().as_posix()


class Convert:
    """Everything that can be wrong with the call is found on construction, before anything is written."""

    name = "convert"

    def __init__(self, given: list[Path], folder: Path, options: Options) -> None:
        self.report = Report(totals=dict.fromkeys(["finding_aids", *COUNTS], 0))
        self.notices: list[Notice] = []
        self.workers = Workers(options.get("jobs"), options.get("progress") or no_progress)
        self._options = options
        self._folder = folder
        self._scans = optional_path(options.get("scans"))
        no_input = [folder, *(folder / name for name in _OWN_FOLDERS), *filter(None, [self._scans])]
        self.job = plan_job(given, options, self.notices, no_input)
        self._page_sources = None
        table, derivatives = optional_path(options.get("pages")), options.get("derivatives", False)
        if self._scans or table or derivatives:
            self._page_sources = PageSources(
                self.job.inputs.settings, self._scans, table, derivatives, folder, self.notices
            )

    def run(self) -> Report:
        options, urls = self._options, self.job.inputs.settings.urls
        output = Output(self._folder, {source.path for source in self.job.sources}, options.get("dry_run", False))
        self.job = replace(self.job, output=output)
        self.report.run = {"command": self.name, "profile": options.get("profile") or "dfg"}
        self.report.run |= {"media_base": urls.media_base, "mets_base": urls.mets_base}
        if self._scans and not options.get("derivatives"):
            self.report.run["scans"] = _as_seen_from(self._folder, self._scans)
        try:
            try:
                self.deliver(self._convert())
            except Fault as fault:
                self.notices.append(failure(fault, None))
            self.report.add(self.notices)
            self._write_reports(output)
        finally:
            output.tidy()
            release_zip()
        return self.report

    def deliver(self, converted: list[Converted]) -> None:
        """What follows once the METS files are written."""
        if self.report.counts["stale"] or self.report.counts["pruned"]:
            self.notices += delivery_leftovers(self.job.output, ())

    def _write_reports(self, output: Output) -> None:
        try:
            output.write("report.json", self.report.to_json().encode())
            output.write("report.html", report_page(self.report))
            self.report.page = None if output.dry_run else output.folder / "report.html"
        except Fault as fault:
            self.report.add([failure(fault, None)])

    def _convert(self) -> list[Converted]:
        job, workers = self.job, self.workers
        if self._page_sources:
            supplied = self._page_sources.supplied(job.inputs, job.output, workers.count, workers.progress)
            self.job = replace(job, supplied=supplied)
        collector = Collector(self.job, self.report, self.notices, self._options.get("prune", False))
        try:
            with closing(workers.run(self.job, "Converting")) as blocks:
                for block in blocks:
                    collector.take(block)
        finally:
            collector.finish()
        if not collector.converted and not has_errors(self.notices):
            self.notices.append(Notice(Message("no-input")))
        return collector.converted
