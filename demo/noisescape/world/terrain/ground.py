"""The height of the ground on the CPU: the twin of shaders/terrain/height.glsl."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from noisescape.settings import Settings
from noisescape.world.terrain.dual import Array, product
from noisescape.world.terrain.erosion import Gullies
from noisescape.world.terrain.landform import SHELF_M, Recipe, landform_at
from noisescape.world.terrain.layers import GULLY_OCTAVES, LANDFORM_OCTAVES, Fractal, field_layers

STEEPEST_CUT = 0.65
CALM_WAVELENGTHS = 0.3

_BLOCK = 8192  # points at a time, so that the temporaries stay in the processor's cache


@dataclass(frozen=True)
class Survey:
    """What is known about the ground at some points. Every array has the points' shape."""

    x: Array
    z: Array
    height: Array
    slope: Array  # with a last axis of dh/dx and dh/dz
    to_lava: Array  # metres; negative inside
    to_river: Array  # roughly metres, from its middle
    from_volcano: Array  # in radii
    relief: Array  # metres of height for each unit of fine noise

    @property
    def lava(self) -> Array:
        """1 on lava and 0 off it, with an edge a few metres wide."""
        return np.clip(0.5 - self.to_lava / 8.0, 0.0, 1.0)


class Ground:
    """One world's terrain, in float64 world metres."""

    def __init__(self, recipe: Recipe) -> None:
        self.recipe = recipe
        self.fields = field_layers(recipe.terrain, recipe.seed)
        self.fractal = Fractal.of(recipe.terrain, recipe.seed)

    @staticmethod
    def of(settings: Settings) -> "Ground":
        """The ground of these settings: the same object for as long as its shape is the same."""
        return _ground_of(settings)

    def heights(self, x: ArrayLike, z: ArrayLike) -> Array:
        return self.survey(x, z).height

    def survey(self, x: ArrayLike, z: ArrayLike, shortest_m: float = 0.0) -> Survey:
        """The ground at arrays of points, leaving out octaves shorter than `shortest_m`."""
        east, south = np.broadcast_arrays(np.asarray(x, float), np.asarray(z, float))
        flat_x, flat_z = east.ravel(), south.ravel()
        long_enough = int((self.fractal.layers.wavelengths >= shortest_m).sum())
        octaves = min(self.recipe.terrain.octaves, long_enough)
        rows = np.empty((7, east.size))
        for start in range(0, east.size, _BLOCK):
            block = slice(start, start + _BLOCK)
            rows[:, block] = self._evaluate(flat_x[block], flat_z[block], octaves)
        height, dx, dz, *rest = rows.reshape(7, *east.shape)
        return Survey(east, south, height, np.stack([dx, dz], axis=-1), *rest)

    def octaves_down_to(self, shortest_m: float) -> float:
        """How many octaves, fraction included, the shader draws for this shortest wavelength."""
        terrain = self.recipe.terrain
        return 1.0 + math.log(terrain.wavelength / shortest_m, terrain.lacunarity)

    def faded_heights(self, x: Array, z: Array, octaves: Array) -> Array:
        """Heights at a row of points, each with its count of octaves. A fraction fades one in."""
        return np.asarray(self._evaluate(x, z, self.recipe.terrain.octaves, octaves)[0])

    @cached_property
    def bounds(self) -> tuple[float, float]:
        """Heights that the ground stays between everywhere, from the settings alone."""
        terrain = self.recipe.terrain
        shelf = 2.4 * SHELF_M  # the continent field's own bound
        low = -shelf - 0.06 * terrain.height - float(self.detail_bound(0.05 * terrain.height))
        peaks = shelf + 2.4 * terrain.height
        detail = float(self.detail_bound(max(0.7 * terrain.height, 0.09 * terrain.volcanoes)))
        return low, max(peaks, 1.1 * terrain.volcanoes) + detail

    def detail_bound(self, relief: Array | float, below_m: float = np.inf) -> Array:
        """How far the fine octaves shorter than `below_m` can move ground of this relief."""
        fractal = self.fractal
        chosen = fractal.layers.wavelengths < below_m
        chosen[:LANDFORM_OCTAVES] = False
        bumps = fractal.gain * (fractal.amplitudes + np.abs(fractal.means))[chosen].sum()
        return np.asarray(relief * bumps + STEEPEST_CUT * fractal.gully_depths[chosen].sum())

    def _evaluate(self, x: Array, z: Array, octaves: int, counts: Array | None = None) -> Array:
        land = landform_at(self.recipe, self.fields, self.fractal, x, z)
        layers = self.fractal.layers
        if octaves > LANDFORM_OCTAVES:
            eroded = slice(LANDFORM_OCTAVES, min(octaves, GULLY_OCTAVES))
            gullies = Gullies(
                layers.points(x, z, eroded), layers.axes[eroded], layers.seeds[eroded]
            )
            for row, n in enumerate(self.fractal.sample(x, z, slice(LANDFORM_OCTAVES, octaves))):
                index = row + LANDFORM_OCTAVES
                term, land.carry = self.fractal.term(index, n, land.carry)
                added = product(land.relief, term)
                if depth := self.fractal.gully_depths[index]:
                    slope = land.fall
                    squared = slope[0] ** 2 + slope[1] ** 2
                    steepness = np.sqrt(squared / (1.0 + squared / STEEPEST_CUT**2))
                    added += depth * steepness * gullies.along(row, slope)
                reach = CALM_WAVELENGTHS * layers.wavelengths[index]
                added *= np.minimum(land.calm / reach, 1.0)
                if counts is not None:
                    added *= np.clip(counts - index, 0.0, 1.0)
                land.shape += added
                land.fall += added[1:]
        rest = [land.to_lava, land.to_river, land.from_volcano, land.relief[0]]
        return np.concatenate([land.shape, rest])


_ground = lru_cache(maxsize=8)(Ground)


@lru_cache(maxsize=1)
def _ground_of(settings: Settings) -> Ground:
    return _ground(Recipe(settings.seed32, settings.terrain, settings.rivers, settings.lava.amount))
