"""image_baseline.py SCANS OUT: libvips doing only the image work, a JPEG and a thumbnail for each master."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path

import pyvips


def shrink(master, number):
    page = pyvips.Image.thumbnail(str(master), 1500, height=65_500, size="down").copy_memory()
    for name, image in ((f"{number}.jpg", page), (f"{number}-small.jpg", page.thumbnail_image(150))):
        image.write_to_file(str(out / name), Q=85, keep="none")


if __name__ == "__main__":
    scans, out = map(Path, sys.argv[1:])
    out.mkdir()
    pyvips.concurrency_set(1)
    pyvips.cache_set_max(0)
    with ThreadPoolExecutor(os.cpu_count()) as threads:
        list(threads.map(shrink, scans.rglob("*.*"), count()))
