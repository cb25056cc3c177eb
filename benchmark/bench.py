"""Times whole processes, each in turn with what it is compared to."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from benchmark.findbuch import SETTINGS, write_findbuch


class Bench:
    def __init__(self, folder, other_python=None):
        self.folder, self.other_python = folder, other_python
        self.out, self.settings = folder / "out", folder / "settings.toml"
        self.settings.write_text(SETTINGS, "utf-8")

    def findbuch(self, units, pages=10, flat=False):
        path = self.folder / f"{units}-{pages}-{flat}.xml"
        write_findbuch(path, units, pages, flat)
        return path

    def eadmods(self, command, given, *options):
        return [sys.executable, "-m", "eadmods", command, given, "-o", self.out, "--config", self.settings, *options]

    def script(self, name, *arguments):
        return [sys.executable, Path(__file__).with_name(name), *arguments]

    def measure(self, command):
        """Seconds, and the MiB of the largest process, for a whole run into an empty folder."""
        shutil.rmtree(self.out, ignore_errors=True)
        os.sync()
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=self.folder)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise SystemExit(f"failed: {command}")
        return time.perf_counter() - start, usage.ru_maxrss / (1 << (20 if sys.platform == "darwin" else 10))

    def compare(self, name, command, reference, pairs=5):
        runs = [(self.measure(reference)[0], *self.measure(command)) for _ in range(pairs)]
        ratios = sorted(seconds / base for base, seconds, _ in runs)
        base, seconds, memory = map(median, zip(*runs, strict=True))
        spread = f"{ratios[0]:.2f} to {ratios[-1]:.2f}"
        print(
            f"{name}: {median(ratios):.2f} times ({spread}); {seconds:.1f} s against {base:.1f} s; {memory:.0f} MiB",
            flush=True,
        )
