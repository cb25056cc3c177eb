"""`validate --check-links`: asks for each file as the viewer would."""

from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import partial
from operator import attrgetter

import httpx

from eadmods.checks.mets import MetsFile
from eadmods.findings.errors import Fault, Unusable
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.model import Progress
from eadmods.network.client import MAX_REDIRECTS, Client, parsed, retry_after
from eadmods.sources.namespaces import HREF, METS_PREFIXES
from eadmods.values.mediatypes import IIIF, service_base

VIEWER_ORIGIN = "https://dfg-viewer.de"
CONNECTIONS_PER_HOST = 2

# The viewer's scripts read these, which a browser allows only with the CORS header.
_READ_BY_SCRIPT = ("DEFAULT", "FULLTEXT")
_SAME_TYPE = {
    "application/xml": "text/xml",
    "application/alto+xml": "text/xml",
    "application/ld+json": "application/json",
    "image/jpg": "image/jpeg",
    "audio/x-wav": "audio/wav",
}


@dataclass(frozen=True, slots=True)
class Address:
    """`is_embedded` marks what the viewer's https page loads, rather than links to."""

    url: str
    mime: str = ""
    is_embedded: bool = False
    needs_cors: bool = False


def _targets(mets: MetsFile) -> Iterator[tuple[Address, int | None]]:
    for group in mets.root.iterfind("mets:fileSec/mets:fileGrp", METS_PREFIXES):
        use = group.get("USE")
        for file in group.iterfind("mets:file", METS_PREFIXES):
            for location in file.iterfind("mets:FLocat", METS_PREFIXES):
                url, mime = location.get(HREF, ""), file.get("MIMETYPE", "")
                if mime == IIIF:
                    url, mime = service_base(url) + "/info.json", "application/json"
                mime = "" if mime.startswith("application/vnd.") else mime
                needs_cors = use in _READ_BY_SCRIPT and not mime.startswith(("audio/", "video/", "application/pdf"))
                yield Address(url, mime, use != "DOWNLOAD", needs_cors), location.sourceline
    for pointer in mets.root.iterfind(".//mets:mptr", METS_PREFIXES):
        yield Address(pointer.get(HREF, ""), "text/xml"), pointer.sourceline


def _origin(url: httpx.URL) -> tuple[str, str, int | None]:
    return url.scheme, url.host, url.port


class LinkChecker:
    """Collects addresses, and then asks for each once. `address_of` gives that of a METS file itself."""

    def __init__(self, address_of: Callable[[str], str] | None = None) -> None:
        self._address_of = address_of
        self._places: dict[Address, tuple[str, int | None, str | None, str | None, str | None]] = {}

    def __len__(self) -> int:
        return len(self._places)

    def add(self, mets: MetsFile, file: str) -> None:
        unit, (shelfmark, title) = mets.id, mets.names
        own = [(Address(self._address_of(file), "text/xml"), None)] if self._address_of else []
        for target, line in (*own, *_targets(mets)):
            self._places.setdefault(target, (file, line, unit, shelfmark or None, title or None))

    def notices(self, progress: Progress) -> list[Notice]:
        problems: dict[Address, list[Message]] = {}
        stopped = []
        with closing(Client(CONNECTIONS_PER_HOST)) as client:
            try:
                for target, found in client.each(partial(_check, client), list(self._places), attrgetter("url")):
                    problems[target] = found
                    progress("Checking links", len(problems), len(self._places))
            except Fault as fault:
                stopped = [failure(fault, None)]
        places = self._places.items()
        return [Notice(message, *place) for target, place in places for message in problems.get(target, ())] + stopped


def _answer(client: Client, url: httpx.URL, origin: str) -> httpx.Response:
    """Servers refuse HEAD in many ways, so any failure gets a second chance with GET."""
    with suppress(Unusable):
        response = client.ask("HEAD", url, {"Origin": origin}).response
        if response.status_code < 400 or retry_after(response) is not None:
            return response
    return client.ask("GET", url, {"Origin": origin}).response


def _check(client: Client, target: Address) -> list[Message]:
    """A message for each code that applies."""
    found: dict[str, Message] = {}
    try:
        response = _follow(client, target, found)
    except Unusable as error:
        return [Message("link-broken.silent", url=target.url, cause=error.reason)]
    if response.has_redirect_location:
        return [Message("link-broken.loop", url=target.url, count=MAX_REDIRECTS)]
    if not response.is_success:
        return [Message("link-broken", url=target.url, status=response.status_code, reason=response.reason_phrase)]
    served, stated = (
        mime.partition(";")[0].strip().lower() for mime in (response.headers.get("content-type", ""), target.mime)
    )
    if stated and _SAME_TYPE.get(served, served) != _SAME_TYPE.get(stated, stated):
        found["link-type"] = Message(
            "link-type" if served else "link-type.none", url=target.url, served=served, stated=stated
        )
    return list(found.values())


def _follow(client: Client, target: Address, found: dict[str, Message]) -> httpx.Response:
    url, origin = parsed(target.url), VIEWER_ORIGIN
    for hop in range(MAX_REDIRECTS + 1):
        response = _answer(client, url, origin)
        where = Message("redirected", url=url, first=target.url) if hop else str(url)
        if target.is_embedded and url.scheme == "http":
            found.setdefault("link-http", Message("link-http", where=where))
        if target.needs_cors and response.headers.get("access-control-allow-origin") not in ("*", origin):
            key = "link-cors.redirect" if response.has_redirect_location else "link-cors"
            found.setdefault("link-cors", Message(key, where=where))
        if not response.has_redirect_location:
            break
        following = parsed(response.headers["location"], url)
        # A browser hides who is asking once a redirect has led to another site.
        origin = origin if _origin(following) == _origin(url) else "null"
        url = following
    return response
