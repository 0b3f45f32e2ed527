"""Surveys of many or scattered points. The endless river network is made a district at a time."""

from collections.abc import Iterator
from dataclasses import fields

import numpy as np

from noisescape.drainage.grid import FINEST_M, TILE, Indices
from noisescape.progress import Report, silent
from noisescape.world.drainage.base import Exact
from noisescape.world.heightmap.plot import Plot
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground, Survey

DISTRICT_M = 12 * TILE * FINEST_M  # the tiles of one are made together
MOST_POINTS = 65_536  # in one batch


def has_districts(ground: Ground) -> bool:
    """The endless network has them, and may lie round a heightmap."""
    layout = ground.layout
    return isinstance(layout.surroundings.network if isinstance(layout, Plot) else layout, Exact)


def batches_of(ground: Ground, x: Array, z: Array, report: Report = silent) -> Iterator[Indices]:
    """Flat indices of points that are quick to survey together."""
    order, starts = np.arange(x.size), np.arange(0, x.size, MOST_POINTS)
    if has_districts(ground) and x.size and max(np.ptp(x), np.ptp(z)) > DISTRICT_M:
        names = (x.ravel() // DISTRICT_M) + 1j * (z.ravel() // DISTRICT_M)
        order = np.argsort(names, kind="stable")
        starts = np.union1d(starts, np.flatnonzero(np.diff(names[order])) + 1)
    for done, batch in enumerate(np.split(order, starts[1:]), start=1):
        yield batch
        report(done, max(len(starts), 1))


def surveyed(
    ground: Ground, x: Array, z: Array, shortest_m: float = 0.0, report: Report = silent
) -> Survey:
    """What `ground.survey` gives, in batches."""
    whole: dict[str, Array] = {}
    for batch in batches_of(ground, x, z, report):
        part = ground.survey(x.flat[batch], z.flat[batch], shortest_m)
        for name in (each.name for each in fields(Survey)):
            values = getattr(part, name)
            if name not in whole:
                whole[name] = np.empty((x.size, *values.shape[1:]))
            whole[name][batch] = values
    return Survey(**{name: each.reshape(x.shape + each.shape[1:]) for name, each in whole.items()})


def heights_of(ground: Ground, x: Array, z: Array, report: Report = silent) -> Array:
    """The heights alone, which take a twelfth of the memory."""
    heights = np.empty(x.shape)
    for batch in batches_of(ground, x, z, report):
        heights.flat[batch] = ground.heights(x.flat[batch], z.flat[batch])
    return heights
