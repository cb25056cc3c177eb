"""Runs a task in a process of its own, so that it can be watched and stopped, and cannot take the app with it."""

import multiprocessing
import signal
from collections.abc import Callable
from contextlib import suppress
from threading import Thread, Timer
from time import monotonic
from typing import Any, NamedTuple

from eadmods.app.job import Job
from eadmods.findings.errors import UsageError
from eadmods.findings.languages import speaking
from eadmods.findings.messages import Message, language
from eadmods.findings.notices import failure

_REFRESH_SECONDS = 0.1
_SETTLING_SECONDS = 10
# A task that has not noticed the wish to stop after so long is ended. No file is ever half-written.
_GRACE_SECONDS = 5


class Advance(NamedTuple):
    stage: str
    done: int
    total: int


class Refusal(NamedTuple):
    """Why a task has no result."""

    reason: Message | str


def _work(task: Callable[..., object], job: Job, arguments: tuple[object, ...], lang: str, pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the app's business
    due, last_stage = 0.0, ""

    def progress(stage: str, done: int, total: int) -> None:
        nonlocal due, last_stage
        if monotonic() >= due or stage != last_stage:
            # The wish to stop, or the end of the app.
            if pipe.poll():
                raise KeyboardInterrupt
            pipe.send(Advance(stage, done, total))
            due, last_stage = monotonic() + _REFRESH_SECONDS, stage

    with speaking(lang), suppress(KeyboardInterrupt, OSError):
        try:
            pipe.send(task(job, progress, *arguments))
        except UsageError as error:
            pipe.send(Refusal(str(error)))
        except Exception as error:
            pipe.send(Refusal(failure(error, None).message))


class Background:
    """`finish` is called with the task's result, or with a Refusal."""

    def __init__(
        self, task: Callable[..., object], job: Job, arguments: tuple[object, ...], finish: Callable[[Any], None]
    ) -> None:
        self.advance = Advance("Reading", 0, 0)
        self.is_stopping = False
        self._stage_start = monotonic()
        # Forking is not safe beside the server's threads.
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_work, args=(task, job, arguments, language.get(), theirs))
        self._process.start()
        theirs.close()
        self._listener = Thread(target=lambda: finish(self._result()), daemon=True)
        self._listener.start()

    def _result(self) -> object:
        try:
            while isinstance(received := self._pipe.recv(), Advance):
                if received.stage != self.advance.stage:
                    self._stage_start = monotonic()
                self.advance = received
        except (EOFError, OSError):
            received = Refusal(Message("app.stopped" if self.is_stopping else "app.crashed"))
        self._process.join()
        return received

    @property
    def minutes_left(self) -> int:
        """In this stage; 0 as long as that is too early to tell."""
        (_, done, total), seconds = self.advance, monotonic() - self._stage_start
        return round(seconds * (total - done) / done / 60) if done and seconds > _SETTLING_SECONDS else 0

    def stop(self) -> None:
        self.is_stopping = True
        with suppress(OSError):
            self._pipe.send(None)
        timer = Timer(_GRACE_SECONDS, self._process.terminate)
        timer.daemon = True
        timer.start()

    def wait(self) -> None:
        self._listener.join()
