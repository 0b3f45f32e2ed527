"""Three ways to fill the hollows that water cannot leave.

`filled` is exact, and is for a finished grid. Land that is still being eroded needs a slope left
on its fills, which `drained` gives. The endless network can look only a few nodes away, as `silted`
does.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.drainage.flow import STEPS
from noisescape.drainage.grid import Mask, Raster, lowest_cone, neighbour_mean

Heights = NDArray[np.floating[Any]]
Numbers = NDArray[np.int32]
Passes = tuple[Numbers, Numbers, Heights]  # the basins on either side of each, and its height

OUTSIDE = 0  # the number of the basin that every outlet belongs to
BAND_CELLS = 2**18  # that are compared at a time, which bounds the temporaries
_FAR_ABOVE = np.float32(1e6)


def filled(heights: Heights, outlets: Mask) -> Heights:
    """Every hollow filled level, to its lowest pass. The border must be among the `outlets`.

    Cells are grouped into basins, one for each pit. Then each basin joins the one beyond its lowest
    pass, all at once and again and again, until all have joined the outside. That is Borůvka's
    algorithm on the graph of basins (Cordonnier, Bovy and Braun 2019).
    """
    basins, count = _basins(heights, outlets)
    passes, rounds = _passes(heights, basins), []
    while count > 1:
        lowest, groups, count = _join_over_lowest(passes, count, heights.dtype)
        rounds.append((lowest, groups))
        for index, (near, far, height) in enumerate(passes):
            passes[index] = _between(groups.take(near), groups.take(far), height)
    levels = np.full(1, -np.inf, heights.dtype)
    for lowest, groups in reversed(rounds):
        levels = np.maximum(lowest, levels.take(groups))
    return np.maximum(heights, levels.take(basins))


def drained(heights: Raster, held: Mask, rise: float) -> Raster:
    """Every hollow filled to a slope of `rise` for each cell (Planchon and Darboux 2002)."""
    water = np.where(held, heights, _FAR_ABOVE)
    while True:
        lower = np.maximum(np.minimum(water, lowest_cone(water, rise)), heights)
        if np.array_equal(lower, water):
            return water
        water = lower


def silted(heights: Raster, held: Mask, rise: Raster, passes: int) -> Raster:
    """Each pass lifts the pits over their lowest neighbours. Wide hollows are left."""
    for _ in range(passes):
        spill = lowest_cone(heights, 0.0)
        pits = (heights <= spill) & ~held
        heights = np.where(pits, 0.5 * (spill + neighbour_mean(heights)) + rise, heights)
    return heights


def _basins(heights: Heights, outlets: Mask) -> tuple[Numbers, int]:
    """Which pit each cell's water runs to, and how many basins there are with the outside."""
    flat, width = heights.ravel(), heights.shape[1]
    first, last = width + 1, max(heights.size - width - 1, width + 1)
    lowest, shifts = flat[first:last].copy(), np.zeros(heights.size, np.int32)
    for south, east in STEPS:
        shift = south * width + east
        beside = flat[first + shift : last + shift]
        # Level ground counts as downhill toward the first cell, so that a plain is few basins.
        lower = beside <= lowest if shift < 0 else beside < lowest
        shifts[first:last] += lower * (np.int32(shift) - shifts[first:last])
        np.minimum(lowest, beside, out=lowest)
    ends = np.arange(heights.size, dtype=np.int32) + shifts
    ends[outlets.ravel()] = OUTSIDE
    basins, count = _numbered_roots(ends)
    return basins.reshape(heights.shape), count


def _passes(heights: Heights, basins: Numbers) -> list[Passes]:
    """Every pair of neighbours in two basins, in bands of rows."""
    flat, numbers, width = heights.ravel(), basins.ravel(), heights.shape[1]
    passes = []
    for start in range(0, heights.size, BAND_CELLS):
        parts = []
        for shift in (1, width - 1, width, width + 1):  # a pair that wraps round is all outside
            far = numbers[start + shift : start + shift + BAND_CELLS]
            cells = start + np.flatnonzero(numbers[start : start + len(far)] != far)
            height = np.maximum(flat.take(cells), flat.take(cells + shift))
            parts.append((numbers.take(cells), numbers.take(cells + shift), height))
        near, far, height = map(np.concatenate, zip(*parts, strict=True))
        passes.append((near, far, height))
    return passes


def _join_over_lowest(
    passes: list[Passes], count: int, dtype: np.dtype[Any]
) -> tuple[Heights, Numbers, int]:
    """Each basin's lowest pass, the group that it joins, and how many groups there are."""
    lowest, beyond = np.full(count, np.inf, dtype), np.full(count, count, np.int32)
    for near, far, height in passes:
        np.minimum.at(lowest, near, height)
        np.minimum.at(lowest, far, height)
    # A tie goes to the lowest number. Then the only rings are pairs that choose each other.
    for near, far, height in passes:
        for own, other in ((near, far), (far, near)):
            chosen = np.flatnonzero(height == lowest.take(own))
            np.minimum.at(beyond, own.take(chosen), other.take(chosen))
    lowest[OUTSIDE], beyond[OUTSIDE] = -np.inf, OUTSIDE
    own = np.arange(count, dtype=np.int32)
    beyond = np.where((beyond.take(beyond) == own) & (own < beyond), own, beyond)
    return lowest, *_numbered_roots(beyond)


def _between(near: Numbers, far: Numbers, height: Heights) -> Passes:
    kept = np.flatnonzero(near != far)
    return near.take(kept), far.take(kept), height.take(kept)


def _numbered_roots(parents: Numbers) -> tuple[Numbers, int]:
    """Which tree of a forest each node is in, by pointer doubling, and how many there are."""
    numbers = np.cumsum(parents == np.arange(len(parents), dtype=np.int32), dtype=np.int32) - 1
    while not np.array_equal(further := parents.take(parents), parents):
        parents = further
    return numbers.take(parents), int(numbers[-1]) + 1
