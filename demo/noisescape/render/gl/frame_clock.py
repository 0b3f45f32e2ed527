"""What each frame costs the CPU and the GPU, measured without stalling either."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import moderngl

from noisescape.render.gl.timer import Timer
from noisescape.world.dynamic_resolution import SOFTWARE, Cost

DEAD_READINGS = 8  # a driver whose timer queries give zero this often in a row has none


class FrameClock:
    """Times the GPU with two timer queries in turn, each read one frame after it was made.

    Reading waits for that earlier frame alone, which also keeps the CPU from running further ahead.
    A software driver shares the CPU and its queries leave out the rasterising, so there, and where
    queries do not work, the clock waits for the frame to finish.
    """

    def __init__(self, ctx: moderngl.Context, timer: Timer) -> None:
        self._ctx, self._timer = ctx, timer
        self.in_software = bool(SOFTWARE.search(ctx.info["GL_RENDERER"].lower()))
        self._queries = [] if self.in_software else [ctx.query(time=True) for _ in range(2)]
        self._unread: list[moderngl.Query] = []
        self._dead_readings = 0
        self._gpu_s = self._waited_s = 0.0

    @contextmanager
    def drawing(self) -> Iterator[None]:
        """Wraps a frame's passes. Drawing to the window is left out: it may wait for vsync."""
        if not self._queries:
            yield
            return
        self._queries.reverse()
        self._unread = [*self._unread[-1:], self._queries[0]]
        with self._queries[0]:
            yield

    @contextmanager
    def waiting(self) -> Iterator[None]:
        """Wraps the first draw to the window, where a driver may wait for a free buffer."""
        began = time.perf_counter()
        yield
        self._waited_s = time.perf_counter() - began

    def cost(self, began: float) -> Cost:
        """The cost of the frame begun at `began` (`perf_counter`). Call once it is submitted."""
        submitted_s = time.perf_counter() - began
        waited_s, self._waited_s = self._waited_s, 0.0
        if not self._queries:
            self._ctx.finish()
            cpu_s = max(submitted_s - self._timer.driver_ms / 1000, 0.0)
            return Cost(cpu_s, time.perf_counter() - began - cpu_s, overlapped=False)
        if len(self._unread) == 2:
            self._gpu_s = self._unread.pop(0).elapsed / 1e9
            self._dead_readings = 0 if self._gpu_s else self._dead_readings + 1
            if self._dead_readings == DEAD_READINGS:
                self._queries = []
        return Cost(submitted_s - waited_s, self._gpu_s, overlapped=True)
