"""From a command's options to the job that they describe."""

from pathlib import Path

from eadmods.commands.options import Options, optional_path
from eadmods.conversion.job import Job
from eadmods.conversion.spot_check import SpotCheck
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.mapping.inputs import Inputs
from eadmods.mapping.maps import load_maps
from eadmods.mets.profiles import profile_named
from eadmods.output.inventory import own_output
from eadmods.pages.page_sources import PageOptions
from eadmods.settings import Settings, load_settings
from eadmods.sources.formats import find_inputs
from eadmods.values.vocabulary import NOTE_TYPES


def plan_job(given: list[Path], options: Options, notices: list[Notice], folder: Path | None = None) -> Job:
    """Reads settings and map and finds the sources. Raises UsageError; writes nothing."""
    if unknown := options.keys() - Options.__annotations__.keys():
        raise UsageError(Message("usage.unknown-option", options=sorted(unknown)))
    settings = load_settings(optional_path(options.get("config")), options.get("media_base"), options.get("mets_base"))
    notices += settings.notices
    profile_name = options.get("profile") or "dfg"
    profile = profile_named(profile_name)(settings)
    map_file = optional_path(options.get("map"))
    maps = load_maps(map_file, profile_name)
    for step in (step for entry in maps.main.fields for target in entry.targets for step in target):
        if step.tag == "note" and step.get("type") not in NOTE_TYPES:
            notices.append(Notice(Message("note-type-unknown", type=step.get("type")), str(map_file)))
    pages = page_options(options, settings)
    page_sources = {place.resolve() for place in (pages.scans, pages.pages) if place}
    is_ours = own_output(folder, given) if folder else lambda path: False
    sources = find_inputs(given, notices, lambda path: is_ours(path) or path in page_sources)
    return Job(Inputs(sources, settings, maps), profile, options.get("nest", False), spot_check=SpotCheck(profile_name))


def page_options(options: Options, settings: Settings) -> PageOptions:
    """An option beats a setting."""
    scans, pages = (
        optional_path(options.get("scans") or settings.scans.folder or None),
        optional_path(options.get("pages") or settings.scans.table or None),
    )
    derivatives = options.get("derivatives", False) or (settings.scans.derivatives and bool(scans))
    return PageOptions(scans, pages, derivatives, options.get("tiles", False), options.get("ocr"))
