"""A streamed base as a landform for live noise: the twin of shaders/terrain/drainage.glsl."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from noisescape.drainage.channels import WIDEST_LAKE_M
from noisescape.drainage.geology import SEA_FLOOR_M, Geology
from noisescape.drainage.grid import ROOT, Square, TileKey, Window
from noisescape.drainage.reaches import Links
from noisescape.drainage.streams import Streams
from noisescape.drainage.volcanoes import SPACING_M, TALLEST, Volcano
from noisescape.world.drainage import sampling
from noisescape.world.drainage.texels import MOST_RELIEF, MOST_TILES, Channel, Tile, Tiles
from noisescape.world.terrain.creases import Carry
from noisescape.world.terrain.dual import ONE, Array, mix, ramp
from noisescape.world.terrain.landform import Bounds, Landform, Recipe
from noisescape.world.terrain.volcanoes import FAR_M

BANK_M = 55.0
BANK_SLOPE = 0.1
DEEPEST_M = 30.0
BEDS = (1 / 3, 0.115, 0.043)  # how thick, as shares of terrain.height
LONGEST_FLOW_RADII = 1.45  # of a volcano, when the craters are full


class Source(Protocol):
    """Where the base's samples come from: the exact network, or what has been streamed in."""

    @property
    def finest(self) -> int: ...
    def bounds(self, height: float) -> Bounds: ...
    def prepare(self, level: int, x: Array, z: Array) -> None: ...
    def sample(self, level: int, x: Array, z: Array) -> Array: ...
    def volcanoes(self, x: float, z: float, rings: int) -> list[Volcano]: ...


class Layout(Source, Protocol):
    """A source that can make its own tiles. Equal ones make equal tiles."""

    @property
    def seed(self) -> int: ...
    def tiles(self, keys: list[TileKey]) -> list[Tile]: ...
    def links(self, square: Square) -> Links:
        """At least the rivers in a square, at the network's own levels."""

    def ponded(self, square: Square) -> Streams:
        """At least the links of the lakes that reach into a square."""


@dataclass(frozen=True)
class Exact:
    """The `Layout` of the endless network. It makes the tiles that it needs, however slowly."""

    geology: Geology
    finest = 0

    @property
    def seed(self) -> int:
        return self.geology.seed

    def bounds(self, height: float) -> Bounds:
        """For a `height` of terrain.height, and before any strata."""
        ceiling, relief = self.geology.ceiling, MOST_RELIEF * height
        cones = 0.6 * ceiling + 1.2 * TALLEST * self.geology.volcanoes
        return Bounds(-2.3 * SEA_FLOOR_M, relief, max(1.15 * ceiling, cones), relief)

    def tiles(self, keys: list[TileKey]) -> list[Tile]:
        tiles = Tiles.of(self.geology).get(keys)
        return [tiles[key] for key in keys]

    def links(self, square: Square) -> Links:
        return Tiles.of(self.geology).streams(square).rounded().links(self.geology)

    def ponded(self, square: Square) -> Streams:
        streams = Tiles.of(self.geology).streams(square.grown(WIDEST_LAKE_M))
        return streams.take(streams.lakes.sum(axis=0) > 0.0)

    def prepare(self, level: int, x: Array, z: Array) -> None:
        keys = sampling.locate(level, x, z).keys
        if len(keys) <= MOST_TILES // 2:
            Tiles.of(self.geology).get(keys)

    def sample(self, level: int, x: Array, z: Array) -> Array:
        return sampling.sample(Tiles.of(self.geology).get, level, x, z)[0]

    def volcanoes(self, x: float, z: float, rings: int) -> list[Volcano]:
        return Tiles.of(self.geology).volcanoes(Window.round(ROOT, x, z, rings * SPACING_M))


class StreamedBase:
    """Adds what needs no routing, and so can follow a key at once: strata, banks and lava."""

    def __init__(self, recipe: Recipe, source: Source) -> None:
        self._recipe, self._source = recipe, source

    def bounds(self) -> Bounds:
        terrain = self._recipe.terrain
        bounds = self._source.bounds(terrain.height)
        stepped = 0.3 * max(terrain.height, 20.0)
        return bounds._replace(low=bounds.low - stepped, high=bounds.high + stepped)

    def prepare(self, x: Array, z: Array, shortest_m: float) -> None:
        self._source.prepare(sampling.level_for(shortest_m, self._source.finest), x, z)

    def volcanoes(self, x: float, z: float, rings: int) -> list[Volcano]:
        return self._source.volcanoes(x, z, rings)

    def landform(self, x: Array, z: Array, shortest_m: float) -> Landform:
        level_of_detail = sampling.level_for(shortest_m, self._source.finest)
        recipe, rows = self._recipe, self._source.sample(level_of_detail, x, z)
        ground, to_middle = rows[: Channel.CALM], rows[sampling.TO_MIDDLE]
        toward = rows[Channel.WATER_EAST : Channel.WATER_LEVEL]
        to_water = to_middle - rows[Channel.HALF_WIDTH]
        ashore = np.concatenate([to_water[None], -toward / (to_middle + 0.01)])
        depth = water_depth(to_water)
        level = stratified(recipe, rows[Channel.WATER_LEVEL] * ONE)[0]
        bank = BANK_SLOPE * ashore * (to_water > 0.0) + (level - depth) * ONE
        from_volcano = rows[Channel.FROM_VOLCANO]
        return Landform(
            shape=mix(bank, stratified(recipe, ground), ramp(0.0, BANK_M, ashore)),
            relief=recipe.terrain.height * rows[Channel.RELIEF] * ONE,
            carry=Carry.first(len(x)),
            fall=ground[1:].copy(),
            calm=np.clip(to_water, 0.0, rows[Channel.CALM]),
            to_lava=_to_lava(rows[Channel.TO_LAVA], from_volcano, recipe.lava_amount),
            to_river=to_middle,
            from_volcano=from_volcano,
            to_water=to_water,
            depth=depth,
            crest=rows[Channel.CREST],
        )


def stratified(recipe: Recipe, height: Array) -> Array:
    """Makes a cliff of each bed of rock. The heights, which are duals, keep their order."""
    terrain, strata = recipe.terrain, recipe.drainage.strata
    amounts = 0.8 * terrain.terraces, 0.8 * strata, 0.65 * strata
    for share, amount in zip(BEDS, amounts, strict=True):
        if amount:
            thickness = share * max(terrain.height, 20.0)
            below = np.floor(height[0] / thickness) * ONE
            stepped = below + ramp(0.35, 0.8, height / thickness - below)
            height = height + amount * (thickness * stepped - height)
    return height


def water_depth(to_water: Array) -> Array:
    """It shelves steeply at first, so that a stream is deep enough to have a colour."""
    inside = np.maximum(-to_water, 0.0)
    return np.asarray(1.6 * inside / (inside + 3.0) + DEEPEST_M * inside / (inside + 500.0))


def _to_lava(to_flow: Array, from_volcano: Array, amount: float) -> Array:
    past_end = np.maximum(from_volcano - 0.12 - (LONGEST_FLOW_RADII - 0.12) * amount * amount, 0.0)
    drained = max(1.0 - 10.0 * amount, 0.0) * 900.0
    return np.asarray(np.minimum(to_flow + 2500.0 * past_end + drained, FAR_M))
