"""`fetch` and its client, against servers of our own on loopback."""

import gzip
import os
import shutil
import ssl
import subprocess
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from helpers import SETTINGS, codes, contents, findbuch, group, image, link, only, run_cli, unavailable, unit
from page_lists import A, linking, manifest, mets

import eadmods
from eadmods.commands import fetch as command
from eadmods.network import client
from eadmods.values.addresses import in_viewer

INTERNAL = 'audience="internal"'


class Handler(BaseHTTPRequestHandler):
    def answer(self, name):
        if name == "busy" and len(self.server.asked) == 1:
            return 429, {"Retry-After": "1"}, ""
        return self.server.answers.get(name) or (200, {}, manifest() if name == "manifest" else mets())

    def do_GET(self):
        self.server.asked.append(self.path)
        name = self.path.rpartition("/")[2]
        if name == "drip":
            self.wfile.write(b"HTTP/1.1 200 OK\r\nX: ")
            for _ in range(100):
                self.wfile.write(b"x")
                time.sleep(0.05)
            return
        status, headers, content = self.answer(name)
        content = content.encode() if isinstance(content, str) else content
        self.send_response(status)
        for header in ({"Content-Length": len(content)} | headers).items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *arguments):
        pass


@contextmanager
def serving(tls=None):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.answers = [], {}
        server.url = f"http{'s' if tls else ''}://127.0.0.1:{server.server_port}/"
        server.handle_error = lambda *arguments: None
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def server(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("no_proxy", "nothing.invalid")  # keeps the settings of Windows and macOS out
    with serving() as server:
        yield server


def fetch(desk, *units, **options):
    ead, config = desk.write("in.xml", findbuch(*units)), desk.write("eadmods.toml", SETTINGS)
    return eadmods.fetch(ead, desk.folder / "lists", config=config, **options)


def saved(desk):
    return sorted(path.suffix for path in desk.folder.glob("lists/*") if path.is_file())


def test_fetch_once_and_convert_offline(desk, server):
    server.answers = {
        "old": (301, {"Location": "/data/7/new"}, ""),
        "new": (200, {}, mets({"MAX": ["1.jpg", "2.jpg"]})),
    }
    units = [
        linking("u1", server.url + "old"),
        linking("u2", server.url + "p/2/manifest", "image_full"),
        linking("u3", in_viewer(server.url + "m?id=3"), "externer_viewer"),
        linking("u4", server.url + "m?id=3"),
        linking("u5", "https://mets.example.org/fonds/u5.xml"),
    ]
    steps = []
    report = fetch(desk, *units, progress=lambda *step: steps.append(step))
    assert (report.findings, report.counts["fetched"], steps[-1]) == ([], 3, ("Fetching", 3, 3))
    assert saved(desk) == [".json", ".jsonl", ".xml", ".xml"]
    before, server.asked = contents(desk.folder / "lists"), []
    assert fetch(desk, *units).counts["kept"] == 3 and contents(desk.folder / "lists") == before
    assert desk.convert(findbuch(*units), pages=desk.folder / "lists").counts["warnings"] == 0
    assert desk.mets().urls() == [server.url + "data/7/1.jpg", server.url + "data/7/2.jpg"]
    assert [len(desk.mets(f"u{number}").urls()) for number in (2, 3, 4)] == [3, 2, 2] and server.asked == []


def test_what_failed_is_tried_again_after_a_journal_that_was_cut_off(desk, server):
    units, server.answers["2"] = [linking(f"u{n}", f"{server.url}{n}") for n in (1, 2)], (500, {}, "")
    assert only(fetch(desk, *units), "fetch-failed").unit == "u2"
    with (desk.folder / "lists/fetched.jsonl").open("a") as journal:
        journal.write('\n{"file": "2-')
    server.answers, server.asked = {}, []
    assert fetch(desk, *units).ok and fetch(desk, *units).counts["kept"] == 2 and server.asked == ["/2"]


def test_nothing_internal_or_closed_is_asked_for(desk, server):
    closed = "<accessrestrict><p>Gesperrt bis 2999</p></accessrestrict>"
    server.answers["moved"] = (302, {"Location": "/GEHEIM1"}, "")
    report = fetch(
        desk,
        linking("u1", server.url + "GEHEIM1", attrs=INTERNAL),
        unit("u2", closed + linking("u3", server.url + "GEHEIM3", level="item")),
        unit("u4", group(link(server.url + "GEHEIM4", "METS").replace("/>", f" {INTERNAL}/>"))),
        unit("u5", image().replace("<daogrp", f"<daogrp {INTERNAL}") + group(link(server.url + "GEHEIM5", "METS"))),
        linking("u6", server.url + "GEHEIM3"),
        linking("u7", server.url + "moved"),
    )
    assert server.asked == ["/moved"] and "GEHEIM" not in report.to_json()
    assert "4 addresses" in only(report, "pages-held-back").message


def test_a_broken_finding_aid_is_not_fetched_for(desk, server):
    ead = desk.write("in.xml", findbuch(linking("u1", server.url + "1"), unit("u2"))[:-20])
    assert codes(eadmods.fetch(ead, desk.out)) == ["xml-broken"] and server.asked == []


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ((200, {"Content-Type": "text/xml"}, "<!DOCTYPE html><html><p>Wartung<br>"), "web page"),
        ((200, {}, '{"error": "no such manifest"}'), "neither"),
        ((200, {}, mets()[:-30]), "XML"),
        ((200, {"Content-Length": 9999}, mets()), "not fetched"),
        ((404, {}, mets()), "404"),
        ((302, {"Location": "/x"}, ""), "redirects"),
        ((302, {"Location": "file:///x.xml"}, ""), "not fetched"),
        ((200, {"Content-Encoding": "gzip"}, gzip.compress(mets().encode() + b" " * 3_000_000)), "larger than 2 MB"),
        ((503, {"Retry-After": "3600"}, ""), "busy"),
    ],
    ids=range(9),
)
def test_what_is_no_mets_is_not_saved(desk, server, monkeypatch, answer, cause):
    monkeypatch.setattr(command, "MAX_BYTES", 2_000_000)
    server.answers["x"] = answer
    assert cause in only(fetch(desk, linking("u1", server.url + "x")), "fetch-failed").message
    assert saved(desk) == [] and not list(desk.folder.rglob("*.tmp"))


def test_a_server_that_never_comes_to_an_end(desk, server, monkeypatch):
    monkeypatch.setattr(client, "MAX_SECONDS", 0.3)
    assert "too long" in only(fetch(desk, linking("u1", server.url + "drip")), "fetch-failed").message


def test_a_busy_server_is_waited_for(desk, server):
    start = time.monotonic()
    assert fetch(desk, linking("u1", server.url + "busy")).ok and time.monotonic() - start >= 1


def test_the_proxy_is_used_unless_the_host_is_excepted(desk, server, monkeypatch):
    with serving() as proxy:
        monkeypatch.setenv("http_proxy", proxy.url)
        assert fetch(desk, linking("u1", server.url + "1")).ok and proxy.asked == [server.url + "1"]
    assert "the proxy" in only(fetch(desk, linking("u1", server.url + "2")), "fetch-failed").message
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    assert fetch(desk, linking("u1", server.url + "2")).ok and server.asked == ["/2"]


@pytest.mark.parametrize("scheme", ["socks5", "socks4"])
def test_a_socks_proxy_gives_one_plain_message(desk, server, monkeypatch, scheme):
    monkeypatch.setenv("all_proxy", f"{scheme}://user:secret@127.0.0.1:{server.server_port}")
    desk.convert(findbuch(unit(body=image(server.url + "1.jpg") + image(server.url + "2.jpg"))))
    fetched = fetch(desk, linking("u1", server.url + "1"), linking("u2", server.url + "2"))
    for report in (fetched, eadmods.validate(desk.out, check_links=True)):
        assert "SOCKS" in only(report, "network-unusable").message and "secret" not in report.to_json()


def test_certificates(desk, server, monkeypatch):
    if not shutil.which("openssl"):
        unavailable("openssl is not there")
    key, certificate = desk.folder / "key.pem", desk.folder / "certificate.pem"
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
    files = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate]
    subprocess.run(["openssl", *request.split(), *files], check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)
    with serving(tls) as secure:
        own = linking("u1", secure.url + "1")
        assert "does not trust" in only(fetch(desk, own), "fetch-failed").message
        monkeypatch.setenv("SSL_CERT_FILE", str(desk.folder / "missing.pem"))
        assert "missing.pem" in only(fetch(desk, own), "network-unusable").message
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        assert fetch(desk, own).counts["fetched"] == 1


def test_the_command(desk, server):
    ead = desk.write(
        "in.xml", findbuch(linking("u1", server.url + "1"), linking("u2", "C:/2.xml"), unit("u3", image(A)))
    )
    done = run_cli("fetch", ead, "-o", desk.out, "--lang", "en")
    assert done.returncode == 1 and "1 fetched" in done.stdout and "C:/2.xml" in done.stdout
    assert server.asked == ["/1"]
