"""`validate --check-links`, against a server of our own on loopback."""

import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from helpers import findbuch, image, unit

import eadmods
from eadmods.checks import links
from eadmods.network import client

CORS = {"Access-Control-Allow-Origin": "*"}
JPEG = {"Content-Type": "image/jpeg"}


class Handler(BaseHTTPRequestHandler):
    def answer(self, name):
        if name == "no-head" and self.command == "HEAD":
            return 405, {}
        if name == "busy" and len(self.server.requests) == 1:
            return 429, {"Retry-After": "1"}
        return {
            "missing": (404, {}),
            "page": (200, CORS | {"Content-Type": "text/html; charset=utf-8"}),
            "closed": (200, JPEG),
            "others-only": (200, JPEG | {"Access-Control-Allow-Origin": "https://else.example.org"}),
            "moved": (302, CORS | {"Location": "/good.jpg"}),
            "moved-closed": (302, {"Location": "/good.jpg"}),
            "loop": (302, CORS | {"Location": "/loop.jpg"}),
            "info": (200, CORS | {"Content-Type": "application/ld+json"}),
        }.get(name, (200, CORS | JPEG))

    def do_GET(self):
        self.server.requests.append((self.command, time.monotonic()))
        name = self.path.rpartition("/")[2].partition(".")[0]
        self.server.active.append(self)
        self.server.peak = max(self.server.peak, len(self.server.active))
        time.sleep(0.5 if name == "slow" else 0.01)
        self.server.active.remove(self)
        status, headers = self.answer(name)
        self.send_response(status)
        for header in (headers | {"Content-Length": "0"}).items():
            self.send_header(*header)
        self.end_headers()

    do_HEAD = do_GET

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.active, server.peak = [], [], 0
        server.handle_error = lambda *arguments: None
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def check(desk, server, *names, check_links=True):
    desk.convert(findbuch(unit(body="".join(map(image, names)))), media_base=f"http://127.0.0.1:{server.server_port}/")
    return eadmods.validate(desk.out, check_links=check_links).findings


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("good.jpg", ["link-http"]),
        ("no-head.jpg", ["link-http"]),
        ("moved.jpg", ["link-http"]),
        ("x/info.json", ["link-http", "link-http"]),
        ("missing.jpg", ["link-broken"]),
        ("loop.jpg", ["link-broken"]),
        ("page.jpg", ["link-http", "link-type"]),
        ("closed.jpg", ["link-http", "link-cors"]),
        ("others-only.jpg", ["link-http", "link-cors"]),
        ("moved-closed.jpg", ["link-http", "link-cors"]),
    ],
)
def test_findings(desk, server, name, expected):
    findings = check(desk, server, name)
    assert [found.code for found in findings] == expected
    assert name in findings[0].message and findings[0].line and findings[0].unit == "u1"


def test_a_server_that_does_not_answer_in_time(desk, server, monkeypatch):
    monkeypatch.setattr(client, "TIMEOUT_SECONDS", 0.1)
    assert "no answer" in check(desk, server, "slow.jpg")[0].message


def test_retry_after_is_honoured(desk, server):
    assert [found.code for found in check(desk, server, "busy.jpg")] == ["link-http"]
    assert server.requests[1][1] - server.requests[0][1] >= 1


def test_few_connections_and_no_downloads(desk, server):
    check(desk, server, *(f"{n}.jpg" for n in range(30)))
    assert [method for method, _ in server.requests] == ["HEAD"] * 30
    assert server.peak <= links.CONNECTIONS_PER_HOST


def test_without_the_option_nothing_is_asked(desk, server):
    assert check(desk, server, "missing.jpg", check_links=False) == server.requests == []
