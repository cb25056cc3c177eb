"""A run from its options to its report."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path

from eadmods.commands.options import Options, optional_path
from eadmods.conversion.collector import Collector, Converted
from eadmods.conversion.job import Job
from eadmods.findings.codes import failure, finding
from eadmods.findings.errors import Fault, UsageError
from eadmods.findings.report import COUNTS, Report
from eadmods.mapping.maps import load_map
from eadmods.mets.profiles import profile_named
from eadmods.model import no_progress
from eadmods.output.folder import Output
from eadmods.output.stale import delivery_leftovers
from eadmods.parallel import available_cores, run_shared
from eadmods.preview.report_page import report_page
from eadmods.settings import load_settings
from eadmods.sources.files import find_sources, release_zip
from eadmods.values.paths import ZIP_NAME
from eadmods.values.vocabulary import NOTE_TYPES

_OWN_FOLDERS = ("mets", "media", ZIP_NAME)
# Windows cannot wait for more processes at once.
_MAX_JOBS = 60


def plan_job(inputs: Iterable[Path], options: Options, report: Report, skip: Iterable[Path] = ()) -> Job:
    """Reads settings and map and finds the sources. Raises UsageError; writes nothing."""
    if unknown := options.keys() - Options.__annotations__.keys():
        raise UsageError(f"Unknown option: {', '.join(sorted(unknown))}.")
    settings = load_settings(optional_path(options.get("config")), options.get("media_base"), options.get("mets_base"))
    profile = profile_named(options.get("profile") or "dfg")(settings)
    map_file = optional_path(options.get("map"))
    map_ = load_map(map_file)
    for step in (step for rule in map_.mods for step in rule.path if step.tag == "mods:note"):
        if (kind := dict(step.attributes)["type"]) not in NOTE_TYPES:
            report.findings.append(finding("note-type-unknown", f'"{kind}" is no MODS note type.', str(map_file)))
    sources = find_sources(inputs, report.findings, {path.resolve() for path in skip})
    return Job(sources, settings, map_, profile, options.get("nest", False))


def _as_seen_from(folder: Path, path: Path) -> str:
    """Relative, so that the preview finds it after both have moved; on Windows only on the same drive."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:
        return path.resolve().as_posix()


class Conversion:
    """Everything that can be wrong with the call is found on construction, before anything is written."""

    def __init__(self, inputs: list[Path], folder: Path, options: Options) -> None:
        self.report = Report(totals=dict.fromkeys(["finding_aids", *COUNTS], 0))
        self._options = options
        self.progress = options.get("progress") or no_progress
        jobs = options.get("jobs")
        if jobs is not None and jobs < 1:
            raise UsageError("--jobs must be 1 or more.")
        self.jobs = min(jobs or available_cores(), _MAX_JOBS)
        self._scans = optional_path(options.get("scans"))
        no_input = [folder, *(folder / name for name in _OWN_FOLDERS), *filter(None, [self._scans])]
        self.job = plan_job(inputs, options, self.report, no_input)
        self._folder = folder
        self._supplier = None
        if options.get("scans") or options.get("pages") or options.get("derivatives"):
            from eadmods.pages.page_sources import Supplier

            self._supplier = Supplier(self.job, options, folder, self.report.findings)

    def run(self, command: str, then: Callable[[list[Converted]], None] | None = None) -> Report:
        """Write the METS files, do what follows with the converted finding aids, and write the reports."""
        options, urls = self._options, self.job.settings.urls
        output = Output(self._folder, {source.path for source in self.job.sources}, options.get("dry_run", False))
        self.job = replace(self.job, output=output)
        self.report.run = {"command": command, "profile": options.get("profile") or "dfg"}
        self.report.run |= {"media_base": urls.media_base, "mets_base": urls.mets_base}
        if self._scans and not options.get("derivatives"):
            self.report.run["scans"] = _as_seen_from(self._folder, self._scans)
        try:
            with self._reporting_faults():
                converted = self._convert()
                if then:
                    then(converted)
                elif self.report.counts["stale"] or self.report.counts["pruned"]:
                    self.report.findings += delivery_leftovers(output, ())
            with self._reporting_faults():
                output.write("report.json", self.report.to_json().encode())
                output.write("report.html", report_page(self.report))
        finally:
            output.tidy()
            release_zip()
        return self.report

    @contextmanager
    def _reporting_faults(self) -> Iterator[None]:
        try:
            yield
        except Fault as fault:
            self.report.findings.append(failure(fault, None))

    def _convert(self) -> list[Converted]:
        if self._supplier:
            self.job = replace(self.job, supplies=self._supplier.supplies(self.job.output, self.jobs, self.progress))
        collector = Collector(self.job, self.report, self._options.get("prune", False))
        try:
            with closing(run_shared(self.job, self.jobs, self.progress, "Converting")) as blocks:
                for block in blocks:
                    collector.take(block)
        finally:
            collector.finish()
        if not collector.converted and self.report.ok:
            self.report.findings.append(finding("no-input", "No finding aid was found in the input."))
        return collector.converted
