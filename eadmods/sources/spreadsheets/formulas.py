"""Formulas that join texts. A workbook keeps what =HYPERLINK() shows, but not where it leads."""

import re
from collections.abc import Callable
from typing import NamedTuple

from eadmods.sources.spreadsheets.number_formats import Value, formatted
from eadmods.sources.spreadsheets.sheets import column_number

Place = tuple[int, int]

_TEXT = r'"(?:[^"]|"")*"'
_TOKEN = re.compile(rf"{_TEXT}|\[[^\]]*\]|[\w.$]+\(?|\S")
# A1 in Excel, [.A1] in LibreOffice.
_REFERENCE = re.compile(r"(?:\[\.)?\$?([A-Z]{1,3})\$?([0-9]+)\]?")
_PREFIX = re.compile(r"^(?:_XLFN|COM\.MICROSOFT)\.")


class Result(NamedTuple):
    text: str
    link: str = ""


class _Unknown(Exception):
    """The formula does more than we can."""


class _Evaluation:
    def __init__(self, formula: str, value_at: Callable[[Place], Value | None]) -> None:
        self.tokens = _TOKEN.findall(re.sub(r"^(?:\w+:)?=", "", formula))[::-1]
        self.link = ""
        self._value_at = value_at

    def _took(self, *tokens: str) -> bool:
        return bool(self.tokens and self.tokens[-1] in tokens and self.tokens.pop())

    def joined(self) -> Value:
        value = self._term()
        while self._took("&"):
            value = _as_text(value) + _as_text(self._term())
        return value

    def _term(self) -> Value:
        token = self.tokens.pop() if self.tokens else ""
        if re.fullmatch(_TEXT, token):
            return str(token[1:-1].replace('""', '"'))
        if re.fullmatch(r"[0-9]+(?:\.[0-9]+)?", token):
            return float(token)
        if token.endswith("("):
            arguments = [self.joined()]
            while self._took(",", ";"):
                arguments.append(self.joined())
            if self._took(")"):
                return self._call(_PREFIX.sub("", token[:-1].upper()), arguments)
        elif cell := _REFERENCE.fullmatch(token):
            value = self._value_at((int(cell[2]), column_number(cell[1])))
            if value is not None:
                return value
        raise _Unknown

    def _call(self, name: str, arguments: list[Value]) -> Value:
        match name, arguments:
            case "HYPERLINK", [address, *_]:
                self.link = _as_text(address)
                return arguments[-1]
            case (("" | "CONCAT" | "CONCATENATE"), _):
                return "".join(map(_as_text, arguments))
            # Other format codes depend on the language of the program.
            case "TEXT", [float(number), str(zeros)] if set(zeros) == {"0"}:
                return formatted(number, zeros).text
        raise _Unknown


def _as_text(value: Value) -> str:
    if not isinstance(value, str | float):
        raise _Unknown
    return formatted(value, "General").text


def has_link(formula: str) -> bool:
    return "HYPERLINK(" in formula.upper()


def evaluate(formula: str, value_at: Callable[[Place], Value | None]) -> Result | None:
    """None unless the formula is made of texts, numbers, cells of its own sheet, and the functions that join them."""
    evaluation = _Evaluation(formula, value_at)
    try:
        text = _as_text(evaluation.joined())
    except _Unknown:
        return None
    return None if evaluation.tokens else Result(text, evaluation.link)
