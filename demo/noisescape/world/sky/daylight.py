"""Where the sun and moon are, and how bright they look to an eye that adapts."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from noisescape.settings.schema import Sky

Direction = tuple[float, float, float]

LATITUDE_RAD = math.radians(38.0)
NOON_SUN = 7.5  # irradiance, in units in which a radiance of 1 is about white
MOON = 1.8  # at full dark. Far above the real ratio, so that night can be read
MOONRISE = -0.075  # the sine of the sun's elevation at which the moon takes over the shadows

# The sine of the sun's elevation, and the stops of exposure that eye adaptation adds.
_ADAPTATION = ([-0.25, -0.1, -0.04, 0.0, 0.08, 0.25, 0.6], [2.0, 4.0, 3.5, 2.7, 1.75, 0.9, -0.1])
_LAVA = ([-0.1, 0.1, 0.5], [1.5, 0.9, 0.55])


@dataclass(frozen=True)
class Daylight:
    """The sky's two lights. The moon is full, and so stands opposite the sun."""

    to_sun: Direction
    to_key: Direction  # whichever of the two casts the shadows
    sun: float
    moon: float
    night: float  # 0 by day, 1 when the stars are out
    lava: float  # how bright lava looks


def hour_at(sky: Sky, time: float) -> float:
    return (sky.hour + sky.speed * time / 60.0) % 24.0


def daylight(sky: Sky, time: float = 0.0) -> Daylight:
    """The light at an equinox, whatever the season."""
    return _daylight(hour_at(sky, time), math.radians(sky.azimuth))


@lru_cache(maxsize=4)
def _daylight(hour: float, turn: float) -> Daylight:
    angle = (hour - 12.0) / 24.0 * math.tau
    east = -math.sin(angle)
    y, south = math.cos(angle) * math.cos(LATITUDE_RAD), math.cos(angle) * math.sin(LATITUDE_RAD)
    x = east * math.cos(turn) - south * math.sin(turn)
    z = east * math.sin(turn) + south * math.cos(turn)
    night = min(max((MOONRISE - y) / 0.12, 0.0), 1.0)
    sun = NOON_SUN * 2.0 ** float(np.interp(y, *_ADAPTATION))
    to_key = (x, y, z) if y > MOONRISE else (-x, -y, -z)
    lava = float(np.interp(y, *_LAVA))
    return Daylight((x, y, z), to_key, sun, MOON * night, night, lava)
