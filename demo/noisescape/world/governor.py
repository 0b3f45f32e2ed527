"""Holds a frame rate by choosing a quality tier and a render scale: `--quality auto`.

The choices form a ladder, from a few pixels at low to every pixel at high. Twice a second the
governor takes the median frame, assumes that time is proportional to cost, and moves straight to
the best rung that should fit. It drops quickly and climbs cautiously, and a climb that it has to
take back makes it wait longer before the next, so it does not oscillate.

It reads no clock: it is told how long each frame took.
"""

from statistics import median
from typing import NamedTuple

from noisescape.world.quality import Size

SOFTWARE = ("llvmpipe", "softpipe", "swiftshader", "software", "basic render", "gdi generic")
DISCRETE = ("geforce", "rtx", "quadro", "radeon rx", "radeon pro", "arc(tm) a", "arc(tm) b")

PIXEL_COST = {"low": 1.0, "medium": 2.0, "high": 3.5}  # relative to low; ultra is for stills
# What each class of machine affords at 60 fps, in pixels at low.
FIRST_BUDGET = {"low": 640 * 360, "medium": 1920 * 1080 * 2.0, "high": 2560 * 1440 * 3.5}
MIN_LINES = 180  # below this a picture is not worth the frame rate

SPELL_S = 0.5  # frames are judged in spells of this length
SPELL_FRAMES = 5  # or of this many, if that is longer
WARM_UP_FRAMES = 3  # after a change these compile shaders and fill caches
LATE = 1.06  # a frame this many periods after the last has missed its turn
BUSY = 0.6  # with less of the period spent working, lateness is the display's doing
DROP_LOAD = 0.88  # the share of the period to aim for on the way down
CLIMB_LOAD = 0.8  # and on the way up; the gap between the two is the hysteresis
DROP_SPELLS = 3  # a shorter run of late spells is a burst from another program
CLIMB_SPELLS = 2
MAX_CLIMB_SPELLS = 128
BACK_OFF = 4  # how much longer to wait after each climb that failed
PROVEN_SPELLS = 60  # a climb that has held this long did not fail


class Rung(NamedTuple):
    """A tier, and the share of the window's width and height at which it is drawn."""

    tier: str
    scale: float

    def size(self, window: Size) -> Size:
        return max(1, round(window[0] * self.scale)), max(1, round(window[1] * self.scale))

    def cost(self, window: Size) -> float:
        return PIXEL_COST[self.tier] * window[0] * window[1] * self.scale**2


LADDER = (
    *(Rung("low", 0.5 ** (step / 8)) for step in range(32, -1, -1)),
    *(Rung("medium", scale) for scale in (0.77, 0.84, 0.92, 1.0)),
    *(Rung("high", scale) for scale in (0.84, 0.92, 1.0)),
)


def first_guess(renderer_name: str) -> str:
    """The tier that suits an OpenGL renderer, going by its name alone."""
    name = renderer_name.lower()
    if any(word in name for word in SOFTWARE):
        return "low"
    return "high" if any(word in name for word in DISCRETE) else "medium"


class Governor:
    """Call `rung` before each frame and `record` after it."""

    def __init__(self, first_tier: str, window: Size) -> None:
        self._window = window
        on_first_tier = Rung(first_tier, 1.0).cost(window)
        self._budget = min(FIRST_BUDGET[first_tier], on_first_tier)
        self._rung = self._best_within(self._budget)
        self._frames: list[tuple[float, float]] = []
        self._warm_up = WARM_UP_FRAMES
        self._spells = 0  # since the last move
        self._late: list[float] = []  # the loads of the current run of late spells
        self._easy: list[float] = []  # and of spells that were on time
        self._patience = CLIMB_SPELLS
        self._climbed = False

    def rung(self, window: Size) -> Rung:
        """What to draw next. A resized window starts with the same work as before."""
        if window != self._window:
            self._window = window
            self._patience, self._climbed = CLIMB_SPELLS, False
            self._move(self._best_within(self._budget))
        return self._rung

    def record(self, work_s: float, interval_s: float, period_s: float) -> None:
        """Take in one frame: its time without any waiting, its time with, and the time wanted.

        Under vsync the interval shows only whether a frame was late. The work shows the room.
        """
        if self._warm_up:
            self._warm_up -= 1
            return
        self._frames.append((work_s, interval_s))
        if len(self._frames) < SPELL_FRAMES:
            return
        works, intervals = zip(*self._frames, strict=True)
        if sum(intervals) >= SPELL_S:
            self._frames.clear()
            load = median(works) / period_s
            self._judge(load, late=load > BUSY and median(intervals) > LATE * period_s)

    def _judge(self, load: float, late: bool) -> None:
        self._spells += 1
        if self._climbed and self._spells == PROVEN_SPELLS:
            self._patience, self._climbed = CLIMB_SPELLS, False
        self._late = [*self._late, load] if late else []
        self._easy = [] if late else [*self._easy, load][-self._patience :]
        if len(self._late) >= min(DROP_SPELLS, self._spells):
            self._drop(min(self._late))
        elif len(self._easy) == self._patience:
            self._climb(max(self._easy))

    def _drop(self, load: float) -> None:
        if self._climbed:
            self._patience = min(self._patience * BACK_OFF, MAX_CLIMB_SPELLS)
        self._climbed = False
        # At least one rung down, even if the work fits: the swap takes time as well.
        self._budget = self._rung.cost(self._window) * DROP_LOAD / max(load, 1.0)
        lower = self._best_within(self._budget)
        if lower != self._rung:
            self._move(lower)
        self._late.clear()

    def _climb(self, load: float) -> None:
        affordable = self._rung.cost(self._window) * CLIMB_LOAD / max(load, 1e-3)
        self._budget = max(affordable, self._rung.cost(self._window))
        higher = self._best_within(self._budget)
        if higher != self._rung:
            self._climbed = True
            self._move(higher)

    def _move(self, rung: Rung) -> None:
        self._rung = rung
        self._warm_up, self._spells = WARM_UP_FRAMES, 0
        self._frames, self._late, self._easy = [], [], []

    def _best_within(self, budget: float) -> Rung:
        lines = min(MIN_LINES, self._window[1])
        legible = [rung for rung in LADDER if rung.scale * self._window[1] >= lines]
        fitting = [rung for rung in legible if rung.cost(self._window) <= budget]
        return fitting[-1] if fitting else legible[0]
