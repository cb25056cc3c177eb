"""A dry run that tells a person, before anything is written, what goes with what and what is left to decide."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from eadmods.commands.convert import Convert
from eadmods.conversion.job import Result
from eadmods.conversion.outcomes import Outcome
from eadmods.model import PageOrigin
from eadmods.parallel import Block


class Match(NamedTuple):
    """A unit and its pages. `files` are its first and last scan, or else its first page's address."""

    shelfmark: str
    title: str
    pages: int
    files: tuple[str, ...]
    is_supplied: bool


@dataclass
class Trial:
    matches: list[Match] = field(default_factory=list)
    # The headings of the remarks that are not published, with the number of their units.
    headings: Counter[str] = field(default_factory=Counter)


def try_out(run: Convert) -> Trial:
    """Afterwards `run` holds the report."""
    outcomes: dict[tuple[int, int], Outcome] = {}

    def watch(block: Block[Result]) -> None:
        for result in block.results:
            if isinstance(result, Outcome) and result.is_converted and not result.failed:
                outcomes[block.source, result.number] = result

    run.watch = watch
    run.run()
    scans = {(unit.source, unit.number): found for unit, found in run.page_sources.scans.items()}
    trial = Trial()
    for key, outcome in outcomes.items():
        paths = [scan.path for scan in scans.get(key, ()) if scan.is_page] or [s.path for s in scans.get(key, ())]
        files = dict.fromkeys([paths[0], paths[-1]] if paths else [outcome.first_page])
        is_supplied = outcome.origin is not PageOrigin.FINDING_AID
        trial.matches.append(Match(outcome.shelfmark, outcome.title, outcome.pages, tuple(files), is_supplied))
        trial.headings.update(kind.heading for kind in outcome.left_out if kind.element == "odd")
    # What eadmods has matched needs a look; what the finding aid links does not.
    trial.matches.sort(key=lambda match: not match.is_supplied)
    return trial
