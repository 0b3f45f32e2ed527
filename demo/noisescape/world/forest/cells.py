"""Grids that are fixed to the world, with at most one tuft, stone or crag in each cell.

Each layer is drawn out to so many of its own cells. So fine grass ends a few metres off and
tussocks go on, and every layer costs about the same.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.world.forest.outlook import Outlook, outlook_of
from noisescape.world.frame import Frame

STEEPEST = 1.2  # rise or fall of the ground away from the camera, for culling
HEIGHT_PER_CLEARANCE = 3.0  # the most that the camera may be above the ground
CLEARANCE_STEP = 1.25  # the clearance is rounded down to a power of this
SLACK_CELLS = 1.5  # the camera and a thing may each be anywhere in their cells
ID_PERIOD = 4096  # cells, as in shaders/passes/common/cells.glsl


class Layer(NamedTuple):
    group: int  # the layers of one group are drawn together
    width_m: float
    reach: float  # in cells; 0 leaves the layer out
    margin_m: float  # how far a thing, or its shadow, may reach out of its cell


class Cells(NamedTuple):
    """By group, and then from near to far."""

    rows: NDArray[np.float32]  # whole cells east and south of the camera's own, layer, and gap
    starts: list[int]  # the first row of each group, and one more for the end
    gaps: NDArray[np.float32]  # at least so many cells from the camera to what each holds

    def of(self, group: int) -> range:
        return range(*self.starts[group : group + 2])


def cells_in_view(frame: Frame, layers: tuple[Layer, ...]) -> Cells:
    """They are counted from the camera's cell, so are the same object until it turns or climbs."""
    clearance = CLEARANCE_STEP ** math.floor(math.log(frame.clearance, CLEARANCE_STEP))
    return _cells(outlook_of(frame), clearance, layers)


def reaches_ground(frame: Frame, layers: Sequence[Layer]) -> bool:
    return any(layer.width_m * layer.reach > frame.clearance for layer in layers)


def cell_uniforms(layers: Sequence[Layer], x: float, z: float) -> dict[str, NDArray[np.generic]]:
    """What shaders/passes/common/cells.glsl reads, for a camera at this point."""
    whole, part = zip(
        *(divmod(axis / layer.width_m, 1.0) for layer in layers for axis in (x, z)), strict=True
    )
    return {
        "cellLayers": _layer_table(tuple(layers)),
        "cellEyes": np.array(part, np.float32),
        "cellEyeNames": np.array([cells % ID_PERIOD for cells in whole], np.int32),
    }


@lru_cache(maxsize=4)
def _layer_table(layers: tuple[Layer, ...]) -> NDArray[np.float32]:
    return np.array([layer[:3] for layer in layers], np.float32)


@lru_cache(maxsize=4)
def _cells(outlook: Outlook, clearance: float, layers: tuple[Layer, ...]) -> Cells:
    found = [np.empty((0, 4), np.float32)]
    for number, (_, width, reach, margin) in enumerate(layers):
        if width * reach <= clearance:
            continue
        east, south, away = _disc(math.ceil(reach + SLACK_CELLS))
        gaps = np.hypot(np.maximum(away - SLACK_CELLS, 0.0), clearance / width)
        count = int(np.searchsorted(gaps, reach))
        rise = STEEPEST * width * (away[:count] + 1.0) + margin
        low = -rise - HEIGHT_PER_CLEARANCE * CLEARANCE_STEP * clearance
        seen = outlook.may_see(
            width * east[:count], width * south[:count], low, rise - clearance, width + margin
        ).nonzero()[0]
        found.append(np.stack([east[seen], south[seen], 0.0 * east[seen] + number, gaps[seen]], 1))
    rows = np.concatenate(found)
    groups = np.array([layer.group for layer in layers])[rows[:, 2].astype(int)]
    order = np.argsort(rows[:, 3] + groups * float(ID_PERIOD), kind="stable")
    starts = np.searchsorted(groups[order], range(layers[-1].group + 2)).tolist()
    return Cells(rows := rows[order], starts, rows[:, 3].copy())


@lru_cache(maxsize=16)
def _disc(radius: int) -> NDArray[np.float32]:
    """Cells east, south and away, nearest first."""
    east, south = np.indices((2 * radius + 1,) * 2).reshape(2, -1) - radius
    cells = np.stack([east, south, np.hypot(east, south)]).astype(np.float32)
    return cells[:, np.argsort(cells[2], kind="stable")].copy()
