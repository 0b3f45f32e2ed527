"""The gliding game: a glider in the world's air, over its ground, on a course or free."""

import math
from collections.abc import Callable

from noisescape.game import ground
from noisescape.game.air import Air, Wind
from noisescape.game.course import CRUISE_M_PER_S, Ring
from noisescape.game.glider import BEST_GLIDE, BEST_GLIDE_M_PER_S, Glider, Stick
from noisescape.game.motion import STEP_S, Clock, Pose, clamp, direction, easing
from noisescape.game.race import Race
from noisescape.game.surveyor import Job, Surveyor

GROUND_CELL_M = 8.0
BELLY_M = 0.8  # under the glider's middle
LAUNCH_M, LAUNCH_M_PER_S = 150.0, 34.0  # the least height of a free start, and its speed
RELAUNCH_M = 300.0  # over a crash, when there is no ring to go back to
WRECK_S = 1.2  # for which a crash is shown
RESHAPING_GRACE_S = 3.0  # ground that a key has just raised lifts the glider, and does not wreck it
LIFTED_M = 30.0  # over such ground, and over any that has buried the last ring

CHASE_BACK_M, CHASE_UP_M, CHASE_DIP_DEG = 19.0, 7.8, 6.0
CHASE_LAG_S, CHASE_ROLL, CHASE_PITCH = 0.35, 0.3, 0.7  # and its shares of the glider's angles
CHASE_CLEARANCE_M = 3.0
MOST_CRAB = (
    0.45  # the camera looks along the track, unless the wind is over this share of the speed
)
PILOT_EYE_M = 0.0, 0.78, -1.25  # right, up and back


class Soaring:
    """It has no OpenGL, and reads no real clock."""

    glider: Glider
    time: float  # of the world
    wind: Wind  # at the glider
    height: float  # over the ground or the water
    wrecked_s: float  # since a crash; 0 in flight
    _least_m: float  # a new glider is lifted this far over the ground, in its first step
    _poses: tuple[Pose, Pose]  # the glider's, after the last two steps
    _chase: tuple[Pose, Pose]  # and the angles of the camera behind it

    def __init__(self, surveyor: Surveyor, start: Pose, time: float) -> None:
        self.surveyor, self.air = surveyor, Air(surveyor)
        self.ground = ground.Ground(surveyor, GROUND_CELL_M)
        self.race: Race | None = None
        self.pilot_view = False
        self.waiting = True  # for its ground or its air
        self._clock = Clock()
        self._version, self._grace_s = surveyor.version, 0.0
        self._put(start, start.yaw, LAUNCH_M_PER_S, time, LAUNCH_M)

    @property
    def pose(self) -> Pose:
        """The glider's, for drawing between two steps."""
        return self._poses[0].toward(self._poses[1], self._clock.share)

    @property
    def netto(self) -> float:
        """The climb in a slow, level glide here. A variometer shows it, so no pull fools one."""
        return self.wind.velocity[1] - BEST_GLIDE_M_PER_S / BEST_GLIDE

    @property
    def ghost(self) -> Pose | None:
        return self.race.ghost(self._clock.share) if self.race else None

    @property
    def eye(self) -> Pose:
        pose = self.pose
        if self.pilot_view:
            east, up, south = (PILOT_EYE_M @ pose.axes()).tolist()
            return Pose(pose.x + east, pose.y + up, pose.z + south, *pose.look)
        *_, yaw, pitch, roll = self._chase[0].toward(self._chase[1], self._clock.share)
        east, up, south = direction(math.radians(yaw), math.radians(pitch))
        x, z = pose.x - CHASE_BACK_M * east, pose.z - CHASE_BACK_M * south
        y = pose.y - CHASE_BACK_M * up + CHASE_UP_M
        if square := self.ground.square(x, z):
            y = max(y, square.grid.at(x, z, ground.SURFACE) + CHASE_CLEARANCE_M)
        return Pose(x, y, z, yaw % 360.0, pitch - CHASE_DIP_DEG, roll)

    def start(self, race: Race) -> None:
        self.race = race
        self._put_at(race.last)

    def retry(self) -> None:
        """Goes back to the last ring, at the cost of a crash."""
        if self.race and not self.race.finished:
            self.race.penalise(self.glider.pose)
            self._put_at(self.race.last)

    def jobs(self) -> list[Job]:
        """What it will soon need of the surveyor."""
        x, z = self.glider.x, self.glider.z
        land, air = self.ground.jobs(x, z), self.air.jobs(x, z, self.time)
        return [land[0], *air[:3], *land[1:], *air[3:]]

    def advance(self, seconds: float, pilot: Callable[["Soaring"], Stick]) -> None:
        """`pilot` is asked for the stick at every step."""
        self._clock.run(seconds, lambda: self._step(pilot))

    def _step(self, pilot: Callable[["Soaring"], Stick]) -> bool:
        glider = self.glider
        square = self.ground.square(glider.x, glider.z)
        wind = self.air.at(glider.x, glider.y, glider.z, self.time)
        self.waiting = not (square and wind)
        if not (square and wind):
            return False
        self.time, self.wind = self.time + STEP_S, wind
        self._meet_ground(square.grid.at(glider.x, glider.z, ground.SURFACE))
        if self.wrecked_s:
            self._lie_wrecked()
        else:
            glider.step(pilot(self), wind)
        pose = self.glider.pose
        if self.race:
            self.race.step(pose, self.time)
        self._poses, self._chase = (self._poses[1], pose), (self._chase[1], self._chased())
        return True

    def _meet_ground(self, surface: float) -> None:
        glider, surveyor = self.glider, self.surveyor
        current = surveyor.is_current(self.ground.job_at(glider.x, glider.z))
        if self._version != surveyor.version or not current:
            self._version, self._grace_s = surveyor.version, RESHAPING_GRACE_S
        self._grace_s -= STEP_S
        if self._least_m or (self._grace_s > 0.0 and glider.y < surface + BELLY_M):
            glider.y, self._least_m = max(glider.y, surface + (self._least_m or LIFTED_M)), 0.0
            self._poses = glider.pose, glider.pose
        elif glider.y < surface + BELLY_M:
            glider.y, glider.velocity = surface + BELLY_M, (0.0, 0.0, 0.0)
            self.wrecked_s = self.wrecked_s or STEP_S
        self.height = glider.y - surface

    def _lie_wrecked(self) -> None:
        self.wrecked_s += STEP_S
        if self.wrecked_s < WRECK_S:
            return
        if self.race and not self.race.finished:
            self.retry()
        else:  # facing back, as what it flew into is still ahead
            pose = self.glider.pose
            self._put(pose, pose.yaw + 180.0, LAUNCH_M_PER_S, self.time, RELAUNCH_M)

    def _put_at(self, ring: Ring) -> None:
        """The world's clock goes back too, so that the air is that of the course."""
        self._put(Pose(*ring.centre(ring.time)), ring.heading, CRUISE_M_PER_S, ring.time, LIFTED_M)

    def _put(self, at: Pose, heading: float, speed: float, time: float, least_m: float) -> None:
        self.glider = Glider(at.x, at.y, at.z, math.radians(heading), speed)
        self.time, self.wind = time, Wind((0.0, 0.0, 0.0))
        self.height = self.wrecked_s = 0.0
        self._least_m = least_m
        chase = Pose(0.0, 0.0, 0.0, heading)
        self._poses, self._chase = (self.glider.pose, self.glider.pose), (chase, chase)

    def _chased(self) -> Pose:
        """The chase camera's angles, which lag the glider's."""
        glider, was, (east, _, south) = self.glider, self._chase[1], self.wind.velocity
        share = clamp(MOST_CRAB * glider.speed / (math.hypot(east, south) + 1e-9)) / glider.speed
        sine, cosine = math.sin(glider.heading), math.cos(glider.heading)
        across, along = east * cosine + south * sine, east * sine - south * cosine
        yaw = glider.heading + math.atan2(share * across, 1.0 + share * along)
        angles = yaw, CHASE_PITCH * glider.path, CHASE_ROLL * glider.bank
        return was.toward(Pose(0.0, 0.0, 0.0, *map(math.degrees, angles)), easing(CHASE_LAG_S))
