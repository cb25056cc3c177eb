"""The commands and their options."""

import argparse
from argparse import SUPPRESS, ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import Any

from eadmods.commands.options import SETTINGS_FILE
from eadmods.findings.messages import LANGUAGES, entry, words
from eadmods.version import __version__

PROFILE_NAMES = ("dfg", "ddb", "ddb-newspaper")
Add = Callable[..., None]


def chosen_language(argv: Sequence[str]) -> str | None:
    """It must be known before the parser is built, whose help is in it."""
    pieces = (piece for argument in argv for piece in argument.split("=", 1))
    return next((name for flag, name in pairwise(pieces) if flag == "--lang" and name in LANGUAGES), None)


@contextmanager
def argparse_translated() -> Iterator[None]:
    """argparse has its own words looked up by gettext, but comes with no translations."""
    known = {texts["en"]: words(f"argparse.{key}") for key, texts in entry("argparse").items()}
    module = vars(argparse)
    gettext, module["_"] = module["_"], lambda text: known.get(text, text)
    try:
        yield
    finally:
        module["_"] = gettext


def _adder(command: ArgumentParser, name: str) -> Add:
    """Adds an argument with the help that the catalog has for it, in this command or in all."""

    def add(*flags: str, metavar: str = "", **options: Any) -> None:
        key = own if (own := f"{name} {flags[-1]}") in entry("help") else flags[-1]
        if metavar:
            options["metavar"] = words(f"metavar.{metavar}") if metavar in entry("metavar") else metavar
        command.add_argument(*flags, help=words(f"help.{key}"), **options)

    return add


def _add_mapping_options(add: Add, has_profile: bool = True) -> None:
    add("--config", type=Path, metavar="FILE")
    if has_profile:
        add("--profile", choices=PROFILE_NAMES)
    add("--map", type=Path, metavar="FILE")
    add("--media-base", metavar="URL")
    add("--mets-base", metavar="URL")


def _add_run_options(add: Add) -> None:
    add("inputs", nargs="+", type=Path, metavar="INPUT")
    add("-o", "--output", required=True, type=Path, metavar="DIR")
    _add_mapping_options(add)
    add("--scans", type=Path, metavar="DIR")
    add("--derivatives", action="store_true")
    add("--tiles", action="store_true")
    add("--ocr", metavar="LANG")
    add("--pages", type=Path, metavar="PATH")
    add("--nest", action="store_true")
    add("--jobs", type=int, metavar="N")
    add("--dry-run", action="store_true")
    add("--prune", action="store_true")
    add("--give-up", action="append", default=[], metavar="WHAT")
    add("-q", "--quiet", action="store_true")


def _add_server_options(add: Add) -> None:
    add("--port", type=int, default=0, metavar="N")
    add("--no-browser", action="store_true")


def parser() -> ArgumentParser:
    # An abbreviation that works today could be ambiguous in the next release.
    main = ArgumentParser(
        prog="eadmods",
        description=words("help.main"),
        epilog=words("help.start"),
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = _adder(main, "")
    add("--version", action="version", version=f"eadmods {__version__}")
    add("--lang", choices=LANGUAGES)
    commands = main.add_subparsers(dest="command", metavar=words("metavar.COMMAND"))

    def command(name: str) -> Add:
        summary = words(f"help.{name}")
        add = _adder(commands.add_parser(name, help=summary, description=summary, allow_abbrev=False), name)
        add("--lang", choices=LANGUAGES, default=SUPPRESS)
        return add

    _add_server_options(command("app"))

    _add_run_options(command("convert"))

    add = command("export")
    _add_run_options(add)
    add("--replace-links", action="store_true")
    add("--zip", action="store_true")

    add = command("fetch")
    add("inputs", nargs="*", type=Path, metavar="INPUT")
    add("--oai", metavar="URL")
    add("--prefix", metavar="FORMAT")
    add("--set", metavar="SET")
    add("-o", "--output", required=True, type=Path, metavar="DIR")
    _add_mapping_options(add, has_profile=False)
    add("-q", "--quiet", action="store_true")

    add = command("import")
    commands.choices["import"].set_defaults(command="import_")
    add("table", nargs="?", type=Path, metavar="TABLE")
    add("-o", "--output", type=Path, metavar="FILE")
    add("--column", action="append", default=[], metavar="COLUMN")
    add("--template", nargs="?", const="list", metavar="list|books")
    add("--config", type=Path, metavar="FILE")
    add("-q", "--quiet", action="store_true")

    add = command("validate")
    add("inputs", nargs="+", type=Path, metavar="PATH")
    add("--profile", choices=PROFILE_NAMES)
    add("--official", action="store_true")
    add("--ead-schema", action="append", default=[], type=Path, metavar="FILE")
    add("--check-links", action="store_true")
    add("--jobs", type=int, metavar="N")
    add("--json", action="store_true")
    add("-q", "--quiet", action="store_true")

    add = command("preview")
    add("folder", type=Path, metavar="DIR")
    add("--static", type=Path, metavar="SITE")
    add("--scans", type=Path, metavar="DIR")
    _add_server_options(add)

    add = command("explain")
    add("input", type=Path, metavar="INPUT")
    add("id", metavar="ID")
    _add_mapping_options(add)

    add = command("init")
    add("input", nargs="?", type=Path, metavar="INPUT")
    add("--config", type=Path, default=SETTINGS_FILE, metavar="FILE")
    return main
