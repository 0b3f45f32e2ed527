"""The walking game: gravity, running, jumping and wading. Cliffs, trunks and boulders stop you."""

import math
from typing import NamedTuple

from noisescape import World
from noisescape.game import ground
from noisescape.game.grids import squares_round
from noisescape.game.motion import GRAVITY, STEP_S, Clock, Pose, easing
from noisescape.game.surveyor import Job, Surveyor

GROUND_CELL_M = 0.5
EYE_M, BODY_M = 1.75, 0.45  # the body's radius is wide, to keep the near plane out of trunks
WALKING_M_PER_S, RUNNING_M_PER_S, JUMP_M_PER_S = 3.2, 7.5, 4.8
GRIP_S, IN_THE_AIR_S = 0.1, 0.8  # in which most of a change of pace is made
STEP_DOWN_M = 0.3  # a smaller drop is followed, and is no fall
CLIFF_SLOPE, CLIFF_SPAN_M = 1.3, 0.6  # rise over run, measured this far ahead
SWIMMING_M, SWIMMING_PACE = 1.35, 0.35  # deeper water bears one up, and slows one to this share
SIDESTEPS = 0.0, 0.6, -0.6, 1.2, -1.2  # radians, tried in turn, so as to slide along a cliff
EYE_LAG_S = 0.05
STRIDE_M, BOB_M = 1.7, 0.025

THICKET_M, PLOT_M = 256.0, 8.0  # obstacles are surveyed in the first, and filed by the second
# As shares of the height
RADII = {"conifer": 0.019, "broadleaf": 0.024, "boulder": 0.9, "outcrop": 0.45}
LOWEST_OBSTACLE_M = 0.7  # one steps over the rest


class Stride(NamedTuple):
    """All of a walker's controls, but for looking."""

    forward: float = 0.0
    right: float = 0.0
    run: bool = False
    jump: bool = False


class Obstacle(NamedTuple):
    x: float
    z: float
    radius: float  # with the walker's own


Thicket = dict[tuple[int, int], list[Obstacle]]


class _NotSurveyedError(Exception):
    """A step has reached ground that has yet to come."""


class Walking:
    """It has no OpenGL and reads no real clock. The surveyor asks a shader where the plants are."""

    def __init__(self, surveyor: Surveyor, start: Pose, time: float) -> None:
        self.surveyor, self.time = surveyor, time
        self.ground = ground.Ground(surveyor, GROUND_CELL_M)
        self.feet = start._replace(pitch=0.0, roll=0.0)  # set its yaw and pitch, to look round
        self.velocity = 0.0, 0.0, 0.0
        self.depth = 0.0  # of the water round the feet
        self.waiting = self.standing = True
        self._clock, self._walked_m = Clock(), 0.0
        self._eyes = start, start
        self._square: ground.Square | None = None  # that it stood on in the last step

    @property
    def eye(self) -> Pose:
        at = self._eyes[0].toward(self._eyes[1], self._clock.share).at
        return Pose(*at, *self.feet.look)

    @property
    def speed(self) -> float:
        return math.hypot(self.velocity[0], self.velocity[2])

    def jobs(self) -> list[Job]:
        x, _, z = self.feet.at
        land = self.ground.jobs(x, z)
        thickets = squares_round(x, z, THICKET_M / 4, THICKET_M)
        return [land[0], *((survey_thicket, *square) for square in thickets), *land[1:]]

    def advance(self, seconds: float, stride: Stride) -> None:
        self._clock.run(seconds, lambda: self._step(stride))

    def obstacles(self, x: float, z: float) -> list[Obstacle]:
        """At least those that reach a point."""
        job = survey_thicket, math.floor(x / THICKET_M), math.floor(z / THICKET_M)
        thicket: Thicket | None = self.surveyor.get(job)
        if thicket is None:
            raise _NotSurveyedError
        return thicket.get((math.floor(x / PLOT_M), math.floor(z / PLOT_M)), [])

    def _step(self, stride: Stride) -> bool:
        try:
            east, south = self._pace(stride)
            x, z = self._moved(east * STEP_S, south * STEP_S)
            bed, surface = self._read(x, z, ground.HEIGHT), self._read(x, z, ground.SURFACE)
        except _NotSurveyedError:
            self.waiting = True
            return False
        floor, square = max(bed, surface - SWIMMING_M), self.ground.square(x, z)
        arrived = self._square is None
        reshaped = square is not self._square and self.standing
        y, rise = self._fallen(floor, stride.jump, arrived or reshaped)

        self._walked_m += math.hypot(x - self.feet.x, z - self.feet.z) * self.standing
        self.feet, self.velocity = Pose(x, y, z, *self.feet.look), (east, rise, south)
        self.time, self.waiting, self._square = self.time + STEP_S, False, square
        self.depth = max(surface - y, 0.0)
        eye_y = y + EYE_M + BOB_M * math.sin(math.tau * self._walked_m / STRIDE_M)
        was = self._eyes[1]
        if abs(eye_y - was.y) > 0.5 * EYE_M:  # too far to ease over
            was = Pose(x, eye_y, z)
        self._eyes = was, Pose(x, was.y + (eye_y - was.y) * easing(EYE_LAG_S), z)
        return True

    def _pace(self, stride: Stride) -> tuple[float, float]:
        speed = RUNNING_M_PER_S if stride.run else WALKING_M_PER_S
        speed *= 1.0 - (1.0 - SWIMMING_PACE) * min(self.depth / SWIMMING_M, 1.0)
        speed /= max(math.hypot(stride.forward, stride.right), 1.0)
        sine, cosine = (turn(math.radians(self.feet.yaw)) for turn in (math.sin, math.cos))
        east = speed * (stride.forward * sine + stride.right * cosine)
        south = speed * (stride.right * sine - stride.forward * cosine)
        was_east, _, was_south = self.velocity
        grip = easing(GRIP_S if self.standing else IN_THE_AIR_S)
        return was_east + grip * (east - was_east), was_south + grip * (south - was_south)

    def _moved(self, east: float, south: float) -> tuple[float, float]:
        """Where a move ends, once it has slid round whatever is in its way."""
        x, z = self._pushed_out(self.feet.x, self.feet.z)  # a key may have grown a tree here
        length, bearing = math.hypot(east, south), math.atan2(south, east)
        for aside in SIDESTEPS if length > 1e-5 else ():
            reach, way = (
                length * math.cos(aside),
                (math.cos(bearing + aside), math.sin(bearing + aside)),
            )
            end = self._pushed_out(x + reach * way[0], z + reach * way[1])
            if not (self._inside(*end) or self._barred(x, z, end, way)):
                return end
        return x, z

    def _barred(self, x: float, z: float, end: tuple[float, ...], way: tuple[float, ...]) -> bool:
        """By a cliff that rises ahead, or by lava. One may always walk out of lava."""
        ahead = self._read(x + CLIFF_SPAN_M * way[0], z + CLIFF_SPAN_M * way[1], ground.SURFACE)
        here = max(self._read(x, z, ground.SURFACE), self.feet.y if self._square else -math.inf)
        into_lava = self._read(end[0], end[1], ground.LAVA) > 0.5 >= self._read(x, z, ground.LAVA)
        return ahead - here > CLIFF_SLOPE * CLIFF_SPAN_M or into_lava

    def _pushed_out(self, x: float, z: float) -> tuple[float, float]:
        for each in self._inside(x, z):
            angle = math.atan2(z - each.z, x - each.x)
            outside = each.radius + 1e-4
            x, z = each.x + outside * math.cos(angle), each.z + outside * math.sin(angle)
        return x, z

    def _inside(self, x: float, z: float) -> list[Obstacle]:
        near = self.obstacles(x, z)
        return [each for each in near if math.hypot(x - each.x, z - each.z) < each.radius]

    def _fallen(self, floor: float, jump: bool, settle: bool) -> tuple[float, float]:
        """The feet's height and rise after a step. With `settle` they are put on the floor."""
        y, rise = self.feet.y, self.velocity[1] - GRAVITY * STEP_S
        if self.standing and jump and not settle:
            rise = JUMP_M_PER_S
        y += rise * STEP_S
        kept = self.standing and rise <= 0.0 and y < floor + STEP_DOWN_M
        self.standing = settle or kept or (y <= floor and rise <= 0.0)
        return (floor, 0.0) if self.standing else (max(y, floor), rise)

    def _read(self, x: float, z: float, plane: int) -> float:
        if not (square := self.ground.square(x, z)):
            raise _NotSurveyedError
        return square.grid.at(x, z, plane)


def survey_thicket(world: World, column: int, row: int) -> Thicket:
    plants = world.plants(
        (column + 0.5) * THICKET_M, (row + 0.5) * THICKET_M, THICKET_M + 2 * PLOT_M
    )
    thicket: Thicket = {}
    rows = zip(plants.points.tolist(), plants.kinds.tolist(), plants.heights.tolist(), strict=True)
    for (x, _, z), kind, height in rows:
        if kind in RADII and height > LOWEST_OBSTACLE_M:
            obstacle = Obstacle(x, z, RADII[kind] * height + BODY_M)
            for plot in squares_round(x, z, obstacle.radius, PLOT_M):
                thicket.setdefault(plot, []).append(obstacle)
    return thicket
