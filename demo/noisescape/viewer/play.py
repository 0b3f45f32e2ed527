"""Joins the window to the two games: their keys, their course, and their best times."""

import math
from collections.abc import Callable
from pathlib import Path

from noisescape.errors import InputError, NoisescapeError
from noisescape.game import records
from noisescape.game.autopilot import autopilot
from noisescape.game.course import Ring, lay_out
from noisescape.game.glider import Stick
from noisescape.game.motion import Pose, clamp, easing
from noisescape.game.race import Race
from noisescape.game.soaring import Soaring
from noisescape.game.surveyor import Job, Surveyor
from noisescape.game.walker import Stride, Walking
from noisescape.settings import Settings, Setup
from noisescape.tools.api import World
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.steering import TURN_DEGREES_S, Steering

FULL_STICK_DEG = 22.0  # of mouse movement, as the free camera would turn
MOUSE_CENTRING_S = 0.9
STEEPEST_LOOK_DEG = 89.0
_COURSE: Job = (lay_out,)


def refuse_caves(settings: Settings) -> None:
    if settings.caves.enabled:
        raise InputError(
            "the caves have no sky to soar in, and their floor is lava; try a land world"
        )


def clock_text(seconds: float) -> str:
    minutes, tenths = divmod(round(10 * seconds), 600)
    return f"{minutes}:{tenths / 10:04.1f}"


class Play:
    """`game` is None while the camera is free."""

    def __init__(self, notify: Callable[[str], None]) -> None:
        self.game: Soaring | Walking | None = None
        self.autopilot = False
        self.wants_course = False
        self.best: records.Record | None = None
        self.played_s = 0.0  # in the last frame
        self.heard: list[str] = []  # the strokes of sound of the last frame
        self._notify = notify
        self._surveyor: Surveyor | None = None
        self._record_path, self._version = Path(), 0  # of the race, and of the world at its start
        self._mouse = 0.0, 0.0

    @property
    def race(self) -> Race | None:
        return self.game.race if isinstance(self.game, Soaring) else None

    @property
    def counts(self) -> bool:
        """Whether this race can set a best time."""
        return (
            bool(self._surveyor and self._surveyor.version == self._version) and not self.autopilot
        )

    @property
    def tuned(self) -> bool:
        """Whether the world has changed since the race began, so that a ring may be buried."""
        return bool(self.game and not self.game.surveyor.is_current(_COURSE))

    @property
    def camera(self) -> Camera | None:
        """None until the game has its ground."""
        if not self.game or self.game.waiting:
            return None
        eye = self.game.eye
        return Camera(eye.at, eye.yaw % 360.0, eye.pitch, eye.roll)

    @property
    def settled(self) -> bool:
        """Whether the game knows the ground as it is now."""
        if not (game := self.game):
            return True
        return game.surveyor.is_current(game.ground.job_at(*game.eye.at[::2]))

    def begin(
        self, kind: type[Soaring | Walking], settings: Settings, camera: Camera, time: float
    ) -> None:
        refuse_caves(settings)
        self._surveyor = self._surveyor or Surveyor(World(Setup(settings)), background=True)
        self._follow(self._surveyor, settings)
        self.game = kind(self._surveyor, Pose(*camera.position, camera.yaw, camera.pitch), time)
        self.wants_course, self.autopilot = False, self.autopilot and kind is Soaring

    def stop(self) -> None:
        self.game, self.wants_course, self.autopilot = None, False, False

    def forget(self, settings: Settings) -> None:
        """For another world, or another part of this one."""
        if self._surveyor:
            self._follow(self._surveyor, settings)
            self._surveyor.forget()

    def close(self) -> None:
        """Stops the second process. A new game starts another."""
        if self._surveyor:
            self._surveyor.close()
        self._surveyor = None

    def look(self, yaw: float, pitch: float) -> None:
        """The mouse turns a walker's head, and moves a glider's stick."""
        if isinstance(game := self.game, Walking):
            pitch = clamp(game.feet.pitch + pitch, -STEEPEST_LOOK_DEG, STEEPEST_LOOK_DEG)
            game.feet = game.feet._replace(yaw=(game.feet.yaw + yaw) % 360.0, pitch=pitch)
        else:
            across, back = self._mouse
            self._mouse = clamp(across + yaw / FULL_STICK_DEG), clamp(back + pitch / FULL_STICK_DEG)

    def advance(self, settings: Settings, seconds: float, steering: Steering) -> None:
        self.heard = []
        if not (game := self.game):
            return
        self._follow(game.surveyor, settings)
        # A course is asked for only when it is wanted, and is then kept for the next race.
        course = self.wants_course or game.surveyor.is_current(_COURSE)
        game.surveyor.prepare([_COURSE] * course + game.jobs())
        self.played_s = seconds
        if isinstance(game, Walking):
            turn = 1.5 * TURN_DEGREES_S * seconds
            self.look(turn * steering.yaw, turn * steering.pitch)
            stride = Stride(steering.forward, steering.right, steering.boost, steering.up > 0.3)
            game.advance(seconds, stride)
            return
        if self.wants_course and game.surveyor.is_current(_COURSE):
            self._start(game, game.surveyor.get(_COURSE))
        self._fly(game, seconds, steering)

    def _fly(self, game: Soaring, seconds: float, steering: Steering) -> None:
        across, back = self._mouse
        stick = Stick(
            clamp(steering.right + steering.yaw + across),
            clamp(steering.pitch + steering.up - steering.forward + back),
            steering.boost,
        )
        kept = 1.0 - easing(MOUSE_CENTRING_S, seconds)
        self._mouse = kept * across, kept * back
        if steering.active and self.autopilot:  # the rest of its race cannot set a best time
            self.autopilot, self._version = False, -1

        race, whole = game.race, not game.wrecked_s
        passed = race.passed if race else math.inf
        game.advance(seconds, autopilot if self.autopilot else lambda _: stick)
        if whole and game.wrecked_s:
            self.heard.append("crash")
        if race and race.passed > passed:
            self.heard.append("ring")
            if race.finished:
                self._finish(race)

    def _start(self, game: Soaring, rings: list[Ring]) -> None:
        self._record_path = records.path_of(game.surveyor.world, rings)
        self.best, self._version = records.load(self._record_path), game.surveyor.version
        self.wants_course = False
        game.start(Race(rings, self.best.trace if self.best else None))

    def _finish(self, race: Race) -> None:
        if not self.counts or (self.best and self.best.seconds <= race.seconds):
            return
        self.best = records.Record(race.seconds, race.trace)
        try:
            records.save(self._record_path, self.best)
        except NoisescapeError as error:
            self._notify(str(error))

    def _follow(self, surveyor: Surveyor, settings: Settings) -> None:
        if surveyor.world.settings is not settings:
            surveyor.world = World(Setup(settings))
