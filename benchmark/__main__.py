"""python -m benchmark [PART...] [--against PYTHON]"""

import tempfile
from argparse import ArgumentParser
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from benchmark.bench import Bench

modules = [
    import_module(f"benchmark.{found.name}")
    for found in iter_modules([str(Path(__file__).parent)])
    if found.name != "__main__"
]
parts = {part.__name__: part for module in modules for part in getattr(module, "PARTS", ())}
parser = ArgumentParser(prog="python -m benchmark")
parser.add_argument("parts", nargs="*", metavar="PART", help=f"default: all of {', '.join(parts)}")
parser.add_argument("--against", type=Path, metavar="PYTHON", help="an interpreter that has another release installed")
arguments = parser.parse_args()
for name in arguments.parts or parts:
    with tempfile.TemporaryDirectory() as folder:
        parts[name](Bench(Path(folder), arguments.against))
