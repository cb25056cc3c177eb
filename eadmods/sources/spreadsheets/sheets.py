"""What every kind of spreadsheet is read into."""

from collections.abc import Set
from typing import Literal, NamedTuple

from eadmods.findings.messages import Message


class Cell(NamedTuple):
    """`text` is what the cell shows. With a `fault`, it is not what was meant."""

    text: str = ""
    kind: Literal["text", "number", "date"] = "text"
    link: str = ""
    fault: Message | None = None

    @property
    def is_empty(self) -> bool:
        return not (self.text or self.link or self.fault)


class SheetRow(NamedTuple):
    """`number` counts from 1; in a CSV file it is the line where the row starts. With a `fault`, cells may be wrong."""

    number: int
    cells: list[Cell]
    is_hidden: bool = False
    fault: Message | None = None

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else Cell()


class Sheet(NamedTuple):
    """Empty rows are left out, and columns count from 0. The one sheet of a CSV file has no name."""

    name: str
    rows: list[SheetRow]
    is_hidden: bool = False
    hidden_columns: Set[int] = frozenset()


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def column_number(letters: str) -> int:
    return (column_number(letters[:-1]) + 1) * 26 + ord(letters[-1]) - ord("A") if letters else -1
