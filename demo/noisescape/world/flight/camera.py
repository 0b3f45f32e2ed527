"""Where the viewer is and which way they face. Metres, Y up, north is -Z."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]

MAX_ALTITUDE_M = 20_000.0


@dataclass(frozen=True)
class Camera:
    """A position in float64, and a heading in degrees: yaw 90 is east, pitch -90 is down."""

    position: tuple[float, float, float]
    yaw: float = 0.0
    pitch: float = 0.0

    def axes(self) -> Vector:
        """The unit vectors right, up and forward, as rows. Sound even looking straight down."""
        return self._axes

    @cached_property
    def _axes(self) -> Vector:
        yaw, pitch = math.radians(self.yaw), math.radians(self.pitch)
        east, north = math.sin(yaw), math.cos(yaw)
        rise, level = math.sin(pitch), math.cos(pitch)
        axes = np.array(
            [
                [north, 0.0, east],
                [-east * rise, level, north * rise],
                [east * level, rise, -north * level],
            ]
        )
        axes.flags.writeable = False
        return axes
