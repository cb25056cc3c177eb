"""The work that takes time. Each task is a function of a job, and runs in a process of its own."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Unpack

from eadmods import api
from eadmods.app.job import Job
from eadmods.commands.convert import Convert
from eadmods.commands.export import ConvertAndExport
from eadmods.commands.init import known_settings
from eadmods.commands.options import Options, paths
from eadmods.commands.trial import Trial, try_out
from eadmods.commands.validate import Validation
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import language
from eadmods.findings.notices import Notice
from eadmods.findings.report import Report
from eadmods.model import Progress

# Stands in for an address that is not set yet, in a run that writes nothing.
_UNSET = "https://unset.invalid/"


@dataclass
class Needs:
    """What the finding aids state, by key, and the settings that they will need."""

    known: dict[str, str | bool] = field(default_factory=dict)
    missing: set[str] = field(default_factory=set)


@dataclass
class Done:
    """A report, and what its findings leave to the person's decision."""

    report: Report
    trial: Trial
    # Statements on access and terms that can be marked as reviewed.
    statements: list[str]
    # The headings of remarks that look internal.
    suspect_headings: list[str]
    # What --give-up could be given.
    sources: list[str]


@dataclass
class Removal:
    """The files that pruning removes, if these sources are given up."""

    given_up: list[str]
    report: Report

    @property
    def files(self) -> list[tuple[str, str]]:
        return [(found.file or "", found.message) for found in self.report.findings if found.code == "pruned"]


def _command(job: Job, progress: Progress, /, **changed: Unpack[Options]) -> Convert:
    """Lists are imported anew each time, since the settings are written into them."""
    imports = [
        api.import_list(table, made, config=job.settings_file, lang=language.get()) for table, made in job.lists.items()
    ]
    given, folder = paths(job.sources), Path(job.output)
    options = job.options() | Options(progress=progress) | changed
    if job.command == "export":
        run: Convert = ConvertAndExport(given, folder, options, replace_links=job.replace_links, as_zip=True)
    else:
        run = Convert(given, folder, options)
    run.report.findings += [finding for report in imports for finding in report.findings]
    return run


def _values(notices: list[Notice], name: str, *keys: str) -> list[str]:
    """The different values of that name, in the messages with these keys or codes."""
    found = (notice.message.values[name] for notice in notices if {notice.message.key, notice.code} & set(keys))
    return list(dict.fromkeys(map(str, found)))


def _done(run: Convert, trial: Trial) -> Done:
    return Done(
        run.report,
        trial,
        _values(run.notices, "text", "closure-undated", "licence-contradicted"),
        _values(run.notices, "value", "ead-odd-internal"),
        _values(run.notices, "name", "page-source-missing", "stale-file.unsure-input"),
    )


def find_needs(job: Job, progress: Progress) -> Needs:
    """Only a dry run can tell whether every unit with pages has a licence, and whether any link is relative."""
    needs = Needs()
    for given in paths(path for path in job.inputs if path not in job.lists):
        # The run below reports an input that cannot be read.
        with suppress(UsageError):
            needs.known = {**{k: v for k, v in known_settings(given).items() if v}, **needs.known}
    plain = replace(job, command="convert", profile="", derivatives=False, tiles=False)
    run = _command(plain, progress, dry_run=True, media_base=job.settings().urls.media_base or _UNSET)
    matches = try_out(run).matches
    needs.missing = {key for _, key in run.missing_settings}
    if run.page_sources.options.scans or any(match.files[0].startswith(_UNSET) for match in matches):
        needs.missing.add("media_base")
    return needs


def try_job(job: Job, progress: Progress) -> Done:
    run = _command(job if job.can_export else replace(job, command="convert"), progress, dry_run=True)
    return _done(run, try_out(run))


def do_job(job: Job, progress: Progress, /, **changed: Unpack[Options]) -> Done:
    run = _command(job, progress, **changed)
    run.run()
    return _done(run, Trial())


def plan_removal(job: Job, progress: Progress, given_up: list[str]) -> Removal:
    return Removal(given_up, _command(job, progress, dry_run=True, prune=True, give_up=given_up).run())


def remove(job: Job, progress: Progress, shown: Removal) -> Done | Removal:
    """Only what was shown is removed. If it has become something else since, that is shown first."""
    planned = plan_removal(job, progress, shown.given_up)
    if {file for file, _ in planned.files} != {file for file, _ in shown.files}:
        return planned
    return do_job(job, progress, prune=True, give_up=shown.given_up)


def check_links(job: Job, progress: Progress, mets_base: str) -> Report:
    folder = Path(job.output, "mets")

    def address_of(file: str) -> str:
        return mets_base + Path(file).relative_to(folder).as_posix()

    return Validation(job.profile or None, False, [], True, address_of if mets_base else None).run([folder], progress)
