"""Turns a level of the network into tiles of texels, which both the shader and its twin sample."""

from collections import OrderedDict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from threading import Lock

import numpy as np

from noisescape.drainage.geology import Geology
from noisescape.drainage.grid import TILE, Raster, Square, TileKey, Window, neighbour_mean, ramp
from noisescape.drainage.nearness import Nearest, nearest
from noisescape.drainage.network import STAGGER, Network, batches, remember
from noisescape.drainage.patch import Layer, Patch
from noisescape.drainage.refine import bank_distances, ragged
from noisescape.drainage.streams import SPRING_SHARE, Streams
from noisescape.drainage.volcanoes import APRON, Edifice, Volcano
from noisescape.world.drainage import courses
from noisescape.world.terrain.dual import Array

SIDE = TILE + 1  # neighbours share a row of texels, so that any cell lies within one tile
WATER_REACH = 3.0  # texels from the shore: further off, a texel knows of no water
CALM_PASSES = 3
MOST_TILES = 1100  # 52 kB each
MOST_RELIEF = 0.13  # of terrain.height

_MARGIN = CALM_PASSES + 1


class Channel(IntEnum):
    """What a texel holds: three groups of four, as shaders/terrain/clipmap.glsl reads them."""

    HEIGHT = 0
    SLOPE_EAST = 1
    SLOPE_SOUTH = 2
    CALM = 3  # metres to a stream's bed, wet or dry

    WATER_EAST = 4  # metres to the middle of the nearest river or lake
    WATER_SOUTH = 5
    WATER_LEVEL = 6
    HALF_WIDTH = 7

    TO_LAVA = 8
    FROM_VOLCANO = 9  # in radii
    CREST = 10  # toward 1 on a ridge and -1 in a crease
    RELIEF = 11  # of the live noise, as a share of terrain.height


@dataclass(frozen=True, eq=False)
class Tile:
    """A square of texels, indexed (south, east, channel), and the volcanoes that stand in it."""

    texels: Raster
    volcanoes: tuple[Volcano, ...]


class Tiles:
    """One geology's tiles, made as they are asked for."""

    def __init__(self, geology: Geology) -> None:
        self.network = Network(geology)
        self._tiles: OrderedDict[TileKey, Tile] = OrderedDict()
        self._lock = Lock()

    @staticmethod
    @lru_cache(maxsize=2)
    def of(geology: Geology) -> "Tiles":
        return Tiles(geology)

    def get(self, keys: Iterable[TileKey]) -> dict[TileKey, Tile]:
        """Tiles of one level. Asking for many at once is far quicker than one by one."""
        with self._lock:
            keys, held = list(keys), len(self._tiles)
            tiles = {key: self._tiles[key] for key in keys if key in self._tiles}
            for batch in batches(key for key in keys if key not in tiles):
                tiles |= _finish(self.network, Window.round_tiles(batch))
            remember(self._tiles, tiles, max(MOST_TILES, held))
            return tiles

    def adopt(self, tiles: Mapping[TileKey, Tile]) -> None:
        """Takes tiles of this geology that were made earlier."""
        with self._lock:
            self._tiles.update(tiles)

    def streams(self, square: Square) -> Streams:
        with self._lock:
            return self.network.streams(square)

    def volcanoes(self, window: Window) -> list[Volcano]:
        with self._lock:
            return [edifice.volcano for edifice in self.network.edifices(window)]


def _finish(network: Network, window: Window) -> dict[TileKey, Tile]:
    geology, padded = network.geology, window.grown(_MARGIN + 1)
    patch = network.patch(window.grown(STAGGER))
    patch = Patch(padded, patch.rasters[padded.within(patch.window)].copy(), patch.streams)
    edifices = network.edifices(padded)

    planes = np.empty((len(Channel), *padded.shape), np.float32)
    heights, uplift = planes[Channel.HEIGHT], patch.rasters[Layer.UPLIFT]
    heights[:] = patch.rasters[Layer.HEIGHT]
    planes[Channel.CALM] = _to_beds(patch)
    planes[Channel.TO_LAVA] = patch.rasters[Layer.TO_LAVA]
    planes[Channel.FROM_VOLCANO] = APRON
    for edifice in edifices:
        _cut_crater(edifice, padded, planes)
    _find_water(geology, patch, planes)

    planes[Channel.SLOPE_SOUTH], planes[Channel.SLOPE_EAST] = np.gradient(heights, padded.spacing)
    bulge = (heights - neighbour_mean(heights)) * (1.0 / padded.spacing)
    planes[Channel.CREST] = bulge / (np.abs(bulge) + 0.12)
    rugged = uplift.clip(0.0, 1.0) * ramp(0.7, 2.2, patch.rasters[Layer.VALLEY])
    on_cone = ramp(1.1, 0.5, planes[Channel.FROM_VOLCANO])
    rugged *= geology.unplaned(heights)
    planes[Channel.RELIEF] = MOST_RELIEF * (0.1 + 0.9 * np.maximum(rugged, on_cone))

    texels, tiles = planes.transpose(1, 2, 0), {}
    for key in window.tiles():
        column, row = TILE * key.column - padded.west, TILE * key.row - padded.north
        own = tuple(
            edifice.volcano
            for edifice in edifices
            if TileKey.at(key.level, edifice.site.x, edifice.site.z) == key
        )
        tiles[key] = Tile(texels[row : row + SIDE, column : column + SIDE].copy(), own)
    return tiles


def _to_beds(patch: Patch) -> Raster:
    """Measured beside each link, and spread from there a node at a time."""
    window, streams = patch.window, patch.streams
    reach = np.full(len(streams), 0.75 * window.spacing)
    near = nearest(streams, window, reach, 0.0 * reach)
    metres = np.full(window.shape, (CALM_PASSES + 0.5) * window.spacing, np.float32)
    metres.reshape(-1)[near.nodes] = np.maximum(near.distance - 0.35 * window.spacing, 0.0)
    for _ in range(CALM_PASSES):
        sideways = np.minimum(metres[1:-1, :-2], metres[1:-1, 2:])
        beside = np.minimum(sideways, np.minimum(metres[:-2, 1:-1], metres[2:, 1:-1]))
        np.minimum(metres[1:-1, 1:-1], beside + 0.85 * window.spacing, out=metres[1:-1, 1:-1])
    return metres


def _cut_crater(edifice: Edifice, window: Window, planes: Raster) -> None:
    """Craters are closed hollows, so they are cut after the water has been routed."""
    part, x, z = edifice.footprint(window)
    own = planes[part]
    bowl, to_lake = edifice.crater(x, z)
    np.minimum(own[Channel.HEIGHT], bowl, out=own[Channel.HEIGHT])
    np.minimum(own[Channel.CALM], np.maximum(to_lake, 0.0), out=own[Channel.CALM])
    np.minimum(own[Channel.FROM_VOLCANO], edifice.from_vent(x, z), out=own[Channel.FROM_VOLCANO])
    if edifice.site.active:
        np.minimum(own[Channel.TO_LAVA], to_lake, out=own[Channel.TO_LAVA])


def _find_water(geology: Geology, patch: Patch, planes: Raster) -> None:
    """A vector to the centre line describes a stream far thinner than a texel."""
    window, streams = patch.window, patch.streams.watered(geology)
    lakes = streams.take(np.flatnonzero(streams.lakes.any(axis=0)))
    if window.level == 0:
        streams = streams.rounded()
    reach = WATER_REACH * window.spacing
    flat = planes.reshape(len(Channel), -1)
    water = flat[Channel.WATER_EAST : Channel.HALF_WIDTH + 1]
    water[0], water[1], water[2], water[3] = reach, 0.0, flat[Channel.HEIGHT], 0.0

    widths = geology.half_widths(streams.area)
    near = nearest(streams, window, widths + reach, widths)
    ends = widths * streams.tapers()
    springs = ends[0] <= SPRING_SHARE * widths
    widths = near.value(ends) * ~(springs[near.links] & (near.along == 0.0))
    water[:, near.nodes] = *_never_zero(streams, near), near.value(streams.levels), widths

    banks = bank_distances(geology, lakes)
    known = (STAGGER - 1) * window.spacing - np.abs(lakes.mouth - lakes.head).max(axis=0)
    near = nearest(lakes, window, np.minimum(banks.max(axis=0) + reach, known), banks.mean(axis=0))
    widths = ragged(geology, lakes, near, patch.rasters)
    x, z, _, narrower = water[:, near.nodes]
    nearer = near.distance - widths < np.sqrt(x * x + z * z) - narrower
    found = np.stack([*_never_zero(lakes, near), near.value(lakes.levels), widths])
    water[:, near.nodes[nearer]] = found[:, nearer]
    if window.level == 0:  # from further off, a gap is too small to see, and its mending is not
        nodes, fractions, margins = courses.course_of(streams, ends, window.spacing)
        (columns, rows), (height, width) = nodes - [[[window.west]], [[window.north]]], window.shape
        inside = ((columns >= 0) & (columns < width) & (rows >= 0) & (rows < height)).all(axis=0)
        corners = (rows * width + columns)[:, inside]
        courses.mend(water, corners, fractions[:, inside], margins[inside], window.spacing)


def _never_zero(streams: Streams, near: Nearest) -> Array:
    """The vectors to the links. Being at right angles to them, they tell which way links run."""
    east, south = (streams.mouth - streams.head)[:, near.links]
    return np.where(near.distance > 0.01, near.toward, 1e-4 * np.stack([south, -east]))
