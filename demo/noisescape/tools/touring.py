"""The tour's cameras, for whatever flies it without a window."""

from collections.abc import Callable
from pathlib import Path

from noisescape.errors import InputError
from noisescape.scene.scene import Scene
from noisescape.settings import Settings, Setup
from noisescape.settings.reading import read_entries
from noisescape.settings.values import blaming
from noisescape.settings.vantage import VIEWPOINTS
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.path import FlightPath
from noisescape.world.flight.placement import start_camera
from noisescape.world.flight.tour import Tour
from noisescape.world.quality import Size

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


def tour_of(setup: Setup, stream: GroundStream | None = None) -> Tour:
    """Give the `stream` of the scene that shows it, if that works in the background."""
    return Tour(setup.settings, start_camera(setup.settings, setup.vantage), stream)


def draw_from(
    scene: Scene, camera: Camera, time: float, size: Size, view: str = "shaded", wait: bool = False
) -> None:
    look = camera.yaw, camera.pitch, camera.roll
    scene.draw(at=camera.position, look=look, time=time, size=size, view=view, wait=wait)
