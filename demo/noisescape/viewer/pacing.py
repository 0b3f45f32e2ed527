"""When to show each frame, and how fast frames have been coming."""

import math
import time
from collections import deque
from collections.abc import Callable

# Under vsync the timer runs slightly fast, so that the display sets the pace and the two do not
# beat. Where a driver ignores vsync, as pyglet's windowed mode does on Windows, it is still a cap.
VSYNC_HASTE = 0.985
SWAP_LEAD_S = 0.003  # how long before a refresh to ask for the swap; under one refresh at 240 Hz
RATE_TOLERANCE = 1.02  # 119.88 Hz counts as twice 60
HISTORY_FRAMES = 120
READOUT_S = 0.5  # how often the frame rate on the HUD changes


def frame_period(fps: float, refresh_hz: float | None) -> float:
    """Seconds from frame to frame. Under vsync only a whole number of refreshes looks even."""
    if not refresh_hz:
        return 1.0 / fps
    return max(1, math.floor(refresh_hz / fps * RATE_TOLERANCE)) / refresh_hz


class Pacer:
    """Holds frames to a steady beat, without hurrying to make up for one that was late."""

    def __init__(
        self,
        clock: Callable[[], float] = time.perf_counter,
        sleep: Callable[[float], None] = time.sleep,
    ) -> None:
        self._clock, self._sleep = clock, sleep
        self._due = clock()

    def wait(self, period_s: float, last_refresh: float | None) -> None:
        """Sleep until the swap is due. Under vsync, give the time at which the last one ended."""
        if last_refresh is None:
            due = self._due + period_s
        else:
            due = max(self._due + period_s * VSYNC_HASTE, last_refresh + period_s - SWAP_LEAD_S)
        now = self._clock()
        self._due = max(due, now)
        if due > now:
            self._sleep(due - now)


class FrameMeter:
    """The latest frame times, for the HUD and the panel's graph."""

    def __init__(self) -> None:
        self.recent_ms: deque[float] = deque(maxlen=HISTORY_FRAMES)
        self.fps = 0.0
        self._frames, self._seconds = 0, 0.0

    def record(self, interval_s: float) -> None:
        self.recent_ms.append(interval_s * 1000.0)
        self._frames += 1
        self._seconds += interval_s
        if self._seconds >= READOUT_S:
            self.fps = self._frames / self._seconds
            self._frames, self._seconds = 0, 0.0
