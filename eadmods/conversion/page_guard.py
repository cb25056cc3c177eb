"""Keeps a run that lacks a page source from replacing or pruning the files that came from it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from eadmods.conversion.outcomes import Outcome
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.model import PageOrigin
from eadmods.output.adoption import earlier_pages
from eadmods.output.inventory import Inventory
from eadmods.output.record import Origin

_OPTIONS = {PageOrigin.SCANS: "scans", PageOrigin.PAGES: "pages", PageOrigin.UNKNOWN: "pages"}


class PageGuard:
    """`given` are this run's page sources, each with whether it was found whole and not empty."""

    def __init__(self, inventory: Inventory, given: Mapping[Origin, bool]) -> None:
        self._inventory = inventory
        self._given = given
        self._by_kind = {origin.kind: origin for origin in given}

    def origin(self, kind: PageOrigin) -> Origin:
        return self._by_kind.get(kind) or Origin(kind)

    def _placed(self, earlier: Origin) -> Origin:
        """One whose place is not known is taken for this run's of its kind."""
        return earlier if earlier.place else self.origin(earlier.kind)

    def is_missing(self, earlier: Origin) -> bool:
        if earlier.kind is PageOrigin.FINDING_AID or _OPTIONS[earlier.kind] in self._inventory.given_up:
            return False
        return not self._given.get(self._placed(earlier))

    def spares(self, earlier: Origin, path: str, outcome: Outcome) -> bool:
        """Whether the file at this path is to stay as it is, rather than take what this run has for its unit."""
        if not self.is_missing(earlier) or not (self._inventory.output.folder / path).is_file():
            return False
        if earlier.kind is not PageOrigin.UNKNOWN:
            return (
                outcome.origin < earlier.kind
                or not outcome.is_converted
                or not (outcome.is_whole or self._given.get(self.origin(outcome.origin)))
            )
        if outcome.origin is not PageOrigin.FINDING_AID or outcome.had_internal_parts:
            return False
        if outcome.staged and outcome.staged.state == "unchanged":
            return False
        pages = earlier_pages(self._inventory.output.folder / path)
        return len(pages) > outcome.pages and outcome.first_page not in pages

    def notices(self, spared: Iterable[Origin], file: str) -> Iterator[Notice]:
        for origin, count in Counter(spared).items():
            is_given = self._placed(origin) in self._given
            variant = ".unknown" if origin.kind is PageOrigin.UNKNOWN else ".unsound" if is_given else ""
            name = _OPTIONS[origin.kind]
            source = (self._inventory.output.folder / origin.place).resolve() if origin.place else f"--{name}"
            yield Notice(
                Message(f"page-source-missing{variant}", count=count, source=source, option=f"--{name}", name=name),
                file,
            )
