"""What the time of year does. The climate's own settings are those of midsummer."""

import math
from typing import NamedTuple

import numpy as np

from noisescape.settings.schema import Climate

WINTER_CHILL_C = 21.0
CHILL_POWER = 3.0  # so that the cold holds off until the leaves have turned
SEASONLESS_C = (19.0, 29.0)  # seasons fade away as the mean temperature rises between these
# Times of the year, and the share of the leaves that have turned, or fallen.
TURNING = ((0.12, 0.3, 0.58, 0.8), (1.0, 0.0, 0.0, 1.0))
BARING = ((0.2, 0.34, 0.79, 0.92), (1.0, 0.0, 0.0, 1.0))
SPROUTING = ((0.24, 0.36, 0.5), (0.0, 1.0, 0.0))  # and that are young


class Season(NamedTuple):
    """All are 0 at midsummer."""

    chill: float  # degrees Celsius
    turning: float
    baring: float
    sprouting: float


def season_of(climate: Climate) -> Season:
    strength = float(np.interp(climate.temperature, SEASONLESS_C, (1.0, 0.0)))
    winter = (0.5 + 0.5 * math.cos(math.tau * climate.season)) ** CHILL_POWER
    leaves = (float(np.interp(climate.season, *curve)) for curve in (TURNING, BARING, SPROUTING))
    return Season(strength * WINTER_CHILL_C * winter, *(strength * share for share in leaves))
