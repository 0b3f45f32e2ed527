"""The opening view of a heightmap or an island: most of it at once, lit from the side."""

import math

import numpy as np

from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.sky.daylight import daylight
from noisescape.world.terrain.ground import Ground

SAMPLES = 48  # along each side
AWAY = 1.7  # radii of the land: an island is seen from over the sea,
WITHIN = 0.48  # but land that runs on is seen from this share of its side, near its edge
RISE = 0.16  # of the distance
UNDER_CLOUD = 0.8  # of clouds.altitude; from nearer, clouds are only a grey ceiling


def overlook(settings: Settings, size_m: tuple[float, float]) -> Camera:
    ground, sea, cell = Ground.of(settings), settings.water.level, max(size_m) / SAMPLES
    x, z = np.meshgrid(*(np.linspace(-0.5, 0.5, SAMPLES) * side for side in size_m))
    heights = np.maximum(ground.survey(x, z, 2.0 * cell).height, sea)
    weights = (heights - heights.min()) ** 2 + 1e-9
    east, up, south = (float(np.average(each, weights=weights)) for each in (x, heights, z))
    land = float((heights > sea).mean()) or 1.0
    away = AWAY * math.sqrt(land * math.prod(size_m) / math.pi)
    away = away if land < 0.8 else WITHIN * max(size_m)

    # With the sun to one side, and a little behind. Of those two ways, the lower foreground wins.
    sun_x, _, sun_z = daylight(settings.sky.hour).to_key
    yaws = math.atan2(sun_x, -sun_z) + np.radians([[-105.0], [105.0]])
    back = away * np.linspace(1.0, 0.5, 8)
    near = ground.survey(east - back * np.sin(yaws), south + back * np.cos(yaws), 2.0 * cell).height
    best = int(np.maximum(near, sea).mean(axis=1).argmin())
    yaw, floor = float(yaws[best, 0]), max(float(near[best].max()), sea)
    y = max(up, floor) + RISE * away
    if settings.clouds.coverage and floor + 0.06 * away < settings.clouds.altitude:
        y = max(min(y, UNDER_CLOUD * settings.clouds.altitude), floor + 0.05 * away)
    position = (
        round(east - away * math.sin(yaw), 0),
        round(y, 0),
        round(south + away * math.cos(yaw), 0),
    )
    pitch = math.degrees(math.atan2(0.5 * (up + float(heights.min())) - y, away))
    return Camera(position, round(math.degrees(yaw) % 360.0, 1), round(pitch, 1))
