"""The options that `convert` and `export` share."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TypedDict

from eadmods.model import Progress

StrPath = str | PathLike[str]
SETTINGS_FILE = Path("eadmods.toml")


class Options(TypedDict, total=False):
    """Each is the command-line option of the same name, but for `progress`."""

    config: StrPath | None
    profile: str | None
    map: StrPath | None
    media_base: str | None
    mets_base: str | None
    jobs: int | None
    dry_run: bool
    prune: bool
    give_up: str | Iterable[str]
    scans: StrPath | None
    derivatives: bool
    tiles: bool
    ocr: str | None
    pages: StrPath | None
    nest: bool
    lang: str | None
    progress: Progress | None


def optional_path(value: StrPath | None) -> Path | None:
    return None if value is None else Path(value)


def paths(values: StrPath | Iterable[StrPath]) -> list[Path]:
    return [Path(values)] if isinstance(values, str | PathLike) else [Path(value) for value in values]
