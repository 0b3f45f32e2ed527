"""Interpolates tiles at any points: the twin of shaders/terrain/clipmap.glsl."""

import math
from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from noisescape.drainage.grid import (
    FINEST_M,
    ROOT,
    TILE,
    Indices,
    Mask,
    Raster,
    TileKey,
    spacing_m,
)
from noisescape.world.drainage.shores import CORNER_STEPS, pieces_at
from noisescape.world.drainage.texels import SIDE, Channel, Tile
from noisescape.world.terrain.dual import Array

Find = Callable[[list[TileKey]], Mapping[TileKey, Tile]]

TO_MIDDLE = len(Channel)  # a sample's last row: metres to the middle of the nearest water
MOST_AT_ONCE = 400  # tiles

_CORNERS = np.array([0, 1, SIDE, SIDE + 1])[:, None]


class Cells(NamedTuple):
    """Where some points lie in one level's tiles."""

    keys: list[TileKey]
    points: list[Indices]  # those in each tile
    corners: Indices  # each point's north-west texel, as a flat index into its tile
    fractions: Array  # east and south of that, as two rows


def level_for(shortest_m: float, finest: int) -> int:
    """The coarsest level that holds waves of this length."""
    return min(math.floor(math.log2(max(shortest_m / (2.0 * FINEST_M), 2.0**finest))), ROOT)


def locate(level: int, x: Array, z: Array) -> Cells:
    nodes, fractions = np.divmod(np.stack([x, z]) / spacing_m(level), 1.0)
    tiles, inside = np.divmod(nodes.astype(np.int64), TILE)
    names = (tiles[1] << 32) + tiles[0]
    order = np.argsort(names, kind="stable")
    names = names[order]
    starts = [0, *(np.flatnonzero(names[1:] != names[:-1]) + 1).tolist()][: len(x)]
    keys = [TileKey(level, *tile) for tile in tiles[:, order[starts]].T.tolist()]
    points = [order[start:end] for start, end in pairwise([*starts, len(x)])]
    return Cells(keys, points, inside[1] * SIDE + inside[0], fractions)


def sample(find: Find, level: int, x: Array, z: Array) -> tuple[Array, Mask]:
    """A row for each Channel and one for TO_MIDDLE, and which points `find` had a tile for."""
    cells = locate(level, x, z)
    texels, found = np.zeros((4, len(x), len(Channel)), np.float32), np.zeros(len(x), bool)
    for start in range(0, len(cells.keys), MOST_AT_ONCE):
        keys = cells.keys[start : start + MOST_AT_ONCE]
        tiles = find(keys)
        for key, points in zip(keys, cells.points[start:], strict=False):
            if tile := tiles.get(key):
                flat = tile.texels.reshape(SIDE * SIDE, -1)
                texels[:, points], found[points] = (
                    flat.take(cells.corners[points] + _CORNERS, axis=0),
                    True,
                )
    planes = np.ascontiguousarray(texels.transpose(2, 0, 1))
    return blend(planes, cells.fractions.astype(np.float32), spacing_m(level)), found


def blend(texels: Raster, fractions: Raster, side: float) -> Array:
    """From texels as (channel, corner, point). In float32, as the shader works."""
    east, south = fractions[:, None] - CORNER_STEPS  # from each corner
    weights = (1.0 - np.abs(east)) * (1.0 - np.abs(south))
    slack_east, slack_south = 1.0 + 2.0 * np.abs(east), 1.0 + 2.0 * np.abs(south)
    east, south = east * side, south * side
    rows = np.empty((TO_MIDDLE + 1, fractions.shape[1]))
    rows[:TO_MIDDLE] = sum(weights[corner] * texels[:, corner] for corner in range(4))
    hermite = slack_south * (
        slack_east * texels[Channel.HEIGHT] + east * texels[Channel.SLOPE_EAST]
    )
    hermite += slack_east * south * texels[Channel.SLOPE_SOUTH]
    rows[Channel.HEIGHT] = (weights * weights * hermite).sum(axis=0)

    water = slice(Channel.WATER_EAST, Channel.HALF_WIDTH + 1)
    _, _, levels, half_widths = texels[water]
    to_east, to_south, metres, shares, _ = pieces_at(texels[water], fractions, side)
    rows[water] = [(shares * each).sum(axis=0) for each in (to_east, to_south, levels, half_widths)]
    rows[TO_MIDDLE] = (shares * metres).sum(axis=0)
    return rows
