"""Decides among the places that have scans for one unit."""

from typing import NamedTuple

from eadmods.findings.messages import Message
from eadmods.pages.scans.lookup import Doubt
from eadmods.pages.scans.places import Home
from eadmods.pages.scans.scan import Scan
from eadmods.values.mediatypes import PDF


class Claim(NamedTuple):
    """How and where some files fit a unit."""

    by: int
    doubt: Doubt | None
    home: Home
    tree: str


Claims = dict[Claim, list[Scan]]


def winners(claims: Claims) -> Claims:
    """What is sure beats what is in doubt, and an id beats a shelfmark, but not in a parallel tree."""
    claims = {claim: scans for claim, scans in claims.items() if not claim.doubt} or claims
    with_pages = [claim for claim, scans in claims.items() if any(scan.is_page for scan in scans)]
    best = min((claim.by for claim in with_pages), default=0)
    leading = [claim for claim in with_pages if claim.by == best]
    return {
        claim: scans
        for claim, scans in claims.items()
        if claim.by == best or _is_apart(scans) or all(_are_parallel(claim, other) for other in leading[:2])
    }


def conflict(claims: Claims) -> Message | None:
    """The error for two places of which only one can be meant."""
    seen: list[Claim] = []
    for claim in (claim for claim, scans in claims.items() if not _is_apart(scans)):
        rivals = (one for one in seen if one.home != claim.home and not _are_parallel(one, claim))
        if rival := next((one for one in rivals if one.doubt or not _pair_off(claims[one], claims[claim])), None):
            first, second = (_shown(one, claims[one][0]) for one in (rival, claim))
            return Message("scans-ambiguous.places", first=first, second=second)
        seen.append(claim)
    return None


def _is_apart(scans: list[Scan]) -> bool:
    """A unit's PDF often lies apart from its images."""
    return all(scan.mime in (PDF, "") for scan in scans)


def _are_parallel(one: Claim, other: Claim) -> bool:
    return one.tree != other.tree and one.home.above == other.home.above


def _pair_off(one: list[Scan], other: list[Scan]) -> bool:
    """The same pages in another format are a parallel tree, whatever its folder is called."""
    first, second = ([scan for scan in scans if scan.mime != PDF] for scans in (one, other))
    same_pages = {scan.page for scan in first} == {scan.page for scan in second}
    return same_pages and {scan.mime for scan in first}.isdisjoint(scan.mime for scan in second)


def _shown(claim: Claim, scan: Scan) -> str:
    return scan.path if claim.home.spelling.endswith("*") else scan.path.rpartition("/")[0]
