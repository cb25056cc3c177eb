"""Gathers the licence notices of all that the package holds."""

import re
import shutil
from importlib.metadata import Distribution, distribution, distributions
from pathlib import Path

_NOTICE = re.compile(r"\.dist-info/(.*(?:licen[cs]e|copying|notice|authors).*)", re.IGNORECASE)
# Debian keeps the texts here that the wheel of libvips lacks.
_COMMON = Path("/usr/share/common-licenses")
_FOR_LIBVIPS = ("Apache-2.0", "GPL-3", "LGPL-3", "MPL-2.0")


def _copy_notices(library: Distribution, folder: Path) -> str:
    """Gives the library's line in the overview."""
    notices = {match[1]: path for path in library.files or [] if (match := _NOTICE.search(path.as_posix()))}
    if not notices:
        raise SystemExit(f"{library.name} {library.version} comes without a licence notice.")
    for name, path in notices.items():
        target = folder / library.name / name.removeprefix("licenses/")
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path.locate(), target)
    return f"{library.name} {library.version}"


def write_notices(python: Path, site: Path, folder: Path) -> None:
    (folder / "Python").mkdir(parents=True)
    shutil.copy(python / "LICENSE.txt", folder / "Python")
    libraries = [library for library in distributions(path=[str(site)]) if library.name != "eadmods"]
    # eadmods.exe is distlib's launcher.
    lines = [_copy_notices(library, folder) for library in (*libraries, distribution("distlib"))]
    (folder / "libvips").mkdir()
    shutil.copy(Path(__file__).with_name("libvips.txt"), folder / "libvips" / "README.txt")
    for name in _FOR_LIBVIPS:
        shutil.copy(_COMMON / name, folder / "libvips" / f"{name}.txt")
    heading = "eadmods comes with Python, libvips and these libraries. The folder of each holds its licence notices.\n"
    (folder / "README.txt").write_text("\n".join([heading, *sorted(lines, key=str.lower), ""]), "utf-8", newline="\r\n")
