"""`convert`: a run from its options to its report."""

from collections.abc import Callable
from contextlib import closing, nullcontext, suppress
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from eadmods.commands.options import Options
from eadmods.commands.planning import page_options, plan_job
from eadmods.conversion.collector import Collector
from eadmods.conversion.exposure import exposures
from eadmods.conversion.job import Result
from eadmods.conversion.page_guard import PageGuard
from eadmods.conversion.stocktaking import Stocktaking
from eadmods.conversion.summary import missing_settings, totals, without_repeats
from eadmods.conversion.tally import Converted
from eadmods.delivery.folder import DeliveryFolder
from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.findings.report import Report
from eadmods.model import no_progress
from eadmods.output.folder import Output
from eadmods.output.inventory import Inventory
from eadmods.output.lock import locked
from eadmods.output.record import as_seen_from
from eadmods.output.stale import Sweeper
from eadmods.pages.page_sources import PageSources
from eadmods.parallel import Block, Workers
from eadmods.preview.report_page import report_page
from eadmods.sources.files import release_zip


class Convert:
    """Everything that can be wrong with the call is found before anything is written."""

    name = "convert"

    def __init__(self, given: list[Path], folder: Path, options: Options) -> None:
        self.report = Report(totals=totals([]))
        self.notices: list[Notice] = []
        self.workers = Workers(options.get("jobs"), options.get("progress") or no_progress)
        self.job = plan_job(given, options, self.notices, folder)
        self._given, self._folder, self._options = given, folder, options
        settings = self.job.inputs.settings
        self.page_sources = PageSources(settings, page_options(options, settings), folder, self.notices)
        self.missing_settings: list[tuple[str, str]] = []
        # Is shown what the workers have made of each block of units.
        self.watch: Callable[[Block[Result]], None] = lambda block: None
        given_up = options.get("give_up") or ()
        self._given_up = [given_up] if isinstance(given_up, str) else list(map(str, given_up))

    def run(self) -> Report:
        output = Output(self._folder, {source.path for source in self.job.sources}, self._options.get("dry_run", False))
        self.job = replace(self.job, output=output)
        self.report.run = self._about()
        with nullcontext() if output.dry_run else locked(output.folder):
            try:
                self._run_guarded(output)
            finally:
                output.tidy()
                release_zip()
        return self.report

    def _about(self) -> dict[str, str]:
        urls, pages = self.job.inputs.settings.urls, self.page_sources.options
        about = {"command": self.name, "profile": self._options.get("profile") or "dfg"}
        about |= {"time": datetime.now().astimezone().isoformat(timespec="seconds")}
        about |= {"media_base": urls.media_base, "mets_base": urls.mets_base}
        return about | (
            {"scans": as_seen_from(self._folder, pages.scans)} if pages.scans and not pages.derivatives else {}
        )

    def _run_guarded(self, output: Output) -> None:
        try:
            inventory = Inventory(output, self._given, self._given_up)
            # Until the end, no report in the folder may say yes.
            self._write_reports(
                Report([Notice(Message("run-unfinished")).in_words()], totals=totals([]), run=self.report.run)
            )
            self._convert(inventory)
        except Fault as fault:
            self.notices.append(failure(fault, None))
        self.report.add(self.notices)
        try:
            self._write_reports(self.report)
            self.report.page = None if output.dry_run else output.folder / "report.html"
        except Fault as fault:
            if (notice := failure(fault, None)) not in self.notices:
                self.report.add([notice])

    def _write_reports(self, report: Report) -> None:
        output = self.job.output
        try:
            output.write("report.json", report.to_json().encode())
            output.write("report.html", report_page(report))
        except Fault:
            for name in ("report.json", "report.html"):
                with suppress(Fault):
                    output.remove(name)
            raise

    def _convert(self, inventory: Inventory) -> None:
        supplied = self.page_sources.supplied(self.job.inputs, inventory, self.workers)
        job = self.job = replace(self.job, supplied=supplied)
        guard = PageGuard(inventory, self.page_sources.origins)
        collector = Collector(job, inventory, guard, self.notices)
        sweeper = Sweeper(job.output, self._options.get("prune", False), self.notices)
        try:
            with closing(self.workers.run(job, "Converting")) as blocks:
                for block in blocks:
                    collector.take(block)
                    self.watch(block)
            self.notices += [*collector.harvest.gaps(), *exposures(job.inputs, collector.converted)]
            self._say_what_is_missing(collector)
            stocktaking = Stocktaking(collector, inventory, guard, job.sources, sweeper, self.notices)
            stocktaking.run()
            self.deliver(collector.converted, DeliveryFolder(inventory, stocktaking.withdrawn, sweeper, self.notices))
        finally:
            self.report.finding_aids = [one.summary for one in collector.converted if not one.is_tektonik]
            self.report.totals |= totals(self.report.finding_aids) | dict(sweeper.counts)

    def _say_what_is_missing(self, collector: Collector) -> None:
        settings = self.job.inputs.settings
        self.missing_settings = missing_settings(collector.converted, settings)
        missing = [f"[{section}] {key}" for section, key in self.missing_settings]
        self.notices[:] = without_repeats(self.notices, bool(missing))
        if missing:
            key = "settings-missing.in-file" if settings.path else "settings-missing"
            self.notices.append(Notice(Message(key, keys=missing, path=settings.path)))
        if not collector.converted and not any(n.severity == "error" or n.code == "oai-deleted" for n in self.notices):
            self.notices.append(Notice(Message("no-input")))

    def deliver(self, converted: list[Converted], folder: DeliveryFolder) -> None:
        """What follows once the METS files are written."""
        folder.check_without_export(converted, self.job.sources)
