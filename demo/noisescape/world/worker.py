"""Calls one function in another process.

A process, because a thread would queue for the GIL between NumPy's many short calls. One of loky's,
because the standard library's would run the caller's script again as it starts. It has a pipe of
its own: a pool wakes itself with empty messages, on which Windows' pipes under Wine can hang.
A thread talks to it, since a result of many megabytes takes several frames to come down the pipe.
"""

import os
import signal
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from multiprocessing import current_process
from multiprocessing.connection import Pipe
from threading import Thread
from typing import Any, Generic, TypeVar

from noisescape.errors import NoisescapeError

Task = TypeVar("Task")
Result = TypeVar("Result")

# Or glibc hands NumPy's temporaries back to the kernel, and each is faulted in again.
_KEEP_FREED_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**25), "MALLOC_TRIM_THRESHOLD_": str(2**27)}
_NO_BARS = {"TQDM_DISABLE": "1"}  # progress is the parent's to show
PIECE_ITEMS = 8  # a list comes back in pieces, as no other thread runs while one is unpickled


class WorkerStoppedError(NoisescapeError):
    """The process was killed, most likely by the system, for its memory."""


def may_start_workers() -> bool:
    """A daemon, as each process of a `multiprocessing.Pool` is, may have no children."""
    return not current_process().daemon


class Worker(Generic[Task, Result]):
    """It takes one task at a time."""

    def __init__(self, function: Callable[[Task], Result], niceness: int = 0) -> None:
        """With `niceness` it gives way to other processes, where the system has such a thing."""
        from loky.backend.process import LokyProcess  # slow to import

        self._pipe, theirs = Pipe()
        self._process = LokyProcess(
            target=_serve, args=(theirs, function), env=_KEEP_FREED_MEMORY | _NO_BARS, daemon=True
        )
        self._process.start()
        with suppress(AttributeError, OSError):
            os.setpriority(os.PRIO_PROCESS, self._process.pid, os.nice(0) + niceness)
        theirs.close()
        self._result: Future[Any] = Future()
        self.task: Task | None = None  # the one in hand

    def begin(self, task: Task) -> None:
        self.task, self._result = task, Future()
        Thread(target=self._exchange, args=(task, self._result), daemon=True).start()

    @property
    def ready(self) -> bool:
        """Whether `result` would return at once."""
        return self._result.done()

    def result(self) -> Result:
        """Waits for the task in hand, and returns or raises what the function did."""
        self.task = None
        result: Result = self._result.result()
        return result

    def close(self) -> None:
        self._process.terminate()
        self._process.join()
        if self.task is not None:
            self._result.exception()  # the thread has let go of the pipe
        self._pipe.close()

    def _exchange(self, task: Task, answer: Future[Any]) -> None:
        try:
            self._pipe.send(task)
            result, pieces = self._pipe.recv()
            for _ in range(pieces):
                result += self._pipe.recv()
        except (EOFError, OSError):
            result = WorkerStoppedError("a worker process was stopped; is memory short?")
        except Exception as error:
            result = error
        (answer.set_exception if isinstance(result, Exception) else answer.set_result)(result)


def _serve(pipe: Any, function: Callable[[Any], Any]) -> None:
    """A worker leaves Ctrl+C to its parent, and stops when the parent is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, OSError):
        while True:
            task = pipe.recv()
            try:
                result = function(task)
            except Exception as error:
                result = error
            starts = range(0, len(result), PIECE_ITEMS) if isinstance(result, list) else range(0)
            pipe.send(([] if starts else result, len(starts)))
            for start in starts:
                pipe.send(result[start : start + PIECE_ITEMS])
