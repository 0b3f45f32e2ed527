"""An automatic flight over the terrain: between volcanoes, along valleys, or in a circle."""

import math
from functools import partial
from operator import mul

import numpy as np

from noisescape.settings import Settings
from noisescape.world.caves.field import CaveField
from noisescape.world.caves.navigation import cave_leg
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.valley_route import TURN_S, valley_track
from noisescape.world.terrain.ground import Ground

SPEED_M_PER_S = 170.0
HEIGHT_M = 300.0  # above the highest ground just ahead
VALLEY_HEIGHT_M = 170.0  # the same on the drainage base, so that it flies between the walls

_TURN_RAD_PER_S = 0.045
_LOOK_AHEAD_S = 9
_CLIMB_LAG_S = 5.0
_PASSING_M = 1100.0  # a crater is passed this far to one side
_CIRCLE = 0.3  # the radius of the way round a heightmap or an island, as a share of its width
_CIRCLING_RAD_PER_S = 0.14
_LEG_S = 24  # the route is planned this far at a time
_RESTING_PITCH = -4.0


class Tour:
    """A route with a knot each second, planned as it is needed and joined by a B-spline."""

    def __init__(
        self, settings: Settings, start: Camera, stream: GroundStream | None = None
    ) -> None:
        """Give the `stream` of the frames that show it, or planning may keep one waiting."""
        self._ground = partial(stream.ground if stream else Ground.of, settings)
        self._settings = settings
        self._start = start
        self._restart()

    def camera(self, seconds: float) -> Camera:
        """The same for a given time, in whatever order times are asked for."""
        if seconds <= 0.0:
            return self._start
        return keep_clear(self._settings, self.on_route(seconds), ground=self._ground())

    def on_route(self, seconds: float) -> Camera:
        """The same, before it is lifted over whatever the plan has missed."""
        if seconds <= 0.0:
            return self._start
        second, t = int(seconds), seconds % 1.0
        if second < self._first_second:
            self._restart()
        while second + 4 > self._first_second + len(self._knots):
            self._plan_leg()
        knots = self._knots[second - self._first_second :][:4].T.tolist()
        weights = [(1 - t) ** 3, 3 * t**3 - 6 * t**2 + 4, 1 + 3 * (t + t**2 - t**3), t**3]
        x, y, z, yaw, pitch = [sum(map(mul, weights, axis)) / 6.0 for axis in knots]
        return Camera((x, y, z), math.degrees(yaw) % 360.0, pitch)

    def _restart(self) -> None:
        """Three knots in a line, so that the spline begins exactly at the middle one."""
        yaw = math.radians(self._start.yaw)
        knot = np.array([*self._start.position, yaw, self._start.pitch])
        speed = 0.0 if self._settings.caves.enabled else SPEED_M_PER_S  # a wall may be just ahead
        step = speed * np.array([math.sin(yaw), 0.0, -math.cos(yaw), 0.0, 0.0])
        self._knots = np.stack([knot - step, knot, knot + step])
        self._first_second = 0

    def _plan_leg(self) -> None:
        if self._settings.caves.enabled:
            leg = cave_leg(CaveField.of(self._settings), self._knots)
        else:
            leg = self._leg_over_land()
        self._first_second += len(self._knots) - 3
        self._knots = np.concatenate([self._knots[-3:], leg])

    def _leg_over_land(self) -> np.ndarray:
        x, y, z, yaw, pitch = self._knots[-1].tolist()
        ground, sea = self._ground(), self._settings.water.level
        if ground.size_m:
            track, seconds, height = _circling(x, z, yaw, min(ground.size_m)), _LEG_S, HEIGHT_M
        elif ground.layout:
            track = valley_track(ground, sea, x, z, yaw, SPEED_M_PER_S)
            seconds, height = TURN_S, VALLEY_HEIGHT_M
        else:
            track, seconds, height = self._track(x, z, yaw), _LEG_S, HEIGHT_M
        floor = np.maximum(ground.survey(track[:, 0], track[:, 1], 100.0).surface, sea)
        leg = []
        for second, (x, z, yaw) in enumerate(track[:seconds].tolist()):
            climb = (floor[second:][:_LOOK_AHEAD_S].max() + height - y) / _CLIMB_LAG_S
            y += max(climb, -0.25 * SPEED_M_PER_S)
            slope = math.degrees(math.atan2(climb, SPEED_M_PER_S))
            pitch += (_RESTING_PITCH + min(max(0.4 * slope, -8.0), 6.0) - pitch) / _CLIMB_LAG_S
            leg.append((x, y, z, yaw, pitch))
        return np.array(leg)

    def _track(self, x: float, z: float, yaw: float) -> np.ndarray:
        """Rows of x, z and yaw that weave toward the volcano which is nearest ahead."""
        volcanoes = self._ground().volcanoes_round(x, z)
        rows = []
        for _ in range(_LEG_S + _LOOK_AHEAD_S):
            turn = 0.3 * math.sin((x + z) / 2500.0)
            for volcano in volcanoes:
                distance = math.hypot(volcano.x - x, volcano.z - z)
                off = math.remainder(math.atan2(volcano.x - x, z - volcano.z) - yaw, math.tau)
                if abs(off) < 1.0 and distance > 2 * _PASSING_M:
                    turn += off + math.asin(_PASSING_M / distance)
                    break
            yaw += _TURN_RAD_PER_S * math.tanh(2.0 * turn)
            x, z = x + SPEED_M_PER_S * math.sin(yaw), z - SPEED_M_PER_S * math.cos(yaw)
            rows.append((x, z, yaw))
        return np.array(rows)


def _circling(x: float, z: float, yaw: float, width: float) -> np.ndarray:
    """Rows of x, z and yaw that close in on a circle round the origin, and follow it."""
    radius, rows = max(_CIRCLE * width, 1.5 * SPEED_M_PER_S / _CIRCLING_RAD_PER_S), []
    for _ in range(_LEG_S + _LOOK_AHEAD_S):
        aside = math.pi * 0.5 ** ((math.hypot(x, z) / radius) ** 2)  # off the centre
        off = math.remainder(math.atan2(-x, z) - aside - yaw, math.tau)
        yaw += _CIRCLING_RAD_PER_S * math.tanh(off)
        x, z = x + SPEED_M_PER_S * math.sin(yaw), z - SPEED_M_PER_S * math.cos(yaw)
        rows.append((x, z, yaw))
    return np.array(rows)
