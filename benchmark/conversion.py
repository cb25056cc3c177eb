"""How fast `convert` and `export` are, and how they grow."""

MAP = """
[fields]
title = "replace(did/unittitle, ', Teil (\\\\d+)$', ' ($1)')"
shelfmark = "string-join((ancestor::c[@level='collection']/did/unitid, did/unitid[1]), ' / ')"

[[mods]]
select = "for $word in tokenize(did/abstract, ' & ') return if ($word) then upper-case($word) else ()"
element = "subject/topic"
"""


def release(bench):
    if bench.other_python:
        convert = bench.eadmods("convert", bench.findbuch(10_000))
        bench.compare("10,000 units, against the other release", convert, [bench.other_python, *convert[1:]], 9)


def speed(bench):
    given = bench.findbuch(10_000)
    baseline, convert = bench.script("xml_baseline.py", given, bench.out), bench.eadmods("convert", given)
    (bench.folder / "map.toml").write_text(MAP)
    bench.compare("10,000 units, against the baseline", convert, baseline)
    bench.compare("--jobs 1, against the baseline", [*convert, "--jobs", "1"], baseline)
    bench.compare("three XPath 2.0 expressions", [*convert, "--map", bench.folder / "map.toml"], convert)
    bench.compare("export", bench.eadmods("export", given), convert)


def size(bench):
    small, large = bench.eadmods("convert", bench.findbuch(10_000)), bench.findbuch(100_000)
    bench.compare("100,000 units", bench.eadmods("convert", large), small, 1)
    bench.compare("100,000 units, flat", bench.eadmods("convert", bench.findbuch(100_000, flat=True)), small, 1)
    bench.compare("export of 100,000 units", bench.eadmods("export", large), bench.eadmods("convert", large), 1)


def linear(bench):
    def pages(count):
        return bench.eadmods("export", bench.findbuch(1, count))

    def finding_aids(count):
        folder, text = bench.folder / f"aids{count}", bench.findbuch(5).read_text("utf-8")
        folder.mkdir()
        for n in range(count):
            (folder / f"{n}.xml").write_text(text.replace("lif-b2", f"b{n}").replace("akte-", f"akte{n}-"), "utf-8")
        return bench.eadmods("convert", folder)

    def scans(units):
        folder = bench.folder / f"scans{units}"
        folder.mkdir()
        for n in range(units * 10):
            (folder / f"B_2_Nr_{n // 10 + 1:05}_{n % 10 + 1:03}.jpg").touch()
        return bench.eadmods("convert", bench.findbuch(units, 0), "--scans", folder)

    bench.compare("one unit of 20,000 pages, against 2,000", pages(20_000), pages(2_000), 3)
    bench.compare("2,000 finding aids, against 200", finding_aids(2_000), finding_aids(200), 3)
    bench.compare("100,000 scans for 10,000 units, against a tenth", scans(10_000), scans(1_000), 3)


PARTS = [release, speed, size, linear]
