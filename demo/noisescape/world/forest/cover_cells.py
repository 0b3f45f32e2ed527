"""The cells near the camera that may hold a tuft of grass or a stone.

Each layer is a grid fixed to the world, drawn out to the same number of cells. So fine grass ends
a few metres off and tussocks go on, and every layer costs about the same.
"""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from noisescape.world.forest.outlook import Outlook, outlook_of
from noisescape.world.frame import Frame

GRASS_CELLS_M = (0.33, 0.7, 1.5, 3.2)
STONE_CELLS_M = (0.6, 2.3)
LAYERS_M = GRASS_CELLS_M + STONE_CELLS_M
STEEPEST = 1.2  # rise or fall of the ground away from the camera, for culling
TALLEST_M = 1.0
HEIGHT_PER_CLEARANCE = 3.0  # the most that the camera may be above the ground
CLEARANCE_STEP = 1.25  # the clearance is rounded down to a power of this

# Rows of whole cells east and south of the camera's own, the layer's number, and the width of its
# cells, which is negative in a layer of stones.
Cells = NDArray[np.float32]


def cells_in_view(frame: Frame) -> tuple[Cells, int]:
    """Those of grass and then those of stones, and how many are of grass.

    They do not depend on where the camera is, so they are the same object until it turns or climbs.
    """
    forest, reach = frame.settings.forest, frame.quality.cover_cells
    clearance = CLEARANCE_STEP ** math.floor(math.log(frame.clearance, CLEARANCE_STEP))
    wanted = [forest.grass] * len(GRASS_CELLS_M) + [forest.boulders] * len(STONE_CELLS_M)
    layers = tuple(n for n, width in enumerate(LAYERS_M) if wanted[n] and width * reach > clearance)
    return _cells(outlook_of(frame), clearance, layers, reach) if layers else _NONE


_NONE = np.empty((0, 4), np.float32), 0


@lru_cache(maxsize=1)
def _cells(
    outlook: Outlook, clearance: float, layers: tuple[int, ...], reach: int
) -> tuple[Cells, int]:
    steps = np.arange(-reach - 1, reach + 2, dtype=np.float32)
    cells_away = np.hypot(steps[:, None], steps)
    found = []
    for layer in layers:
        width = LAYERS_M[layer]
        rise = STEEPEST * width * (cells_away + 1.0) + TALLEST_M
        low = -rise - HEIGHT_PER_CLEARANCE * CLEARANCE_STEP * clearance
        east, south = width * steps[:, None], width * steps
        wanted = outlook.may_see(east, south, low, rise - clearance, width + 0.5 * TALLEST_M)
        wanted &= cells_away**2 + (clearance / width) ** 2 < (reach + 1.5) ** 2
        column, row = np.nonzero(wanted)
        cells = np.empty((len(row), 4), np.float32)
        cells[:, 0], cells[:, 1] = steps[column], steps[row]
        cells[:, 2:] = layer, width if layer < len(GRASS_CELLS_M) else -width
        found.append(cells)
    cells = np.concatenate(found)
    return cells, int((cells[:, 3] > 0.0).sum())
