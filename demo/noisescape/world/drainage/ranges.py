"""A world's settings as a `Geology`, with the uplift that its basis and fractal give."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from noisescape.drainage import Fields, Geology
from noisescape.drainage.grid import ramp
from noisescape.settings.schema import Drainage, Rivers, Terrain
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.landform import Recipe
from noisescape.world.terrain.layers import Fractal, Layers

FIELD_OCTAVES = 4  # finer ones would fall between the nodes of the root level
RANGE_WAVELENGTHS = 7.0  # the distance between ranges, in units of terrain.wavelength
CONTINENT_WAVELENGTHS = 2.5  # the same for land masses, in units of terrain.continents


def geology_of(recipe: Recipe) -> Geology:
    """Of the endless network. It leaves out what the shader adds, so changing that keeps tiles."""
    return _endless(recipe.seed, recipe.terrain, recipe.drainage, recipe.rivers)


def sketch_geology(seed: int, drainage: Drainage, rivers: Rivers) -> Geology:
    """Of carved land, which takes its heights from its sketch."""
    return Geology(
        seed,
        rainfall=drainage.rainfall,
        glaciation=drainage.glaciation,
        plateau=drainage.plateau,
        plains=drainage.plains,
        valleys=drainage.valleys,
        river_width=rivers.width,
        wet=rivers.enabled,
    )


@lru_cache(maxsize=4)
def _endless(seed: int, terrain: Terrain, drainage: Drainage, rivers: Rivers) -> Geology:
    octaves = min(terrain.octaves, FIELD_OCTAVES)
    broad = replace(terrain, octaves=octaves, erosion=0.0, terraces=0.0, emphasis=0.0)
    return replace(
        sketch_geology(seed, drainage, rivers),
        height=terrain.height,
        plains=0.0,
        volcanoes=terrain.volcanoes,
        uplift=Ranges(seed, broad, drainage.glaciation),
    )


@dataclass(frozen=True)
class Ranges:
    """An uplift function. Equal ones give equal land."""

    seed: int
    terrain: Terrain
    glaciation: float

    def __call__(self, x: Array, z: Array) -> Fields:
        terrain, (bends, continents, ranges) = self.terrain, self._noises
        bend = 0.6 * terrain.warp * bends.wavelengths[0] * bends.sample(x, z, [0, 1])[:, 0]
        x, z = x + bend[0], z + bend[1]
        swell = ranges.total(x, z, terrain.octaves)
        continent = continents.total(x, z, min(terrain.octaves, 2)) + 0.25 * swell
        continent += 2.2 * (terrain.land - 0.45)
        uplift = ramp(-0.75, 0.85, swell + 2.0 * (terrain.mountains - 0.55))
        uplift = 0.05 + uplift * (0.7 + 0.3 * uplift + 0.2 * swell.clip(0.0, 1.0))
        coast = 0.36 * (1.0 - self.glaciation) + 0.04  # ice brings ranges to the shore
        uplift *= 0.25 + 0.75 * ramp(-0.05, coast, continent)
        return Fields(continent, uplift)

    @cached_property
    def _noises(self) -> tuple[Layers, Fractal, Fractal]:
        terrain = self.terrain
        ranges_m = RANGE_WAVELENGTHS * terrain.wavelength
        continents_m = CONTINENT_WAVELENGTHS * terrain.continents
        return (
            Layers.of("perlin", np.full(2, 0.8 * ranges_m), self.seed + 64),
            Fractal.of(replace(terrain, wavelength=continents_m), self.seed + 96),
            Fractal.of(replace(terrain, wavelength=ranges_m), self.seed + 128),
        )
