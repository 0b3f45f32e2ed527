"""Makes tiles in another process, so that no frame waits for them.

A thread would queue for the GIL between NumPy's many short calls. The process is loky's, because
the standard library's would run the caller's script again as it starts.
"""

import signal
from contextlib import suppress
from multiprocessing.connection import Pipe
from typing import Any, NamedTuple

from loky.backend.process import LokyProcess

from noisescape.errors import NoisescapeError
from noisescape.world.drainage.geology import Geology
from noisescape.world.drainage.grid import TileKey
from noisescape.world.drainage.texels import Tile, Tiles

# Or glibc hands NumPy's temporaries back to the kernel, and each is faulted in again.
KEEP_FREED_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**25), "MALLOC_TRIM_THRESHOLD_": str(2**27)}


class Job(NamedTuple):
    """Some tiles of one level."""

    geology: Geology
    keys: list[TileKey]


class Worker:
    """One job at a time, so that the next is always chosen from the newest settings."""

    def __init__(self) -> None:
        self._pipe, theirs = Pipe()
        self._process = LokyProcess(
            target=_serve, args=(theirs,), env=KEEP_FREED_MEMORY, daemon=True
        )
        self._process.start()
        theirs.close()
        self.job: Job | None = None

    def begin(self, job: Job) -> None:
        self.job = job
        with suppress(OSError):  # `result` reports it
            self._pipe.send(job)

    def result(self) -> tuple[Job, list[Tile]] | None:
        """The job in hand and its tiles, if they are ready."""
        try:
            if self.job is None or not self._pipe.poll():
                return None
            tiles = self._pipe.recv()
        except (EOFError, OSError) as error:
            raise NoisescapeError("the terrain's worker was stopped; is memory short?") from error
        job, self.job = self.job, None
        if isinstance(tiles, Exception):
            raise tiles
        return job, tiles

    def close(self) -> None:
        self._process.terminate()
        self._process.join()
        self._pipe.close()


def tiles_of(job: Job) -> list[Tile]:
    tiles = Tiles.of(job.geology).get(job.keys)
    return [tiles[key] for key in job.keys]


def _serve(pipe: Any) -> None:
    """It leaves Ctrl+C to its parent, and stops when the parent is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, OSError):
        while True:
            job = pipe.recv()
            try:
                result: list[Tile] | Exception = tiles_of(job)
            except Exception as error:
                result = error
            pipe.send(result)
