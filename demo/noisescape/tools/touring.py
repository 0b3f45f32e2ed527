"""The tour as frames, for whatever flies it without a window."""

from collections.abc import Callable
from pathlib import Path

from noisescape.errors import InputError
from noisescape.settings import Settings, Setup
from noisescape.settings.reading import read_entries
from noisescape.settings.values import blaming
from noisescape.settings.vantage import VIEWPOINTS
from noisescape.tools.placement import start_camera
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.path import FlightPath
from noisescape.world.flight.tour import Tour
from noisescape.world.frame import Frame, FramePlanner
from noisescape.world.quality import Quality, Size, for_lines
from noisescape.world.render_scale import RenderScale

Route = Callable[[float], Camera]  # from seconds

STEP_S = 1 / 60  # benchmarks advance this much a frame, so every machine draws the same frames


def flight_path(file: Path, settings: Settings) -> FlightPath:
    """Through the viewpoints of a file, in any world."""
    with blaming(file):
        viewpoints = (
            Setup().changed({VIEWPOINTS: read_entries(file).get(VIEWPOINTS, [])}).viewpoints
        )
        if len(viewpoints) < 2:
            raise InputError(
                f"has {len(viewpoints)} of the 2 viewpoints that a flight needs at least. "
                f"In the window, {settings.keys.label('mark')} marks one."
            )
    return FlightPath(settings, [start_camera(settings, each) for each in viewpoints])


class TourFrames:
    """Plans the frame at any moment of a world's tour."""

    def __init__(
        self,
        setup: Setup,
        size: Size,
        quality: Quality,
        view: str = "shaded",
        stream: GroundStream | None = None,
        route: Route | None = None,
    ) -> None:
        """With a `stream`, tiles may arrive as they do in the window. Without, frames are exact.

        A `route` gives the camera at each moment, in place of the tour.
        """
        self._setup, self._size, self._view = setup, size, view
        self._quality = for_lines(quality, quality.render_scale * size[1])
        if route is None:
            tour = Tour(setup.settings, start_camera(setup.settings, setup.vantage), stream)
        self._camera, self._on_route = (route, route) if route else (tour.camera, tour.on_route)
        self._scale = RenderScale()
        self._planner = FramePlanner(stream)

    def at(self, seconds: float, retuned: Settings | None = None) -> Frame:
        """With `retuned`, the same route through a world that has been changed under it."""
        if retuned:
            camera = self._on_route(seconds)
            camera = keep_clear(retuned, camera, ground=self._planner.stream.ground(retuned))
        else:
            camera = self._camera(seconds)
        settings, time = retuned or self._setup.settings, self._setup.vantage.time + seconds
        scale = 1.0
        if self._view == "shaded":
            scale = self._scale.of_next_frame(self._quality.render_scale, settings, self._quality)
        picture = self._size, self._quality, self._view
        return self._planner.plan(settings, camera, time, *picture, scale=scale)
