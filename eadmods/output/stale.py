"""Files of units that have gone or become internal."""

from collections.abc import Container, Iterator
from pathlib import Path

from lxml import etree

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure
from eadmods.mets.document import SIGNATURE
from eadmods.output.folder import Output
from eadmods.output.ledger import LEDGER, Ledger
from eadmods.sources.namespaces import METS_PREFIXES
from eadmods.values.paths import DELIVERY_FOLDERS, ZIP_NAME, file_name

_PARSER = etree.XMLParser(resolve_entities=False, no_network=True)


def _is_ours(path: Path) -> bool:
    """Signed by us and named after its record. A copy that someone made under another name is theirs."""
    try:
        content = b"" if path.is_symlink() else path.read_bytes()
        if SIGNATURE.encode() not in content[:1024]:
            return False
        root = etree.fromstring(content, _PARSER)
    except (OSError, etree.XMLSyntaxError):
        return False
    identifier = root.findtext(".//mods:mods/mods:recordInfo/mods:recordIdentifier", "", METS_PREFIXES)
    return file_name(identifier) == path.stem


def stale_mets(output: Output, folder: str, current: Container[str]) -> Iterator[str]:
    """Our files in a finding aid's folder whose names, less .xml, are not current."""
    for name in output.names(f"mets/{folder}"):
        path = f"mets/{folder}/{name}"
        if name.endswith(".xml") and name.removesuffix(".xml") not in current and _is_ours(output.folder / path):
            yield path


def stale_media(output: Output, folder: str, converted: Container[str], failed: Container[str]) -> Iterator[str]:
    """Our derivatives of units that are not converted any more, and of scans that have gone."""
    for unit in output.names(f"media/{folder}"):
        path = f"media/{folder}/{unit}"
        ledger = Ledger() if unit in failed else Ledger.read(output.folder / path)
        names = ledger.former if unit in converted else [*ledger.former, *ledger.current]
        if ledger != Ledger() and unit not in converted:
            names.append(LEDGER)
        yield from (f"{path}/{name}" for name in names if (output.folder / path / name).is_file())


def stale_file(output: Output, path: str, was_to_be_pruned: bool) -> Notice:
    return Notice(Message("stale-file.doubt" if was_to_be_pruned else "stale-file"), str(output.folder / path))


def prune_file(output: Output, path: str) -> Notice:
    try:
        output.remove(path)
    except Fault as fault:
        return failure(fault, None)
    return Notice(Message("pruned.dry-run" if output.dry_run else "pruned"), str(output.folder / path))


def kept_files(output: Output, folder: str, failed: set[str]) -> Iterator[Notice]:
    for name in output.names(f"mets/{folder}") if failed else ():
        if name.removesuffix(".xml") in failed:
            yield Notice(Message("earlier-file-kept"), str(output.folder / "mets" / folder / name))


def delivery_leftovers(output: Output, written: Container[str]) -> Iterator[Notice]:
    """They may be another run's current work, so they are only reported."""
    paths = [
        f"{folder}/{name}" for folder in DELIVERY_FOLDERS for name in output.names(folder) if name.endswith(".xml")
    ]
    for path in [*paths, *(name for name in output.names("") if name == ZIP_NAME)]:
        if path not in written:
            yield Notice(Message("delivery-leftover"), str(output.folder / path))
