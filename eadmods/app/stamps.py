"""A number that changes when anything changes that a job reads."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from eadmods.app.job import Job
from eadmods.commands.planning import page_options
from eadmods.findings.errors import UsageError
from eadmods.sources.files import is_system_file
from eadmods.sources.formats import ENDINGS
from eadmods.values.paths import DELIVERY_FOLDERS, ZIP_NAME

_WRITTEN = ("", "mets", "media", *DELIVERY_FOLDERS, ZIP_NAME, "report.json", "report.html")


def _files(folder: str, endings: tuple[str, ...], skipped: set[str]) -> Iterator[tuple[str, os.stat_result]]:
    """Opens no file, and on Windows needs no more than the listing. `skipped` ends a circle of links."""
    skipped.add(folder)
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            with suppress(OSError):
                if entry.path in skipped or is_system_file(entry.name):
                    continue
                if not entry.is_dir():
                    if entry.name.lower().endswith(endings):
                        yield entry.path, entry.stat()
                elif (real := os.path.realpath(entry) if entry.is_symlink() else entry.path) not in skipped:
                    yield from _files(real, endings, skipped)


def stamp_of(job: Job) -> int:
    places = dict.fromkeys(map(Path, [*job.inputs, job.config]), (*ENDINGS, ".zip"))
    # Settings that cannot be read any more have changed.
    with suppress(UsageError):
        pages = page_options(job.options(), job.settings())
        places |= {place: ("",) for place in (pages.scans, pages.pages) if place}
    written = set(map(os.path.realpath, [*job.lists.values(), *(str(Path(job.output, name)) for name in _WRITTEN)]))
    stamp = 0
    for place, endings in places.items():
        with suppress(OSError):
            real = os.path.realpath(place)
            files = _files(real, endings, set(written)) if place.is_dir() else [(real, place.stat())]
            stamp += sum(hash((path, status.st_size, status.st_mtime_ns)) for path, status in files)
    return stamp
