"""Finds the best district of a world for a course, and charts what is worth flying past there."""

import numpy as np
from numpy.typing import ArrayLike

from noisescape import BIOMES, World
from noisescape.game import air
from noisescape.game.grids import Grid, around, lattice
from noisescape.game.motion import Array

SEARCH_M, SEARCH_CELL_M = 36_000.0, 600.0  # round the origin, for a district
DISTRICT_CELLS = 7  # of that search, to each side of a district's middle
ENOUGH_RELIEF_M = 450.0
CHART_M = 10_000.0  # to each side of the middle

SIGHTS = "valley", "water", "ridge", "lava"
# The chart's planes. One for each sight follows them, with its worth from 0 to 1.
TOP, LIFT, FIRST_SIGHT = range(3)
SURROUNDINGS_CELLS = 7  # a valley is lower than the land within this, and a ridge is higher,
DEEP_M = 130.0  # by this much if it is a fine one
GOOD_LIFT_M_PER_S = 3.0


def chart_of(world: World, time: float) -> Grid:
    x, z = (axis - CHART_M for axis in _best_district(world))
    east, south = lattice(x, z, air.CELL_M, round(2 * CHART_M / air.CELL_M) + 1)
    land, planes = world.sample(east, south), air.planes_of(world, east, south, time)
    wet, ridge, heat = np.isfinite(land.water), planes[air.RIDGE], planes[air.HEAT]
    above = (land.surface - around(land.surface, SURROUNDINGS_CELLS)) / DEEP_M
    sights = {
        "valley": -above,
        "water": 3.0 * around(wet, 1) * around(~wet, SURROUNDINGS_CELLS),  # but not the open sea
        "ridge": np.minimum(above, 1.0) * (0.4 + ridge / GOOD_LIFT_M_PER_S).clip(0.0),
        "lava": 2.0 * heat,
    }
    worths = [sights[name].clip(0.0, 1.0) for name in SIGHTS]
    return Grid(x, z, air.CELL_M, np.stack([around(land.surface, 1, np.max), ridge, *worths]))


def _best_district(world: World) -> tuple[float, float]:
    """Its middle: where there is relief, some water but not much, and if possible a volcano."""
    if world.settings.terrain.island or world.settings.heightmap.file:
        return 0.0, 0.0
    x, z = lattice(-SEARCH_M, -SEARCH_M, SEARCH_CELL_M, round(2 * SEARCH_M / SEARCH_CELL_M) + 1)
    land = world.sample(x, z, 2 * SEARCH_CELL_M)

    def mean(values: ArrayLike) -> Array:
        return around(np.asarray(values), DISTRICT_CELLS)

    relief = np.sqrt(np.maximum(mean(land.surface**2) - mean(land.surface) ** 2, 0.0))
    wet, volcanic = mean(np.isfinite(land.water)), mean(land.biome == BIOMES.index("volcanoes"))
    in_cloud = mean(land.surface > world.settings.clouds.altitude - 2 * DEEP_M)
    score = np.minimum(relief / ENOUGH_RELIEF_M, 1.0) + np.minimum(
        3.0 * np.sqrt(wet), 0.7 - 0.7 * wet
    )
    best = (score + np.minimum(8.0 * volcanic, 0.4) - 2.0 * in_cloud).argmax()
    return float(x.flat[best]), float(z.flat[best])
