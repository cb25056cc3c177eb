"""Keeps the cores busy: first with finding out what is to be done, then with the images."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import TypeVar

from eadmods.findings.notices import Notice
from eadmods.model import Progress, SuppliedPages
from eadmods.output.folder import Output
from eadmods.pages.derivatives.ocr import Ocr
from eadmods.pages.derivatives.products import Product
from eadmods.pages.derivatives.scans import Master
from eadmods.pages.derivatives.tiles import Tiles
from eadmods.pages.derivatives.units import UnitWork
from eadmods.pages.matching import Candidate
from eadmods.pages.scans.scan import Scan

T = TypeVar("T")
# Enough to keep the other threads busy beside one large map. A future for each of 100,000 scans would fill the memory.
_TASKS_AHEAD = 256


def _in_order(pool: ThreadPoolExecutor, tasks: Iterable[Callable[[], T]], ahead: int) -> Iterator[T]:
    running: deque[Future[T]] = deque()
    for task in tasks:
        running.append(pool.submit(task))
        if len(running) > ahead:
            yield running.popleft().result()
    while running:
        yield running.popleft().result()


def extras_for(tiles: bool, ocr: str | None) -> list[Product]:
    """Raises UsageError if Tesseract cannot do what `ocr` asks."""
    return [*([Tiles()] if tiles else []), *([Ocr(ocr)] if ocr is not None else [])]


def derive(
    scans: dict[Candidate, list[Scan]],
    root: Path,
    output: Output,
    media_base: str,
    jobs: int,
    progress: Progress,
    notices: list[Notice],
    extras: Sequence[Product],
) -> dict[Candidate, SuppliedPages]:
    """`scans` are in document order. `extras` are made for each page besides its JPEGs."""
    # Of two units with one id the first keeps its folder; the conversion reports the second.
    firsts = {(unit.aid_id, unit.id): unit for unit in reversed(scans)}
    units = list(reversed(firsts.values()))
    supplied: dict[Candidate, SuppliedPages] = {}
    remarks: dict[Candidate, list[Notice]] = {unit: [] for unit in units}
    unfinished: deque[UnitWork] = deque()

    def finish(work: UnitWork) -> None:
        supplied[work.unit] = work.finish(media_base, remarks[work.unit])

    # Threads use all cores here, because the libraries release the interpreter while they work.
    pool = ThreadPoolExecutor(jobs)
    try:
        plans = (partial(UnitWork, unit, scans[unit], root, output, extras) for unit in units)
        for done, work in enumerate(_in_order(pool, plans, 2 * jobs), 1):
            (unfinished.append if any(scan.tasks for scan in work.work) else finish)(work)
            progress("Checking scans", done, len(units))
        for work in _worked_off(pool, unfinished, progress):
            finish(work)
    finally:
        pool.shutdown(cancel_futures=True)
    notices += [notice for unit in units for notice in remarks[unit]]
    return supplied


def _worked_off(pool: ThreadPoolExecutor, units: deque[UnitWork], progress: Progress) -> Iterator[UnitWork]:
    """Each unit as soon as its tasks have run. `units` lets go of it then, since lists of tiles are long."""
    done, total = 0, sum(len(scan.tasks) for unit in units for scan in unit.work if isinstance(scan, Master))
    waiting = deque(task for unit in units for scan in unit.work for task in scan.tasks)
    results = _in_order(pool, (waiting.popleft() for _ in range(len(waiting))), _TASKS_AHEAD)
    while units:
        for scan in units[0].work:
            while scan.tasks:
                if isinstance(scan, Master):
                    progress("Making derivatives", done, total)
                    done += 1
                next(results)
                scan.tasks.pop()
        yield units.popleft()
    if total:
        progress("Making derivatives", total, total)
