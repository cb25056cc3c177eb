"""The file that `import` writes. A checksum in it shows that nobody has changed it, so that it may be replaced."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.causes import cause_of
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.output.single_file import write_whole
from eadmods.values.paths import short_hash

_HEAD = '<?xml version="1.0" encoding="UTF-8"?>\n<!-- eadmods import {} -->\n'
_CREATION = re.compile("<creation>.*?</creation>", re.DOTALL)


class Target:
    """`former` is what an earlier import wrote there."""

    def __init__(self, path: Path) -> None:
        if path.suffix.lower() != ".xml":
            raise UsageError(Message("list.target-name", path=path, suffix=".xml"))
        self._path = path
        try:
            text = path.read_text("utf-8", "replace") if path.exists() else ""
        except OSError as error:
            raise UsageError(Message("usage.unwritable", path=path, cause=cause_of(error))) from error
        self._body = text.split("\n", 2)[-1]
        if text and text != _HEAD.format(short_hash(self._body)) + self._body:
            raise UsageError(Message("list.target-foreign", path=path))
        self.former = etree.fromstring(self._body) if text else None

    def neighbours(self, identifier: str) -> Iterator[tuple[Path, Element]]:
        """The other finding aids with this id that `import` has written into the same folder."""
        for path in sorted(self._path.parent.glob("*.xml")):
            with suppress(OSError, UsageError), path.open("rb") as stream:
                is_candidate = path.name != self._path.name and f">{identifier}</eadid>".encode() in stream.read(1024)
                if is_candidate and (root := Target(path).former) is not None:
                    yield path, root

    def write(self, root: Element) -> None:
        """A table that was only saved again leaves the file and its date as they are."""
        body = etree.tostring(root, encoding="unicode", pretty_print=True)
        if _CREATION.sub("", body) != _CREATION.sub("", self._body):
            write_whole(self._path, (_HEAD.format(short_hash(body)) + body).encode())
