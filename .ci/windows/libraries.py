"""Installs eadmods and all that it needs on Windows, from another system.

pip fetches another system's wheels, but judges markers such as `sys_platform == "win32"` by its own.
So the wheels' metadata is followed here, and pip is asked again for whatever is missing.
"""

import shutil
import subprocess
import sys
import tempfile
import zipfile
from importlib.metadata import PathDistribution
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name, parse_wheel_filename

WANTED = "eadmods[images]"
# Pure Python, but published without a wheel.
BUILT_HERE = "pyvips"


def windows_markers(python_version: str) -> dict[str, str]:
    return {
        "os_name": "nt",
        "sys_platform": "win32",
        "platform_system": "Windows",
        "platform_machine": "AMD64",
        "python_version": python_version,
        "python_full_version": f"{python_version}.0",
    }


def requirements_of(wheel: Path) -> list[Requirement]:
    with zipfile.ZipFile(wheel) as archive:
        (info,) = (path for path in zipfile.Path(archive).iterdir() if path.name.endswith(".dist-info"))
        return [Requirement(line) for line in PathDistribution(info).requires or []]


def follow(wanted: str, wheels: Path, markers: dict[str, str]) -> tuple[dict[str, str], set[str]]:
    """The version of each needed wheel in the folder, and the requirements that no wheel there is for."""
    present = {parse_wheel_filename(wheel.name)[0]: wheel for wheel in wheels.glob("*.whl")}
    versions, missing, seen = {}, set(), set()
    waiting = [Requirement(wanted)]
    while waiting:
        needed = waiting.pop()
        needed.marker = None
        if needed in seen:
            continue
        seen.add(needed)
        if not (wheel := present.get(name := canonicalize_name(needed.name))):
            missing.add(str(needed))
            continue
        versions[name] = str(parse_wheel_filename(wheel.name)[1])
        if not needed.specifier.contains(versions[name], prereleases=True):
            raise SystemExit(f"Windows needs {needed}, but pip chose {wheel.name}. Narrow it in pyproject.toml.")
        cases = [markers | {"extra": extra} for extra in ("", *needed.extras)]
        waiting += [each for each in requirements_of(wheel) if not each.marker or any(map(each.marker.evaluate, cases))]
    return versions, missing


def _pip(*arguments: object) -> None:
    subprocess.run([sys.executable, "-m", "pip", "--quiet", *map(str, arguments)], check=True)


def _pins(versions: dict[str, str]) -> list[str]:
    return [f"{name}=={version}" for name, version in versions.items()]


def install_libraries(project: Path, python_version: str, site: Path) -> None:
    markers = windows_markers(python_version)
    with tempfile.TemporaryDirectory() as scratch:
        wheels = Path(scratch)
        for_windows = ["--platform=win_amd64", f"--python-version={python_version}", "--only-binary=:all:"]
        for_windows.append(f"--find-links={wheels}")
        _pip("wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", wheels, project)
        _, missing = follow(WANTED, wheels, markers)
        (source_only,) = (needed for needed in missing if Requirement(needed).name == BUILT_HERE)
        _pip("wheel", "--no-deps", "--wheel-dir", wheels, source_only)
        versions, missing = follow(WANTED, wheels, markers)
        while missing:
            (pins := wheels / "pins.txt").write_text("\n".join(_pins(versions)))
            _pip("download", *for_windows, "--constraint", pins, "--dest", wheels, *sorted(missing))
            versions, missing = follow(WANTED, wheels, markers)
        _pip("install", *for_windows, "--no-index", "--no-deps", "--no-compile", "--target", site, *_pins(versions))
    # These start this machine's Python.
    shutil.rmtree(site / "bin")
