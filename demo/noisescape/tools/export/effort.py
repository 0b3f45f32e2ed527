"""How long exact heights take. The endless river network is made a district at a time."""

import logging
import math

import numpy as np

from noisescape.world.drainage.base import Exact
from noisescape.world.drainage.grid import FINEST_M, TILE, Indices
from noisescape.world.heightmap.plot import Plot
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

TILE_M = TILE * FINEST_M
DISTRICT_M = 12 * TILE_M  # the tiles of one are made together
# On one core of a desktop: to make every tile of a district, and one tile by itself.
DISTRICT_S, LONE_TILE_S = 0.32, 0.25
LONG_S = 20.0
MOST_POINTS = 65_536  # in one batch

log = logging.getLogger("noisescape")


def has_districts(ground: Ground) -> bool:
    """The endless network has them, and may lie round a heightmap."""
    layout = ground.layout
    return isinstance(layout.surroundings.network if isinstance(layout, Plot) else layout, Exact)


def note_if_long(ground: Ground, extent: float, resolution: int, cores: int) -> None:
    """Before an export has begun, and so before its progress can give a better estimate."""
    if not has_districts(ground):
        return
    districts = (
        math.ceil(extent / DISTRICT_M) ** 2 - math.prod(ground.size_m or [0]) / DISTRICT_M**2
    )
    seconds = min(DISTRICT_S * districts, LONE_TILE_S * resolution**2) / cores
    if seconds > LONG_S:
        length = (
            f"{seconds / 60:.0f} minutes" if seconds > 90 else f"{round(seconds, -1):.0f} seconds"
        )
        log.warning(
            "the rivers of so wide a square will take about %s to route. --coarse leaves out what "
            "is finer than a sample, and is far quicker.",
            length,
        )


def batches_of(ground: Ground, x: Array, z: Array) -> list[Indices]:
    """Flat indices of points that are quick to survey together."""
    order, starts = np.arange(x.size), np.arange(0, x.size, MOST_POINTS)
    if has_districts(ground) and x.size and max(np.ptp(x), np.ptp(z)) > DISTRICT_M:
        names = (x.ravel() // DISTRICT_M) + 1j * (z.ravel() // DISTRICT_M)
        order = np.argsort(names, kind="stable")
        starts = np.union1d(starts, np.flatnonzero(np.diff(names[order])) + 1)
    return np.split(order, starts[1:])
