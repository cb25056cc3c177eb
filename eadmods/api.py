"""The public functions. They import their machinery when called, so that `eadmods --help` stays quick."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Unpack

from eadmods.commands.options import Options, StrPath, paths
from eadmods.findings.languages import speaking
from eadmods.findings.report import Report
from eadmods.model import Progress, no_progress


def convert(inputs: StrPath | Iterable[StrPath], output: StrPath, **options: Unpack[Options]) -> Report:
    """Write one METS/MODS file for each digitized unit in the given files, folders and zips.

    Raises `UsageError` before writing anything. Whatever is wrong with the input is in the report.
    """
    from eadmods.commands.convert import Convert

    with speaking(options.get("lang")):
        return Convert(paths(inputs), Path(output), options).run()


def export(
    inputs: StrPath | Iterable[StrPath],
    output: StrPath,
    *,
    replace_links: bool = False,
    zip: bool = False,
    **options: Unpack[Options],
) -> Report:
    """Do what `convert` does, then write and check a delivery for Archivportal-D."""
    from eadmods.commands.export import ConvertAndExport

    with speaking(options.get("lang")):
        return ConvertAndExport(paths(inputs), Path(output), options, replace_links=replace_links, as_zip=zip).run()


def fetch(
    inputs: StrPath | Iterable[StrPath],
    output: StrPath,
    *,
    config: StrPath | None = None,
    map: StrPath | None = None,
    media_base: str | None = None,
    mets_base: str | None = None,
    lang: str | None = None,
    progress: Progress | None = None,
) -> Report:
    """Download the METS files and IIIF manifests that the public units link, into a folder for `pages`."""
    from eadmods.commands.fetch import Fetch

    options = Options(config=config, map=map, media_base=media_base, mets_base=mets_base, progress=progress)
    with speaking(lang):
        return Fetch(paths(inputs), Path(output), options).run()


def import_list(
    table: StrPath,
    output: StrPath,
    *,
    config: StrPath | None = None,
    columns: Mapping[str, str] | Iterable[tuple[str, str]] = (),
    lang: str | None = None,
) -> Report:
    """Write a finding list as a Findbuch, or a list of books as MABxml. `columns` gives the headings of fields."""
    from eadmods.commands import importing

    pairs = columns.items() if isinstance(columns, Mapping) else columns
    with speaking(lang):
        return importing.import_list(Path(table), Path(output), Path(config) if config else None, pairs)


def harvest(
    url: str,
    output: StrPath,
    *,
    prefix: str | None = None,
    set: str | None = None,
    lang: str | None = None,
    progress: Progress | None = None,
) -> Report:
    """Harvest from an OAI-PMH server into a folder for `convert`. A later call gets only what has changed."""
    from eadmods.commands.harvest import Harvester

    with speaking(lang):
        return Harvester(url, Path(output), prefix, set, progress or no_progress).run()


def validate(
    inputs: StrPath | Iterable[StrPath],
    *,
    profile: str | None = None,
    official: bool = False,
    ead_schema: StrPath | Iterable[StrPath] = (),
    check_links: bool = False,
    jobs: int | None = None,
    lang: str | None = None,
    progress: Progress | None = None,
) -> Report:
    """Check METS files, Findbücher and Tektoniken, whoever made them. `check_links` uses the network."""
    from eadmods.commands.validate import Validation

    with speaking(lang):
        validation = Validation(profile, official, paths(ead_schema), check_links)
        return validation.run(paths(inputs), progress or no_progress, jobs)
