"""Views of the nearest river, summit and cloud."""

import math

import numpy as np

from noisescape.drainage.grid import Mask, Square
from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.queries import air
from noisescape.world.queries.rivers import rivers_in
from noisescape.world.sky.daylight import daylight
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

SEARCHES_M = 6_000.0, 18_000.0, 54_000.0  # the widths of the squares that are tried in turn
SAMPLES = 61  # along a side of each
LEAST_RIVER_M = 8.0  # wide
OVER_RIVER_M, RIVER_PITCH_DEG = 28.0, -11.0
SUMMIT_CELLS = 8  # a summit is the highest place within so many samples
SUMMIT_BACK_M, SUMMIT_UP_M = 220.0, 110.0
LEAST_SUMMIT_M = 20.0  # over the sea
CLOUD_LEVEL, SOLID_DENSITY = 0.2, 0.1  # the first is a share of the layer's thickness
CLOUD_BACK_M = np.arange(600.0, 4000.0, 200.0)
CLEAR_BEFORE_CLOUD = 5  # of those steps


def river_view(settings: Settings, camera: Camera, time: float) -> Camera | None:
    """Low over the water, looking upstream."""
    x, _, z = camera.position
    for extent in SEARCHES_M:
        wide = [
            (math.hypot(point[0] - x, point[2] - z), point, upstream)
            for reach in rivers_in(settings, Square.round(x, z, extent))
            for point, upstream, width in zip(
                reach.points[3:].tolist(), reach.points.tolist(), reach.widths[3:], strict=False
            )
            if width > LEAST_RIVER_M
        ]
        if wide:
            _, (east, level, south), upstream = min(wide)
            yaw = _yaw(upstream[0] - east, upstream[2] - south)
            view = Camera((east, level + OVER_RIVER_M, south), yaw, RIVER_PITCH_DEG)
            return keep_clear(settings, view)
    return None


def summit_view(settings: Settings, camera: Camera, time: float) -> Camera | None:
    """From just above and behind it, with the light from one side."""
    ground = Ground.of(settings)
    for extent in SEARCHES_M:
        x, z = _square(camera.position[0], camera.position[2], extent)
        heights = ground.survey(x, z, 2 * extent / SAMPLES).height
        rim = np.pad(heights, SUMMIT_CELLS, constant_values=np.inf)
        around = np.lib.stride_tricks.sliding_window_view(rim, (2 * SUMMIT_CELLS + 1,) * 2)
        tops = heights == around.max(axis=(2, 3))
        tops &= heights > max(settings.water.level + LEAST_SUMMIT_M, np.percentile(heights, 75))
        if place := _nearest(camera, x, z, tops):
            x, z = _square(*place, 4 * extent / SAMPLES)
            heights = ground.heights(x, z)
            top, (east, _, south) = heights.argmax(), daylight(settings.sky).to_key
            bearing = math.atan2(east, -south) + 0.6 * math.pi
            at = (
                float(x.flat[top]) - SUMMIT_BACK_M * math.sin(bearing),
                float(heights.flat[top]) + SUMMIT_UP_M,
                float(z.flat[top]) + SUMMIT_BACK_M * math.cos(bearing),
            )
            return keep_clear(settings, Camera(at, math.degrees(bearing) % 360.0, -14.0))
    return None


def cloud_view(settings: Settings, camera: Camera, time: float) -> Camera | None:
    """From clear air on its sunny side, or from under it if there is none."""
    y = settings.clouds.altitude + CLOUD_LEVEL * settings.clouds.thickness
    for extent in SEARCHES_M:
        x, z = _square(camera.position[0], camera.position[2], extent)
        solid = air.cloud(settings, x, np.full_like(x, y), z, time) > SOLID_DENSITY
        if place := _nearest(camera, x, z, solid):
            east, _, south = daylight(settings.sky).to_key
            bearing = math.atan2(east, -south) + 0.6
            x = place[0] + CLOUD_BACK_M * math.sin(bearing)
            z = place[1] - CLOUD_BACK_M * math.cos(bearing)
            clear = air.cloud(settings, x, np.full_like(x, y), z, time) == 0.0
            runs = np.convolve(clear, np.ones(CLEAR_BEFORE_CLOUD))[: len(x)] == CLEAR_BEFORE_CLOUD
            back, y = runs.argmax(), y if runs.any() else settings.clouds.altitude - SUMMIT_UP_M
            at = float(x[back]), y, float(z[back])
            return keep_clear(settings, Camera(at, (math.degrees(bearing) + 180.0) % 360.0, 4.0))
    return None


def _square(x: float, z: float, extent: float) -> tuple[Array, Array]:
    steps = np.linspace(-0.5, 0.5, SAMPLES) * extent
    east, south = np.meshgrid(x + steps, z + steps)
    return east, south


def _nearest(camera: Camera, x: Array, z: Array, among: Mask) -> tuple[float, float] | None:
    away = np.where(among, np.hypot(x - camera.position[0], z - camera.position[2]), np.inf)
    return (float(x.flat[away.argmin()]), float(z.flat[away.argmin()])) if among.any() else None


def _yaw(east: float, south: float) -> float:
    return math.degrees(math.atan2(east, -south)) % 360.0
