"""The square of sample points, and filling it on every core."""

import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import Pipe, wait
from typing import Any

import loky
import numpy as np
from numpy.typing import NDArray

from noisescape.errors import NoisescapeError
from noisescape.tools.progress import Report

Sampler = Callable[[NDArray[np.float64], NDArray[np.float64]], NDArray[Any]]

COORDINATE_DECIMALS = 4
BLOCK_POINTS = 32_768
ROWS_PER_APRON_ROW = 8  # the aprons of neighbouring blocks overlap, and are sampled twice
LEAST_BLOCKS_PER_WORKER = 4
MAX_WORKERS = 8

# Or glibc hands NumPy's temporaries back to the kernel, and each is faulted in again.
_KEEP_FREED_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**25), "MALLOC_TRIM_THRESHOLD_": str(2**27)}


@dataclass(frozen=True)
class Grid:
    """Samples lie on the edges too, so the square next door shares a row with this one."""

    centre_x: float
    centre_z: float
    extent: float
    resolution: int

    @property
    def spacing(self) -> float:
        """Metres from one sample to the next."""
        return self.extent / (self.resolution - 1)

    def axes(self, apron: int = 0) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """X of each column, west to east, and Z of each row, with `apron` more past each edge."""
        inside = np.linspace(-self.extent / 2, self.extent / 2, self.resolution)
        beyond = self.extent / 2 + self.spacing * np.arange(1, apron + 1)
        offsets = np.concatenate([-beyond[::-1], inside, beyond])
        # Rounded, because (c + e) - e/2 and c + e/2 can differ in their last bit.
        return (
            np.round(self.centre_x + offsets, COORDINATE_DECIMALS),
            np.round(self.centre_z + offsets, COORDINATE_DECIMALS),
        )

    def fill(self, sampler: Sampler, report: Report, apron: int = 0) -> NDArray[Any]:
        """`sampler(x, z)` at every point. Only the result is ever held at full size.

        A sampler that needs neighbours is given `apron` more points on every side than it returns.
        """
        (x, z), extra, side = self.axes(apron), 2 * apron, self.resolution
        corner = _sample_rows(sampler, x[: 1 + extra], z[: 1 + extra])
        result = np.empty((side, side, *corner.shape[2:]), corner.dtype)
        rows = max(1, BLOCK_POINTS // side, ROWS_PER_APRON_ROW * extra)
        blocks = [slice(start, start + rows) for start in range(0, side, rows)]
        with _mapper(len(blocks)) as map_blocks:
            bands = [z[block.start : block.stop + extra] for block in blocks]
            parts = map_blocks(partial(_sample_rows, sampler, x), bands)
            for done, (block, part) in enumerate(zip(blocks, parts, strict=True), start=1):
                result[block] = part
                report(done, len(blocks))
        return result


def _sample_rows(sampler: Sampler, x: NDArray[np.float64], z: NDArray[np.float64]) -> NDArray[Any]:
    return sampler(*np.meshgrid(x, z))


@contextmanager
def _mapper(blocks: int) -> Iterator[Callable[..., Iterator[NDArray[Any]]]]:
    """`map`, spread over the cores when there is enough work to pay for starting them.

    Processes, because threads would queue for the GIL between NumPy's many short calls. Those of
    loky, because the standard library's would run the caller's script again as they start.
    """
    workers = min(loky.cpu_count(), MAX_WORKERS, blocks // LEAST_BLOCKS_PER_WORKER)
    if workers < 2:
        yield map
        return
    lifeline, held_end = Pipe(duplex=False)
    pool = loky.ProcessPoolExecutor(
        workers, initializer=_follow_parent, initargs=(lifeline,), env=_KEEP_FREED_MEMORY
    )
    try:
        yield partial(_map_a_few_ahead, pool, 2 * workers)
    except loky.BrokenProcessPool as error:
        raise NoisescapeError("a worker process was stopped; is memory short?") from error
    finally:
        pool.shutdown()
        held_end.close()
        lifeline.close()


def _follow_parent(lifeline: Any) -> None:
    """A worker leaves Ctrl+C to its parent, and stops if the parent is killed."""

    def leave_when_closed() -> None:
        wait([lifeline])
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=leave_when_closed, daemon=True).start()


def _map_a_few_ahead(
    pool: Executor, ahead: int, function: Callable[[Any], Any], items: Iterable[Any]
) -> Iterator[Any]:
    """Like `pool.map`, but with little queued, so that an interruption has little to wait for."""
    pending: deque[Future[Any]] = deque()
    for item in items:
        pending.append(pool.submit(function, item))
        if len(pending) > ahead:
            yield pending.popleft().result()
    yield from (future.result() for future in pending)
