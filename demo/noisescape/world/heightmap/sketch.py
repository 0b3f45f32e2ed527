"""The land that a plot is given: a heightmap scaled to metres, or else the dome of an island."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from noisescape import noise
from noisescape.settings import sizing
from noisescape.settings.heightmap.elevation import Elevation
from noisescape.settings.schema import Terrain
from noisescape.world.heightmap.interpolation import Mipmap
from noisescape.world.terrain import island
from noisescape.world.terrain.dual import ONE, Array
from noisescape.world.terrain.landform import Recipe
from noisescape.world.terrain.layers import Fractal

DOME_SIDE = 129
DOME_HEIGHT = 1.2  # of terrain.height
MASSIF_RADII, MASSIF_OCTAVES = 0.45, 3


@dataclass(frozen=True)
class Sketch:
    """Its heights are `floor` + `gain` x the elevation's values. It is centred on the origin."""

    elevation: Elevation
    cell_m: tuple[float, float]
    floor: float
    gain: float

    @staticmethod
    def of(recipe: Recipe) -> "Sketch":
        heightmap, terrain = recipe.heightmap, recipe.terrain
        if not (elevation := heightmap.elevation):
            cell = terrain.island / (DOME_SIDE - 1)
            # Saved islands with no plains have massifs of Perlin fBm, whatever their noise.
            own = terrain if recipe.drainage.plains else Terrain()
            dome = _dome(recipe.seed, terrain.land, own.basis, own.fractal)
            return Sketch(dome, (cell, cell), 0.0, DOME_HEIGHT * max(terrain.height, 20.0))
        cells = sizing.cells_m(heightmap, elevation)
        return Sketch(elevation, cells, *sizing.floor_and_gain(heightmap, elevation))

    @property
    def size_m(self) -> tuple[float, float]:
        rows, columns = self.elevation.shape
        return (columns - 1) * self.cell_m[0], (rows - 1) * self.cell_m[1]

    @property
    def extremes(self) -> list[float]:
        ends = self.elevation.lowest, self.elevation.highest
        return sorted(self.floor + self.gain * end for end in ends)

    @property
    def edge(self) -> tuple[Array, Array]:
        """The cells along the four sides: their X and Z as two rows, and their heights."""
        values, (width, depth) = self.elevation.levels[0], self.size_m
        down, across = (np.linspace(-0.5, 0.5, count) for count in values.shape)
        x = np.concatenate([across, across, 0 * down - 0.5, 0 * down + 0.5]) * width
        z = np.concatenate([0 * across - 0.5, 0 * across + 0.5, down, down]) * depth
        sides = np.concatenate([values[0], values[-1], values[:, 0], values[:, -1]])
        return np.stack([x, z]), self.floor + self.gain * sides.astype(float)

    @cached_property
    def rim(self) -> float:
        """The median height along the edge."""
        return float(np.median(self.edge[1]))

    def smoothed(self, spacing: float, x: Array, z: Array) -> Array:
        """Its heights, without what a grid of this spacing cannot hold."""
        lod = max(math.floor(math.log2(spacing / min(self.cell_m))), 0)
        return np.asarray(self.land().bicubic(lod, x, z)[0])

    def land(self) -> Mipmap:
        width, depth = self.size_m
        corner = -0.5 * width, -0.5 * depth
        return Mipmap(self.elevation.levels, corner, self.cell_m, self.floor, self.gain)


@lru_cache(maxsize=4)
def _dome(seed: int, land: float, basis: str, fractal: str) -> Elevation:
    """Up to 1 inland, with a ragged coast and a few massifs."""
    x, z = (axis.ravel() for axis in np.meshgrid(*[np.linspace(-1.0, 1.0, DOME_SIDE)] * 2))
    from_centre, points = island.from_island(2.0, x, z), np.stack([x, z], axis=-1)

    def waves(frequency: float, salt: int) -> Array:
        return noise.gradient2("perlin", frequency * points + 0.37, (seed + salt) % 2**32)[:, 0]

    def swell(kind: Terrain) -> Array:
        return Fractal.of(replace(kind, wavelength=MASSIF_RADII), seed).total(x, z, MASSIF_OCTAVES)

    departure = swell(Terrain(basis=basis, fractal=fractal)) - swell(Terrain())
    massifs = (1.0 + waves(2.2, 203)) * (1.0 + 0.7 * departure / (np.abs(departure) + 0.3))
    ragged = 0.6 * waves(1.4, 201) + 0.3 * waves(3.1, 202)
    inland = island.island_continent(from_centre, ragged * ONE)[0] + 0.19 + 0.6 * (land - 0.5)
    inland = np.minimum(inland, 1.5 * (0.88 - from_centre[0]))
    heights = np.where(inland > 0.0, inland * (0.5 + inland) * massifs, 0.0)
    heights = heights / max(heights.max(), 0.1) + np.clip(0.3 * inland, -0.1, 0.0)
    # Rounded, so that the last bits of the noise cannot send a river another way.
    return Elevation.of((np.rint(4096 * heights) / 4096).astype(np.float32).reshape(DOME_SIDE, -1))
