"""masters.py FILE WIDTH HEIGHT: a scan of invented writing on grainy paper. FILE may end in options of libvips."""

import sys

import pyvips


def scan(width, height):
    side = 2048
    y = pyvips.Image.xyz(side, side)[1]
    strokes = (pyvips.Image.perlin(side, side, cell_size=16, seed=7).abs() < 0.09) & (y % 64 < 40)
    # Grain keeps a compressed master as large, and as slow to read, as a real one.
    grain = [pyvips.Image.gaussnoise(side, side, mean=0, sigma=4, seed=seed) for seed in range(3)]
    patch = (strokes.ifthenelse([60, 45, 40], [232, 222, 196]) + grain[0].bandjoin(grain[1:])).cast("uchar")
    sheet = patch.copy_memory().replicate(width // side + 1, height // side + 1)
    return sheet.crop(0, 0, width, height).copy(interpretation="srgb")


if __name__ == "__main__":
    scan(*map(int, sys.argv[2:])).write_to_file(sys.argv[1])
