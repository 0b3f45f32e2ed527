"""Flow routing on a raster: which way water leaves each node, and sums along its paths.

A node's *receiver* is the flat index of the neighbour that it drains to, or its own if it has
none. Sums use pointer doubling, so n passes cover 2**n steps, and no result depends on a node
further away than that. This bound is what lets a padded window give the endless world's answer.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.drainage.grid import Indices, Mask, Raster

STEPS = ((0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (1, -1), (-1, -1), (-1, 1))  # (south, east)
STEP_LENGTHS = np.array([math.hypot(*step) for step in STEPS] + [0.0], np.float32)
NOWHERE = len(STEPS)


def offsets(width: int) -> Indices:
    """What each step, and then NOWHERE, adds to a flat index."""
    return np.array([south * width + east for south, east in STEPS] + [0], np.intp)


def steepest_descent(heights: Raster, free: Mask, diagonal: Raster) -> tuple[Indices, Indices]:
    """Each node's receiver and its step there. Only `free` nodes drain, and only downhill.

    `diagonal` weighs a diagonal drop against a straight one. Drawing it at random for each node
    hides the grid's eight directions (Rho8; Fairfield and Leymarie 1991).
    """
    flat, width = heights.ravel(), heights.shape[1]
    shifts, first, last = offsets(width), width + 1, heights.size - width - 1
    best = np.zeros(heights.size, np.int32)
    for step, shift in enumerate(shifts[:NOWHERE].tolist()):
        drop = flat[first:last] - flat[first + shift : last + shift]
        if step >= 4:
            drop *= diagonal.ravel()[first:last]
        # Positive floats sort as their bits do, so the step can ride in the lowest three.
        bits = drop.view(np.int32)
        bits &= ~7
        bits |= step
        np.maximum(best[first:last], bits, out=best[first:last])
    stays = (best < 8) | ~free.ravel()
    steps = np.maximum(best & 7, stays * np.int32(NOWHERE)).astype(np.intp)
    return np.arange(heights.size) + shifts.take(steps), steps


def uncrossed(receivers: Indices, steps: Indices, heights: Raster) -> Indices:
    """Where two diagonal steps cross, the one that ends higher joins the other instead."""
    flat, result = heights.ravel(), receivers.copy()
    nodes = np.flatnonzero((steps >= 4) & (steps < NOWHERE))
    east = np.array([step[1] for step in STEPS])[steps[nodes]]
    beside, below = nodes + east, receivers[nodes] - east
    for start, end in ((beside, below), (below, beside)):
        yields = (receivers[start] == end) & (flat[end] <= flat[receivers[nodes]])
        result[nodes[yields]] = end[yields]
    return result


def jumps_of(receivers: Indices, doublings: int) -> list[Indices]:
    """Where each node's water is after 1, 2, 4 ... 2**doublings steps."""
    jumps = [receivers]
    for _ in range(doublings):
        jumps.append(jumps[-1].take(jumps[-1]))
    return jumps


def upstream_sum(jumps: list[Indices], values: NDArray[Any]) -> Raster:
    """Each node's value plus those of all within 2**len(jumps) - 1 steps upstream of it.

    It is meaningless at a node with no receiver, which counts its own water again and again.
    """
    total = values.ravel().astype(np.float64)
    for jump in jumps:
        total += np.bincount(jump, total, total.size)
    return total.astype(np.float32)
