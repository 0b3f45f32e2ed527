"""The trees, shrubs and boulders in a square. The forest's own shader chooses them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from noisescape.drainage.grid import Square
from noisescape.progress import Report, stage
from noisescape.settings import Settings
from noisescape.world.forest.scatter import PLANT_KINDS
from noisescape.world.terrain.batches import heights_of
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

WIDEST_M = 16_384.0  # such a square may hold a million


@dataclass(frozen=True, eq=False)
class Plants:
    """One row of each array for each plant."""

    points: Array  # (N, 3): x, y and z of its foot
    kinds: NDArray[np.str_]  # conifer, broadleaf, shrub or boulder
    heights: Array  # metres
    yaws: Array  # degrees

    def __len__(self) -> int:
        return len(self.points)


def plants_in(settings: Settings, square: Square, report: Report) -> Plants:
    from noisescape.tools.export.surface import baker_of  # the only part that needs OpenGL

    with baker_of(settings) as baker:
        x, z, kinds, heights, yaws = baker.plants(square, 1.0, stage(report, 0.0, 0.6)).T
    y = heights_of(Ground.of(settings), x, z, stage(report, 0.6, 1.0))
    return Plants(
        np.column_stack([x, y, z]), np.take(PLANT_KINDS, kinds.astype(int)), heights, yaws
    )
