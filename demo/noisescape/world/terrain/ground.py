"""The height of the ground on the CPU: the twin of shaders/terrain/height.glsl."""

import math
from collections.abc import Generator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from noisescape.drainage.volcanoes import Volcano
from noisescape.settings import Settings
from noisescape.settings.schema import Drainage, Heightmap
from noisescape.world.drainage.base import Exact, Layout, Source, StreamedBase
from noisescape.world.drainage.ranges import geology_of
from noisescape.world.heightmap.carved import carve
from noisescape.world.heightmap.plot import Plot
from noisescape.world.terrain import island
from noisescape.world.terrain.creases import octaves_at
from noisescape.world.terrain.dual import Array, product
from noisescape.world.terrain.erosion import Gullies, GullyMask
from noisescape.world.terrain.landform import CALM_WAVELENGTHS, NoiseBase, Recipe
from noisescape.world.terrain.layers import GULLY_OCTAVES, LANDFORM_OCTAVES, Fractal, field_layers

Result = TypeVar("Result")
Steps = Generator[None, None, Result]  # work that pauses now and then, and at last gives a result

STEEPEST_CUT = 0.65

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
    to_water: Array  # metres to the shore of a river or lake of the drainage base; negative in it
    depth: Array  # of that water, over `height`

    @property
    def surface(self) -> Array:
        """The height of the ground, or of the river or lake on it. The sea is left out."""
        return self.height + self.depth

    def water_level(self, sea: float) -> Array:
        """Of the sea, or of a river or lake over it. NaN where it is dry."""
        wet = (self.to_water < 0.0) | (self.height < sea)
        return np.where(wet, np.maximum(self.surface, sea), np.nan)

    @property
    def lava(self) -> Array:
        """1 on lava and 0 off it, with an edge a few metres wide."""
        return np.clip(0.5 - self.to_lava / 8.0, 0.0, 1.0)


class Ground:
    """One world's terrain, in float64 world metres: a base, and live noise on top of it."""

    def __init__(self, recipe: Recipe, source: Source | None = None) -> None:
        """A streamed base reads from `source`, or else makes the tiles that it needs."""
        self.recipe = recipe
        self.fields = field_layers(recipe.terrain, recipe.seed)
        self.fractal = Fractal.of(recipe.terrain, recipe.seed)
        self.layout = _layout_of(recipe)
        self._base = (
            StreamedBase(recipe, source or self.layout)
            if self.layout
            else NoiseBase(recipe, self.fields, self.fractal)
        )

    @staticmethod
    def of(settings: Settings) -> "Ground":
        """The ground of these settings: the same object for as long as its shape is the same."""
        return _ground_of(settings)

    @property
    def size_m(self) -> tuple[float, float] | None:
        """East and south, of the heightmap or the island at the origin. None if neither."""
        if width := self.recipe.terrain.island:
            return width, width
        return self.layout.sketch.size_m if isinstance(self.layout, Plot) else None

    def heights(self, x: ArrayLike, z: ArrayLike) -> Array:
        return self.survey(x, z).height

    def survey(self, x: ArrayLike, z: ArrayLike, shortest_m: float = 0.0) -> Survey:
        """The ground at arrays of points, leaving out octaves shorter than `shortest_m`."""
        return finished(self.survey_steps(x, z, shortest_m))

    def survey_steps(
        self, x: ArrayLike, z: ArrayLike, shortest_m: float = 0.0, bare: bool = False
    ) -> Steps[Survey]:
        """The same, with a pause before each octave, so that it can be spread over some frames.

        A `bare` survey is of the base alone.
        """
        east, south = np.broadcast_arrays(np.asarray(x, float), np.asarray(z, float))
        flat_x, flat_z = east.ravel(), south.ravel()
        long_enough = int((self.fractal.layers.wavelengths >= shortest_m).sum())
        octaves = 0 if bare else min(self.recipe.terrain.octaves, long_enough)
        rows = np.empty((9, east.size))
        self._base.prepare(flat_x, flat_z, shortest_m)
        for start in range(0, east.size, _BLOCK):
            block = slice(start, start + _BLOCK)
            rows[:, block] = yield from self._evaluate(
                flat_x[block], flat_z[block], octaves, shortest_m
            )
        height, dx, dz, *rest = rows.reshape(9, *east.shape)
        return Survey(east, south, height, np.stack([dx, dz], axis=-1), *rest)

    def prepare(self, x: ArrayLike, z: ArrayLike, shortest_m: float = 0.0) -> None:
        """Does the slow part of surveying these points, which is quicker done all at once."""
        east, south = np.broadcast_arrays(np.asarray(x, float), np.asarray(z, float))
        self._base.prepare(east.ravel(), south.ravel(), shortest_m)

    def volcanoes_round(self, x: float, z: float, rings: int = 1) -> list[Volcano]:
        """Those within `rings` squares of their grid from a point, nearest first."""
        found = self._base.volcanoes(x, z, rings)
        return sorted(found, key=lambda volcano: math.hypot(volcano.x - x, volcano.z - z))

    def octaves_down_to(self, shortest_m: float) -> float:
        """How many octaves, fraction included, the shader draws for this shortest wavelength."""
        terrain = self.recipe.terrain
        return 1.0 + math.log(terrain.wavelength / shortest_m, terrain.lacunarity)

    def faded_heights(self, x: Array, z: Array, octaves: Array) -> Array:
        """The surface at points, each with its count of octaves. A fraction fades one in."""
        rows = finished(self._evaluate(x, z, self.recipe.terrain.octaves, 0.0, octaves))
        return np.asarray(rows[0] + rows[-1])

    @cached_property
    def bounds(self) -> tuple[float, float]:
        """Heights that the ground stays between everywhere, from the settings alone."""
        low, low_relief, high, high_relief = self._base.bounds()
        below, above = (float(self.detail_bound(relief)) for relief in (low_relief, high_relief))
        return low - below, high + above

    def detail_bound(self, relief: Array | float, below_m: float = np.inf) -> Array:
        """How far the fine octaves shorter than `below_m` can move ground of this relief."""
        fractal = self.fractal
        chosen = fractal.layers.wavelengths < below_m
        chosen[:LANDFORM_OCTAVES] = False
        bumps = fractal.gain * (fractal.amplitudes + np.abs(fractal.means))[chosen].sum()
        return np.asarray(relief * bumps + STEEPEST_CUT * fractal.gully_depths[chosen].sum())

    def _evaluate(
        self, x: Array, z: Array, octaves: int, shortest_m: float, counts: Array | None = None
    ) -> Steps[Array]:
        land = self._base.landform(x, z, shortest_m)
        layers, mask = self.fractal.layers, GullyMask(land.crest)
        if octaves > LANDFORM_OCTAVES:
            yield
            eroded = slice(LANDFORM_OCTAVES, min(octaves, GULLY_OCTAVES))
            gullies = Gullies(
                layers.points(x, z, eroded), layers.axes[eroded], layers.seeds[eroded]
            )
            yield
            fine = octaves_at(self.fractal, x, z, slice(LANDFORM_OCTAVES, octaves), land.carry)
            for row, (term, steering, _) in enumerate(fine):
                yield
                index = row + LANDFORM_OCTAVES
                added = product(land.relief, term)
                if depth := self.fractal.gully_depths[index]:
                    slope = land.fall
                    squared = slope[0] ** 2 + slope[1] ** 2
                    steepness = np.sqrt(squared / (1.0 + squared / STEEPEST_CUT**2))
                    stripes = gullies.along(row, slope)
                    added += depth * steepness * (mask.over(stripes) if self.layout else stripes)
                reach = CALM_WAVELENGTHS * layers.wavelengths[index]
                strength = np.minimum(land.calm / reach, 1.0)
                if counts is not None:
                    strength *= np.clip(counts - index, 0.0, 1.0)
                added *= strength
                land.shape += added
                land.fall += added[1:]
                if steering is not term:
                    land.fall += strength * land.relief[0] * (steering[1:] - term[1:])
        rest = [land.to_lava, land.to_river, land.from_volcano, land.relief[0]]
        return np.concatenate([land.shape, rest, [land.to_water, land.depth]])


def finished(steps: Steps[Result]) -> Result:
    try:
        while True:
            next(steps)
    except StopIteration as end:
        result: Result = end.value
        return result


def _layout_of(recipe: Recipe) -> Layout | None:
    """None for the noise base, which needs no tiles."""
    drains = recipe.terrain.base == "drainage"
    if recipe.heightmap.elevation or (drains and recipe.terrain.island):
        return Plot.of(recipe)
    return Exact(geology_of(recipe)) if drains else None


_ground = lru_cache(maxsize=8)(Ground)


@lru_cache(maxsize=1)
def _ground_of(settings: Settings) -> Ground:
    terrain, lava = island.fitted(settings.terrain), settings.lava.amount
    drainage = settings.drainage if terrain.base == "drainage" else Drainage()
    heightmap = settings.heightmap if settings.heightmap.elevation else Heightmap()
    return _ground(Recipe(settings.seed32, terrain, settings.rivers, lava, drainage, heightmap))


def forget_grounds() -> None:
    """Empties the caches of grounds and of what they are made from."""
    for cached in (_ground, _ground_of, Plot.of, carve):
        cached.cache_clear()
