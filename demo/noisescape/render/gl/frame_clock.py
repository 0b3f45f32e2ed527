"""What each frame costs the CPU and the GPU, measured without stalling either."""

import ctypes
import time
from collections.abc import Iterator
from contextlib import contextmanager

from noisescape.render.gl.device import Device
from noisescape.render.gl.raw import RawGl
from noisescape.world.dynamic_resolution import SOFTWARE, Cost

DEAD_READINGS = 8  # a driver whose timer queries give zero this often in a row has none
_GL_TIME_ELAPSED, _GL_QUERY_RESULT, _GL_QUERY_RESULT_AVAILABLE = 0x88BF, 0x8866, 0x8867


class GpuClock:
    """Times each draw of one frame with a query of its own: `with clock:` wraps a draw.

    One query round the whole frame would also count the time that a fast GPU idles between draws.
    """

    def __init__(self, gl: RawGl) -> None:
        self._gl = gl
        self._queries: list[int] = []
        self.unread = 0  # how many of the queries hold, or will hold, a time

    def __enter__(self) -> None:
        if self.unread == len(self._queries):
            name = ctypes.c_uint()
            self._gl.glGenQueries(1, ctypes.byref(name))
            self._queries.append(name.value)
        self._gl.glBeginQuery(_GL_TIME_ELAPSED, self._queries[self.unread])

    def __exit__(self, *_: object) -> None:
        self._gl.glEndQuery(_GL_TIME_ELAPSED)
        self.unread += 1

    def seconds(self) -> float | None:
        """The sum of the draws' times, or None until the GPU has finished the last of them."""
        queries = self._queries[: self.unread]
        if not (queries and self._ask(queries[-1], _GL_QUERY_RESULT_AVAILABLE)):
            return None
        self.unread = 0
        return sum(self._ask(query, _GL_QUERY_RESULT) for query in queries) / 1e9

    def _ask(self, query: int, what: int) -> int:
        answer = ctypes.c_uint64()
        self._gl.glGetQueryObjectui64v(query, what, ctypes.byref(answer))
        return answer.value


class FrameClock:
    """Times a frame on the GPU whenever the last one that it timed has been read.

    A software driver shares the CPU and its queries leave out the rasterising, so there, and where
    queries do not work, the clock waits for the frame to finish.
    """

    def __init__(self, device: Device) -> None:
        self._device = device
        self.in_software = bool(SOFTWARE.search(device.ctx.info["GL_RENDERER"].lower()))
        self._gpu = None if self.in_software else GpuClock(device.gl)
        self._dead_readings = 0
        self._gpu_s = self._waited_s = 0.0

    @contextmanager
    def drawing(self) -> Iterator[None]:
        """Wraps a frame's passes. Drawing to the window is left out: it may wait for vsync."""
        timer = self._device.timer
        untimed = timer.on_gpu
        if self._gpu and not self._gpu.unread:
            timer.on_gpu = self._gpu
        try:
            yield
        finally:
            timer.on_gpu = untimed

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
        if self._gpu is None:
            self._device.ctx.finish()
            cpu_s = max(submitted_s - self._device.timer.driver_ms / 1000, 0.0)
            return Cost(cpu_s, time.perf_counter() - began - cpu_s, overlapped=False)
        if (seconds := self._gpu.seconds()) is not None:
            self._gpu_s, self._dead_readings = seconds, 0 if seconds else self._dead_readings + 1
            if self._dead_readings == DEAD_READINGS:
                self._gpu = None
        return Cost(submitted_s - waited_s, self._gpu_s, overlapped=True)
