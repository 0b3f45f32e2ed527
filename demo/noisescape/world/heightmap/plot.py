"""A plot: a rectangle of given land round the origin, and the texels that blend it into the rest.

Each texel is a function of its own place alone. So an export works out just the four round each
of its samples, and gets the very ground that the window streams as tiles.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from noisescape.drainage.carving import DROWNED_M, Carving
from noisescape.drainage.grid import FINEST_M, TILE, Mask, Raster, Square, TileKey, spacing_m
from noisescape.drainage.grid import ramp as smoothstep
from noisescape.drainage.reaches import Links, X, Z
from noisescape.drainage.streams import NO_STREAMS, Streams
from noisescape.drainage.volcanoes import Volcano
from noisescape.settings.schema import Heightmap
from noisescape.world.drainage import sampling
from noisescape.world.drainage.ranges import sketch_geology
from noisescape.world.drainage.shores import CORNER_STEPS
from noisescape.world.drainage.texels import MOST_RELIEF, SIDE, Channel, Tile
from noisescape.world.heightmap.border import Border
from noisescape.world.heightmap.carved import carve
from noisescape.world.heightmap.sketch import Sketch
from noisescape.world.heightmap.surroundings import SEA_BED_M, Surroundings, bare_texels
from noisescape.world.terrain import island
from noisescape.world.terrain.dual import ONE, Array, chain, mix, ramp
from noisescape.world.terrain.landform import CALM_WAVELENGTHS, Bounds, Recipe
from noisescape.world.terrain.volcanoes import FAR_M

FINEST_LEVEL = -6  # about a metre
BLUR = 0.35  # past the edge, what is drawn out is blurred by this share of the distance
CARVED_DETAIL = 3.0  # carved land is smooth over this many cells, and live noise takes those too
LAVA_SEARCH_RADII = 1.6  # radii from a volcano


@dataclass(frozen=True)
class Plot:
    """A `Layout`. It leaves out what the shader adds, so that changing that keeps its tiles."""

    seed: int
    sketch: Sketch
    surroundings: Surroundings
    carving: Carving | None
    detail: float
    island_m: float

    @staticmethod
    @lru_cache(maxsize=4)
    def of(recipe: Recipe) -> "Plot":
        sketch, beyond = Sketch.of(recipe), recipe.heightmap.beyond
        at_sea = beyond == "sea" or (beyond == "auto" and sketch.rim <= 0.0)
        at_sea |= recipe.terrain.island > 0.0
        endless = replace(recipe, heightmap=Heightmap())
        geology = sketch_geology(recipe.seed, recipe.drainage, recipe.rivers)
        carving = Carving(sketch, geology) if recipe.terrain.base == "drainage" else None
        surroundings = Surroundings.of(None if at_sea else endless, sketch.rim)
        cut = recipe.terrain.island if recipe.heightmap.elevation else 0.0
        return Plot(recipe.seed, sketch, surroundings, carving, recipe.heightmap.detail, cut)

    @property
    def finest(self) -> int:
        """The level whose texels are no larger than the grid's cells."""
        return min(max(math.floor(math.log2(self._cell_m / FINEST_M)), FINEST_LEVEL), 0)

    def bounds(self, height: float) -> Bounds:
        low, high = self.sketch.extremes
        ringing = 0.15 * (high - low) + (DROWNED_M if self.carving else 1.0)
        outer, relief = self.surroundings.bounds(height), MOST_RELIEF * height
        return Bounds(
            min(low - ringing, outer.low, SEA_BED_M if self.sketch.elevation.coastal else low),
            max(relief, outer.low_relief),
            max(high + ringing, outer.high),
            max(relief, outer.high_relief),
        )

    def prepare(self, level: int, x: Array, z: Array) -> None:
        outside = self._border.past_edge(x, z)[0] > 0.0
        self.surroundings.prepare(level, x[outside], z[outside])

    def sample(self, level: int, x: Array, z: Array) -> Array:
        side = spacing_m(level)
        nodes, fractions = np.divmod(np.stack([x, z]) / side, 1.0)
        east, south = ((nodes[:, None] + CORNER_STEPS) * side).reshape(2, -1)
        texels = self._texels(level, east, south).reshape(len(Channel), 4, -1)
        return sampling.blend(texels, fractions.astype(np.float32), side)

    def tiles(self, keys: list[TileKey]) -> list[Tile]:
        level, (south, east) = keys[0].level, np.indices((SIDE, SIDE)).reshape(2, 1, -1)
        _, columns, rows = np.array(keys).T[..., None]
        x, z = (TILE * columns + east) * spacing_m(level), (TILE * rows + south) * spacing_m(level)
        self.prepare(level, x.ravel(), z.ravel())
        return [
            Tile(
                self._texels(level, x[index], z[index]).T.reshape(SIDE, SIDE, -1).copy(),
                tuple(filter(self._stands_clear, self.surroundings.volcanoes_in(key))),
            )
            for index, key in enumerate(keys)
        ]

    def volcanoes(self, x: float, z: float, rings: int) -> list[Volcano]:
        return list(filter(self._stands_clear, self.surroundings.volcanoes(x, z, rings)))

    def links(self, square: Square) -> Links:
        parts = []
        if self.carving:
            own = carve(self.carving).rivers.streams.links(self.carving.geology)
            parts.append(own.take(self._border.past_edge(own.heads[X], own.heads[Z])[0] == 0.0))
        if network := self.surroundings.network:
            outer = network.links(square)
            parts.append(outer.take(self._untouched(outer.heads[X], outer.heads[Z])))
        return Links.joined(parts)

    def ponded(self, square: Square) -> Streams:
        network = self.surroundings.network
        outer = network.ponded(square) if network else NO_STREAMS
        return outer.take(self._untouched(*outer.head))

    def _untouched(self, x: Array, z: Array) -> Mask:
        """Where the surroundings are just as they would be with no plot."""
        beyond = self._border.past_edge(x, z)[0] >= self._border.band_m
        return np.asarray(beyond & (self._border.seaward(x, z)[0] == 0.0))

    @property
    def _cell_m(self) -> float:
        return spacing_m(self.carving.level) if self.carving else min(self.sketch.cell_m)

    @cached_property
    def _border(self) -> Border:
        return Border(self.sketch, self.surroundings)

    def _stands_clear(self, volcano: Volcano) -> bool:
        """One that the blend would tilt is extinct."""
        x, z = np.array([volcano.x]), np.array([volcano.z])
        away = self._border.past_edge(x, z)[0, 0] - 0.5 * volcano.radius
        return bool(away > self._border.band_m and not self._border.seaward(x, z)[0, 0])

    def _texels(self, level: int, x: Array, z: Array) -> Raster:
        past, texels = self._border.past_edge(x, z), bare_texels(len(x))
        share = ramp(0.0, self._border.band_m, past) if past[0].any() else past
        if len(own := np.flatnonzero(share[0] < 1.0)):
            texels[:, own] = self._own_texels(level, x[own], z[own], past[:, own])
        if len(out := np.flatnonzero(share[0] > 0.0)):
            outer = self._outer_texels(level, x[out], z[out])
            texels[:, out] = _blended(texels[:, out], outer, share[:, out])
        return texels.astype(np.float32)

    def _own_texels(self, level: int, x: Array, z: Array, past: Array) -> Array:
        carved = carve(self.carving) if self.carving else None
        land, side = carved.land if carved else self.sketch.land(), spacing_m(level)
        lod = max(math.floor(math.log2(side / self._cell_m)), 0)
        blur = 2.0**lod * ONE + (BLUR / self._cell_m) * past
        height = land.trilinear(x, z, chain(np.log2(blur[0]), 1.0 / (math.log(2) * blur[0]), blur))
        bulge = (height[0] - land.bicubic(lod + 1, x, z)[0]) / max(side, self._cell_m)
        if self.island_m:
            sunk = island.drowning(island.from_island(self.island_m, x, z))
            height = mix(height, island.SEA_BED_M * ONE, sunk)

        texels = bare_texels(len(x))
        texels[: Channel.CALM], texels[Channel.WATER_LEVEL] = height, height[0]
        # Live noise stands in for all that this level lacks, and for no more.
        detail_m = self.detail * self._cell_m * (CARVED_DETAIL if carved else 1.0)
        missing_m = max(detail_m, min(self.detail, 1.0) * side) + past[0]
        texels[Channel.CALM] = np.minimum(CALM_WAVELENGTHS * missing_m, FAR_M)
        texels[Channel.CREST] = bulge / (np.abs(bulge) + 0.12) * smoothstep(side, 0.0, past[0])
        rugged = smoothstep(0.03, 0.5, np.hypot(height[1], height[2]))
        texels[Channel.RELIEF] = MOST_RELIEF * (0.1 + 0.9 * rugged)
        if carved:
            carved.rivers.write(texels, level, x, z, past[0] == 0.0)
        return texels

    def _outer_texels(self, level: int, x: Array, z: Array) -> Array:
        texels = self.surroundings.texels(level, x, z)
        for volcano in self._extinct:
            near = np.hypot(x - volcano.x, z - volcano.z) < LAVA_SEARCH_RADII * volcano.radius
            texels[Channel.TO_LAVA, near] = FAR_M
        if (seaward := self._border.seaward(x, z))[0].any():
            texels = _blended(Surroundings().texels(level, x, z), texels, ONE - seaward)
            texels[Channel.TO_LAVA, seaward[0] > 0.0] = FAR_M
        return texels

    @cached_property
    def _extinct(self) -> list[Volcano]:
        reach = 0.5 * max(self.sketch.size_m) + self._border.band_m
        found = self.surroundings.volcanoes_within(reach)
        return [each for each in found if not self._stands_clear(each)]


def _blended(own: Array, outer: Array, share: Array) -> Array:
    """A river of the surroundings dwindles to a spring before the blend can tilt it."""
    texels: Array = own + share[0] * (outer - own)
    texels[: Channel.CALM] = mix(own[: Channel.CALM], outer[: Channel.CALM], share)
    water, flowing = slice(Channel.WATER_EAST, Channel.TO_LAVA), smoothstep(0.95, 1.0, share[0])
    texels[water] = np.where(flowing > 0.0, outer[water], bare_texels(1)[water])
    texels[Channel.HALF_WIDTH] *= flowing
    texels[Channel.WATER_LEVEL] = texels[Channel.HEIGHT] + (flowing > 0.0) * (
        outer[Channel.WATER_LEVEL] - outer[Channel.HEIGHT]
    )
    return texels
