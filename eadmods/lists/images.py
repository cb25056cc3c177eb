"""The images that a row names, as web addresses or as paths below `media_base`."""

import re
from itertools import takewhile
from urllib.parse import unquote

from eadmods.findings.messages import Message
from eadmods.lists.rows import Remarks, Row, lines_of
from eadmods.settings import Settings
from eadmods.sources.spreadsheets.sheets import Cell
from eadmods.values import addresses
from eadmods.values.mediatypes import mime_of
from eadmods.values.runs import between

_FILE_END = r"\.(?:jpe?g|png|gif|tiff?|jp2|webp|pdf)"
_BETWEEN = re.compile(rf"\s*[;|]\s*|,?\s+(?=https?://)|(?<=\0)(?:\s*,\s*|\s+)(?=.*{_FILE_END})", re.IGNORECASE)
_RANGE = re.compile(rf"(\S.*?{_FILE_END})\s*(?:-|–|bis|to)\s*(\S.*{_FILE_END})", re.IGNORECASE)
_LOCAL = re.compile(r"file:|[a-z]:[\\/]|\\\\|\.\.[\\/]|/(?:home|Users|Volumes|mnt)/", re.IGNORECASE)
_NONE = re.compile(r"[-–—]+|nein|keine?s?|no|none", re.IGNORECASE)


def _in_text(text: str) -> list[str]:
    names = []
    for line in lines_of(text):
        for part in line.split(";") if _RANGE.search(line) else [line]:
            span = _RANGE.fullmatch(part.strip())
            if span and (run := between(span[1], span[2])) is not None:
                names += [span[1], *run, span[2]]
            else:
                marked = re.sub(_FILE_END, "\\g<0>\0", part, flags=re.IGNORECASE)
                names += [name.replace("\0", "").strip('" ') for name in _BETWEEN.split(marked)]
    return [name for name in names if name and not _NONE.fullmatch(name)]


def _is_image(name: str) -> bool:
    return bool(addresses.absolute(name) or mime_of(name.replace("#", ""))) and not re.match(r"(?:[-–]|bis|to) ", name)


def _in_cell(cell: Cell) -> list[str]:
    """A hyperlink counts, unless the text names several files, or names the file that a local link leads to."""
    names = _in_text(cell.text)
    if not cell.link or (len(names) > 1 and all(map(_is_image, names))):
        return names
    if addresses.absolute(cell.link):
        return [cell.link]
    link = unquote(cell.link)
    is_named = names and _is_image(names[0]) and ("/" in names[0] or "\\" in names[0] or not _is_image(link))
    return names if is_named else [link]


def _parts(path: str) -> list[str]:
    return re.split(r"[\\/]+", path)


def _file_name(address: str) -> str:
    return _parts(unquote(address))[-1].lower()


class Images:
    """A path on someone's computer is never published: it loses the folder that `media_base` stands for."""

    def __init__(self, rows: list[Row], settings: Settings, remarks: Remarks) -> None:
        self._remarks = remarks
        self._served = [_file_name(place.rstrip("/\\")) for place in (settings.scans.folder, settings.urls.media_base)]
        names = (name for row in rows for cell in row.cells.get("images", ()) for name in _in_cell(cell))
        strays = [_parts(n)[:-1] for n in names if _LOCAL.match(n) and _is_image(n) and not self._below(n)]
        self._shared = [same[0] for same in takewhile(lambda names: len(set(names)) == 1, zip(*strays, strict=False))]
        if self._shared:
            remarks.say(Message("list-local-paths", folder="\\".join(self._shared)))

    def _below(self, path: str) -> str:
        parts = _parts(path)
        starts = [at + 1 for at, part in enumerate(parts[:-1]) if part and part.lower() in self._served]
        return "/".join(parts[starts[-1] :]) if starts else ""

    def _address(self, name: str) -> str:
        if not _is_image(name):
            return ""
        if _LOCAL.match(name):
            return self._below(name) or "/".join(_parts(name)[len(self._shared) :] if self._shared else [])
        return addresses.absolute(name) or (name.replace("\\", "/") if addresses.is_relative(name) else "")

    def of(self, row: Row) -> list[str]:
        """All or none, so that no unit is published with pages missing."""
        cells = row.cells.get("images", [])
        for cell in cells:
            if cell.link and mime_of(cell.text) and _file_name(cell.text) != _file_name(cell.link):
                self._remarks.say(Message("list-image-doubtful", shown=cell.text, link=cell.link), row)
        found = {name: self._address(name) for cell in cells for name in _in_cell(cell)}
        if unusable := [name for name, address in found.items() if not address]:
            self._remarks.say(Message("list-image-unusable", text=addresses.without_password(unusable[0])), row)
            return []
        return list(dict.fromkeys(found.values()))
