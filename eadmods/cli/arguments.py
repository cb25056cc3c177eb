"""The commands and their options."""

from argparse import ArgumentParser
from pathlib import Path

from eadmods.version import __version__

PROFILE_NAMES = ("dfg", "ddb", "ddb-newspaper")


def _add_mapping_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("--config", type=Path, metavar="FILE", help="the settings (default: ./eadmods.toml, if it exists)")
    add("--profile", choices=PROFILE_NAMES, help="whom the METS is for (default: dfg, the DFG-Viewer)")
    add("--map", type=Path, metavar="FILE", help="a map to lay over the shipped one")
    add("--media-base", metavar="URL", help="the web address from which relative image links start")
    add("--mets-base", metavar="URL", help="the web address of DIR/mets/")


def _add_run_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("inputs", nargs="+", type=Path, metavar="INPUT", help="an EAD file, a folder or a zip")
    add("-o", "--output", required=True, type=Path, metavar="DIR", help="the output folder")
    _add_mapping_options(command)
    add("--scans", type=Path, metavar="DIR", help="take pages from this folder, matched by id or shelfmark")
    add("--derivatives", action="store_true", help="make JPEGs and thumbnails from the scans, in DIR/media/")
    add("--pages", type=Path, metavar="FILE", help="take pages from this table (CSV, xlsx, xls or ods)")
    add("--nest", action="store_true", help="put a file and its digitized items into one METS file")
    add("--jobs", type=int, metavar="N", help="the number of processes (default: one for each core)")
    add("--dry-run", action="store_true", help="check and count, but write nothing")
    add("--prune", action="store_true", help="remove our files that have no public source any more")
    add(
        "--give-up",
        action="append",
        default=[],
        metavar="WHAT",
        help="do without an earlier source: scans, pages or a finding aid",
    )
    add("-q", "--quiet", action="store_true", help="print only errors")


def parser() -> ArgumentParser:
    main = ArgumentParser(prog="eadmods", description="Turn EAD(DDB) finding aids into METS/MODS.", allow_abbrev=False)
    main.add_argument("--version", action="version", version=f"eadmods {__version__}")
    commands = main.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> ArgumentParser:
        # An abbreviation that works today could be ambiguous in the next release.
        return commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    _add_run_options(command("convert", "write one METS/MODS file for each digitized unit"))

    export = command("export", "convert, then write and check a delivery for Archivportal-D")
    _add_run_options(export)
    export.add_argument("--replace-links", action="store_true", help="replace the archive's own METS and viewer links")
    export.add_argument("--zip", action="store_true", help="pack the delivery as DIR/delivery.zip")

    add = command("validate", "check METS or EAD, ours or anyone's").add_argument
    add("inputs", nargs="+", type=Path, metavar="PATH", help="a METS or EAD file, a folder or a zip")
    add("--profile", choices=PROFILE_NAMES, help="the rules for METS (default: dfg; ddb-newspaper for a newspaper)")
    add("--official", action="store_true", help="also run the METS and MODS schemas and DDB's Schematron")
    add("--ead-schema", action="append", default=[], type=Path, metavar="FILE", help="also run this official XSD 1.1")
    add("--check-links", action="store_true", help="ask the servers for each file that the METS names")
    add("--json", action="store_true", help="print all findings as JSON")
    add("-q", "--quiet", action="store_true", help="print only errors")

    add = command("preview", "browse the result before publishing it").add_argument
    add("folder", type=Path, metavar="DIR", help="the output folder of convert or export")
    add("--static", type=Path, metavar="SITE", help="write the preview to this folder instead of serving it")
    add(
        "--scans", type=Path, metavar="DIR", help="the local folder that media_base will serve (default: as in the run)"
    )
    add("--port", type=int, default=0, metavar="N", help="the port on 127.0.0.1 (default: a free one)")
    add("--no-browser", action="store_true", help="only print the address")

    explain = command("explain", "show each field's XPath, value and MODS target for one unit")
    explain.add_argument("input", type=Path, metavar="INPUT", help="an EAD file, a folder or a zip")
    explain.add_argument("id", metavar="ID", help="the unit's id or shelfmark")
    _add_mapping_options(explain)

    init = command("init", "write a commented eadmods.toml")
    init.add_argument("input", nargs="?", type=Path, metavar="INPUT", help="a finding aid to fill it in from")
    init.add_argument("--config", type=Path, default=Path("eadmods.toml"), metavar="FILE", help="where to write it")
    return main
