"""The endless network, made a tile at a time as it is asked for, and kept in a bounded cache."""

from collections import OrderedDict, defaultdict
from collections.abc import Iterable
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from noisescape.drainage import checks, root, volcanoes
from noisescape.drainage.geology import Geology
from noisescape.drainage.grid import (
    FINEST_M,
    ROOT,
    TILE,
    Array,
    Mask,
    Raster,
    Square,
    TileKey,
    Window,
    bilinear,
)
from noisescape.drainage.patch import Layer, Patch
from noisescape.drainage.reaches import Reach
from noisescape.drainage.refine import parent_window, refine
from noisescape.drainage.streams import Streams
from noisescape.drainage.volcanoes import Edifice
from noisescape.errors import InputError

MOST_TILES = 1500  # about 45 kB each
MOST_PROVINCES = 64
# Tiles of texels need a margin of half a tile, so these lie half a tile to their north-west.
STAGGER = TILE // 2
BATCH = 14  # tiles along the side of the largest window that is refined at once

Key = TypeVar("Key")
Value = TypeVar("Value")


class Network:
    """One geology's patches. A tile is the same whatever it is asked for with, and whenever."""

    def __init__(self, geology: Geology | None = None) -> None:
        if not isinstance(geology, Geology | None):
            raise InputError(f"a Network takes a Geology, not {geology!r:.40}")
        self.geology = geology or Geology()
        self._tiles: OrderedDict[TileKey, Patch] = OrderedDict()
        self._provinces: OrderedDict[tuple[int, int], tuple[Patch, Mask]] = OrderedDict()
        self._feet: OrderedDict[tuple[float, float], float] = OrderedDict()

    def heights(self, x: ArrayLike, z: ArrayLike) -> Array:
        """Metres above the sea, at points that broadcast together. Nodes are 62.5 m apart."""
        east, south = checks.coordinates(x=x, z=z)
        nodes = np.stack([south.ravel(), east.ravel()]) / FINEST_M
        blocks = np.floor(nodes / (BATCH * TILE))
        names, heights = blocks[0] + 1j * blocks[1], np.empty(east.size)
        for name in np.unique(names):
            own = nodes[:, names == name]
            low, high = (np.floor(pick(own, axis=1)).astype(int) for pick in (np.min, np.max))
            (top, left), (bottom, right) = low.tolist(), high.tolist()
            raster = self.patch(Window(0, left, top, right + 2, bottom + 2)).rasters[Layer.HEIGHT]
            heights[names == name] = bilinear(raster, own - low[:, None])
        return heights.reshape(east.shape)

    def rivers(self, x: float, z: float, extent: float) -> list[Reach]:
        """The reaches in a square of this width round a point, down to the sea."""
        square = checks.square(x, z, extent)
        return self.streams(square).rounded().links(self.geology).within(square, 0.0).reaches()

    def streams(self, square: Square) -> Streams:
        """The finest links that hold water, in a square and far enough round it to taper them."""
        return self.patch(square.window(0).grown(STAGGER)).streams.watered(self.geology)

    def patch(self, window: Window) -> Patch:
        """A window's rasters, and at least the links whose heads lie in it."""
        if window.level == ROOT:
            links = Streams.joined([patch.streams for patch, _ in self._provinces_over(window)])
            inside = window.holds(*links.head)
            return Patch(window, self._root_rasters(window), links.take(inside))
        keys = list(window.moved(STAGGER).tiles())
        tiles = {key: self._tiles[key] for key in keys if key in self._tiles}
        for batch in batches(key for key in keys if key not in tiles):
            whole = Window.round_tiles(batch)
            above = parent_window(whole.moved(-STAGGER))
            made = refine(
                self.geology, self.patch(above), self.edifices(above), whole.moved(-STAGGER)
            )
            tiles.update(zip(whole.tiles(), made.tiles(), strict=True))
        remember(self._tiles, tiles, MOST_TILES)
        return Patch.joined(window, [tiles[key] for key in keys])

    def edifices(self, window: Window) -> list[Edifice]:
        """The volcanoes that may reach into a window."""
        return [
            Edifice(site, self._foot(site.x, site.z))
            for site in volcanoes.sites_in(self.geology, window)
        ]

    def _foot(self, x: float, z: float) -> float:
        """The lowest land round a site, so that its volcano stands on no pedestal."""
        if (x, z) not in self._feet:
            heights = self._root_rasters(Window.round(ROOT, x, z, 6000.0))[Layer.HEIGHT]
            remember(self._feet, {(x, z): max(float(heights.min()), 0.0) + 120.0}, MOST_TILES)
        return self._feet[x, z]

    def _root_rasters(self, window: Window) -> Raster:
        rasters = np.empty((len(Layer), *window.shape), np.float32)
        for patch, inside in self._provinces_over(window):
            shared = patch.window.overlap(window)
            theirs = shared.within(patch.window)
            np.copyto(rasters[shared.within(window)], patch.rasters[theirs], where=inside[theirs])
        return rasters

    def _provinces_over(self, window: Window) -> list[tuple[Patch, Mask]]:
        west, north, east, south = map(root.province_of, window.grown(root.WAVINESS + 1)[1:])
        keys = [(i, j) for j in range(north, south + 1) for i in range(west, east + 1)]
        found = {
            key: self._provinces.get(key) or root.solve_province(self.geology, *key) for key in keys
        }
        remember(self._provinces, found, MOST_PROVINCES)
        return list(found.values())


def batches(keys: Iterable[TileKey]) -> list[list[TileKey]]:
    """Tiles of one level, in groups that are worth making together: each group pays for a halo."""
    pending, groups = [list(keys)], []
    while pending:
        if not (group := pending.pop()):
            continue
        _, columns, rows = zip(*group, strict=True)
        across, down = max(columns) - min(columns) + 1, max(rows) - min(rows) + 1
        if max(across, down) <= BATCH and across * down <= 2 * len(group) + 24:
            groups.append(group)
            continue
        axis, middle = (
            (1, min(columns) + across // 2) if across > down else (2, min(rows) + down // 2)
        )
        halves = defaultdict(list)
        for key in group:
            halves[key[axis] < middle].append(key)
        pending += halves.values()
    return groups


def remember(cache: OrderedDict[Key, Value], used: dict[Key, Value], most: int) -> None:
    """Puts entries at the fresh end of a least-recently-used cache, and trims the other."""
    for key, value in used.items():
        cache[key] = value
        cache.move_to_end(key)
    while len(cache) > most:
        cache.popitem(last=False)
