"""The one wind that drives clouds, waves, trees and smoke."""

import math
from dataclasses import dataclass
from functools import lru_cache

from noisescape.settings.schema import Weather

_GUST, _GUST_PERIOD_S = 0.2, 190.0  # along the wind, as a fraction of its speed
_VEER, _VEER_PERIOD_S = 0.3, 830.0  # across it


@dataclass(frozen=True)
class Wind:
    """East and south components."""

    velocity: tuple[float, float]
    drift: tuple[float, float]  # metres that the air has moved since time 0


@lru_cache(maxsize=4)  # several passes ask about this frame and the last
def wind_at(weather: Weather, seconds: float) -> Wind:
    """A steady wind plus two slow sines, so that the drift is an exact integral of the velocity."""
    east = weather.wind * math.sin(math.radians(weather.heading))
    south = -weather.wind * math.cos(math.radians(weather.heading))

    def turned(along: float, across: float) -> tuple[float, float]:
        return along * east - across * south, along * south + across * east

    gust, veer = math.tau / _GUST_PERIOD_S, math.tau / _VEER_PERIOD_S
    return Wind(
        turned(1.0 + _GUST * math.sin(gust * seconds), _VEER * math.sin(veer * seconds)),
        turned(
            seconds + _GUST * (1.0 - math.cos(gust * seconds)) / gust,
            _VEER * (1.0 - math.cos(veer * seconds)) / veer,
        ),
    )
