"""Confines the noise base to one island at the origin: the twin of shaders/terrain/island.glsl."""

from dataclasses import replace

import numpy as np

from noisescape.settings.schema import Terrain
from noisescape.settings.sizing import LEAST_ISLAND_M
from noisescape.world.terrain.dual import ONE, Array, ramp

SHORE = 0.33  # the usual shore, in radii squared
DROWNING = 0.65  # and where the land starts to sink, whatever the noise
RANGES = 0.25  # takes the place of the range field
SEA_BED_M = -200.0
FULL_SIZE_M = 22_000.0  # a narrower island has smaller mountains


def fitted(terrain: Terrain) -> Terrain:
    """The same, with ranges and bays of a size that its island has room for."""
    if not terrain.island:
        return terrain
    width = max(terrain.island, LEAST_ISLAND_M)
    shrink = min(width / FULL_SIZE_M, 1.0)
    return replace(
        terrain,
        island=width,
        wavelength=shrink * terrain.wavelength,
        height=0.75 * shrink * terrain.height,
        continents=1.5 * width * terrain.continents / Terrain.continents,
    )


def from_island(width: float, x: Array, z: Array) -> Array:
    """The squared distance from its centre, in radii, as a dual."""
    offset: Array = (np.stack([x, z]) * (2.0 / width)).clip(-2.0, 2.0)
    return np.concatenate([offset[:1] ** 2 + offset[1:] ** 2, offset * (4.0 / width)])


def island_continent(from_centre: Array, ragged: Array) -> Array:
    return np.asarray(SHORE * ONE - from_centre + 0.7 * ragged)


def drowning(from_centre: Array) -> Array:
    return ramp(DROWNING, 1.0, from_centre)
