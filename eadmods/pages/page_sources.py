"""Gathers the pages from outside the finding aids, before the conversion starts.

Each kind of page source is imported when it is used, since most runs have none and start faster without.
"""

from __future__ import annotations

from collections.abc import Container
from dataclasses import replace
from importlib.util import find_spec
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, has_errors
from eadmods.mapping.inputs import Inputs
from eadmods.model import PageOrigin, Progress, SuppliedPages
from eadmods.output.inventory import Inventory
from eadmods.output.record import Origin, as_seen_from
from eadmods.parallel import Workers
from eadmods.settings import Settings
from eadmods.values.paths import media_path

if TYPE_CHECKING:
    from eadmods.pages.matching import Candidate, UnitIndex
    from eadmods.pages.scans.scan import Scan
    from eadmods.pages.survey import Survey
    from eadmods.pages.table_rows import Remark, Row


class PageOptions(NamedTuple):
    scans: Path | None = None
    pages: Path | None = None
    derivatives: bool = False
    tiles: bool = False
    ocr: str | None = None


def can_derive() -> bool:
    return all(map(find_spec, ("PIL", "pyvips", "pypdfium2")))


def _check(options: PageOptions, media_base: str, output_folder: Path) -> None:
    scans = options.scans
    if (options.tiles or options.ocr is not None) and not options.derivatives:
        raise UsageError(Message("derivative-options.no-derivatives", option="--tiles" if options.tiles else "--ocr"))
    if options.derivatives and not scans:
        raise UsageError(Message("scan-options.no-scans"))
    if options.derivatives and not can_derive():
        raise UsageError(Message("usage.extra-missing", option="--derivatives", extra="images"))
    if scans and not scans.is_dir():
        raise UsageError(Message("usage.no-such-folder", path=scans))
    if options.pages and options.pages.resolve().is_relative_to((output_folder / "mets").resolve()):
        raise UsageError(Message("page-list-options.in-output", path=options.pages))
    if scans and not media_base:
        raise UsageError(Message("scan-options.no-media-base"))
    if scans and options.derivatives and scans.resolve().is_relative_to((output_folder / "media").resolve()):
        raise UsageError(Message("scan-options.masters-in-media", path=scans))


def _rows_of(path: Path) -> list[Row | Remark] | None:
    """None if it is no table."""
    from eadmods.pages.existing.folder import holds_page_lists
    from eadmods.pages.table_rows import read_rows

    return None if holds_page_lists(path) else read_rows(path)


class PageSources:
    """Checks its options on construction."""

    def __init__(self, settings: Settings, options: PageOptions, output_folder: Path, notices: list[Notice]) -> None:
        _check(options, settings.urls.media_base, output_folder)
        self.options = options
        # Once they are read: each source, and whether it was found whole and not empty.
        self.origins: dict[Origin, bool] = {}
        self.scans: dict[Candidate, list[Scan]] = {}
        self._settings, self._notices, self._folder = settings, notices, output_folder
        self._media_base = settings.urls.media_base
        self._ours = {(output_folder / name).resolve() for name in ("", "media", "mets")}
        if options.derivatives:
            from eadmods.pages.derivatives.run import extras_for

            self._extras = extras_for(options.tiles, options.ocr)
        self._rows = _rows_of(options.pages) if options.pages else None

    def supplied(self, inputs: Inputs, inventory: Inventory, workers: Workers) -> dict[int, dict[int, SuppliedPages]]:
        """By the index of the source, then by unit number."""
        scans, pages = self.options.scans, self.options.pages
        if not scans and not pages:
            return {}
        from eadmods.pages.matching import UnitIndex
        from eadmods.pages.renditions import served_as_they_are, unused_fulltexts
        from eadmods.pages.survey import Survey

        survey = Survey(inputs, workers.progress)
        index, by_unit = UnitIndex(survey.units), {}
        if pages and self._rows is not None:
            by_unit = self._from_table(pages, self._rows, survey, index)
        elif pages:
            by_unit = self._from_page_lists(pages, survey, index, workers.progress)
        if scans:
            self.scans, errors = self._assign(scans, survey, index, by_unit)
            if is_derived := self.options.derivatives:
                served = self._derive(scans, inputs, inventory, workers)
            else:
                served = {unit: served_as_they_are(files, self._media_base) for unit, files in self.scans.items()}
            for unit, files in self.scans.items():
                self._notices += [unit.notice(said, str(scans)) for said in unused_fulltexts(unit, files, is_derived)]
            for unit, supplied in (served | errors).items():
                by_unit[unit] = replace(supplied, origin=PageOrigin.SCANS, is_derived=is_derived)
        by_source: dict[int, dict[int, SuppliedPages]] = {}
        for unit, supplied in by_unit.items():
            by_source.setdefault(unit.source, {})[unit.number] = supplied
        return by_source

    def _origin(self, kind: PageOrigin, place: Path) -> Origin:
        return Origin(kind, as_seen_from(self._folder, place))

    def _from_table(
        self, path: Path, rows: list[Row | Remark], survey: Survey, index: UnitIndex
    ) -> dict[Candidate, SuppliedPages]:
        from eadmods.pages.doubts import doubts_about_rows
        from eadmods.pages.page_table import Table

        table = Table(str(path), self._media_base, self._notices)
        by_unit = table.supplied(rows, index)
        self._count_held_back(table.held_back, "scans-held-back.rows", path)
        self.origins[self._origin(PageOrigin.PAGES, path)] = bool(by_unit or table.held_back) and not table.is_partial
        self._notices += doubts_about_rows(by_unit, table.held_for, survey)
        return by_unit

    def _from_page_lists(
        self, place: Path, survey: Survey, index: UnitIndex, progress: Progress
    ) -> dict[Candidate, SuppliedPages]:
        from eadmods.pages.existing.folder import PageLists

        lists = PageLists(survey, index, self._media_base, self._notices)
        by_unit = lists.supplied(place, self._ours.__contains__, progress)
        self.origins[self._origin(PageOrigin.PAGES, place)] = lists.is_whole
        return by_unit

    def _assign(
        self, root: Path, survey: Survey, index: UnitIndex, listed: Container[Candidate]
    ) -> tuple[dict[Candidate, list[Scan]], dict[Candidate, SuppliedPages]]:
        """The scans and the errors of the units that the table does not list."""
        from eadmods.pages.doubts import doubts_about_scans
        from eadmods.pages.folders import assign_scans

        before = len(self._notices)
        assigned = assign_scans(root, index, self._settings.scans, self._notices, self._ours.__contains__)
        has_scans = assigned.scans or assigned.errors or assigned.held_back
        self.origins[self._origin(PageOrigin.SCANS, root)] = bool(has_scans) and not has_errors(self._notices[before:])
        self._count_held_back(assigned.held_back, "scans-held-back.files", root)
        for unit in filter(listed.__contains__, assigned.scans):
            self._notices.append(unit.notice(Message("scans-unused"), str(root)))
        errors = {unit: SuppliedPages(error=error) for unit, error in assigned.errors.items() if unit not in listed}
        used = {unit: files for unit, files in assigned.scans.items() if unit.is_chosen and unit not in listed}
        self._notices += doubts_about_scans(used, assigned.held_for, survey, self._media_base)
        return used, errors

    def _derive(
        self, root: Path, inputs: Inputs, inventory: Inventory, workers: Workers
    ) -> dict[Candidate, SuppliedPages]:
        from eadmods.pages.derivatives.run import derive

        origin, refused = self._origin(PageOrigin.SCANS, root), {}
        in_order = sorted(self.scans, key=attrgetter("source", "number"))
        for (source, aid), units in groupby(in_order, attrgetter("source", "aid")):
            record, folders = inventory.meet(aid, inputs.sources[source]), {}
            for unit in units:
                if rival := inventory.rival(record, path := media_path(aid.id, unit.id)):
                    error = Message("duplicate-id.neighbour", id=unit.id, fonds=rival.about.title)
                    refused[unit] = SuppliedPages(error=error)
                else:
                    folders[path] = origin
            record.note(folders)
        wanted = {unit: self.scans[unit] for unit in in_order if unit not in refused}
        output, jobs, progress = inventory.output, workers.count, workers.progress
        return derive(wanted, root, output, self._media_base, jobs, progress, self._notices, self._extras) | refused

    def _count_held_back(self, count: int, key: str, place: Path) -> None:
        if count:
            self._notices.append(Notice(Message(key, count=count), str(place)))
