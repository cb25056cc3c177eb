"""The way to a server, by the system's proxy settings and certificates, and what to say when it fails."""

import os
import socket
import ssl
import threading
from collections.abc import Iterator
from urllib.request import getproxies, proxy_bypass

import httpx
import truststore

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.values.addresses import without_password


def proxy_for(url: httpx.URL) -> str:
    """Empty for a direct connection. httpx's own choice ignores the exceptions that Windows keeps."""
    proxies = getproxies()
    proxy = proxies.get(url.scheme) or proxies.get("all")
    if not proxy or proxy_bypass(url.netloc.decode()):
        return ""
    return proxy if "://" in proxy else f"http://{proxy}"


def _certificates() -> ssl.SSLContext:
    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    if path := os.environ.get("SSL_CERT_FILE"):
        try:
            context.load_verify_locations(path)
        except OSError as error:
            raise Fault(Message("network-unusable.certificates", path=path)) from error
    return context


class Routes(httpx.BaseTransport):
    """Raises a Fault if the settings of this computer let no request through."""

    def __init__(self) -> None:
        self._by_proxy: dict[str, httpx.HTTPTransport] = {}
        self._lock = threading.Lock()

    def handle_request(self, request: httpx.Request) -> httpx.Response:
        proxy = proxy_for(request.url)
        with self._lock:
            if proxy not in self._by_proxy:
                self._by_proxy[proxy] = _transport(proxy)
        return self._by_proxy[proxy].handle_request(request)

    def close(self) -> None:
        for transport in self._by_proxy.values():
            transport.close()


def _transport(proxy: str) -> httpx.HTTPTransport:
    try:
        return httpx.HTTPTransport(verify=_certificates(), proxy=proxy or None)
    except (ImportError, ValueError, httpx.InvalidURL) as error:
        key = "network-unusable.socks" if proxy.lower().startswith("socks") else "network-unusable"
        raise Fault(Message(key, proxy=without_password(proxy))) from error


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__ or error.__context__


def reason_for(error: Exception, url: httpx.URL) -> Message:
    causes, proxy = list(_causes(error)), without_password(proxy_for(url))
    if any(isinstance(cause, ssl.SSLCertVerificationError) for cause in causes):
        return Message("no-answer.certificate")
    if any(isinstance(cause, ssl.SSLError) for cause in causes):
        return Message("no-answer.tls")
    if isinstance(error, httpx.ProxyError):
        return Message("no-answer.proxy-refuses", proxy=proxy, cause=str(error))
    if proxy and isinstance(error, httpx.ConnectError | httpx.ConnectTimeout):
        return Message("no-answer.proxy", proxy=proxy)
    if isinstance(error, httpx.TimeoutException):
        return Message("no-answer.timeout")
    if any(isinstance(cause, socket.gaierror) for cause in causes):
        return Message("no-answer.name")
    if isinstance(error, httpx.ConnectError):
        return Message("no-answer.connection")
    return Message("no-answer.other", cause=str(error) or type(error).__name__)
