"""Headless Chromium, in which all requests beyond loopback are blocked."""

import threading
from contextlib import contextmanager

import pytest

from eadmods.findings.languages import speaking
from eadmods.model import no_progress
from eadmods.preview.server import Server
from eadmods.preview.site import Site


@pytest.fixture
def page(browser):
    page, errors, outside = browser.new_page(), [], []

    def guard(route):
        if route.request.url.startswith(("http://127.0.0.1:", "file:")):
            route.continue_()
        else:
            outside.append(route.request.resource_type)
            route.abort()

    page.route("**/*", guard)
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    page.close()
    assert errors == [] and set(outside) <= {"image"}


@pytest.fixture(scope="package")
def served():
    @contextmanager
    def serve(folder, language="de"):
        with speaking(language):
            site = Site(folder, None, no_progress)
        with Server(site) as server:
            threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
            yield server
            server.shutdown()

    return serve
