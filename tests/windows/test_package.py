"""The Windows package, under Wine."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
import tomllib
from contextlib import contextmanager
from pathlib import PureWindowsPath
from urllib.parse import urlsplit

import httpx
import pytest
from helpers import ROOT, SAMPLES, SETTINGS, contents, findbuch, mets_files, run_cli, unit

from eadmods.parallel import POOL_BYTES

# As Explorer does, in a console that no shell shares. This one has no window, since there is no screen.
DOUBLE_CLICK = """
import subprocess, sys
streams = {"stdin": sys.stdin, "stdout": sys.stdout, "stderr": sys.stderr}
sys.exit(subprocess.call(sys.argv[1:], creationflags=subprocess.CREATE_NO_WINDOW, **streams))
"""


def on_windows(path):
    return str(PureWindowsPath("Z:", path))


def form_of(settings):
    return {f"{name}-{key}": value for name, table in tomllib.loads(settings).items() for key, value in table.items()}


@pytest.fixture
def job(desk):
    desk.write("eadmods.toml", SETTINGS)
    desk.write("in.xml", findbuch())
    return desk


@pytest.fixture
def eadmods(wine, package, job):
    return lambda *arguments, **options: wine.run(package / "eadmods.exe", *arguments, cwd=job.folder, **options)


@pytest.fixture
def meanwhile(wine, package, job):
    """Another Windows process, which stays inside a `with` statement."""

    @contextmanager
    def inside(context, imports=""):
        code = f"{imports}\nwith {context}: input('ready\\n')"
        with wine.start(package / "python/python.exe", "-c", code, cwd=job.folder) as other:
            assert other.stdout.readline() == "ready\n"
            yield

    return inside


def test_a_test_build_is_marked_and_its_python_makes_no_release(embeddable, dist, package, tmp_path):
    assert ["TEST-DO-NOT-SHIP" in path.name for path in dist.glob("eadmods*")] == [True, True]
    assert (package / "TEST-DO-NOT-SHIP.txt").exists()
    renamed = shutil.copy(embeddable, tmp_path / "python-3.13.0-embed-amd64.zip")
    command = [sys.executable, ROOT / ".ci/windows/build.py", renamed, "-o", tmp_path]
    assert "a release needs python.org's" in subprocess.run(command, capture_output=True, text=True).stderr


def test_it_holds_the_notices_and_the_docs(package):
    notices = {path.name.lower().replace("-", "_") for path in (package / "licences").iterdir()}
    libraries = {path.name.lower().partition("-")[0] for path in package.glob("python/Lib/site-packages/*.dist-info")}
    assert libraries - notices == {"eadmods"} and {"python", "libvips", "distlib"} <= notices
    assert list(package.glob("licences/pypdfium2/**/libopenjpeg.txt"))
    assert (package / "docs/anleitung.md").exists()


def test_the_samples_give_the_same_xml_as_on_linux(eadmods, package, job):
    def export(samples):
        return "export", samples, "--config", f"{samples}/eadmods.toml", "--scans", f"{samples}/scans", "--derivatives"

    assert run_cli(*export(SAMPLES), "-o", job.out, cwd=ROOT).returncode == 0
    eadmods(*export(on_windows(package / "ead_samples")), "-o", "Ausgabe für März")
    there = job.folder / "Ausgabe für März"
    assert mets_files(there) and contents(there, "*.xml") == contents(job.out, "*.xml")
    assert list(there.rglob("*.jpg")) and contents(there / "media").keys() == contents(job.out / "media").keys()


def test_worker_processes(eadmods, job):
    padding = f"<!-- {'Text ' * 3000} -->"
    source = job.write("in.xml", findbuch(*(unit(f"u{n}", did=padding) for n in range(300))))
    assert source.stat().st_size > POOL_BYTES
    eadmods("convert", "in.xml", "-o", "there", "--jobs", 2)
    assert job.convert(source, jobs=1).counts["files"] == 300
    assert contents(job.folder / "there/mets") == contents(job.out / "mets")


def test_a_second_run_is_kept_out(eadmods, meanwhile, job):
    job.out.mkdir()
    with meanwhile("locked(Path('out'))", "from pathlib import Path; from eadmods.output.lock import locked"):
        assert "nother run" in eadmods("convert", "in.xml", "-o", "out", status=2)
    eadmods("convert", "in.xml", "-o", "out")


def test_a_quoted_path_may_end_in_a_backslash(wine, package, job):
    job.write("Meine Daten/in.xml", findbuch())
    job.write("run.bat", '"%EXE%" convert "Meine Daten\\" -o "Meine Ausgabe\\" --jobs 1\r\n')
    wine.run("cmd", "/c", "run.bat", cwd=job.folder, EXE=on_windows(package / "eadmods.exe"))
    assert len(mets_files(job.folder / "Meine Ausgabe")) == 1


def test_a_question_mark_in_a_pattern(eadmods, job):
    for name in ("teil1", "teil2", "teil10"):
        job.write(f"{name}.xml", findbuch(unit(f"{name}-u"), id=name))
    eadmods("convert", "teil?.xml", "-o", "out")
    assert job.names == ["teil1-u", "teil2-u"]


def test_a_file_that_is_held_open_is_not_blamed_on_disk_space(eadmods, meanwhile, job):
    eadmods("convert", "in.xml", "-o", "out")
    job.write("in.xml", findbuch(unit(title="Neu")))
    with meanwhile("open('out/mets/fonds/u1.xml')"):
        eadmods("convert", "in.xml", "-o", "out", status=1)
    findings = json.loads((job.out / "report.json").read_bytes())["findings"]
    (found,) = (finding for finding in findings if finding["code"] == "write-failed")
    assert "another program holds it open" in found["message"] and found["remedy"].startswith("Close it")


@pytest.mark.parametrize(("locale", "start"), [("de_AT", "So fangen Sie an:"), ("fr_FR", "To start:")])
def test_in_a_terminal_it_says_how_to_start_in_the_language_of_windows(wine, package, job, locale, start):
    # Wine takes its language from LC_ALL, which eadmods must not see. Without that locale it knows no umlauts.
    shutil.copytree(package, job.folder / "package", copy_function=os.link)
    job.write("run.bat", "set LC_ALL=\r\nset LANG=\r\npackage\\eadmods.exe\r\n")
    command = ["package/python/python.exe", "-c", DOUBLE_CLICK, "cmd", "/c", "run.bat"]
    assert start in wine.run(*command, cwd=job.folder, status=2, LC_ALL=locale)


def test_a_double_click_opens_the_app_which_reaches_a_verdict(wine, package, job):
    # It ends with Wine.
    app = wine.start(package / "python/python.exe", "-c", DOUBLE_CLICK, on_windows(package / "eadmods.exe"))
    url = re.search(r"http://127\.0\.0\.1:\S+", app.stdout.readline())[0]
    origin = {"Origin": f"http://{urlsplit(url).netloc}"}
    with httpx.Client(base_url=url, headers=origin, follow_redirects=True, trust_env=False, timeout=120) as visitor:
        for route, form in {
            "browse/inputs": {"folder": on_windows(job.folder), "file": on_windows(job.folder / "in.xml")},
            "files": {"next": ""},
            "settings": form_of(SETTINGS),
            "run": {"command": "convert"},
        }.items():
            answer = visitor.post(route, data=form)
            while answer.url.path.endswith("/progress"):
                time.sleep(0.2)
                answer = visitor.get("progress")
    assert 'class="verdict ready"' in answer.text
    assert len(list(job.folder.glob("*/mets/fonds/u1.xml"))) == 1


def test_the_window_stays_open_if_the_app_cannot_start(wine, package):
    flask = package / "python/Lib/site-packages/flask"
    hidden = flask.rename(flask.with_name("hidden"))
    try:
        exe = on_windows(package / "eadmods.exe")
        said = wine.run(package / "python/python.exe", "-c", DOUBLE_CLICK, exe, "app", status=1)
    finally:
        hidden.rename(flask)
    assert "flask" in said and said.endswith("Press Enter to close this window.")


def test_the_installer_installs_upgrades_and_uninstalls(wine, dist, job):
    (setup,) = dist.glob("*-setup.exe")
    users = wine.prefix / "drive_c/users"
    assert wine.silently(setup) == 0
    (exe,) = users.glob("*/AppData/Local/Programs/*/eadmods.exe")
    folder, uninstaller = exe.parent, exe.with_name("uninstall-eadmods.exe")
    assert len(list(users.rglob("eadmods*.lnk"))) == 2
    wine.run(exe, "convert", "in.xml", "-o", "out", cwd=job.folder)
    assert job.names == ["u1"] and list(folder.rglob("*.pyc"))

    (folder / "docs/Notizen.txt").write_text("mine")
    with wine.start(folder / "python/python.exe", "-c", "input('ready\\n')") as running:
        assert running.stdout.readline() == "ready\n"
        assert wine.silently(setup) == 2
    assert wine.silently(setup) == 0
    # Only the older uninstaller removes these, along with its modules.
    assert exe.exists() and not list(folder.rglob("*.pyc"))

    # It runs a copy of itself like this, but then cannot be waited for.
    place = PureWindowsPath("C:/", folder.relative_to(users.parent))
    assert wine.silently(shutil.copy(uninstaller, job.folder), f"_?={place}") == 0
    assert sorted(path.name for path in folder.rglob("*")) == ["Notizen.txt", "docs"]
    assert not list(users.rglob("eadmods*.lnk"))
