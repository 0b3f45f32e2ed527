"""When to show each frame, and how fast frames have been coming."""

import math
import time
from collections import deque
from collections.abc import Callable
from typing import NamedTuple

# Where the display holds swaps back, the timer runs slightly fast, so that the display sets the
# pace and the two do not beat. If a driver ignores vsync, the timer is still a cap.
VSYNC_HASTE = 0.985
HELD_BACK_S = 0.0005  # a swap that took longer waited for its refresh, and was not just queued
SWAP_LEAD_S = 0.003  # how long before a refresh to ask for the swap; under one refresh at 240 Hz
RATE_TOLERANCE = 1.02  # 119.88 Hz counts as twice 60
ROOM_FRAMES = 60  # how many frames show whether there is room for a faster beat
# Switch to the faster beat below the first share of its period, and back above the second.
ROOM_LOADS = (0.8, 0.95)
HISTORY_FRAMES = 120
READOUT_S = 0.5  # how often the frame rate on the HUD changes


class Monitor(NamedTuple):
    """What frames are to keep time with."""

    refresh_hz: float | None  # None if it is unknown, or vsync is off
    swap_waits: bool  # whether a swap waits for a refresh


class Beat(NamedTuple):
    """Seconds from frame to frame, and the refreshes that they span; 0 if a timer alone rules."""

    period_s: float
    refreshes: int = 0


def even_beat(fps: float, monitor: Monitor) -> Beat:
    """The slowest beat that reaches `fps` in a whole number of refreshes. Only that looks even."""
    if not monitor.refresh_hz:
        return Beat(1.0 / fps, int(monitor.swap_waits))
    refreshes = max(1, math.floor(monitor.refresh_hz / fps * RATE_TOLERANCE))
    return Beat(refreshes / monitor.refresh_hz, refreshes * monitor.swap_waits)


def target_period(fps: float, monitor: Monitor) -> float:
    """The time that a frame may take. A fast monitor does not shorten it."""
    even_s = even_beat(fps, monitor).period_s
    return even_s if even_s * RATE_TOLERANCE >= 1.0 / fps else 1.0 / fps


class Cadence:
    """Keeps to the target rate, or to the next even one (72 on 144 Hz) while there is room."""

    def __init__(self) -> None:
        self._work_s: deque[float] = deque(maxlen=ROOM_FRAMES)
        self._has_room = False

    def beat(self, fps: float, monitor: Monitor, work_s: float) -> Beat:
        """The beat for a frame that took `work_s` to make."""
        even, target_s = even_beat(fps, monitor), target_period(fps, monitor)
        if even.period_s == target_s:
            return even
        self._work_s.append(work_s)
        if len(self._work_s) == ROOM_FRAMES:
            slow_s = sorted(self._work_s)[int(0.9 * ROOM_FRAMES)]
            self._has_room = slow_s < ROOM_LOADS[self._has_room] * even.period_s
        return even if self._has_room else Beat(target_s)


class Pacer:
    """Holds frames to a steady beat, without hurrying to make up for one that was late."""

    def __init__(
        self,
        clock: Callable[[], float] = time.perf_counter,
        sleep: Callable[[float], None] = time.sleep,
    ) -> None:
        self._clock, self._sleep = clock, sleep
        self._due = -math.inf

    def wait(self, beat: Beat, swapped_at: float) -> None:
        """Sleep until the swap is due, given the time at which the last one ended."""
        held_back = beat.refreshes > 1 and swapped_at - self._due > HELD_BACK_S
        hasty = beat.refreshes == 1 or held_back
        due = self._due + beat.period_s * (VSYNC_HASTE if hasty else 1.0)
        if beat.refreshes:
            due = max(due, swapped_at + beat.period_s - SWAP_LEAD_S)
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
