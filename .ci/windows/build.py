"""Builds the portable zip and the installer for Windows. docs/windows.md says how."""

import argparse
import io
import re
import runpy
import shutil
import tempfile
import zipfile
from importlib.resources import files
from pathlib import Path

from installer import make_installer
from libraries import install_libraries
from notices import write_notices

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
TEST_MARK = "TEST-DO-NOT-SHIP"


def is_from_python_org(embeddable: Path) -> bool:
    """By its name and layout. The repack that the tests use has a folder around its files, whatever it is called."""
    with zipfile.ZipFile(embeddable) as archive:
        is_flat = "python.exe" in archive.namelist()
    return is_flat and bool(re.fullmatch(r"python-3\.\d+\.\d+-embed-amd64\.zip", embeddable.name))


def unpack_python(embeddable: Path, folder: Path) -> str:
    """Gives its version, such as 3.13."""
    folder.mkdir(parents=True)
    with zipfile.ZipFile(embeddable) as archive:
        for member in archive.infolist():
            if not member.is_dir():
                (folder / Path(member.filename).name).write_bytes(archive.read(member))
    if not (search_path := next(folder.glob("python3*._pth"), None)):
        raise SystemExit(f"{embeddable} is not an embeddable Python.")
    search_path.write_text(f"{search_path.stem}.zip\n.\nLib\\site-packages\nimport site\n", newline="\r\n")
    return "3." + search_path.stem.removeprefix("python3")


def write_launcher(path: Path) -> None:
    """distlib's launcher runs the zip at its own end, with the Python that the line before it names."""
    script = io.BytesIO()
    with zipfile.ZipFile(script, "w") as archive:
        archive.write(HERE / "start.py", "__main__.py")
    launcher = (files("distlib") / "t64.exe").read_bytes()
    path.write_bytes(launcher + b"#!<launcher_dir>\\python\\python.exe\r\n" + script.getvalue())


def assemble(embeddable: Path, package: Path) -> None:
    python_version = unpack_python(embeddable, package / "python")
    site = package / "python" / "Lib" / "site-packages"
    install_libraries(ROOT, python_version, site)
    write_launcher(package / "eadmods.exe")
    write_notices(package / "python", site, package / "licences")
    for name in ("docs", "ead_samples"):
        shutil.copytree(ROOT / name, package / name)
    shutil.copy(ROOT / "README.md", package)


def build(embeddable: Path, output: Path, is_test: bool) -> list[Path]:
    version = runpy.run_path(str(ROOT / "eadmods" / "version.py"))["__version__"]
    name = f"eadmods-{TEST_MARK}" if is_test else "eadmods"
    stem = output.resolve() / f"{name}-{version}-windows"
    output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        package = Path(scratch) / name
        assemble(embeddable, package)
        if is_test:
            (package / f"{TEST_MARK}.txt").write_text("The Python in this build is of unverified origin.\n")
        make_installer(package, version, setup := Path(f"{stem}-setup.exe"))
        return [Path(shutil.make_archive(str(stem), "zip", scratch, name)), setup]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("embeddable", type=Path, help="python.org's python-3.x.y-embed-amd64.zip")
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "dist")
    parser.add_argument("--test", action="store_true", help=f"take any Python, and mark the result {TEST_MARK}")
    arguments = parser.parse_args()
    if not zipfile.is_zipfile(arguments.embeddable):
        parser.error(f"{arguments.embeddable} is missing, or not a zip file")
    if not arguments.test and not is_from_python_org(arguments.embeddable):
        parser.error("a release needs python.org's python-3.x.y-embed-amd64.zip; any other Python needs --test")
    print(*build(arguments.embeddable, arguments.output, arguments.test), sep="\n")


if __name__ == "__main__":
    main()
