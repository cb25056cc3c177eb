"""Writes the preview as files that work from disk."""

from itertools import chain
from pathlib import Path

from eadmods.findings.causes import cause_of
from eadmods.findings.errors import Fault, UsageError
from eadmods.findings.messages import Message
from eadmods.model import Progress
from eadmods.output.folder import Output
from eadmods.preview.holdings import Holdings
from eadmods.preview.publication import Publication

# Lists what we wrote, so that the next run can take away the pages of units that have gone.
_LISTING = ".eadmods-site"


def _replace(holdings: Holdings, output: Output, earlier: set[str], progress: Progress) -> None:
    waiting = holdings.pages.keys() - {file.path for file in holdings.staged}
    made = chain(((route, holdings.page(route)) for route in sorted(waiting)), holdings.made_files())
    staged = [*holdings.staged, *(output.stage(route, content) for route, content in made if content)]
    routes = [*holdings.files, *(file.path for file in staged)]
    folder = output.folder.resolve()
    for route in sorted(earlier.difference(routes)):
        if (folder / route).resolve().is_relative_to(folder):
            output.remove(route)
    output.write(_LISTING, "\n".join(routes).encode())
    for done, (route, path) in enumerate(holdings.files.items()):
        progress("Writing", done, len(routes))
        try:
            output.copy(route, path)
        except OSError as error:
            raise UsageError(Message("usage.unreadable", path=path, cause=cause_of(error))) from error
    for done, file in enumerate(staged, len(holdings.files)):
        progress("Writing", done, len(routes))
        output.commit(file)


def write_site(publication: Publication, folder: Path, progress: Progress) -> Holdings:
    output, listing = Output(folder), folder / _LISTING
    if output.names("") and not listing.is_file():
        raise UsageError(Message("usage.site-not-empty", path=folder))
    earlier = set(listing.read_text("utf-8").splitlines()) if listing.is_file() else set()
    try:
        # Marks the folder as ours before anything is staged in it.
        output.append(_LISTING, b"")
        holdings = Holdings(publication, progress, output)
        _replace(holdings, output, earlier, progress)
    except Fault as fault:
        raise UsageError(fault.message) from fault
    finally:
        output.tidy()
    return holdings
