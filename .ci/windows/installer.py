"""Runs NSIS, with a list of all files, so that the uninstaller removes those and no others."""

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path, PureWindowsPath


def removals(package: Path) -> Iterator[str]:
    """A folder comes after what it holds, and stays if anything else is in it."""
    for path in sorted(package.rglob("*"), reverse=True):
        installed = "$INSTDIR\\" + str(PureWindowsPath(path.relative_to(package))).replace("$", "$$")
        if path.is_file():
            yield f'Delete "{installed}"'
            continue
        if any(path.glob("*.py")):
            # Python compiles the modules at their first use.
            yield f'Delete "{installed}\\__pycache__\\*.pyc"'
            yield f'RMDir "{installed}\\__pycache__"'
        yield f'RMDir "{installed}"'


def make_installer(package: Path, version: str, target: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        (listing := Path(scratch) / "removals.nsh").write_text("\n".join(removals(package)), "utf-8")
        values = {"NAME": package.name, "VERSION": version, "PACKAGE": package, "REMOVALS": listing, "TARGET": target}
        defines = [f"-D{name}={value}" for name, value in values.items()]
        script = Path(__file__).with_name("installer.nsi")
        subprocess.run(["makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defines, script], check=True)
