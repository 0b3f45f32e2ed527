"""The cells near the camera that may hold a tuft of grass or a stone.

Each layer is a grid fixed to the world, drawn out to the same number of cells. So fine grass ends
a few metres off and tussocks go on, and every layer costs about the same.
"""

import math

import numpy as np
from numpy.typing import NDArray

from noisescape.world.frame import Frame, frustum_normals

GRASS_CELLS_M = (0.33, 0.7, 1.5, 3.2)
STONE_CELLS_M = (0.6, 2.3)
STEEPEST = 1.2  # rise or fall of the ground away from the camera, for culling
TALLEST_M = 1.0
ID_PERIOD = 4096  # cells; two such indices fit in a float's 24 bits

Cells = NDArray[np.float32]  # rows of x and z from the camera, an ID, and the cell's width


def cells_in_view(frame: Frame, widths: tuple[float, ...]) -> Cells:
    reach = frame.quality.cover_cells
    layers = [_layer(frame, width, reach) for width in widths if width * reach > frame.clearance]
    return np.concatenate([np.empty((0, 4), np.float32), *layers])


def _layer(frame: Frame, width: float, reach: int) -> Cells:
    x, _, z = frame.camera.position
    columns, rows = (math.floor(axis / width) + np.arange(-reach, reach + 1) for axis in (x, z))
    east, south = ((columns + 0.5) * width - x)[:, None], (rows + 0.5) * width - z
    away = np.sqrt(east**2 + south**2)
    wanted = away**2 + frame.clearance**2 < (width * (reach + 1)) ** 2
    low = -STEEPEST * away - 3.0 * frame.clearance
    high = STEEPEST * away - frame.clearance + TALLEST_M
    for a, b, c in frustum_normals(frame.camera, frame.tan_half_fov).tolist():
        wanted &= a * east + c * south + b * (high if b > 0 else low) > -width - TALLEST_M
    column, row = np.nonzero(wanted)
    names = columns[column] % ID_PERIOD * ID_PERIOD + rows[row] % ID_PERIOD
    fields = east[column, 0], south[row], names, np.full(len(row), width)
    return np.stack(fields, axis=1).astype(np.float32)
