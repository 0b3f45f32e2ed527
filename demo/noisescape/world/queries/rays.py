"""Where rays meet the ground, by interval subdivision.

Each ray is cut into a few long intervals, and the ground is surveyed at their ends, as coarsely as
they are long. An interval that is surely clear is dropped, and so is all that lies beyond a point
that is surely buried. The rest are cut again. All rays share each survey, as a call to NumPy costs
far more than a point does.
"""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from noisescape.drainage.grid import Indices
from noisescape.progress import Report
from noisescape.settings import Settings
from noisescape.world.caves.field import CaveField
from noisescape.world.frame import CAVE_REACH, REACH_PER_ALTITUDE
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

# From points (..., 3) that are so many metres apart, to how far each is clear of the ground, and
# the most by which that may be wrong anywhere within half of that spacing.
Probe = Callable[[Array, float], tuple[Array, Array]]

FIRST_STAGE_M = 32.0  # near ground is searched first, so that a ray that ends there costs little
STAGE_GROWTH = 16.0
PARTS, FEW_PARTS = 8, 4  # of an interval: more while there are few, to save surveys
MANY_INTERVALS = 400
THINNEST_M = 0.2  # a ray may slip through a sliver of ground that is thinner than this
PRECISION_M = 0.03  # a crossing is interpolated within so short an interval
EXACT_BELOW_M = 3.0  # a shorter interval is surveyed with every octave
UNSEEN_SLOPE = 3.0  # that the ground may have between two samples, beyond what either shows
CAVE_SLOPE = 2.0  # the most that `openness` changes in a metre, as it is only roughly a distance
RAYS_AT_ONCE = 2048


def drawn_reach(settings: Settings, origins: Array) -> Array:
    """How far the world is drawn from each point."""
    if settings.caves.enabled:
        return np.full(len(origins), CAVE_REACH * settings.caves.scale)
    return np.asarray(np.hypot(settings.sky.distance, REACH_PER_ALTITUDE * origins[:, 1]))


def distances(
    settings: Settings, origins: Array, units: Array, limits: Array, water: bool, report: Report
) -> Array:
    """For rows of origins and unit directions: metres, or inf. `water` stops them too."""
    probe: Probe
    if settings.caves.enabled:
        field = CaveField.of(settings)
        probe, top = partial(_in_caves, field), math.inf
    else:
        ground, sea = Ground.of(settings), settings.water.level if water else None
        probe, top = partial(_over_land, ground, sea), max(ground.bounds[1], settings.water.level)
    with np.errstate(divide="ignore", invalid="ignore"):
        to_top = (top - origins[:, 1]) / units[:, 1]
    limits = np.where(units[:, 1] > 0.0, np.minimum(limits, to_top), limits)

    found = np.full(len(origins), np.inf)
    for first in range(0, len(origins), RAYS_AT_ONCE):
        rays = np.arange(first, min(first + RAYS_AT_ONCE, len(origins)))
        start, end = 0.0, FIRST_STAGE_M
        while len(rays := rays[np.isinf(found[rays]) & (limits[rays] >= start)]):
            found[rays] = _first_hits(probe, origins[rays], units[rays], limits[rays], start, end)
            start, end = end, end * STAGE_GROWTH
        report(first + RAYS_AT_ONCE, len(origins) + RAYS_AT_ONCE)
    return np.where(found <= limits, found, np.inf)


def _first_hits(
    probe: Probe, origins: Array, units: Array, limits: Array, start: float, end: float
) -> Array:
    """Between two distances. Intervals stay in order: by ray, and then from near to far."""
    found, step = np.full(len(origins), np.inf), end - start
    rays: Indices = np.arange(len(origins))
    starts = np.full(len(origins), start)
    while len(rays):
        parts = PARTS if len(rays) < MANY_INTERVALS else FEW_PARTS
        step /= parts
        along = starts[:, None] + step * np.arange(parts + 1)
        asked = np.minimum(along, limits[rays, None] + step)  # far ground is dear to make
        clear, doubt = probe(origins[rays, None] + asked[..., None] * units[rays, None], step)
        doubt = doubt * (step > THINNEST_M)

        ends = limits.copy()
        np.minimum.at(ends, rays, np.where(clear + doubt <= 0.0, along, np.inf).min(axis=1))
        least = np.minimum((clear - doubt)[:, :-1], (clear - doubt)[:, 1:])
        rows, columns = np.nonzero((least <= 0.0) & (along[:, :-1] <= ends[rays, None]))
        rays, starts = rays[rows], along[rows, columns]
        if step < PRECISION_M:
            near, far = clear[rows, columns], clear[rows, columns + 1]
            share = np.maximum(near, 0.0) / np.maximum(near - far, 1e-12)
            np.minimum.at(found, rays, starts + step * share)
            break
    return found


def _over_land(
    ground: Ground, sea: float | None, points: Array, step: float
) -> tuple[Array, Array]:
    shortest_m = 2.0 * step * (step >= EXACT_BELOW_M)
    survey = ground.survey(points[..., 0], points[..., 2], shortest_m)
    top = survey.height if sea is None else np.maximum(survey.surface, sea)
    slope = np.linalg.norm(survey.slope, axis=-1) + UNSEEN_SLOPE
    return points[..., 1] - top, 0.5 * step * slope + ground.detail_bound(survey.relief, shortest_m)


def _in_caves(field: CaveField, points: Array, step: float) -> tuple[Array, Array]:
    """Their lava, at height 0, is their floor where it covers the rock."""
    clear = np.minimum(field.openness(points), points[..., 1])
    return clear, np.full_like(clear, CAVE_SLOPE * step)
