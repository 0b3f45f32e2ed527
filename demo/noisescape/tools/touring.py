"""The tour as frames, for whatever flies it without a window."""

from noisescape.settings import Settings, Setup
from noisescape.tools.placement import start_camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.tour import Tour
from noisescape.world.frame import Frame, FramePlanner
from noisescape.world.quality import Quality, Size

STEP_S = 1 / 60  # benchmarks advance this much a frame, so every machine draws the same frames


class TourFrames:
    """Plans the frame at any moment of a world's tour."""

    def __init__(self, setup: Setup, size: Size, quality: Quality, view: str = "shaded") -> None:
        self._setup, self._size, self._quality, self._view = setup, size, quality, view
        self._tour = Tour(setup.settings, start_camera(setup.settings, setup.vantage))
        self._planner = FramePlanner()

    def at(self, seconds: float, retuned: Settings | None = None) -> Frame:
        """With `retuned`, the same route through a world that has been changed under it."""
        camera = self._tour.camera(seconds)
        if retuned:
            camera = keep_clear(retuned, camera)
        settings, time = retuned or self._setup.settings, self._setup.vantage.time + seconds
        return self._planner.plan(settings, camera, time, self._size, self._quality, self._view)
