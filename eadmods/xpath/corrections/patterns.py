"""matches(), replace() and tokenize()."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from elementpath import XPathToken

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.xpath.corrections.regex import compile_pattern

_REPLACEMENT_PART = re.compile(r"\\([\\$])|\$([0-9]+)")


def _matches(text: str | None, pattern: str, flags: str = "") -> bool:
    return compile_pattern(pattern, flags).search(text or "") is not None


def _consuming(pattern: str, flags: str) -> re.Pattern[str]:
    if _matches("", pattern, flags):
        raise Unusable(Message("xpath.matches-nothing", pattern=pattern))
    return compile_pattern(pattern, flags)


def _expanded(found: re.Match[str], part: re.Match[str]) -> str:
    """Digits that would make the number of a group too large are text."""
    if part[1]:
        return part[1]
    digits, groups = part[2], found.re.groups
    while int(digits) > max(groups, 9):
        digits = digits[:-1]
    return ((found[int(digits)] or "") if int(digits) <= groups else "") + part[2][len(digits) :]


def _replace(text: str | None, pattern: str, replacement: str, flags: str = "") -> str:
    if set(_REPLACEMENT_PART.sub("", replacement)) & set("\\$"):
        raise Unusable(Message("xpath.replacement", replacement=replacement))
    return _consuming(pattern, flags).sub(
        lambda found: _REPLACEMENT_PART.sub(partial(_expanded, found), replacement), text or ""
    )


def _tokenize(text: str | None, pattern: str, flags: str = "") -> list[str]:
    separator = _consuming(pattern, flags)
    return separator.split(text)[:: separator.groups + 1] if text else []


FUNCTIONS: dict[str, Callable[..., Any]] = {"matches": _matches, "replace": _replace, "tokenize": _tokenize}


def check_literals(token: XPathToken) -> None:
    """A faulty pattern would otherwise show only at the first unit that has a value."""
    if token.symbol in FUNCTIONS and all(argument.symbol == "(string)" for argument in token[1:]):
        FUNCTIONS[token.symbol]("", *(argument.value for argument in token[1:]))
