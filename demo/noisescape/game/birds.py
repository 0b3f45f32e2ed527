"""Birds that circle where the air rises. They show the lift, and take no part in the game."""

import math
from dataclasses import dataclass

import numpy as np

from noisescape.game.motion import Vector, easing
from noisescape.game.soaring import Soaring

FLOCKS, BIRDS = 5, 9
NEAREST_M, FURTHEST_M = 250.0, 1700.0  # from the glider, at which a flock appears and is let go
GOOD_LIFT_M_PER_S, POOR_LIFT_M_PER_S = 3.5, 1.5  # that it appears in, and leaves in
APART_M = 450.0
LOOK_M, SEEKING_M_PER_S = 90.0, 16.0  # how far round it a flock feels the air, and how fast it goes
LEAST_HEIGHT_M = 40.0
UNDER_GLIDER_M = 190.0  # of a new flock's foot, so that it stands out above and below the skyline
TRIES_S = 0.08  # between two looks for lift
FADE_S = 1.5
SPAN_M, LEAST_SPAN_RAD = 4.0, 0.022  # from afar they are drawn far too large, so as to be seen


@dataclass
class Flock:
    x: float
    y: float  # of the foot of its column
    z: float
    size: float = 0.0  # it grows from 0 to 1, and shrinks again when it has lost the lift
    wanted: bool = True
    velocity: tuple[float, float] = (0.0, 0.0)

    def span(self, seen_from: Vector) -> float:
        """Of each bird, in metres."""
        away = math.dist(seen_from, (self.x, self.y + 2 * LEAST_HEIGHT_M, self.z))
        return self.size * max(SPAN_M, LEAST_SPAN_RAD * away)


class Birds:
    def __init__(self) -> None:
        self.flocks: list[Flock] = []
        self._random = np.random.default_rng(0)
        self._tries, self._tried_at = 0, -math.inf

    def advance(self, game: Soaring, seconds: float) -> None:
        if abs(game.time - self._tried_at) >= TRIES_S:
            self._tries, self._tried_at = self._tries + 1, game.time
            if (turn := self._tries % (FLOCKS + 1)) < len(self.flocks):
                self._steer(self.flocks[turn], game)
            elif len(self.flocks) < FLOCKS:
                self._look_for_lift(game)
        for flock in self.flocks:
            flock.x += flock.velocity[0] * seconds
            flock.z += flock.velocity[1] * seconds
            flock.size += (flock.wanted - flock.size) * easing(FADE_S, seconds)
        self.flocks = [each for each in self.flocks if each.wanted or each.size > 0.05]

    def _look_for_lift(self, game: Soaring) -> None:
        glider = game.glider
        away, bearing = self._random.uniform((NEAREST_M, -1.5), (0.8 * FURTHEST_M, 1.5)).tolist()
        x = glider.x + away * math.sin(glider.heading + bearing)
        z = glider.z - away * math.cos(glider.heading + bearing)
        flock = Flock(x, max(glider.y - UNDER_GLIDER_M, game.air.ground_at(x, z, game.time)), z)
        alone = all(math.hypot(each.x - x, each.z - z) > APART_M for each in self.flocks)
        if alone and _lift(game, flock) > GOOD_LIFT_M_PER_S:
            self.flocks.append(flock)

    def _steer(self, flock: Flock, game: Soaring) -> None:
        """Up the slope of the lift."""
        east = _lift(game, flock, LOOK_M, 0.0) - _lift(game, flock, -LOOK_M, 0.0)
        south = _lift(game, flock, 0.0, LOOK_M) - _lift(game, flock, 0.0, -LOOK_M)
        pace = SEEKING_M_PER_S / max(math.hypot(east, south), 1.0)
        flock.velocity = pace * east, pace * south
        near = math.hypot(flock.x - game.glider.x, flock.z - game.glider.z) < FURTHEST_M
        clear = flock.y + LEAST_HEIGHT_M > game.air.ground_at(flock.x, flock.z, game.time)
        flock.wanted &= near and clear and _lift(game, flock) > POOR_LIFT_M_PER_S


def _lift(game: Soaring, flock: Flock, east: float = 0.0, south: float = 0.0) -> float:
    wind = game.air.at(flock.x + east, flock.y + 2 * LEAST_HEIGHT_M, flock.z + south, game.time)
    return wind.velocity[1] if wind else 0.0
