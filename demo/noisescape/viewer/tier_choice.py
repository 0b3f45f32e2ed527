"""Which tier and scale each frame is drawn at. A new tier takes over once its shaders are ready."""

from collections.abc import Callable, Generator

from noisescape.world.dynamic_resolution import TIERS, Cost, DynamicResolution, Level
from noisescape.world.quality import QUALITIES, Size

WarmUp = Callable[[str], Generator[None, None, None]]  # one step a frame makes a tier ready


class TierChoice:
    """Follows `display.quality`, and under auto the dynamic resolution controller."""

    def __init__(self, first_tier: str, window: Size, warm_up: WarmUp) -> None:
        self.controller = DynamicResolution(first_tier, window)
        self.level = self.controller.level(window)
        self.preparing: str | None = None  # the tier that is wanted, while it is not ready
        self._warm_up = warm_up
        self._steps: Generator[None, None, None] | None = None
        self._started = self._automatic = False

    @property
    def warming(self) -> bool:
        """Whether programs are still being compiled between frames."""
        return self._steps is not None

    def choose(self, quality: str, window: Size) -> Level:
        """Call once before each frame. It may compile one program."""
        self._automatic = quality == "auto"
        if self._automatic:
            wanted = self.controller.level(window)
        else:
            wanted = Level(quality, QUALITIES[quality].render_scale)
        if not self._started:
            self._started, self.level = True, wanted
            # A tier has programs that the first view may not use. Low shows a picture first.
            self._steps = self._warm_up(wanted.tier)
            if wanted.tier == "low":
                return self.level
            list(self._steps)
        self._prepare(wanted.tier if wanted.tier != self.level.tier else None)
        if self.preparing is None:
            self.level = wanted
        elif self._automatic and self.level.tier in TIERS:
            self.level = self.controller.stopgap(self.level.tier)
        return self.level

    def record(self, cost: Cost, interval_s: float, period_s: float) -> None:
        """Call after each frame. Frames that also compiled shaders are not representative."""
        if self._automatic and not self.warming:
            self.controller.record(cost, interval_s, period_s)

    def _prepare(self, tier: str | None) -> None:
        if tier != self.preparing:
            if self._steps:
                self._steps.close()
            self.preparing, self._steps = tier, self._warm_up(tier) if tier else None
        if self._steps and next(self._steps, "done") == "done":
            self.preparing = self._steps = None
