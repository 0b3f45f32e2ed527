"""Where land is lifted, and where it lies under the sea: the caller's own function, or noise."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from noisescape import noise
from noisescape.drainage.grid import Array, ramp
from noisescape.errors import InputError

CONTINENTS_M, RANGES_M = 95_000.0, 42_000.0  # from one to the next
LAND_BIAS = 0.15  # added to the continents' noise, so that there is more land than sea
LEAST_UPLIFT = 0.05
COAST_STEEPNESS = 4.0  # how fast the continent field leaves zero, as a caller's uplift does
INLAND = 0.5  # and the most that it reaches so


class Fields(NamedTuple):
    """What an uplift function returns if it places the coast apart from the ranges."""

    continent: Array  # from about -1 in the deep sea, through 0 at the coast, to about 1
    uplift: Array  # from 0 on a plain to 1 in the highest ranges


# From flat arrays of metres east and south, to the uplift: up to 1, and negative at sea.
Uplift = Callable[[Array, Array], ArrayLike | Fields]


def fields_of(uplift: Uplift | None, seed: int, x: Array, z: Array) -> Fields:
    if uplift is None:
        continent = _swell(x, z, CONTINENTS_M, seed) + LAND_BIAS
        ranges = ramp(-0.4, 0.5, _swell(x, z, RANGES_M, seed + 2)) * ramp(-0.1, 0.25, continent)
        return Fields(continent, LEAST_UPLIFT + (1.0 - LEAST_UPLIFT) * ranges)
    given = uplift(x, z)
    if isinstance(given, Fields):
        return Fields(*(_checked(each, x) for each in given))
    lifted = _checked(given, x).clip(-1.0, 1.0)
    # A province with no sea is given some at its lowest place, so there must be only one such.
    uneven = 1.0 + ramp(-1.0, 1.0, _swell(x, z, CONTINENTS_M, seed))
    continent = np.minimum(COAST_STEEPNESS * lifted, INLAND) * uneven
    return Fields(np.maximum(continent, -1.0), np.maximum(lifted, 0.0))


def _swell(x: Array, z: Array, wavelength: float, seed: int) -> Array:
    """Two octaves of Perlin noise."""
    points = np.stack([x, z], axis=-1) / wavelength + 0.37
    first, second = (noise.perlin(points * 2.1**n, (seed + n) % 2**32) for n in (0, 1))
    return np.asarray(first + 0.5 * second, float)


def _checked(values: ArrayLike, x: Array) -> Array:
    try:
        field = np.broadcast_to(np.asarray(values, float), x.shape)
    except (TypeError, ValueError) as error:
        raise InputError(f"uplift must return a number for each x and z: {error}") from None
    if not np.isfinite(field).all():
        raise InputError("uplift must return finite numbers, and is asked about any place")
    return field
