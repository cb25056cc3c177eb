"""The one HTTP client: few connections to a host, patient with a busy one, and bounded in size and time."""

import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from email.utils import parsedate_to_datetime
from itertools import zip_longest
from typing import NamedTuple, TypeVar

import httpx

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.network.routes import Routes, reason_for
from eadmods.version import __version__

THREADS = 8
# For a server's silence, and for a whole exchange.
TIMEOUT_SECONDS = 15.0
MAX_SECONDS = 120.0
MAX_WAIT_SECONDS = 60.0
TRIES = 3
MAX_REDIRECTS = 10
# After this many addresses in a row without an answer, the rest of a host's are not tried.
GIVE_UP_AFTER = 5

T = TypeVar("T")
R = TypeVar("R")


class Answer(NamedTuple):
    """`response` has the status, the headers, and the address that answered."""

    response: httpx.Response
    content: bytes


class _Host:
    def __init__(self, connections: int) -> None:
        self.slots = threading.Semaphore(connections)
        self.not_before = 0.0
        self.silences = 0


def retry_after(response: httpx.Response) -> float | None:
    """The seconds that a busy server asks us to wait."""
    stated = response.headers.get("retry-after", "").strip()
    if response.status_code != 429 and not (response.status_code == 503 and stated):
        return None
    try:
        return float(stated) if stated.isdigit() else max(0, parsedate_to_datetime(stated).timestamp() - time.time())
    except ValueError:
        return 1


def parsed(address: str, base: httpx.URL | None = None) -> httpx.URL:
    try:
        return base.join(address) if base else httpx.URL(address)
    except (httpx.InvalidURL, ValueError) as error:
        raise Unusable(Message("no-answer.other", cause=str(error))) from error


class Client:
    """Where one address fails it raises Unusable, and where this computer's settings let none through, a Fault."""

    def __init__(
        self,
        connections_per_host: int = 1,
        timeout: float | None = None,
        max_seconds: float | None = None,
        reads_refusals: bool = False,
    ) -> None:
        """With `reads_refusals`, a status from 400 to 499 that comes with content is an answer like any other."""
        self._max_seconds, self._reads_refusals = max_seconds or MAX_SECONDS, reads_refusals
        headers = {"User-Agent": f"eadmods/{__version__}"}
        self._http = httpx.Client(transport=Routes(), timeout=timeout or TIMEOUT_SECONDS, headers=headers)
        self._connections = connections_per_host
        self._hosts: dict[tuple[str, int | None], _Host] = {}
        self._stop = threading.Event()

    def close(self) -> None:
        self._stop.set()
        self._http.close()

    def each(self, work: Callable[[T], R], items: Sequence[T], url_of: Callable[[T], str]) -> Iterator[tuple[T, R]]:
        """The hosts take turns, so that a slow one does not hold up the others. Only a few results wait in memory."""
        by_host: dict[str, list[T]] = {}
        for item in items:
            by_host.setdefault(url_of(item).partition("//")[2].partition("/")[0], []).append(item)
        queue = [item for turn in zip_longest(*by_host.values()) for item in turn if item is not None]
        pool = ThreadPoolExecutor(THREADS)
        started: dict[int, Future[R]] = {}
        try:
            for at, item in enumerate(queue):
                for ahead in range(at + len(started), min(at + 4 * THREADS, len(queue))):
                    started[ahead] = pool.submit(work, queue[ahead])
                yield item, started.pop(at).result()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    def download(self, address: str, max_bytes: int, may_ask: Callable[[str], bool] = lambda address: True) -> Answer:
        """A whole file. Redirects are followed to any address that one `may_ask` for."""
        url = parsed(address)
        for _ in range(MAX_REDIRECTS + 1):
            answer = self.ask("GET", url, max_bytes=max_bytes)
            response = answer.response
            if response.is_success or answer.content:
                return answer
            if not response.has_redirect_location:
                raise Unusable(Message("no-answer.status", status=response.status_code, reason=response.reason_phrase))
            url = parsed(response.headers["location"], url)
            if not may_ask(str(url)):
                raise Unusable(Message("no-answer.held-back"))
        raise Unusable(Message("no-answer.loop", count=MAX_REDIRECTS))

    def ask(self, method: str, url: httpx.URL, headers: Mapping[str, str] | None = None, max_bytes: int = 0) -> Answer:
        """One request, which is repeated if the server is busy. Without `max_bytes`, only the headers are read."""
        host = self._hosts.setdefault((url.host, url.port), _Host(self._connections))
        with host.slots:
            for _ in range(TRIES):
                pause = host.not_before - time.monotonic()
                if pause > MAX_WAIT_SECONDS:
                    raise Unusable(Message("no-answer.busy"))
                if host.silences >= GIVE_UP_AFTER or self._stop.wait(max(0, pause)):
                    raise Unusable(Message("no-answer.given-up"))
                try:
                    answer = self._in_time(method, url, headers, max_bytes)
                except (httpx.HTTPError, httpx.InvalidURL, ValueError) as error:
                    host.silences += method == "GET" and isinstance(error, httpx.ConnectError | httpx.TimeoutException)
                    raise Unusable(reason_for(error, url)) from error
                host.silences = 0
                if (wait := retry_after(answer.response)) is None:
                    break
                host.not_before = time.monotonic() + wait
        return answer

    def _in_time(self, method: str, url: httpx.URL, headers: Mapping[str, str] | None, max_bytes: int) -> Answer:
        """A server that sends a byte now and then never times out, so the exchange has a thread that can be left."""
        deadline, result = time.monotonic() + self._max_seconds, Future[Answer]()

        def exchange() -> None:
            try:
                with self._http.stream(method, url, headers=headers) as response:
                    if method == "HEAD":
                        response.read()  # lets the connection be used again
                    is_wanted = max_bytes and (
                        response.is_success or (self._reads_refusals and response.is_client_error)
                    )
                    result.set_result(Answer(response, _content(response, max_bytes, deadline) if is_wanted else b""))
            except Exception as error:
                result.set_exception(error)

        thread = threading.Thread(target=exchange, daemon=True)
        thread.start()
        while thread.is_alive() and time.monotonic() < deadline and not self._stop.is_set():
            thread.join(0.1)
        if not result.done():
            raise httpx.ReadTimeout("")
        return result.result()


def _content(response: httpx.Response, max_bytes: int, deadline: float) -> bytes:
    """The limit holds for the unpacked content."""
    content = bytearray()
    if "," in response.headers.get("content-encoding", ""):
        raise Unusable(Message("no-answer.packed"))
    for chunk in response.iter_bytes():
        content += chunk
        if len(content) > max_bytes:
            raise Unusable(Message("no-answer.size", megabytes=max_bytes // 10**6))
        if time.monotonic() > deadline:
            raise httpx.ReadTimeout("")
    return bytes(content)
