"""`map`, spread over the cores.

Processes, because threads would queue for the GIL between NumPy's many short calls. Those of loky,
because the standard library's would run the caller's script again as they start. Each has a pipe
of its own: a pool wakes itself with empty messages, on which Windows' pipes under Wine can hang.
"""

import signal
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from multiprocessing.connection import Pipe
from typing import Any

import loky
from loky.backend.process import LokyProcess

from noisescape.errors import NoisescapeError

LEAST_ITEMS_PER_WORKER = 4  # fewer would not pay for starting it
MAX_WORKERS = 8

# Or glibc hands NumPy's temporaries back to the kernel, and each is faulted in again.
_KEEP_FREED_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**25), "MALLOC_TRIM_THRESHOLD_": str(2**27)}


def spread_map(function: Callable[[Any], Any], items: Sequence[Any]) -> Generator[Any, None, None]:
    """The results in order. Closing the generator stops the workers."""
    count = min(loky.cpu_count(), MAX_WORKERS, len(items) // LEAST_ITEMS_PER_WORKER)
    if count < 2:
        yield from map(function, items)
        return
    pipes, workers = [], []
    try:
        for item in items[:count]:
            ours, theirs = Pipe()
            worker = LokyProcess(target=_serve, args=(theirs, function), env=_KEEP_FREED_MEMORY)
            worker.start()
            pipes.append(ours)
            workers.append(worker)
            theirs.close()
            ours.send(item)
        for index in range(len(items)):
            result = pipes[index % count].recv()
            if isinstance(result, Exception):
                raise result
            if index + count < len(items):
                pipes[index % count].send(items[index + count])
            yield result
    except (EOFError, OSError) as error:
        raise NoisescapeError("a worker process was stopped; is memory short?") from error
    finally:
        for pipe, worker in zip(pipes, workers, strict=True):
            worker.terminate()
            worker.join()
            pipe.close()


def _serve(pipe: Any, function: Callable[[Any], Any]) -> None:
    """A worker leaves Ctrl+C to its parent, and stops when the parent is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, OSError):
        while True:
            item = pipe.recv()
            try:
                result = function(item)
            except Exception as error:
                result = error
            pipe.send(result)
