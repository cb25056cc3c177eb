"""Empty workbooks to start from, in the user's language."""

import io

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill

from eadmods.findings.messages import words
from eadmods.sources.spreadsheets.sheets import column_letters

_COLUMNS = {
    "list": "shelfmark title date abstract includes extent former_shelfmark names context images closure internal",
    "books": """id work authors contributors bodies book_title responsibility volume order edition place publisher year
        book_extent series isbn issn book_shelfmark volumes_held subjects language text internal""",
}
_COVER = {"list": ("fonds", "fonds_shelfmark"), "books": ()}
_WIDE = ("title", "book_title", "abstract", "includes", "context", "images", "text")


def workbook(kind: str) -> bytes:
    """Every column is formatted as text, or Excel would make a date of the shelfmark 3/12."""
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = words(f"list-template.{kind}")
    top = len(_COVER[kind]) + 1 + bool(_COVER[kind])
    places = [(row, 0, name) for row, name in enumerate(_COVER[kind], 1)]
    for column, name in enumerate(_COLUMNS[kind].split()):
        places.append((top, column, name))
        style = sheet.column_dimensions[column_letters(column)]
        style.width, style.number_format = 42 if name in _WIDE else 20, "@"
        style.alignment = Alignment(vertical="top", wrap_text=True)
    for row, column, name in places:
        heading, hint = words(f"list-template.{name}").split(" | ")
        cell = sheet.cell(row, column + 1, heading)
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="DDE5EE")
        cell.comment = Comment(hint, "eadmods", height=130, width=320)
    sheet.freeze_panes = f"A{top + 1}"
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
