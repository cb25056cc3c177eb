"""Writes the preview as files that work from disk."""

from pathlib import Path

from eadmods.findings.errors import Fault, UsageError
from eadmods.findings.messages import Message
from eadmods.model import Progress
from eadmods.output.folder import Output
from eadmods.preview.site import Site

# Lists what we wrote, so that the next run can take away the pages of units that have gone.
_LISTING = ".eadmods-site"


def write_site(site: Site, folder: Path, progress: Progress) -> None:
    output, listing = Output(folder), folder / _LISTING
    if output.names("") and not listing.is_file():
        raise UsageError(Message("usage.site-not-empty", path=folder))
    routes = list(site.routes())
    earlier = set(listing.read_text("utf-8").splitlines()) if listing.is_file() else set()
    try:
        for route in sorted(earlier.difference(routes)):
            if (folder / route).resolve().is_relative_to(folder.resolve()):
                output.remove(route)
        output.write(_LISTING, "\n".join(routes).encode())
        for done, route in enumerate(routes):
            progress("Writing", done, len(routes))
            content = site.get(route)
            if isinstance(content, Path):
                output.copy(route, content)
            elif content:
                output.write(route, content)
    except Fault as fault:
        raise UsageError(fault.message) from fault
    finally:
        output.tidy()
