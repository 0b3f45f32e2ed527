"""The heights that each layer of cloud can fill. shaders/clouds/layer.glsl has the same limits."""

import math
from typing import NamedTuple

from noisescape.settings import Settings

TALLEST_TOWER = 5.0  # times clouds.thickness
RAINING_TYPE = 0.65
LOWEST_CIRRUS_M = 11_500.0
WISP_SHARE = 0.3  # of the way from the sea up to the cloud bases
MIDDLE_SHARE = 0.25  # of the way from the tops of cumulus up to the cirrus
WISP_THICKNESS_M = 650.0


class CloudHeights(NamedTuple):
    """Metres above the world's zero."""

    lowest: float  # of any cloud or rain
    top: float  # of the tallest tower that a front can raise
    cirrus: float
    wisps: float  # their base
    middle: float  # the altocumulus


def type_swing(settings: Settings) -> float:
    """How far fronts move the type, either way. Stratus varies less."""
    return 0.5 * math.sqrt(settings.weather.fronts) * min((settings.clouds.type + 0.2) / 0.7, 1.0)


def wisp_coverage(settings: Settings) -> float:
    return 0.1 + 0.35 * settings.clouds.wisps + 0.5 * settings.clouds.wisps**3


def cloud_heights(settings: Settings) -> CloudHeights:
    clouds, sea = settings.clouds, settings.water.level
    towering = min(max(2.0 * (clouds.type + type_swing(settings)) - 1.0, 0.0), 1.0)
    top = clouds.altitude + clouds.thickness * (1.0 + (TALLEST_TOWER - 1.0) * towering)
    wisps = sea + WISP_SHARE * max(clouds.altitude - sea, 0.0)
    raining = clouds.coverage and (clouds.type > RAINING_TYPE or settings.weather.precipitation)
    lowest = min(clouds.altitude, sea if raining else math.inf, wisps if clouds.wisps else math.inf)
    cirrus, heaps = max(top, LOWEST_CIRRUS_M), clouds.altitude + clouds.thickness
    return CloudHeights(lowest, top, cirrus, wisps, heaps + MIDDLE_SHARE * (cirrus - heaps))
