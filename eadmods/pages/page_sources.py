"""Gathers the pages from outside the finding aids, before the conversion starts."""

from importlib.util import find_spec
from pathlib import Path

from eadmods.commands.options import Options, optional_path
from eadmods.conversion.job import Job
from eadmods.findings.codes import finding
from eadmods.findings.errors import UsageError
from eadmods.model import Finding, Progress, Supply
from eadmods.output.folder import Output
from eadmods.pages.folders import assign_scans
from eadmods.pages.matching import Candidate, UnitIndex
from eadmods.pages.page_table import Table
from eadmods.pages.renditions import served_as_they_are
from eadmods.pages.spreadsheets import read_rows
from eadmods.pages.survey import survey
from eadmods.values.text import counted


class Supplier:
    """Checks its options on construction."""

    def __init__(self, job: Job, options: Options, output_folder: Path, findings: list[Finding]) -> None:
        self._job, self._findings = job, findings
        self._scans, self._table = optional_path(options.get("scans")), optional_path(options.get("pages"))
        self._derivatives = options.get("derivatives", False)
        self._media_base = job.settings.urls.media_base
        if self._derivatives and not self._scans:
            raise UsageError("--derivatives makes JPEGs from the masters in a folder. Name it with --scans.")
        if self._derivatives and not find_spec("PIL"):
            raise UsageError(
                '--derivatives needs the extra "images". In the eadmods folder, run: pip install ".[images]"'
            )
        if self._scans and not self._scans.is_dir():
            raise UsageError(f"{self._scans}: no such folder.")
        if self._scans and not self._media_base:
            raise UsageError("--scans needs the scans' web address. Set [urls] media_base, or pass --media-base.")
        if (
            self._scans
            and self._derivatives
            and self._scans.resolve().is_relative_to((output_folder / "media").resolve())
        ):
            raise UsageError(f"{self._scans}: derivatives are written there, so the masters must lie elsewhere.")
        self._rows = read_rows(self._table) if self._table else []

    def supplies(self, output: Output, jobs: int, progress: Progress) -> dict[int, dict[int, Supply]]:
        """By the index of the source, then by frame number."""
        index = UnitIndex(survey(self._job, progress))
        table = Table(str(self._table), self._media_base, self._findings)
        by_unit = table.supplies(self._rows, index)
        self._count_held_back(table.held_back, "row", self._table)
        if self._scans:
            by_unit |= self._from_scans(self._scans, index, set(by_unit), output, jobs, progress)
        by_source: dict[int, dict[int, Supply]] = {}
        for unit, supply in by_unit.items():
            by_source.setdefault(unit.source, {})[unit.number] = supply
        return by_source

    def _from_scans(
        self, root: Path, index: UnitIndex, listed: set[Candidate], output: Output, jobs: int, progress: Progress
    ) -> dict[Candidate, Supply]:
        ours = {(output.folder / name).resolve() for name in ("", "media", "mets")}
        assigned = assign_scans(root, index, self._job.settings.scans, self._findings, ours)
        self._count_held_back(assigned.held_back, "file", root)
        for unit in filter(listed.__contains__, assigned.scans):
            self._findings.append(finding("scans-unused", "The table lists its pages too.", str(root), unit=unit.id))
        errors = {unit: Supply(error=error) for unit, error in assigned.errors.items() if unit not in listed}
        scans = {unit: files for unit, files in assigned.scans.items() if unit.is_chosen and unit not in listed}
        if not self._derivatives:
            return {unit: Supply(served_as_they_are(files, self._media_base)) for unit, files in scans.items()} | errors
        from eadmods.pages.derivatives import derive

        return derive(scans, root, output, self._media_base, jobs, progress) | errors

    def _count_held_back(self, count: int, noun: str, place: Path | None) -> None:
        if count:
            message = f"Held back, since the unit or the page is internal: {counted(count, noun)}."
            self._findings.append(finding("scans-held-back", message, str(place)))
