"""Runs a job in several processes, and gives its blocks in the order in which one process would."""

import os
import signal
import threading
from collections import deque
from collections.abc import Generator, Iterator
from itertools import count
from typing import Any

from eadmods.errors import Fault
from eadmods.run.job import Block, Job, blocks

# Below this much input, starting processes takes longer than they save. Each file counts for some bytes more.
POOL_BYTES = 4 << 20
FILE_BYTES = 8 << 10
# A larger source is shared by all workers; a smaller one goes to one of them.
SHARED_BYTES = 1 << 20
BLOCKS_AHEAD = 8


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _teams(job: Job, workers: int) -> list[list[int]]:
    """For each source, the workers that share it."""
    # With the whole document in memory, each further worker would hold one more copy.
    can_share = not job.map.needs_whole_document
    turn = count()
    return [
        list(range(workers)) if can_share and source.size > SHARED_BYTES else [next(turn) % workers]
        for source in job.sources
    ]


def _exit_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _work(job: Job, teams: list[list[int]], worker: int, pipe: Any) -> None:
    from concurrent.futures import Future, ThreadPoolExecutor

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's business
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    sending: deque[Future[None]] = deque()
    # Sent from a thread, so that the work goes on while the parent is busy with another worker.
    with ThreadPoolExecutor(1) as sender:
        for index, team in enumerate(teams):
            for block in blocks(job, index, team.index(worker), len(team)) if worker in team else ():
                sending.append(sender.submit(pipe.send, block))
                if len(sending) > BLOCKS_AHEAD and sending.popleft().exception():
                    return


def _receive(job: Job, teams: list[list[int]], pipes: list[Any]) -> Iterator[Block]:
    for index, team in enumerate(teams):
        for number in count():
            try:
                block: Block | None = pipes[team[number % len(team)]].recv()
            except (EOFError, OSError):
                block = None
            if block is None or block.source != index:
                raise Fault("worker-failed", f"A worker process stopped while reading {job.sources[index].name}.")
            yield block
            if block.is_last:
                break


def run_job(job: Job, jobs: int) -> Generator[Block, None, None]:
    if jobs == 1 or sum(source.size + FILE_BYTES for source in job.sources) < POOL_BYTES:
        for index in range(len(job.sources)):
            yield from blocks(job, index)
        return
    import multiprocessing

    teams = _teams(job, jobs)
    pipes, processes = [], []
    try:
        for worker in range(1 + max(map(max, teams))):
            reader, writer = multiprocessing.Pipe(duplex=False)
            process = multiprocessing.Process(target=_work, args=(job, teams, worker, writer), daemon=True)
            try:
                process.start()
            except OSError as error:
                raise Fault("worker-failed", f"A worker process could not be started: {error}.") from error
            # Now the worker holds the only writing end, so its death ends the pipe.
            writer.close()
            pipes.append(reader)
            processes.append(process)
        yield from _receive(job, teams, pipes)
    finally:
        for process in processes:
            process.terminate()
        for process in processes:
            process.join()
        for pipe in pipes:
            pipe.close()
