"""The drainage base as a landform for live noise: the twin of shaders/terrain/drainage.glsl."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from noisescape.world.drainage import sampling
from noisescape.world.drainage.geology import SEA_FLOOR_M, Geology
from noisescape.world.drainage.grid import ROOT, Window
from noisescape.world.drainage.texels import MOST_RELIEF, MOST_TILES, Channel, Tiles
from noisescape.world.drainage.volcanoes import SPACING_M, TALLEST
from noisescape.world.terrain.dual import ONE, Array, mix, ramp
from noisescape.world.terrain.landform import Bounds, Landform, Recipe
from noisescape.world.terrain.volcanoes import FAR_M, Volcano

BANK_M = 55.0
BANK_SLOPE = 0.1
DEEPEST_M = 30.0
BEDS = (1 / 3, 0.115, 0.043)  # how thick, as shares of terrain.height
LAVA_REACH = 1.45  # radii, when the craters are full


class Source(Protocol):
    """Where the base's samples come from: the exact network, or what has been streamed in."""

    def prepare(self, level: int, x: Array, z: Array) -> None: ...
    def sample(self, level: int, x: Array, z: Array) -> Array: ...
    def volcanoes(self, x: float, z: float, rings: int) -> list[Volcano]: ...


@dataclass(frozen=True)
class Exact:
    """Makes whatever tiles it needs, however long that takes."""

    geology: Geology

    def prepare(self, level: int, x: Array, z: Array) -> None:
        keys = sampling.locate(level, x, z).keys
        if len(keys) <= MOST_TILES // 2:
            Tiles.of(self.geology).get(keys)

    def sample(self, level: int, x: Array, z: Array) -> Array:
        return sampling.sample(Tiles.of(self.geology).get, level, x, z)[0]

    def volcanoes(self, x: float, z: float, rings: int) -> list[Volcano]:
        return Tiles.of(self.geology).volcanoes(Window.round(ROOT, x, z, rings * SPACING_M))


class DrainageBase:
    """Adds what needs no routing, and so can follow a key at once: strata, banks and lava."""

    def __init__(self, recipe: Recipe, source: Source) -> None:
        self._recipe, self._source = recipe, source

    def bounds(self) -> Bounds:
        terrain = self._recipe.terrain
        relief, stepped = MOST_RELIEF * terrain.height, 0.3 * max(terrain.height, 20.0)
        ceiling = geology_of(self._recipe).ceiling
        highest = max(1.15 * ceiling, 0.6 * ceiling + 1.2 * TALLEST * terrain.volcanoes)
        return Bounds(-2.3 * SEA_FLOOR_M - stepped, relief, highest + stepped, relief)

    def prepare(self, x: Array, z: Array, shortest_m: float) -> None:
        self._source.prepare(sampling.level_for(shortest_m), x, z)

    def volcanoes(self, x: float, z: float, rings: int) -> list[Volcano]:
        return self._source.volcanoes(x, z, rings)

    def landform(self, x: Array, z: Array, shortest_m: float) -> Landform:
        recipe, rows = self._recipe, self._source.sample(sampling.level_for(shortest_m), x, z)
        ground, to_middle = rows[: Channel.CALM], rows[sampling.TO_MIDDLE]
        toward = rows[Channel.WATER_EAST : Channel.WATER_LEVEL]
        to_water = to_middle - rows[Channel.HALF_WIDTH]
        ashore = np.concatenate([to_water[None], -toward / (to_middle + 0.01)])
        depth = water_depth(to_water)
        level = self._stratified(rows[Channel.WATER_LEVEL] * ONE)[0]
        bank = BANK_SLOPE * ashore * (to_water > 0.0) + (level - depth) * ONE
        from_volcano = rows[Channel.FROM_VOLCANO]
        return Landform(
            shape=mix(bank, self._stratified(ground), ramp(0.0, BANK_M, ashore)),
            relief=recipe.terrain.height * rows[Channel.RELIEF] * ONE,
            carry=np.broadcast_to(ONE, ground.shape),
            fall=ground[1:].copy(),
            calm=np.clip(to_water, 0.0, rows[Channel.CALM]),
            to_lava=_to_lava(rows[Channel.TO_LAVA], from_volcano, recipe.lava_amount),
            to_river=to_middle,
            from_volcano=from_volcano,
            to_water=to_water,
            depth=depth,
            crest=rows[Channel.CREST],
        )

    def _stratified(self, height: Array) -> Array:
        terrain, strata = self._recipe.terrain, self._recipe.drainage.strata
        amounts = 0.8 * terrain.terraces, 0.8 * strata, 0.65 * strata
        for share, amount in zip(BEDS, amounts, strict=True):
            if amount:
                thickness = share * max(terrain.height, 20.0)
                below = np.floor(height[0] / thickness) * ONE
                stepped = below + ramp(0.35, 0.8, height / thickness - below)
                height = height + amount * (thickness * stepped - height)
        return height


def geology_of(recipe: Recipe) -> Geology:
    return Geology.of(recipe.seed, recipe.terrain, recipe.drainage, recipe.rivers)


def water_depth(to_water: Array) -> Array:
    """It shelves steeply at first, so that a stream is deep enough to have a colour."""
    inside = np.maximum(-to_water, 0.0)
    return np.asarray(1.6 * inside / (inside + 3.0) + DEEPEST_M * inside / (inside + 500.0))


def _to_lava(to_flow: Array, from_volcano: Array, amount: float) -> Array:
    past_end = np.maximum(from_volcano - 0.12 - (LAVA_REACH - 0.12) * amount * amount, 0.0)
    drained = max(1.0 - 10.0 * amount, 0.0) * 900.0
    return np.asarray(np.minimum(to_flow + 2500.0 * past_end + drained, FAR_M))
