"""Keeps the patches round and ahead of a moving point, in the order in which they will be needed.

A worker process makes them. The thread here only chooses and receives them, so it never holds
Python's lock for long.
"""

import math
import time
from collections.abc import Iterator
from threading import Condition, Thread
from typing import NamedTuple

from noisescape.drainage.grid import Raster
from noisescape.errors import NoisescapeError
from noisescape.settings import Settings
from noisescape.world.queries.patches import PATCH_M, Key, Order, patch_of
from noisescape.world.worker import Worker, may_start_workers

STRIDE_M, STRIDE_S = 4.0, 0.5  # the plan is renewed after a move this long, or this much time
AHEAD_S = 4.0  # of travel: enough to cover the wait for a new tile of the drainage base
MOST_AHEAD_M = 800.0
SWERVE_M = 6.0  # to either side of the path
CERTAIN_S = 2.0  # the path this far ahead is more urgent than what lies beside the point
SPARE_PATCHES = 32  # that are kept once they are no longer wanted
BASE_AHEAD_M = 600.0
HURRIED_M_PER_S = 15.0  # faster than this, very rough ground is refined less, and is never late
TRAVEL_PER_PATCH_M = 12.0  # a patch must then be made in the time that this distance takes


class Patch(NamedTuple):
    planes: Raster
    values: memoryview  # the same, flat: Python reads one number far quicker from this
    side: int
    whole: bool  # False if it was made in a hurry, and is to be made again given time


class _Motion(NamedTuple):
    x: float
    z: float
    when: float
    east: float = 0.0  # metres a second
    south: float = 0.0


class Prefetcher:
    """Call `close` when done."""

    def __init__(self, settings: Settings, x: float, z: float, radius: float) -> None:
        self.patches: dict[Key, Patch] = {}
        self._settings, self._radius = settings, radius
        self._motion = _Motion(x, z, time.perf_counter())
        self._urgent: list[Key] = []
        self._failure: BaseException | None = None
        self._changed = Condition()
        self._worker = Worker(patch_of, niceness=5) if may_start_workers() else None
        self._thread = Thread(target=self._run, daemon=True)
        self._thread.start()

    def move(self, x: float, z: float) -> None:
        was = self._motion
        now = time.perf_counter()
        if math.hypot(x - was.x, z - was.z) >= STRIDE_M or now - was.when >= STRIDE_S:
            per_second = 1.0 / max(now - was.when, 1e-6)
            with self._changed:
                east, south = (x - was.x) * per_second, (z - was.z) * per_second
                self._motion = _Motion(x, z, now, east, south)
                self._changed.notify_all()

    def around(self) -> list[Key]:
        """Within the radius, nearest first."""
        x, z, *_ = self._motion
        keys = _within(x, z, self._radius + STRIDE_M)
        middle = x / PATCH_M - 0.5, z / PATCH_M - 0.5
        return sorted(keys, key=lambda key: math.dist(key, middle))

    def wait_for(self, keys: list[Key]) -> list[Patch]:
        """Has them made before all others."""
        with self._changed:
            self._urgent = keys
            self._changed.notify_all()
            self._changed.wait_for(lambda: self._failure or all(map(self.patches.get, keys)))
            self._urgent = []
            if self._failure:
                raise self._failure
            return [self.patches[key] for key in keys]

    def close(self) -> None:
        self._stop(NoisescapeError("this follower has been closed"))
        if self._worker:
            self._worker.close()
        self._thread.join()
        self.patches.clear()

    def _stop(self, failure: BaseException) -> None:
        with self._changed:
            self._failure = self._failure or failure
            self._changed.notify_all()

    def _run(self) -> None:
        try:
            while order := self._next_order():
                if self._worker:
                    self._worker.begin(order)
                planes, whole = self._worker.result() if self._worker else patch_of(order)
                patch = Patch(planes, planes.ravel().data, planes.shape[1], whole)
                with self._changed:
                    self.patches[order.key] = patch
                    self._changed.notify_all()
        except Exception as error:
            self._stop(error)

    def _next_order(self) -> Order | None:
        """Waits until a patch is lacking, and drops the oldest of those that are not wanted."""
        with self._changed:
            while not self._failure:
                wanted = dict.fromkeys([*self._urgent, *self._plan()])
                for key in [key for key in self.patches if key not in wanted][:-SPARE_PATCHES]:
                    del self.patches[key]
                speed = math.hypot(self._motion.east, self._motion.south)
                hurried = speed > HURRIED_M_PER_S
                for key in wanted:
                    if not (patch := self.patches.get(key)) or not (patch.whole or hurried):
                        ahead_m = 0.0 if key in self._urgent and self.patches else BASE_AHEAD_M
                        seconds = TRAVEL_PER_PATCH_M / speed if hurried else math.inf
                        return Order(self._settings, key, ahead_m, seconds)
                self._changed.wait()
        return None

    def _plan(self) -> Iterator[Key]:
        x, z, _, east, south = self._motion
        speed = math.hypot(east, south)
        steps = int(min(AHEAD_S * speed, MOST_AHEAD_M) / (2 * SWERVE_M))
        path = [2 * SWERVE_M * step / speed for step in range(1, steps + 1)]
        yield from _within(x, z, SWERVE_M)
        for seconds in (each for each in path if each <= CERTAIN_S):
            yield from _within(x + east * seconds, z + south * seconds, SWERVE_M)
        yield from self.around()
        for seconds in (each for each in path if each > CERTAIN_S):
            yield from _within(x + east * seconds, z + south * seconds, SWERVE_M)


def _within(x: float, z: float, reach: float) -> list[Key]:
    """The patches that lie within some metres east or south of a point."""
    columns = range(int((x - reach) // PATCH_M), int((x + reach) // PATCH_M) + 1)
    rows = range(int((z - reach) // PATCH_M), int((z + reach) // PATCH_M) + 1)
    return [(column, row) for row in rows for column in columns]
