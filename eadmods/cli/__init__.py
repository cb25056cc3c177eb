"""The command line: arguments and output, nothing else."""

import atexit
import gc
import io
import os
import sys
from argparse import Namespace
from collections.abc import Sequence

from eadmods.cli.arguments import argparse_translated, chosen_language, parser
from eadmods.cli.windows import arguments_as_meant
from eadmods.findings.errors import UsageError
from eadmods.findings.languages import speaking
from eadmods.findings.messages import words

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A Windows console or a redirected stream may lack a character of some title.
            stream.reconfigure(errors="replace")
    # Importing and converting make many objects and few cycles, so looking for those so often is wasted time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    argv = arguments_as_meant() if argv is None else argv
    with speaking(chosen_language(argv)):
        with argparse_translated():
            arguments = (known := parser()).parse_args(argv)
            if not arguments.command:
                known.print_help()
                return 2
        return _run(arguments)


def _run(arguments: Namespace) -> int:
    try:
        from eadmods.cli import commands

        status: int = getattr(commands, arguments.command)(arguments)
    except UsageError as error:
        print(f"eadmods: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print(f"\neadmods: {words('terminal.stopped')}", file=sys.stderr)
        return _INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return status
