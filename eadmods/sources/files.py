"""The files behind the inputs: files, folders and zips."""

import os
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from itertools import chain, pairwise
from pathlib import Path
from typing import IO

from eadmods.findings.causes import cause_of
from eadmods.findings.errors import Fault, UsageError
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.values.paths import DELIVERY_FOLDERS, ZIP_NAME
from eadmods.values.text import natural_order

XML = ".xml"
CHUNK = 1 << 16
# EAD packs to between a tenth and a fiftieth of its size.
ZIP_MAX_RATIO = 250
ZIP_FREE_SIZE = 16 << 20
ZIP_MAX_SIZE = 16 << 30
_SYSTEM_FILES = {"thumbs.db", "desktop.ini", "__macosx", "@eadir", "$recycle.bin", "system volume information"}


# Tells by its resolved path whether a search is to pass over a file or folder.
Skip = Callable[[Path], bool]


@dataclass(frozen=True)
class Source:
    """One file. `named` tells a file that the user named from one found in a folder or zip."""

    path: Path
    size: int
    named: bool = False
    member: str = ""
    # How the file stood when it was found. Units are known by their number, so all passes must read the same.
    stamp: tuple[int, ...] | None = None
    # Files that are read as one. The source is then named after the first, and has the size of all.
    parts: tuple["Source", ...] = ()

    @cached_property
    def name(self) -> str:
        return f"{self.path}/{self.member}" if self.member else str(self.path)

    def chunks(self) -> Iterator[bytes]:
        with _reading(), self._open() as stream:
            while True:
                chunk = stream.read(CHUNK)
                if self.stamp and self.stamp != _stamp(self.path):
                    raise Fault(Message("input-changed"))
                if not chunk:
                    return
                yield chunk

    def holds(self, text: bytes) -> bool:
        return any(text in first + second for first, second in pairwise(chain([b""], self.chunks())))

    def checksum(self) -> int:
        return reduce(lambda total, chunk: zlib.crc32(chunk, total), self.chunks(), 0)

    def _open(self) -> IO[bytes]:
        if self.member:
            return _open_zip(self.path, self.path.stat().st_mtime_ns, os.getpid()).open(self.member)
        return self.path.open("rb")


def _stamp(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


@lru_cache(maxsize=1)
def _open_zip(path: Path, modified: int, process: int) -> zipfile.ZipFile:
    """Kept open because reading its directory anew for each member would be quadratic."""
    return zipfile.ZipFile(path)


def release_zip() -> None:
    """Windows cannot move or delete a file that is still open."""
    _open_zip.cache_clear()


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Fault(Message("unreadable", cause=cause_of(error))) from error
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise Fault(Message("unreadable.zip", cause=str(error))) from error


def is_system_file(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in _SYSTEM_FILES


def walk(folder: Path, problems: list[Notice], skip: Skip) -> Iterator[tuple[Path, list[str]]]:
    """Each folder from this one down with its files, in natural order and without system files. Links are followed."""

    def unreadable(error: OSError) -> None:
        problems.append(Notice(Message("unreadable.folder", cause=cause_of(error)), error.filename))

    def wanted(names: list[str]) -> list[str]:
        return sorted((name for name in sorted(names) if not is_system_file(name)), key=natural_order)

    def is_new(path: Path) -> bool:
        real = path.resolve()
        if path.is_symlink() and any(
            above.resolve().is_relative_to(real) for above in path.parents if above.is_relative_to(folder)
        ):
            problems.append(Notice(Message("file-skipped.loop"), str(path)))
            return False
        return not skip(real)

    def is_there(path: Path) -> bool:
        if not path.exists():
            problems.append(Notice(Message("unreadable.link"), str(path)))
        return path.exists()

    for name, folders, files in os.walk(folder, onerror=unreadable, followlinks=True):
        parent = Path(name)
        folders[:] = [inner for inner in wanted(folders) if is_new(parent / inner)]
        with os.scandir(parent) as entries:
            links = {found.name for found in entries if found.is_symlink()}
        yield parent, [file for file in wanted(files) if file not in links or is_there(parent / file)]


def _members(path: Path, problems: list[Notice], endings: tuple[str, ...]) -> list[Source]:
    with zipfile.ZipFile(path) as archive:
        listed = [
            member
            for member in archive.infolist()
            if not any(is_system_file(part) for part in member.filename.split("/") if part not in (".", ".."))
        ]
    members = [member for member in listed if member.filename.lower().endswith(endings)]
    sizes = [(member.file_size, member.compress_size) for member in members]
    total = sum(size for size, _ in sizes)
    for size, packed in [*sizes, (total, path.stat().st_size)]:
        if size > min(max(ZIP_FREE_SIZE, packed * ZIP_MAX_RATIO), ZIP_MAX_SIZE):
            raise Fault(
                Message("limit-exceeded.zip", mebibytes=size >> 20, ratio=ZIP_MAX_RATIO, gibibytes=ZIP_MAX_SIZE >> 30)
            )
    for member in listed:
        if member.filename.lower().endswith(".zip"):
            problems.append(Notice(Message("file-skipped.zip"), f"{path}/{member.filename}"))
    names = [member.filename for member in members]
    if len(set(names)) < len(names):
        raise Fault(Message("unreadable.twins"))
    members.sort(key=lambda member: natural_order(member.filename))
    stamp = _stamp(path)
    return [Source(path, member.file_size, member=member.filename, stamp=stamp) for member in members]


def _files(given: Path, problems: list[Notice], skip: Skip, endings: tuple[str, ...]) -> Iterator[tuple[Path, Path]]:
    """Each with the path that its links lead to."""
    if not given.is_dir():
        yield given, Path(os.path.realpath(given))
        return
    for folder, names in walk(given, problems, skip):
        if ZIP_NAME in names and (folder / DELIVERY_FOLDERS[0]).is_dir():
            names.remove(ZIP_NAME)  # our own copy of the folders beside it
        real_folder = Path(os.path.realpath(folder))
        for name in (name for name in names if name.lower().endswith((*endings, ".zip"))):
            path = folder / name
            yield path, Path(os.path.realpath(path)) if os.path.islink(path) else real_folder / name  # noqa: PTH114


def find_sources(
    inputs: Iterable[Path], problems: list[Notice], skip: Skip = lambda path: False, endings: tuple[str, ...] = (XML,)
) -> list[Source]:
    """Every file once, in a fixed order. Folders and zips are searched for these endings."""
    sources: list[Source] = []
    seen: set[Path] = set()
    for given in inputs:
        if not os.path.exists(given):  # noqa: PTH110 - Path.exists raises for a name that is too long
            raise UsageError(Message("usage.no-such-input", path=given))
        for path, real in _files(given, problems, skip, endings):
            if real in seen or (path != given and skip(real)):
                continue
            seen.add(real)
            try:
                with _reading():
                    if not path.is_file():
                        raise Fault(Message("unreadable.special"))
                    if path.suffix.lower() == ".zip":
                        sources += _members(path, problems, endings)
                    else:
                        sources.append(Source(path, path.stat().st_size, named=path == given, stamp=_stamp(path)))
            except Fault as fault:
                problems.append(failure(fault, str(path)))
    return sources
