"""Gathers the pages from outside the finding aids, before the conversion starts."""

from importlib.util import find_spec
from pathlib import Path

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.mapping.inputs import Inputs
from eadmods.model import Progress, SuppliedPages
from eadmods.output.folder import Output
from eadmods.pages.folders import assign_scans
from eadmods.pages.matching import Candidate, UnitIndex
from eadmods.pages.page_table import Table
from eadmods.pages.renditions import served_as_they_are
from eadmods.pages.spreadsheets import read_rows
from eadmods.pages.survey import survey
from eadmods.settings import Settings


class PageSources:
    """Checks its options on construction."""

    def __init__(
        self,
        settings: Settings,
        scans: Path | None,
        table: Path | None,
        derivatives: bool,
        output_folder: Path,
        notices: list[Notice],
    ) -> None:
        self._settings, self._notices = settings, notices
        self._scans, self._table, self._derivatives = scans, table, derivatives
        self._media_base = settings.urls.media_base
        if self._derivatives and not self._scans:
            raise UsageError(Message("scan-options.no-scans"))
        if self._derivatives and not find_spec("PIL"):
            raise UsageError(Message("usage.extra-missing", option="--derivatives", extra="images"))
        if self._scans and not self._scans.is_dir():
            raise UsageError(Message("usage.no-such-folder", path=self._scans))
        if self._scans and not self._media_base:
            raise UsageError(Message("scan-options.no-media-base"))
        if (
            self._scans
            and self._derivatives
            and self._scans.resolve().is_relative_to((output_folder / "media").resolve())
        ):
            raise UsageError(Message("scan-options.masters-in-media", path=self._scans))
        self._rows = read_rows(self._table) if self._table else []

    def supplied(
        self, inputs: Inputs, output: Output, jobs: int, progress: Progress
    ) -> dict[int, dict[int, SuppliedPages]]:
        """By the index of the source, then by unit number."""
        index = UnitIndex(survey(inputs, progress))
        table = Table(str(self._table), self._media_base, self._notices)
        by_unit = table.supplied(self._rows, index)
        self._count_held_back(table.held_back, "scans-held-back.rows", self._table)
        if self._scans:
            by_unit |= self._from_scans(self._scans, index, set(by_unit), output, jobs, progress)
        by_source: dict[int, dict[int, SuppliedPages]] = {}
        for unit, pages in by_unit.items():
            by_source.setdefault(unit.source, {})[unit.number] = pages
        return by_source

    def _from_scans(
        self, root: Path, index: UnitIndex, listed: set[Candidate], output: Output, jobs: int, progress: Progress
    ) -> dict[Candidate, SuppliedPages]:
        ours = {(output.folder / name).resolve() for name in ("", "media", "mets")}
        assigned = assign_scans(root, index, self._settings.scans, self._notices, ours)
        self._count_held_back(assigned.held_back, "scans-held-back.files", root)
        for unit in filter(listed.__contains__, assigned.scans):
            self._notices.append(Notice(Message("scans-unused"), str(root), unit=unit.id))
        errors = {unit: SuppliedPages(error=error) for unit, error in assigned.errors.items() if unit not in listed}
        scans = {unit: files for unit, files in assigned.scans.items() if unit.is_chosen and unit not in listed}
        if not self._derivatives:
            return {
                unit: SuppliedPages(served_as_they_are(files, self._media_base)) for unit, files in scans.items()
            } | errors
        from eadmods.pages.derivatives import derive

        return derive(scans, root, output, self._media_base, jobs, progress) | errors

    def _count_held_back(self, count: int, key: str, place: Path | None) -> None:
        if count:
            self._notices.append(Notice(Message(key, count=count), str(place)))
