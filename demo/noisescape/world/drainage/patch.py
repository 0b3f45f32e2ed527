"""What one level of the network knows about a window, and hands down to the next."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from noisescape.world.drainage.grid import TILE, Raster, TileKey, Window
from noisescape.world.drainage.streams import Streams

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

    def tiles(self) -> dict[TileKey, "Patch"]:
        """A patch of whole tiles, cut up. Links keep their order, and stray ones are dropped."""
        window, keys = self.window, list(self.window.tiles())
        column, row = np.floor(self.streams.head / (TILE * window.spacing)).astype(np.intp)
        column, row = column - keys[0].column, row - keys[0].row
        across = window.shape[1] // TILE
        owners = np.where((column >= 0) & (column < across), row * across + column, -1)
        order = np.argsort(owners, kind="stable")
        starts = np.searchsorted(owners[order], np.arange(len(keys) + 1)).tolist()
        tiles = {}
        for key, start, end in zip(keys, starts, starts[1:], strict=False):
            own = Window.round_tiles([key])
            rasters = self.rasters[own.within(window)].copy()
            tiles[key] = Patch(own, rasters, self.streams.take(order[start:end]))
        return tiles
