"""The tour as frames, for whatever flies it without a window."""

from noisescape.settings import Settings, Setup
from noisescape.tools.placement import start_camera
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.tour import Tour
from noisescape.world.frame import Frame, FramePlanner
from noisescape.world.quality import Quality, Size

STEP_S = 1 / 60  # benchmarks advance this much a frame, so every machine draws the same frames


class TourFrames:
    """Plans the frame at any moment of a world's tour."""

    def __init__(
        self,
        setup: Setup,
        size: Size,
        quality: Quality,
        view: str = "shaded",
        stream: GroundStream | None = None,
    ) -> None:
        """With a `stream`, tiles may arrive as they do in the window. Without, frames are exact."""
        self._setup, self._size, self._quality, self._view = setup, size, quality, view
        self._tour = Tour(setup.settings, start_camera(setup.settings, setup.vantage), stream)
        self._planner = FramePlanner(stream)

    def at(self, seconds: float, retuned: Settings | None = None) -> Frame:
        """With `retuned`, the same route through a world that has been changed under it."""
        if retuned:
            camera = self._tour.on_route(seconds)
            camera = keep_clear(retuned, camera, ground=self._planner.stream.ground(retuned))
        else:
            camera = self._tour.camera(seconds)
        settings, time = retuned or self._setup.settings, self._setup.vantage.time + seconds
        scale = self._quality.render_scale if self._view == "shaded" else 1.0
        picture = self._size, self._quality, self._view
        return self._planner.plan(settings, camera, time, *picture, scale=scale)
