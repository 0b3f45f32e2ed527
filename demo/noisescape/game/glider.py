"""A sailplane as a point mass, with the polar of a two-seat trainer.

Drag has two parts: one grows with the square of the speed, and the other, which is the price of
lift, falls with it. They are equal at the speed of best glide. The stick asks for a bank and for a
rate of pitch, and the wing gives as much of that as it can without stalling.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from noisescape.game.air import Wind
from noisescape.game.motion import GRAVITY, STEP_S, Pose, Vector, clamp, direction, easing

BEST_GLIDE, BEST_GLIDE_M_PER_S = 34.0, 26.0  # metres flown for each one lost, and at what speed
STALL_M_PER_S = 18.0
NEVER_EXCEED_M_PER_S = 65.0, 78.0  # the airbrakes open by themselves between these
BRAKE_DRAG = 7.0  # times the clean glider's
LOADS = -1.5, 5.5  # that the wing may carry, in multiples of the weight

STEEPEST_BANK, STEEPEST_PATH = math.radians(60), math.radians(55)
ROLL_RATE, PITCH_RATE = math.radians(75), math.radians(17)  # a second
ROLL_LAG_S, PITCH_LAG_S, BRAKE_LAG_S = 0.3, 0.15, 0.25
PATH_LIMIT_S = 0.5  # the nose slows as it nears STEEPEST_PATH

# Hands off, the nose creeps toward the path that holds the speed of best glide.
TRIM_LAG_S = 4.0
TRIM_PATH_PER_SPEED = 0.012  # radians for each metre a second too fast
STEEPEST_TRIM = 0.01  # so that spare speed is kept for a while, and not turned into a zoom
SAFE_M_PER_S, FORESIGHT_S, NOSE_DOWN_RATE = 23.0, 2.0, 0.05  # and it drops well before a stall

PULLING = 0.3  # only a stick that is further back than this can stall the wing
STALLED_LIFT, STALLED_DRAG, STALLED_ROLL = 0.55, 0.12, 0.5
RECOVERY_M_PER_S = 22.0
ANGLE_OF_STALL = math.radians(12)  # by which the nose then points above the path


class Stick(NamedTuple):
    """All of a pilot's controls."""

    bank: float = 0.0  # from -1, left, to 1
    pitch: float = 0.0  # from -1, dive, to 1
    brakes: bool = False


@dataclass
class Glider:
    """Angles are radians. Speed, heading and path are through the air."""

    x: float
    y: float
    z: float
    heading: float
    speed: float = BEST_GLIDE_M_PER_S
    path: float = 0.0  # above the level
    bank: float = 0.0
    load: float = 1.0
    stalled: bool = False
    velocity: Vector = (0.0, 0.0, 0.0)  # over the ground
    # The control surfaces, from -1 to 1.
    ailerons: float = 0.0
    elevator: float = 0.0
    brakes: float = 0.0

    @property
    def pose(self) -> Pose:
        attack = ANGLE_OF_STALL * self.load * (STALL_M_PER_S / self.speed) ** 2
        attack = ANGLE_OF_STALL if self.stalled else attack
        yaw = self.heading + attack * math.sin(self.bank)
        pitch = self.path + attack * math.cos(self.bank)
        return Pose(self.x, self.y, self.z, *map(math.degrees, (yaw, pitch, self.bank)))

    def step(self, stick: Stick, wind: Wind) -> None:
        self._move_surfaces(stick, wind)
        self.bank += ROLL_RATE * self.ailerons * STEP_S
        self._load_wing()
        turning = GRAVITY / self.speed * STEP_S
        self.path += turning * (self.load * math.cos(self.bank) - math.cos(self.path))
        self.heading += turning * self.load * math.sin(self.bank) / max(math.cos(self.path), 0.3)

        east, up, south = (self.speed * each for each in direction(self.heading, self.path))
        # Speed is worked out from energy, so that no error of the time step can ever add any.
        spent = up + self.speed * self._drag()
        self.speed = math.sqrt(max(self.speed**2 - 2.0 * GRAVITY * spent * STEP_S, 1.0))
        self.velocity = east + wind.velocity[0], up + wind.velocity[1], south + wind.velocity[2]
        self.x += self.velocity[0] * STEP_S
        self.y += self.velocity[1] * STEP_S
        self.z += self.velocity[2] * STEP_S

    def _move_surfaces(self, stick: Stick, wind: Wind) -> None:
        bank = STEEPEST_BANK * clamp(stick.bank) + wind.rocking
        if self.stalled:
            bank = math.copysign(STALLED_ROLL, self.bank)  # the lower wing drops
        self.ailerons = clamp((bank - self.bank) / (ROLL_RATE * ROLL_LAG_S))
        self.elevator += (clamp(stick.pitch) - self.elevator) * easing(PITCH_LAG_S)
        fast, fastest = NEVER_EXCEED_M_PER_S
        brakes = max(stick.brakes, clamp((self.speed - fast) / (fastest - fast), 0.0))
        self.brakes += (brakes - self.brakes) * easing(BRAKE_LAG_S)

    def _load_wing(self) -> None:
        rate = PITCH_RATE * self.elevator + (1.0 - abs(self.elevator)) * self._trimming()
        rate = clamp(rate, *((way * STEEPEST_PATH - self.path) / PATH_LIMIT_S for way in (-1, 1)))
        wanted = (math.cos(self.path) + self.speed * rate / GRAVITY) / max(math.cos(self.bank), 0.3)
        most = (self.speed / STALL_M_PER_S) ** 2
        if self.stalled:
            self.stalled = self.speed < RECOVERY_M_PER_S
        else:
            self.stalled = self.speed < STALL_M_PER_S and self.elevator > PULLING
        self.load = STALLED_LIFT * most if self.stalled else min(clamp(wanted, *LOADS), most)

    def _trimming(self) -> float:
        """The rate of pitch with hands off. A bank needs more speed, as the wing carries more."""
        for_bank = 1.0 / math.sqrt(max(math.cos(self.bank), 0.3))
        too_fast = self.speed - BEST_GLIDE_M_PER_S * for_bank
        path = min(TRIM_PATH_PER_SPEED * too_fast - 1.0 / BEST_GLIDE, STEEPEST_TRIM)
        soon = self.speed - FORESIGHT_S * GRAVITY * math.sin(self.path)
        return (path - self.path) / TRIM_LAG_S - NOSE_DOWN_RATE * max(SAFE_M_PER_S - soon, 0.0)

    def _drag(self) -> float:
        """As a share of the weight."""
        return drag(self.speed, self.load, self.brakes) + STALLED_DRAG * self.stalled


def drag(speed: float, load: float = 1.0, brakes: float = 0.0) -> float:
    """The polar: as a share of the weight, which in a steady glide is the slope of the path."""
    pressure = (speed / BEST_GLIDE_M_PER_S) ** 2
    return (pressure * (1.0 + BRAKE_DRAG * brakes) + load * load / pressure) / (2.0 * BEST_GLIDE)
