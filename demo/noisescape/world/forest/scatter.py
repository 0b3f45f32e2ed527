"""The places where a tree or a boulder may stand. The GPU decides which of them hold one.

One Poisson-disk pattern that wraps round is laid over the whole world in square plots, so the
spacing holds across every border. Further off, only the first few points of a plot are taken. Each
plot starts from a different point, and so the thinned forest shows no pattern.
"""

import math
from bisect import bisect_left
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape import noise
from noisescape.world.cdlod.chunks import Integers
from noisescape.world.forest.outlook import Outlook, outlook_of
from noisescape.world.frame import FOREST_SEED, Frame
from noisescape.world.terrain.dual import Array

PLOT_M = 160.0
SPACING_M = 7.0  # no two places are nearer
SHADOW_MARGIN_M = 70.0  # trees this far outside the view still lean or throw shadows into it
STEEPEST_RISE = 1.0  # of the ground away from the camera, for culling
STRIDE_M = 32.0  # the camera is rounded to these, so that one list of runs serves many frames
HIGH_UP_M, HIGH_STRIDE_M = 320.0, 80.0  # and more coarsely where it flies fast
LAST_SEEN = 0.92  # of the share that stands at a distance; later ranks have all but shrunk away
PLACES_PER_RUN = 8

Places = NDArray[np.float32]  # rows of x and z from an origin, thinning rank in (0, 1), and an ID


class Runs(NamedTuple):
    """The places in view, near to far, as shaders/passes/forest/places.glsl reads them."""

    rows: NDArray[np.float32]  # a plot's corner east and south, its ID, and the run's first turn
    gaps: Array  # at least so many metres, on the level, from the camera to each run's plot
    origin: tuple[float, float]  # a point near the camera, from which the corners are measured

    def places_within(self, metres: float) -> int:
        """How many places there are, up to the last that may be so near."""
        return PLACES_PER_RUN * bisect_left(self.gaps.data, metres)

    def positions(self, count: int) -> Array:
        """East and south of the origin, for the first so many places."""
        rows = self.rows[: count // PLACES_PER_RUN]
        ids = (rows[:, 2] + rows[:, 3]).astype(np.int64)[:, None] + np.arange(PLACES_PER_RUN)
        points = poisson_points().take(ids, axis=0, mode="wrap")
        return np.reshape(rows[:, None, :2] + points, (-1, 2))


@cache
def poisson_points() -> Array:
    return noise.poisson_disk(SPACING_M, (PLOT_M, PLOT_M), toroidal=True)


def runs_in_view(frame: Frame, whole_m: float, reach_m: float) -> Runs:
    """It is the same object until the camera has moved a little.

    All places are there out to `whole_m`; then their density falls as 1 / distance^2.
    """
    (x, y, z), sea = frame.camera.position, frame.settings.water.level
    stride = STRIDE_M if frame.clearance < HIGH_UP_M else HIGH_STRIDE_M
    origin = stride * round(x / stride), stride * round(z / stride)
    over_sea = stride * math.ceil((y - sea) / stride)
    clearance = max(stride * math.floor(frame.clearance / stride), 1.0)
    seed = frame.seed_for(FOREST_SEED)
    return _runs(outlook_of(frame), origin, over_sea, clearance, whole_m, reach_m, seed, stride)


@lru_cache(maxsize=1)
def _runs(
    outlook: Outlook,
    origin: tuple[float, float],
    over_sea: float,
    clearance: float,
    whole_m: float,
    reach_m: float,
    seed: int,
    stride: float,
) -> Runs:
    span = math.ceil(reach_m / PLOT_M)
    columns, rows = (math.floor(axis / PLOT_M) + np.arange(-span, span + 1) for axis in origin)
    east = ((columns + 0.5) * PLOT_M - origin[0]).astype(np.float32)[:, None]
    south = ((rows + 0.5) * PLOT_M - origin[1]).astype(np.float32)
    half = 0.5 * (PLOT_M + stride)
    gap_east, gap_south = (np.maximum(np.abs(axis) - half, 0.0) for axis in (east, south))
    gaps = np.sqrt(gap_east**2 + gap_south**2)
    highest = STEEPEST_RISE * (gaps + PLOT_M) - clearance + SHADOW_MARGIN_M
    wanted = outlook.may_see(
        east, south, -over_sea - SHADOW_MARGIN_M, highest, half + SHADOW_MARGIN_M
    )
    column, row = np.nonzero(wanted & (gaps**2 < reach_m**2 - clearance**2))
    near_first = np.argsort(gaps := gaps[column, row])
    gaps, plots = gaps[near_first], np.stack([columns[column], rows[row]], axis=1)[near_first]

    shares = np.minimum(LAST_SEEN * whole_m**2 / (gaps**2 + clearance**2), 1.0)
    plot, turn = _numbered(np.ceil(shares * len(poisson_points()) / PLACES_PER_RUN))
    table = np.zeros((len(plots), 4), np.float32)
    table[:, :2], table[:, 2] = plots * PLOT_M - origin, _ids(plots, seed)
    runs = table.take(plot, axis=0)
    runs[:, 3] = PLACES_PER_RUN * turn
    return Runs(runs, gaps.take(plot), origin)


def places_of(plots: Integers, shares: Array, seed: int, origin: tuple[float, float]) -> Places:
    """A share of each plot's places, measured from `origin`."""
    points = poisson_points()
    plot, turn = _numbered(shares * len(points) + 0.5)
    ids = _ids(plots, seed).take(plot) + turn
    places = np.empty((len(turn), 4), np.float32)
    places[:, :2] = (plots * PLOT_M - origin)[plot] + points[ids % len(points)]
    places[:, 2], places[:, 3] = (turn + 0.5) / len(points), ids
    return places


def _numbered(counts: Array) -> tuple[Integers, Integers]:
    """For so many things in each plot: each thing's plot, and its turn in that plot."""
    whole = counts.astype(np.int64)
    plot = np.repeat(np.arange(len(whole)), whole)
    return plot, np.arange(len(plot)) - (np.cumsum(whole) - whole).take(plot)


def _ids(plots: Integers, seed: int) -> Integers:
    """Under 2^23, so that a float holds one exactly with a turn added."""
    return noise.hash_cells(plots.astype(np.int32), seed).astype(np.int64) >> 9
