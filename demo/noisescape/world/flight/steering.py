"""Free flight: how keys, mouse and sticks move the camera, the same at any frame rate."""

import math
from dataclasses import dataclass, replace

import numpy as np

from noisescape.world.flight.camera import Camera, Vector

CRUISE_M_S = 200.0
SLOWEST_M_S = 2.0
FASTEST_M_S = 5000.0
SPEED_PER_NOTCH = 1.25  # of the wheel
FULL_SPEED_ABOVE_M, LEAST_PACE = 160.0, 0.04
BOOST = 5.0
TURN_DEGREES_S = 75.0
MOVE_LAG_S = 0.2  # time to cover 63% of a change in velocity
TURN_LAG_S = 0.08


@dataclass(frozen=True)
class Steering:
    """What the pilot asks for. Each axis runs from -1 to 1."""

    right: float = 0.0
    up: float = 0.0
    forward: float = 0.0
    yaw: float = 0.0
    pitch: float = 0.0
    boost: bool = False

    @property
    def active(self) -> bool:
        return any((self.right, self.up, self.forward, self.yaw, self.pitch))


def turned(camera: Camera, yaw: float, pitch: float) -> Camera:
    """The camera after turning by some degrees. It stops at straight up and straight down."""
    return replace(
        camera, yaw=(camera.yaw + yaw) % 360.0, pitch=min(max(camera.pitch + pitch, -90.0), 90.0)
    )


class Flight:
    """The momentum of a camera, and the speed chosen with the wheel."""

    def __init__(self) -> None:
        self.speed = CRUISE_M_S
        self.chosen = False  # whether the wheel has set the speed
        self.stop()

    def stop(self) -> None:
        self._velocity: Vector = np.zeros(3)
        self._spin: Vector = np.zeros(2)

    @property
    def metres_a_second(self) -> float:
        return math.hypot(*self._velocity)

    def pace_at(self, height: float) -> float:
        """The share of its speed at which it flies so high over the ground, until one is chosen."""
        return 1.0 if self.chosen else min(max(height / FULL_SPEED_ABOVE_M, LEAST_PACE), 1.0)

    def change_speed(self, notches: float, pace: float = 1.0) -> None:
        """From the speed that it has at this `pace`."""
        self.speed, self.chosen = self.speed * pace, True
        slowest, fastest = (math.log(limit / self.speed) for limit in (SLOWEST_M_S, FASTEST_M_S))
        self.speed *= math.exp(min(max(notches * math.log(SPEED_PER_NOTCH), slowest), fastest))

    def advance(
        self, camera: Camera, steering: Steering, seconds: float, pace: float = 1.0
    ) -> Camera:
        """The camera some seconds later. `pace` scales the speed, for a tight place."""
        wanted_spin = TURN_DEGREES_S * np.array([steering.yaw, steering.pitch])
        self._spin, turn = _approach(self._spin, wanted_spin, TURN_LAG_S, seconds)
        yaw, pitch = turn.tolist()

        right, _, forward = turned(camera, yaw / 2, pitch / 2).axes()  # the heading in mid-step
        direction = steering.right * right + steering.forward * forward
        direction[1] += steering.up
        direction /= max(1.0, math.hypot(*direction))  # diagonals are no faster
        speed = pace * self.speed * (BOOST if steering.boost else 1.0)
        self._velocity, travel = _approach(self._velocity, speed * direction, MOVE_LAG_S, seconds)

        x, y, z = (camera.position + travel).tolist()
        return replace(turned(camera, yaw, pitch), position=(x, y, z))


def _approach(rate: Vector, wanted: Vector, lag_s: float, seconds: float) -> tuple[Vector, Vector]:
    """Solve rate' = (wanted - rate) / lag exactly: the rate at the end, and its integral."""
    remaining = math.exp(-seconds / lag_s)
    gap = rate - wanted
    return wanted + gap * remaining, wanted * seconds + gap * (lag_s * (1.0 - remaining))
