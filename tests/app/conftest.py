from threading import Thread

import pytest

from eadmods.app import job
from eadmods.app.server import AppServer


@pytest.fixture
def start_app(tmp_path, monkeypatch):
    """Starts the app in German, in an empty folder and without a last job."""
    monkeypatch.setattr(job, "_store", lambda: tmp_path / ".config" / "last-job.json")
    monkeypatch.chdir(tmp_path)
    servers = []

    def start():
        servers.append(server := AppServer(0, "de"))
        Thread(target=server.serve_forever, daemon=True).start()
        return server

    yield start
    for server in servers:
        with server:
            server.shutdown()


@pytest.fixture
def page(browser):
    context, faults = browser.new_context(viewport={"width": 1000, "height": 760}), []
    context.set_default_timeout(90_000)
    page = context.new_page()
    page.on("request", lambda request: request.url.startswith("http://127.0.0.1:") or faults.append(request.url))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    yield page
    context.close()
    assert faults == []
