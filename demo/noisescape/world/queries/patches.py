"""Small squares of ground, sampled so densely that a straight line between samples is true enough.

Smooth ground needs few samples. So each doubling of the grid surveys only round the places where
the last doubling found that a cubic was wrong, and fills in the rest with cubics.
"""

import math
import time
from typing import NamedTuple

import numpy as np

from noisescape.drainage.grid import Raster
from noisescape.settings import Settings
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

PATCH_M = 32.0
EXACT_CELL_M = 0.5  # samples this far apart are always surveyed, so neighbours share their edges
FINEST_CELL_M = 0.0625
TOLERANCE_M = 0.02  # by which a cubic may miss a sample. The next doubling at least halves that
BEND_M = 0.015  # by which the straight line between two samples may miss that cubic
SHARE_PER_DOUBLING = 0.75  # of the time that is left
ASHORE_M = 8.0  # distances to water are cut off here
HEIGHT, SURFACE, TO_WATER = range(3)  # a patch's planes. One with no river or lake has the first

Key = tuple[int, int]  # a patch's column and row


class Order(NamedTuple):
    """What a worker is asked for."""

    settings: Settings
    key: Key
    ahead_m: float  # the base is made ready this far round the patch, while there is time
    seconds: float = math.inf  # that may be spent on it. The worst places are refined first


def patch_of(order: Order) -> tuple[Raster, bool]:
    """As (plane, south, east), with both edges; and whether it had all the time that it needed."""
    ground, corner = Ground.of(order.settings), PATCH_M * np.array(order.key)[:, None]
    if order.ahead_m:
        around = corner + order.ahead_m * np.array([-1.0, 0.0, 1.0])
        ground.prepare(around[0], around[1][:, None])
    cell, side = EXACT_CELL_M, round(PATCH_M / EXACT_CELL_M) + 1
    began = time.perf_counter()
    planes = _planes_at(ground, corner + cell * np.indices((side, side)).reshape(2, -1)[::-1])
    left = side * side * max(order.seconds / (time.perf_counter() - began) - 1.0, 0.0)  # points
    planes = planes.reshape(-1, side, side)
    if planes[TO_WATER].min() > EXACT_CELL_M:
        planes = planes[:SURFACE]

    guess, whole = _doubled(planes[:, ::2, ::2]), True
    while cell > FINEST_CELL_M:
        misses = _spread(np.abs(planes - guess)[:TO_WATER].max(axis=0))
        guess = _doubled(planes)
        doubtful = misses > TOLERANCE_M
        if not doubtful.any() and _bend(guess[:TO_WATER]) < BEND_M:
            break
        if doubtful.sum() > (most := SHARE_PER_DOUBLING * left):
            doubtful, whole = (
                misses > np.sort(misses, axis=None)[-int(most) - 1],
                False,
            )
        cell, planes, left = cell / 2, guess.copy(), left - doubtful.sum()
        if doubtful.any():
            places = np.array(np.nonzero(doubtful))[::-1]
            planes[:, doubtful] = _planes_at(ground, corner + cell * places)[: len(planes)]
    return planes, whole


def _planes_at(ground: Ground, points: Array) -> Raster:
    survey = ground.survey(points[0], points[1])
    to_water = survey.to_water.clip(-ASHORE_M, ASHORE_M)
    return np.stack([survey.height, survey.surface, to_water]).astype(np.float32)


def _doubled(planes: Raster) -> Raster:
    """With a sample halfway between each two, either way, on the cubic through the nearest four."""
    for _ in range(2):
        ends = planes, planes[:, ::-1]  # past each, a parabola gives one more sample
        first, last = (3 * (each[:, :1] - each[:, 1:2]) + each[:, 2:3] for each in ends)
        wide = np.concatenate([first, planes, last], axis=1)
        near, far = wide[:, 1:-2] + wide[:, 2:-1], wide[:, :-3] + wide[:, 3:]
        fine = planes.repeat(2, axis=1)[:, :-1]
        fine[:, 1::2] = 0.5 * near + 0.0625 * (near - far)
        planes = fine.swapaxes(1, 2)
    return np.ascontiguousarray(planes)


def _bend(planes: Raster) -> float:
    """The most by which a doubling's new samples lie off the straight lines between the old."""
    return sum(float(np.abs(np.diff(planes, 2, axis)).max()) / 2 for axis in (1, 2))


def _spread(misses: Raster) -> Raster:
    """For each new sample of the next doubling, the greatest miss at the old ones round it."""
    for _ in range(2):
        fine = misses.repeat(2, axis=0)[:-1]
        fine[1::2] = np.maximum(misses[:-1], misses[1:])
        fine[1:-1] = np.maximum(fine[:-2], fine[2:])
        misses = fine.T
    misses[::2, ::2] = 0.0
    return misses
