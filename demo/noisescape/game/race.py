"""One run of a course: the rings that have been passed, the clock, and a trace for its ghost."""

import math

from noisescape.game.course import Ring
from noisescape.game.motion import STEP_S, Pose

CRASH_COST_S = 5.0
STEPS_PER_MARK = 12  # of a trace
GRAZE_M = 8.0  # a wing that clips a ring has passed it

Trace = list[Pose]


class Race:
    def __init__(self, rings: list[Ring], ghost: Trace | None = None) -> None:
        self.rings = rings
        self.passed = 0  # the first of `rings` is the start, which is not counted
        self.crashes = 0
        self.trace: Trace = []
        self._ghost, self._steps = ghost or [], 0

    @property
    def seconds(self) -> float:
        return self._steps * STEP_S

    @property
    def finished(self) -> bool:
        return self.passed == len(self.rings) - 1

    @property
    def last(self) -> Ring:
        return self.rings[self.passed]

    @property
    def next(self) -> Ring | None:
        return None if self.finished else self.rings[self.passed + 1]

    def step(self, glider: Pose, time: float) -> None:
        if ring := self.next:
            self._count(glider, 1)
            x, y, z = ring.centre(time)
            if ring.drift:
                through = glider.y >= y and math.hypot(glider.x - x, glider.z - z) < 2 * ring.radius
            else:
                through = math.dist(glider.at, (x, y, z)) < ring.radius + GRAZE_M
            self.passed += through

    def penalise(self, glider: Pose) -> None:
        self.crashes += 1
        self._count(glider, round(CRASH_COST_S / STEP_S))

    def ghost(self, share: float) -> Pose | None:
        """Where the best flight was when the glider was where it is drawn."""
        mark, onward = divmod(max(self._steps - 2 + share, 0.0) / STEPS_PER_MARK, 1.0)
        marks = [] if self.finished else self._ghost[int(mark) : int(mark) + 2]
        return marks[0].toward(marks[1], onward) if len(marks) == 2 else None

    def _count(self, glider: Pose, steps: int) -> None:
        self._steps += steps
        while len(self.trace) * STEPS_PER_MARK < self._steps:
            self.trace.append(glider)
