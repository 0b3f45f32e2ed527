"""Dynamic resolution and quality: holds a frame rate for `--quality auto`.

A level is a quality tier and a render scale, and levels are ordered from worst to best. Each tier
has a least height in pixels, above which it looks better than any lower tier at any scale. Twice a
second the controller takes the median frame's cost, predicts the cost of every level from it, and
moves straight to the best that should fit. It drops quickly and climbs cautiously, and a climb that
it has to take back makes it wait longer before the next, so it does not oscillate.

It reads no clock: it is told what each frame cost.
"""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean, median
from typing import NamedTuple

from noisescape.world.quality import Size

SOFTWARE = re.compile("llvmpipe|softpipe|swiftshader|software|basic render|gdi generic")
DISCRETE = re.compile(
    r"geforce(?! mx| gt )|rtx|quadro|radeon (rx|pro)(?! vega)"
    r"|arc\(tm\) [ab]|apple m\d+ (pro|max|ultra)"
)


class Tier(NamedTuple):
    """What is assumed of a quality tier until it has been measured. Costs are relative to low."""

    pixel_cost: float
    cpu_cost: float
    least_lines: int  # with fewer, the tier below looks better; low gives up effects instead
    first_pixels: int  # what a machine of its class draws at 60 fps


TIERS = {  # ultra is for stills
    "low": Tier(1.0, 1.0, 180, 320 * 180),
    "medium": Tier(2.0, 1.6, 540, 1600 * 900),
    "high": Tier(3.0, 2.0, 810, 2560 * 1440),
}
LEAST_SCALE = 0.75  # in a small window, a tier may always go down to this share of its lines
LEVELS_PER_HALVING = 8
LEAST_STEP = 1.03  # between two scales
SPARED_COSTS = (1.0, 0.85, 0.8, 0.75, 0.65)  # of low's pixels, as SPARED_EFFECTS go one by one

SAMPLE_WINDOW_S = 0.5  # frames are judged in sample windows of this length
SAMPLE_WINDOW_FRAMES = 5  # or of this many, if that is longer
WARM_UP_FRAMES = 4  # ignored after a change: caches are filling, and GPU timings lag behind
LATE = 1.06  # frames are late if their mean interval exceeds this many target periods
BUSY = 0.6  # with less of the period spent working, lateness is the display's doing
DROP_LOAD = 0.88  # the share of the period to aim for on the way down
CLIMB_LOAD = 0.8  # and on the way up; the gap between the two is the hysteresis
CPU_LOAD = 0.95  # the CPU's time hardly changes with the view, so it needs less of a margin
DROP_WINDOWS = 3  # a shorter run of late windows is a burst from another program
CLIMB_WINDOWS = 2
MAX_CLIMB_WINDOWS = 128
BACK_OFF = 8  # how much longer to wait after each climb that failed
PROVEN_WINDOWS = 60  # a climb that has held this long did not fail
# A tier climbed to is taken to cost at least this share of the prediction. Anything less comes from
# the frame's fixed cost, which the model leaves out.
LEAST_SURPRISE = 0.75
# Learnt costs decay toward those in TIERS by this factor per sample window, as they may have been
# measured while another program was busy.
FADING = 0.997


class Cost(NamedTuple):
    """One frame's work, without any waiting. Only the GPU's part grows with the pixels."""

    cpu_s: float
    gpu_s: float
    overlapped: bool  # whether the CPU prepares a frame while the GPU draws the last

    @property
    def frame_s(self) -> float:
        return max(self.cpu_s, self.gpu_s) if self.overlapped else self.cpu_s + self.gpu_s


class Level(NamedTuple):
    """A tier, and the share of the window's width and height at which it is drawn."""

    tier: str
    scale: float
    spared: int = 0  # how many effects it goes without

    @property
    def work(self) -> float:
        """Its pixels' cost, as a share of the tier's at full size."""
        return self.scale**2 * SPARED_COSTS[self.spared]

    def size(self, window: Size) -> Size:
        return max(1, round(window[0] * self.scale)), max(1, round(window[1] * self.scale))


def levels_in(window: Size) -> list[Level]:
    """Every level for a window of this size, from the worst-looking to the best."""
    levels = []
    for name, tier in TIERS.items():
        least = min(tier.least_lines / window[1], 1.0 if name == "low" else LEAST_SCALE)
        steps = math.floor(-LEVELS_PER_HALVING * math.log2(least) + 1e-9)
        scales = [0.5 ** (step / LEVELS_PER_HALVING) for step in range(steps, -1, -1)]
        if name == "low":
            levels += [Level(name, least, spared) for spared in range(len(SPARED_COSTS) - 1, 0, -1)]
            scales = [least, *(scale for scale in scales if scale > LEAST_STEP * least)]
        levels += [Level(name, scale) for scale in scales]
    return levels


def first_guess(renderer_name: str) -> str:
    """The tier that suits an OpenGL renderer, going by its name alone."""
    name = renderer_name.lower()
    return "low" if SOFTWARE.search(name) else "high" if DISCRETE.search(name) else "medium"


class DynamicResolution:
    """Call `level` before each frame, and `record` after each that was drawn on that level."""

    def __init__(self, first_tier: str, window: Size) -> None:
        self._window = window
        self._pixel_costs = {name: tier.pixel_cost for name, tier in TIERS.items()}
        self._cpu_costs = {name: tier.cpu_cost for name, tier in TIERS.items()}
        self._level = self._nearest(first_tier, TIERS[first_tier].first_pixels)
        self._expected: Cost | None = None  # the predicted cost, just after a change of tier
        self._measured: set[str] = set()
        self._patience = 1  # on-time sample windows needed to climb; few, to fix the first guess
        self._climbed = False
        self._frames: list[tuple[Cost, float]] = []
        self._late: list[Cost] = []  # the current run of late sample windows
        self._easy: list[Cost] = []  # and of those that were on time
        self._windows = 0  # sample windows since the last change of level
        self._warm_up = WARM_UP_FRAMES

    def level(self, window: Size) -> Level:
        """What to draw next. A resized window starts with no more pixels than before."""
        if window != self._window:
            pixels = math.prod(self._level.size(self._window))
            self._window = window
            self._patience, self._climbed, self._expected = 1, False, None
            self._move(self._nearest(self._level.tier, pixels))
        return self._level

    def stopgap(self, tier: str) -> Level:
        """What to draw on `tier`, for no more work, while the chosen tier's shaders compile."""
        ratio = self._pixel_costs[self._level.tier] / self._pixel_costs[tier]
        least = min(TIERS["low"].least_lines / self._window[1], 1.0)
        return Level(tier, min(max(self._level.scale * math.sqrt(ratio), least), 1.0))

    def record(self, cost: Cost, interval_s: float, period_s: float) -> None:
        """Take in one frame: its work, the time since the last, and the time wanted.

        Under vsync the interval shows only whether frames are late. The cost shows the headroom.
        """
        if self._warm_up:
            self._warm_up -= 1
            return
        self._frames.append((cost, interval_s))
        costs, intervals = zip(*self._frames, strict=True)
        if len(costs) >= SAMPLE_WINDOW_FRAMES and sum(intervals) >= SAMPLE_WINDOW_S:
            self._frames.clear()
            cpu_s, gpu_s, _ = map(median, zip(*costs, strict=True))
            typical = Cost(cpu_s, gpu_s, cost.overlapped)
            late = typical.frame_s > BUSY * period_s and _pace(intervals) > LATE * period_s
            self._learn(typical)
            self._judge(typical, period_s, late)

    def _learn(self, measured: Cost) -> None:
        """Corrects a tier's costs by the ratio of measured to predicted cost on moving to it."""
        self._measured.add(self._level.tier)
        if expected := self._expected:
            # A better tier that is still a guess keeps its proportion to the one climbed to.
            guesses = {"high"} - self._measured if self._climbed else set()
            for name in {self._level.tier, *guesses}:
                self._pixel_costs[name] *= _ratio(measured.gpu_s, expected.gpu_s, self._climbed)
                self._cpu_costs[name] *= _ratio(measured.cpu_s, expected.cpu_s, self._climbed)
            self._expected = None
        for name, tier in TIERS.items():
            self._pixel_costs[name] *= (tier.pixel_cost / self._pixel_costs[name]) ** (1 - FADING)
            self._cpu_costs[name] *= (tier.cpu_cost / self._cpu_costs[name]) ** (1 - FADING)

    def _judge(self, cost: Cost, period_s: float, late: bool) -> None:
        self._windows += 1
        if self._climbed and self._windows == PROVEN_WINDOWS:
            self._patience, self._climbed = CLIMB_WINDOWS, False
        self._late = [*self._late, cost] if late else []
        self._easy = [] if late else [*self._easy, cost][-self._patience :]
        if len(self._late) >= min(DROP_WINDOWS, self._windows):
            self._drop(min(self._late, key=lambda each: each.frame_s), period_s)
        elif len(self._easy) == self._patience:
            self._climb(max(self._easy, key=lambda each: each.frame_s), period_s)

    def _drop(self, cost: Cost, period_s: float) -> None:
        if self._climbed:
            self._patience = min(self._patience * BACK_OFF, MAX_CLIMB_WINDOWS)
        self._patience, self._climbed = max(self._patience, CLIMB_WINDOWS), False
        self._late.clear()
        levels = levels_in(self._window)
        lower = levels[: levels.index(self._level)]
        # Less work than now, even if that fits: the swap takes time as well.
        budget_s = DROP_LOAD * min(cost.frame_s, period_s)
        cpu_budget_s = CPU_LOAD * period_s
        least_cpu_s = self._predicted(levels[0], cost).cpu_s
        if cost.overlapped and least_cpu_s > cpu_budget_s:
            # The CPU is too slow for any tier, so the GPU may as well take as long as it does.
            budget_s = cpu_budget_s = least_cpu_s
            lower.append(self._level)
        fitting = [level for level in lower if self._fits(level, cost, budget_s, cpu_budget_s)]
        if (level := (fitting or levels[:1])[-1]) != self._level:
            self._change(level, cost)

    def _climb(self, cost: Cost, period_s: float) -> None:
        self._patience = max(self._patience, CLIMB_WINDOWS)
        levels = levels_in(self._window)
        for below, level in reversed(list(pairwise(levels[levels.index(self._level) :]))):
            # A better tier is worth a narrower margin, or none if it has never been measured.
            load = CLIMB_LOAD
            if level.tier != below.tier:
                load = DROP_LOAD if level.tier in self._measured else 1.0
            cpu_budget_s = math.inf if level.tier == self._level.tier else CPU_LOAD * period_s
            if self._fits(level, cost, load * period_s, cpu_budget_s):
                self._climbed = True
                self._change(level, cost)
                return

    def _fits(self, level: Level, cost: Cost, budget_s: float, cpu_budget_s: float) -> bool:
        expected = self._predicted(level, cost)
        if expected.overlapped:
            return expected.gpu_s <= budget_s and expected.cpu_s <= cpu_budget_s
        return expected.frame_s <= budget_s

    def _predicted(self, level: Level, cost: Cost) -> Cost:
        """The cost of a level, given that of the present one."""
        now = self._level
        cpu = self._cpu_costs[level.tier] / self._cpu_costs[now.tier]
        gpu = self._pixel_costs[level.tier] / self._pixel_costs[now.tier]
        gpu *= level.work / now.work
        return Cost(cpu * cost.cpu_s, gpu * cost.gpu_s, cost.overlapped)

    def _change(self, level: Level, cost: Cost) -> None:
        self._expected = self._predicted(level, cost) if level.tier != self._level.tier else None
        self._move(level)

    def _move(self, level: Level) -> None:
        self._level = level
        self._warm_up, self._windows = WARM_UP_FRAMES, 0
        self._frames, self._late, self._easy = [], [], []

    def _nearest(self, tier: str, pixels: int) -> Level:
        """The tier's largest level of no more than so many pixels, or else its smallest."""
        levels = [level for level in levels_in(self._window) if level.tier == tier]
        fitting = [level for level in levels if math.prod(level.size(self._window)) <= pixels]
        return fitting[-1] if fitting else levels[0]


def _pace(intervals: Sequence[float]) -> float:
    """The mean interval, less stalls. At 60 fps on 100 Hz they alternate, so a median misleads."""
    return fmean(sorted(intervals)[: math.ceil(0.9 * len(intervals))])


def _ratio(measured_s: float, expected_s: float, climbed: bool) -> float:
    ratio = measured_s / expected_s if measured_s > 0.0 and expected_s > 0.0 else 1.0
    return max(ratio, LEAST_SURPRISE) if climbed else min(ratio, 1.0 / LEAST_SURPRISE)
