"""Works out the record of a folder that has none, as those of release 0.1, from its files and its report."""

import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from urllib.parse import unquote

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.mets.document import SIGNATURE
from eadmods.model import Fonds, PageOrigin
from eadmods.output.folder import Output
from eadmods.output.ledger import LEDGER
from eadmods.output.record import AidRecord, Origin, Provenance, as_seen_from
from eadmods.sources.namespaces import METS_PREFIXES
from eadmods.values.paths import file_name, name_in

_PARSER = etree.XMLParser(resolve_entities=False, no_network=True)
_PROLOG = b'<?xml version="1.0" encoding="UTF-8"?>\n'
_MODS = "mets:dmdSec[1]//mods:mods"
_TOP_HOST = f"({_MODS}//mods:relatedItem[@type = 'host'])[last()]"


def is_signed(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            return not path.is_symlink() and SIGNATURE.encode() in stream.read(1024)
    except OSError:
        return False


def _text(root: Element, xpath: str) -> str:
    return str(root.xpath(f"string({xpath})", namespaces=METS_PREFIXES))


def _signed_mets(path: Path) -> Element | None:
    try:
        return etree.fromstring(path.read_bytes(), _PARSER) if is_signed(path) else None
    except (OSError, etree.XMLSyntaxError):
        return None


def _our_mets(path: Path) -> Element | None:
    """Signed by us and named after its record. A copy that someone made under another name is theirs."""
    root = _signed_mets(path)
    is_named = (
        root is not None and file_name(_text(root, f"{_MODS}/mods:recordInfo/mods:recordIdentifier")) == path.stem
    )
    return root if is_named else None


def earlier_pages(path: Path) -> list[str]:
    root = _signed_mets(path)
    pages = "mets:fileSec/mets:fileGrp[@USE = 'DEFAULT']//@xlink:href"
    return [] if root is None else list(root.xpath(pages, namespaces=METS_PREFIXES))


def is_anchor(path: Path) -> bool:
    """A file without pages, which points at others."""
    return is_signed(path) and not earlier_pages(path)


def _fonds(mets: Element) -> Fonds:
    title = _text(mets, f"{_TOP_HOST}/mods:titleInfo/mods:nonSort") + _text(
        mets, f"{_TOP_HOST}/mods:titleInfo/mods:title"
    )
    series = _text(mets, f"{_MODS}/mods:relatedItem[@type = 'series']/mods:titleInfo/mods:title")
    return Fonds(
        _text(mets, f"{_TOP_HOST}/mods:recordInfo/mods:recordIdentifier"), "", title or series.partition(" > ")[0]
    )


class _EarlierRun:
    """What the last report tells. The paths in it start from wherever that run was started."""

    def __init__(self, folder: Path) -> None:
        self.run: dict[str, str] = {}
        self.aids: dict[str, dict[str, str]] = {}
        self.inputs: list[str] = []
        self._folder = folder
        with suppress(OSError, ValueError, KeyError, TypeError):
            report = json.loads((folder / "report.json").read_bytes())
            self.run = dict(report["run"])
            self.aids = {file_name(aid["id"]): aid for aid in report["finding_aids"]}
            self.inputs = [aid["file"] for aid in self.aids.values()]
            self.inputs += [found["file"] for found in report["findings"] if found["code"] == "tektonik"]

    def provenance(self, folder: str, fonds: Fonds, is_alone: bool = True) -> Provenance:
        """The report names one input for a folder, so that tells nothing where several fonds share it."""
        aid_id = self.aids.get(folder, {}).get("id", folder)
        given = Path(self.aids.get(folder, {}).get("file", "") if is_alone else "")
        # A relative path whose folder is not there was meant from another place.
        is_known = given.name and (given.is_file() or (given.is_absolute() and given.parent.is_dir()))
        places = (as_seen_from(self._folder, given), given.resolve().as_posix()) if is_known else ()
        return Provenance(
            aid_id, folder, fonds, fonds.title, places=places, batch="adopted" if places else "", is_adopted=True
        )

    def origin(self, mets: Element, has_derivatives: bool) -> Origin:
        if has_derivatives:
            return Origin(PageOrigin.SCANS)
        first, base = _text(mets, "mets:fileSec//@xlink:href"), self.run.get("media_base", "")
        if self.run.get("scans") and base and first.startswith(base):
            scans = self._folder / self.run["scans"]
            if not scans.is_dir() or (scans / unquote(first.removeprefix(base))).is_file():
                return Origin(PageOrigin.SCANS, self.run["scans"])
        return Origin(PageOrigin.UNKNOWN)

    def was_input(self, path: str) -> bool:
        return any(Path(given).as_posix().endswith(path) for given in self.inputs)


def _adopt_folder(output: Output, folder: str, earlier: _EarlierRun) -> list[AidRecord]:
    derived = {
        name for name in output.names(f"media/{folder}") if (output.folder / "media" / folder / name / LEDGER).is_file()
    }
    by_fonds: dict[Fonds, dict[str, Origin]] = {}
    for name in output.names(f"mets/{folder}"):
        path = f"mets/{folder}/{name}"
        if (mets := _our_mets(output.folder / path)) is not None:
            local = [
                name_in(path),
                *map(file_name, mets.xpath("//mods:identifier[@type = 'local']/text()", namespaces=METS_PREFIXES)),
            ]
            media = {f"media/{folder}/{unit}": Origin(PageOrigin.SCANS) for unit in local if unit in derived}
            derived -= set(local)
            fonds = _fonds(mets)
            # Not all profiles give the fonds' id.
            fonds = next(
                (known for known in by_fonds if known.title == fonds.title and "" in (known.id, fonds.id)), fonds
            )
            by_fonds.setdefault(fonds, {}).update(media | {path: earlier.origin(mets, bool(media))})
    nameless = by_fonds.pop(Fonds(), {}) | {f"media/{folder}/{unit}": Origin(PageOrigin.SCANS) for unit in derived}
    if nameless and len(by_fonds) < 2:
        by_fonds.setdefault(next(iter(by_fonds), Fonds()), {}).update(nameless)
    records = []
    for fonds, files in by_fonds.items():
        records.append(record := AidRecord(output, earlier.provenance(folder, fonds, len(by_fonds) == 1)))
        record.files = files
    return records


def unrecorded_deliveries(output: Output) -> list[str]:
    """The files that an export without a record has written. What might be the user's own is left out."""
    earlier = _EarlierRun(output.folder)

    def is_ours(path: str, mark: str) -> bool:
        with suppress(OSError), (output.folder / path).open("rb") as stream:
            return (
                stream.read(len(_PROLOG)) == _PROLOG
                and not earlier.was_input(path)
                and any(mark.encode() in line for line in stream)
            )
        return False

    base = earlier.run.get("mets_base")
    found = [
        f"findbuch/{name}"
        for name in output.names("findbuch")
        if base and is_ours(f"findbuch/{name}", f"{base}{name[:-4]}/")
    ]
    was_export = bool(found) or earlier.run.get("command") == "export"
    if earlier.run.get("command") == "export":
        found += [
            path for folder in earlier.aids if (path := f"findbuch/{folder}.xml") not in found and is_ours(path, "<")
        ]
    return found + [
        path for name in output.names("tektonik") if was_export and is_ours(path := f"tektonik/{name}", "Tektonik")
    ]


def adopt(output: Output, recorded: list[AidRecord]) -> list[AidRecord]:
    known = {record.folder for record in recorded}
    folders = sorted({*output.names("mets"), *output.names("media")} - known)
    if not folders and recorded:
        return []
    earlier = _EarlierRun(output.folder)
    records = [record for folder in folders for record in _adopt_folder(output, folder, earlier)]
    for path in [] if recorded else unrecorded_deliveries(output):
        folder, is_tektonik = name_in(path).removesuffix(".xml"), path.startswith("tektonik/")
        record = next((r for r in records if r.folder == folder and not is_tektonik), None)
        if not record:
            about = replace(earlier.provenance(folder, Fonds()), is_tektonik=is_tektonik)
            records.append(record := AidRecord(output, about))
        record.about.delivery = path
    return records
