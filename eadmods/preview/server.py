"""Serves the preview on loopback."""

import shutil
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from eadmods.findings.causes import port_failure
from eadmods.findings.errors import UsageError
from eadmods.preview.site import Site
from eadmods.values.mediatypes import extension_of, mime_of

_TEXT_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript"}


def content_type(route: str) -> str:
    text_type = _TEXT_TYPES.get(extension_of(route))
    return f"{text_type}; charset=utf-8" if text_type else mime_of(route)


class _Handler(BaseHTTPRequestHandler):
    server: "Server"

    def do_GET(self) -> None:
        # Another site could point a name of its own at loopback, and read what is not yet published.
        if self.headers.get("Host", "").partition(":")[0] not in ("127.0.0.1", "localhost"):
            self.send_error(HTTPStatus.FORBIDDEN)
            return
        route = unquote(self.path.partition("?")[0]).removeprefix("/") or "index.html"
        content = self.server.site.get(route)
        if content is None or (isinstance(content, Path) and not content.is_file()):
            self.send_error(HTTPStatus.NOT_FOUND)
            return

        with suppress(OSError):  # the browser has moved on
            self.send_response(HTTPStatus.OK)
            self.send_header("Content-Type", content_type(route))
            self.send_header(
                "Content-Length", str(len(content) if isinstance(content, bytes) else content.stat().st_size)
            )
            self.send_header("X-Content-Type-Options", "nosniff")
            self.send_header("Cross-Origin-Resource-Policy", "same-origin")
            self.send_header("Cache-Control", "no-cache")
            self.end_headers()
            if isinstance(content, bytes):
                self.wfile.write(content)
            else:
                with content.open("rb") as stream:
                    shutil.copyfileobj(stream, self.wfile)

    def log_message(self, format: str, *args: Any) -> None:
        """The library does not print."""


class Server(ThreadingHTTPServer):
    def __init__(self, site: Site, port: int = 0) -> None:
        self.site = site
        try:
            super().__init__(("127.0.0.1", port), _Handler)
        except (OSError, OverflowError) as error:
            raise UsageError(port_failure(port, error)) from error

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.server_port}/"
