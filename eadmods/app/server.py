"""Serves the app on loopback, to whoever has the secret in its address."""

import secrets
import socket
from collections.abc import Iterable
from typing import Any, Self
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask, Response
from werkzeug.serving import WSGIRequestHandler, make_server

from eadmods.app import browsing, results, steps
from eadmods.app.workbench import Workbench
from eadmods.findings.causes import port_failure
from eadmods.findings.errors import UsageError
from eadmods.findings.languages import speaking
from eadmods.findings.messages import words

_LOOPBACK = "127.0.0.1"
_HEADERS = {
    # The preview shows images from other servers, which must not learn the secret.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class _Quiet(WSGIRequestHandler):
    def log(self, type: str, message: str, *args: Any) -> None:
        """The terminal shows only the address."""


def _with_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response


def _pages(bench: Workbench) -> Flask:
    app = Flask(__package__)
    app.config |= {"bench": bench, "MAX_FORM_MEMORY_SIZE": None, "MAX_FORM_PARTS": None}
    for part in (steps, browsing, results):
        app.register_blueprint(part.pages)
    app.after_request(_with_headers)
    app.register_error_handler(UsageError, steps.refused)
    app.register_error_handler(404, steps.not_found)
    app.register_error_handler(500, steps.failed)
    return app


class AppServer:
    def __init__(self, port: int, language: str) -> None:
        self._secret = secrets.token_urlsafe(18)
        self._bench = Workbench(language)
        self._app = _pages(self._bench)
        try:
            # Werkzeug would print its own complaint and exit.
            listener = socket.create_server((_LOOPBACK, port))
        except (OSError, OverflowError) as error:
            raise UsageError(port_failure(port, error)) from error
        with listener:
            self._port = listener.getsockname()[1]
            self._server = make_server(
                _LOOPBACK, self._port, self._guarded, threaded=True, request_handler=_Quiet, fd=listener.fileno()
            )
        self.serve_forever, self.shutdown = self._server.serve_forever, self._server.shutdown

    @property
    def url(self) -> str:
        return f"http://{_LOOPBACK}:{self._port}/{self._secret}/"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._bench.close()
        self._server.server_close()

    def _is_allowed(self, request: WSGIEnvironment, secret: str) -> bool:
        """Any site in the browser can send requests to loopback, also under a name of its own."""
        host, origin = request.get("HTTP_HOST"), request.get("HTTP_ORIGIN")
        is_reading = request["REQUEST_METHOD"] in ("GET", "HEAD")
        return (
            host in (f"{_LOOPBACK}:{self._port}", f"localhost:{self._port}")
            and (origin == f"http://{host}" or (origin is None and is_reading))
            and secrets.compare_digest(secret.encode(), self._secret.encode())
        )

    def _guarded(self, request: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        secret, _, path = request["PATH_INFO"].removeprefix("/").partition("/")
        with speaking(self._bench.language):
            if not self._is_allowed(request, secret):
                refusal = Response(words("app.forbidden"), 403, _HEADERS, mimetype="text/plain")
                return refusal(request, start_response)
            return self._app(request | {"SCRIPT_NAME": f"/{secret}", "PATH_INFO": f"/{path}"}, start_response)
