"""The opening view of a heightmap or an island: most of it at once, lit from the side."""

import math

import numpy as np

from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.sky.daylight import daylight
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

Pair = tuple[float, float]  # east and south

SAMPLES = 48  # along each side
AWAY = 1.7  # radii of the land: an island is seen from over the sea,
WITHIN = 0.48  # but land that runs on is seen from this share of its side, near its edge
RISE = 0.16  # of the distance
AWAY_PER_RELIEF = 2.5  # from nearer, a peak does not fit in the picture
WHOLE_FROM_M = 1500.0  # a map that can be seen whole from this far is seen from outside
WIDEST_M = 30_000.0  # of a wider map, haze and cloud would leave little to see,
DISTRICT_M = 16_000.0  # so one district is shown
SEARCH_SAMPLES = 128
LEAST_SEA = 0.05  # of a map, for its coast to be what is shown
OFFSHORE = 1.25  # times the way from its land to the middle of its sea
UNDER_CLOUD = 0.8  # of clouds.altitude; from nearer, clouds are only a grey ceiling


def overlook(settings: Settings, size_m: Pair) -> Camera:
    ground, sea, centre = Ground.of(settings), settings.water.level, (0.0, 0.0)
    if max(size_m) > WIDEST_M and settings.heightmap.elevation:
        size_m, centre = _boldest_district(ground, size_m, sea)
    x, z, heights = _surveyed(ground, size_m, centre, sea)
    cell, relief = max(size_m) / SAMPLES, float(np.ptp(heights))
    weights = (heights - heights.min()) ** 2 + 1e-9
    east, up, south = (float(np.average(each, weights=weights)) for each in (x, heights, z))
    land = float((heights > sea).mean()) or 1.0
    away = AWAY * math.sqrt(land * math.prod(size_m) / math.pi)
    away = away if land < 0.8 else WITHIN * max(size_m)
    if settings.heightmap.elevation:
        away = max(away, AWAY_PER_RELIEF * relief, min(0.9 * max(size_m), WHOLE_FROM_M))

    # With the sun to one side, and a little behind. Of those two ways, the lower foreground wins.
    sun_x, _, sun_z = daylight(settings.sky).to_key
    yaws = math.atan2(sun_x, -sun_z) + np.radians([[-105.0], [105.0]])
    elevation = settings.heightmap.elevation
    if elevation and elevation.coastal and 0.5 < land < 1.0 - LEAST_SEA:  # or else from its sea
        inland = east - x[heights <= sea].mean(), south - z[heights <= sea].mean()
        yaws = math.atan2(inland[0], -inland[1]) + np.radians([[-30.0], [30.0]])
        away = max(away, OFFSHORE * math.hypot(*inland))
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


def _surveyed(
    ground: Ground, size_m: Pair, centre: Pair, sea: float, count: int = SAMPLES
) -> tuple[Array, Array, Array]:
    """X, Z and the height of land or sea, over a rectangle."""
    steps = np.linspace(-0.5, 0.5, count)
    x, z = np.meshgrid(centre[0] + size_m[0] * steps, centre[1] + size_m[1] * steps)
    return x, z, np.maximum(ground.survey(x, z, 2.0 * max(size_m) / count).height, sea)


def _boldest_district(ground: Ground, size_m: Pair, sea: float) -> tuple[Pair, Pair]:
    """Its size and its centre: round land that is high and steep, and within the map."""
    x, z, heights = _surveyed(ground, size_m, (0.0, 0.0), sea, SEARCH_SAMPLES)
    district = np.minimum(size_m, DISTRICT_M)
    boldness = (heights - heights.min()) * np.hypot(*np.gradient(heights))
    room, top = 0.5 * (size_m - district), boldness.argmax()
    east, south = np.clip([x.flat[top], z.flat[top]], -room, room).tolist()
    return (float(district[0]), float(district[1])), (east, south)
