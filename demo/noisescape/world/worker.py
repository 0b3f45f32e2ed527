"""Calls one function in another process.

A process, because a thread would queue for the GIL between NumPy's many short calls. One of loky's,
because the standard library's would run the caller's script again as it starts. It has a pipe of
its own: a pool wakes itself with empty messages, on which Windows' pipes under Wine can hang.
"""

import os
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Pipe
from typing import Any, Generic, TypeVar

from loky.backend.process import LokyProcess

from noisescape.errors import NoisescapeError

Task = TypeVar("Task")
Result = TypeVar("Result")

# Or glibc hands NumPy's temporaries back to the kernel, and each is faulted in again.
_KEEP_FREED_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**25), "MALLOC_TRIM_THRESHOLD_": str(2**27)}


class Worker(Generic[Task, Result]):
    """It takes one task at a time."""

    def __init__(self, function: Callable[[Task], Result], niceness: int = 0) -> None:
        """With `niceness` it gives way to other processes, where the system has such a thing."""
        self._pipe, theirs = Pipe()
        self._process = LokyProcess(
            target=_serve, args=(theirs, function, niceness), env=_KEEP_FREED_MEMORY, daemon=True
        )
        self._process.start()
        theirs.close()
        self.task: Task | None = None  # the one in hand

    def begin(self, task: Task) -> None:
        self.task = task
        with _reporting_death():
            self._pipe.send(task)

    @property
    def ready(self) -> bool:
        """Whether `result` would return at once."""
        with _reporting_death():
            return self._pipe.poll()

    def result(self) -> Result:
        """Waits for the task in hand, and returns or raises what the function did."""
        with _reporting_death():
            result: Result | Exception = self._pipe.recv()
        self.task = None
        if isinstance(result, Exception):
            raise result
        return result

    def close(self) -> None:
        self._process.terminate()
        self._process.join()
        self._pipe.close()


@contextmanager
def _reporting_death() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError) as error:
        raise NoisescapeError("a worker process was stopped; is memory short?") from error


def _serve(pipe: Any, function: Callable[[Any], Any], niceness: int) -> None:
    """A worker leaves Ctrl+C to its parent, and stops when the parent is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(AttributeError, OSError):
        os.nice(niceness)
    with suppress(EOFError, OSError):
        while True:
            task = pipe.recv()
            try:
                result = function(task)
            except Exception as error:
                result = error
            pipe.send(result)
