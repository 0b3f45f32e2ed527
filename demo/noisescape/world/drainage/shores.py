"""Finds the shore between texels: the twin of `blendWater` in shaders/terrain/clipmap.glsl.

Each of a cell's corners knows a short, straight piece of the water that is nearest to it. A soft
minimum favours the corners whose piece is nearest to the point.
"""

from typing import NamedTuple

import numpy as np

from noisescape.drainage.grid import Raster

PIECE_TEXELS = 0.62
SOFTNESS_TEXELS = 0.02
SOFTNESS_WIDTHS = 0.22

CORNER_STEPS = np.array([[0, 1, 0, 1], [0, 0, 1, 1]], np.float32)[..., None]


class Pieces(NamedTuple):
    """What each corner says of each point, as (corner, point)."""

    to_east: Raster  # metres to the middle of its water
    to_south: Raster
    metres: Raster
    shares: Raster  # of a point's four corners, they sum to 1
    favour: Raster  # 1 for the corner whose water is nearest, and less for the others


def pieces_at(water: Raster, fractions: Raster, side: float) -> Pieces:
    """From the four channels of water, as (channel, corner, point)."""
    east, south = fractions[:, None] - CORNER_STEPS  # from each corner
    weights = (1.0 - np.abs(east)) * (1.0 - np.abs(south))
    x, z, _, half_widths = water
    scale = 1.0 / np.sqrt(x * x + z * z + 1e-12)
    piece, wet = PIECE_TEXELS * side, half_widths > 0.0
    east, south = east * side * wet, south * side * wet
    along = np.clip((south * x - east * z) * scale, -piece, piece) * scale
    to_east, to_south = x - east - along * z, z - south + along * x
    metres = np.sqrt(to_east * to_east + to_south * to_south)
    ashore = metres - half_widths
    softness = SOFTNESS_TEXELS * side + SOFTNESS_WIDTHS * (
        weights * np.maximum(half_widths, ashore)
    ).sum(axis=0)
    favour = np.exp2(np.maximum((ashore.min(axis=0) - ashore) / softness, -40.0))
    shares = weights * favour + 1e-30
    return Pieces(to_east, to_south, metres, shares / shares.sum(axis=0), favour)


def fall_at(water: Raster, fractions: Raster, side: float) -> Raster:
    """The slope of the water's level, east and south: along each edge whose ends are favoured."""
    favour, levels = pieces_at(water, fractions, side).favour, water[2]
    starts, ends = [0, 2, 0, 1], [1, 3, 2, 3]  # of the north, south, west and east edges
    east, south = fractions
    edges = np.stack([1.0 - south, south, 1.0 - east, east]) * favour[starts] * favour[ends]
    rises = edges * (levels[ends] - levels[starts])
    return np.asarray((rises[::2] + rises[1::2]) / ((edges[::2] + edges[1::2] + 0.01) * side))
