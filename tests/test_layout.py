"""Data flows one way: a part of the package imports only those below it."""

import ast
import re

import pytest
from helpers import ROOT

# From the top down. The parts of one row do not import each other.
LAYERS = [
    "__init__ __main__",
    "cli",
    "app",
    "api",
    "commands",
    "delivery lists preview",
    "conversion",
    "pages",
    "checks",
    "network output",
    "mets mapping",
    "settings parallel",
    "mods xpath sources",
    "values",
    "model",
    "findings",
    "version",
]
DEPTHS = {part: depth for depth, row in enumerate(LAYERS) for part in row.split()}
MODULES = sorted((ROOT / "eadmods").rglob("*.py"))


def part_of(path):
    return path.relative_to(ROOT / "eadmods").parts[0].removesuffix(".py")


def imports_of(path):
    """Those inside functions too."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_each_part_imports_only_those_below_it():
    edges = {
        (part_of(path), name.split(".")[1])
        for path in MODULES
        for name in imports_of(path)
        if name.startswith("eadmods.")
    }
    assert len(edges) > 50
    assert {(upper, lower) for upper, lower in edges if upper != lower and DEPTHS[upper] >= DEPTHS[lower]} == set()


@pytest.mark.parametrize(
    ("part", "unknown"),
    [("values", "lxml"), ("model", "lxml"), ("xpath", "eadmods.values"), ("mapping", "eadmods.sources.ead")],
)
def test_what_a_part_does_not_know(part, unknown):
    names = [name for path in MODULES if part_of(path) == part for name in imports_of(path)]
    assert names and not [name for name in names if name.startswith(unknown)]


def test_two_modules_know_of_processes_and_only_the_edge_prints():
    with_processes = {p.stem for p in MODULES if any(n.startswith("multiprocessing") for n in imports_of(p))}
    assert with_processes == {"parallel", "background"}
    assert {part_of(path) for path in MODULES if re.search(r"\bprint\(", path.read_text("utf-8"))} == {"cli"}
