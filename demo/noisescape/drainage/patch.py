"""What one level of the network knows about a window, and hands down to the next."""

from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

import numpy as np

from noisescape.drainage.grid import TILE, Raster, Window
from noisescape.drainage.streams import Streams

OFF_THE_FLOOR = 4.0  # Layer.VALLEY stops here
FAR_M = 2000.0  # and Layer.TO_LAVA here


class Layer(IntEnum):
    """The rasters of a patch."""

    HEIGHT = 0
    CONTINENT = 1  # negative at sea
    UPLIFT = 2
    VALLEY = 3  # the distance to a river, in half-widths of its valley's floor
    HARDNESS = 4  # of the rock: fractal noise about zero
    TO_LAVA = 5  # metres
    SHORE = 6  # metres by which a large lake's shore is pushed in: smoother noise than HARDNESS


@dataclass(frozen=True)
class Patch:
    """A window's rasters, and the links whose heads lie in it."""

    window: Window
    rasters: Raster  # (layer, south, east)
    streams: Streams

    @classmethod
    def joined(cls, window: Window, tiles: list["Patch"]) -> "Patch":
        """A window's rasters, cut from the tiles that cover it, and all of those tiles' links."""
        rasters = np.empty((len(Layer), *window.shape), np.float32)
        for tile in tiles:
            shared = tile.window.overlap(window)
            rasters[shared.within(window)] = tile.rasters[shared.within(tile.window)]
        return cls(window, rasters, Streams.joined([tile.streams for tile in tiles]))

    def tiles(self) -> list["Patch"]:
        """Cut into tiles, row by row. Links keep their order, and strays are dropped."""
        window = self.window
        down, across = (nodes // TILE for nodes in window.shape)
        nodes = np.floor(self.streams.head / window.spacing).astype(np.int64)
        column, row = (nodes[0] - window.west) // TILE, (nodes[1] - window.north) // TILE
        owners = np.where((column >= 0) & (column < across), row * across + column, -1)
        order = np.argsort(owners, kind="stable")
        starts = np.searchsorted(owners[order], np.arange(down * across + 1)).tolist()
        tiles = []
        for index, (start, end) in enumerate(pairwise(starts)):
            west, north = window.west + index % across * TILE, window.north + index // across * TILE
            own = Window(window.level, west, north, west + TILE, north + TILE)
            rasters = self.rasters[own.within(window)].copy()
            tiles.append(Patch(own, rasters, self.streams.take(order[start:end])))
        return tiles
