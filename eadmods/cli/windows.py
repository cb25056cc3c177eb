"""What a shell does elsewhere, and Windows leaves to the program."""

import re
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from eadmods.findings.languages import speaking
from eadmods.findings.messages import words

# eadmods.exe and the Python that it starts.
_OWN_PROCESSES = 2


def launch(main: Callable[[list[str]], int]) -> int:
    """For eadmods.exe. A double click opens the app, in a window that would vanish with any message in it."""
    arguments = arguments_as_meant()
    if arguments not in ([], ["app"]) or not _has_own_console():
        return main(arguments)
    try:
        status = main(["app"])
    except Exception:
        sys.excepthook(*sys.exc_info())
        status = 1
    if status:
        with speaking(None), suppress(EOFError, KeyboardInterrupt):
            input(words("window-kept"))
    return status


def _has_own_console() -> bool:
    """In a terminal, the shell is attached to the console too."""
    attached = 0
    if sys.platform == "win32":
        import ctypes

        attached = ctypes.windll.kernel32.GetConsoleProcessList((ctypes.c_ulong * 1)(), 1)
    return 0 < attached <= _OWN_PROCESSES


def arguments_as_meant() -> list[str]:
    arguments = sys.argv[1:]
    if sys.platform == "win32" and any('"' in argument for argument in arguments):
        import ctypes

        command_line = ctypes.windll.kernel32.GetCommandLineW
        command_line.restype = ctypes.c_wchar_p
        if pieces := split_at_quotes(command_line()):
            return pieces[len(sys.orig_argv) - len(arguments) :]
    return arguments


def split_at_quotes(command_line: str) -> list[str] | None:
    r"""Windows reads the end of "D:\Meine Scans\" as an escaped quote, and joins the next arguments to the path.

    None if a quote is escaped inside an argument, where that is meant.
    """
    if re.search(r'\\"\S', command_line):
        return None
    return [piece.replace('"', "") for piece in re.findall(r'(?:"[^"]*"|[^\s"])+', command_line)]


def expanded(given: list[Path]) -> list[Path]:
    """With the files that a pattern such as *.xml or teil?.xml stands for."""
    return [match for path in given for match in _matches(path) or [path]]


def _matches(pattern: Path) -> list[Path]:
    if not re.search("[*?]", str(pattern).removeprefix(pattern.drive)) or pattern.exists():
        return []
    from glob import glob

    # To Windows, a square bracket is a character like any other.
    return sorted(map(Path, glob(str(pattern).replace("[", "[[]"))))  # noqa: PTH207
