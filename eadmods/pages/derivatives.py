"""--derivatives: fills media/<finding aid>/<unit>/ with what is to be served. Masters are only read."""

from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.model import File, Media, Page, Progress, SuppliedPages
from eadmods.output.folder import DiskFull, Output
from eadmods.output.ledger import Entry, UnitFolder
from eadmods.pages import imaging
from eadmods.pages.folders import Scan
from eadmods.pages.matching import Candidate
from eadmods.pages.renditions import Renditions, downloads_of, renditions_of
from eadmods.values import addresses
from eadmods.values.mediatypes import ALTO, JPEG
from eadmods.values.paths import unit_path
from eadmods.values.text import tidy

THUMBS = "thumbs/"


class _Unit:
    """One unit's derivatives, which are under way from construction on."""

    def __init__(
        self, unit: Candidate, scans: list[Scan], root: Path, output: Output, pool: ThreadPoolExecutor
    ) -> None:
        self._root, self._output = root, output
        self._name = unit_path(unit.aid_id, unit.id)
        self._folder = UnitFolder(output, f"media/{self._name}")
        self._groups, self._downloads = renditions_of(scans), downloads_of(scans)
        wanted = [scan for group in self._groups for scan in (group.master, group.fulltext) if scan] + self._downloads
        self._tasks: dict[Scan, Future[Entry]] = {scan: pool.submit(self._derive, scan) for scan in wanted}

    def _derive(self, scan: Scan) -> Entry:
        """The scan's entry in the ledger."""
        source = self._root / scan.path
        try:
            status = source.stat()
            known = self._folder.earlier(source.name)
            if known and (known.size, known.modified) == (status.st_size, status.st_mtime_ns):
                self._folder.keep(source.name, known)
                return known
            files = list(self._images(source)) if scan.mime.startswith("image/") else self._copy(source)
            entry = Entry(status.st_size, status.st_mtime_ns, files)
            self._folder.record(source.name, entry)
            return entry
        except Fault:
            raise
        except Exception as error:  # image decoders raise all kinds
            cause = tidy(str(getattr(error, "strerror", None) or error).replace(repr(str(source)), ""))
            raise Fault(Message("image-broken", path=source, cause=cause)) from error

    def _images(self, master: Path) -> Iterator[str]:
        count = imaging.count_pages(master)
        names = [f"{master.stem}-p{n:04}.jpg" for n in range(1, count + 1)] if count > 1 else [f"{master.stem}.jpg"]
        if not self._output.dry_run:
            for name, (page, thumbnail) in zip(names, imaging.render(master), strict=True):
                self._folder.write(name, page)
                self._folder.write(THUMBS + name, thumbnail)
        yield from names
        yield from (THUMBS + name for name in names)

    def _copy(self, source: Path) -> list[str]:
        # A web server knows .xml, but not .alto.
        name = source.with_suffix(".xml").name if source.suffix.lower() == ".alto" else source.name
        self._folder.copy(name, source)
        return [name]

    def pages(self, media_base: str) -> SuppliedPages:
        """Waits for the derivatives, and records those that were made even if another failed."""
        made: dict[Scan, Entry] = {}
        faults = []
        for scan, task in self._tasks.items():
            try:
                made[scan] = task.result()
            except DiskFull:
                raise
            except Fault as fault:
                faults.append(fault)
        self._folder.close()
        if faults:
            return SuppliedPages(error=faults[0].message)
        return SuppliedPages(self._media({scan: entry.files for scan, entry in made.items()}, media_base))

    def _media(self, files: dict[Scan, list[str]], media_base: str) -> Media:
        def file(name: str, mime: str) -> File:
            return File(addresses.below(media_base, f"{self._name}/{name}"), mime)

        def pages(group: Renditions) -> list[Page]:
            if not group.master.mime.startswith("image/"):
                return [Page(file(files[group.master][0], group.master.mime))]
            names = [name for name in files[group.master] if not name.startswith(THUMBS)]
            # One ALTO file cannot stand for the several pages of a TIFF.
            text = file(files[group.fulltext][0], ALTO) if group.fulltext and len(names) == 1 else None
            return [Page(file(name, JPEG), "", file(THUMBS + name, JPEG), text) for name in names]

        downloads = tuple(file(files[scan][0], scan.mime) for scan in self._downloads)
        return Media(tuple(page for group in self._groups for page in pages(group)), downloads)


def derive(
    scans: dict[Candidate, list[Scan]], root: Path, output: Output, media_base: str, jobs: int, progress: Progress
) -> dict[Candidate, SuppliedPages]:
    supplied = {}
    # Threads use all cores here, because Pillow releases the interpreter while it works.
    pool = ThreadPoolExecutor(jobs)
    try:
        # Of two units with one id the first keeps its folder; the conversion reports the second.
        firsts = {
            (unit.aid_id, unit.id): unit for unit in sorted(scans, key=lambda u: (u.source, u.number), reverse=True)
        }
        folders = {unit: _Unit(unit, scans[unit], root, output, pool) for unit in reversed(firsts.values())}
        for done, (unit, folder) in enumerate(folders.items()):
            progress("Making derivatives", done, len(folders))
            supplied[unit] = folder.pages(media_base)
    finally:
        pool.shutdown(cancel_futures=True)
    return supplied
