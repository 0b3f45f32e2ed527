"""The camera's direction, rounded, so that one list of what it may see serves many frames."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.world.flight.camera import Camera
from noisescape.world.frame import Frame, frustum_normals

STEP_DEGREES = 3.0
WIDEST_DEGREES = 89.0


class Outlook(NamedTuple):
    camera: Camera  # at the origin
    tan_half_fov: tuple[float, float]  # widened by what the rounding may have lost

    def may_see(self, east: Any, south: Any, low: Any, high: Any, half: float) -> NDArray[np.bool_]:
        """Which of some upright boxes reach into the view. Each is 2 `half` metres wide."""
        seen: Any = True
        for a, b, c in frustum_normals(*self).tolist():
            farthest_in = a * east + (c * south + half * (abs(a) + abs(c)))
            seen = seen & (farthest_in > -b * (high if b > 0 else low))
        return np.asarray(seen)


@lru_cache(maxsize=1)
def outlook_of(frame: Frame) -> Outlook:
    angles = frame.camera.yaw, frame.camera.pitch, frame.camera.roll
    rounded = Camera((0.0, 0.0, 0.0), *(STEP_DEGREES * round(a / STEP_DEGREES) for a in angles))
    wide, tall = (
        math.tan(math.radians(min(math.degrees(math.atan(each)) + STEP_DEGREES, WIDEST_DEGREES)))
        for each in frame.tan_half_fov
    )
    return Outlook(rounded, (wide, tall))
