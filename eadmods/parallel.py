"""Shares work out to processes, and gives the results in the order in which one process would.

Workers that share a source each walk through all of it, and take turns at doing the work for a block of units.
"""

import gc
import os
import signal
from collections.abc import Generator, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import accumulate, count
from typing import Any, Generic, Protocol, TypeVar

from eadmods.findings.causes import cause_of
from eadmods.findings.errors import Fault, UsageError
from eadmods.findings.messages import Message
from eadmods.model import Progress
from eadmods.sources.files import Source
from eadmods.sources.units import StretchFilter

BLOCK_UNITS = 50
# Below this much input, starting processes takes longer than they save. Each file counts for some bytes more.
POOL_BYTES = 4 << 20
FILE_BYTES = 8 << 10
# A larger source is shared by all workers; a smaller one goes to one of them.
SHARED_BYTES = 1 << 20

# Windows cannot wait for more processes at once.
_MAX_JOBS = 60
# The work makes many objects and few cycles. A worker that is started afresh would look for those after every 700.
_OBJECTS_BETWEEN_COLLECTIONS = 100_000

T = TypeVar("T")


@dataclass(slots=True)
class Block(Generic[T]):
    """`successor` is the worker that has the next block of this source; None after the last."""

    source: int
    results: list[T]
    bytes_done: int
    successor: int | None

    @property
    def is_last(self) -> bool:
        return self.successor is None


class Portion(Generic[T]):
    """One worker's part of one source. All workers follow the same turns, so each unit falls to exactly one."""

    def __init__(self, source: int, worker: int = 0, workers: int = 1) -> None:
        self.source = source
        self.worker, self.workers = worker, workers
        self.results: list[T] = []
        self.is_mine = worker == 0
        self._turn = self._units = 0

    @property
    def stretches(self) -> StretchFilter | None:
        """The stretches that this worker needs in full; None if it works alone."""
        return (lambda stretch: stretch % self.workers == self.worker) if self.workers > 1 else None

    def next_unit(self, stretch: int | None, bytes_done: int) -> list[Block[T]]:
        """Call this wherever a block may end. Gives the block that ends here, if it is this worker's."""
        if stretch is None:
            self._units += 1
            if self._units <= BLOCK_UNITS:
                return []
            owner = (self._turn + 1) % self.workers
        elif (owner := stretch % self.workers) == self._turn:
            return []
        ended = [Block(self.source, self.results, bytes_done, owner)] if self.is_mine else []
        self.results, self._turn, self._units = [], owner, 0
        self.is_mine = owner == self.worker
        return ended

    def finish(self) -> Block[T]:
        """Every worker sends this, since a fault may lie in a unit that only one of them has parsed."""
        return Block(self.source, self.results, 0, None)


class Work(Protocol[T]):
    """Must survive pickling, since Windows and macOS start each worker afresh."""

    @property
    def sources(self) -> list[Source]: ...

    @property
    def can_share(self) -> bool: ...

    def blocks(self, portion: Portion[T]) -> Iterator[Block[T]]: ...


def _available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _teams(work: Work[T], workers: int) -> list[list[int]]:
    """For each source, the workers that share it."""
    turn = count()
    return [
        list(range(workers)) if work.can_share and source.size > SHARED_BYTES else [next(turn) % workers]
        for source in work.sources
    ]


def _work(work: Work[T], teams: list[list[int]], worker: int, pipe: Any, parents_ends: list[Any]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's business
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.freeze()  # what is loaded by now stays to the end
    # A forked worker has inherited these. Once they are closed, the parent's death breaks the pipe and ends it.
    for end in parents_ends:
        end.close()
    with suppress(OSError):
        for index, team in enumerate(teams):
            for block in work.blocks(Portion(index, team.index(worker), len(team))) if worker in team else ():
                pipe.send(block)


def _receive(work: Work[T], teams: list[list[int]], pipes: list[Any]) -> Iterator[Block[T]]:
    def next_from(worker: int, source: Source) -> Block[T]:
        try:
            block: Block[T] = pipes[worker].recv()
        except (EOFError, OSError) as error:
            raise Fault(Message("worker-failed", file=source.name)) from error
        return block

    for source, team in zip(work.sources, teams, strict=True):
        turn = 0
        while (block := next_from(team[turn], source)).successor is not None:
            turn = block.successor
            yield block
        yield block
        for other in team[:turn] + team[turn + 1 :]:
            while not next_from(other, source).is_last:
                pass


def _run(work: Work[T], jobs: int) -> Generator[Block[T], None, None]:
    if jobs == 1 or sum(source.size + FILE_BYTES for source in work.sources) < POOL_BYTES:
        for index in range(len(work.sources)):
            yield from work.blocks(Portion(index))
        return
    import multiprocessing

    teams = _teams(work, jobs)
    pipes: list[Any] = []
    processes = []
    try:
        for worker in range(1 + max(map(max, teams))):
            reader, writer = multiprocessing.Pipe()
            pipes.append(reader)
            process = multiprocessing.Process(target=_work, args=(work, teams, worker, writer, pipes), daemon=True)
            try:
                process.start()
            except OSError as error:
                raise Fault(Message("worker-failed.start", cause=cause_of(error))) from error
            # Now the worker holds the only writing end, so its death ends the pipe.
            writer.close()
            processes.append(process)
        yield from _receive(work, teams, pipes)
    finally:
        for process in processes:
            process.terminate()
        for process in processes:
            process.join()
        for pipe in pipes:
            pipe.close()


class Workers:
    """`count` defaults to one for each core."""

    def __init__(self, count: int | None, progress: Progress) -> None:
        if count is not None and count < 1:
            raise UsageError(Message("usage.jobs"))
        self.count = min(count or _available_cores(), _MAX_JOBS)
        self.progress = progress

    def run(self, work: Work[T], stage: str) -> Generator[Block[T], None, None]:
        """Close the generator to stop the workers."""
        offsets = [0, *accumulate(source.size for source in work.sources)]
        with closing(_run(work, self.count)) as blocks:
            for block in blocks:
                yield block
                done = offsets[block.source + 1] if block.is_last else offsets[block.source] + block.bytes_done
                self.progress(stage, done, offsets[-1])
