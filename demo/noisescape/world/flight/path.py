"""A smooth flight through chosen viewpoints, which climbs over whatever lies between them."""

from collections.abc import Callable, Sequence

import numpy as np

from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

SPEED_M_PER_S = 250.0
TURN_DEG_PER_S = 25.0
LEG_SECONDS = 1.5, 20.0  # the least and the most, from one viewpoint to the next
CLEARANCE_M = 40.0  # over trees; less near a viewpoint that is itself lower
CLEARANCE_SLOPE = 0.15  # at which it grows away from such a viewpoint
SAMPLE_M = 15.0
MOST_SAMPLES = 2000  # of one leg
MOST_LIFTS = 400
LIFT_SLACK = 0.5  # of the clearance, so that one lift serves the ground round it too


class FlightPath:
    """It starts and ends at rest."""

    def __init__(self, settings: Settings, viewpoints: Sequence[Camera]) -> None:
        self._settings = settings
        cameras = [keep_clear(settings, each) for each in viewpoints]
        knots = np.array([[*each.position, each.yaw, each.pitch] for each in cameras])
        knots[:, 3] = np.unwrap(knots[:, 3], period=360.0)
        legs = np.diff(knots, axis=0)
        metres, degrees = np.linalg.norm(legs[:, :3], axis=1), np.linalg.norm(legs[:, 3:], axis=1)
        seconds = np.hypot(metres / SPEED_M_PER_S, degrees / TURN_DEG_PER_S).clip(*LEG_SECONDS)
        times = np.concatenate([[0.0], np.cumsum(seconds)])
        self.usual_seconds = float(times[-1])
        self._spline = Spline(times, knots)
        self._height = Spline(times, knots[:, 1:2])
        if not settings.caves.enabled:
            counts = (metres / SAMPLE_M).clip(8, MOST_SAMPLES).astype(int)
            spans = zip(times, times[1:], counts, strict=False)
            self._lift(np.concatenate([np.linspace(*span)[1:-1] for span in spans]))

    def lasting(self, seconds: float) -> Callable[[float], Camera]:
        """The camera at each moment, if the whole flight takes this long."""

        def camera(moment: float) -> Camera:
            time = np.array([min(moment / seconds, 1.0) * self.usual_seconds])
            (x, _, z, yaw, pitch), (y,) = self._spline(time)[0].tolist(), self._height(time)[0]
            flown = Camera((x, float(y), z), yaw % 360.0, min(max(pitch, -90.0), 90.0))
            return keep_clear(self._settings, flown)

        return camera

    def _lift(self, times: Array) -> None:
        """Gives the height another knot wherever it is furthest too low, until it nowhere is."""
        ground, sea = Ground.of(self._settings), self._settings.water.level
        points, knots = self._spline(times), self._spline.values
        floor, under_knots = (
            np.maximum(ground.survey(each[:, 0], each[:, 2]).surface, sea)
            for each in (points, knots)
        )
        wanted = np.full(len(times), CLEARANCE_M)
        for (x, y, z, _, _), under in zip(knots.tolist(), under_knots, strict=True):
            away = np.hypot(points[:, 0] - x, points[:, 2] - z)
            wanted = np.minimum(wanted, 0.6 * (y - under) + CLEARANCE_SLOPE * away)
        for _ in range(MOST_LIFTS):
            short = floor + wanted - self._height(times)[:, 0]
            if short[worst := short.argmax()] <= 0.0:
                return
            height = floor[worst] + (1.0 + LIFT_SLACK) * wanted[worst]
            self._height = self._height.through(times[worst], height)


class Spline:
    """The cubic spline through some rows of values. It has no kink in its speed, and level ends."""

    def __init__(self, times: Array, values: Array) -> None:
        self.times, self.values = times, values
        gaps = np.diff(times)
        pulls = 3.0 * np.diff(values, axis=0) / (gaps * gaps)[:, None]
        system, inner = np.eye(len(times)), np.arange(1, len(times) - 1)
        system[inner, inner - 1], system[inner, inner + 1] = 1.0 / gaps[:-1], 1.0 / gaps[1:]
        system[inner, inner] = 2.0 / gaps[:-1] + 2.0 / gaps[1:]
        self._slopes = np.linalg.solve(system, np.pad(pulls[:-1] + pulls[1:], ((1, 1), (0, 0))))

    def __call__(self, times: Array) -> Array:
        leg = (np.searchsorted(self.times, times) - 1).clip(0, len(self.times) - 2)
        gap = (self.times[leg + 1] - self.times[leg])[:, None]
        t = (times - self.times[leg])[:, None] / gap
        start, end = self.values[leg], self.values[leg + 1]
        bend = gap * t * (1 - t) * ((1 - t) * self._slopes[leg] - t * self._slopes[leg + 1])
        return np.asarray(start + (end - start) * t * t * (3 - 2 * t) + bend)

    def through(self, time: float, value: float) -> "Spline":
        place = int(np.searchsorted(self.times, time))
        return Spline(np.insert(self.times, place, time), np.insert(self.values, place, value, 0))
