"""A row of a list by its fields, and the remarks on it."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.sources.spreadsheets.sheets import Cell
from eadmods.values.text import tidy

# How Excel stores a control character.
_ESCAPED_CONTROL = re.compile(r"_x00[01][0-9A-F]_")


@lru_cache(maxsize=4096)
def lines_of(text: str) -> tuple[str, ...]:
    return tuple(filter(None, map(tidy, _ESCAPED_CONTROL.sub("\n", text).splitlines())))


def one_line(text: str) -> str:
    return " ".join(lines_of(text))


@dataclass
class Row:
    """`cells` has a cell for each of a field's columns. `sheet` is empty if the list has only one."""

    sheet: str
    number: int
    cells: dict[str, list[Cell]]
    is_hidden: bool = False
    fault: Message | None = None

    def texts(self, name: str) -> list[str]:
        """With their line breaks, and none twice."""
        if name not in self.cells:
            return []
        texts = ("\n".join(lines_of(cell.text)) for cell in self.cells[name])
        return list(dict.fromkeys(filter(None, texts)))

    def text(self, name: str) -> str:
        return " ".join(self.texts(name)).replace("\n", " ")

    def entries(self, name: str, separators: str = ";") -> list[str]:
        """Of a field that lists several, such as names."""
        parts = (part.strip() for text in self.texts(name) for part in re.split(f"[{separators}\n]", text))
        return list(dict.fromkeys(filter(None, parts)))

    @property
    def languages(self) -> list[str]:
        return self.entries("language", ";,/")

    @property
    def filled(self) -> set[str]:
        return {name for name, cells in self.cells.items() if any(one_line(cell.text) or cell.link for cell in cells)}

    @property
    def place(self) -> Message:
        return Message("list.row-of-sheet" if self.sheet else "list.row", sheet=self.sheet, row=str(self.number))

    def follows(self, other: "Row") -> bool:
        return (self.sheet, self.number) == (other.sheet, other.number + 1)


@dataclass
class Remarks:
    path: Path
    notices: list[Notice] = field(default_factory=list)

    def say(self, message: Message, row: Row | None = None) -> None:
        if row:
            known_by = row.text("shelfmark") or None, row.text("title") or None
            self.notices.append(Notice(message.within(row.place), str(self.path), row.number, None, *known_by))
        else:
            self.notices.append(Notice(message, str(self.path)))


def numbers_of(rows: list[Row]) -> str:
    """As in "3-5, 9", for a message about many rows."""
    runs: list[list[Row]] = []
    for row in rows:
        if runs and row.follows(runs[-1][-1]):
            runs[-1].append(row)
        else:
            runs.append([row])
    return ", ".join(
        f"{first.number}{f'-{rest[-1].number}' if rest else ''}{first.sheet and f' ({first.sheet})'}"
        for first, *rest in runs
    )
