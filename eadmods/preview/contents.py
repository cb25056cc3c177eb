"""A unit's table of contents, from the logical structure map."""

from collections import defaultdict
from typing import NamedTuple

from lxml.etree import _Element as Element

from eadmods.checks.mets import MetsFile
from eadmods.checks.rules import select
from eadmods.preview.fields import AUTHORS, names_in, title_of
from eadmods.sources.namespaces import XLINK


class Entry(NamedTuple):
    """`first` and `last` count pages from 1. Sorting skips the first `skip` letters of the label."""

    depth: int
    type: str
    authors: list[str]
    label: str
    skip: int
    first: int
    last: int
    mods: Element | None


def contents_of(mets: MetsFile, page_divs: list[Element]) -> list[Entry]:
    unit = mets.unit
    if unit is None or not len(unit):
        return []
    numbers = {div.get("ID"): number for number, div in enumerate(page_divs, 1)}
    linked: defaultdict[str | None, list[int]] = defaultdict(list)
    for link in select("mets:structLink/mets:smLink", mets.root):
        if number := numbers.get(link.get(f"{{{XLINK}}}to")):
            linked[link.get(f"{{{XLINK}}}from")].append(number)
    top = len(list(unit.iterancestors()))
    entries = []
    for div in select(".//mets:div[not(mets:mptr)]", unit):
        mods = mets.records.get(div.get("DMDID", ""))
        non_sort, title = ("", "") if mods is None else title_of(mods)
        label = div.get("LABEL") or non_sort + title or div.get("ORDERLABEL", "")
        pages = [number for part in div.iter() for number in linked.get(part.get("ID"), ())] or [1]
        entries.append(
            Entry(
                len(list(div.iterancestors())) - top,
                div.get("TYPE", ""),
                [] if mods is None else names_in(AUTHORS, mods),
                label,
                len(non_sort) if label.startswith(non_sort) else 0,
                min(pages),
                max(pages),
                mods,
            )
        )
    return entries
