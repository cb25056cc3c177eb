"""The command line: arguments and output, nothing else."""

import gc
import io
import os
import sys
from collections.abc import Sequence

from eadmods.cli.arguments import parser
from eadmods.findings.errors import UsageError

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A Windows console or a redirected stream may lack a character of some title.
            stream.reconfigure(errors="replace")
    # Importing and converting make many objects and few cycles, so looking for those so often is wasted time.
    gc.set_threshold(20_000)
    arguments = parser().parse_args(argv)
    try:
        from eadmods.cli import commands

        status: int = getattr(commands, arguments.command)(arguments)
    except UsageError as error:
        print(f"eadmods: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("\neadmods: stopped. No file is half-written; run the same command again to finish.", file=sys.stderr)
        return _INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return status
