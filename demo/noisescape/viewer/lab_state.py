"""Which page of the noise lab is open, and the part of the noise that it shows."""

from dataclasses import dataclass

from noisescape.render.lab.lab import cells_per_pixel
from noisescape.settings.lab import PAGES, ZOOM_RANGE
from noisescape.world.flight.steering import BOOST, Steering

ZOOM_PER_NOTCH = 1.2
PAN_PIXELS_S = 300.0
ZOOM_NOTCHES_S = 6.0
MAX_NOTCHES = 20.0  # in one frame; a free-spinning wheel sends hundreds


@dataclass
class LabState:
    """The centre is in noise cells, with y up. The size is that of the picture, in pixels."""

    page: str = PAGES[0]
    centre: tuple[float, float] = (0.0, 0.0)
    zoom: float = 1.0
    size: tuple[int, int] = (640, 360)

    def pan(self, right: float, up: float) -> None:
        """Move the view by some pixels."""
        cells = cells_per_pixel(self.zoom, self.size)
        self.centre = self.centre[0] + right * cells, self.centre[1] + up * cells

    def magnify(self, notches: float) -> None:
        zoom = self.zoom * ZOOM_PER_NOTCH ** min(max(notches, -MAX_NOTCHES), MAX_NOTCHES)
        self.zoom = min(max(zoom, ZOOM_RANGE[0]), ZOOM_RANGE[1])

    def steer(self, steering: Steering, seconds: float) -> None:
        """The keys that fly and look pan the lab, and descending zooms in."""
        pixels = PAN_PIXELS_S * seconds * (BOOST if steering.boost else 1.0)
        right, up = steering.right + steering.yaw, steering.forward + steering.pitch
        self.pan(right * pixels, up * pixels)
        self.magnify(-steering.up * ZOOM_NOTCHES_S * seconds)
