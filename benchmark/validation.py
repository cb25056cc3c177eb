"""How fast `validate` is beside the conversion that it checks, and how it grows with nested items."""

import subprocess
import sys

from benchmark.findbuch import SITE

_ITEM = (
    '<c level="item" id="vorgang-{0}"><did><unitid>B 2 Nr. 1/{0}</unitid><unittitle>Vorgang {0}</unittitle></did>'
    f'<daogrp><daoloc xlink:role="image_full" xlink:href="{SITE}/scans/1/{{0}}.jpg"/></daogrp></c>\n'
)


def _validate(bench, name, convert):
    """The command that checks what `convert` writes."""
    subprocess.run(convert, stdout=subprocess.DEVNULL, cwd=bench.folder, check=True)
    return [sys.executable, "-m", "eadmods", "validate", bench.out.rename(bench.folder / name)]


def validation(bench):
    def nested(items):
        given = bench.findbuch(1, flat=True)
        text = given.read_text("utf-8").replace("</index>", "</index>" + "".join(map(_ITEM.format, range(items))))
        given.write_text(text, "utf-8")
        return _validate(bench, f"nested{items}", bench.eadmods("convert", given, "--nest"))

    convert = bench.eadmods("convert", bench.findbuch(10_000))
    bench.compare("validate of 10,000 files, against their conversion", _validate(bench, "plain", convert), convert)
    bench.compare("validate of 10,000 nested items, against 1,000", nested(10_000), nested(1_000), 3)


PARTS = [validation]
