"""Tells the kinds of spreadsheet apart by their content, since their names often lie."""

import io
import zipfile
from pathlib import Path

from eadmods.findings.causes import cause_of
from eadmods.findings.errors import Fault, UsageError
from eadmods.findings.messages import Message
from eadmods.sources.spreadsheets.delimited import IsHeader, read_csv
from eadmods.sources.spreadsheets.sheets import Sheet

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def _sheets(data: bytes, is_header: IsHeader) -> list[Sheet]:
    if data.startswith(_COMPOUND_FILE):
        from eadmods.sources.spreadsheets.xls import read_xls

        return read_xls(data)
    if not data.startswith(_ZIP):
        return [read_csv(data, is_header)]
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        if "META-INF/manifest.xml" in package.namelist():
            from eadmods.sources.spreadsheets.ods import read_ods

            return read_ods(package)
    from eadmods.sources.spreadsheets.xlsx import read_xlsx

    return read_xlsx(data)


def read_sheets(path: Path, is_header: IsHeader) -> list[Sheet]:
    """The sheets that have content. `is_header` knows the caller's headings, which show a CSV file's delimiter."""
    try:
        return [sheet for sheet in _sheets(path.read_bytes(), is_header) if sheet.rows]
    except OSError as error:
        raise UsageError(Message("table.unreadable", path=path, cause=cause_of(error))) from error
    except Exception as error:  # the libraries raise all kinds
        cause = error.message if isinstance(error, Fault) else error
        raise UsageError(Message("table.unreadable", path=path, cause=cause)) from error
