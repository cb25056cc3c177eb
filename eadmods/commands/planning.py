"""From a command's options to the job that they describe."""

from collections.abc import Iterable
from pathlib import Path

from eadmods.commands.options import Options, optional_path
from eadmods.conversion.job import Job
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.mapping.inputs import Inputs
from eadmods.mapping.maps import load_maps
from eadmods.mets.profiles import profile_named
from eadmods.settings import load_settings
from eadmods.sources.files import find_sources
from eadmods.values.vocabulary import NOTE_TYPES


def plan_job(given: Iterable[Path], options: Options, notices: list[Notice], skip: Iterable[Path] = ()) -> Job:
    """Reads settings and map and finds the sources. Raises UsageError; writes nothing."""
    if unknown := options.keys() - Options.__annotations__.keys():
        raise UsageError(Message("usage.unknown-option", options=sorted(unknown)))
    settings = load_settings(optional_path(options.get("config")), options.get("media_base"), options.get("mets_base"))
    profile_name = options.get("profile") or "dfg"
    profile = profile_named(profile_name)(settings)
    map_file = optional_path(options.get("map"))
    maps = load_maps(map_file, profile_name)
    for step in (step for entry in maps.main.fields for target in entry.targets for step in target):
        if step.tag == "note" and step.get("type") not in NOTE_TYPES:
            notices.append(Notice(Message("note-type-unknown", type=step.get("type")), str(map_file)))
    sources = find_sources(given, notices, {path.resolve() for path in skip})
    return Job(Inputs(sources, settings, maps), profile, options.get("nest", False))
