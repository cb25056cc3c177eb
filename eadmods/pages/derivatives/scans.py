"""The work on one scan: what an earlier run has done of it, and the tasks that remain."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property, partial
from pathlib import Path
from threading import Lock

from eadmods.findings.causes import cause_of
from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.output.folder import DiskFull
from eadmods.output.ledger import Entry, UnitFolder
from eadmods.pages.derivatives.masters import pictures_of
from eadmods.pages.derivatives.products import JPEGS, THUMBS, Made, Product
from eadmods.pages.derivatives.readers import Picture
from eadmods.pages.derivatives.release import was_made_rightly
from eadmods.values.text import natural_order, tidy


class ScanWork(ABC):
    """After `plan`, its `tasks` may run in any threads. Whatever goes wrong ends in `fault`."""

    def __init__(self, path: Path, folder: UnitFolder) -> None:
        self.path, self._folder = path, folder
        self.tasks: list[Callable[[], None]] = []
        self.fault: Message | None = None
        self._entries: list[Entry] = []

    def plan(self) -> None:
        with self._guarded():
            self._plan()

    @abstractmethod
    def _plan(self) -> None: ...

    @property
    def files(self) -> list[str]:
        return [name for entry in self._entries for name in entry.files]

    @property
    def remarks(self) -> list[Message]:
        return [Message(key, path=self.path) for entry in self._entries for key in entry.remarks]

    @cached_property
    def _state(self) -> tuple[int, int]:
        """As it was before the scan was read, so that a change meanwhile shows in the next run."""
        status = self.path.stat()
        return status.st_size, status.st_mtime_ns

    def _earlier(self, key: str) -> Entry | None:
        state, entry = self._state, self._folder.earlier(key)
        return entry if entry and (entry.size, entry.modified) == state else None

    def _keep(self, key: str, entry: Entry) -> None:
        self._folder.keep(key, entry)
        self._entries.append(entry)

    def _record(self, key: str, entry: Entry) -> None:
        self._folder.record(key, entry)
        self._entries.append(entry)

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except DiskFull:
            raise
        except Fault as fault:
            self.fault = self.fault or fault.message
        except Exception as error:  # image decoders raise all kinds
            complaint = tidy(str(error).partition(" <_io.")[0]).rstrip(".") or type(error).__name__
            cause = cause_of(error) if isinstance(error, OSError) and error.errno else complaint
            self.fault = self.fault or Message("image-broken", path=self.path, cause=cause)


class Copy(ScanWork):
    """ALTO, a PDF or a recording, which is served as it is."""

    @property
    def name(self) -> str:
        # A web server knows .xml, but not .alto.
        return self.path.with_suffix(".xml").name if self.path.suffix.lower() == ".alto" else self.path.name

    def _plan(self) -> None:
        if entry := self._earlier(self.path.name):
            self._keep(self.path.name, entry)
        else:
            self.tasks = [self._copy]

    def _copy(self) -> None:
        with self._guarded():
            self._folder.copy(self.name, self.path)
            self._record(self.path.name, Entry(*self._state, [self.name]))


class Master(ScanWork):
    """An image file or a PDF. It gets a task for each page, unless it has all its products."""

    def __init__(self, path: Path, folder: UnitFolder, extras: Sequence[Product], has_alto: bool) -> None:
        super().__init__(path, folder)
        self._extras, self._has_alto = extras, has_alto
        # What the files of each page are named after.
        self.stems: list[str] = []
        self._made: dict[Product, dict[str, Made]] = {}
        self._lock = Lock()

    @property
    def uses_alto(self) -> bool:
        """One ALTO file cannot stand for several pages."""
        return self._has_alto and len(self.stems) == 1

    @cached_property
    def _pictures(self) -> dict[str, Picture]:
        pictures = pictures_of(self.path)
        if len(pictures) == 1:
            return {self.path.stem: pictures[0]}
        return {f"{self.path.stem}-p{number:04}": picture for number, picture in enumerate(pictures, 1)}

    def _key(self, product: Product) -> str:
        return f"{self.path.name}/{product.name}"

    def _of_the_release(self) -> Entry | None:
        entry = self._earlier(self.path.name)
        names = {name for stem, picture in self._pictures.items() for name in JPEGS.planned(picture, stem)}
        if not entry or names != set(entry.files):
            return None
        if not all(was_made_rightly(picture, stem, self._folder) for stem, picture in self._pictures.items()):
            return None
        return Entry(*self._state, sorted(names), JPEGS.recipe)

    def _plan(self) -> None:
        jpegs = self._earlier(self._key(JPEGS)) or self._of_the_release()
        known = [name.removesuffix(".jpg") for name in jpegs.files if not name.startswith(THUMBS)] if jpegs else []
        self.stems = sorted(known or self._pictures, key=natural_order)
        for product in (JPEGS, *(extra for extra in self._extras if not (extra.is_text and self.uses_alto))):
            entry = jpegs if product is JPEGS else self._earlier(self._key(product))
            if entry and entry.recipe == product.recipe:
                self._keep(self._key(product), entry)
            else:
                self._made[product] = {}
        if self._made:
            self.tasks = [partial(self._make, picture, stem) for stem, picture in self._pictures.items()]

    def _make(self, picture: Picture, stem: str) -> None:
        with self._guarded():
            for product, pages in self._made.items():
                is_dry = self._folder.is_dry_run
                made = Made(product.planned(picture, stem)) if is_dry else product.make(picture, stem, self._folder)
                with self._lock:
                    pages[stem] = made
                    if len(pages) == len(self.stems):
                        files = sorted(name for page in pages.values() for name in page.files)
                        remarks = sorted({key for page in pages.values() for key in page.remarks})
                        self._record(self._key(product), Entry(*self._state, files, product.recipe, remarks))
