"""The least that any converter must do: parse a finding aid on one core, and write a file for each unit."""

import sys
from pathlib import Path

from lxml import etree


def copy_units(findbuch, folder):
    folder.mkdir()
    content = bytes(8000)
    components = (element for _, element in etree.iterparse(findbuch, tag="{*}c"))
    for unit in (component for component in components if component.get("level") == "file"):
        folder.joinpath(unit.attrib["id"] + ".xml").write_bytes(content)
        unit.clear()


if __name__ == "__main__":
    copy_units(sys.argv[1], Path(sys.argv[2]))
