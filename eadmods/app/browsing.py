"""Choosing files and folders. A browser's own dialog would never tell their paths."""

import os
import re
import string
import sys
from dataclasses import replace
from pathlib import Path

import platformdirs
from flask import Blueprint, abort, request
from flask.typing import ResponseReturnValue as Answer

from eadmods.app.job import Job
from eadmods.app.workbench import go, page, workbench
from eadmods.findings.causes import cause_of
from eadmods.findings.messages import Message, words
from eadmods.pages.page_sources import can_derive
from eadmods.sources.formats import MAB_FORMAT
from eadmods.values.mediatypes import TABLE_SUFFIXES
from eadmods.values.text import natural_order

pages = Blueprint("browsing", __name__)
# For each field of a job, the kinds of file that it takes. All but the settings take a folder too.
_SUFFIXES = {
    "inputs": (".xml", ".zip", ".ead", *TABLE_SUFFIXES, *MAB_FORMAT.endings),
    "scans": (),
    "pages": (".txt", *TABLE_SUFFIXES),
    "output": (),
    "config": (".toml",),
}
_LISTED = 2000
_WINDOWS_HIDDEN = 0x2


def _places() -> dict[Path, str]:
    """Where people keep things, with their names."""
    named = {
        Path.home(): "home",
        platformdirs.user_desktop_path(): "desktop",
        platformdirs.user_documents_path(): "documents",
        platformdirs.user_downloads_path(): "downloads",
    }
    places = {path: words(f"place.{name}") for path, name in named.items() if path.is_dir()}
    if sys.platform == "win32":
        import ctypes

        # Asking each drive would wait for network drives that are not connected.
        present = ctypes.windll.kernel32.GetLogicalDrives()
        roots = [f"{letter}:\\" for at, letter in enumerate(string.ascii_uppercase) if present >> at & 1]
    else:
        roots = ["/"]
    return {Path.cwd(): words("place.started")} | places | {Path(root): root for root in roots}


def _first_folder(job: Job, what: str) -> Path:
    """Near what was chosen before."""
    chosen = getattr(job, what) if what != "inputs" else ""
    near = [Path(path).parent for path in filter(None, [chosen, *reversed(job.inputs)])]
    # The folder of a double click is the program's own.
    is_double_click = Path.cwd() == Path(sys.executable).parent
    return next(filter(Path.is_dir, [*near, *([] if is_double_click else [Path.cwd()])]), Path.home())


def _is_shown(entry: os.DirEntry[str]) -> bool:
    is_hidden = sys.platform == "win32" and bool(entry.stat(follow_symlinks=False).st_file_attributes & _WINDOWS_HIDDEN)
    # A name that is no valid Unicode cannot pass through the page.
    return not is_hidden and not re.search("^[.]|[\ud800-\udfff]", entry.name)


def _contents(folder: Path) -> tuple[list[Path], list[Path]]:
    """Its folders and its files."""
    with os.scandir(folder) as entries:
        kinds = {Path(entry.path): os.path.isdir(entry) for entry in entries if _is_shown(entry)}  # noqa: PTH112
    paths = sorted(kinds, key=lambda path: natural_order(path.name))
    return [path for path in paths if kinds[path]], [path for path in paths if not kinds[path]]


@pages.get("/browse/<what>")
def browse(what: str) -> Answer:
    if what not in _SUFFIXES:
        abort(404)
    bench = workbench()
    typed = request.args.get("folder", "").strip().strip('"')
    folder = Path(typed).absolute() if typed else _first_folder(bench.job, what)
    try:
        folders, files = _contents(folder)
    except (OSError, ValueError) as error:
        cause = cause_of(error) if isinstance(error, OSError) else Message("cause.bad-name")
        bench.problem, folders, files = Message("usage.unreadable", path=folder, cause=cause), [], []
    offered = [path for path in files if path.suffix.lower() in _SUFFIXES[what]]
    listing = {"folders": folders[:_LISTED], "files": offered[:_LISTED], "other_files": len(files) - len(offered)}
    unlisted = len(folders[_LISTED:]) + len(offered[_LISTED:])
    return page("browse.html", what=what, folder=folder, places=_places(), unlisted=unlisted, **listing)


@pages.post("/browse/<what>")
def choose(what: str) -> Answer:
    if what not in _SUFFIXES:
        abort(404)
    bench, form = workbench(), request.form
    folder, name = Path(form["folder"]), form.get("name", "").strip()
    chosen = [str(folder / name)] if "whole" in form else form.getlist("file")
    if not chosen or re.search(r'[<>:"/\\|?*\x00-\x1f]|\.$', name):
        bench.problem = Message("app.bad-name" if chosen else "app.nothing-chosen")
        return go(".browse", what=what, folder=folder)
    job = bench.job.with_inputs(chosen) if what == "inputs" else replace(bench.job, **{what: chosen[0]})  # type: ignore[arg-type]
    bench.change(replace(job, derivatives=can_derive()) if what == "scans" else job)
    return go("steps.files")
