"""Routes water over a finished grid of heights: D8, with every hollow filled and crossed."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from noisescape.drainage import checks, flow, pits
from noisescape.drainage.geology import Geology
from noisescape.drainage.grid import Array, Indices, Mask
from noisescape.drainage.pits import Heights
from noisescape.drainage.reaches import Links, Reach

Steps = NDArray[np.int8]  # places in flow.STEPS, or flow.NOWHERE

M2_PER_KM2 = 1e6
_BACK = [flow.STEPS.index((-south, -east)) for south, east in flow.STEPS]


@dataclass(frozen=True, eq=False)
class Routing:
    """Where the water on a grid goes. Each array has the grid's shape."""

    filled: Heights  # with every hollow filled level to its brim; NaN where there is no data
    receivers: Indices  # the flat index of the cell that each drains to; an outlet's is its own
    area: Array  # m² that drain through each cell, with its own
    cell: float
    river_area: float
    _ashore: Mask = field(repr=False)

    @cached_property
    def rivers(self) -> list[Reach]:
        """Lines through the cells that drain `river_area`. Row j, column i is at (i, j) x cell."""
        below = self.receivers.ravel()
        cells = np.flatnonzero((self.area >= self.river_area) & self._ashore)
        cells = cells[below[cells] != cells]
        area = self.area.take(cells)
        widths = Geology().widths(area / M2_PER_KM2)

        def ends(at: Indices) -> Array:
            row, column = np.divmod(at, self.area.shape[1])
            return np.stack(
                [column * self.cell, self.filled.take(at), row * self.cell, widths, area]
            )

        links = Links(ends(cells), ends(below[cells]))
        return links.take(~np.isnan(self.filled.take(below[cells]))).reaches()


def route(
    heights: ArrayLike, cell: float, *, sea: float | None = None, river_area: float = M2_PER_KM2
) -> Routing:
    """Routes water over a grid of heights whose square cells are `cell` metres wide.

    Water leaves at the border, beside cells with no data, and at cells no higher than `sea`.
    """
    ground, cell = checks.grid("heights", heights), checks.number("cell", cell, 1e-6, 1e9)
    river_area = checks.number("river_area", river_area, 0.0)
    known = np.isfinite(ground)
    ashore = known if sea is None else known & (ground > checks.number("sea", sea))
    outlets = _beside(~known) | ~ashore

    # A ring of walls round the grid gives every cell eight neighbours, and so do its gaps.
    level = pits.filled(np.where(known, ground, -np.inf), outlets)
    level[~known] = np.inf
    level = np.pad(level, 1, constant_values=np.inf)
    steps = _steepest_steps(level, np.pad(ashore, 1))
    _cross_flats(level, steps, np.pad(~outlets, 1))

    receivers = flow.offsets(ground.shape[1]).take(steps[1:-1, 1:-1])
    receivers += np.arange(ground.size).reshape(ground.shape)
    area = _accumulated(receivers.ravel(), known.ravel() * (cell * cell)).reshape(ground.shape)
    filled = np.where(known, level[1:-1, 1:-1], np.nan)
    return Routing(filled, receivers, area, cell, river_area, ashore)


def _beside(gaps: Mask) -> Mask:
    """The cells that touch a gap, or the border."""
    wide = np.pad(gaps, 1, constant_values=True)
    wide = wide[:-2] | wide[1:-1] | wide[2:]
    return np.asarray(wide[:, :-2] | wide[:, 1:-1] | wide[:, 2:])


def _steepest_steps(heights: Heights, free: Mask) -> Steps:
    """Unlike `flow.steepest_descent`, this keeps every bit of a drop, in either precision."""
    flat, width = heights.ravel(), heights.shape[1]
    steps = np.full(heights.size, flow.NOWHERE, np.int8)
    for start in range(width + 1, heights.size - width - 1, pits.BAND_CELLS):
        end = min(start + pits.BAND_CELLS, heights.size - width - 1)
        own, chosen = np.where(free.ravel()[start:end], flat[start:end], -np.inf), steps[start:end]
        steepest = np.zeros_like(own)
        for step, (south, east) in enumerate(flow.STEPS):
            shift = south * width + east
            slope = (own - flat[start + shift : end + shift]) * (1.0 / math.hypot(south, east))
            chosen += (slope > steepest) * (np.int8(step) - chosen)
            np.maximum(steepest, slope, out=steepest)
    return steps.reshape(heights.shape)


def _cross_flats(heights: Heights, steps: Steps, inland: Mask) -> None:
    """Gives level ground its steps, by a breadth-first search back from where water leaves it."""
    waiting = inland & (steps == flow.NOWHERE)
    front = np.flatnonzero(_beside(waiting) & ~waiting)
    flat, chosen, waits = heights.ravel(), steps.ravel(), waiting.ravel()
    shifts = flow.offsets(heights.shape[1])[: flow.NOWHERE].tolist()
    front = front[np.isfinite(flat.take(front))]
    while len(front):
        level, reached = flat.take(front), []
        for shift, back in zip(shifts, _BACK, strict=True):  # straight steps first, as shorter
            cells = front + shift
            cells = cells[waits.take(cells) & (flat.take(cells) == level)]
            chosen[cells], waits[cells] = back, False
            reached.append(cells)
        front = np.concatenate(reached)


def _accumulated(receivers: Indices, area: Array) -> Array:
    """Hands each cell's area on, once all of its own donors have (Kahn's topological order)."""
    # An outlet is its own donor, so its turn never comes.
    donors = np.bincount(receivers, minlength=len(receivers)).astype(np.int32)
    front = np.flatnonzero(donors == 0)
    while len(front):
        below = receivers.take(front)
        np.add.at(area, below, area.take(front))
        np.subtract.at(donors, below, np.int32(1))
        ready = below[donors.take(below) == 0]
        # A confluence may be listed twice. Its count is spent, and can hold its last place instead.
        places = np.arange(len(ready), dtype=np.int32)
        donors[ready] = places
        front = ready[donors.take(ready) == places]
    return area
