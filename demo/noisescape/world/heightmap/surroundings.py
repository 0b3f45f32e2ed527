"""What lies round a plot, as texels: open sea, or the endless world of either base."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from noisescape.drainage.grid import TILE, TileKey, spacing_m
from noisescape.drainage.volcanoes import Volcano
from noisescape.settings.schema import Drainage
from noisescape.world.drainage.base import Exact
from noisescape.world.drainage.ranges import geology_of
from noisescape.world.drainage.texels import Channel
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.landform import Bounds, NoiseBase, Recipe
from noisescape.world.terrain.layers import LANDFORM_OCTAVES, Fractal, field_layers
from noisescape.world.terrain.volcanoes import FAR_M, SPACING_M

SEA_BED_M = -150.0
LAVA_AMOUNT = 0.8  # of the noise base's flows. The shader shortens them to lava.amount
MOST_RINGS = 8


def bare_texels(count: int) -> Array:
    """Level ground at zero, far from water and from lava."""
    texels = np.zeros((len(Channel), count))
    texels[[Channel.CALM, Channel.WATER_EAST, Channel.TO_LAVA]] = FAR_M
    texels[Channel.FROM_VOLCANO] = 2.0
    return texels


@dataclass(frozen=True)
class Surroundings:
    """The network of the drainage base, the recipe of the noise base, or neither: a sea bed."""

    network: Exact | None = None
    recipe: Recipe | None = None
    sea_bed: float = SEA_BED_M

    @staticmethod
    def of(world: Recipe | None, rim: float) -> "Surroundings":
        if world is None:
            return Surroundings(sea_bed=min(rim, SEA_BED_M))
        if world.terrain.base == "drainage":
            return Surroundings(network=Exact(geology_of(world)))
        octaves = min(world.terrain.octaves, LANDFORM_OCTAVES)
        terrain = replace(world.terrain, octaves=octaves, erosion=0.0, terraces=0.0)
        return Surroundings(
            recipe=replace(world, terrain=terrain, lava_amount=LAVA_AMOUNT, drainage=Drainage())
        )

    @property
    def has_land(self) -> bool:
        return bool(self.network or self.recipe)

    def bounds(self, height: float) -> Bounds:
        if self.network:
            return self.network.bounds(height)
        return self._noise.bounds() if self._noise else Bounds(self.sea_bed, 0.0, self.sea_bed, 0.0)

    def prepare(self, level: int, x: Array, z: Array) -> None:
        if self.network and len(x):
            self.network.prepare(max(level, 0), x, z)

    def texels(self, level: int, x: Array, z: Array) -> Array:
        if self.network:
            return self.network.sample(max(level, 0), x, z)[: len(Channel)]
        texels = bare_texels(len(x))
        texels[Channel.HEIGHT] = self.sea_bed
        if self._noise and self.recipe:
            land = self._noise.landform(x, z, 0.0)
            texels[: Channel.CALM], texels[Channel.CALM] = land.shape, land.calm
            texels[Channel.TO_LAVA] = land.to_lava
            texels[Channel.FROM_VOLCANO] = np.minimum(land.from_volcano, 2.0)
            texels[Channel.RELIEF] = land.relief[0] / max(self.recipe.terrain.height, 1.0)
        texels[Channel.WATER_LEVEL] = texels[Channel.HEIGHT]
        return texels

    def volcanoes(self, x: float, z: float, rings: int) -> list[Volcano]:
        world = self.network or self._noise
        return world.volcanoes(x, z, rings) if world else []

    def volcanoes_within(self, reach_m: float) -> list[Volcano]:
        """Of the origin, east or south, and a little further."""
        return self.volcanoes(0.0, 0.0, min(math.ceil(reach_m / SPACING_M + 0.5), MOST_RINGS))

    def volcanoes_in(self, key: TileKey) -> list[Volcano]:
        if self.network:
            return list(self.network.tiles([key])[0].volcanoes) if key.level >= 0 else []
        side = TILE * spacing_m(key.level)
        centre = (key.column + 0.5) * side, (key.row + 0.5) * side
        found = self.volcanoes(*centre, math.ceil(0.5 * side / SPACING_M))
        return [each for each in found if TileKey.at(key.level, each.x, each.z) == key]

    @cached_property
    def _noise(self) -> NoiseBase | None:
        if not (recipe := self.recipe):
            return None
        fields = field_layers(recipe.terrain, recipe.seed)
        return NoiseBase(recipe, fields, Fractal.of(recipe.terrain, recipe.seed))
