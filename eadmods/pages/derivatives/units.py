"""From a unit's scans to the work on them, and from that work to the unit's pages."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.model import File, Media, Page, SuppliedPages
from eadmods.output.folder import DiskFull, Output
from eadmods.output.ledger import UnitFolder
from eadmods.pages.derivatives.products import THUMBS, Product
from eadmods.pages.derivatives.scans import Copy, Master, ScanWork
from eadmods.pages.derivatives.tiles import describe_service, service_of
from eadmods.pages.matching import Candidate
from eadmods.pages.renditions import Renditions, downloads_of, pdfs_as_masters, renditions_of
from eadmods.pages.scans.scan import Scan
from eadmods.values import addresses
from eadmods.values.mediatypes import ALTO, IIIF, JPEG, PDF
from eadmods.values.paths import media_path, unit_path


class UnitWork:
    """Finds out on construction what is to be done. `finish` is for when all its tasks have run."""

    def __init__(
        self, unit: Candidate, scans: list[Scan], root: Path, output: Output, extras: Sequence[Product]
    ) -> None:
        self.unit, self._root = unit, root
        self._name = unit_path(unit.aid_id, unit.id)
        self._folder = UnitFolder(output, media_path(unit.aid_id, unit.id))
        self._groups = renditions_of(scans) or pdfs_as_masters(unit, scans)
        self._downloads = downloads_of(scans)
        self._masters: dict[Scan, Master] = {}
        copied = list(self._downloads)
        for group in self._groups:
            if not group.master.mime.startswith(("image/", PDF)):
                copied.append(group.master)
                continue
            master = Master(root / group.master.path, self._folder, extras, has_alto=bool(group.fulltext))
            master.plan()
            self._masters[group.master] = master
            copied += [group.fulltext] if group.fulltext and master.uses_alto else []
        self._copies = {scan: Copy(root / scan.path, self._folder) for scan in copied}
        for copy in self._copies.values():
            copy.plan()

    @property
    def work(self) -> list[ScanWork]:
        return [*self._masters.values(), *self._copies.values()]

    def finish(self, media_base: str, notices: list[Notice]) -> SuppliedPages:
        """Records what was made, even if something else failed."""
        self._folder.close()
        # A PDF that cannot be drawn is still the unit's download.
        undrawn = [master for scan, master in self._masters.items() if scan.mime == PDF and _is_unread(master)]
        faults = [work.fault for work in self.work if work.fault and work not in undrawn]
        remarks = [*faults[1:], *self._remarks(undrawn)]
        notices += [self.unit.notice(remark, str(self._root)) for remark in remarks]
        if faults:
            return SuppliedPages(error=faults[0])
        try:
            pages = [] if undrawn else [page for group in self._groups for page in self._pages(group, media_base)]
        except DiskFull:
            raise
        except Fault as fault:
            return SuppliedPages(error=fault.message)
        downloads = [self._file(self._copies[scan].name, scan.mime, media_base) for scan in self._downloads]
        return SuppliedPages(Media(tuple(pages), tuple(downloads)))

    def _remarks(self, undrawn: list[Master]) -> Iterator[Message]:
        yield from (Message("pdf-unreadable", **master.fault.values) for master in undrawn if master.fault)
        for group in self._groups:
            if master := self._masters.get(group.master):
                yield from master.remarks
                if group.fulltext and len(master.stems) > 1:
                    yield Message("fulltext-unused", name=group.fulltext.path, count=len(master.stems))

    def _file(self, name: str, mime: str, media_base: str) -> File:
        return File(addresses.below(media_base, f"{self._name}/{name}"), mime)

    def _pages(self, group: Renditions, media_base: str) -> Iterator[Page]:
        if group.master not in self._masters:
            yield Page(self._file(self._copies[group.master].name, group.master.mime, media_base), group.label)
            return
        master = self._masters[group.master]
        files = set(master.files)
        supplied_text = self._copies[group.fulltext].name if group.fulltext and master.uses_alto else ""
        label = group.label if len(master.stems) == 1 else ""
        for stem in master.stems:
            image, thumbnail = (self._file(f"{folder}{stem}.jpg", JPEG, media_base) for folder in ("", THUMBS))
            page = Page(image, label, thumbnail)
            if text := f"{stem}.xml" if f"{stem}.xml" in files else supplied_text:
                page = page._replace(fulltext=self._file(text, ALTO, media_base))
            if service := service_of(stem, files):
                tiles = self._file(service, IIIF, media_base)
                describe_service(self._folder, service, tiles.url)
                page = page._replace(tiles=tiles)
            yield page


def _is_unread(master: Master) -> bool:
    return bool(master.fault and master.fault.key == "image-broken")
