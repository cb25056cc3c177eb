"""The app as any program on the machine can reach it."""

import os
import shutil
import socket
import time
import tomllib
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import urlsplit

import httpx
import pytest
from helpers import SAMPLES, SETTINGS, findbuch, image, unit

import eadmods
from eadmods.app.server import AppServer
from eadmods.preview.server import Server

FORM = {f"{section}-{key}": value for section, keys in tomllib.loads(SETTINGS).items() for key, value in keys.items()}


class Visitor(httpx.Client):
    def __init__(self, server):
        origin = f"http://{urlsplit(server.url).netloc}"
        super().__init__(
            base_url=server.url, headers={"Origin": origin}, follow_redirects=True, trust_env=False, timeout=60
        )

    def send_form(self, route, **form):
        """The page that follows, once any task has ended."""
        answer = self.post(route, data=form)
        while answer.url.path.endswith("/progress"):
            time.sleep(0.05)
            answer = self.get("progress")
        return answer

    def choose(self, path):
        self.send_form("browse/inputs", folder=path.parent, file=path)
        return self.send_form("files", next="")


@pytest.fixture
def visitor(start_app):
    with Visitor(start_app()) as client:
        yield client


def test_it_needs_the_secret_and_its_own_host_and_origin(visitor):
    url = visitor.base_url
    assert (url.host, visitor.get("files").status_code) == ("127.0.0.1", 200)
    for path in ("/", "/files", "/static/progress.js", url.path[:-2] + "/files", "/ä/files"):
        assert visitor.get(url.copy_with(path=path)).status_code == 403
    for headers in ({"Host": "archiv.example.org"}, {"Host": "127.0.0.1:1"}, {"Origin": "http://127.0.0.1:1"}):
        assert visitor.get("files", headers=headers).status_code == 403
    del visitor.headers["Origin"]
    assert (visitor.get("files").status_code, visitor.post("files").status_code) == (200, 403)
    assert visitor.post("files", headers={"Origin": "null"}).status_code == 403


def test_each_start_has_its_own_secret(start_app):
    assert urlsplit(start_app().url).path != urlsplit(start_app().url).path


@pytest.mark.parametrize("serve", [partial(AppServer, language="en"), partial(Server, None)], ids=["app", "preview"])
def test_a_port_that_is_taken(serve):
    with socket.create_server(("127.0.0.1", 0)) as other, pytest.raises(eadmods.UsageError, match="another program"):
        serve(other.getsockname()[1])


@pytest.mark.parametrize("route", ["settings", "check", "run", "removal", "publish", "progress"])
def test_a_step_that_is_not_reached_yet_leads_to_the_first(visitor, route):
    assert visitor.get(route).url.path.endswith("/files")


def test_existing_settings_keep_their_comments_and_other_keys(desk, visitor):
    text = (
        "# Von der IT geprüft\n"
        + SETTINGS.replace('"Hessen"', '"Hessen"  # seit 1945')
        + "[pages]\nplaceholder = 'x'\n"
    )
    path = desk.write("eadmods.toml", text.replace("\n", "\r\n").encode("cp1252"))
    visitor.choose(desk.write("in.xml", findbuch()))
    form = FORM | {"archive-state": "Bayern", "scans-ignore": "Keil*\r\n\r\n alt "}
    assert visitor.send_form("settings", **form).url.path.endswith("/check")
    assert path.read_text("utf-8") == text.replace("Hessen", "Bayern") + '\n[scans]\nignore = ["Keil*", "alt"]\n'


def test_broken_settings_and_a_folder_that_is_gone_are_explained(desk, visitor):
    desk.write("eadmods.toml", "[archive]\nname = Stadtarchiv")
    assert "kein gültiges TOML: Ab Zeile 2" in visitor.choose(desk.write("in.xml", findbuch())).text
    assert "Die Datei oder der Ordner fehlt" in visitor.get("browse/scans", params={"folder": desk.folder / "weg"}).text


def test_a_title_is_never_markup(desk, visitor):
    visitor.choose(desk.write("in.xml", findbuch(unit(title="&lt;script>alert(1)&lt;/script>"))))
    assert "&lt;script&gt;alert(1)" in visitor.send_form("settings").text


def test_a_stopped_run_never_says_yes(desk, visitor):
    desk.write("eadmods.toml", SETTINGS)
    source = desk.write("in.xml", findbuch())
    visitor.choose(source)
    visitor.send_form("settings")
    desk.write("in.xml", findbuch(*(unit(f"u{n}") for n in range(15_000))))
    visitor.post("run", data={"command": "convert"})
    while (visitor.get("progress.json").json() or {})["stage"] != "Umwandeln":
        time.sleep(0.02)
    assert visitor.post("removal").url.path.endswith("/progress")
    assert "Angehalten." in visitor.send_form("stop").text
    assert len(list(desk.folder.glob("eadmods-Ausgabe/mets/*/*.xml"))) < 15_000
    assert "Bitte noch nicht veröffentlichen" in visitor.get("publish").text


def test_the_language_can_be_switched(visitor):
    assert "<h1>Choose your files</h1>" in visitor.send_form("language", name="en").text


def test_a_list_in_place_of_a_finding_aid(desk, visitor):
    desk.write("eadmods.toml", SETTINGS)
    rows = "Signatur;Titel;Laufzeit;Bild\nB 1;Rathaus;1901;1.jpg\nB 2;;1902;2.jpg\n"
    desk.write("liste.csv", f"Bestand:;Bauamt\n{rows}")
    visitor.choose(desk.folder / "liste.csv")
    assert "Rathaus" in visitor.send_form("settings", **FORM).text
    assert "<strong>Nein.</strong>" in visitor.send_form("run", command="export").text
    assert "liste.csv:4" in (desk.folder / "eadmods-Ausgabe/report.html").read_text("utf-8")
    desk.write("liste.csv", f"Bestand:;Bauamt\n{rows.replace(';;', ';Schule;')}")
    assert "<strong>Ja.</strong>" in visitor.send_form("run", command="export").text
    assert "eadmods import " in visitor.get("publish").text
    assert visitor.get("template/list").content.startswith(b"PK")


def test_library_records_with_their_scans(desk, visitor):
    desk.write("eadmods.toml", SETTINGS)
    shutil.copy(SAMPLES / "buecher.mab", desk.folder)
    assert "buecher.mab" in visitor.get("browse/inputs").text
    visitor.send_form("browse/scans", folder=SAMPLES / "scans", whole="")
    assert "Fehlende Angaben" in visitor.choose(desk.folder / "buecher.mab").text
    visitor.send_form("settings", **FORM)
    assert "<strong>Ja.</strong>" in visitor.send_form("run", command="convert").text
    assert list(desk.folder.glob("eadmods-Ausgabe/mets/buecher/*.xml"))


def test_the_links_are_sound_only_once_the_mets_files_are_uploaded_too(desk, visitor):
    class Uploads(SimpleHTTPRequestHandler):
        def end_headers(self):
            self.send_header("Access-Control-Allow-Origin", "*")
            super().end_headers()

        def log_message(self, *arguments):
            pass

    desk.write("www/1.jpg", "image")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Uploads, directory=desk.folder / "www")) as web:
        Thread(target=web.serve_forever, daemon=True).start()
        base = f"http://127.0.0.1:{web.server_port}/"
        visitor.choose(desk.write("in.xml", findbuch(unit(body=image(f"{base}1.jpg"), title="Mühle"))))
        visitor.send_form("settings", **FORM | {"urls-mets_base": f"{base}mets/"})
        visitor.send_form("run", command="convert")
        answer = visitor.send_form("publish").text
        assert (
            "2 Links geprüft: Noch ist nicht" in answer and f"{base}mets/fonds/u1.xml" in answer and "Mühle" in answer
        )
        shutil.copytree(desk.folder / "eadmods-Ausgabe/mets", desk.folder / "www/mets")
        assert "link-broken" not in visitor.send_form("publish").text
        web.shutdown()


def test_a_yes_goes_when_anything_that_was_read_changes(desk, visitor):
    read = [desk.write("in/sub/a.xml", findbuch(unit(), unit("u2"))), desk.write("scans/u1/1.jpg", "a")]
    read.append(desk.write("pages.csv", "id;url\nu2;1.jpg\n"))
    desk.write("in/eadmods.toml", SETTINGS + '[scans]\ntable = "../pages.csv"')
    visitor.send_form("browse/inputs", folder=desk.folder / "in", whole="")
    visitor.send_form("browse/scans", folder=desk.folder / "scans", whole="")
    visitor.send_form("files", next="")
    visitor.send_form("settings", **FORM)
    outdated = "seit dem letzten Lauf geändert"
    assert outdated not in visitor.send_form("run", command="export").text
    assert list(desk.folder.glob("in/eadmods-Ausgabe/mets/*/*.xml"))
    for name in ("in/Brief.docx", "scans/u1/Thumbs.db"):
        desk.write(name, "")
    for path in read:
        assert outdated not in visitor.get("run").text
        before = path.stat()
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns + 10**10))
        assert outdated in visitor.get("run").text, path
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    for name in ("in/b.xml", "scans/u2/1.jpg"):
        added = desk.write(name, "")
        assert outdated in visitor.get("run").text, name
        added.unlink()
    read[1].rename(read[1].with_name("2.jpg"))
    assert outdated in visitor.get("run").text
