"""What both games share: a pose, and a clock that runs in fixed steps."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Vector = tuple[float, float, float]  # east, up and south

GRAVITY = 9.81
STEP_S = 1 / 60
_ROUNDING_S = 1e-9  # so that frames which add up to a whole step always take it


class Pose(NamedTuple):
    """Metres and degrees, as `Scene` takes them."""

    x: float
    y: float
    z: float
    yaw: float = 0.0
    pitch: float = 0.0
    roll: float = 0.0

    @property
    def at(self) -> Vector:
        return self.x, self.y, self.z

    @property
    def look(self) -> Vector:
        return self.yaw, self.pitch, self.roll

    def toward(self, other: "Pose", share: float) -> "Pose":
        return Pose(*(own + share * (its - own) for own, its in zip(self, other, strict=True)))

    def axes(self) -> Array:
        """Its right, up and back in the world, as rows."""
        yaw, pitch, roll = map(math.radians, self.look)
        right, back = np.array(
            [direction(yaw + math.pi / 2, 0.0), direction(yaw + math.pi, -pitch)]
        )
        up = np.array(direction(yaw, pitch + math.pi / 2))
        flat, bank = math.cos(roll), math.sin(roll)
        return np.array([flat * right - bank * up, bank * right + flat * up, back])


class Clock:
    """Turns frames of any length into whole steps, so that the frame rate changes nothing."""

    def __init__(self) -> None:
        self._owed_s = 0.0

    @property
    def share(self) -> float:
        """How far the frame lies from the last step but one to the last, for drawing."""
        return max(self._owed_s / STEP_S, 0.0)

    def run(self, seconds: float, step: Callable[[], bool]) -> None:
        """A step that returns False lacks its ground. Time then stands still until it has come."""
        self._owed_s += seconds
        while self._owed_s > STEP_S - _ROUNDING_S:
            if not step():
                self._owed_s = STEP_S
                return
            self._owed_s -= STEP_S


def direction(yaw: float, pitch: float) -> Vector:
    """A unit vector, from radians. A yaw of 0 is north."""
    level = math.cos(pitch)
    return level * math.sin(yaw), math.sin(pitch), -level * math.cos(yaw)


def clamp(value: float, low: float = -1.0, high: float = 1.0) -> float:
    return low if value < low else high if value > high else value


def easing(lag_s: float, seconds: float = STEP_S) -> float:
    """The share of a gap that closes in some seconds, if 63% of it does in `lag_s`."""
    return 1.0 - math.exp(-seconds / lag_s)
