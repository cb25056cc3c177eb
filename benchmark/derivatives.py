"""How fast --derivatives is, and how much memory a map needs."""

import shutil
import subprocess

A4_AT_400_DPI, MAP = (3307, 4677), (25_000, 20_000)
KINDS = {"TIFF": (".tif", ""), "TIFF with LZW": (".tif", "[compression=lzw]"), "JPEG": (".jpg", "[Q=92]")}


def _scans(bench, suffix, options, size, units, pages):
    """The masters are made by another process, whose memory would otherwise count as that of our children."""
    folder, master = bench.folder / "scans", bench.folder / f"master{suffix}"
    shutil.rmtree(folder, ignore_errors=True)
    subprocess.run(bench.script("masters.py", f"{master}{options}", *map(str, size)), check=True)
    for unit in range(1, units + 1):
        (folder / f"B_2_Nr_{unit}").mkdir(parents=True)
        for page in range(1, pages + 1):
            (folder / f"B_2_Nr_{unit}" / f"{page}{suffix}").hardlink_to(master)
    master.unlink()
    convert = bench.eadmods("convert", bench.findbuch(units, 0), "--scans", folder, "--derivatives")
    return convert, bench.script("image_baseline.py", folder, bench.out)


def derivatives(bench):
    for name, kind in KINDS.items():
        bench.compare(f"40 masters, {name}, against libvips alone", *_scans(bench, *kind, A4_AT_400_DPI, 4, 10))


def large_masters(bench):
    convert, baseline = _scans(bench, *KINDS["TIFF"], MAP, 1, 2)
    bench.compare("two TIFFs of 500 megapixels, against libvips alone", convert, baseline, 1)
    bench.compare("the same with --tiles, against none", [*convert, "--tiles"], convert, 1)


PARTS = [derivatives, large_masters]
