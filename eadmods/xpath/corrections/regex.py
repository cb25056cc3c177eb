"""Translates XPath's regular expressions to Python's.

elementpath's translation leaves \\w, \\s and the flag x their Python meaning, and gets negated classes wrong.
"""

import re
import sys
from functools import lru_cache

from elementpath.regex import RegexError, unicode_subset

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message

_ANY = "(?s:.)"
_NAME_START = (
    r":A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f\u2c00-\u2fef"
    r"\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_CLASSES = {"s": r" \t\n\r", "i": _NAME_START, "c": _NAME_START + r"\-.0-9\xb7\u0300-\u036f\u203f\u2040", "d": r"\d"}
_ESCAPED = {"n": "\n", "r": "\r", "t": "\t"} | {char: char for char in r"\|.-^$?*+{}()[]"}
_QUANTIFIER = re.compile(r"([?*+]|\{[0-9]+(,[0-9]*)?\})\??")
_PROPERTY = re.compile(r"\{([A-Za-z0-9-]+)\}")


@lru_cache(maxsize=256)
def compile_pattern(pattern: str, flags: str = "") -> re.Pattern[str]:
    if set(flags) - set("smix"):
        raise Unusable(Message("xpath.flags", flags=flags))
    reader = _Reader(_without_spaces(pattern) if "x" in flags else pattern, flags)
    try:
        return re.compile(reader.whole())
    except (re.error, RegexError, ValueError, IndexError, OverflowError) as error:
        raise Unusable(Message("xpath.pattern", pattern=pattern, position=max(reader.at, 1))) from error


def _without_spaces(pattern: str) -> str:
    """But for those in a class."""
    kept, depth, is_escaped = "", 0, False
    for char in pattern:
        if depth or char not in " \t\n\r":
            kept += char
            depth += 0 if is_escaped else {"[": 1, "]": -1}.get(char, 0)
            is_escaped = char == "\\" and not is_escaped
    return kept


def _ranges(*names: str) -> str:
    """The characters of Unicode categories or blocks, as they stand between brackets."""
    points = [point for name in names for point in unicode_subset(name).codepoints]
    spans = [(point, point + 1) if isinstance(point, int) else point for point in points]
    return "".join(f"{re.escape(chr(start))}-{re.escape(chr(min(end - 1, sys.maxunicode)))}" for start, end in spans)


class _Reader:
    """Each method reads one part of the grammar and gives it in Python's syntax. A fault is a ValueError."""

    def __init__(self, pattern: str, flags: str) -> None:
        self._pattern, self._flags = pattern, flags
        self._groups = 0
        self._closed_groups: set[int] = set()
        self.at = 0

    def whole(self) -> str:
        branches = self._branches()
        self._expect(not self._ahead())
        return branches

    def _ahead(self, count: int = 1) -> str:
        return self._pattern[self.at : self.at + count]

    def _next(self) -> str:
        char = self._pattern[self.at]
        self.at += 1
        return char

    def _take(self, text: str) -> bool:
        if found := self._ahead(len(text)) == text:
            self.at += len(text)
        return found

    def _expect(self, condition: object) -> None:
        if not condition:
            raise ValueError(self._pattern)

    def _branches(self) -> str:
        branches = ""
        while self._ahead() not in ("", ")"):
            if self._take("|"):
                branches += "|"
                continue
            branches += self._atom()
            if quantifier := _QUANTIFIER.match(self._pattern, self.at):
                branches, self.at = branches + quantifier[0], quantifier.end()
        return branches

    def _atom(self) -> str:
        match char := self._next():
            case "(":
                return self._group()
            case "[":
                return self._class()
            case ".":
                return _ANY if "s" in self._flags else r"[^\n\r]"
            case "^":
                return r"(?:\A|(?<=\n)(?!\Z))" if "m" in self._flags else r"(?:\A)"
            case "$":
                return "(?m:$)" if "m" in self._flags else r"(?:\Z)"
            case "\\" if self._ahead() in _ESCAPED:
                return re.escape(_ESCAPED[self._next()])
            case "\\":
                return self._back_reference() if self._ahead().isdecimal() else self._named_class()
        self._expect(char not in "?*+{}]")
        return self._in_any_case(re.escape(char))

    def _in_any_case(self, part: str) -> str:
        """The flag i does not reach classes such as \\p{Lu}."""
        return f"(?i:{part})" if "i" in self._flags else part

    def _group(self) -> str:
        """A group that does not capture is XPath 3.0, but does no harm."""
        captures = not self._take("?:")
        self._groups = number = self._groups + captures
        branches = self._branches()
        self._expect(self._take(")"))
        if captures:
            self._closed_groups.add(number)
        return f"(?P<g{number}>{branches})" if captures else f"(?:{branches})"

    def _back_reference(self) -> str:
        """To a group that has matched nothing, it matches the empty text."""
        number = int(self._next())
        while self._ahead().isdecimal() and number * 10 + int(self._ahead()) <= self._groups:
            number = number * 10 + int(self._next())
        self._expect(number in self._closed_groups)
        return self._in_any_case(f"(?(g{number})(?P=g{number}))")

    def _named_class(self) -> str:
        letter = self._next()
        if letter in "wW":
            return f"[{'^' * (letter == 'w')}{_ranges('P', 'Z', 'C')}]"
        if letter in "pP" and (name := _PROPERTY.match(self._pattern, self.at)):
            self.at, members = name.end(), _ranges(name[1])
        else:
            self._expect(letter in "sSiIcCdD")
            members = _CLASSES[letter.lower()]
        return f"[{'^' * letter.isupper()}{members}]"

    def _class(self) -> str:
        is_negated, parts = self._take("^"), [self._class_part()]
        while self._ahead() != "]" and self._ahead(2) != "-[":
            parts.append(self._class_part())
        # Atomic, since parts that overlap would otherwise be tried in all combinations.
        members = f"(?>{'|'.join(parts)})"
        if is_negated:
            members = f"(?:(?!{members}){_ANY})"
        if self._take("-["):
            members = f"(?:(?!{self._class()}){members})"
        self._expect(self._take("]"))
        return members

    def _class_part(self) -> str:
        if self._ahead(2)[1:] not in _ESCAPED and self._take("\\"):
            return self._named_class()
        first = last = self._class_character()
        if self._ahead(2) not in ("-]", "-[") and self._ahead(3) != "--[" and self._take("-"):
            last = self._class_character()
        self._expect(first <= last)
        return self._in_any_case(f"[{re.escape(first)}-{re.escape(last)}]")

    def _class_character(self) -> str:
        char = self._next()
        self._expect(char not in "[]" and (char != "\\" or self._ahead() in _ESCAPED))
        return _ESCAPED[self._next()] if char == "\\" else char
