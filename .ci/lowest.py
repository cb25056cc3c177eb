"""Prints pip constraints that hold each direct dependency at the lowest version that pyproject.toml allows."""

import re
import tomllib
from pathlib import Path

TOOLS = ("test", "lint", "windows-build")

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))["project"]
extras = [needs for name, needs in project["optional-dependencies"].items() if name not in TOOLS]
for requirement in (requirement for needs in (project["dependencies"], *extras) for requirement in needs):
    if not (minimum := re.match(r"([\w.-]+)[^;]*>=\s*([\w.]+)", requirement)):
        raise SystemExit(f"{requirement} in pyproject.toml names no lowest version.")
    print("==".join(minimum.groups()))
