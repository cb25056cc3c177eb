import os
import shutil

import pytest
from helpers import SETTINGS, Xml, assert_schema_valid, unavailable
from hypothesis import settings

import eadmods
from eadmods.values.paths import unit_path

# The tests read English, on any machine.
os.environ["EADMODS_LANG"] = "en"
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
settings.load_profile("seeded")


class Desk:
    """A folder with a finding aid, settings and output. Whatever METS is written there is checked by the schemas."""

    def __init__(self, folder):
        self.folder = folder
        self.out = folder / "out"

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def run(self, command, ead, settings=SETTINGS, map=None, **options):
        inputs = self.write("in.xml", ead) if isinstance(ead, str | bytes) else ead
        config = self.write("eadmods.toml", settings) if settings else None
        self.report = command(inputs, self.out, config=config, map=map and self.write("map.toml", map), **options)
        assert_schema_valid(self.out)
        assert not [found for found in self.report.findings if found.code == "unexpected-error"]
        return self.report

    def convert(self, ead, **options):
        return self.run(eadmods.convert, ead, **options)

    def export(self, ead, **options):
        return self.run(eadmods.export, ead, **options)

    def mets(self, id="u1", aid="fonds"):
        return Xml(self.out / "mets" / f"{unit_path(aid, id)}.xml")

    def one(self, ead, **options):
        """The METS of the unit u1."""
        self.convert(ead, **options)
        return self.mets()

    @property
    def names(self):
        return sorted(path.stem for path in self.out.glob("mets/*/*.xml"))


@pytest.fixture(scope="module")
def browser():
    """Headless Chromium, in which no name resolves."""
    from playwright.sync_api import expect, sync_playwright

    path = shutil.which("chromium") or shutil.which("chromium-browser") or unavailable("Chromium is not installed")
    flags = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    # Other tests may keep the machine busy.
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=flags)


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)
