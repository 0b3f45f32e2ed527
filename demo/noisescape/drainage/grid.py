"""The levels of the network, rectangles of their nodes, and small operations on rasters."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Raster = NDArray[np.float32]  # indexed (south, east)
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
Part = tuple[Any, slice, slice]  # an index of the last two axes

FINEST_M = 62.5  # between the nodes of level 0. Each level is twice as coarse as the last
ROOT = 6
TILE = 32  # cells along the side of a tile


def spacing_m(level: int) -> float:
    return float(FINEST_M * 2**level)


class TileKey(NamedTuple):
    """Which tile, of which level."""

    level: int
    column: int
    row: int

    @classmethod
    def at(cls, level: int, x: float, z: float) -> "TileKey":
        side = TILE * spacing_m(level)
        return cls(level, math.floor(x / side), math.floor(z / side))


class Square(NamedTuple):
    """Its edges, in metres east and south."""

    west: float
    north: float
    east: float
    south: float

    @classmethod
    def round(cls, x: float, z: float, extent: float) -> "Square":
        return cls(x - extent / 2, z - extent / 2, x + extent / 2, z + extent / 2)

    def grown(self, metres: float) -> "Square":
        west, north, east, south = self
        return Square(west - metres, north - metres, east + metres, south + metres)

    def window(self, level: int) -> "Window":
        """The cells of a level that it touches."""
        west, north, east, south = (math.floor(edge / spacing_m(level)) for edge in self)
        return Window(level, west, north, east + 1, south + 1)


class Window(NamedTuple):
    """A rectangle of one level's nodes. It holds `west` and `north`, but not `east` or `south`."""

    level: int
    west: int
    north: int
    east: int
    south: int

    @classmethod
    def round_tiles(cls, keys: list[TileKey]) -> "Window":
        levels, columns, rows = zip(*keys, strict=True)
        corners = min(columns), min(rows), max(columns) + 1, max(rows) + 1
        return cls(levels[0], *(TILE * corner for corner in corners))

    @classmethod
    def round(cls, level: int, x: float, z: float, reach_m: float) -> "Window":
        """The cells that lie within some metres east or south of a point."""
        return Square(x - reach_m, z - reach_m, x + reach_m, z + reach_m).window(level)

    @property
    def spacing(self) -> float:
        return spacing_m(self.level)

    @property
    def shape(self) -> tuple[int, int]:
        return self.south - self.north, self.east - self.west

    def grown(self, nodes: int) -> "Window":
        level, west, north, east, south = self
        return Window(level, west - nodes, north - nodes, east + nodes, south + nodes)

    def moved(self, nodes: int) -> "Window":
        return Window(self.level, *(edge + nodes for edge in self[1:]))

    def in_whole_tiles(self) -> "Window":
        level, west, north, east, south = self
        starts, ends = (west - west % TILE, north - north % TILE), (-east % TILE, -south % TILE)
        return Window(level, *starts, east + ends[0], south + ends[1])

    def coarser(self) -> "Window":
        """The nodes of the next level up that enclose these."""
        level, west, north, east, south = self
        return Window(level + 1, west // 2, north // 2, east // 2 + 1, south // 2 + 1)

    def overlap(self, other: "Window") -> "Window":
        west, north = max(self.west, other.west), max(self.north, other.north)
        east, south = min(self.east, other.east), min(self.south, other.south)
        return Window(self.level, west, north, max(east, west), max(south, north))

    def within(self, outer: "Window") -> Part:
        """The index that takes this window out of rasters of a larger one."""
        rows = slice(self.north - outer.north, self.south - outer.north)
        return ..., rows, slice(self.west - outer.west, self.east - outer.west)

    def holds(self, x: NDArray[Any], z: NDArray[Any]) -> Mask:
        """Which points, in metres, lie in its cells."""
        west, north, east, south = (edge * self.spacing for edge in self[1:])
        return np.asarray((x >= west) & (x < east) & (z >= north) & (z < south))

    def nodes(self) -> tuple[Indices, Indices]:
        """A row of column numbers and a column of row numbers, which broadcast together."""
        return np.arange(self.west, self.east)[None], np.arange(self.north, self.south)[:, None]

    def tiles(self) -> tuple[TileKey, ...]:
        """Every tile that it touches, row by row."""
        return _tiles_of(self)


@lru_cache(maxsize=32)  # a flight asks for the same few in every frame
def _tiles_of(window: Window) -> tuple[TileKey, ...]:
    rows = range(window.north // TILE, (window.south - 1) // TILE + 1)
    columns = range(window.west // TILE, (window.east - 1) // TILE + 1)
    return tuple(TileKey(window.level, column, row) for row in rows for column in columns)


def chance(column: NDArray[Any], row: NDArray[Any], seed: int) -> Raster:
    """A number in [0, 1) for each pair of whole numbers."""
    across = column.astype(np.int64).astype(np.uint32) * np.uint32(0x9E3779B1)
    down = row.astype(np.int64).astype(np.uint32) * np.uint32(0x7F4A7C15)
    down += np.uint32(seed * 0x2545F491 % 2**32)
    bits = across ^ (down ^ (down >> 15)) * np.uint32(0x2C1B3C6D)
    for multiplier in (0x297A2D39, 0x6A09E667):
        bits ^= bits >> 16
        bits *= np.uint32(multiplier)
    return np.asarray((bits >> 8).view(np.int32).astype(np.float32) * np.float32(2.0**-24))


def ramp(start: float, end: float, values: NDArray[Any]) -> NDArray[Any]:
    """Smoothstep from 0 at `start` to 1 at `end`. Either may be the greater."""
    t = ((values - start) * (1.0 / (end - start))).clip(0.0, 1.0)
    return np.asarray(t * t * (3.0 - 2.0 * t))


def upsampled(rasters: Raster, parent: Window, child: Window) -> Raster:
    """Four-point subdivision (Dyn, Levin and Gregory 1987). `parent` needs a margin of 2 nodes."""
    wide = _doubled(rasters.swapaxes(-1, -2)).swapaxes(-1, -2)
    west, north = 2 * parent.west + 2, 2 * parent.north + 2
    wide = np.ascontiguousarray(wide[..., child.west - west : child.east - west])
    return np.ascontiguousarray(_doubled(wide)[..., child.north - north : child.south - north, :])


def _doubled(rasters: Raster) -> Raster:
    before, first, second, after = (rasters[..., k : k - 3 or None, :] for k in range(4))
    result = np.empty_like(first, shape=(*first.shape[:-2], 2 * first.shape[-2], first.shape[-1]))
    result[..., ::2, :] = first
    result[..., 1::2, :] = 0.5625 * (first + second) - 0.0625 * (before + after)
    return result


def bilinear(rasters: NDArray[Any], places: Array) -> Array:
    """Reads the last two axes at rows and columns, which `places` has as its first axis."""
    last = np.reshape(rasters.shape[-2:], (2,) + (1,) * (places.ndim - 1)) - 1
    whole = np.floor(places).clip(0, last - 1)
    (j, i), (v, u) = whole.astype(np.intp), (places - whole).clip(0.0, 1.0)
    north, south = (
        rasters[..., row, i] * (1 - u) + rasters[..., row, i + 1] * u for row in (j, j + 1)
    )
    return np.asarray(north + v * (south - north))


def blurred(values: Raster, nodes: int) -> Raster:
    """Two box filters each way, which reach this many nodes to either side."""
    for _ in range(4):
        sums = np.cumsum(np.pad(values, ((nodes + 1, nodes), (0, 0)), "edge"), 0, dtype=float)
        values = ((sums[2 * nodes + 1 :] - sums[: -2 * nodes - 1]) / (2 * nodes + 1)).T
    return values.astype(np.float32)


def lowest_cone(raster: Raster, rise: float) -> Raster:
    """The least of each node's eight neighbours, plus `rise` for each cell of distance."""
    flat, width = raster.ravel(), raster.shape[1]
    lowest, inner = flat.copy(), slice(width + 1, -width - 1)
    beside = np.minimum(flat[:-2], flat[2:])
    straight = np.minimum(flat[1 : -2 * width - 1], flat[2 * width + 1 : -1])
    straight = np.minimum(straight, beside[width:-width]) + rise
    diagonal = np.minimum(beside[: -2 * width], beside[2 * width :]) + 1.4142 * rise
    np.minimum(straight, diagonal, out=lowest[inner])
    return lowest.reshape(raster.shape)


def neighbour_mean(raster: Raster) -> Raster:
    """The mean of each node's four neighbours. The border is meaningless."""
    flat, width = raster.ravel(), raster.shape[1]
    mean = flat.copy()
    beside = flat[width - 1 : -width - 1] + flat[width + 1 : -width + 1]
    mean[width:-width] = 0.25 * (beside + flat[: -2 * width] + flat[2 * width :])
    return mean.reshape(raster.shape)
