"""CSV. A quotation mark that is left open spoils its own line, and no other."""

import csv
import io
import re
from collections.abc import Callable, Iterator

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.sources.encodings import decode
from eadmods.sources.spreadsheets.sheets import Cell, Sheet, SheetRow

IsHeader = Callable[[SheetRow], bool]

_DELIMITERS = ";,\t|"
# What a German or an English Excel writes for a formula that failed.
_ERROR = re.compile(r"#(?:NV|N/A|NAME\?|(?:BEZUG|REF|WERT|VALUE|ZAHL|NUM|NULL|DIV/0)!|#{4,})")


def _cell(text: str) -> Cell:
    text = text.strip()
    return Cell(text, fault=Message("row-unusable.error-cell", shown=text) if _ERROR.fullmatch(text) else None)


def _record(lines: list[str], start: int, delimiter: str, width: int) -> tuple[list[str], int] | None:
    """The fields of the record at `start`, and the number of its lines. None if its quotation marks do not pair."""
    rest = map(lines.__getitem__, range(start, len(lines)))
    reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        fields = next(reader)
    except csv.Error:
        return None
    own = lines[start : start + reader.line_num]
    # A stray mark further down has closed the quotation: the lines between are whole rows.
    if len(own) > 1 and width > 1 and all(line.count(delimiter) == width - 1 for line in own if line.strip()):
        return None
    return fields, len(own)


def _rows(lines: list[str], delimiter: str) -> Iterator[SheetRow]:
    start = width = 0
    while start < len(lines):
        fault = None
        if record := _record(lines, start, delimiter, width):
            fields, length = record
        else:
            fields, length = next(csv.reader([lines[start]], delimiter=delimiter, skipinitialspace=True)), 1
            if fields[-1].endswith("\n"):
                fields[-1:], fault = fields[-1].split(delimiter), Message("row-unusable.open-quote")
        if fault or any(map(str.strip, fields)):
            yield SheetRow(start + 1, list(map(_cell, fields)), fault=fault)
            width = len(fields)
        start += length


def read_csv(data: bytes, is_header: IsHeader) -> Sheet:
    text = decode(data)
    if text.lstrip().startswith(("<", "%PDF")):
        raise Fault(Message("table-cause.other-format"))
    lines = io.StringIO(text + "\n", newline=None).readlines()
    fitting = (delimiter for delimiter in _DELIMITERS if any(map(is_header, _rows(lines, delimiter))))
    return Sheet("", list(_rows(lines, next(fitting, _DELIMITERS[0]))))
