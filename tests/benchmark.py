"""Measures the figures in docs/performance.md. It needs ../shared, a POSIX system and about ten minutes.

python tests/benchmark.py [speed] [size] [linear]
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

SHARED = Path(__file__).parents[2] / "shared"
PAIRS = 5
MAP = """
[fields]
title = "replace(did/unittitle, ', Band (\\\\d+)$', ' ($1)')"
shelfmark = "string-join((ancestor::c[@level='collection']/did/unitid, did/unitid[1]), ' / ')"

[[mods]]
select = "for $word in tokenize(did/abstract, ' & ') return if ($word) then upper-case($word) else ()"
element = "subject/topic"
"""


class Bench:
    def __init__(self, folder):
        self.folder = folder
        self.out = folder / "out"

    def findbuch(self, *arguments):
        path = self.folder / ("-".join(map(str, arguments)) + ".xml")
        with path.open("wb") as stream:
            subprocess.run(
                [sys.executable, SHARED / "tools/make_findbuch.py", *map(str, arguments)], stdout=stream, check=True
            )
        return path

    def eadmods(self, command, given, *options):
        return ["-m", "eadmods", command, given, "-o", self.out, "--config", SHARED / "eadmods.toml", *options]

    def measure(self, command):
        """Seconds, and the MiB of the largest process, for a whole run into an empty folder."""
        shutil.rmtree(self.out, ignore_errors=True)
        os.sync()
        start = time.perf_counter()
        process = subprocess.Popen([sys.executable, *command], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise SystemExit(f"failed: {command}")
        return time.perf_counter() - start, usage.ru_maxrss / (1 << (20 if sys.platform == "darwin" else 10))

    def compare(self, name, command, reference, pairs=PAIRS):
        runs = [(self.measure(reference)[0], *self.measure(command)) for _ in range(pairs)]
        ratios = sorted(seconds / base for base, seconds, _ in runs)
        base, seconds, memory = map(median, zip(*runs, strict=True))
        spread = f"{ratios[0]:.2f} to {ratios[-1]:.2f}"
        print(
            f"{name}: {median(ratios):.2f} times ({spread}); {seconds:.1f} s against {base:.1f} s; {memory:.0f} MiB",
            flush=True,
        )


def speed(bench):
    given = bench.findbuch(10_000)
    baseline, convert = [SHARED / "tools/baseline.py", given, bench.out], bench.eadmods("convert", given)
    (bench.folder / "map.toml").write_text(MAP)
    bench.compare("10,000 units, against the baseline", convert, baseline)
    bench.compare("--jobs 1, against the baseline", [*convert, "--jobs", "1"], baseline)
    bench.compare("three XPath 2.0 expressions", [*convert, "--map", bench.folder / "map.toml"], convert)
    bench.compare("export", bench.eadmods("export", given), convert)


def size(bench):
    small, large = bench.eadmods("convert", bench.findbuch(10_000)), bench.findbuch(100_000)
    bench.compare("100,000 units", bench.eadmods("convert", large), small, 1)
    bench.compare("100,000 units, flat", bench.eadmods("convert", bench.findbuch(100_000, 10, "--flat")), small, 1)
    bench.compare("export of 100,000 units", bench.eadmods("export", large), bench.eadmods("convert", large), 1)


def linear(bench):
    def pages(count):
        return bench.eadmods("export", bench.findbuch(1, count))

    def finding_aids(count):
        folder, text = bench.folder / f"aids{count}", bench.findbuch(5).read_text("utf-8")
        folder.mkdir()
        for n in range(count):
            (folder / f"{n}.xml").write_text(text.replace("best-a1", f"b{n}").replace("ve-", f"ve{n}-"), "utf-8")
        return bench.eadmods("convert", folder)

    def scans(units):
        folder = bench.folder / f"scans{units}"
        folder.mkdir()
        for n in range(units * 10):
            (folder / f"A_1_Nr_{n // 10 + 1:05}_{n % 10 + 1:03}.jpg").touch()
        return bench.eadmods("convert", bench.findbuch(units, 0), "--scans", folder)

    bench.compare("one unit of 20,000 pages, against 2,000", pages(20_000), pages(2_000), 3)
    bench.compare("2,000 finding aids, against 200", finding_aids(2_000), finding_aids(200), 3)
    bench.compare("100,000 scans for 10,000 units, against a tenth", scans(10_000), scans(1_000), 3)


if __name__ == "__main__":
    for part in (speed, size, linear):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            with tempfile.TemporaryDirectory() as folder:
                part(Bench(Path(folder)))
