"""Where the viewer is and which way they face. Metres, Y up, north is -Z."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]

MAX_ALTITUDE_M = 20_000.0


@dataclass(frozen=True)
class Camera:
    """A position in float64, and degrees: yaw 90 is east, pitch -90 down, and roll banks right."""

    position: tuple[float, float, float]
    yaw: float = 0.0
    pitch: float = 0.0
    roll: float = 0.0

    def axes(self) -> Vector:
        """The unit vectors right, up and forward, as rows. Sound even looking straight down."""
        return self._axes

    @cached_property
    def _axes(self) -> Vector:
        yaw, pitch, roll = map(math.radians, (self.yaw, self.pitch, self.roll))
        axes = axes_of(yaw, pitch, roll, math.sin, math.cos)
        axes.flags.writeable = False
        return axes

    def degrees_from(self, other: "Camera") -> float:
        """About the angle that it has turned through since the other."""
        turns = self.yaw - other.yaw, self.pitch - other.pitch, self.roll - other.roll
        return math.hypot(*(math.remainder(turn, 360.0) for turn in turns))


def axes_of(yaw: Any, pitch: Any, roll: Any, sin: Any = np.sin, cos: Any = np.cos) -> Vector:
    """Right, up and forward as rows, from radians. Arrays of angles add axes at the end."""
    east, north, rise, level = sin(yaw), cos(yaw), sin(pitch), cos(pitch)
    bank, flat = sin(roll), cos(roll)
    return np.array(
        [
            [flat * north + bank * east * rise, -bank * level, flat * east - bank * north * rise],
            [bank * north - flat * east * rise, flat * level, bank * east + flat * north * rise],
            [east * level, rise, -north * level],
        ]
    )
