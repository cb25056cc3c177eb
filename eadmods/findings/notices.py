"""A finding as the steps pass it on, and as the user gets it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message, entry

Severity = Literal["error", "warning", "info"]
_TITLE_LENGTH = 80


@dataclass(frozen=True, slots=True)
class Finding:
    """Something the user should know. `code` is stable across releases; the wording is not."""

    severity: Severity
    code: str
    message: str
    file: str | None = None
    line: int | None = None
    unit: str | None = None
    remedy: str = ""
    shelfmark: str | None = None
    title: str | None = None
    # Whether a person must look at it before anything is published.
    needs_review: bool = False

    @property
    def place(self) -> str:
        """File, line and unit in one line, as far as they are known."""
        where = f"{self.file}:{self.line}" if self.file and self.line else self.file or ""
        return f"{where} ({self.unit})".strip() if self.unit else where


class Notice(NamedTuple):
    """A finding before it is put into words."""

    message: Message
    file: str | None = None
    line: int | None = None
    unit: str | None = None
    shelfmark: str | None = None
    title: str | None = None

    @property
    def code(self) -> str:
        return self.message.code

    @property
    def severity(self) -> Severity:
        severity: Severity = entry(self.message.key)["severity"]
        return severity

    def in_words(self) -> Finding:
        message, needs_review = self.message, entry(self.message.key).get("review", False)
        place = self.file, self.line, self.unit
        return Finding(
            self.severity, self.code, str(message), *place, message.remedy, self.shelfmark, self.title, needs_review
        )


def kind_of(finding: Finding) -> str:
    """Its severity, or "review"."""
    return "review" if finding.needs_review and finding.severity != "error" else finding.severity


def unit_name(finding: Finding) -> str:
    """By which an archivist knows the unit."""
    title = finding.title or ""
    title = title if len(title) <= _TITLE_LENGTH else f"{title[:_TITLE_LENGTH].rstrip()} …"
    return " – ".join(filter(None, dict.fromkeys([finding.shelfmark, title])))


def with_names(notices: Iterable[Notice], shelfmark: str, title: str) -> list[Notice]:
    return [notice._replace(shelfmark=shelfmark or None, title=title or None) for notice in notices]


def has_errors(notices: Iterable[Notice]) -> bool:
    return any(notice.severity == "error" for notice in notices)


def failure(error: BaseException, file: str | None, line: int | None = None, unit: str | None = None) -> Notice:
    """The notice for whatever stopped a file or unit, so that no input ends in a traceback."""
    if isinstance(error, Fault):
        return Notice(error.message, file, error.line or line, unit)
    return Notice(Message("unexpected-error", type=type(error).__name__, cause=str(error)), file, line, unit)


def as_causes(notices: Iterable[Notice]) -> list[Message]:
    """For a command that has no report to put them in."""
    return [Message("usage.cause", place=notice.in_words().place, message=notice.message) for notice in notices]
