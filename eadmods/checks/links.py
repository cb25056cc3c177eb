"""`validate --check-links`, the only code that uses the network."""

import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from itertools import zip_longest

import httpx

from eadmods.checks.mets import MetsFile
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.model import Progress
from eadmods.sources.namespaces import HREF, METS_PREFIXES
from eadmods.values.mediatypes import IIIF, service_base
from eadmods.version import __version__

VIEWER_ORIGIN = "https://dfg-viewer.de"
CONNECTIONS_PER_HOST = 2
THREADS = 8
TIMEOUT_SECONDS = 15.0
MAX_WAIT_SECONDS = 60.0
TRIES = 3
MAX_REDIRECTS = 10
# After this many addresses in a row without an answer, the rest of a host's are not tried.
GIVE_UP_AFTER = 5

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


def _retry_after(response: httpx.Response) -> float | None:
    """The seconds that a busy server asks us to wait."""
    stated = response.headers.get("retry-after", "").strip()
    if response.status_code != 429 and not (response.status_code == 503 and stated):
        return None
    try:
        return float(stated) if stated.isdigit() else max(0, parsedate_to_datetime(stated).timestamp() - time.time())
    except ValueError:
        return 1


def _origin(url: httpx.URL) -> tuple[str, str, int | None]:
    return url.scheme, url.host, url.port


class _GivenUp(Exception):
    """The host has stopped answering."""


class _Host:
    def __init__(self) -> None:
        self.slots = threading.Semaphore(CONNECTIONS_PER_HOST)
        self.not_before = 0.0
        self.silences = 0


class LinkChecker:
    """Collects addresses, and then asks for each once."""

    def __init__(self) -> None:
        self._places: dict[Address, tuple[str, int | None, str | None]] = {}
        self._hosts: dict[tuple[str, int | None], _Host] = {}
        self._stop = threading.Event()

    def __len__(self) -> int:
        return len(self._places)

    def add(self, mets: MetsFile, file: str) -> None:
        unit = mets.id
        for target, line in _targets(mets):
            self._places.setdefault(target, (file, line, unit))

    def notices(self, progress: Progress) -> list[Notice]:
        by_host: dict[str, list[Address]] = {}
        for target in self._places:
            by_host.setdefault(target.url.partition("//")[2].partition("/")[0], []).append(target)
        # In turns, so that a slow host does not hold up the others.
        queue = [target for turn in zip_longest(*by_host.values()) for target in turn if target]
        problems: dict[Address, list[Message]] = {}
        headers = {"User-Agent": f"eadmods/{__version__}"}
        with httpx.Client(timeout=TIMEOUT_SECONDS, headers=headers) as client, ThreadPoolExecutor(THREADS) as pool:
            try:
                checked = pool.map(lambda target: self._check(client, target), queue)
                for target, found in zip(queue, checked, strict=True):
                    problems[target] = found
                    progress("Checking links", len(problems), len(queue))
            finally:
                self._stop.set()
                pool.shutdown(cancel_futures=True)
        return [Notice(message, *place) for target, place in self._places.items() for message in problems[target]]

    def _request(self, client: httpx.Client, method: str, url: httpx.URL, origin: str) -> httpx.Response:
        host = self._hosts.setdefault((url.host, url.port), _Host())
        with host.slots:
            for _ in range(TRIES):
                if host.silences >= GIVE_UP_AFTER:
                    raise _GivenUp
                self._stop.wait(max(0, host.not_before - time.monotonic()))
                try:
                    # Streamed and closed at once: only the headers are wanted.
                    with client.stream(method, url, headers={"Origin": origin}) as response:
                        if method == "HEAD":
                            response.read()  # lets the connection be used again
                except (httpx.ConnectError, httpx.TimeoutException):
                    host.silences += method == "GET"
                    raise
                host.silences = 0
                wait = _retry_after(response)
                if wait is None or wait > MAX_WAIT_SECONDS:
                    break
                host.not_before = time.monotonic() + wait
        return response

    def _answer(self, client: httpx.Client, url: httpx.URL, origin: str) -> httpx.Response:
        """Servers refuse HEAD in many ways, so any failure gets a second chance with GET."""
        try:
            response = self._request(client, "HEAD", url, origin)
            if response.status_code < 400 or _retry_after(response) is not None:
                return response
        except httpx.TransportError:
            pass
        return self._request(client, "GET", url, origin)

    def _check(self, client: httpx.Client, target: Address) -> list[Message]:
        """A message for each code that applies."""
        found: dict[str, Message] = {}
        try:
            response = self._follow(client, target, found)
        except _GivenUp:
            return [Message("link-broken.given-up", url=target.url)]
        except (httpx.HTTPError, httpx.InvalidURL, ValueError) as error:
            return [Message("link-broken.silent", url=target.url, cause=str(error) or type(error).__name__)]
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

    def _follow(self, client: httpx.Client, target: Address, found: dict[str, Message]) -> httpx.Response:
        url, origin = httpx.URL(target.url), VIEWER_ORIGIN
        for hop in range(MAX_REDIRECTS + 1):
            response = self._answer(client, url, origin)
            where = Message("redirected", url=url, first=target.url) if hop else str(url)
            if target.is_embedded and url.scheme == "http":
                found.setdefault("link-http", Message("link-http", where=where))
            if target.needs_cors and response.headers.get("access-control-allow-origin") not in ("*", origin):
                key = "link-cors.redirect" if response.has_redirect_location else "link-cors"
                found.setdefault("link-cors", Message(key, where=where))
            if not response.has_redirect_location:
                break
            following = url.join(response.headers["location"])
            # A browser hides who is asking once a redirect has led to another site.
            origin = origin if _origin(following) == _origin(url) else "null"
            url = following
        return response
