"""Carves valleys into a sketch, by finding the land that rivers would make of it.

Heights are the steady state of the stream-power law, on finer and finer grids. Between passes the
uplift is corrected, so that the land's broad shape comes to match the sketch's.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from noisescape.drainage import channels, flow, pits, stream_power
from noisescape.drainage.geology import Geology
from noisescape.drainage.grid import (
    FINEST_M,
    Array,
    Indices,
    Mask,
    Raster,
    Window,
    bilinear,
    blurred,
    chance,
    lowest_cone,
    neighbour_mean,
    ramp,
    spacing_m,
    upsampled,
)

MOST_NODES = 560  # along the finest grid
FINEST_LEVEL = -2
GRIDS = 5
PASSES = 4  # on each grid
DOUBLINGS = 10  # a path of 2**10 steps is the longest that is followed
MARGIN = 4  # nodes round each grid
TALUS = 0.8  # the steepest slope
FULLNESS = 0.7  # of the sketch's volume that is left once its valleys are cut
RAGGED_COAST = 0.05  # of the sketch's height
ROUGHNESS = 0.45  # of the local fall from node to node: it makes rivers wander
HARDNESS = 0.15, 0.25, 0.45, 0.5, 0.5  # how much the uplift varies by chance, from the finest grid
WARP_NODES = 3.2  # from side to side
DROWNED_M = 200.0  # the most that a river's mouth is sunk by
PLAIN_SLOPES = 0.07  # the share of its slope that lowland keeps
FOOTHILLS = 0.3  # of the plain's old height: the slopes come back over this much more
BERM_M, BERM_RISE_M = 7.5, 7.0  # a beach climbs to the first, over about the second of old height


class Sketch(Protocol):
    """Land to be carved. It is centred on the origin, and its sea lies at zero."""

    @property
    def size_m(self) -> tuple[float, float]: ...
    @property
    def extremes(self) -> list[float]: ...
    def smoothed(self, spacing: float, x: Array, z: Array) -> Array:
        """Its heights, without what a grid of this spacing cannot hold."""


@dataclass(frozen=True)
class Carving:
    """All that carved land depends on."""

    sketch: Sketch
    geology: Geology

    @property
    def level(self) -> int:
        """Of the finest grid."""
        least_m = max(self.sketch.size_m) / MOST_NODES
        return max(math.ceil(math.log2(least_m / FINEST_M)), FINEST_LEVEL)


class Eroded(NamedTuple):
    """Carved land on the finest grid, and the paths of the water that carved it."""

    window: Window
    heights: Raster
    jumps: list[Indices]
    area: Raster  # km²
    held: Mask  # the sea and the border
    walled: Mask  # the part of the border that is land

    def softened(self) -> Raster:
        """The heights, without the creases of single nodes."""
        return np.where(
            self.held, self.heights, 0.5 * (self.heights + neighbour_mean(self.heights))
        )

    def drawn_out(self, heights: Raster) -> Raster:
        """Land on the border was held uncarved, and would stand round the rest as a wall."""
        inner = MARGIN + 1
        within = np.pad(heights[inner:-inner, inner:-inner], inner, "edge")
        return np.where(self.walled, within, heights)


class _Grid(NamedTuple):
    window: Window
    wanted: Raster  # the sketch's heights
    held: Mask  # the sea and the border, which keep their heights


def erode(carving: Carving) -> Eroded:
    geology, (_, top) = carving.geology, carving.sketch.extremes
    first = grid = _grid(carving, carving.level + GRIDS - 1)
    heights, uplift = first.wanted, np.full(first.window.shape, 0.2, np.float32)
    for level in range(first.window.level, carving.level - 1, -1):
        if level < first.window.level:
            coarse, grid = grid, _grid(carving, level)
            heights, uplift = upsampled(np.stack([heights, uplift]), coarse.window, grid.window)
            heights, uplift = _warped(geology, grid.window, np.stack([heights, uplift]))
            uplift = np.maximum(uplift, 0.005)
        hardness = chance(*grid.window.nodes(), geology.salt(level, 8)) - np.float32(0.5)
        uplift *= 1.0 + HARDNESS[level - carving.level] * 2.0 * hardness
        heights = _drainable(grid, heights, geology.salt(level, 0))
        for turn in range(PASSES):
            luck = chance(*grid.window.nodes(), geology.salt(level, 1 + turn))
            jumps, _ = channels.route(heights, grid.held, 0.55 + 0.35 * luck, DOUBLINGS)
            area = _areas(grid, jumps)
            heights = _steady_heights(geology, grid, jumps, area, uplift)
            uplift = uplift * _correction(grid, heights, 2 ** (first.window.level - level))

    heights = _finished(geology, grid, heights, top)
    heights = _with_plains(heights, geology.plains)
    return Eroded(grid.window, heights, jumps, area, grid.held, grid.held & (grid.wanted > 0.0))


def _grid(carving: Carving, level: int) -> _Grid:
    sketch, side = carving.sketch, spacing_m(level)
    east, south = (math.ceil(0.5 * metres / side) + MARGIN for metres in sketch.size_m)
    window = Window(level, -east, -south, east + 1, south + 1)
    x, z = (side * nodes.ravel() for nodes in np.broadcast_arrays(*window.nodes()))
    wanted = sketch.smoothed(side, x, z).reshape(window.shape).astype(np.float32)
    top = max(sketch.extremes[1], 1.0)
    ashore = np.minimum(np.abs(wanted - sketch.extremes[0]), RAGGED_COAST * top)
    wanted += ashore * _bumps(carving, window) * ramp(0.3 * top, 0.0, wanted)
    np.maximum(wanted, sketch.extremes[0], out=wanted)
    edge = (np.abs(x) >= 0.5 * sketch.size_m[0]) | (np.abs(z) >= 0.5 * sketch.size_m[1])
    return _Grid(window, wanted, (wanted <= 0.0) | edge.reshape(window.shape))


def _bumps(carving: Carving, window: Window) -> Raster:
    """Value noise, with an octave for each grid down to this one."""
    own = chance(*window.nodes(), carving.geology.salt(window.level, 9)) - np.float32(0.5)
    above = carving.level + GRIDS - 1 - window.level
    own *= 2.0 * 0.5**above
    if not above:
        return own
    parent = window.coarser().grown(2)
    return own + upsampled(_bumps(carving, parent), parent, window)


def _warped(geology: Geology, window: Window, rasters: Raster) -> Raster:
    """Domain warping bends the valleys of the last grid, which run along its eight directions."""
    parent = window.coarser().grown(2)
    grandparent = parent.coarser().grown(2)
    luck = np.stack([chance(*grandparent.nodes(), geology.salt(window.level, n)) for n in (10, 11)])
    shifts = WARP_NODES * (upsampled(upsampled(luck, grandparent, parent), parent, window) - 0.5)
    last = np.reshape(window.shape, (2, 1, 1)) - 1.001
    return bilinear(rasters, (np.indices(window.shape) + shifts).clip(0.0, last)).astype(np.float32)


def _drainable(grid: _Grid, heights: Raster, seed: int) -> Raster:
    """Roughened, and with every pit filled."""
    fall = np.abs(heights - lowest_cone(heights, 0.0)) + 0.02 * grid.window.spacing
    rough = heights + 2.0 * ROUGHNESS * fall * chance(*grid.window.nodes(), seed)
    ground = np.where(grid.held, grid.wanted, np.maximum(rough, 0.0)).astype(np.float32)
    return pits.drained(ground, grid.held, 1e-3 * grid.window.spacing)


def _areas(grid: _Grid, jumps: list[Indices]) -> Raster:
    """Square kilometres that drain through each node."""
    return (grid.window.spacing / 1000.0) ** 2 * flow.upstream_sum(jumps[:-1], ~grid.held)


def _steady_heights(
    geology: Geology, grid: _Grid, jumps: list[Indices], area: Raster, uplift: Raster
) -> Raster:
    free, steps = ~grid.held.ravel(), stream_power.step_lengths(jumps[0], grid.held.shape[1])
    flow_km2 = np.maximum(area * geology.rainfall, 1e-4)
    slopes = uplift.ravel() * stream_power.easing(flow_km2) / np.sqrt(np.sqrt(1.0 + flow_km2))
    slopes = np.maximum(slopes / np.sqrt(1.0 + (slopes / TALUS) ** 2), 0.002)
    rises = (slopes * steps * grid.window.spacing * free).astype(np.float32)
    heights = stream_power.steady_heights(jumps, np.maximum(grid.wanted.ravel(), 0.0), rises)
    return np.where(grid.held, grid.wanted, heights.reshape(grid.held.shape))


def _correction(grid: _Grid, heights: Raster, nodes: int) -> Raster:
    """What to multiply the uplift by, judged over about this many nodes."""
    free = ~grid.held
    wanted, got = (blurred(each * free, nodes) + 1.0 for each in (FULLNESS * grid.wanted, heights))
    return np.asarray(np.sqrt((wanted / got).clip(0.4, 2.5)), np.float32)


def _finished(geology: Geology, grid: _Grid, heights: Raster, top: float) -> Raster:
    """Planed off under the sketch's top, and sunk. Heights keep their order."""
    top = max(top, 1.0)
    knee = top * (0.85 - 0.55 * geology.plateau)
    over, room = np.maximum(heights - knee, 0.0), 0.15 * top
    heights = heights - over + over * room / (over + room)
    sunk = min(top * (0.004 + 0.1 * geology.glaciation**3), DROWNED_M)
    return np.asarray(heights - sunk * ramp(0.5 * top, 0.0, heights), np.float32)


def _with_plains(heights: Raster, share: float) -> Raster:
    """The lowest share of the land is pressed flat, behind a beach. Heights keep their order."""
    land = np.maximum(heights, 0.0)
    if not (share and land.any()):
        return heights
    knee = float(np.quantile(land[land > 0.0], share))
    over = np.maximum(land - knee, 0.0)
    hills = over * over / (over + FOOTHILLS * knee)
    berm = BERM_M * land / (land + BERM_RISE_M)
    lowland = heights - land + berm + PLAIN_SLOPES * land
    return np.asarray(lowland + (1.0 - PLAIN_SLOPES) * hills, np.float32)
